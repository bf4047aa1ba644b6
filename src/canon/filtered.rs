//! The canonical form of a filtered Lie algebra, which need not be simple.
//!
//! The search starts from the flag of the filtration. So two algebras whose filtrations have the same dimensions give the
//! same table exactly when an isomorphism takes one filtration to the other. No stored hash depends on this.

use super::context::Search;
use super::flag::Flag;
use super::hash::CanonicalHash;
use super::refine::refine;
use super::scalars::Scalars;
use super::shared::Shared;
use crate::algebra::Constants;
use crate::gf2::{Bits, linear};
use crate::{Budget, Unfinished};

pub(crate) struct FilteredForm {
    pub digest: CanonicalHash,
    /// Generators of the automorphisms that keep the filtration.
    pub automorphisms: Vec<Vec<u64>>,
}

impl FilteredForm {
    /// Each term is spanned by so many of the first basis vectors.
    pub fn new(
        algebra: &Constants<u64>,
        terms: &[usize],
        budget: &Budget,
    ) -> Result<Self, Unfinished> {
        let scalars = &Scalars::new(1, algebra.dim());
        let trivial = Flag::trivial(algebra, linear::identity(algebra.dim()));
        let flag = terms
            .iter()
            .fold(trivial, |flag, &term| flag.cut(scalars, &(0..term).map(u64::unit).collect()));
        let outcome =
            Search::new(scalars, budget, &Shared::new(None)).explore(refine(flag, scalars).0)?;
        Ok(Self {
            digest: CanonicalHash::of(&outcome.leaf.table),
            automorphisms: outcome.automorphisms(),
        })
    }
}
