//! The search from a flag down to complete flags.
//!
//! A [node](super::node) colours the lines of one layer by the trace of refining at each ([`super::colouring`]), and takes
//! the smallest colour class. Its table is the least of the tables of the children in that class. All of this commutes with
//! isomorphisms, so the table is canonical for the algebra with the flag.

use super::context::Search;
use super::flag::Flag;
use super::lines::Lines;
use super::node::{Known, Node};
use super::outcome::{Outcome, Stop};
use super::target;
use crate::Unfinished;
use crate::gf2::Bits;

impl<V: Bits> Search<'_, V> {
    /// Searches below a refined flag.
    pub fn explore(self, flag: Flag<V>) -> Result<Outcome<V>, Unfinished> {
        let known = Known { automorphisms: Vec::new(), trail: None, above: None };
        self.descend(target::choose(flag, self.scalars), known).map_err(Stop::at_the_top)
    }

    /// Searches below a refined flag, branching first over the given lines.
    pub fn branch(self, flag: &Flag<V>, lines: Lines<V>) -> Result<Outcome<V>, Unfinished> {
        Node::new(self, flag, lines).search().map_err(Stop::at_the_top)
    }
}
