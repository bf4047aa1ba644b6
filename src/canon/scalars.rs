//! The centroid as the field of scalars.
//!
//! With centroid E = GF(2^k) and θ a root of the standard polynomial, every basis in
//! this folder has the shape below, so that θ acts on coordinates in one fixed way.
//! For an absolutely simple algebra k = 1, θ = 1, and a block is a bit.
//!
//! ```text
//! bit     0    1     ..  k-1         | k    k+1   ..
//! vector  b0   θ b0  ..  θ^(k-1) b0  | b1   θ b1  ..
//!         '-------- block 0 --------'  '-- block 1
//! ```

use std::sync::{Arc, OnceLock};

use crate::gf2::{Bits, Field, Polynomial, Random, Subspace, linear};

/// The largest degree of a centroid. Its elements are listed.
pub(super) const MAX_DEGREE: usize = 23;

/// Up to this degree there is a table of inverses.
const TABULATED: usize = 16;

/// Arithmetic of E on vectors of blocks.
#[derive(Clone, Debug)]
pub(crate) struct Scalars<V: Bits> {
    field: Field,
    /// The highest bit of every block.
    tops: V,
    /// θ^k.
    overflow: u64,
    /// The block of each bit, to spare a division.
    block_numbers: [u8; 256],
    inverses: Arc<OnceLock<Vec<u32>>>,
}

impl<V: Bits> Scalars<V> {
    /// For a centroid of that degree, in that dimension over GF(2).
    pub fn new(degree: usize, dim: usize) -> Self {
        let field = Field::standard(degree);
        let tops = V::from_ones((degree - 1..dim).step_by(degree));
        Self {
            field,
            tops,
            overflow: field.times_x(1 << (degree - 1)) as u64,
            block_numbers: std::array::from_fn(|bit| (bit / degree) as u8),
            inverses: Arc::default(),
        }
    }

    /// A basis of the required shape, given a GF(2)-basis of the centroid.
    pub fn adapted_basis(&self, centroid: &[Vec<V>]) -> Vec<V> {
        let (dim, mut random) = (centroid[0].len(), Random::new(0));
        if self.degree() == 1 {
            return linear::identity(dim);
        }
        let theta = loop {
            let mut element = vec![V::ZERO; dim];
            random
                .vector::<u64>(self.degree())
                .ones()
                .for_each(|i| linear::add_assign(&mut element, &centroid[i]));
            let minimal =
                Polynomial::recurrence(V::unit(0), |vector: V| linear::apply(&element, vector));
            if minimal.degree() == self.degree() {
                let root = Field::modulo(minimal).root_of(self.field);
                let mut theta = vec![V::ZERO; dim];
                root.ones().for_each(|n| {
                    linear::add_assign(&mut theta, &linear::power(&element, n as u64))
                });
                break theta;
            }
        };
        self.blocks_under(linear::identity(dim), |vector| linear::apply(&theta, vector))
    }

    /// Turns independent vectors into blocks, skipping each one that earlier blocks span.
    pub fn blocks(&self, vectors: impl IntoIterator<Item = V>) -> Vec<V> {
        if self.degree() == 1 {
            return vectors.into_iter().collect();
        }
        self.blocks_under(vectors, |vector| self.times_theta(vector))
    }

    fn blocks_under(&self, vectors: impl IntoIterator<Item = V>, theta: impl Fn(V) -> V) -> Vec<V> {
        let (mut span, mut basis) = (Subspace::zero(), Vec::new());
        for vector in vectors {
            let block = std::iter::successors(Some(vector), |&vector| Some(theta(vector)))
                .take(self.degree());
            basis.extend(block.take_while(|&vector| span.insert(vector)));
        }
        basis
    }

    pub fn field(&self) -> Field {
        self.field
    }

    #[inline(always)]
    pub fn degree(&self) -> usize {
        self.field.degree()
    }

    /// The number of non-zero scalars.
    pub fn units(&self) -> u64 {
        u64::below(self.degree())
    }

    /// The coordinate of a vector in the block that begins at bit `start`.
    #[inline(always)]
    pub fn block(&self, vector: V, start: usize) -> u64 {
        vector.word_at(start) & self.units()
    }

    #[inline(always)]
    pub fn times_theta(&self, vector: V) -> V {
        let carries = (vector & self.tops).shifted_down(self.degree() - 1);
        let shifted = vector.without(self.tops).shifted_up(1);
        if V::WIDTH == 64 {
            return shifted ^ V::from_word(carries.word(0) * self.overflow);
        }
        self.overflow.ones().fold(shifted, |sum, power| sum ^ carries.shifted_up(power))
    }

    /// `vector`, θ `vector`, and so on: a GF(2)-basis of its line.
    pub fn multiples(&self, vector: V) -> impl Iterator<Item = V> {
        std::iter::successors(Some(vector), |&vector| Some(self.times_theta(vector)))
            .take(self.degree())
    }

    #[inline(always)]
    pub fn scale(&self, mut vector: V, mut scalar: u64) -> V {
        let mut sum = vector.times(scalar & 1 == 1);
        while scalar > 1 {
            (vector, scalar) = (self.times_theta(vector), scalar >> 1);
            sum ^= vector.times(scalar & 1 == 1);
        }
        sum
    }

    /// The number of the highest block in which a non-zero vector is not zero.
    #[inline(always)]
    pub fn last_block(&self, vector: V) -> usize {
        self.block_numbers[vector.top().unwrap_or(0)].into()
    }

    /// The multiple of a non-zero vector whose highest non-zero coordinate is 1.
    #[inline(always)]
    pub fn normalise(&self, vector: V) -> V {
        if self.degree() == 1 {
            return vector;
        }
        self.scale(vector, self.inverse(vector.word_at(self.last_block(vector) * self.degree())))
    }

    /// The multiple of a vector that agrees with `target` in a block where neither is zero.
    #[inline(always)]
    pub fn matching(&self, vector: V, target: V, start: usize) -> V {
        if self.degree() == 1 {
            return vector;
        }
        let [own, wanted] = [vector, target].map(|vector| self.block(vector, start));
        if own == wanted {
            return vector;
        }
        self.scale(vector, self.field.multiply(wanted.into(), self.inverse(own).into()) as u64)
    }

    /// The blocks in which a vector is not zero, as a mask.
    #[inline(always)]
    pub fn blocks_of(&self, vector: V) -> V {
        let mut all = vector;
        for _ in 1..self.degree() {
            all =
                all | all.without(self.tops).shifted_up(1) | all.shifted_down(1).without(self.tops);
        }
        all
    }

    #[inline(always)]
    pub fn inverse(&self, scalar: u64) -> u64 {
        match self.degree() {
            ..=TABULATED => {
                self.inverses.get_or_init(|| self.all_inverses())[scalar as usize].into()
            }
            _ => self.field.inverse(scalar.into()) as u64,
        }
    }

    /// The powers of a generator of the non-zero scalars, from 1 back to 1.
    fn powers(&self) -> Vec<u32> {
        let generator = self.field.primitive_element();
        let times: Vec<u64> =
            (0..self.degree()).map(|bit| self.field.multiply(generator, 1 << bit) as u64).collect();
        let powers =
            std::iter::successors(Some(1), |&power: &u64| Some(linear::apply(&times, power)));
        powers.take(1 << self.degree()).map(|power| power as u32).collect()
    }

    /// The least exponent of each non-zero scalar.
    pub fn logarithms(&self) -> Vec<u32> {
        let mut logarithms = vec![0; 1 << self.degree()];
        for (exponent, power) in self.powers().into_iter().enumerate().rev() {
            logarithms[power as usize] = exponent as u32;
        }
        logarithms
    }

    fn all_inverses(&self) -> Vec<u32> {
        let (powers, mut inverses) = (self.powers(), vec![0; 1 << self.degree()]);
        for (&power, &inverse) in powers.iter().zip(powers.iter().rev()) {
            inverses[power as usize] = inverse;
        }
        inverses
    }
}
