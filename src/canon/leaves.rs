//! The leaves met so far, by which a search learns that it is repeating itself.
//!
//! Two leaves with one table differ by an automorphism that takes one complete flag to the other. If they lie below
//! two children of a node, it fixes the node and takes one child to the other. So a search that meets a table again
//! goes straight back to the node where the two paths part, however much is left to do on the way.

use rustc_hash::FxHashMap;

use super::hash::CanonicalHash;
use super::leaf::Leaf;
use crate::gf2::{Bits, linear};

/// The leaves below the explored children of one node: the hash of each table, and a basis that gives it.
pub(super) type Leaves<V> = FxHashMap<CanonicalHash, Vec<V>>;

/// The leaves of a node on the present path, and those of the nodes above it.
pub(super) struct Path<'a, V: Bits> {
    leaves: &'a Leaves<V>,
    above: Option<&'a Path<'a, V>>,
    pub depth: usize,
}

/// The child that is being searched at the node of this depth is equivalent to one that was explored.
pub(super) struct Repeat<V: Bits> {
    pub depth: usize,
    /// In the coordinates of the input.
    pub automorphism: Vec<V>,
}

impl<'a, V: Bits> Path<'a, V> {
    pub fn new(leaves: &'a Leaves<V>, above: Option<&'a Path<'a, V>>) -> Self {
        Self { leaves, above, depth: above.map_or(0, |path| path.depth + 1) }
    }

    /// The highest node on the path that has met the table of this leaf.
    pub fn repeat(&self, hash: CanonicalHash, leaf: &Leaf<V>) -> Option<Repeat<V>> {
        self.above.and_then(|path| path.repeat(hash, leaf)).or_else(|| {
            let basis = self.leaves.get(&hash)?;
            let automorphism = linear::compose(&leaf.coordinates, basis);
            Some(Repeat { depth: self.depth, automorphism })
        })
    }
}
