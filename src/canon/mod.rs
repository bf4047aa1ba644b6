//! The canonical form of a simple Lie algebra, and its automorphism group.
//!
//! Characteristic subspaces give a flag ([`root`]), brackets refine it ([`refine`]), a
//! search branches until it is complete ([`tree`]), and linear algebra picks one of the
//! bases adapted to a complete flag ([`leaf`]). Random numbers and the input basis affect
//! the order of the work and the basis that is returned, never the table.
//!
//! Everything is generic over the width of a vector, and runs in the narrowest that holds the algebra.

mod basis;
mod candidates;
mod cells;
mod chain;
mod colouring;
mod context;
mod diagonal;
mod extremal;
pub(crate) mod filtered;
mod flag;
mod guess;
mod hash;
mod inherit;
mod leaf;
mod leaves;
mod lines;
pub(crate) mod marked;
mod memory;
mod nilpotent_cuts;
mod node;
mod outcome;
mod pair;
pub(crate) mod rank;
mod rebase;
mod refine;
mod root;
pub(crate) mod scalars;
mod shared;
pub(crate) mod special;
mod stabiliser;
mod target;
#[cfg(test)]
mod tests;
mod trail;
mod tree;

use std::rc::Rc;

use num_bigint::BigUint;

use self::context::Search;
use self::flag::Flag;
pub use self::hash::{CanonicalHash, ParseHashError};
pub(crate) use self::memory::Memory;
use self::outcome::Outcome;
use self::scalars::{MAX_DEGREE, Scalars};
use self::shared::Shared;
use crate::algebra::{
    Constants, LieAlgebra, MAX_DIM, SimpleLieAlgebra, Table, are_automorphisms, in_narrowest_width,
    is_isomorphism,
};
use crate::gf2::{Bits, Matrix};
use crate::group::Unipotent;
use crate::{Budget, Unfinished};

/// The largest dimension for which the canonical form and Aut are computed.
pub const MAX_CANONICAL_DIM: usize = MAX_DIM;

/// A table that is the same for two algebras exactly when they are isomorphic, and the
/// basis in which one algebra takes it.
#[derive(Clone, Debug)]
pub struct CanonicalForm {
    input: LieAlgebra,
    table: Table,
    basis: Matrix,
    coordinates: Matrix,
    hash: CanonicalHash,
    /// The hash of the table of some leaves that the search met.
    leaves: Vec<CanonicalHash>,
    order: BigUint,
    der: usize,
    degree: usize,
    /// The unitriangular automorphisms of the canonical table.
    unipotent: Vec<Matrix>,
    /// With those, generators of the automorphisms that keep the canonical flag; and the order of that group.
    diagonal: Vec<Matrix>,
    flag_order: BigUint,
    /// With all those, generators of Aut L; in the input basis.
    others: Vec<Matrix>,
}

/// A canonical table and its unitriangular automorphisms, in a width that holds them.
pub(crate) struct Triangular<V: Bits> {
    pub algebra: Constants<V>,
    pub group: Vec<Rc<Unipotent<V>>>,
    /// The others that keep the flag, which are triangular in blocks of the degree of the centroid.
    pub torus: Vec<Vec<V>>,
    pub degree: usize,
}

impl<V: Bits> Triangular<V> {
    /// Any table, with no automorphisms.
    pub fn bare(algebra: Constants<V>) -> Self {
        Self { algebra, group: Vec::new(), torus: Vec::new(), degree: 1 }
    }
}

impl CanonicalForm {
    /// Computes the canonical form.
    ///
    /// # Errors
    /// The budget ran out, the centroid is larger than GF(2^23), or the search met more cases
    /// than it can list (no entry of the catalogue is like that).
    pub fn new(algebra: &SimpleLieAlgebra, budget: &Budget) -> Result<Self, Unfinished> {
        let form = in_narrowest_width!(algebra.table(), |constants| {
            Self::of(algebra, &search(algebra, constants, budget, &Shared::new(None))?)
        });
        assert!(
            is_isomorphism(&form.table, algebra.table(), &form.basis),
            "the canonical table is a table of the algebra"
        );
        Ok(form)
    }

    fn of<V: Bits>(algebra: &SimpleLieAlgebra, (outcome, der): &(Outcome<V>, usize)) -> Self {
        let leaf = &outcome.leaf;
        Self {
            input: algebra.algebra().clone(),
            table: Table::from_constants(&leaf.table),
            basis: Matrix::from_map(&leaf.basis),
            coordinates: Matrix::from_map(&leaf.coordinates),
            hash: CanonicalHash::of(&leaf.table),
            leaves: outcome.leaves.keys().copied().collect(),
            order: outcome.order.clone(),
            der: *der,
            degree: algebra.centroid_degree(),
            unipotent: leaf.unipotent.iter().map(|map| Matrix::from_map(&map.to_map())).collect(),
            diagonal: leaf.diagonal.iter().map(|map| Matrix::from_map(map)).collect(),
            flag_order: leaf.order.clone(),
            others: outcome.connectors.iter().map(|map| Matrix::from_map(map)).collect(),
        }
    }

    /// The hash of the table.
    pub fn hash(&self) -> CanonicalHash {
        self.hash
    }

    /// The canonical table.
    pub fn table(&self) -> &Table {
        &self.table
    }

    /// A basis of the input algebra in which it has the canonical table.
    pub fn basis(&self) -> &Matrix {
        &self.basis
    }

    /// An isomorphism from this form's input to the other's, or `None` if there is none.
    /// It has passed [`is_isomorphism`].
    pub fn isomorphism_to(&self, other: &Self) -> Option<Matrix> {
        (self.table == other.table).then(|| {
            let map = self.coordinates.then(&other.basis);
            assert!(
                is_isomorphism(self.input.table(), other.input.table(), &map),
                "equal tables give an isomorphism"
            );
            map
        })
    }

    /// The canonical table and its unitriangular automorphisms.
    pub(crate) fn triangular<V: Bits>(&self) -> Triangular<V> {
        let element = |matrix: &Matrix| Rc::new(Unipotent::from_map(matrix.to_map()));
        let group = self.unipotent.iter().map(element).collect();
        let torus = self.diagonal.iter().map(Matrix::to_map).collect();
        Triangular { algebra: self.table.constants().resize(), group, torus, degree: self.degree }
    }

    /// Rewrites a linear map from the input basis to the canonical one.
    pub(crate) fn to_canonical(&self, map: &Matrix) -> Matrix {
        self.basis.then(map).then(&self.coordinates)
    }

    /// dim Der L.
    pub(crate) fn der(&self) -> usize {
        self.der
    }

    /// The order of Aut L.
    pub(crate) fn automorphism_count(&self) -> &BigUint {
        &self.order
    }

    /// The index in it of the automorphisms that keep the canonical flag.
    pub(crate) fn flag_count(&self) -> BigUint {
        &self.order / &self.flag_order
    }

    /// Generators of Aut L, in the input basis. Each has been checked by separate code.
    pub(crate) fn automorphisms(&self) -> Vec<Matrix> {
        let to_input = |map: &Matrix| self.coordinates.then(map).then(&self.basis);
        let own = self.diagonal.iter().chain(&self.unipotent).map(to_input);
        let generators: Vec<Matrix> = self.others.iter().cloned().chain(own).collect();
        assert!(are_automorphisms(&self.input, &generators), "the generators are automorphisms");
        generators
    }
}

impl Memory {
    /// Takes note of an algebra whose form has been computed.
    pub(crate) fn learn(&self, form: &CanonicalForm) {
        self.remember(&form.leaves, form.hash);
    }

    /// The hash of [`CanonicalForm::new`], several times sooner if the class has been met.
    pub(crate) fn hash(
        &self,
        algebra: &SimpleLieAlgebra,
        budget: &Budget,
    ) -> Result<CanonicalHash, Unfinished> {
        in_narrowest_width!(algebra.table(), |constants| {
            let shared = Shared::new(Some(self));
            let result = search(algebra, constants, budget, &shared);
            let hash = match shared.recognised() {
                Some(hash) => hash,
                None => CanonicalHash::of(&result?.0.leaf.table),
            };
            self.remember(&shared.into_leaves(), hash);
            Ok(hash)
        })
    }
}

/// A digest of the dimensions met in refining the characteristic flag. The algebra has a canonical form.
///
/// Each subspace is the kernel or image of a linear or semilinear map. So two algebras with one centroid that become
/// isomorphic over an extension of it have the same colour.
pub(crate) fn characteristic_colour(algebra: &SimpleLieAlgebra) -> u64 {
    in_narrowest_width!(algebra.table(), |constants| {
        let scalars = Scalars::new(algebra.centroid_degree(), algebra.dim());
        let flag = root::characteristic(&trivial_flag(algebra, constants, &scalars), &scalars).flag;
        refine::refine(flag, &scalars).1
    })
}

/// A basis with the same complete flag as this one, and in it all the automorphisms that keep the flag.
pub(crate) fn unitriangular_automorphisms<V: Bits>(
    algebra: &Constants<V>,
    basis: Vec<V>,
) -> (Vec<V>, Vec<Rc<Unipotent<V>>>) {
    let leaf = leaf::Leaf::new(&Flag::trivial(algebra, basis), &Scalars::new(1, algebra.dim()));
    (leaf.basis.clone(), leaf.sequence())
}

/// The outcome, and dim Der L.
fn search<V: Bits>(
    algebra: &SimpleLieAlgebra,
    constants: &Constants<V>,
    budget: &Budget,
    shared: &Shared<V>,
) -> Result<(Outcome<V>, usize), Unfinished> {
    let degree = algebra.centroid_degree();
    if degree > MAX_DEGREE {
        let reason = format!("the centroid is GF(2^{degree}), and the limit is GF(2^{MAX_DEGREE})");
        return Err(Unfinished::Intractable(reason));
    }
    budget.begin("canonical form")?;
    let scalars = Scalars::new(degree, algebra.dim());
    let flag = trivial_flag(algebra, constants, &scalars);
    let start = root::characteristic(&flag, &scalars);
    let der = start.der;
    Ok((root::search_from(Search::new(&scalars, budget, shared), &flag, start)?, der))
}

fn trivial_flag<V: Bits>(
    algebra: &SimpleLieAlgebra,
    constants: &Constants<V>,
    scalars: &Scalars<V>,
) -> Flag<V> {
    let centroid: Vec<Vec<V>> = algebra.centroid().iter().map(Matrix::to_map).collect();
    Flag::trivial(constants, scalars.adapted_basis(&centroid))
}
