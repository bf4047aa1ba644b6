//! A basis made of words in a few generators.
//!
//! A derivation is fixed by its values on the generators. In this basis the other
//! values follow one bracket at a time, which turns systems in dim^2 unknowns into
//! systems in a few times dim.

use super::Constants;
use crate::gf2::{Bits, Polynomial, Random, Subspace, linear};

/// How many random sets of each size [`WordBasis::shallow`] draws, and how many of those that generate it compares.
const DRAWS: usize = 256;
const RIVALS: usize = 8;
/// How many monomials it accepts for each basis vector, before it takes one more generator.
const MONOMIALS: usize = 128;

/// A Lie algebra rewritten so that its first basis vectors generate it, and each later
/// one is the bracket of a generator with an earlier one.
pub(crate) struct WordBasis<V: Bits> {
    /// The constants in the word basis.
    pub algebra: Constants<V>,
    /// The words, in the original basis.
    pub basis: Vec<V>,
    /// The original basis, in words.
    pub inverse: Vec<V>,
    /// The number of generators.
    pub generators: usize,
    /// For each word past the generators, the generator and the earlier word that make it.
    pub steps: Vec<(usize, usize)>,
    /// The words on which some toral element of the envelope is 1. It kills the others.
    pub odd: V,
}

impl<V: Bits> WordBasis<V> {
    /// Draws a small generating set, which need not be a smallest one.
    pub fn new(algebra: &Constants<V>) -> Self {
        let mut random = Random::new(0);
        let mut attempt = 0;
        loop {
            let generators: Vec<V> =
                (0..2 + attempt / 8).map(|_| random.vector(algebra.dim())).collect();
            if let Some(words) = Self::spin(algebra, &generators) {
                return words;
            }
            attempt += 1;
        }
    }

    /// Takes more trouble to find few generators and short words, and makes about half of them odd if it can.
    pub fn shallow(algebra: &Constants<V>) -> Self {
        let (mut random, dim) = (Random::new(0), algebra.dim());
        let toral = (0..RIVALS).filter_map(|_| toral_part(algebra, &mut random));
        let toral = toral.max_by_key(|map| linear::rank(map)).unwrap_or(vec![V::ZERO; dim]);
        let mut homogeneous = |_| {
            let vector: V = random.vector(dim);
            let odd = linear::apply(&toral, vector);
            if odd.is_zero() || random.below(4) == 0 { vector ^ odd } else { odd }
        };
        let best_of_size = |size: usize| {
            let sets = (0..DRAWS).map(|_| (0..size).map(&mut homogeneous).collect::<Vec<V>>());
            let rivals = sets.filter_map(|set| Self::spin(algebra, &set)).take(RIVALS);
            rivals.min_by_key(Self::monomials).filter(|best| best.monomials() <= MONOMIALS * dim)
        };
        let words = (2..).find_map(best_of_size).expect("enough random elements span");
        let is_odd = |&word: &usize| !linear::apply(&toral, words.basis[word]).is_zero();
        Self { odd: V::from_ones((0..dim).filter(is_odd)), ..words }
    }

    /// The number of products of generators, the empty one among them, that are no longer than the longest word.
    pub fn monomials(&self) -> usize {
        let (mut word, mut count) = (self.basis.len() - 1, 1 + self.generators);
        while word >= self.generators {
            word = self.steps[word - self.generators].1;
            count = count.saturating_mul(self.generators).saturating_add(1);
        }
        count
    }

    fn spin(algebra: &Constants<V>, generators: &[V]) -> Option<Self> {
        let mut span = Subspace::zero();
        let mut basis: Vec<V> =
            generators.iter().copied().filter(|&vector| span.insert(vector)).collect();
        let actions: Vec<Vec<V>> =
            basis.iter().map(|&generator| algebra.adjoint(generator)).collect();
        let mut steps = Vec::new();
        let mut parent = 0;
        while basis.len() < algebra.dim() {
            let earlier = *basis.get(parent)?;
            for (generator, action) in actions.iter().enumerate() {
                let word = linear::apply(action, earlier);
                if span.insert(word) {
                    basis.push(word);
                    steps.push((generator, parent));
                }
            }
            parent += 1;
        }
        let inverse = linear::invert(&basis)?;
        Some(Self {
            algebra: algebra.transformed(&basis, &inverse),
            basis,
            inverse,
            generators: actions.len(),
            steps,
            odd: V::ZERO,
        })
    }

    /// The generators, in the original basis.
    pub fn generating_set(&self) -> &[V] {
        &self.basis[..self.generators]
    }

    /// Rewrites a linear map from the word basis to the original one.
    pub fn to_original(&self, map: &[V]) -> Vec<V> {
        linear::compose(&linear::compose(&self.inverse, map), &self.basis)
    }
}

/// A sum of repeated squares of a random `ad x` that is its own square, if one is found.
fn toral_part<V: Bits>(algebra: &Constants<V>, random: &mut Random) -> Option<Vec<V>> {
    let mut powers =
        vec![linear::power(&algebra.adjoint(random.vector(algebra.dim())), V::WIDTH as u64)];
    let probe: V = random.vector(algebra.dim());
    let recurrence = Polynomial::recurrence(linear::apply(&powers[0], probe), |_| {
        powers.push(linear::power(&powers[powers.len() - 1], 2));
        linear::apply(&powers[powers.len() - 1], probe)
    });
    // The recurrence of squaring, divided by T + 1.
    let (mut sum, mut coefficient) = (vec![V::ZERO; algebra.dim()], false);
    for (exponent, power) in powers.iter().enumerate() {
        coefficient ^= recurrence.coefficient(exponent);
        if coefficient {
            linear::add_assign(&mut sum, power);
        }
    }
    (linear::compose(&sum, &sum) == sum).then_some(sum)
}
