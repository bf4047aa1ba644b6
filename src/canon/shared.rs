//! What the nodes of one search share. None of it can change the table.

use std::cell::{Cell, Ref, RefCell};
use std::collections::VecDeque;
use std::sync::Arc;

use super::hash::CanonicalHash;
use super::memory::Memory;
use crate::gf2::Bits;

/// How many of the latest automorphisms a new node tries, in case they fix it too.
const RECENT: usize = 64;

/// After so many children that were equivalent to no earlier one, they are searched in pairs.
const BUSHY: usize = 6;

#[derive(Clone)]
pub(super) struct Shared<'a, V: Bits> {
    steps: Cell<u64>,
    forks: Cell<usize>,
    recent: RefCell<VecDeque<Arc<[V]>>>,
    memory: Option<&'a Memory>,
    /// The hash of the table of each leaf that has been met.
    leaves: RefCell<Vec<CanonicalHash>>,
    recognised: Cell<Option<CanonicalHash>>,
}

impl<'a, V: Bits> Shared<'a, V> {
    pub fn new(memory: Option<&'a Memory>) -> Self {
        Self {
            steps: Cell::new(0),
            forks: Cell::new(0),
            recent: RefCell::default(),
            memory,
            leaves: RefCell::default(),
            recognised: Cell::new(None),
        }
    }

    /// How many nodes and colours have been computed.
    pub fn steps(&self) -> u64 {
        self.steps.get()
    }

    pub fn step(&self) {
        self.steps.update(|steps| steps + 1);
    }

    pub fn count_forks(&self, more: usize) {
        self.forks.update(|forks| forks + more);
    }

    pub fn is_bushy(&self) -> bool {
        self.forks.get() >= BUSHY
    }

    /// Runs two parts of the search side by side, each with a copy of this.
    pub fn both<T: Send>(
        &self,
        first: impl FnOnce(&Self) -> T + Send,
        second: impl FnOnce(&Self) -> T + Send,
    ) -> [T; 2] {
        let (leaves, start) = (self.leaves.take(), self.steps());
        let (one, other) = (self.clone(), self.clone());
        let ((first, one), (second, other)) =
            rayon::join(move || (first(&one), one), move || (second(&other), other));
        self.steps.set(one.steps() + other.steps() - start);
        self.recognised.set(one.recognised().or(other.recognised()));
        self.recent.swap(&one.recent);
        self.leaves.replace([leaves, one.into_leaves(), other.into_leaves()].concat());
        [first, second]
    }

    /// The latest automorphisms that joined orbits, in the coordinates of the input.
    pub fn recent(&self) -> Ref<'_, VecDeque<Arc<[V]>>> {
        self.recent.borrow()
    }

    pub fn offer(&self, automorphism: Vec<V>) {
        let mut recent = self.recent.borrow_mut();
        recent.push_front(automorphism.into());
        recent.truncate(RECENT);
    }

    /// Takes note of a leaf.
    pub fn meet(&self, leaf: CanonicalHash) {
        if let Some(memory) = self.memory {
            self.leaves.borrow_mut().push(leaf);
            self.recognised.update(|known| known.or_else(|| memory.algebra_of(leaf)));
        }
    }

    /// The hash of the algebra, if a leaf was remembered. The search then stops at its next step.
    pub fn recognised(&self) -> Option<CanonicalHash> {
        self.recognised.get()
    }

    pub fn into_leaves(self) -> Vec<CanonicalHash> {
        self.leaves.into_inner()
    }
}
