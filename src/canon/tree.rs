//! The search from a flag down to complete flags.
//!
//! A [node](super::node) colours the lines of one layer by the trace of refining at each ([`super::colouring`]), and takes
//! the smallest colour class. Its table is the least of the tables of the children in that class. All of this commutes with
//! isomorphisms, so the table is canonical for the algebra with the flag.

use std::ops::Range;
use std::sync::Arc;

use super::flag::Flag;
use super::leaf::Leaf;
use super::leaves::{Leaves, Path, Repeat};
use super::lines::Lines;
use super::node::Node;
use super::outcome::{Outcome, Stop};
use super::scalars::Scalars;
use super::shared::Shared;
use super::target;
use super::trail::Trail;
use crate::gf2::{Bits, Random};
use crate::{Budget, Unfinished};

/// What a node hands down to its children.
#[derive(Clone, Copy)]
pub(super) struct Search<'a, V: Bits> {
    pub scalars: &'a Scalars<V>,
    pub budget: &'a Budget,
    pub shared: &'a Shared<'a, V>,
    pub path: Option<&'a Path<'a, V>>,
}

/// What is known of a node before it is searched.
pub(super) struct Known<V: Bits> {
    /// In the coordinates of the input.
    pub automorphisms: Vec<Vec<V>>,
    pub trail: Option<Trail<V>>,
    /// A leaf below some node above.
    pub above: Option<Arc<Leaf<V>>>,
}

impl<'a, V: Bits> Search<'a, V> {
    pub fn new(scalars: &'a Scalars<V>, budget: &'a Budget, shared: &'a Shared<'a, V>) -> Self {
        Self { scalars, budget, shared, path: None }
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

    /// Searches below a refined flag.
    pub fn explore(self, flag: Flag<V>) -> Result<Outcome<V>, Unfinished> {
        let known = Known { automorphisms: Vec::new(), trail: None, above: None };
        self.descend(target::choose(flag, self.scalars), known).map_err(Stop::at_the_top)
    }

    /// Searches below a refined flag, branching first over the given lines.
    pub fn branch(self, flag: &Flag<V>, lines: Lines<V>) -> Result<Outcome<V>, Unfinished> {
        Node::new(self, flag, lines).search().map_err(Stop::at_the_top)
    }

    /// Searches below a flag whose layer is chosen.
    pub fn descend(
        self,
        (flag, layer): (Flag<V>, Option<Range<usize>>),
        known: Known<V>,
    ) -> Result<Outcome<V>, Stop<V>> {
        self.step()?;
        if let Some(layer) = layer {
            known.trail.iter().try_for_each(|trail| self.meet(trail))?;
            return Node::over(self, &flag, &layer, known)?.search();
        }
        let trail = known.trail.unwrap_or_else(|| Trail::at_leaf(self, &flag));
        self.meet(&trail)?;
        Ok(Outcome {
            order: trail.leaf.order.clone(),
            leaves: Leaves::from_iter([(trail.hash, trail.leaf.basis.clone())]),
            leaf: trail.leaf,
            connectors: Vec::new(),
        })
    }

    /// Fails if a node on the path has met the table at the end of a trail.
    pub fn meet(self, trail: &Trail<V>) -> Result<(), Repeat<V>> {
        self.shared.meet(trail.hash);
        self.path.and_then(|path| path.repeat(trail.hash, &trail.leaf)).map_or(Ok(()), Err)
    }
}
