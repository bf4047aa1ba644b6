//! The walk over zeros against enumeration.

use super::Quadric;
use super::zeros::Orbit;
use crate::Budget;
use crate::algebra::Constants;
use crate::gf2::{Random, linear};

#[test]
fn zeros_of_random_quadrics_agree_with_enumeration() {
    let (mut random, budget) = (Random::new(4), Budget::unlimited());
    for trial in 0..300 {
        let (dim, equations) = (1 + trial % 13, 1 + trial % 12);
        let mut coefficient = |rarity: usize| {
            if random.below(rarity) == 0 { random.vector::<u64>(equations.min(dim)) } else { 0 }
        };
        let polar = Constants::alternating(dim, |_, _| coefficient(1 + trial % 5));
        let quadric =
            Quadric::new(&polar, linear::identity(dim), (0..dim).map(|_| coefficient(2)).collect());
        let expected: Vec<u64> = (0..1 << dim).filter(|&x| quadric.value(x) == 0).collect();
        assert_eq!(quadric.count_zeros(&[], &budget), Ok(expected.len().into()));

        let mut listed = Vec::new();
        let visit = |orbit: Orbit<u64>| {
            listed.push(orbit.point);
            Ok(true)
        };
        assert_eq!(quadric.for_each_orbit(&[], &budget, visit), Ok(true));
        listed.sort_unstable();
        assert_eq!(listed, expected);
    }
}

/// Here the unknowns are numbered again on the way, in a narrower width.
#[test]
fn zeros_of_a_sum_of_quadrics_multiply() {
    let (mut random, budget) = (Random::new(5), Budget::unlimited());
    let parts: Vec<Quadric<u64>> = (0..9)
        .map(|_| {
            let polar = Constants::alternating(8, |_, _| random.vector(6));
            Quadric::new(&polar, linear::identity(8), (0..8).map(|_| random.vector(6)).collect())
        })
        .collect();
    let placed = |value: u64, index: usize| u128::from(value) << (index / 8 * 8);
    let product = |i: usize, j: usize| {
        if i / 8 == j / 8 { placed(parts[i / 8].polar.get(i % 8, j % 8), i) } else { 0 }
    };
    let slopes = (0..72).map(|i| placed(parts[i / 8].slopes[i % 8], i)).collect();
    let sum = Quadric::new(&Constants::alternating(72, product), linear::identity(72), slopes);
    let zeros = |part: &Quadric<u64>| (0..256).filter(|&x| part.value(x) == 0).count();
    assert_eq!(
        sum.count_zeros(&[], &budget),
        Ok(parts.iter().map(zeros).product::<usize>().into())
    );
}
