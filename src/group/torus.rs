//! What the maps that are not unitriangular add to the walk over [cells](super::cells).
//!
//! The unitriangular stabiliser of the higher coordinates of a vector translates the next block by a subspace. The other
//! maps act on its cosets by [affine maps](super::affine). Often they leave two orbits of a whole field of values.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::affine::Orbit;
use super::unitriangular::{Mover, Unipotent};
use crate::gf2::{Bits, linear};

/// Maps that are triangular in blocks, and normalise the unitriangular group. Modulo that, each tail of them is normal
/// in the one before, and all but the first commute.
pub(crate) type Torus<V> = [Vec<V>];

/// The orbits of a torus on the values of a block.
pub(super) struct Carry<V: Bits> {
    pub block: Range<usize>,
    /// From the top, each bit that a unitriangular map changes.
    pub movers: Vec<Mover<V>>,
    /// Those that lead to a cell, each with its next step.
    pub orbits: Vec<(Return<V>, usize)>,
    /// The orbit of each of their values, and its position there.
    pub places: FxHashMap<u32, [u32; 2]>,
}

/// The way back from each point of an orbit to its first.
pub(super) struct Return<V: Bits> {
    orbit: Orbit,
    /// For each generator from the last, the repeated squares of its inverse that are needed.
    squares: Vec<Vec<Vec<V>>>,
}

/// Whether a map changes a block by more than lower ones, among the blocks that begin at `starts` and end by `end`.
pub(crate) fn is_diagonal_below<V: Bits>(map: &[V], starts: V, end: usize) -> bool {
    (0..end).any(|row| (map[row] ^ V::unit(row)).top() >= (starts & V::below(row + 1)).top())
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

    pub fn value(&self, vector: V) -> u64 {
        vector.word_at(self.block.start) & u64::below(self.block.len())
    }

    fn cleared(&self, vector: V) -> V {
        Unipotent::cleared(&self.movers, vector)
    }

    /// The orbit of this block of a vector that is cleared, and generators of its stabiliser.
    pub fn orbit(&self, point: V, torus: &Torus<V>) -> (Orbit, Vec<Vec<V>>) {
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
    pub fn new(orbit: Orbit, torus: &Torus<V>) -> Self {
        let squares = |(map, &(radix, _)): (&Vec<V>, &(usize, usize))| {
            let first = (radix > 1).then(|| inverse(map));
            let all = std::iter::successors(first, |map| Some(linear::compose(map, map)));
            all.take(radix.next_power_of_two().ilog2() as usize).collect()
        };
        Self { squares: torus.iter().rev().zip(&orbit.returns).map(squares).collect(), orbit }
    }
}
