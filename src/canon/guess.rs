//! Guessing a special line of a layer. A wrong guess costs time, never correctness.
//!
//! A line is special if it has a low rank, and then if much of the normaliser of the flag keeps it. The best lie in a
//! minimal submodule, and are its highest weight vectors: in a classical algebra, the root elements. They are far too rare to
//! be drawn at random. But a random element of the normaliser often has a nilpotent part, whose longest chain ends in one.
//! Over a large field it seldom has. There it often has an eigenvalue in the field instead, whose eigenspace they span.

use std::ops::Range;

use super::flag::{Flag, mask};
use super::rank::Unknown;
use super::scalars::Scalars;
use crate::algebra::Constants;
use crate::algebra::envelope::Inner;
use crate::algebra::module::Module;
use crate::gf2::linear::{self, Solver};
use crate::gf2::{Bits, Eliminator, Polynomial, Random, Subspace};
use crate::quadrics::squaring::nilpotent_root;
use crate::{Budget, Unfinished};

/// How many random elements of the normaliser stand in for it.
const ACTING: usize = 16;
/// After so many random elements that gave no better line, the guess is made.
const PATIENCE: usize = 24;
/// From this degree of the centroid on, their eigenvectors are tried too.
const LARGE_FIELD: usize = 3;

/// A vector of the layer, in the coordinates of the flag. Of those that seem equal, the first basis vector is often the
/// best, and the last that was drawn is the most varied.
pub(super) fn special_vector<V: Bits>(
    flag: &Flag<V>,
    scalars: &Scalars<V>,
    layer: &Range<usize>,
    (random, is_varied): (&mut Random, bool),
    budget: &Budget,
) -> Result<V, Unfinished> {
    let (algebra, normaliser) = (&flag.algebra, normaliser(flag));
    let draw =
        |random: &mut Random| linear::apply(&normaliser, random.vector::<V>(normaliser.len()));
    let on_layer = |x: V| {
        let mut action = vec![V::ZERO; layer.len()];
        x.ones().for_each(|i| linear::add_assign(&mut action, &algebra.row(i)[layer.clone()]));
        action.into_iter().map(|image| image.shifted_down(layer.start)).collect::<Vec<V>>()
    };
    let units = linear::identity::<V>(layer.len());
    let mut maps: Vec<Vec<V>> = (0..ACTING).map(|_| on_layer(draw(random))).collect();
    maps.push(units.iter().map(|&unit| scalars.times_theta(unit)).collect());
    let socle = Module::section(&maps, &[], &units).composition_series().swap_remove(0);
    let inside = |random: &mut Random| linear::apply(&socle, random.vector::<V>(socle.len()));

    let layers: Vec<Range<usize>> = flag.layers().collect();
    let unknown = Unknown::all((algebra, scalars), &layers, layer.start, 0).remove(0);
    let mut best = ((flag.dim(), usize::MAX), V::ZERO);
    let offer = |best: &mut ((usize, usize), V), vector: V| {
        if !vector.top().is_some_and(|top| layer.contains(&top)) {
            return;
        }
        let action = algebra.adjoint(vector);
        let rank = unknown.rank(&action, best.0.0);
        if rank <= best.0.0 {
            let images = linear::compose(&normaliser, &action).into_iter();
            let orbit = images.chain(scalars.multiples(vector)).map(|image| image & mask(layer));
            let merit = (rank, orbit.collect::<Subspace<V>>().dim());
            if merit < best.0 || is_varied && merit == best.0 {
                *best = (merit, vector & mask(layer));
            }
        }
    };
    [inside(random), socle[0]]
        .into_iter()
        .for_each(|w| offer(&mut best, w.shifted_up(layer.start)));
    (0..4).for_each(|_| offer(&mut best, random.vector(layer.end)));
    if socle.len() <= 2 * scalars.degree() {
        return Ok(best.1);
    }

    let generators = (scalars.degree() >= LARGE_FIELD).then(|| algebra.generating_set());
    let (inner, mut barren) = (generators.as_ref().map(|set| Inner::new(algebra, set)), 0);
    while barren < PATIENCE {
        budget.check_time()?;
        let (before, action) = (best.0, on_layer(draw(random)));
        let end = nilpotent_root(inside(random), |w| linear::apply(&action, w));
        end.into_iter().for_each(|w| offer(&mut best, w.shifted_up(layer.start)));
        if let Some(inner) = &inner
            && let Some(pair) = eigenvectors(&action, inside(random), scalars.degree(), random)
        {
            let [u, w] = pair.map(|vector| vector.shifted_up(layer.start));
            offer(&mut best, u);
            offer(&mut best, of_square_zero(algebra, inner, scalars, [u, w]).unwrap_or(u));
        }
        barren = if best.0 < before { 0 } else { barren + 1 };
    }
    Ok(best.1)
}

/// Two random vectors on which a map acts as one scalar, or its conjugates, that is met in spinning `start`.
fn eigenvectors<V: Bits>(
    local: &[V],
    start: V,
    degree: usize,
    random: &mut Random,
) -> Option<[V; 2]> {
    let recurrence = Polynomial::recurrence(start, |vector: V| linear::apply(local, vector));
    let factor = recurrence.factor_of_degree(degree)?;
    let kernel = linear::kernel(&factor.at_matrix(local));
    Some([(); 2].map(|()| linear::apply(&kernel, random.vector::<V>(kernel.len()))))
}

/// In characteristic 2, opposite roots share an eigenspace. But the square of `u + t w` is affine in t over GF(2).
fn of_square_zero<V: Bits>(
    algebra: &Constants<V>,
    inner: &Inner<V>,
    scalars: &Scalars<V>,
    [u, w]: [V; 2],
) -> Option<V> {
    let (mut solver, action) = (Solver::<V, V>::new(algebra.dim()), algebra.adjoint(u));
    for multiple in scalars.multiples(w) {
        solver.insert(inner.square(multiple)? ^ linear::apply(&action, multiple), multiple);
    }
    Some(u ^ solver.solve(inner.square(u)?)?)
}

/// A basis of the elements whose `ad` keeps every subspace of the flag.
fn normaliser<V: Bits>(flag: &Flag<V>) -> Vec<V> {
    let kept: Vec<V> =
        flag.layers().flat_map(|layer| vec![V::below(layer.end); layer.len()]).collect();
    let mut eliminator = Eliminator::new(flag.dim());
    let relations = (0..flag.dim()).filter_map(|x| {
        let escapes =
            flag.algebra.row(x).iter().zip(&kept).map(|(image, &kept)| image.without(kept));
        Some(eliminator.insert(escapes.chain([V::unit(x)]).collect())?[0])
    });
    relations.collect()
}
