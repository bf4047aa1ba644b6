//! Listing [cells](super::cells).
//!
//! Coordinates are fixed from the top. If the unitriangular stabiliser of those fixed so far changes the next, it pairs off
//! the two values, and only 0 is followed. While there are [other maps](super::torus), a whole block is fixed at a time.

use std::rc::Rc;

use bnum::types::U256;
use rustc_hash::{FxHashMap, FxHashSet};

use super::cells::{Cells, Step, is_memory_left};
use super::torus::{Carry, Return, Torus, is_diagonal_below};
use super::unitriangular::Unipotent;
use crate::gf2::Bits;
use crate::{Budget, Unfinished};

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
    starts: V,
    branches_left: usize,
    /// The maps that the steps hold.
    held: FxHashSet<*const Unipotent<V>>,
    budget: &'a Budget,
}

/// A block whose values are being walked.
struct Open<'a, V: Bits> {
    carry: Carry<V>,
    /// The torus keeps what is above the block, and the unitriangular group keeps the block too.
    prefix: Prefix<'a, V>,
    /// The values that are in an orbit so far, and how many are not.
    seen: Vec<u64>,
    left: usize,
}

impl<'a, V: Bits> Walk<'a, V> {
    /// Past so many branches, or the limit on memory, the walk is [`Unfinished::Intractable`].
    pub fn new(starts: V, most_branches: usize, budget: &'a Budget) -> Self {
        let (cells, held) = (Cells::none(), FxHashSet::default());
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
    fn branch<W: Wanted<V>>(
        &mut self,
        wanted: &W,
        coordinate: usize,
    ) -> Result<impl Iterator<Item = (bool, W)> + use<V, W>, W::Stop> {
        let [zero, one] = [false, true].map(|value| wanted.given(coordinate, value, true));
        let (zero, one) = (zero?, one?);
        if zero.is_some() && one.is_some() {
            self.budget.check_time()?;
            let left = self.branches_left.checked_sub(1).filter(|_| is_memory_left());
            self.branches_left = left.ok_or_else(|| {
                Unfinished::Intractable("there are too many cases to list".to_owned())
            })?;
        }
        Ok([(false, zero), (true, one)]
            .into_iter()
            .filter_map(|(value, wanted)| Some((value, wanted?))))
    }

    fn by_block<W: Wanted<V>>(
        &mut self,
        prefix: Prefix<V>,
        wanted: &W,
    ) -> Result<Option<usize>, W::Stop> {
        let block = (self.starts & V::below(prefix.free)).top().unwrap_or(0)..prefix.free;
        let (mut movers, mut kernel) = (Vec::new(), prefix.group.to_vec());
        for bit in block.clone().rev() {
            if let Some((mover, rest)) =
                Unipotent::kernel(&kernel, |element| element.changes(prefix.point, bit))
            {
                movers.push((bit, mover));
                kernel = rest;
            }
        }
        let mut open = Open {
            prefix: Prefix { group: &kernel, size: prefix.size << movers.len(), ..prefix },
            seen: vec![0; (1usize << block.len()).div_ceil(64)],
            left: 1 << (block.len() - movers.len()),
            carry: Carry { block, movers, orbits: Vec::new(), places: FxHashMap::default() },
        };
        self.fill(&mut open, (prefix.point, prefix.free), wanted)?;
        Ok((!open.carry.orbits.is_empty()).then(|| self.push(Step::Carry(Box::new(open.carry)))))
    }

    /// Descends from one value of each orbit, among those that agree with `point` from `free` on.
    fn fill<W: Wanted<V>>(
        &mut self,
        open: &mut Open<V>,
        (point, free): (V, usize),
        wanted: &W,
    ) -> Result<(), W::Stop> {
        let (start, value) = (open.carry.block.start, open.carry.value(point) as usize);
        let is_seen = |value: usize| open.seen[value / 64].get(value % 64);
        if open.left == 0 || (value..value + (1 << (free - start))).all(is_seen) {
            return Ok(());
        } else if open.carry.movers.iter().any(|&(bit, _)| bit + 1 == free) {
            let Some(wanted) = wanted.given(free - 1, false, false)? else { return Ok(()) };
            return self.fill(open, (point, free - 1), &wanted);
        } else if free > start {
            for (value, wanted) in self.branch(wanted, free - 1)? {
                self.fill(open, (point ^ V::unit(free - 1).times(value), free - 1), &wanted)?;
            }
            return Ok(());
        }
        let (orbit, mut torus) = open.carry.orbit(point, open.prefix.torus);
        torus.retain(|map| is_diagonal_below(map, self.starts, start));
        orbit.points.iter().for_each(|&value| open.seen[value as usize / 64] |= 1 << (value % 64));
        open.left -= orbit.points.len();
        let size = open.prefix.size * U256::from(orbit.points.len());
        if let Some(next) =
            self.descend(Prefix { point, free, torus: &torus, size, ..open.prefix }, wanted)?
        {
            let Carry { orbits, places, .. } = &mut open.carry;
            let place = |(position, &value)| (value, [orbits.len() as u32, position]);
            places.extend((0..).zip(&orbit.points).map(place));
            orbits.push((Return::new(orbit, open.prefix.torus), next));
        }
        Ok(())
    }

    fn push(&mut self, step: Step<V>) -> usize {
        let mut is_new = |mover: &Rc<Unipotent<V>>| self.held.insert(Rc::as_ptr(mover));
        let (maps, values) = match &step {
            Step::Clear(_, mover, _) => (usize::from(is_new(mover)), 0),
            Step::Carry(carry) => carry.weight(is_new),
            _ => (0, 0),
        };
        let dim = self.starts.top().unwrap_or(0);
        let bytes = 2 * size_of::<Step<V>>() + maps * dim * size_of::<V>() + 24 * values;
        self.cells.push(step, bytes)
    }
}
