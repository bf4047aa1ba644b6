//! A lower bound on the order of a group of matrices, by a stabiliser chain.
//!
//! Level i is the orbit of basis vector i modulo the earlier ones, under elements that are unitriangular before it. Below
//! all the levels are unitriangular elements, no two with the same first entry. Every element in the chain is a product of
//! those that were inserted, so the product of the sizes is a lower bound however few they were.

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::element::{Element, random_product};
use crate::gf2::{Bits, Random, linear};
use crate::{Budget, Unfinished};

/// An orbit is not followed beyond this many points.
const MAX_ORBIT: usize = 1 << 21;

/// How many random elements in a row must be in the chain already before it is taken as it is.
const PATIENCE: usize = 32;

pub(crate) struct Subgroup<V: Bits> {
    /// The elements that were added to a level, each with the number of that level.
    strong: Vec<(usize, Element<V>)>,
    /// For each level, its other points, each with the strong element that first led to it.
    orbits: Vec<FxHashMap<V, u32>>,
    /// By the distance of the first entry from the diagonal, and then its row.
    unitriangular: FxHashMap<(usize, usize), Vec<V>>,
}

impl<V: Bits> Subgroup<V> {
    /// Within the group of some elements. It stops early at the order `most`.
    pub fn new(
        dim: usize,
        elements: &[Vec<V>],
        most: &BigUint,
        budget: &Budget,
    ) -> Result<Self, Unfinished> {
        let mut subgroup = Self {
            strong: Vec::new(),
            orbits: vec![FxHashMap::default(); dim],
            unitriangular: FxHashMap::default(),
        };
        let mut random = Random::new(0);
        let mut element = linear::identity(dim);
        let mut quiet = 0;
        while quiet < PATIENCE && !elements.is_empty() && subgroup.order() < *most {
            budget.check_time()?;
            element =
                (0..3).fold(element, |product, _| random_product(product, elements, &mut random));
            quiet = if subgroup.insert(element.clone()) { 0 } else { quiet + 1 };
        }
        Ok(subgroup)
    }

    /// At most the order of the group.
    pub fn order(&self) -> BigUint {
        let orbits: BigUint =
            self.orbits.iter().map(|orbit| BigUint::from(orbit.len() + 1)).product();
        orbits << self.unitriangular.len()
    }

    /// Divides by elements of the chain for as long as that is possible. An error names the level where it was not.
    fn sift(&self, mut map: Vec<V>) -> Result<Vec<V>, (usize, Vec<V>)> {
        for (level, orbit) in self.orbits.iter().enumerate() {
            loop {
                let point = map[level].without(V::below(level));
                if point == V::unit(level) {
                    break;
                }
                let Some(&last) = orbit.get(&point) else { return Err((level, map)) };
                map = linear::compose(&map, &self.strong[last as usize].1.inverse);
            }
        }
        while let Some(other) = first_entry(&map).and_then(|entry| self.unitriangular.get(&entry)) {
            map = linear::compose(&map, other);
        }
        Ok(map)
    }

    /// Says whether the chain grew.
    fn insert(&mut self, map: Vec<V>) -> bool {
        match self.sift(map) {
            Ok(rest) => {
                first_entry(&rest).map(|entry| self.unitriangular.insert(entry, rest)).is_some()
            }
            Err((level, _)) if self.orbits[level].len() >= MAX_ORBIT => false,
            Err((level, rest)) => {
                self.strong.push((level, Element::new(rest)));
                self.extend_orbit(level);
                true
            }
        }
    }

    /// Closes an orbit under the strong elements of its level and the later ones.
    fn extend_orbit(&mut self, level: usize) {
        let (base, orbit) = (V::unit(level), &mut self.orbits[level]);
        let mut pending: std::collections::VecDeque<V> =
            orbit.keys().copied().chain([base]).collect();
        while let Some(point) = pending.pop_front().filter(|_| orbit.len() < MAX_ORBIT) {
            for (index, (_, element)) in
                self.strong.iter().enumerate().filter(|(_, (at, _))| *at >= level)
            {
                let image = linear::apply(&element.map, point).without(V::below(level));
                if image != base && !orbit.contains_key(&image) {
                    orbit.insert(image, index as u32);
                    pending.push_back(image);
                }
            }
        }
    }
}

/// The entry of a unitriangular matrix that is nearest the diagonal, as that distance and its row.
pub(crate) fn first_entry<V: Bits>(map: &[V]) -> Option<(usize, usize)> {
    let entry = |(row, &image): (usize, &V)| Some((row - (image & V::below(row)).top()?, row));
    map.iter().enumerate().filter_map(entry).min()
}
