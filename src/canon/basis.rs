//! The basis of a leaf while it is being chosen, and the brackets in it.
//!
//! The vector b_j changes with almost every bracket, and its adjoint action would be dear to keep. But it is a vector of
//! its own block of the flag plus a sum of earlier b_t, and the brackets with those are settled.

use super::stabiliser::Mover;
use crate::algebra::Constants;
use crate::gf2::Bits;
use crate::gf2::linear::{self, Solver};

/// The current basis, in the coordinates of the flag.
pub(super) struct Basis<'a, V: Bits> {
    algebra: &'a Constants<V>,
    pub vectors: Vec<V>,
    /// Whether only unitriangular changes have been made.
    is_unitriangular: bool,
    /// If not, this finds coordinates in the basis. It is forgotten when the basis changes.
    solver: Option<Solver<V, V>>,
    /// The part of b_j in its own block, and its adjoint action.
    head: (V, Vec<V>),
    /// That j, and the coordinates of the rest of b_j. They are forgotten too.
    tail: Option<(usize, V)>,
}

impl<'a, V: Bits> Basis<'a, V> {
    pub fn new(algebra: &'a Constants<V>) -> Self {
        Self {
            algebra,
            vectors: linear::identity(algebra.dim()),
            is_unitriangular: true,
            solver: None,
            head: (V::ZERO, Vec::new()),
            tail: None,
        }
    }

    #[inline(always)]
    pub fn apply(&mut self, change: &Mover<V>) {
        change.change_basis(&mut self.vectors);
        self.solver = None;
        self.tail = match (self.tail, &change.0[..]) {
            (Some((j, tail)), &[(moved, shift)]) if moved == j => Some((j, tail ^ shift)),
            _ => None,
        };
    }

    pub fn replace(&mut self, vectors: Vec<V>) {
        (self.vectors, self.solver, self.tail, self.is_unitriangular) =
            (vectors, None, None, false);
    }

    /// The coordinates of `[b_i, b_j]`, given those of `[b_i, b_t]` for every t below j, and which of them are not zero.
    #[inline(always)]
    pub fn bracket(&mut self, (i, j): (usize, usize), settled: &[V], support: V) -> V {
        let head = self.vectors[j].without(V::below(j));
        if self.head.0 != head {
            self.head = (head, self.algebra.adjoint(head));
        }
        let tail = match self.tail {
            Some((known, tail)) if known == j => tail,
            _ => self.coordinates(self.vectors[j] ^ head),
        };
        self.tail = Some((j, tail));
        self.coordinates(linear::apply(&self.head.1, self.vectors[i]))
            ^ linear::apply(settled, tail & support)
    }

    #[inline(always)]
    fn coordinates(&mut self, mut vector: V) -> V {
        if !self.is_unitriangular {
            return self
                .solver
                .get_or_insert_with(|| Solver::for_basis(&self.vectors))
                .reduce(vector)
                .1;
        }
        let mut coordinates = V::ZERO;
        while let Some(top) = vector.top() {
            (vector, coordinates) = (vector ^ self.vectors[top], coordinates ^ V::unit(top));
        }
        coordinates
    }
}
