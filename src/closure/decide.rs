//! Whether two simple algebras become isomorphic over a finite field, or over the algebraic closure.
//!
//! "Yes" is a matrix that has passed [`OverField::is_isomorphism`]. "No" is one of the proofs in [`Obstacle`].

use super::extension::OverField;
use super::finite::{Ideal, Match, ideals, pair_off};
use super::forms::{Forms, common_degree, mass, over_gf2, then};
use crate::algebra::derivations::Coboundaries;
use crate::algebra::envelope::Inner;
use crate::algebra::words::WordBasis;
use crate::algebra::{MAX_DIM, SimpleLieAlgebra};
use crate::canon::characteristic_colour;
use crate::gf2::Vectors;
use crate::{Budget, Unfinished};

/// With nothing to say where to look, the closure is searched to this degree.
const BLIND_DEGREE: usize = 8;
/// To this dimension a Weil restriction is hashed quickly, which gives the plainest reason.
const QUICK_DIM: usize = 64;

/// A simple algebra, as one over a subfield of its centroid. Its table is the Weil restriction of one over that field.
#[derive(Clone, Copy)]
pub(crate) struct Defined<'a> {
    pub algebra: &'a SimpleLieAlgebra,
    pub degree: usize,
}

/// Why two algebras are not isomorphic over a field.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstacle {
    /// An invariant that no extension of the field changes, with its two values.
    Invariant(&'static str, [usize; 2]),
    /// The characteristic subspaces, or their brackets, have different dimensions.
    Flags,
    /// The Weil restrictions from this finite field have different canonical forms.
    CanonicalForms,
    /// Over this finite field they differ by an automorphism of the field, and by no linear map.
    Conjugates,
    /// Each algebra has so many forms that are not the other's, that by Lang's theorem there is no room for both.
    Mass {
        /// How many forms of the first were counted.
        first: usize,
        /// And of the second.
        second: usize,
    },
    /// They are not isomorphic over their own field, and the degree of this one over it is prime to the number of
    /// components of the automorphism group of one of them.
    Coprime {
        /// At least that number.
        components: u32,
    },
}

pub(crate) enum Decision {
    Isomorphic(Vectors),
    Distinct(Obstacle),
    /// The degrees over which they are not isomorphic, and what stopped the search, unless it ran out of fields.
    Open(Vec<usize>, Option<Unfinished>),
}

/// Compares them over GF(2^degree), which holds the fields of both, or over the closure.
pub(crate) fn decide(pair: [Defined; 2], degree: Option<usize>, budget: &Budget) -> Decision {
    let mut search = Search {
        algebras: pair.map(|side| OverField::new(side.algebra.table(), side.degree)),
        degree,
        budget,
        tried: Vec::new(),
    };
    if let Some(obstacle) = invariant_obstacle(pair) {
        return Decision::Distinct(obstacle);
    }
    let decision = match search.run() {
        Ok(Some(decision)) => decision,
        Ok(None) => Decision::Open(search.tried.clone(), None),
        Err(cause) => Decision::Open(search.tried.clone(), Some(cause)),
    };
    if let Decision::Isomorphic(map) = &decision {
        assert!(
            search.algebras[0].is_isomorphism(&search.algebras[1], map),
            "the map is rechecked"
        );
    }
    decision
}

/// Over the closure each algebra is a sum of conjugate simple ideals, one for each embedding of its centroid.
fn invariant_obstacle(pair: [Defined; 2]) -> Option<Obstacle> {
    let dimensions = pair.map(|Defined { algebra, degree }| {
        let words = WordBasis::new(algebra.table().constants());
        let der = Coboundaries::new(&words).derivation_dim();
        let envelope =
            Inner::new(algebra.table().constants(), words.generating_set()).envelope_dim();
        [algebra.dim(), algebra.centroid_degree(), der, envelope]
            .map(|dimension| dimension / degree)
    });
    let keys = ["dim", "centroid", "der", "envelope"].into_iter().enumerate();
    let mut values = keys.map(|(index, key)| (key, dimensions.map(|side| side[index])));
    values
        .find(|(_, [ours, theirs])| ours != theirs)
        .map(|(key, values)| Obstacle::Invariant(key, values))
}

struct Search<'a> {
    algebras: [OverField; 2],
    degree: Option<usize>,
    budget: &'a Budget,
    tried: Vec<usize>,
}

impl Search<'_> {
    fn run(&mut self) -> Result<Option<Decision>, Unfinished> {
        let largest = MAX_DIM / self.algebras[0].dim();
        let least = common_degree(self.algebras[0].degree(), self.algebras[1].degree());
        let Some(least) = least.filter(|&least| least <= largest) else { return Ok(None) };
        let ideals = self.ideals(least)?;
        if let Some(decision) = self.over(least, &ideals) {
            return Ok(Some(decision));
        }
        let (mut by_twisting, mut forms) = (None, None);
        if let ([ours], [theirs]) = (&ideals[0][..], &ideals[1][..]) {
            let second = Forms::new(&theirs.algebra, &theirs.form, self.budget)?;
            match by_forms([ours, theirs], &second, self.budget)? {
                Ok(map) => by_twisting = map.filter(|map| self.is_within(map.degree())),
                Err(obstacle) => return Ok(Some(Decision::Distinct(obstacle))),
            }
            let (own, is_central) = (ours.form.hash(), ours.algebra.centroid_degree() == least);
            let beyond = self
                .degree
                .filter(|&degree| degree * self.algebras[0].dim() > QUICK_DIM && is_central);
            if let Some(components) = beyond.and_then(|degree| second.prime_to(degree / least, own))
            {
                return Ok(Some(Decision::Distinct(Obstacle::Coprime { components })));
            }
            forms = Some((second, own))
                .filter(|(forms, own)| is_central && least == 1 && forms.find(*own).is_some());
        }
        let last = by_twisting.as_ref().map(|map| map.degree() - 1).or(self.degree);
        for degree in (2 * least..=last.unwrap_or(BLIND_DEGREE * least).min(largest)).step_by(least)
        {
            if !self.is_within(degree) {
                continue;
            }
            match self.ideals(degree) {
                Ok(ideals) => match self.over(degree, &ideals) {
                    Some(decision) => return Ok(Some(decision)),
                    None => continue,
                },
                Err(_) if by_twisting.is_some() => break,
                Err(cause) => return Err(cause),
            }
        }
        if let Some((forms, own)) =
            forms.filter(|_| by_twisting.as_ref().is_none_or(|map| map.degree() > largest))
        {
            let thirds = forms.0[1..].iter().filter(|third| third.form.hash() != own);
            let by_third = self.through_a_third(thirds.map(|third| &third.algebra), largest)?;
            by_twisting = by_twisting.into_iter().chain(by_third).min_by_key(Vectors::degree);
        }
        Ok(by_twisting.map(Decision::Isomorphic))
    }

    /// Two forms that meet only over a field that is too large to search may each meet a third over a small one.
    fn through_a_third<'b>(
        &self,
        thirds: impl Iterator<Item = &'b SimpleLieAlgebra>,
        largest: usize,
    ) -> Result<Option<Vectors>, Unfinished> {
        let leg = |from: &OverField, to: &OverField| {
            for degree in (2..=largest).filter(|&degree| self.is_within(degree)) {
                let [from, to] = [from, to].map(|side| ideals(&side.extended(degree), self.budget));
                if let Match::Linear(map) = pair_off(&from?, &to?, degree) {
                    return Ok(Some(map));
                }
            }
            Ok::<_, Unfinished>(None)
        };
        for third in thirds {
            let third = OverField::new(third.table(), 1);
            if let Some(first) = leg(&self.algebras[0], &third)?
                && let Some(second) = leg(&third, &self.algebras[1])?
            {
                return Ok(then(&first, &second));
            }
        }
        Ok(None)
    }

    fn is_within(&self, degree: usize) -> bool {
        degree <= crate::gf2::conway::MAX_DEGREE
            && self.degree.is_none_or(|asked| asked.is_multiple_of(degree))
    }

    fn ideals(&self, degree: usize) -> Result<[Vec<Ideal>; 2], Unfinished> {
        self.budget.begin(&format!("over GF(2^{degree})"))?;
        let of = |side: usize| ideals(&self.algebras[side].extended(degree), self.budget);
        let (ours, theirs) = rayon::join(|| of(0), || of(1));
        Ok([ours?, theirs?])
    }

    /// What the field of this degree decides.
    fn over(&mut self, degree: usize, [ours, theirs]: &[Vec<Ideal>; 2]) -> Option<Decision> {
        let obstacle = match pair_off(ours, theirs, degree) {
            Match::Linear(map) => return Some(Decision::Isomorphic(map)),
            Match::OnlySemilinear => Obstacle::Conjugates,
            Match::None => Obstacle::CanonicalForms,
        };
        self.tried.push(degree);
        (self.degree == Some(degree)).then_some(Decision::Distinct(obstacle))
    }
}

/// For two simple algebras that are not isomorphic over their field: why they never are, or else a map if one is met.
fn by_forms(
    pair: [&Ideal; 2],
    second: &Forms,
    budget: &Budget,
) -> Result<Result<Option<Vectors>, Obstacle>, Unfinished> {
    let [ours, theirs] = pair;
    // Hashes do not tell conjugates apart. Those are excluded only if the algebra has no second form at all.
    let excludes = |forms: &Forms, other: &Ideal| {
        forms.0[0].components == Some(1)
            || forms.is_complete() && forms.find(other.form.hash()).is_none()
    };
    if excludes(second, ours) {
        return Ok(Err(Obstacle::Mass { first: 0, second: second.count() }));
    }
    if let Some(met) = second.find(ours.form.hash()) {
        let onto = ours.form.isomorphism_to(&met.form).zip(met.to_first.as_ref());
        let map = onto.and_then(|(onto, on)| then(&over_gf2(&onto), on));
        return Ok(Ok(map.filter(|_| ours.algebra.centroid_degree() == 1)));
    }
    let first = Forms::new(&ours.algebra, &ours.form, budget)?;
    let are_disjoint = first.0.iter().all(|form| second.find(form.form.hash()).is_none());
    Ok(if excludes(&first, theirs) {
        Err(Obstacle::Mass { first: first.count(), second: 0 })
    } else if are_disjoint && mass(first.bounds().chain(second.bounds())).is_gt() {
        Err(Obstacle::Mass { first: first.count(), second: second.count() })
    } else if characteristic_colour(&ours.algebra) != characteristic_colour(&theirs.algebra) {
        Err(Obstacle::Flags)
    } else {
        Ok(None)
    })
}
