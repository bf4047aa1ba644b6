//! The shape of Aut L: O_2, solvability, the composition factors of the quotient, and a few generators.
//!
//! A derived series that has not ended after log_2 of the order of a group never does, so a non-trivial commutator of
//! that depth proves that the group is not solvable. That it is solvable is read off its composition factors.

use num_bigint::BigUint;

use super::action::Action;
use super::radical::Series;
use crate::gf2::{Bits, Matrix, Random, linear};
use crate::group::{Element, Permutation, Permutations, SimpleGroup, Subgroup, random_product};
use crate::{Budget, Unfinished};

/// How many commutators of each depth are kept.
const POOL: usize = 12;
/// How many random lists of each length are tried as generators.
const TRIES: usize = 3;

/// Aut L, by O_2 and the quotient.
#[derive(Clone, Debug)]
pub(crate) struct Shape {
    pub order: BigUint,
    /// A polycyclic sequence for O_2, whose order is 2 to its length.
    pub radical: Vec<Matrix>,
    pub is_solvable: Result<bool, Unfinished>,
    pub quotient: Result<Quotient, Unfinished>,
    /// A few generators, if they were asked for.
    pub generators: Vec<Matrix>,
}

/// Aut L / O_2.
#[derive(Clone, Debug)]
pub(crate) struct Quotient {
    /// The composition factors, by descending order.
    pub factors: Vec<SimpleGroup>,
    /// The images of the generators of the shape in a faithful action.
    pub permutations: Vec<Permutation>,
}

impl<V: Bits> Series<V> {
    pub(super) fn is_solvable(&self, budget: &Budget) -> Result<bool, Unfinished> {
        // The order of a simple group that is not abelian is a multiple of 4.
        if self.quotient_order().trailing_zeros() < Some(2) {
            return Ok(true);
        } else if self.has_deep_commutator(budget)? {
            return Ok(false);
        }
        let factors = Action::new(self, budget)?.group.composition_factors(budget)?;
        Ok(factors.iter().all(SimpleGroup::is_abelian))
    }

    /// `to_input` rewrites a map from the basis of the series.
    pub(super) fn shape(
        &self,
        with_generators: bool,
        to_input: impl Fn(&[V]) -> Matrix,
        budget: &Budget,
    ) -> Result<Shape, Unfinished> {
        let action = Action::new(self, budget);
        let generators = match with_generators {
            true => self.few_generators(action.as_ref().ok(), budget)?,
            false => Vec::new(),
        };
        let quotient = action.and_then(|action| {
            let mut factors = action.group.composition_factors(budget)?;
            factors.sort_by(|a, b| b.cmp(a));
            let permutations = generators.iter().map(|map| action.permutation(map)).collect();
            Ok(Quotient { factors, permutations })
        });
        let is_solvable = match &quotient {
            Ok(quotient) => Ok(quotient.factors.iter().all(SimpleGroup::is_abelian)),
            Err(_) if self.has_deep_commutator(budget) == Ok(true) => Ok(false),
            Err(cause) => Err(cause.clone()),
        };
        Ok(Shape {
            order: self.order.clone(),
            radical: self.radical.iter().map(|member| to_input(&member.to_map())).collect(),
            is_solvable,
            quotient,
            generators: generators.iter().map(|map| to_input(map)).collect(),
        })
    }

    /// `true` proves that the group is not solvable.
    fn has_deep_commutator(&self, budget: &Budget) -> Result<bool, Unfinished> {
        let (identity, mut random) = (linear::identity::<V>(self.basis.len()), Random::new(0));
        let (mut pool, mut walker) = (self.generators.clone(), identity.clone());
        for _ in 0..self.order.bits() {
            budget.check_time()?;
            let mut next = || {
                walker = random_product(std::mem::take(&mut walker), &pool, &mut random);
                Element::new(walker.clone())
            };
            let commutators = (0..POOL).map(|_| {
                let (a, b) = (next(), next());
                linear::compose(&a.inverse, &b.conjugate(&a.map))
            });
            pool = commutators.filter(|map| *map != identity).collect();
            if pool.is_empty() {
                return Ok(false);
            }
            walker.clone_from(&identity);
        }
        Ok(true)
    }

    /// Random elements whose stabiliser chain reaches the order of the group, or else all the generators.
    fn few_generators(
        &self,
        action: Option<&Action<V>>,
        budget: &Budget,
    ) -> Result<Vec<Vec<V>>, Unfinished> {
        let (dim, mut random) = (self.basis.len(), Random::new(0));
        let Some(action) = action else { return Ok(self.generators.clone()) };
        let mut walker = linear::identity(dim);
        let mut next = || {
            for _ in 0..4 {
                walker = random_product(std::mem::take(&mut walker), &self.generators, &mut random);
            }
            walker.clone()
        };
        let (degree, quotient) = (action.group.degree(), self.quotient_order());
        for count in (1..self.generators.len()).flat_map(|count| [count; TRIES]) {
            let maps: Vec<Vec<V>> = (0..count).map(|_| next()).collect();
            let images: Vec<Permutation> = maps.iter().map(|map| action.permutation(map)).collect();
            if Permutations::within(degree, &images, &quotient, budget)?.order() == quotient
                && (self.radical.is_empty()
                    || Subgroup::new(dim, &maps, &self.order, budget)?.order() == self.order)
            {
                return Ok(maps);
            }
        }
        Ok(self.generators.clone())
    }
}
