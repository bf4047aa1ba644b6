//! The orbits of a soluble group of triangular matrices on a set of vectors. Call them cells.
//!
//! Coordinates are fixed from the top. If the unitriangular stabiliser of those fixed so far changes the next, it pairs off
//! the two values, and only 0 is followed. While there are [other maps](super::torus), a whole block is fixed at a time. So
//! each cell is met once, and the path to it takes every other vector of the cell to the one that was met.

use std::rc::Rc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use bnum::types::U256;
use rustc_hash::FxHashSet;

use super::torus::{Carry, Torus};
use super::unitriangular::Unipotent;
use crate::gf2::Bits;
use crate::{Budget, Unfinished};

/// The most that all the cells of the process may take, with what their users keep for each; and about what they do take.
const MAX_BYTES: usize = 3 << 29;
const BYTES_FOR_EACH: usize = 256;
static BYTES: AtomicUsize = AtomicUsize::new(0);

/// The vectors of the set that have some top coordinates. The group must permute the set.
pub(crate) trait Wanted<V: Bits>: Sized {
    type Stop: From<Unfinished>;

    /// Those with this value in the next coordinate. `None` must be right, and must be given at the last coordinate if
    /// it is true. It is worth some trouble where there was a choice.
    fn given(
        &self,
        coordinate: usize,
        value: bool,
        is_choice: bool,
    ) -> Result<Option<Self>, Self::Stop>;

    /// May deal with them all in another way, and say so, when only a unitriangular group is left. Each stands for `size`.
    fn is_taken(&self, _: &[Rc<Unipotent<V>>], _size: U256) -> Result<bool, Self::Stop> {
        Ok(false)
    }
}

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

/// The vectors that agree with `point` from `free` on, their stabiliser, and the size of the orbit of that set.
#[derive(Clone, Copy)]
pub(crate) struct Prefix<'a, V: Bits> {
    pub point: V,
    pub free: usize,
    pub group: &'a [Rc<Unipotent<V>>],
    pub torus: &'a Torus<V>,
    pub size: U256,
}

/// Cells while they are being listed.
pub(crate) struct Walk<'a, V: Bits> {
    pub cells: Cells<V>,
    /// The first coordinate of each block.
    pub(super) starts: V,
    branches_left: usize,
    /// The maps that the steps hold.
    held: FxHashSet<*const Unipotent<V>>,
    budget: &'a Budget,
}

impl<V: Bits> Cells<V> {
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

impl<'a, V: Bits> Walk<'a, V> {
    /// Past so many branches, or [`MAX_BYTES`], the walk is [`Unfinished::Intractable`].
    pub fn new(starts: V, most_branches: usize, budget: &'a Budget) -> Self {
        let (cells, held) =
            (Cells { list: Vec::new(), steps: Vec::new(), bytes: 0 }, FxHashSet::default());
        Self { cells, starts, branches_left: most_branches, held, budget }
    }

    /// Lists the cells of a prefix. Returns its first step, unless there are none.
    pub fn descend<W: Wanted<V>>(
        &mut self,
        prefix: Prefix<V>,
        wanted: &W,
    ) -> Result<Option<usize>, W::Stop> {
        let Prefix { point, group, size, .. } = prefix;
        if prefix.free > 0 && !prefix.torus.is_empty() {
            return self.by_block(prefix, wanted);
        } else if wanted.is_taken(group, size)? {
            return Ok(None);
        }
        let Some(free) = prefix.free.checked_sub(1) else {
            self.cells.list.push((point, size));
            return Ok(Some(self.push(Step::Cell(self.cells.list.len() - 1))));
        };
        if let Some((mover, kernel)) =
            Unipotent::kernel(group, |element| element.changes(point, free))
        {
            let Some(wanted) = wanted.given(free, false, false)? else { return Ok(None) };
            let rest =
                self.descend(Prefix { free, group: &kernel, size: size << 1, ..prefix }, &wanted)?;
            return Ok(rest.map(|rest| self.push(Step::Clear(free, mover, rest))));
        }
        let mut next = [None; 2];
        for (value, wanted) in self.branch(wanted, free)? {
            let point = point ^ V::unit(free).times(value);
            next[usize::from(value)] = self.descend(Prefix { point, free, ..prefix }, &wanted)?;
        }
        Ok(match next {
            [Some(zero), Some(one)] => Some(self.push(Step::Choose(free, [zero, one]))),
            [zero, one] => zero.or(one),
        })
    }

    /// The values of a coordinate that may be wanted.
    pub(super) fn branch<W: Wanted<V>>(
        &mut self,
        wanted: &W,
        coordinate: usize,
    ) -> Result<impl Iterator<Item = (bool, W)> + use<V, W>, W::Stop> {
        let [zero, one] = [false, true].map(|value| wanted.given(coordinate, value, true));
        let (zero, one) = (zero?, one?);
        if zero.is_some() && one.is_some() {
            self.budget.check_time()?;
            let left =
                self.branches_left.checked_sub(1).filter(|_| BYTES.load(Relaxed) <= MAX_BYTES);
            self.branches_left = left.ok_or_else(|| {
                Unfinished::Intractable("there are too many cases to list".to_owned())
            })?;
        }
        Ok([(false, zero), (true, one)]
            .into_iter()
            .filter_map(|(value, wanted)| Some((value, wanted?))))
    }

    pub(super) fn push(&mut self, step: Step<V>) -> usize {
        let mut is_new = |mover: &Rc<Unipotent<V>>| self.held.insert(Rc::as_ptr(mover));
        let (maps, values) = match &step {
            Step::Clear(_, mover, _) => (usize::from(is_new(mover)), 0),
            Step::Carry(carry) => carry.weight(is_new),
            _ => (0, 0),
        };
        let dim = self.starts.top().unwrap_or(0);
        let bytes = 2 * size_of::<Step<V>>() + maps * dim * size_of::<V>() + 24 * values;
        let bytes = bytes + if matches!(step, Step::Cell(_)) { BYTES_FOR_EACH } else { 0 };
        self.cells.bytes += bytes;
        BYTES.fetch_add(bytes, Relaxed);
        self.cells.steps.push(step);
        self.cells.steps.len() - 1
    }
}
