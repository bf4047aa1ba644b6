//! H^2(L,L), for an algebra with no centre and few generators.
//!
//! Each class has one cocycle that vanishes on the pairs that define the words, and at the pivots of the coboundaries
//! that do the same. Its other values `f(a,u)`, for generators a and words u, are the unknowns: about dim^2 bits for
//! each generator but one. [Random equations](super::relations) are imposed until they stop helping, and then every
//! equation on the few solutions that are left. So chance affects the time, and never the answer.
//!
//! The envelope acts trivially on the classes, so they all have cocycles that are even. That halves the unknowns.
//!
//! The equations make `L + L` a Leibniz algebra, in which every `[y,y]` is central. L has no centre, so the solutions
//! are alternating without being asked.

use super::relations::Relations;
use crate::algebra::Constants;
use crate::algebra::derivations::Coboundaries;
use crate::algebra::words::WordBasis;
use crate::gf2::{Bits, Eliminator, Random, Substitution, linear};
use crate::{Budget, Unfinished};

/// The elimination takes the square of this, over 16, in bytes.
const MAX_UNKNOWNS: usize = 1 << 16;
/// After so many batches of random equations that were of no use, the rest is done exactly.
const BARREN_BATCHES: usize = 2;

/// Cocycles whose classes are a basis of H^2(L,L), in the original basis. The words must be
/// [shallow](WordBasis::shallow). Costs about `dim^6 / 3` bit operations, in matrix products, for two generators.
pub(crate) fn adjoint_classes<V: Bits>(
    words: &WordBasis<V>,
    budget: &Budget,
) -> Result<Vec<Constants<V>>, Unfinished> {
    let (dim, count) = (words.algebra.dim(), words.generators);
    let pairs: Vec<(usize, usize)> = (0..count)
        .flat_map(|a| (0..dim).map(move |u| (a, u)))
        .filter(|pair| !words.steps.contains(pair))
        .collect();
    if pairs.len() * dim > MAX_UNKNOWNS {
        let unknowns = pairs.len() * dim;
        return Err(Unfinished::Intractable(format!(
            "H^2(L,L) has {unknowns} unknowns, and the limit is {MAX_UNKNOWNS}"
        )));
    }
    let pivots = Coboundaries::new(words).pivots();
    let unknowns: Vec<(usize, usize)> = (0..dim)
        .flat_map(|coordinate| (0..pairs.len()).map(move |pair| (coordinate, pair)))
        .filter(|&(coordinate, pair)| {
            let (a, u) = pairs[pair];
            !pivots[a * dim + u].get(coordinate)
                && words.odd.get(coordinate) == words.odd.get(a) ^ words.odd.get(u)
        })
        .collect();

    let (relations, mut random) = (Relations::new(words, &pairs), Random::new(0));
    let (mut system, mut barren) = (Substitution::new(unknowns.len()), 0);
    while barren < BARREN_BATCHES {
        budget.check()?;
        let batch = relations.random_equations(&mut random);
        let columns = unknowns.iter().map(|&(coordinate, pair)| batch[coordinate][pair]).collect();
        barren += usize::from(system.insert(columns, dim) == 0);
    }

    let (mut exact, mut classes) = (Eliminator::new(pairs.len() * dim), Vec::new());
    for solution in system.solutions() {
        budget.check()?;
        let mut cochain = vec![V::ZERO; dim * dim];
        for (&(coordinate, pair), value) in unknowns.iter().zip(solution) {
            cochain[pairs[pair].0 * dim + pairs[pair].1] ^= V::unit(coordinate).times(value);
        }
        extend(words, &mut cochain);
        if let Some(cocycle) = exact.insert([defects(words, &pairs, &cochain), cochain].concat()) {
            let cocycle = Constants::from_fn(dim, |i, j| cocycle[i * dim + j]);
            classes.push(cocycle.transformed(&words.inverse, &words.basis));
        }
    }
    Ok(classes)
}

/// The map `f([a,u], .)` that the cocycle identity asks for, given the rows of a and u.
fn implied_row<V: Bits>(algebra: &Constants<V>, cochain: &[V], a: usize, u: usize) -> Vec<V> {
    let dim = algebra.dim();
    let mut row = algebra.adjoint(cochain[a * dim + u]);
    for (x, y) in [(a, u), (u, a)] {
        let values = &cochain[x * dim..][..dim];
        linear::add_product(algebra.row(y), values, &mut row);
        linear::add_product(values, algebra.row(y), &mut row);
    }
    row
}

/// Fills in the rows of the words, from those of the generators.
fn extend<V: Bits>(words: &WordBasis<V>, cochain: &mut [V]) {
    let dim = words.algebra.dim();
    for (word, &(a, u)) in (words.generators..).zip(&words.steps) {
        let row = implied_row(&words.algebra, cochain, a, u);
        cochain[word * dim..][..dim].copy_from_slice(&row);
    }
}

/// By how much the cocycle identity fails on each pair and each basis vector.
fn defects<V: Bits>(words: &WordBasis<V>, pairs: &[(usize, usize)], cochain: &[V]) -> Vec<V> {
    let dim = words.algebra.dim();
    let defect = |&(a, u): &(usize, usize)| {
        let mut row = implied_row(&words.algebra, cochain, a, u);
        for word in words.algebra.get(a, u).ones() {
            linear::add_assign(&mut row, &cochain[word * dim..][..dim]);
        }
        row
    };
    pairs.iter().map(defect).collect::<Vec<_>>().concat()
}
