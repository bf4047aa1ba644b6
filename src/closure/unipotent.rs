//! Curves of unitriangular automorphisms.
//!
//! The search starts from a curve for each entry of a unitriangular matrix, and goes through the structure constants in
//! an order in which each depends only on earlier ones. On the group that keeps those, the change in the next constant is
//! a homomorphism to the additive group. So one curve that changes it, the pivot, is used up in correcting the others.
//!
//! A curve that cannot be corrected is dropped. That can only make the result smaller, and every curve that is returned
//! has been checked by itself.

use super::curve::{Curve, Sum, Terms, keeps_brackets};
use crate::algebra::Constants;
use crate::gf2::{Bits, Vector, linear};
use crate::{Budget, Unfinished};

/// The values at t = 1 of some curves of automorphisms, all of which lie in the identity component.
pub(super) fn connected_automorphisms<V: Bits>(
    algebra: &Constants<V>,
    budget: &Budget,
) -> Result<Vec<Vec<V>>, Unfinished> {
    let (dim, generators) = (algebra.dim(), algebra.generating_set());
    let value = |curve: Curve<V>| {
        let coefficients = curve.coefficients();
        assert!(keeps_brackets(algebra, &generators, &coefficients), "a curve is rechecked");
        let mut value = vec![V::ZERO; dim];
        coefficients.iter().for_each(|(_, matrix)| linear::add_assign(&mut value, matrix));
        value
    };
    Ok(Reduction::new(algebra).run(budget)?.into_iter().map(value).collect())
}

struct Reduction<'a, V: Bits> {
    algebra: &'a Constants<V>,
    /// By ascending distance of their first entry from the diagonal. One that is used up or dropped is `None`.
    curves: Vec<Option<Curve<V>>>,
    /// For each basis vector, those with which it has a bracket.
    supports: Vec<V>,
    sum: Sum<V>,
}

impl<'a, V: Bits> Reduction<'a, V> {
    fn new(algebra: &'a Constants<V>) -> Self {
        let dim = algebra.dim();
        let at_distance = |distance: usize| {
            (distance..dim).map(move |from| Some(Curve::elementary(dim, from, from - distance)))
        };
        let support = |i: usize| V::from_ones((0..dim).filter(|&j| !algebra.get(i, j).is_zero()));
        Self {
            algebra,
            curves: (1..dim).flat_map(at_distance).collect(),
            supports: (0..dim).map(support).collect(),
            sum: Sum::new(),
        }
    }

    /// A constant with no good pivot waits for as long as others can be settled, since they may remove the need.
    fn run(mut self, budget: &Budget) -> Result<Vec<Curve<V>>, Unfinished> {
        let dim = self.algebra.dim();
        // The coordinates of [e_i,e_j] from open[j][i] on are kept by every curve.
        let mut open: Vec<Vec<usize>> = (0..dim).map(|j| vec![dim; j]).collect();
        let mut must_move = false;
        while open.iter().flatten().any(|&end| end > 0) {
            let mut has_moved = false;
            for j in 1..dim {
                budget.check_time()?;
                self.curves.retain(Option::is_some);
                for i in 0..j {
                    let before =
                        [i.checked_sub(1).map(|i| open[j][i]), open[j - 1].get(i).copied()];
                    let floor = before.into_iter().flatten().max().unwrap_or(0);
                    if open[j][i] > floor {
                        let end = self.settle((i, j), floor, &mut must_move);
                        has_moved |= end < open[j][i];
                        open[j][i] = end;
                    }
                }
            }
            must_move = !has_moved;
        }
        Ok(self.curves.into_iter().flatten().collect())
    }

    /// Settles the coordinates of one bracket downwards, at most to `floor`. Returns the last that was settled.
    fn settle(&mut self, pair: (usize, usize), floor: usize, must_move: &mut bool) -> usize {
        let product = self.algebra.get(pair.0, pair.1);
        let involved = product | V::unit(pair.0) | V::unit(pair.1);
        let mut defects: Vec<(usize, Terms<V>)> = Vec::new();
        for (index, curve) in self.curves.iter().enumerate() {
            let Some(curve) = curve.as_ref().filter(|curve| !(curve.moved & involved).is_zero())
            else {
                continue;
            };
            if !(curve.moved & product).is_zero() || !curve.misses(pair, &self.supports) {
                defects.push((index, curve.defect(self.algebra, pair, &mut self.sum)));
            }
        }
        loop {
            defects.retain(|(_, terms)| !terms.is_empty());
            let all =
                defects.iter().flat_map(|(_, terms)| terms).fold(V::ZERO, |all, term| all | term.1);
            let Some(k) = all.top().filter(|&k| k >= floor) else { return floor };
            let change = |terms: &Terms<V>| {
                Vector::from_ones(
                    terms.iter().filter(|term| term.1.get(k)).map(|term| term.0.into()),
                )
            };
            let changes: Vec<(usize, Vector)> = (defects.iter())
                .map(|(index, terms)| (*index, change(terms)))
                .filter(|(_, change)| !change.is_zero())
                .collect();
            let pivot = self.pivot(&changes);
            let is_good = pivot.is_some_and(|(_, change)| change.weight() == 1);
            if !is_good && !std::mem::take(must_move) {
                return k + 1;
            }
            let pivot =
                pivot.and_then(|(index, change)| Some((self.curves[index].take()?, change)));
            for (index, terms) in &mut defects {
                let change = change(terms);
                if !change.is_zero() {
                    let curve = self.curves[*index].take().zip(pivot.as_ref());
                    self.curves[*index] = curve
                        .and_then(|(curve, pivot)| corrected(curve, change, pivot, &mut self.sum));
                    let curve = self.curves[*index].as_ref();
                    *terms = curve.map_or(Vec::new(), |curve| {
                        curve.defect(self.algebra, pair, &mut self.sum)
                    });
                }
            }
        }
    }

    /// Of the curves whose change is an additive polynomial, one that keeps the degrees low.
    fn pivot(&self, changes: &[(usize, Vector)]) -> Option<(usize, Vector)> {
        let cost = |&(index, change): &(usize, Vector)| {
            let degree = self.curves[index].as_ref().map(Curve::degree);
            (change.weight() > 1, change.top(), degree, std::cmp::Reverse(index))
        };
        changes.iter().copied().filter(|&(_, change)| is_additive(change)).min_by_key(cost)
    }
}

fn is_additive(polynomial: Vector) -> bool {
    polynomial.ones().all(usize::is_power_of_two)
}

/// The curve at r(t), times the pivot at q(t), for polynomials that make their changes cancel.
fn corrected<V: Bits>(
    curve: Curve<V>,
    change: Vector,
    (pivot, additive): &(Curve<V>, Vector),
    sum: &mut Sum<V>,
) -> Option<Curve<V>> {
    let by_frobenius = (0..=additive.top()?.ilog2()).find_map(|squarings| {
        let factor = 1 << squarings;
        Some((Vector::unit(factor), preimage(stretched(change, factor)?, *additive)?))
    });
    // Additive polynomials over GF(2) commute.
    let (own, other) = by_frobenius.or(is_additive(change).then_some((*additive, change)))?;
    let curve = if own == Vector::unit(1) { curve } else { curve.at(own, sum)? };
    if other == Vector::unit(1) {
        curve.then(pivot, sum)
    } else {
        curve.then(&pivot.at(other, sum)?, sum)
    }
}

/// The polynomial with t^factor in place of t, if it fits.
fn stretched(polynomial: Vector, factor: usize) -> Option<Vector> {
    (polynomial.top()? * factor < Vector::WIDTH)
        .then(|| Vector::from_ones(polynomial.ones().map(|power| power * factor)))
}

/// The polynomial q with no constant term at which an additive polynomial has this value.
fn preimage(mut value: Vector, additive: Vector) -> Option<Vector> {
    let (degree, mut preimage) = (additive.top()?, Vector::ZERO);
    while let Some(top) = value.top() {
        if !top.is_multiple_of(degree) {
            return None;
        }
        preimage ^= Vector::unit(top / degree);
        value ^= stretched(additive, top / degree)?;
    }
    Some(preimage)
}
