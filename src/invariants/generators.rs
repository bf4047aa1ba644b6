//! The least size of a generating set.
//!
//! One element never generates, so a generating pair settles it. Three is the answer only
//! with a generating triple and a proof that no pair generates.

use super::density;
use crate::algebra::Constants;
use crate::canon::Triangular;
use crate::gf2::{Bits, Random, Vector, linear};
use crate::quadrics::Quadric;
use crate::{Budget, Unfinished};

/// How many random sets of each size are tried at first.
const TRIES: usize = 200;
/// How many random pairs, and then how many orbits of pairs, are tried when all else fails.
const LAST_TRIES: usize = 1 << 21;

/// A generating set, as small as a few random sets reach.
pub(super) fn small_generating_set<V: Bits>(algebra: &Constants<V>) -> Vec<V> {
    (2..)
        .find_map(|size| random_generating_set(algebra, size, TRIES))
        .expect("enough random elements span")
}

/// A generating set without the terms that it can spare.
pub(super) fn thinned<V: Bits>(algebra: &Constants<V>, set: &[Vector]) -> Vec<Vector> {
    let mut set: Vec<V> = set.iter().map(|element| element.resize()).collect();
    for position in 0..set.len() {
        for term in set[position].ones().map(V::unit) {
            set[position] ^= term;
            if !algebra.is_generated_by(&set) {
                set[position] ^= term;
            }
        }
    }
    set.into_iter().filter(|element| !element.is_zero()).map(Bits::resize).collect()
}

fn random_generating_set<V: Bits>(
    algebra: &Constants<V>,
    size: usize,
    tries: usize,
) -> Option<Vec<V>> {
    let mut random = Random::new(0);
    let mut sets =
        (0..tries).map(|_| (0..size).map(|_| random.vector(algebra.dim())).collect::<Vec<V>>());
    sets.find(|set| algebra.is_generated_by(set))
}

/// A generating pair in the canonical basis, or `None` if there is proved to be none.
pub(super) fn generating_pair<V: Bits, W: Bits>(
    form: &Triangular<V>,
    automorphisms: &[Vec<V>],
    budget: &Budget,
) -> Result<Option<Vec<V>>, Unfinished> {
    budget.begin("generating sets")?;
    if density::no_pair_generates::<V, W>(form, automorphisms, budget)? {
        return Ok(None);
    }
    match random_generating_set(&form.algebra, 2, LAST_TRIES / 64) {
        Some(pair) => Ok(Some(pair)),
        None => search_every_pair(form, budget),
    }
}

/// Tries one pair from each orbit of the unitriangular automorphisms.
fn search_every_pair<V: Bits>(
    form: &Triangular<V>,
    budget: &Budget,
) -> Result<Option<Vec<V>>, Unfinished> {
    let (algebra, dim) = (&form.algebra, form.algebra.dim());
    let everything =
        Quadric::new(&Constants::abelian(dim), linear::identity(dim), vec![V::ZERO; dim]);
    let (mut found, mut tried) = (None, 0);
    everything.for_each_orbit(&form.group, budget, |first| {
        everything.for_each_orbit(first.stabiliser, budget, |second| {
            tried += 1;
            if tried > LAST_TRIES {
                return Err(Unfinished::Intractable(
                    "no generating pair was found, and there are too many to try".to_owned(),
                ));
            }
            found =
                Some(vec![first.point, second.point]).filter(|pair| algebra.is_generated_by(pair));
            Ok(found.is_none())
        })
    })?;
    Ok(found)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::SimpleLieAlgebra;
    use crate::canon::CanonicalForm;
    use crate::families::Family;

    #[test]
    fn the_certificate_and_the_exhaustive_search_agree() {
        let budget = Budget::unlimited();
        for (name, has_pair) in
            [("A2", true), ("Kap1(4)", true), ("H(2;[2,2])", true), ("A3", false)]
        {
            let algebra =
                SimpleLieAlgebra::new(&name.parse::<Family>().unwrap().build().unwrap()).unwrap();
            let form = CanonicalForm::new(&algebra, &budget).unwrap();
            let maps: Vec<Vec<u64>> =
                form.automorphisms().iter().map(|map| form.to_canonical(map).to_map()).collect();
            let form = form.triangular();
            assert_eq!(
                density::no_pair_generates::<u64, u128>(&form, &maps, &budget),
                Ok(!has_pair),
                "{name}"
            );
            let pair = search_every_pair(&form, &budget).unwrap();
            assert_eq!(
                pair.is_some_and(|pair| form.algebra.is_generated_by(&pair)),
                has_pair,
                "{name}"
            );
        }
    }
}
