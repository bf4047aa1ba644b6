//! Linear maps as slices: `map[i]` is the image of basis vector `i`.

use super::{Bits, Kernels};

/// The identity on GF(2)^dim.
pub(crate) fn identity<V: Bits>(dim: usize) -> Vec<V> {
    (0..dim).map(V::unit).collect()
}

/// The image of a vector. Costs one addition for each non-zero coordinate.
#[inline(always)]
pub(crate) fn apply<V: Bits, W: Bits>(map: &[W], vector: V) -> W {
    vector.ones().fold(W::ZERO, |sum, index| sum ^ map[index])
}

/// The map that applies `first` and then `second`: the matrix product `first * second`.
#[inline(always)]
pub(crate) fn compose<V: Bits, W: Bits>(first: &[V], second: &[W]) -> Vec<W> {
    let mut product = vec![W::ZERO; first.len()];
    compose_into(first, second, &mut product);
    product
}

/// A map in another basis, given that basis and its inverse.
pub(crate) fn conjugate<V: Bits>(basis: &[V], map: &[V], inverse: &[V]) -> Vec<V> {
    compose(&compose(basis, map), inverse)
}

/// [`compose`] without allocating.
#[inline(always)]
pub(crate) fn compose_into<V: Bits, W: Bits>(first: &[V], second: &[W], product: &mut [W]) {
    product.fill(W::ZERO);
    add_product(first, second, product);
}

/// Adds `first * second` to `sum`.
pub(crate) fn add_product<V: Bits, W: Bits>(first: &[V], second: &[W], sum: &mut [W]) {
    let kernels = Kernels::chosen();
    let weight = || first[first.len() / 2].weight().midpoint(first[first.len() - 1].weight());
    if first.len() >= 4 && kernels.is_quicker_than_sparse(weight, second.len()) {
        kernels.add_product(first, second, sum);
    } else {
        sum.iter_mut().zip(first).for_each(|(image, &row)| *image ^= apply(second, row));
    }
}

/// Adds `addend` to each row that has this coordinate.
#[inline(always)]
pub(crate) fn add_where<V: Bits>(rows: &mut [V], coordinate: usize, addend: V) {
    Kernels::chosen().add_where(rows, coordinate, addend);
}

/// Adds `other` to `sum`, entry by entry.
#[inline(always)]
pub(crate) fn add_assign<V: Bits>(sum: &mut [V], other: &[V]) {
    for (entry, &term) in sum.iter_mut().zip(other) {
        *entry ^= term;
    }
}

/// `map` applied `exponent` times.
pub(crate) fn power<V: Bits>(map: &[V], exponent: u64) -> Vec<V> {
    let Some(top) = exponent.top() else { return identity(map.len()) };
    let mut result = map.to_vec();
    for bit in (0..top).rev() {
        result = compose(&result, &result);
        if exponent.get(bit) {
            result = compose(&result, map);
        }
    }
    result
}

/// The transpose of a matrix with that many columns.
pub(crate) fn transpose<V: Bits>(map: &[V], columns: usize) -> Vec<V> {
    let mut result = vec![V::ZERO; columns];
    Kernels::chosen().transpose(map, &mut result);
    result
}

/// Gaussian elimination that remembers how each row was made.
pub(crate) struct Solver<V: Bits, Tag: Bits> {
    pivots: V,
    rows: Vec<(V, Tag)>,
}

impl<V: Bits, Tag: Bits> Solver<V, Tag> {
    /// For vectors of GF(2)^dim.
    pub fn new(dim: usize) -> Self {
        Self { pivots: V::ZERO, rows: vec![(V::ZERO, Tag::ZERO); dim] }
    }

    /// Subtracts inserted vectors from `vector`: what is left, and the sum of their tags.
    #[inline(always)]
    pub fn reduce(&self, mut vector: V) -> (V, Tag) {
        let mut tag = Tag::ZERO;
        while let Some(pivot) = (vector & self.pivots).top() {
            vector ^= self.rows[pivot].0;
            tag ^= self.rows[pivot].1;
        }
        (vector, tag)
    }

    /// The sum of the tags of inserted vectors that add up to `vector`, if any do.
    #[inline(always)]
    pub fn solve(&self, vector: V) -> Option<Tag> {
        let (rest, tag) = self.reduce(vector);
        rest.is_zero().then_some(tag)
    }

    /// Inserts a vector. If it is dependent, returns the sum of the tags in the relation.
    #[inline(always)]
    pub fn insert(&mut self, vector: V, tag: Tag) -> Option<Tag> {
        let (rest, used) = self.reduce(vector);
        let Some(pivot) = rest.top() else {
            return Some(tag ^ used);
        };
        self.rows[pivot] = (rest, tag ^ used);
        self.pivots ^= V::unit(pivot);
        None
    }
}

impl<V: Bits> Solver<V, V> {
    /// Finds coordinates with respect to these vectors.
    #[inline(always)]
    pub fn for_basis(basis: &[V]) -> Self {
        let mut solver = Self::new(V::WIDTH);
        for (index, &vector) in basis.iter().enumerate() {
            solver.insert(vector, V::unit(index));
        }
        solver
    }
}

/// A basis of the vectors that `map` sends to zero. Their highest coordinates ascend.
#[inline(always)]
pub(crate) fn kernel<V: Bits>(map: &[V]) -> Vec<V> {
    let mut solver = Solver::new(V::WIDTH);
    map.iter()
        .enumerate()
        .filter_map(|(index, &image)| solver.insert(image, V::unit(index)))
        .collect()
}

/// The dimension of the image.
#[inline(always)]
pub(crate) fn rank<V: Bits>(map: &[V]) -> usize {
    map.iter().copied().collect::<super::Subspace<V>>().dim()
}

/// The inverse of a square matrix, if it has one.
pub(crate) fn invert<V: Bits>(map: &[V]) -> Option<Vec<V>> {
    let solver = Solver::for_basis(map);
    (0..map.len()).map(|index| solver.solve(V::unit(index))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::gf2::{Random, Subspace, Vector};

    fn agrees_with_the_definitions<V: Bits>(dim: usize) {
        let mut random = Random::new(dim as u64);
        let dense: Vec<V> = random.basis(dim);
        let sparse: Vec<V> = (0..dim).map(|_| V::unit(random.below(dim))).collect();
        for left in [&dense, &sparse] {
            let right: Vec<V> = (0..dim).map(|_| random.vector(dim)).collect();
            let (product, transposed) = (compose(left, &right), transpose(left, dim));
            for row in 0..dim {
                for (column, transposed_row) in transposed.iter().enumerate() {
                    let terms = (0..dim).filter(|&k| left[row].get(k) && right[k].get(column));
                    assert_eq!(product[row].get(column), terms.count() % 2 == 1);
                    assert_eq!(transposed_row.get(row), left[row].get(column));
                }
            }
            let null = kernel(left);
            assert!(null.iter().all(|&vector| apply(left, vector).is_zero()));
            assert_eq!(rank(&null) + rank(left), dim);
            assert_eq!(invert(left).is_some(), null.is_empty());
            let columns: Subspace<V> = transposed.into_iter().collect();
            assert_eq!(
                columns.annihilator(dim).collect::<Subspace<V>>(),
                null.into_iter().collect()
            );
        }
        assert_eq!(compose(&dense, &invert(&dense).unwrap()), identity(dim));
        assert_eq!(power(&dense, 3), compose(&compose(&dense, &dense), &dense));
    }

    #[test]
    fn word_boundaries() {
        for dim in [1, 31, 32, 33, 63, 64] {
            agrees_with_the_definitions::<u64>(dim);
        }
        agrees_with_the_definitions::<u128>(65);
        for dim in [1, 63, 64, 65, 129, 256] {
            agrees_with_the_definitions::<Vector>(dim);
        }
    }
}
