//! The least table among the bases adapted to a complete flag.
//!
//! Those bases are one orbit of the triangular group over the centroid, extended by
//! field automorphisms. Order the coordinates `(i < j, k)` of a table by j, then i, then
//! k downwards. The new value of a coordinate then depends only on itself and earlier
//! ones, so they can be minimised one at a time, each under the stabiliser of those
//! before. What is left of the group at the end fixes the table: it is the group
//! of the automorphisms that fix the flag.
//!
//! A unitriangular element of the stabiliser changes the next bit through a
//! homomorphism to GF(2). The rest of the group exists only over a larger field, and is
//! handled by [`super::diagonal`].

use std::cmp::Ordering;
use std::rc::Rc;

use num_bigint::BigUint;

use super::basis::Basis;
use super::diagonal::Diagonal;
use super::flag::Flag;
use super::pair::Pair;
use super::scalars::Scalars;
use super::stabiliser::Stabiliser;
use crate::algebra::Constants;
use crate::gf2::{Bits, Random, linear, vectorised};
use crate::group::Unipotent;

/// The canonical table of an algebra with a complete flag.
#[derive(Clone, Debug)]
pub(super) struct Leaf<V: Bits> {
    pub table: Constants<V>,
    /// A basis that gives the table, in the coordinates of the input.
    pub basis: Vec<V>,
    /// Its inverse.
    pub coordinates: Vec<V>,
    /// The unitriangular automorphisms of the table.
    pub unipotent: Vec<Unipotent<V>>,
    /// With those, generators of all its automorphisms that fix the flag.
    pub diagonal: Vec<Vec<V>>,
    /// The order of that group.
    pub order: BigUint,
}

impl<V: Bits> Leaf<V> {
    /// Costs about dim^3 operations on vectors, and more if the table is dense.
    pub fn new(flag: &Flag<V>, scalars: &Scalars<V>) -> Self {
        vectorised!(Self::reduce(flag, scalars))
    }

    #[inline(always)]
    fn reduce(flag: &Flag<V>, scalars: &Scalars<V>) -> Self {
        let (dim, degree) = (flag.dim(), scalars.degree());
        let (mut group, mut pair) = (Stabiliser::new(), Pair::new(dim));
        let (mut diagonal, mut translations) = (Diagonal::all(scalars, dim), Vec::new());
        // While the first argument is below this, every earlier bracket that could be added is zero.
        let mut least_active = dim;
        let mut basis = Basis::new(&flag.algebra);
        for j in (0..dim).step_by(degree) {
            group.reach(j, scalars);
            group.select(j);
            for i in (0..j).step_by(degree) {
                let value = basis.bracket((i, j), pair.settled.row(i), pair.supports[i]);
                if value.is_zero() && i < least_active {
                    continue;
                }
                least_active = least_active.min(i);
                group.reach(value.top().unwrap_or(0), scalars);
                pair.begin((i, j), value, &group);
                while let Some(top) = pair.top_defect().max(diagonal.top_moved(&pair)) {
                    let block = top / degree * degree;
                    pair.clear_block(block, (&mut group, &mut basis), &mut translations);
                    if diagonal.top_moved(&pair) >= Some(block) {
                        if let Some((change, value)) =
                            diagonal.minimise_block(&pair, block, &translations)
                        {
                            basis.replace(linear::compose(&change, &basis.vectors));
                            pair.set_value(value, &group);
                        }
                        diagonal.stabilise_block(&pair, block, &translations);
                    }
                }
                pair.settle(scalars);
            }
        }
        let (diagonal, index) = diagonal.into_generators_and_order();
        let group: Vec<Unipotent<V>> = group.into_sequence().collect();
        let order = index << group.len();
        let basis = linear::compose(&basis.vectors, &flag.basis);
        let coordinates = linear::invert(&basis).expect("a leaf has a basis");
        Self { table: pair.settled, basis, coordinates, unipotent: group, diagonal, order }
    }

    /// The order of the tables, product by product.
    pub fn compare(&self, other: &Self) -> Ordering {
        let mut pairs = self.table.products().iter().zip(other.table.products());
        pairs.find(|(a, b)| a != b).map_or(Ordering::Equal, |(&a, &b)| a.compare(b))
    }

    pub fn sequence(&self) -> Vec<Rc<Unipotent<V>>> {
        self.unipotent.iter().cloned().map(Rc::new).collect()
    }

    /// Generators of the automorphisms that fix the flag, in the coordinates of the input.
    pub fn automorphisms(&self) -> Vec<Vec<V>> {
        let maps = self
            .diagonal
            .iter()
            .cloned()
            .chain(self.unipotent.iter().map(|element| element.to_map()));
        maps.map(|map| self.to_input(&map)).collect()
    }

    /// Some of those automorphisms at random.
    pub fn sample(&self, count: usize, random: &mut Random) -> Vec<Vec<V>> {
        let draw = |_| {
            let mut map = linear::identity(self.basis.len());
            for generator in &self.diagonal {
                map = linear::compose(&map, &linear::power(generator, random.word() % 8));
            }
            let chosen = self.unipotent.iter().filter(|_| random.below(2) == 0);
            self.to_input(&chosen.fold(map, |map, element| element.follow(&map)))
        };
        (0..count).map(draw).collect()
    }

    /// Rewrites a linear map from the coordinates of the table to those of the input.
    pub fn to_input(&self, map: &[V]) -> Vec<V> {
        linear::conjugate(&self.coordinates, map, &self.basis)
    }
}
