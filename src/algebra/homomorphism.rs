//! The check that every isomorphism and automorphism passes before it is shown.
//!
//! It follows the definition, with loops of its own, and shares no linear algebra
//! with the code that finds such maps.

use super::{Constants, LieAlgebra, Table, in_narrowest_width};
use crate::gf2::{Bits, Matrix, Random, spread, vectorised};

/// Whether `map` is a bijection from `from` to `to` that preserves every product.
///
/// Row `i` of `map` is the image of basis vector `i` of `from`, in the basis of `to`.
pub fn is_isomorphism(from: &Table, to: &Table, map: &Matrix) -> bool {
    to.dim() == from.dim()
        && map.dim() == from.dim()
        && in_narrowest_width!(from, |from| check(from, &to.constants().resize(), &map.to_map()))
}

fn check<V: Bits>(from: &Constants<V>, to: &Constants<V>, images: &[V]) -> bool {
    let map = Sums::new(images);
    let keeps_row = |i: usize| intertwines(from.row(i), &action(to, images[i]), (images, &map));
    are_independent(images.to_vec()) && !spread(from.dim(), from.dim(), &keeps_row).contains(&false)
}

/// Whether each map is an automorphism of a simple algebra.
///
/// By the Jacobi identity, the x whose products a linear map preserves form a subalgebra.
/// So only the products of generators are compared. The kernel is then an ideal, so a map that is not zero is a bijection.
pub(crate) fn are_automorphisms(simple: &LieAlgebra, maps: &[Matrix]) -> bool {
    in_narrowest_width!(simple.table(), |constants| {
        let generators = generators_with_actions(constants);
        let holds = |index: usize| {
            let images = maps[index].to_map();
            let map = Sums::new(&images);
            images.len() == simple.dim()
                && !maps[index].rows()[0].is_zero()
                && generators.iter().all(|(x, before)| {
                    intertwines(before, &action(constants, sum(*x, &images)), (&images, &map))
                })
        };
        !spread(simple.dim(), maps.len(), &holds).contains(&false)
    })
}

/// Random elements, as many as it takes for their repeated products to span.
fn generators_with_actions<V: Bits>(algebra: &Constants<V>) -> Vec<(V, Vec<V>)> {
    let (mut random, mut generators) = (Random::new(1), Vec::new());
    let mut spanned = 0;
    while spanned < algebra.dim() {
        let x = random.vector(algebra.dim());
        generators.push((x, action(algebra, x)));
        let mut by_top = vec![V::ZERO; algebra.dim()];
        let mut pending: Vec<V> = generators.iter().map(|&(x, _)| x).collect();
        while let Some(mut word) = pending.pop() {
            while let Some(top) = word.top() {
                if by_top[top].is_zero() {
                    by_top[top] = word;
                    pending.extend(generators.iter().map(|(_, action)| sum(word, action)));
                }
                word ^= by_top[top];
            }
        }
        spanned = by_top.iter().filter(|word| !word.is_zero()).count();
    }
    generators
}

/// The products of x with the basis vectors.
fn action<V: Bits>(algebra: &Constants<V>, x: V) -> Vec<V> {
    let mut products = vec![V::ZERO; algebra.dim()];
    vectorised!(for a in x.ones() {
        products.iter_mut().zip(algebra.row(a)).for_each(|(sum, &product)| *sum ^= product);
    });
    products
}

/// Whether `before` followed by the map is the map followed by `after`.
fn intertwines<V: Bits>(before: &[V], after: &[V], (images, map): (&[V], &Sums<V>)) -> bool {
    let after = Sums::new(after);
    let mut differences = V::ZERO;
    vectorised!(for (&product, &image) in before.iter().zip(images) {
        differences = differences | map.of(product) ^ after.of(image);
    });
    differences.is_zero()
}

/// For each four terms, the sums of their subsets.
struct Sums<V>(Vec<[V; 16]>);

impl<V: Bits> Sums<V> {
    fn new(terms: &[V]) -> Self {
        let mut tables = vec![[V::ZERO; 16]; terms.len().div_ceil(64) * 16];
        for (index, &term) in terms.iter().enumerate() {
            let (sums, bit) = (&mut tables[index / 4], 1 << (index % 4));
            (0..bit).for_each(|subset| sums[bit + subset] = sums[subset] ^ term);
        }
        Self(tables)
    }

    #[inline(always)]
    fn of(&self, coefficients: V) -> V {
        let mut sum = V::ZERO;
        for (index, tables) in self.0.as_chunks::<16>().0.iter().enumerate() {
            let word = coefficients.word(index);
            if word != 0 {
                for (at, table) in tables.iter().enumerate() {
                    sum ^= table[(word >> (4 * at) & 15) as usize];
                }
            }
        }
        sum
    }
}

fn sum<V: Bits>(coefficients: V, terms: &[V]) -> V {
    coefficients.ones().fold(V::ZERO, |sum, index| sum ^ terms[index])
}

fn are_independent<V: Bits>(mut rows: Vec<V>) -> bool {
    while let Some(row) = rows.pop() {
        let Some(pivot) = row.top() else {
            return false;
        };
        rows.iter_mut().for_each(|other| *other ^= row.times(other.get(pivot)));
    }
    true
}
