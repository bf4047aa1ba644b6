//! What the maps that are not unitriangular add to the walk over [cells](super::cells).
//!
//! The unitriangular stabiliser of the higher coordinates of a vector translates the next block by a subspace. The other
//! maps act on its cosets by [affine maps](super::affine). Often they leave two orbits of a whole field of values.

use std::ops::Range;
use std::rc::Rc;

use bnum::types::U256;
use rustc_hash::FxHashMap;

use super::affine::Orbit;
use super::cells::{Prefix, Step, Walk, Wanted};
use super::unitriangular::{Mover, Unipotent};
use crate::gf2::{Bits, linear};

/// Maps that are triangular in blocks, and normalise the unitriangular group. Modulo that, each tail of them is normal
/// in the one before, and all but the first commute.
pub(crate) type Torus<V> = [Vec<V>];

/// The orbits of a torus on the values of a block.
pub(super) struct Carry<V: Bits> {
    block: Range<usize>,
    /// From the top, each bit that a unitriangular map changes.
    movers: Vec<Mover<V>>,
    /// Those that lead to a cell, each with its next step.
    orbits: Vec<(Return<V>, usize)>,
    /// The orbit of each of their values, and its position there.
    places: FxHashMap<u32, [u32; 2]>,
}

/// The way back from each point of an orbit to its first.
struct Return<V: Bits> {
    orbit: Orbit,
    /// For each generator from the last, the repeated squares of its inverse that are needed.
    squares: Vec<Vec<Vec<V>>>,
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

/// Whether a map changes a block by more than lower ones, among the blocks that begin at `starts` and end by `end`.
pub(crate) fn is_diagonal_below<V: Bits>(map: &[V], starts: V, end: usize) -> bool {
    (0..end).any(|row| (map[row] ^ V::unit(row)).top() >= (starts & V::below(row + 1)).top())
}

impl<V: Bits> Walk<'_, V> {
    pub(super) fn by_block<W: Wanted<V>>(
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
}

impl<V: Bits> Carry<V> {
    /// Moves some vectors until the block of the first has the first value of its orbit. Gives the next step, if there is one.
    #[inline(always)]
    pub fn take(&self, vectors: &mut [V]) -> Option<usize> {
        let clear = |vectors: &mut [V]| {
            self.movers.iter().for_each(|(bit, mover)| mover.clear(*bit, vectors))
        };
        clear(vectors);
        let [orbit, position] =
            self.places.get(&(self.value(vectors[0]) as u32))?.map(|index| index as usize);
        let (Return { orbit, squares }, next) = &self.orbits[orbit];
        if position > 0 {
            let exponents: Vec<u64> = orbit.exponents(position).collect();
            for (squares, exponent) in squares.iter().zip(exponents).rev() {
                for power in exponent.ones() {
                    vectors
                        .iter_mut()
                        .for_each(|vector| *vector = linear::apply(&squares[power], *vector));
                }
            }
            clear(vectors);
        }
        Some(*next)
    }

    /// How many maps and values it holds, without the movers that are not new.
    pub fn weight(&self, mut is_new: impl FnMut(&Rc<Unipotent<V>>) -> bool) -> (usize, usize) {
        let squares = self.orbits.iter().flat_map(|(way, _)| &way.squares).map(Vec::len);
        let movers = self.movers.iter().filter(|(_, mover)| is_new(mover));
        (movers.count() + squares.sum::<usize>(), self.places.len() + 8 * self.orbits.len())
    }

    fn value(&self, vector: V) -> u64 {
        vector.word_at(self.block.start) & u64::below(self.block.len())
    }

    fn cleared(&self, vector: V) -> V {
        Unipotent::cleared(&self.movers, vector)
    }

    /// The orbit of this block of a vector that is cleared, and generators of its stabiliser.
    fn orbit(&self, point: V, torus: &Torus<V>) -> (Orbit, Vec<Vec<V>>) {
        let own = self.value(point);
        let maps = torus.iter().map(|map| {
            move |value: u64| {
                let vector = point ^ V::from_word(own ^ value).shifted_up(self.block.start);
                self.value(self.cleared(linear::apply(map, vector)))
            }
        });
        let orbit = Orbit::new(own, self.block.len(), maps);
        let closed = |(map, &(radix, home)): (&Vec<V>, &(usize, usize))| {
            let mut map = linear::power(map, radix as u64);
            for (later, exponent) in torus.iter().rev().zip(orbit.exponents(home)) {
                if exponent > 0 {
                    map = linear::compose(&map, &inverse(&linear::power(later, exponent)));
                }
            }
            for (bit, mover) in &self.movers {
                if linear::apply(&map, point).get(*bit) {
                    map = mover.follow(&map);
                }
            }
            map
        };
        let stabiliser = torus.iter().zip(orbit.returns.iter().rev()).map(closed).collect();
        (orbit, stabiliser)
    }
}

fn inverse<V: Bits>(map: &[V]) -> Vec<V> {
    linear::invert(map).expect("it is in a group")
}

impl<V: Bits> Return<V> {
    fn new(orbit: Orbit, torus: &Torus<V>) -> Self {
        let squares = |(map, &(radix, _)): (&Vec<V>, &(usize, usize))| {
            let first = (radix > 1).then(|| inverse(map));
            let all = std::iter::successors(first, |map| Some(linear::compose(map, map)));
            all.take(radix.next_power_of_two().ilog2() as usize).collect()
        };
        Self { squares: torus.iter().rev().zip(&orbit.returns).map(squares).collect(), orbit }
    }
}
