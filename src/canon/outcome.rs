//! How the search below a node can end.

use std::sync::Arc;

use num_bigint::BigUint;

use super::leaf::Leaf;
use super::leaves::{Leaves, Repeat};
use crate::Unfinished;
use crate::gf2::Bits;

/// The canonical leaf below a node, and the automorphisms that fix the node.
#[derive(Clone, Debug)]
pub(super) struct Outcome<V: Bits> {
    pub leaf: Arc<Leaf<V>>,
    /// Leaves that were met below the node.
    pub leaves: Leaves<V>,
    /// With the leaf's own automorphisms, generators; in the coordinates of the input.
    pub connectors: Vec<Vec<V>>,
    pub order: BigUint,
}

impl<V: Bits> Outcome<V> {
    /// Generators of the group, in the coordinates of the input.
    pub fn automorphisms(&self) -> Vec<Vec<V>> {
        [self.connectors.clone(), self.leaf.automorphisms()].concat()
    }
}

/// Why the search of a child ended early.
pub(super) enum Stop<V: Bits> {
    Unfinished(Unfinished),
    Repeat(Repeat<V>),
}

impl<V: Bits> From<Unfinished> for Stop<V> {
    fn from(cause: Unfinished) -> Self {
        Self::Unfinished(cause)
    }
}

impl<V: Bits> From<Repeat<V>> for Stop<V> {
    fn from(repeat: Repeat<V>) -> Self {
        Self::Repeat(repeat)
    }
}

impl<V: Bits> Stop<V> {
    /// The cause, when there is no node above.
    pub fn at_the_top(self) -> Unfinished {
        match self {
            Self::Unfinished(cause) => cause,
            Self::Repeat(_) => unreachable!("a repeat ends at a node on its path"),
        }
    }
}
