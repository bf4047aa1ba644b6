//! The zeros of a quadric, up to a soluble group that is more than unitriangular.
//!
//! Over a large field a torus spares the walk a factor near its order. The zeros are the set whose
//! [cells](crate::group::cells) are listed, and a count goes that way only for as long as some of the torus is left.

use std::cell::RefCell;
use std::rc::Rc;

use bnum::types::U256;
use num_bigint::BigUint;

use super::quadric::Quadric;
use super::system::System;
use super::zeros;
use crate::gf2::{Bits, vectorised};
use crate::group::cells::Cells;
use crate::group::walk::{Prefix, Walk, Wanted};
use crate::group::{Unipotent, big};
use crate::{Budget, Unfinished};

/// A group that permutes the zeros, and keeps the flag of some blocks.
pub(crate) struct Soluble<'a, V: Bits> {
    pub unitriangular: &'a [Rc<Unipotent<V>>],
    pub torus: &'a [Vec<V>],
    /// The first coordinate of each block.
    pub starts: V,
}

/// The zeros with some top coordinates, and their number so far if they are only counted.
struct Zeros<'a, V: Bits> {
    system: Rc<System<V, V>>,
    count: Option<&'a RefCell<BigUint>>,
    budget: &'a Budget,
}

impl<V: Bits> Wanted<V> for Zeros<'_, V> {
    type Stop = Unfinished;

    fn given(&self, coordinate: usize, value: bool, _: bool) -> Result<Option<Self>, Unfinished> {
        let (mut system, differs) =
            (self.system.clone(), self.system.point.get(coordinate) != value);
        let is_possible = match system.unknowns.top().filter(|&top| top == coordinate) {
            None => !differs,
            Some(top) => vectorised!({
                let system = Rc::make_mut(&mut system);
                system.fix(top, differs);
                system.settle()
            }),
        };
        Ok(is_possible.then_some(Self { system, ..*self }))
    }

    fn is_taken(&self, group: &[Rc<Unipotent<V>>], size: U256) -> Result<bool, Unfinished> {
        let Some(count) = self.count else { return Ok(false) };
        *count.borrow_mut() +=
            zeros::count(System::clone(&self.system), group, self.budget)? * big(size);
        Ok(true)
    }
}

/// The directions must be the basis vectors.
impl<V: Bits> Quadric<V> {
    /// The number of zeros.
    pub fn count_zeros_under(
        &self,
        group: &Soluble<V>,
        budget: &Budget,
    ) -> Result<BigUint, Unfinished> {
        let count = RefCell::default();
        self.walk(group, (Some(&count), usize::MAX), budget)?;
        Ok(count.into_inner())
    }

    /// The orbits on the zeros, and the first step to them unless there are none. Fails if there are many more than `most`.
    pub fn cells(
        &self,
        group: &Soluble<V>,
        most: usize,
        budget: &Budget,
    ) -> Result<(Cells<V>, Option<usize>), Unfinished> {
        self.walk(group, (None, most), budget)
    }

    fn walk(
        &self,
        &Soluble { unitriangular: group, torus, starts }: &Soluble<V>,
        (count, most): (Option<&RefCell<BigUint>>, usize),
        budget: &Budget,
    ) -> Result<(Cells<V>, Option<usize>), Unfinished> {
        let (mut walk, mut system) = (Walk::new(starts, most, budget), System::new(self));
        let prefix =
            Prefix { point: V::ZERO, free: self.directions.len(), group, torus, size: U256::ONE };
        let first = match system.settle() {
            true => walk.descend(prefix, &Zeros { system: Rc::new(system), count, budget })?,
            false => None,
        };
        Ok((walk.cells, first))
    }
}
