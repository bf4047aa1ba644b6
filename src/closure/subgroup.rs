//! A lower bound on the order of a normal subgroup of Aut L, whose orbits are too long to list.
//!
//! It is a stabiliser chain along the canonical flag, over the centroid. The unitriangular elements that are known lie in
//! every stabiliser, so an orbit of lines is kept as a few of their orbits: in a classical group, the Schubert cells. Below
//! those levels, each block has a cyclic group of scalars. Every element in the chain is a product of those that were
//! inserted, so the product of the sizes is a lower bound however few they were.

use std::collections::BTreeMap;
use std::rc::Rc;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use crate::canon::scalars::Scalars;
use crate::gf2::{Bits, Random, linear};
use crate::group::{Element, Mover, Unipotent, first_entry, random_product};
use crate::{Budget, Unfinished};

/// How many random elements in a row must be in the chain already before it is taken as it is.
const PATIENCE: usize = 64;
/// The most elements that are drawn, and how many are mixed to get them.
const DRAWS: usize = 1 << 14;
const POOL: usize = 6;

pub(super) struct Normal<V: Bits> {
    scalars: Scalars<V>,
    logarithms: Vec<u32>,
    levels: Vec<Level<V>>,
    /// By the distance of the first entry from the diagonal, and then its row. Their products are a group.
    unitriangular: BTreeMap<(usize, usize), Vec<V>>,
    sequence: Vec<Rc<Unipotent<V>>>,
    /// Some of them that generate it.
    generators: Vec<Element<V>>,
}

/// What the elements that keep the earlier blocks do to one.
struct Level<V: Bits> {
    /// By the least vector of each orbit of other lines: the logarithm of its size, and an element that takes that back.
    cells: FxHashMap<V, (usize, Vec<V>)>,
    /// The number of lines in them.
    lines: BigUint,
    /// For each highest coordinate, the steps that were last needed to reach a least vector.
    movers: FxHashMap<usize, Vec<Mover<V>>>,
    /// A triangular element that is unitriangular before this block, and the logarithm of its scalar, which divides all others.
    scaling: (Element<V>, u64),
}

/// A cell that a level lacks: its least vector, its size, and a map that leads there.
struct Missing<V> {
    block: usize,
    line: V,
    log_size: usize,
    map: Vec<V>,
}

impl<V: Bits> Normal<V> {
    /// Within the normal closure of `elements`, which are linear, in the group of `ambient`. It stops above half of `most`.
    pub fn closure(
        (dim, degree): (usize, usize),
        (elements, ambient): (&[Vec<V>], &[Vec<V>]),
        most: Option<&BigUint>,
        budget: &Budget,
    ) -> Result<Self, Unfinished> {
        let scalars = Scalars::new(degree, dim);
        let level = |_| {
            let scaling = (Element::identity(dim), scalars.units());
            Level {
                cells: FxHashMap::default(),
                lines: BigUint::ZERO,
                movers: FxHashMap::default(),
                scaling,
            }
        };
        let mut chain = Self {
            logarithms: scalars.logarithms(),
            levels: (0..dim / degree).map(level).collect(),
            scalars,
            unitriangular: BTreeMap::new(),
            sequence: Vec::new(),
            generators: Vec::new(),
        };
        // The more of the triangular part is known, the fewer are the cells.
        let is_triangular =
            |map: &&Vec<V>| (0..dim).all(|row| map[row].top() < Some((row / degree + 1) * degree));
        let [first, by] = [elements, ambient]
            .map(|maps| Vec::from_iter(maps.iter().filter(is_triangular).cloned()));
        chain.grow((&first, &by), most, budget)?;
        chain.grow((elements, ambient), most, budget)?;
        Ok(chain)
    }

    fn grow(
        &mut self,
        (elements, ambient): (&[Vec<V>], &[Vec<V>]),
        most: Option<&BigUint>,
        budget: &Budget,
    ) -> Result<(), Unfinished> {
        let (dim, mut random) = (self.dim(), Random::new(0));
        let mut draw =
            |start: Vec<V>, factors: &[Vec<V>]| random_product(start, factors, &mut random);
        for element in elements {
            budget.check_time()?;
            self.insert(element.clone());
        }
        let (mut element, mut by) = (linear::identity(dim), Element::identity(dim));
        let mut pool: Vec<Vec<V>> = (0..POOL).map(|_| draw(element.clone(), elements)).collect();
        let mut quiet = 0;
        for round in 0..DRAWS {
            if quiet == PATIENCE
                || elements.is_empty()
                || most.is_some_and(|most| 2u8 * self.order() > *most)
            {
                break;
            }
            budget.check_time()?;
            if round < POOL || round % POOL == 0 {
                by = Element::new([ambient; 2].into_iter().fold(by.map, &mut draw));
                element = draw(element, elements);
            }
            element = by.conjugate(&draw(element, &pool));
            pool[round % POOL] = linear::compose(&pool[round % POOL], &element);
            quiet = if self.insert(element.clone()) { 0 } else { quiet + 1 };
        }
        Ok(())
    }

    /// At most the order of the group.
    pub fn order(&self) -> BigUint {
        let size =
            |level: &Level<V>| (&level.lines + 1u8) * (self.scalars.units() / level.scaling.1);
        self.levels.iter().map(size).product::<BigUint>() << self.sequence.len()
    }

    /// `true` proves that the map is in the group; `false` proves nothing.
    pub fn has(&mut self, map: &[V]) -> bool {
        // A map may fall into a cell that is too small to have been met. After one of the largest it seldom does.
        let largest =
            self.levels.iter().filter_map(|level| level.cells.values().max_by_key(|cell| cell.0));
        let moved = largest.fold(map.to_vec(), |map, cell| linear::compose(&cell.1, &map));
        [map.to_vec(), moved].into_iter().any(|map| {
            let Ok(map) = self.triangular(map) else { return false };
            let step = |map: Vec<V>, block: usize| {
                let (generator, least) = &self.levels[block].scaling;
                linear::compose(
                    &map,
                    &linear::power(&generator.inverse, self.logarithm(&map, block) / least),
                )
            };
            self.reduced((0..self.levels.len()).fold(map, step)) == linear::identity(self.dim())
        })
    }

    fn dim(&self) -> usize {
        self.levels.len() * self.scalars.degree()
    }

    fn logarithm(&self, map: &[V], block: usize) -> u64 {
        let start = block * self.scalars.degree();
        self.logarithms[self.scalars.block(map[start], start) as usize].into()
    }

    /// Divides by elements of the chain until the map keeps the flag.
    fn triangular(&mut self, mut map: Vec<V>) -> Result<Vec<V>, Missing<V>> {
        for (block, level) in self.levels.iter_mut().enumerate() {
            let start = block * self.scalars.degree();
            let mut line = self.scalars.normalise(map[start].without(V::below(start)));
            let Some(top) = line.top().filter(|&top| top > start) else { continue };
            let least =
                |movers: &[Mover<V>]| Unipotent::cleared(movers, line).without(V::below(start));
            let movers = level.movers.entry(top).or_default();
            if !level.cells.contains_key(&least(movers)) {
                *movers = Unipotent::movers(&self.sequence, line, start).0;
            }
            for (bit, mover) in movers.iter() {
                if line.get(*bit) {
                    (line, map) = (line ^ mover.shift(line), mover.follow(&map));
                }
            }
            let line = line.without(V::below(start));
            let Some((_, back)) = level.cells.get(&line) else {
                return Err(Missing { block, line, log_size: movers.len(), map });
            };
            map = linear::compose(&map, back);
        }
        Ok(map)
    }

    fn reduced(&self, mut map: Vec<V>) -> Vec<V> {
        let mut last = None;
        while let Some(entry) = first_entry(&map).filter(|&entry| last < Some(entry)) {
            let Some(other) = self.unitriangular.get(&entry) else { break };
            (map, last) = (linear::compose(&map, other), Some(entry));
        }
        map
    }

    /// Says whether the chain grew.
    fn insert(&mut self, map: Vec<V>) -> bool {
        let mut map = match self.triangular(map) {
            Ok(map) => map,
            Err(Missing { block, line, log_size, map }) => {
                self.levels[block].cells.insert(line, (log_size, Element::new(map).inverse));
                self.levels[block].lines += BigUint::from(1u8) << log_size;
                return true;
            }
        };
        let mut has_grown = false;
        for block in 0..self.levels.len() {
            // Euclid's algorithm on the logarithms.
            let mut rest = self.logarithm(&map, block);
            while rest > 0 {
                let (generator, least) = &mut self.levels[block].scaling;
                map = linear::compose(&map, &linear::power(&generator.inverse, rest / *least));
                rest %= *least;
                if rest > 0 {
                    map = std::mem::replace(generator, Element::new(map)).map;
                    (rest, has_grown) = (std::mem::replace(least, rest), true);
                }
            }
        }
        let rest = self.reduced(map);
        let is_new = first_entry(&rest).is_some();
        if is_new {
            self.extend_unitriangular(Element::new(rest));
        }
        has_grown || is_new
    }

    /// Closes the unitriangular elements under squares and under commutators with the generators. Their orbits then change.
    fn extend_unitriangular(&mut self, new: Element<V>) {
        let mut pending: Vec<Vec<V>> =
            self.unitriangular.values().map(|map| commutator(map, &new)).collect();
        pending.push(new.map.clone());
        self.generators.push(new);
        while let Some(map) = pending.pop() {
            let rest = self.reduced(map);
            if let Some(entry) = first_entry(&rest) {
                pending.extend(self.generators.iter().map(|by| commutator(&rest, by)));
                pending.push(linear::compose(&rest, &rest));
                self.unitriangular.insert(entry, rest);
            }
        }
        let element = |map: &Vec<V>| Rc::new(Unipotent::from_map(map.clone()));
        self.sequence = self.unitriangular.values().map(element).collect();
        for level in &mut self.levels {
            level.cells.clear();
            level.lines = BigUint::ZERO;
            level.movers.clear();
        }
    }
}

/// A map times its conjugate. Modulo the square of the map, that is their commutator.
fn commutator<V: Bits>(map: &[V], by: &Element<V>) -> Vec<V> {
    linear::compose(map, &by.conjugate(map))
}
