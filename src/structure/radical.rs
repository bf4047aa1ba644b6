//! O_2, the largest normal 2-subgroup of Aut L.
//!
//! A normal 2-subgroup fixes a vector of each irreducible module, and so all of it. Hence O_2 is the kernel of Aut L on
//! the composition factors of L. In a basis adapted to a composition series it is unitriangular, and the unitriangular
//! automorphisms of a table come from linear algebra. No orbit is listed.

use std::ops::Range;
use std::rc::Rc;

use num_bigint::BigUint;

use crate::algebra::Constants;
use crate::algebra::module::Module;
use crate::canon;
use crate::gf2::{Bits, linear};
use crate::group::Unipotent;

/// Aut L, in a basis that is adapted to a composition series of L.
pub(super) struct Series<V: Bits> {
    /// That basis, in the coordinates that were given.
    pub basis: Vec<V>,
    /// The coordinates of each composition factor, from the socle up.
    pub layers: Vec<Range<usize>>,
    pub generators: Vec<Vec<V>>,
    pub order: BigUint,
    /// The unitriangular automorphisms. They include those that were unitriangular before.
    pub unitriangular: Vec<Rc<Unipotent<V>>>,
    /// O_2, as a polycyclic sequence.
    pub radical: Vec<Rc<Unipotent<V>>>,
}

impl<V: Bits> Series<V> {
    /// The maps must generate Aut L, which has this order.
    pub fn new(algebra: &Constants<V>, generators: &[Vec<V>], order: BigUint) -> Self {
        let all = linear::identity(algebra.dim());
        let factors = Module::section(generators, &[], &all).pruned().composition_series();
        let mut layers: Vec<Range<usize>> = Vec::new();
        for factor in &factors {
            let start = layers.last().map_or(0, |layer| layer.end);
            layers.push(start..start + factor.len());
        }
        let (basis, unitriangular) = canon::unitriangular_automorphisms(algebra, factors.concat());
        let mut radical = unitriangular.clone();
        for layer in &layers {
            for index in layer.clone() {
                radical = Unipotent::minimise(&radical, V::unit(index), layer.start).1;
            }
        }
        let inverse = linear::invert(&basis).expect("a series has a basis");
        let rewritten = |map: &Vec<V>| linear::compose(&linear::compose(&basis, map), &inverse);
        let generators = generators.iter().map(rewritten).collect();
        Self { basis, layers, generators, order, unitriangular, radical }
    }

    /// The order of Aut L / O_2.
    pub fn quotient_order(&self) -> BigUint {
        &self.order >> self.radical.len()
    }
}
