//! The orbits of a soluble group of triangular matrices on a set of vectors. Call them cells.
//!
//! The [walk](super::walk) that lists them meets each once, and the path to it takes every other vector of the cell to the
//! one that was met.

use std::rc::Rc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use bnum::types::U256;

use super::torus::Carry;
use super::unitriangular::Unipotent;
use crate::gf2::Bits;

/// The most that all the cells of the process may take, with what their users keep for each; and about what they do take.
/// The allocator adds about half as much again.
const MAX_BYTES: usize = 1 << 30;
const BYTES_FOR_EACH: usize = 256;
static BYTES: AtomicUsize = AtomicUsize::new(0);

pub(crate) struct Cells<V: Bits> {
    /// A vector of each cell, and the size of the cell.
    pub list: Vec<(V, U256)>,
    steps: Vec<Step<V>>,
    bytes: usize,
}

impl<V: Bits> Drop for Cells<V> {
    fn drop(&mut self) {
        BYTES.fetch_sub(self.bytes, Relaxed);
    }
}

pub(super) enum Step<V: Bits> {
    /// If this coordinate is 1, apply the map. Then take the given step.
    Clear(usize, Rc<Unipotent<V>>, usize),
    /// The next step for each value of this coordinate.
    Choose(usize, [usize; 2]),
    Carry(Box<Carry<V>>),
    Cell(usize),
}

pub(super) fn is_memory_left() -> bool {
    BYTES.load(Relaxed) <= MAX_BYTES
}

impl<V: Bits> Cells<V> {
    pub(super) fn none() -> Self {
        Self { list: Vec::new(), steps: Vec::new(), bytes: 0 }
    }

    /// Adds a step that takes about so much memory, and returns its number.
    pub(super) fn push(&mut self, step: Step<V>, bytes: usize) -> usize {
        let bytes = bytes + if matches!(step, Step::Cell(_)) { BYTES_FOR_EACH } else { 0 };
        self.bytes += bytes;
        BYTES.fetch_add(bytes, Relaxed);
        self.steps.push(step);
        self.steps.len() - 1
    }

    /// The cell of a vector, if it has one, from the first step for its prefix.
    pub fn locate(&self, step: usize, vector: V) -> Option<usize> {
        self.carry(step, &mut [vector])
    }

    /// The same for the first of some vectors. All are moved by an element that takes it to the listed vector of its cell.
    #[inline(always)]
    pub fn carry(&self, mut step: usize, vectors: &mut [V]) -> Option<usize> {
        loop {
            step = match &self.steps[step] {
                Step::Clear(coordinate, map, next) => {
                    map.clear(*coordinate, vectors);
                    *next
                }
                Step::Choose(coordinate, next) => next[usize::from(vectors[0].get(*coordinate))],
                Step::Carry(carry) => carry.take(vectors)?,
                &Step::Cell(cell) => return (vectors[0] == self.list[cell].0).then_some(cell),
            };
        }
    }
}
