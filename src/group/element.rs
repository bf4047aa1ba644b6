//! Invertible matrices, which act on rows and so compose from left to right.

use crate::gf2::{Bits, Random, linear};

/// A matrix and its inverse.
#[derive(Clone)]
pub(crate) struct Element<V> {
    pub map: Vec<V>,
    pub inverse: Vec<V>,
}

impl<V: Bits> Element<V> {
    pub fn new(map: Vec<V>) -> Self {
        Self { inverse: linear::invert(&map).expect("a group element is invertible"), map }
    }

    pub fn identity(dim: usize) -> Self {
        Self { map: linear::identity(dim), inverse: linear::identity(dim) }
    }

    pub fn inverted(self) -> Self {
        Self { map: self.inverse, inverse: self.map }
    }

    pub fn then(&self, second: &Self) -> Self {
        let map = linear::compose(&self.map, &second.map);
        Self { map, inverse: linear::compose(&second.inverse, &self.inverse) }
    }

    pub fn power(&self, exponent: u64) -> Self {
        let [map, inverse] = [&self.map, &self.inverse].map(|map| linear::power(map, exponent));
        Self { map, inverse }
    }

    /// g⁻¹ x g, where this is g.
    pub fn conjugate(&self, x: &[V]) -> Vec<V> {
        linear::compose(&linear::compose(&self.inverse, x), &self.map)
    }
}

/// The product of each element with odds of a half, after `start`.
pub(crate) fn random_product<V: Bits>(
    start: Vec<V>,
    elements: &[Vec<V>],
    random: &mut Random,
) -> Vec<V> {
    let chosen = elements.iter().filter(|_| random.below(2) == 0);
    chosen.fold(start, |product, element| linear::compose(&product, element))
}
