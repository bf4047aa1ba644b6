//! Automorphisms of a child, from those of a node above it.
//!
//! If two random elements take the child's line to the same line, their quotient fixes it. That seldom happens in a long
//! orbit. So each image is first moved as far down as a leaf's unitriangular group can, which often leaves just one.

use std::ops::Range;
use std::rc::Rc;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::flag::{Flag, mask};
use super::leaf::Leaf;
use super::scalars::Scalars;
use crate::gf2::{Bits, Random, Subspace, linear};
use crate::group::{Unipotent, random_product};

/// How many are wanted, and the most elements that are drawn for them.
const WANTED: usize = 5;
const DRAWS: usize = 96;

/// Elements of a group that fix the line of a vector of a layer. All is in one basis, which is adapted to the flag.
pub(super) fn fixing<V: Bits>(
    vector: V,
    (generators, unitriangular): (&[Vec<V>], &[Rc<Unipotent<V>>]),
    (layer, scalars): (&Range<usize>, &Scalars<V>),
    random: &mut Random,
) -> Vec<Vec<V>> {
    let mut element = linear::identity(generators[0].len());
    let (mut movers, mut found, mut met) = (None, Vec::new(), FxHashMap::default());
    let image = |map: &[V]| scalars.normalise(linear::apply(map, vector) & mask(layer));
    for _ in 0..DRAWS {
        element = (0..3).fold(element, |product, _| random_product(product, generators, random));
        let (mut map, mut point) = (element.clone(), image(&element));
        let movers =
            movers.get_or_insert_with(|| Unipotent::movers(unitriangular, point, layer.start).0);
        for (bit, mover) in movers.iter() {
            if point.get(*bit) {
                point ^= mover.shift(point) & mask(layer);
                map = mover.follow(&map);
            }
        }
        let Some(earlier) = met.insert(image(&map), map.clone()) else { continue };
        found.push(linear::compose(&map, &linear::invert(&earlier).expect("it is in a group")));
        if found.len() == WANTED {
            break;
        }
    }
    found.retain(|map| *map != linear::identity(map.len()));
    found
}

/// The unitriangular automorphisms of a leaf that keep some other flag, in a basis that is adapted to both. They will do
/// for [cells](super::cells), but the table is no least one.
pub(super) fn part_that_keeps<V: Bits>(
    leaf: &Leaf<V>,
    flag: &Flag<V>,
    scalars: &Scalars<V>,
) -> Leaf<V> {
    let (vectors, mut group) = (linear::compose(&flag.basis, &leaf.coordinates), leaf.sequence());
    let (mut span, mut change) = (Subspace::zero(), Vec::new());
    for layer in flag.layers() {
        let below = span.pivots();
        span.extend(vectors[layer].iter().copied());
        let is_first = |vector: &V| {
            vector.top().is_some_and(|top| !below.get(top) && top % scalars.degree() == 0)
        };
        for vector in span.basis().filter(is_first) {
            group = Unipotent::keeping(group, vector, &span);
            change.extend(scalars.multiples(vector));
        }
    }
    let inverse = linear::invert(&change).expect("the layers span");
    let member = |member: &Rc<Unipotent<V>>| {
        Unipotent::from_map(linear::conjugate(&change, &member.to_map(), &inverse))
    };
    Leaf {
        table: leaf.table.transformed(&change, &inverse),
        basis: linear::compose(&change, &leaf.basis),
        coordinates: linear::compose(&leaf.coordinates, &inverse),
        unipotent: group.iter().map(member).collect(),
        diagonal: Vec::new(),
        order: BigUint::from(1u8) << group.len(),
    }
}
