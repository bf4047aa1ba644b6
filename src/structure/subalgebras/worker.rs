//! What the three searches have in common: counting the nodes, and keeping what is wanted.

use std::collections::BTreeSet;

use super::cells::Group;
use super::symmetry::{Symmetry, least};
use crate::canon::Triangular;
use crate::structure::graded::Product;
use crate::structure::overalgebras::Climb;
use crate::{Budget, Unfinished};

/// The most subalgebras that a piece keeps, if they are yet to be sorted into classes.
const MAX_KEPT: usize = 1 << 16;

/// The proper subalgebras that are asked for.
#[derive(Clone, Debug)]
pub(crate) struct Wanted {
    /// Ascending, and from 1 to the dimension.
    pub codims: Vec<usize>,
    /// Or only the maximal ones.
    pub all: bool,
}

pub(super) struct Worker<'a> {
    pub symmetry: &'a Symmetry,
    pub algebra: &'a Product,
    pub group: Group,
    pub wanted: &'a Wanted,
    pub budget: &'a Budget,
    form: Triangular<u64>,
    pub nodes: u64,
    kept: BTreeSet<Vec<u64>>,
    sink: &'a mut Sink<'a>,
}

/// Takes a basis of a subalgebra, and the size of its orbit under the unitriangular automorphisms.
type Sink<'a> = dyn FnMut(&[u64], u128) + 'a;

impl<'a> Worker<'a> {
    pub fn new(
        symmetry: &'a Symmetry,
        wanted: &'a Wanted,
        sink: &'a mut Sink<'a>,
        budget: &'a Budget,
    ) -> Self {
        let (algebra, group) = (&symmetry.algebra, symmetry.group());
        let form = Triangular::bare(algebra.clone());
        Self {
            symmetry,
            algebra,
            group,
            wanted,
            budget,
            form,
            nodes: 0,
            kept: BTreeSet::new(),
            sink,
        }
    }

    /// Counts a node. Looking at the clock costs more than many do.
    pub fn tick(&mut self) -> Result<(), Unfinished> {
        self.nodes += 1;
        if self.nodes.is_multiple_of(256) { self.budget.check() } else { Ok(()) }
    }

    /// The least proper subalgebras above one, with some others.
    pub fn steps(&self, subalgebra: &[u64]) -> Result<Vec<Vec<u64>>, Unfinished> {
        Climb { form: &self.form, scalars: &[], budget: self.budget }.steps(subalgebra)
    }

    fn is_wanted(&self, subalgebra: &[u64]) -> bool {
        self.wanted.codims.contains(&(self.algebra.dim() - subalgebra.len()))
    }

    pub fn keep(&mut self, subalgebra: &[u64]) -> Result<(), Unfinished> {
        if self.kept.len() == MAX_KEPT {
            return Err(Unfinished::Intractable(format!(
                "a unit has more than {MAX_KEPT} subalgebras"
            )));
        }
        let (basis, stabiliser) = least(&self.group, subalgebra.iter().copied());
        if self.is_wanted(&basis) && self.kept.insert(basis.clone()) {
            (self.sink)(&basis, 1 << (self.group.len() - stabiliser));
        }
        Ok(())
    }

    pub fn keep_if_maximal(&mut self, subalgebra: &[u64]) -> Result<(), Unfinished> {
        if self.steps(subalgebra)?.is_empty() { self.keep(subalgebra) } else { Ok(()) }
    }

    /// For a search that meets each orbit of the unitriangular automorphisms once. The stabiliser has order 2^n.
    pub fn keep_orbit(&mut self, subalgebra: &[u64], n: usize) -> Result<(), Unfinished> {
        match self.is_wanted(subalgebra) {
            true if self.symmetry.others.is_empty() => {
                (self.sink)(subalgebra, 1 << (self.group.len() - n))
            }
            true if self.symmetry.is_first(&self.group, subalgebra) => self.keep(subalgebra)?,
            _ => {}
        }
        Ok(())
    }
}
