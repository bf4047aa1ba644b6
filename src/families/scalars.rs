//! Changes of field: Weil restriction, and twisting by an automorphism.
//!
//! Every table here is one over GF(2). Stored recipes and the bases of families depend on the choices described.

use super::parts::ring::{Ring, scattered};
use crate::algebra::Constants;
use crate::gf2::{Bits, Field, Random, linear};

/// The largest order of an automorphism that `twist` accepts. Up to here the least normal element is
/// within 128 of where the search for it starts; in degree 31 it is not.
pub(crate) const MAX_TWIST_ORDER: usize = 30;

/// An element of large order is replaced by its p-part for one of these.
const PRIMES: [u64; 6] = [2, 2, 2, 3, 5, 7];

/// L tensor GF(2^degree) as an algebra over GF(2), whose dimension must fit in `V`.
/// Basis vector `i * degree + a` is e_i x^a.
pub(crate) fn weil_restriction<V: Bits>(algebra: &Constants<V>, degree: usize) -> Constants<V> {
    let field = Field::standard(degree);
    let powers: Vec<u128> =
        std::iter::successors(Some(1), |&x| Some(field.times_x(x))).take(2 * degree).collect();
    Constants::alternating(algebra.dim() * degree, |first, second| {
        let scalar = powers[first % degree + second % degree];
        let product = algebra.get(first / degree, second / degree);
        V::from_ones(product.ones().flat_map(|i| scalar.ones().map(move |a| i * degree + a)))
    })
}

/// The fixed points of s x Frobenius on L tensor GF(2^k), for an automorphism s of order k.
/// `None` if k is above `MAX_TWIST_ORDER`.
///
/// Let t be the least element whose conjugates t_i = t^(2^i) are a basis of the field. The fixed points are
/// the sums of s^i(x) t_i, one for each x in L. So the new algebra lives on the space of L, and its bracket is
/// the sum of [s^i x, s^j y] over the pairs (i,j) for which t_0 occurs in t_i t_j.
pub(crate) fn twist<V: Bits>(algebra: &Constants<V>, automorphism: &[V]) -> Option<Constants<V>> {
    let powers = powers(automorphism)?;
    let field = Field::standard(powers.len());
    let (conjugates, coordinates) = normal_basis(field);
    let coefficient = |i: usize, j: usize| {
        linear::apply(&coordinates, field.multiply(conjugates[i], conjugates[j])) & 1
    };
    Some(fixed_points(algebra, &powers, &[linear::identity(algebra.dim())], coefficient))
}

/// The identity, the map, its square and so on, unless its order is above `MAX_TWIST_ORDER`.
pub(crate) fn powers<V: Bits>(map: &[V]) -> Option<Vec<Vec<V>>> {
    let mut powers = vec![linear::identity::<V>(map.len())];
    loop {
        let next = linear::compose(&powers[powers.len() - 1], map);
        if next == powers[0] {
            return Some(powers);
        } else if powers.len() == MAX_TWIST_ORDER {
            return None;
        }
        powers.push(next);
    }
}

/// The element, or one of its p-parts, if that is not the identity and can be twisted by.
pub(crate) fn of_small_order<V: Bits>(element: &[V], random: &mut Random) -> Option<Vec<V>> {
    let mut map = element.to_vec();
    if powers(&map).is_none() {
        // An order is a power of 2, at most the dimension, times an odd number that divides a product of 2^d - 1.
        // The rare element that needs a d above 64 keeps a large order, and is passed over.
        let prime = PRIMES[random.below(PRIMES.len())];
        for mut exponent in (2..=map.len().min(64)).map(u64::below).chain([V::WIDTH as u64]) {
            while exponent.is_multiple_of(prime) {
                exponent /= prime;
            }
            map = linear::power(&map, exponent);
        }
    }
    powers(&map).is_some_and(|powers| powers.len() > 1).then_some(map)
}

/// The bracket that is the sum of c(i,j) [s^i x, s^j y]. Bit a of a coefficient acts as `scalars[a]`.
fn fixed_points<V: Bits>(
    algebra: &Constants<V>,
    powers: &[Vec<V>],
    scalars: &[Vec<V>],
    coefficient: impl Fn(usize, usize) -> u128,
) -> Constants<V> {
    let dim = algebra.dim();
    let mut products = vec![V::ZERO; dim * dim];
    for (i, left) in powers.iter().enumerate() {
        let mut right = vec![V::ZERO; dim];
        for (j, power) in powers.iter().enumerate() {
            for bit in coefficient(i, j).ones() {
                linear::add_assign(&mut right, &linear::compose(&scalars[bit], power));
            }
        }
        for (row, &x) in products.chunks_mut(dim.max(1)).zip(left) {
            linear::add_assign(row, &linear::compose(&right, &algebra.adjoint(x)));
        }
    }
    Constants::from_fn(dim, |i, j| products[i * dim + j])
}

/// A subfield K of the centroid of an algebra.
pub(crate) struct Subfield<V> {
    field: Field,
    /// How 1, z, z^2 and so on act, for the root z of the modulus of the field.
    scalars: Vec<Vec<V>>,
}

impl<V: Bits> Subfield<V> {
    /// `root` is the action of a root of the modulus of `field`.
    pub fn new(field: Field, root: &[V]) -> Self {
        let scalars = (0..field.degree()).map(|power| linear::power(root, power as u64)).collect();
        Self { field, scalars }
    }

    /// The field of the [`weil_restriction`] of an algebra of that dimension.
    pub fn of_restriction(field: Field, dim: usize) -> Self {
        let degree = field.degree();
        let image = |index: usize| {
            let block = index / degree * degree;
            V::from_ones(field.times_x(1 << (index % degree)).ones().map(|bit| block + bit))
        };
        Self::new(field, &(0..dim * degree).map(image).collect::<Vec<V>>())
    }

    /// The action of the root of the modulus, which in GF(2) is 1.
    pub fn root(mut self) -> Vec<V> {
        self.scalars.swap_remove(1 % self.field.degree())
    }

    /// The algebra over an extension of K of this degree, whose dimension must fit in `V`. It is so many copies of the space,
    /// and a map that is linear over K acts on each.
    pub fn extension(&self, algebra: &Constants<V>, copies: usize) -> Constants<V> {
        let (dim, degree, ring) =
            (algebra.dim(), self.field.degree(), Ring::extension(self.field, copies));
        let times = |pair: usize| {
            let product =
                ring.multiply(1 << (pair / copies * degree), 1 << (pair % copies * degree));
            let term = |bit: usize, index: usize| {
                self.scalars[bit % degree][index].shifted_up(bit / degree * dim)
            };
            (0..dim)
                .map(|index| product.ones().fold(V::ZERO, |sum, bit| sum ^ term(bit, index)))
                .collect()
        };
        let times: Vec<Vec<V>> = (0..copies * copies).map(times).collect();
        Constants::alternating(dim * copies, |i, j| {
            linear::apply(&times[i / dim * copies + j / dim], algebra.get(i % dim, j % dim))
        })
    }

    /// As [`twist`], with K in place of GF(2), for an automorphism that is linear over K. The extension and its
    /// normal element are the first that `scattered` gives. `None` also if the extension has 128 bits or more.
    pub fn twist(&self, algebra: &Constants<V>, automorphism: &[V]) -> Option<Constants<V>> {
        let degree = self.field.degree();
        let powers = powers(automorphism).filter(|powers| powers.len() * degree < 128)?;
        let extension = Ring::extension(self.field, powers.len());
        let (conjugates, coordinates) = scattered(extension.bits()).find_map(|element| {
            let conjugates =
                std::iter::successors(Some(element), |&t| Some(extension.conjugate(t)));
            let conjugates: Vec<u128> = conjugates.take(powers.len()).collect();
            let multiple =
                |bit: usize| extension.multiply(1 << (bit % degree), conjugates[bit / degree]);
            let basis: Vec<u128> = (0..extension.bits()).map(multiple).collect();
            Some((conjugates, linear::invert(&basis)?))
        })?;
        let coefficient = |i: usize, j: usize| {
            let product = extension.multiply(conjugates[i], conjugates[j]);
            linear::apply(&coordinates, product) & u128::below(degree)
        };
        Some(fixed_points(algebra, &powers, &self.scalars, coefficient))
    }
}

/// The conjugates of the least normal element, and the map to coordinates in them.
pub(crate) fn normal_basis(field: Field) -> (Vec<u128>, Vec<u128>) {
    let conjugates = |element: u128| -> Vec<u128> {
        std::iter::successors(Some(element), |&t| Some(field.multiply(t, t)))
            .take(field.degree())
            .collect()
    };
    // A normal element has trace 1, so it is no smaller than the first power of x that has.
    let has_trace =
        |element: &u128| conjugates(*element).into_iter().fold(0, |sum, t| sum ^ t) == 1;
    let mut element = (0..field.degree()).map(u128::unit).find(has_trace).unwrap_or(1);
    loop {
        let basis = conjugates(element);
        if let Some(coordinates) = linear::invert(&basis) {
            return (basis, coordinates);
        }
        element += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::families::Family;

    /// The twist of k copies of L by their cyclic shift is L tensor GF(2^k).
    #[test]
    fn every_order_twists_copies_of_an_algebra_into_its_weil_restriction() {
        let fsl2: Constants<u128> =
            "fsl2".parse::<Family>().unwrap().build().unwrap().table().constants().resize();
        for order in 1..=MAX_TWIST_ORDER + 1 {
            let dim = 3 * order;
            let product = |i: usize, j: usize| {
                if i / 3 == j / 3 { fsl2.get(i % 3, j % 3) << (i / 3 * 3) } else { 0 }
            };
            let shift: Vec<u128> = (0..dim).map(|i| u128::unit((i + 3) % dim)).collect();
            let degree = twist(&Constants::from_fn(dim, product), &shift).map(|twisted| {
                let algebra =
                    crate::LieAlgebra::new(crate::Table::from_constants(&twisted)).unwrap();
                crate::SimpleLieAlgebra::new(&algebra).unwrap().centroid_degree()
            });
            assert_eq!(degree, (order <= MAX_TWIST_ORDER).then_some(order));
        }
    }
}
