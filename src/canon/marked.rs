//! The canonical form of a simple Lie algebra with a marked subspace.
//!
//! The search starts from the flag that has the subspace, and later cuts only divide layers. So the subspace is spanned
//! by the first vectors of every leaf, two subspaces of one dimension are conjugate under Aut L exactly when they give
//! the same table, and the group that is found is the stabiliser. No stored hash depends on this.

use num_bigint::BigUint;

use super::context::Search;
use super::flag::Flag;
use super::hash::CanonicalHash;
use super::refine::refine;
use super::root::characteristic;
use super::scalars::Scalars;
use super::shared::Shared;
use crate::algebra::{Constants, SimpleLieAlgebra, Table, in_narrowest_width};
use crate::gf2::{Bits, Matrix, Subspace, Vector, linear};
use crate::{Budget, Unfinished};

/// What is the same for conjugate subspaces, and only for them.
#[derive(PartialEq, Eq)]
pub(crate) struct MarkedForm {
    dim: usize,
    table: Table,
    /// The order of the stabiliser in Aut L.
    pub stabiliser: BigUint,
}

impl MarkedForm {
    /// The algebra must have a canonical form. A subspace that is not one over its centroid may take much longer.
    pub fn new(
        algebra: &SimpleLieAlgebra,
        vectors: &[Vector],
        budget: &Budget,
    ) -> Result<Self, Unfinished> {
        in_narrowest_width!(algebra.table(), |constants| {
            Self::of(algebra, constants, vectors, budget)
        })
    }

    /// Among subspaces of one dimension, a name for the class.
    pub fn digest(&self) -> CanonicalHash {
        CanonicalHash::of(self.table.constants())
    }

    fn of<V: Bits>(
        algebra: &SimpleLieAlgebra,
        constants: &Constants<V>,
        vectors: &[Vector],
        budget: &Budget,
    ) -> Result<Self, Unfinished> {
        let marked: Subspace<V> = vectors.iter().map(|vector| vector.resize()).collect();
        let centroid: Vec<Vec<V>> = algebra.centroid().iter().map(Matrix::to_map).collect();
        let keeps =
            |scalar: &Vec<V>| marked.basis().all(|x| marked.contains(linear::apply(scalar, x)));
        let scalars = &Scalars::new(
            if centroid.iter().all(keeps) { centroid.len() } else { 1 },
            algebra.dim(),
        );
        let trivial = Flag::trivial(constants, scalars.adapted_basis(&centroid));
        let input = linear::identity(algebra.dim());
        let cut = |flag: Flag<V>, subspace: &Subspace<V>| flag.cut_from(scalars, subspace, &input);

        // The characteristic flag cannot be found again from one that starts with the mark, so it cuts that one.
        let fixed = refine(characteristic(&trivial, scalars).flag, scalars).0;
        let flag = fixed.layers().fold(cut(trivial, &marked), |flag, layer| {
            cut(flag, &fixed.basis[..layer.end].iter().copied().collect())
        });
        let outcome =
            Search::new(scalars, budget, &Shared::new(None)).explore(refine(flag, scalars).0)?;
        let table = Table::from_constants(&outcome.leaf.table);
        Ok(Self { dim: marked.dim(), table, stabiliser: outcome.order })
    }
}
