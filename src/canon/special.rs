//! A basis in which much of Aut L is triangular, and some automorphisms, for far less than the canonical form may cost.

use num_bigint::BigUint;

use super::context::Search;
use super::refine::refine;
use super::root::characteristic;
use super::scalars::Scalars;
use super::shared::Shared;
use super::trail::Trail;
use super::{CanonicalForm, target, trivial_flag};
use crate::algebra::{SimpleLieAlgebra, Table, are_automorphisms, in_narrowest_width};
use crate::gf2::Matrix;
use crate::{Budget, Unfinished};

/// How many [trails](super::trail) are compared.
const TRAILS: usize = 3;

/// A leaf, whose table is in blocks over the centroid as a canonical one is.
pub(crate) struct Frame {
    pub table: Table,
    basis: Matrix,
    coordinates: Matrix,
    /// The number of automorphisms that keep its flag.
    pub order: BigUint,
}

impl Frame {
    pub fn canonical(form: &CanonicalForm) -> Self {
        let CanonicalForm { table, basis, coordinates, flag_order: order, .. } = form.clone();
        Self { table, basis, coordinates, order }
    }

    /// The best of a few leaves, and the automorphisms of them all in the basis of the input.
    pub fn special(
        algebra: &SimpleLieAlgebra,
        budget: &Budget,
    ) -> Result<(Self, Vec<Matrix>), Unfinished> {
        in_narrowest_width!(algebra.table(), |constants| {
            let (scalars, shared) =
                (&Scalars::new(algebra.centroid_degree(), algebra.dim()), Shared::new(None));
            let flag = characteristic(&trivial_flag(algebra, constants, scalars), scalars).flag;
            let (flag, layer) = target::choose(refine(flag, scalars).0, scalars);
            let search = Search::new(scalars, budget, &shared);
            let leaves = match layer {
                Some(layer) => (0..TRAILS)
                    .map(|number| {
                        Ok(Trail::guess(Search { is_varied: number > 0, ..search }, &flag, &layer)?
                            .leaf)
                    })
                    .collect::<Result<_, _>>()?,
                None => vec![Trail::at_leaf(search, &flag).leaf],
            };
            let maps = leaves.iter().flat_map(|leaf| leaf.automorphisms());
            let maps: Vec<Matrix> = maps.map(|map| Matrix::from_map(&map)).collect();
            assert!(are_automorphisms(algebra.algebra(), &maps), "they are automorphisms");
            let best = leaves.iter().max_by_key(|leaf| &leaf.order).expect("there is one");
            let [basis, coordinates] =
                [&best.basis, &best.coordinates].map(|map| Matrix::from_map(map));
            Ok((
                Self {
                    table: Table::from_constants(&best.table),
                    basis,
                    coordinates,
                    order: best.order.clone(),
                },
                maps,
            ))
        })
    }

    /// Rewrites a linear map from the basis of the input to this one.
    pub fn inside(&self, map: &Matrix) -> Matrix {
        self.basis.then(map).then(&self.coordinates)
    }

    /// The other way.
    pub fn outside(&self, map: &Matrix) -> Matrix {
        self.coordinates.then(map).then(&self.basis)
    }
}
