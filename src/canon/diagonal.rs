//! The part of a leaf's group that is not unitriangular.
//!
//! Over a centroid E larger than GF(2) the triangular group has diagonal matrices and
//! the Frobenius map as well. Modulo the unitriangular stabiliser, which translates a
//! block of a bracket by some subspace A, they act on E/A by [affine maps](crate::group::affine).

use num_bigint::BigUint;

use super::pair::{Pair, Translations};
use super::scalars::Scalars;
use crate::gf2::{Bits, Subspace, linear};
use crate::group::affine::Orbit;
use crate::group::{Element, is_diagonal_below};

/// The bracket of the images of the two basis vectors under a map that is triangular in blocks, if theirs is `value`.
#[inline(always)]
fn of_images<V: Bits>(map: &[V], scalars: &Scalars<V>, pair: &Pair<V>, value: V) -> V {
    let (i, j) = pair.indices;
    let scaled = match (scalars.block(map[i], i), scalars.block(map[j], j)) {
        _ if value.is_zero() => value,
        (1, other) | (other, 1) => scalars.scale(value, other),
        (a, b) => scalars.scale(value, scalars.field().multiply(a.into(), b.into()) as u64),
    };
    scaled ^ pair.bracket(map[i], map[j])
}

/// The bracket after such a change of basis.
fn act<V: Bits>(change: &Element<V>, scalars: &Scalars<V>, pair: &Pair<V>, value: V) -> V {
    linear::apply(&change.inverse, of_images(&change.map, scalars, pair, value))
}

/// Generators of the stabiliser modulo its unitriangular part.
pub(super) struct Diagonal<'a, V: Bits> {
    scalars: &'a Scalars<V>,
    generators: Vec<Element<V>>,
    order: BigUint,
}

impl<'a, V: Bits> Diagonal<'a, V> {
    /// The Frobenius map, then one scaling for each block.
    pub fn all(scalars: &'a Scalars<V>, dim: usize) -> Self {
        let (field, degree) = (scalars.field(), scalars.degree());
        let mut generators = Vec::new();
        if degree > 1 {
            let frobenius = |bit: usize| {
                V::from_word(field.power(2, 2 * (bit % degree) as u128) as u64)
                    .shifted_up(bit - bit % degree)
            };
            generators.push(Element::new((0..dim).map(frobenius).collect()));
            let primitive = field.primitive_element();
            for start in (0..dim).step_by(degree) {
                let [map, inverse] = [primitive, field.inverse(primitive)].map(|scalar| {
                    let mut map = linear::identity(dim);
                    let images = scalars.multiples(V::from_word(scalar as u64).shifted_up(start));
                    map[start..].iter_mut().zip(images).for_each(|(row, image)| *row = image);
                    map
                });
                generators.push(Element { map, inverse });
            }
        }
        Self {
            scalars,
            generators,
            order: BigUint::from(scalars.units()).pow((dim / degree) as u32) * degree,
        }
    }

    pub fn into_generators_and_order(self) -> (Vec<Vec<V>>, BigUint) {
        (self.generators.into_iter().map(|change| change.map).collect(), self.order)
    }

    /// A bit of the highest block of the bracket that some generator changes.
    #[inline(always)]
    pub fn top_moved(&self, pair: &Pair<V>) -> Option<usize> {
        let mut moved = V::ZERO;
        let (i, j) = pair.indices;
        for Element { map, .. } in &self.generators {
            if pair.value.is_zero() && map[i] == V::unit(i) && map[j] == V::unit(j) {
                continue;
            }
            moved = moved
                | of_images(map, self.scalars, pair, pair.value) ^ linear::apply(map, pair.value);
        }
        moved.top()
    }

    /// A change of basis that makes the block least, and the bracket after it, unless it is least now.
    pub fn minimise_block(
        &self,
        pair: &Pair<V>,
        block: usize,
        translations: &Translations<V>,
    ) -> Option<(Vec<V>, V)> {
        let orbit = self.orbit(pair, block, translations);
        let (position, &least) = orbit.points.iter().enumerate().min_by_key(|&(_, point)| point)?;
        (position != 0).then(|| {
            let change = self.landing_on(
                least.into(),
                self.transversal(&orbit, position),
                pair,
                block,
                translations,
            );
            let value = act(&change, self.scalars, pair, pair.value);
            (change.map, value)
        })
    }

    /// Passes to the stabiliser of the block.
    pub fn stabilise_block(
        &mut self,
        pair: &Pair<V>,
        block: usize,
        translations: &Translations<V>,
    ) {
        let (orbit, point) =
            (self.orbit(pair, block, translations), self.scalars.block(pair.value, block));
        let starts = V::from_ones((0..pair.supports.len()).step_by(self.scalars.degree()));
        let returns = self.generators.iter().zip(orbit.returns.iter().rev());
        let closed: Vec<Option<Element<V>>> = returns
            .map(|(change, &(steps, position))| {
                let back = || self.transversal(&orbit, position).inverted();
                ((steps, position) != (1, 0)).then(|| back().then(&change.power(steps as u64)))
            })
            .collect();
        for (old, closed) in std::mem::take(&mut self.generators).into_iter().zip(closed) {
            let is_old = closed.is_none();
            let change = self.landing_on(point, closed.unwrap_or(old), pair, block, translations);
            if is_old || is_diagonal_below(&change.map, starts, change.map.len()) {
                self.generators.push(change);
            }
        }
        self.order /= orbit.points.len();
    }

    /// The orbit of the block modulo the translations.
    fn orbit(&self, pair: &Pair<V>, block: usize, translations: &Translations<V>) -> Orbit {
        let scalars = self.scalars;
        let modulus: Subspace<u64> = translations.iter().map(|&(addend, _)| addend).collect();
        let start = scalars.block(pair.value, block);
        let modulus = &modulus;
        let maps = self.generators.iter().map(|change| {
            move |point: u64| {
                let value = pair.value ^ V::from_word(start ^ point).shifted_up(block);
                modulus.reduce(scalars.block(act(change, scalars, pair, value), block))
            }
        });
        Orbit::new(start, scalars.degree(), maps)
    }

    /// A change of basis that takes the first point of an orbit to the one at `position`.
    fn transversal(&self, orbit: &Orbit, position: usize) -> Element<V> {
        let powers = self.generators.iter().rev().zip(orbit.exponents(position));
        let powers = powers.filter(|&(_, exponent)| exponent > 0);
        powers
            .map(|(change, exponent)| change.power(exponent))
            .reduce(|product, power| power.then(&product))
            .unwrap_or_else(|| Element::identity(self.generators[0].map.len()))
    }

    /// Follows a change that is right modulo the translations by those that make it exact.
    fn landing_on(
        &self,
        target: u64,
        mut change: Element<V>,
        pair: &Pair<V>,
        block: usize,
        translations: &Translations<V>,
    ) -> Element<V> {
        let mut error =
            self.scalars.block(act(&change, self.scalars, pair, pair.value), block) ^ target;
        for (addend, translation) in translations {
            if error.top() == addend.top() {
                translation.change_basis(&mut change.map);
                for &(row, shift) in &translation.0 {
                    linear::add_where(&mut change.inverse, row, shift);
                }
                error ^= addend;
            }
        }
        change
    }
}
