//! The orbits of Aut L on the gradings.
//!
//! Invariant: two gradings are put in one orbit only for an automorphism or an equality of canonical forms, and in
//! different orbits only for their [shapes](super::shape), the [sizes of their classes](super::classes), or a
//! difference of canonical forms. `L_1` generates L, so it fixes the grading, and the form is that of L with `L_1`
//! marked.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::classes::{Class, Classes, doubtful};
use super::shape::{Shape, Shapes};
use super::torals::Torals;
use crate::canon::marked::MarkedForm;
use crate::gf2::{Bits, Matrix};
use crate::{Budget, Unfinished};

/// How many random automorphisms in a row may join nothing, before the canonical forms and after they have failed.
const PATIENCE: [usize; 2] = [32, 1 << 13];
/// The steps that one canonical form may take.
const FORM_STEPS: u64 = 1 << 13;

/// A grading that stands for its orbit.
pub(crate) struct Representative {
    /// In the basis of the input.
    pub derivation: Matrix,
    pub size: BigUint,
    pub shape: Shape,
}

/// By shape, and then by size.
pub(super) fn list<W: Bits>(
    torals: &Torals<W>,
    budget: &Budget,
) -> Result<Vec<Representative>, Unfinished> {
    let (shapes, form) = (Shapes::new(&torals.der), torals.form);
    let (cells, dim) = (torals.cells(budget)?, torals.der.algebra.dim());
    let mut classes = Classes::new(cells, torals.automorphisms(), form.flag_count(), dim);
    let open = |classes: &mut Classes<W>, patience: usize| {
        classes.join(patience, budget)?;
        let mut by_shape = BTreeMap::<Shape, Vec<_>>::new();
        for class in classes.list() {
            by_shape.entry(shapes.of(class.point)).or_default().push(class);
        }
        let mut groups = Vec::new();
        for group in by_shape.into_values() {
            let mut open = Vec::new();
            for class in doubtful(group) {
                if !classes.has_full_stabiliser(&class, form.automorphism_count(), budget)? {
                    open.push(class);
                }
            }
            groups.push(doubtful(open));
        }
        Ok::<_, Unfinished>(groups)
    };
    let groups = open(&mut classes, PATIENCE[0])?;
    match groups.into_iter().try_for_each(|open| join_by_forms(torals, open, &mut classes, budget))
    {
        Err(Unfinished::Intractable(cause)) => {
            if let Some(class) = open(&mut classes, PATIENCE[1])?.concat().first() {
                return Err(Unfinished::Intractable(format!(
                    "some gradings with an even part of dimension {} were neither joined nor told apart, \
                     for want of their canonical forms: {cause}",
                    shapes.of(class.point).even
                )));
            }
        }
        result => result?,
    }
    let representative = |Class { point, size, .. }| Representative {
        derivation: torals.to_input(point),
        size,
        shape: shapes.of(point),
    };
    let mut orbits: Vec<_> = classes.list().into_iter().map(representative).collect();
    orbits.sort_by(|a, b| (a.shape, &a.size).cmp(&(b.shape, &b.size)));
    Ok(orbits)
}

/// Makes some classes of one shape orbits.
fn join_by_forms<W: Bits>(
    torals: &Torals<W>,
    open: Vec<Class<W>>,
    classes: &mut Classes<W>,
    budget: &Budget,
) -> Result<(), Unfinished> {
    // Each form that has been met, with a cell, and the part of its orbit that has not been.
    let mut orbits: Vec<(MarkedForm, usize, BigUint)> = Vec::new();
    let mut unclaimed: BigUint = open.iter().map(|class| &class.size).sum();
    for class in open {
        let mut lacking = (0..orbits.len()).filter(|&orbit| orbits[orbit].2 != BigUint::ZERO);
        let orbit = match (lacking.next(), lacking.next()) {
            // The orbits that have been met are all that there are, and only one has room.
            (Some(only), None) if unclaimed == BigUint::ZERO => only,
            _ => {
                let (odd, limit) =
                    (torals.to_input(class.point), budget.clone().with_step_limit(FORM_STEPS));
                let form = MarkedForm::new(torals.algebra, odd.rows(), &limit)?;
                orbits.iter().position(|orbit| orbit.0 == form).unwrap_or_else(|| {
                    let size = torals.form.automorphism_count() / &form.stabiliser;
                    assert!(size <= unclaimed, "an orbit is no larger than its classes");
                    unclaimed -= &size;
                    orbits.push((form, class.cell, size));
                    orbits.len() - 1
                })
            }
        };
        let (_, first, room) = &mut orbits[orbit];
        assert!(class.size <= *room, "an orbit is no smaller than its classes");
        *room -= class.size;
        classes.unite(*first, class.cell);
    }
    Ok(())
}
