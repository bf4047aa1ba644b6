//! The top of the search: characteristic subspaces, or else 2-nilpotent elements.
//!
//! Above dimension 64 the trivial flag needs no way of its own: it is one large layer.

use super::candidates::EVERY_LINE_UP_TO;
use super::context::Search;
use super::extremal::{self, Census, Extremal};
use super::flag::Flag;
use super::lines::{Lines, MAX_LINES};
use super::outcome::Outcome;
use super::refine::refine;
use super::scalars::Scalars;
use crate::Unfinished;
use crate::algebra::derivations::Coboundaries;
use crate::algebra::envelope::Inner;
use crate::algebra::words::WordBasis;
use crate::gf2::{Bits, linear};
use crate::quadrics::squaring::squaring;

/// The trivial flag cut at the elements with an inner square, and at the unobstructed ones.
pub(super) struct Characteristic<V: Bits> {
    pub flag: Flag<V>,
    /// The dimension of the former, and of Der L.
    squarable: usize,
    pub der: usize,
}

pub(super) fn characteristic<V: Bits>(
    trivial: &Flag<V>,
    scalars: &Scalars<V>,
) -> Characteristic<V> {
    let words = WordBasis::new(&trivial.algebra);
    let squarable = Inner::new(&trivial.algebra, words.generating_set()).squarable();
    let coboundaries = Coboundaries::new(&words);
    let (der, unobstructed) = (coboundaries.derivation_dim(), coboundaries.unobstructed());
    let flag = trivial.cut(scalars, &squarable).cut_from(scalars, &unobstructed, &trivial.basis);
    Characteristic { flag, squarable: squarable.dim(), der }
}

/// Searches from the trivial flag. Which way is taken depends on the isomorphism class alone.
pub(super) fn search_from<V: Bits>(
    search: Search<V>,
    trivial: &Flag<V>,
    Characteristic { flag, squarable, .. }: Characteristic<V>,
) -> Result<Outcome<V>, Unfinished> {
    let (algebra, scalars) = (&trivial.algebra, search.scalars);
    if flag.layers().count() > 1 || squarable == 0 || flag.dim() > EVERY_LINE_UP_TO {
        return search.explore(refine(flag, scalars).0);
    }

    let (mut element, mut nilpotents) =
        (extremal::sample(algebra, scalars, search.budget)?, Vec::new());
    if element.is_none() {
        nilpotents = least_rank_nilpotents(search, trivial, |nilpotent| {
            element =
                element.or_else(|| Extremal::test(algebra, scalars, nilpotent).map(|_| nilpotent));
        })?;
    }
    match element {
        Some(element) => search_from_extremal(search, trivial, element),
        None => search.branch(trivial, Lines::through(scalars, 0..trivial.dim(), &nilpotents)),
    }
}

/// If the extremal elements span, any one of them will do. If not, their span is characteristic.
pub(super) fn search_from_extremal<V: Bits>(
    search: Search<V>,
    trivial: &Flag<V>,
    element: V,
) -> Result<Outcome<V>, Unfinished> {
    let scalars = search.scalars;
    let mut outcome = search.explore(refine(trivial.cut_at_line(scalars, element), scalars).0)?;
    let census = Census::take(&outcome.leaf, scalars, search.budget)?;
    if census.span.dim() < trivial.dim() {
        return search.explore(
            refine(trivial.cut_from(scalars, &census.span, &outcome.leaf.basis), scalars).0,
        );
    }
    outcome.connectors.extend(census.automorphisms.iter().map(|map| outcome.leaf.to_input(map)));
    outcome.order *= census.lines;
    Ok(outcome)
}

/// Shows `visit` every non-zero element of square zero, and returns those whose `ad` has least rank.
///
/// There are some in a restricted simple algebra: if squaring were injective on a finite
/// restricted Lie algebra, it would be a torus.
pub(super) fn least_rank_nilpotents<V: Bits>(
    search: Search<V>,
    flag: &Flag<V>,
    mut visit: impl FnMut(V),
) -> Result<Vec<V>, Unfinished> {
    let (mut least, mut elements, mut seen) = (usize::MAX, Vec::new(), 0);
    let finished = squaring(&flag.algebra).for_each_orbit(&[], search.budget, |orbit| {
        let rank = linear::rank(&flag.algebra.adjoint(orbit.point));
        if rank > 0 {
            visit(orbit.point);
            if rank < least {
                (least, elements) = (rank, Vec::new());
            }
            elements.extend((rank == least).then_some(orbit.point));
        }
        seen += 1;
        Ok(seen <= MAX_LINES)
    })?;
    let reason =
        "no subspace is characteristic, and there are too many 2-nilpotent elements to list";
    if finished { Ok(elements) } else { Err(Unfinished::Intractable(reason.to_owned())) }
}
