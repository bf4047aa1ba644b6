//! One path from a node down to a leaf, by [special lines](super::guess) and with no search on the way.
//!
//! The automorphisms of such a leaf are a large soluble part of the node's group, often a Borel subgroup. Two of those at
//! random generate most of the rest. So a node learns its group from a few trails, before it has chosen a child. If it
//! then chooses the line of a trail, the child takes over what is left of it.

use std::ops::Range;
use std::sync::Arc;

use super::context::Search;
use super::flag::Flag;
use super::guess::special_vector;
use super::hash::CanonicalHash;
use super::leaf::Leaf;
use super::refine::refine_while;
use super::target;
use crate::Unfinished;
use crate::gf2::Bits;

pub(super) struct Trail<V: Bits> {
    /// From the leaf upwards.
    pub turns: Vec<Turn<V>>,
    pub leaf: Arc<Leaf<V>>,
    pub hash: CanonicalHash,
}

/// The step from a node to a child.
pub(super) struct Turn<V: Bits> {
    /// In the coordinates of the node.
    pub vector: V,
    /// Of refining at its line.
    pub trace: Vec<u64>,
    /// What [`target::choose`] gives for the child.
    pub child: (Flag<V>, Option<Range<usize>>),
}

impl<V: Bits> Trail<V> {
    /// Begins with the line of a vector.
    pub fn lay(search: Search<V>, flag: &Flag<V>, vector: V) -> Result<Self, Unfinished> {
        search.step()?;
        let (cut, mut trace) = (flag.cut_at_line(search.scalars, vector), Vec::new());
        let refined = refine_while(cut, search.scalars, &mut |digest| {
            trace.push(digest);
            true
        });
        let child = target::choose(refined.expect("nothing stops it").0, search.scalars);
        let mut trail = match &child {
            (flag, Some(layer)) => Self::guess(search, flag, layer)?,
            (flag, None) => Self::at_leaf(search, flag),
        };
        trail.turns.push(Turn { vector, trace, child });
        Ok(trail)
    }

    /// Begins with a special line of a layer.
    pub fn guess(
        search: Search<V>,
        flag: &Flag<V>,
        layer: &Range<usize>,
    ) -> Result<Self, Unfinished> {
        let Search { scalars, budget, .. } = search;
        let vector =
            special_vector(flag, scalars, layer, (&mut search.random(), search.is_varied), budget)?;
        Self::lay(search, flag, vector)
    }

    pub fn at_leaf(search: Search<V>, flag: &Flag<V>) -> Self {
        let leaf = Leaf::new(flag, search.scalars);
        Self { turns: Vec::new(), hash: CanonicalHash::of(&leaf.table), leaf: Arc::new(leaf) }
    }

    /// The first turn.
    pub fn start(&self) -> &Turn<V> {
        self.turns.last().expect("it begins at a node")
    }
}
