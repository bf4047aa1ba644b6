//! Whether an algebra is thin, decided in Der L.
//!
//! An algebra of dimension 2^n - 1 is thin exactly when n commuting toral derivations have
//! every non-zero weight on it (Cushing, Stagg and Stewart, "A Prolog assisted search for
//! new simple Lie algebras"). Zero is then no weight, so their span T meets ad L in zero,
//! and has one basis in reduced echelon form on the outer coordinates. The search lists
//! those bases, one derivation at a time and up to unitriangular automorphisms. Each must
//! halve every weight space of the ones before it.

use std::rc::Rc;

use super::outer::DerivationAlgebra;
use crate::algebra::envelope::Inner;
use crate::canon::Triangular;
use crate::gf2::{Bits, linear};
use crate::group::Unipotent;
use crate::quadrics::Quadric;
use crate::{Budget, Unfinished};

/// The n of a thin table, unless the dimensions of L, Der L and the centroid rule one out.
/// Derivations are linear over the centroid, so no weight space is a line if that is not GF(2).
pub(super) fn possible_rank(dim: usize, der: usize, centroid: usize) -> Option<usize> {
    let rank = (dim + 1).trailing_zeros() as usize;
    (dim + 1 == 1 << rank && der >= dim + rank && centroid == 1).then_some(rank)
}

/// Root vectors in the order of their roots, in the canonical basis, or `None` if there are none.
pub(super) fn root_vectors<V: Bits, W: Bits>(
    form: &Triangular<V>,
    rank: usize,
    budget: &Budget,
) -> Result<Option<Vec<V>>, Unfinished> {
    budget.begin("thin basis")?;
    // The square of a root vector is diagonal, and so toral. Hence L and its squares span the envelope.
    let (algebra, generators) = (&form.algebra, form.algebra.generating_set());
    let inner = || Inner::new(algebra, &generators);
    if inner().envelope_dim() > 2 * algebra.dim() - inner().squarable().dim() {
        return Ok(None);
    }
    let der = DerivationAlgebra::<W>::of(form)?;
    let search = Search { der: &der, torals: der.squaring.plus_identity(), budget };
    let (everything, whole) =
        (linear::identity(der.algebra.dim()), linear::identity(der.inner_dim));
    search.extend(rank, der.inner_dim, &everything, &[whole], &der.group)
}

struct Search<'a, W: Bits> {
    der: &'a DerivationAlgebra<W>,
    torals: Quadric<W>,
    budget: &'a Budget,
}

impl<W: Bits> Search<'_, W> {
    /// Seeks `missing` more derivations with pivots from `lowest` on. They lie in `space`, the
    /// centraliser of those chosen, cut to zero at their pivots; its pivots ascend. The group
    /// acts on it as on the centraliser modulo those chosen.
    fn extend<V: Bits>(
        &self,
        missing: usize,
        lowest: usize,
        space: &[W],
        weight_spaces: &[Vec<V>],
        group: &[Rc<Unipotent<W>>],
    ) -> Result<Option<Vec<V>>, Unfinished> {
        if missing == 0 {
            return Ok(Some(weight_spaces.concat()));
        }
        let first = space.partition_point(|vector| vector.top() < Some(lowest));
        let mut found = None;
        for position in first..(space.len() + 1).saturating_sub(missing) {
            let pivot = space[position].top().expect("a basis vector is not zero");
            self.torals.restricted(space[position], &space[..position]).for_each_orbit(
                group,
                self.budget,
                |orbit| {
                    if let Some(halves) = halve(weight_spaces, &self.der.action(orbit.point)) {
                        let action = self.der.algebra.adjoint(orbit.point);
                        let modulo = |vector: W| {
                            if vector.get(pivot) { vector ^ orbit.point } else { vector }
                        };
                        let mut others: Vec<W> =
                            space.iter().map(|&vector| modulo(vector)).collect();
                        others.remove(position);
                        let centraliser = linear::compose(
                            &linear::kernel(&linear::compose(&others, &action)),
                            &others,
                        );
                        let group: Vec<Rc<Unipotent<W>>> = orbit
                            .stabiliser
                            .iter()
                            .map(|element| Rc::new(element.projected(modulo)))
                            .collect();
                        found = self.extend(missing - 1, pivot, &centraliser, &halves, &group)?;
                    }
                    Ok(found.is_none())
                },
            )?;
            if found.is_some() {
                break;
            }
        }
        Ok(found)
    }
}

/// The weight spaces with one more toral derivation, by weight, if it halves each.
/// The space of weight zero is one dimension short throughout.
fn halve<V: Bits>(weight_spaces: &[Vec<V>], toral: &[V]) -> Option<Vec<Vec<V>>> {
    let mut halves = Vec::new();
    for space in weight_spaces {
        let mut images = linear::compose(space, toral);
        let killed = linear::kernel(&images);
        if killed.len() != space.len() / 2 {
            return None;
        }
        linear::add_assign(&mut images, space);
        halves.extend([killed, linear::kernel(&images)].map(|half| linear::compose(&half, space)));
    }
    Some(halves)
}
