//! Unitriangular matrices whose entries are polynomials in t, and which are the identity at t = 0.
//!
//! Such a matrix is a map from the affine line, which is connected. So if it keeps the brackets identically in t, all
//! its values lie in the identity component of the automorphism group.

use crate::algebra::Constants;
use crate::gf2::{Bits, Vector, linear};

/// The largest degree of a curve. A product of two entries then fits in a [`Vector`] of coefficients.
const MAX_DEGREE: usize = 127;

/// A vector of polynomials: the power of t and the non-zero coefficient of each term, by ascending power.
pub(super) type Terms<V> = Vec<(u8, V)>;

/// Collects the terms of one vector of polynomials.
pub(super) struct Sum<V> {
    powers: Vector,
    coefficients: [V; 256],
}

impl<V: Bits> Sum<V> {
    pub fn new() -> Self {
        Self { powers: Vector::ZERO, coefficients: [V::ZERO; 256] }
    }

    #[inline(always)]
    fn add(&mut self, power: u8, coefficient: V) {
        self.powers = self.powers | Vector::unit(power.into());
        self.coefficients[usize::from(power)] ^= coefficient;
    }

    fn add_all(&mut self, shift: u8, terms: &Terms<V>) {
        terms.iter().for_each(|&(power, coefficient)| self.add(shift + power, coefficient));
    }

    /// The sum so far. It starts again from zero.
    fn take(&mut self) -> Terms<V> {
        let powers = std::mem::replace(&mut self.powers, Vector::ZERO);
        let term = |power: usize| {
            let coefficient = std::mem::replace(&mut self.coefficients[power], V::ZERO);
            (!coefficient.is_zero()).then_some((power as u8, coefficient))
        };
        powers.ones().filter_map(term).collect()
    }
}

/// Takes basis vector i to itself plus `shifts[i]`, which involves only earlier ones.
#[derive(Clone, Debug)]
pub(super) struct Curve<V> {
    shifts: Vec<Terms<V>>,
    /// The basis vectors whose shift is not zero.
    pub moved: V,
}

impl<V: Bits> Curve<V> {
    /// Adds t times basis vector `to` to basis vector `from`.
    pub fn elementary(dim: usize, from: usize, to: usize) -> Self {
        let mut shifts = vec![Vec::new(); dim];
        shifts[from].push((1, V::unit(to)));
        Self { shifts, moved: V::unit(from) }
    }

    fn terms(&self) -> impl Iterator<Item = (usize, u8, V)> {
        let row = move |i: usize| self.shifts[i].iter().map(move |&(power, by)| (i, power, by));
        self.moved.ones().flat_map(row)
    }

    pub fn degree(&self) -> usize {
        let last = |i: usize| self.shifts[i].last().map_or(0, |&(power, _)| power.into());
        self.moved.ones().map(last).max().unwrap_or(0)
    }

    /// Whether it plainly keeps the bracket of the images of two basis vectors, given the basis vectors with which each has a bracket.
    #[inline(always)]
    pub fn misses(&self, (i, j): (usize, usize), supports: &[V]) -> bool {
        let misses = |moved: usize, other: usize| {
            self.shifts[moved].iter().all(|term| (term.1 & supports[other]).is_zero())
        };
        match (self.moved.get(i), self.moved.get(j)) {
            (true, true) => false,
            (true, false) => misses(i, j),
            (false, moves) => !moves || misses(j, i),
        }
    }

    /// The bracket of the images of two basis vectors, less the image of their bracket.
    pub fn defect(
        &self,
        algebra: &Constants<V>,
        (i, j): (usize, usize),
        sum: &mut Sum<V>,
    ) -> Terms<V> {
        for (moved, other) in [(i, j), (j, i)] {
            for &(power, shift) in &self.shifts[moved] {
                sum.add(power, linear::apply(algebra.row(other), shift));
            }
        }
        for &(power, left) in &self.shifts[i] {
            for &(further, right) in &self.shifts[j] {
                sum.add(power + further, algebra.bracket(left, right));
            }
        }
        (algebra.get(i, j) & self.moved).ones().for_each(|k| sum.add_all(0, &self.shifts[k]));
        sum.take()
    }

    /// The curve with a polynomial in place of t. That has no constant term. `None` if the degree is too large.
    pub fn at(&self, polynomial: Vector, sum: &mut Sum<V>) -> Option<Self> {
        let degree = self.degree();
        if degree * polynomial.top()? > MAX_DEGREE {
            return None;
        }
        let times = |&power: &Vector| {
            Some(polynomial.ones().fold(Vector::ZERO, |sum, shift| sum ^ power.shifted_up(shift)))
        };
        let powers: Vec<Vector> =
            std::iter::successors(Some(Vector::unit(0)), times).take(degree + 1).collect();
        let mut result = Self { shifts: vec![Vec::new(); self.shifts.len()], moved: self.moved };
        for i in self.moved.ones() {
            for &(power, shift) in &self.shifts[i] {
                powers[usize::from(power)].ones().for_each(|power| sum.add(power as u8, shift));
            }
            result.shifts[i] = sum.take();
        }
        Some(result)
    }

    /// The product that applies this curve and then `second`. `None` if it is constant, or its degree is too large.
    pub fn then(mut self, second: &Self, sum: &mut Sum<V>) -> Option<Self> {
        for i in (self.moved | second.moved).ones() {
            let meets = |&(_, shift): &(u8, V)| !(shift & second.moved).is_zero();
            if !second.moved.get(i) && !self.shifts[i].iter().any(meets) {
                continue;
            }
            sum.add_all(0, &second.shifts[i]);
            for &(power, shift) in &self.shifts[i] {
                sum.add(power, shift);
                (shift & second.moved).ones().for_each(|k| sum.add_all(power, &second.shifts[k]));
            }
            self.shifts[i] = sum.take();
            self.moved =
                self.moved.without(V::unit(i)) | V::unit(i).times(!self.shifts[i].is_empty());
        }
        // A polynomial in t^2 has the same values as one of half the degree.
        let halvings = self.terms().map(|(_, power, _)| power.trailing_zeros()).min()?;
        if halvings > 0 {
            self.shifts.iter_mut().flatten().for_each(|(power, _)| *power >>= halvings);
        }
        (self.degree() <= MAX_DEGREE).then_some(self)
    }

    /// The matrix of each power of t that occurs, the constant term first.
    pub fn coefficients(&self) -> Vec<(usize, Vec<V>)> {
        let dim = self.shifts.len();
        let mut matrices = std::collections::BTreeMap::from([(0, linear::identity(dim))]);
        for (i, power, shift) in self.terms() {
            matrices.entry(power.into()).or_insert_with(|| vec![V::ZERO; dim])[i] = shift;
        }
        matrices.into_iter().collect()
    }
}

/// Whether the sum of these powers of t times these matrices keeps the brackets with each generator, and so all.
///
/// It works on whole matrices, and shares nothing with [`Curve::defect`].
pub(super) fn keeps_brackets<V: Bits>(
    algebra: &Constants<V>,
    generators: &[V],
    coefficients: &[(usize, Vec<V>)],
) -> bool {
    let dim = algebra.dim();
    generators.iter().all(|&x| {
        let mut difference = vec![V::ZERO; dim * (2 * MAX_DEGREE + 1)];
        let before = algebra.adjoint(x);
        for (power, matrix) in coefficients {
            linear::add_product(&before, matrix, &mut difference[power * dim..][..dim]);
            let after = algebra.adjoint(linear::apply(matrix, x));
            for (further, other) in coefficients {
                linear::add_product(
                    other,
                    &after,
                    &mut difference[(power + further) * dim..][..dim],
                );
            }
        }
        difference.iter().all(|row| row.is_zero())
    })
}
