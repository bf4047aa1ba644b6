//! The rank of a line of a layer: the part of the rank of `ad y` that the choice of y in its coset cannot change.
//!
//! Let F be the subspace below the layer, and G_j the least subspace of the flag that holds `[F, F_j]`. Then
//! `[y, F_j]` is defined modulo G_j, and the rank is the sum over j of what it adds to `[y, F_(j-1)] + G_j`. That is
//! defined by the flag alone. It is also the least rank of a matrix that agrees with `ad y` outside a staircase.
//!
//! If only the top coordinates of y are known, more entries of the matrix are unknown. Elimination on the values 0, 1 and
//! "unknown" then finds pivots that every completion has, and so a lower bound. A scalar of which one bit is known to be 1
//! will do as a pivot.

use std::ops::Range;

use super::scalars::Scalars;
use crate::algebra::Constants;
use crate::gf2::{Bits, vectorised};

/// The entries of `ad y` that are not known, row by row, with the best known rows first.
pub(crate) struct Unknown<V: Bits> {
    rows: Vec<(usize, V)>,
    scalars: Scalars<V>,
}

impl<V: Bits> Unknown<V> {
    /// For each number of unknown coordinates at the bottom of a layer, from none up to `most`.
    /// The algebra is in any basis that is adapted to the layers.
    pub fn all(
        (algebra, scalars): (&Constants<V>, &Scalars<V>),
        layers: &[Range<usize>],
        start: usize,
        most: usize,
    ) -> Vec<Self> {
        let (mut rows, mut reached) = (vec![V::ZERO; algebra.dim()], V::ZERO);
        for layer in layers {
            for j in layer.clone() {
                reached =
                    algebra.row(j)[..start].iter().fold(reached, |union, &product| union | product);
            }
            let holder =
                layers.iter().find(|layer| reached.top().is_some_and(|top| top < layer.end));
            rows[layer.clone()].fill(V::below(holder.map_or(0, |layer| layer.end)));
        }
        let mut all = vec![Self::sorted(&rows, scalars)];
        for coordinate in start..start + most {
            let products = algebra.row(coordinate);
            rows.iter_mut().zip(products).for_each(|(row, &product)| *row = *row | product);
            all.push(Self::sorted(&rows, scalars));
        }
        all
    }

    fn sorted(rows: &[V], scalars: &Scalars<V>) -> Self {
        let mut rows: Vec<(usize, V)> =
            rows.iter().copied().enumerate().step_by(scalars.degree()).collect();
        rows.sort_by_cached_key(|&(_, unknown)| unknown.weight());
        Self { rows, scalars: scalars.clone() }
    }

    /// A lower bound for the rank over the scalars, or `limit + 1` if that is less. It is exact if no coordinate of the layer is unknown.
    pub fn rank(&self, action: &[V], limit: usize) -> usize {
        let scalars = &self.scalars;
        let mut pivots: Vec<Pivot<V>> = Vec::with_capacity(limit.min(self.rows.len()) + 1);
        vectorised!(for &(index, mut unknown) in &self.rows {
            let mut ones = action[index].without(unknown);
            for pivot in &pivots {
                if ones.is_zero() {
                    break;
                } else if ((ones | unknown) & pivot.block).is_zero() {
                    continue;
                }
                if ((unknown | pivot.unknown) & pivot.block).is_zero() {
                    ones ^= scalars.matching(pivot.ones, ones, pivot.start);
                    unknown = unknown | pivot.unknown;
                } else {
                    unknown = unknown | pivot.support;
                }
                ones = ones.without(unknown | pivot.block);
                unknown = unknown.without(pivot.block);
            }
            if let Some(top) = ones.top() {
                let block = scalars.blocks_of(V::unit(top));
                let (unknown, support) =
                    (scalars.blocks_of(unknown), scalars.blocks_of(ones | unknown));
                let start = scalars.last_block(ones) * scalars.degree();
                pivots.push(Pivot { start, block, ones, unknown, support });
                if pivots.len() > limit {
                    break;
                }
            }
        });
        pivots.len()
    }
}

/// A row that is zero at the earlier pivots, and is known not to be in one block. The masks have whole blocks.
struct Pivot<V> {
    start: usize,
    block: V,
    ones: V,
    unknown: V,
    support: V,
}
