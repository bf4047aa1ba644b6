//! The orbits of a group whose elements become known one by one.

use bnum::types::U256;
use num_bigint::BigUint;

/// The size of an orbit, for arithmetic.
pub(crate) fn big(size: U256) -> BigUint {
    size.digits().iter().rev().fold(BigUint::ZERO, |sum, &digit| (sum << 64) + digit)
}

/// A partition of points, as a union-find forest. An orbit can be marked.
pub(crate) struct Orbits {
    /// The parent of a point, or minus the size of the orbit at its root.
    parents: Vec<i32>,
    /// The size of the orbit at each root, if a member stands for a cell of points. Otherwise empty.
    weights: Vec<U256>,
    marked: Vec<bool>,
    count: usize,
    /// The root of a largest orbit.
    largest: usize,
}

impl Orbits {
    pub fn singletons(count: usize) -> Self {
        Self {
            parents: vec![-1; count],
            weights: Vec::new(),
            marked: vec![false; count],
            count,
            largest: 0,
        }
    }

    /// Singletons, each of which stands for so many points.
    pub fn weighted(weights: Vec<U256>) -> Self {
        let singletons = Self::singletons(weights.len());
        Self { weights, ..singletons }
    }

    #[inline(always)]
    fn size_at(&self, root: usize) -> U256 {
        self.weights.get(root).copied().unwrap_or(self.parents[root].unsigned_abs().into())
    }

    /// Whether a point is known at a glance to lie in a largest orbit, of which it is not the root.
    #[inline(always)]
    pub fn is_in_largest(&self, point: usize) -> bool {
        self.parents[point] == self.largest as i32
    }

    pub fn count(&self) -> usize {
        self.count
    }

    /// The point that stands for an orbit.
    #[inline(always)]
    pub fn root(&mut self, mut point: usize) -> usize {
        while let Ok(parent) = usize::try_from(self.parents[point]) {
            if self.parents[parent] >= 0 {
                self.parents[point] = self.parents[parent];
            }
            point = parent;
        }
        point
    }

    /// The point that stands for each orbit, with its size and whether it is marked.
    pub fn all(&self) -> impl Iterator<Item = (usize, U256, bool)> {
        let roots = self.parents.iter().enumerate().filter(|(_, parent)| **parent < 0);
        roots.map(|(point, _)| (point, self.size_at(point), self.marked[point]))
    }

    pub fn size(&mut self, point: usize) -> U256 {
        let root = self.root(point);
        self.size_at(root)
    }

    /// Marks the orbit of a point, and says whether it was unmarked.
    pub fn mark(&mut self, point: usize) -> bool {
        let root = self.root(point);
        !std::mem::replace(&mut self.marked[root], true)
    }

    #[inline(always)]
    pub fn join(&mut self, first: usize, second: usize) {
        let (mut large, mut small) = (self.root(first), self.root(second));
        if large == small {
            return;
        }
        if self.parents[large] > self.parents[small] {
            std::mem::swap(&mut large, &mut small);
        }
        self.parents[large] += self.parents[small];
        if let Some(&weight) = self.weights.get(small) {
            self.weights[large] += weight;
        }
        if self.parents[large] < self.parents[self.largest] {
            self.largest = large;
        }
        self.parents[small] = large as i32;
        self.count -= 1;
        self.marked[large] |= self.marked[small];
    }
}
