//! What every part of a search can reach.

use super::hash::CanonicalHash;
use super::leaf::Leaf;
use super::leaves::{Path, Repeat};
use super::scalars::Scalars;
use super::shared::Shared;
use crate::gf2::{Bits, Random};
use crate::{Budget, Unfinished};

/// What a node hands down to its children.
#[derive(Clone, Copy)]
pub(super) struct Search<'a, V: Bits> {
    pub scalars: &'a Scalars<V>,
    pub budget: &'a Budget,
    pub shared: &'a Shared<'a, V>,
    pub path: Option<&'a Path<'a, V>>,
    /// Whether a trail is meant to differ from the others, more than to be the best.
    pub is_varied: bool,
}

impl<'a, V: Bits> Search<'a, V> {
    pub fn new(scalars: &'a Scalars<V>, budget: &'a Budget, shared: &'a Shared<'a, V>) -> Self {
        Self { scalars, budget, shared, path: None, is_varied: false }
    }

    pub fn step(self) -> Result<(), Unfinished> {
        self.shared.step();
        if self.shared.recognised().is_some() {
            return Err(Unfinished::Intractable("the algebra was recognised".to_owned()));
        }
        self.budget.check()
    }

    /// A stream that is new at each step.
    pub fn random(self) -> Random {
        Random::new(self.shared.steps())
    }

    /// Fails if a node on the path has met the table of a leaf, which has this hash.
    pub fn meet(self, hash: CanonicalHash, leaf: &Leaf<V>) -> Result<(), Repeat<V>> {
        self.shared.meet(hash);
        self.path.and_then(|path| path.repeat(hash, leaf)).map_or(Ok(()), Err)
    }
}
