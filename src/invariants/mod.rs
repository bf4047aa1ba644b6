//! The invariants of a simple Lie algebra, with the witnesses for them.

mod counts;
mod density;
mod effort;
mod generators;
mod gradings;
mod group;
mod outer;
mod thin;

use std::sync::OnceLock;

use num_bigint::BigUint;

pub(crate) use self::effort::Effort;
pub(crate) use self::gradings::{Representative, count_gradings, grading_orbits};
pub use self::group::AutomorphismGroup;
use crate::algebra::envelope::Inner;
use crate::algebra::{Constants, LieAlgebra, SimpleLieAlgebra, ThinTable, in_narrowest_width};
use crate::canon::{CanonicalForm, CanonicalHash};
use crate::gf2::{Bits, Matrix, Vector, linear};
use crate::{Budget, Unfinished};

/// Numbers that isomorphic algebras share. Each is exact; `None` means not computed, and
/// [`Analysis::unfinished`] says why.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Invariants {
    /// The dimension over GF(2).
    pub dim: usize,
    /// The number of x with `(ad x)^2 = 0`, counting 0, if it is below 2^64.
    /// [`Invariants::nilpotent_count`] has no such limit.
    pub nilps: Option<u64>,
    /// The number of x with `(ad x)^2 = ad x`, counting 0, if it is below 2^64.
    /// [`Invariants::toral_count`] has no such limit.
    pub torals: Option<u64>,
    /// dim Der L.
    pub der: usize,
    /// The dimension of the minimal 2-envelope, the closure of ad L under squaring.
    pub envelope: usize,
    /// The k for which the centroid is GF(2^k).
    pub centroid: usize,
    /// Whether the envelope is ad L.
    pub restricted: bool,
    /// The order of Aut L.
    pub aut: Option<BigUint>,
    /// Whether some basis gives a [`ThinTable`].
    pub thin: Option<bool>,
    /// The least size of a generating set.
    pub generators: Option<usize>,
    nilpotent_count: Option<BigUint>,
    toral_count: Option<BigUint>,
}

impl Invariants {
    /// The number of x with `(ad x)^2 = 0`, counting 0.
    pub fn nilpotent_count(&self) -> Option<&BigUint> {
        self.nilpotent_count.as_ref()
    }

    /// The number of x with `(ad x)^2 = ad x`, counting 0.
    pub fn toral_count(&self) -> Option<&BigUint> {
        self.toral_count.as_ref()
    }
}

/// Everything that is computed about one simple Lie algebra.
#[derive(Clone, Debug)]
pub struct Analysis {
    invariants: Invariants,
    unfinished: Option<Unfinished>,
    canonical_form: Option<CanonicalForm>,
    automorphisms: Option<Vec<Matrix>>,
    generating_set: Vec<Vector>,
    /// The same with few terms, which is dear and seldom asked for; and the algebra for that.
    sparse_set: OnceLock<Vec<Vector>>,
    algebra: LieAlgebra,
    thin_basis: Option<Matrix>,
}

impl Analysis {
    /// Computes all that the budget allows. The same table always gives the same witnesses.
    ///
    /// Above dimension 64 the counts, `thin` and `generators` are left out unless they are quickly had.
    pub fn new(algebra: &SimpleLieAlgebra, budget: &Budget) -> Self {
        Self::with_effort(algebra, budget, Effort::Quick)
    }

    /// The same, with another allowance above dimension 64.
    pub(crate) fn with_effort(algebra: &SimpleLieAlgebra, budget: &Budget, effort: Effort) -> Self {
        let mut analysis = Self::hashed(algebra, budget);
        analysis.deepen(algebra, |_| true, effort, budget);
        analysis
    }

    /// Linear algebra, the hash and Aut L. [`Analysis::deepen`] adds the rest.
    pub(crate) fn hashed(algebra: &SimpleLieAlgebra, budget: &Budget) -> Self {
        let (dim, centroid) = (algebra.dim(), algebra.centroid_degree());
        let form = CanonicalForm::new(algebra, budget);
        let der = form.as_ref().map_or_else(|_| algebra.derivations().len(), CanonicalForm::der);
        let (envelope, generating_set) =
            in_narrowest_width!(algebra.table(), |constants| linear_invariants(constants));
        let thin_basis = ThinTable::from_table(algebra.table())
            .map(|_| Matrix::from_map(&linear::identity::<Vector>(dim)));
        let thin = match (&thin_basis, thin::possible_rank(dim, der, centroid)) {
            (_, None) => Some(false),
            (Some(_), Some(_)) => Some(true),
            (None, Some(_)) => None,
        };
        let invariants = Invariants {
            dim,
            nilps: None,
            torals: None,
            der,
            envelope,
            centroid,
            restricted: envelope == dim,
            aut: None,
            thin,
            generators: (generating_set.len() == 2).then_some(2),
            nilpotent_count: None,
            toral_count: None,
        };
        let mut analysis = Self {
            invariants,
            unfinished: None,
            canonical_form: None,
            automorphisms: None,
            generating_set,
            sparse_set: OnceLock::new(),
            algebra: algebra.algebra().clone(),
            thin_basis,
        };
        analysis.unfinished = form.and_then(|form| analysis.take_form(form, budget)).err();
        analysis
    }

    fn take_form(&mut self, form: CanonicalForm, budget: &Budget) -> Result<(), Unfinished> {
        let form = self.canonical_form.insert(form);
        budget.begin("automorphisms")?;
        self.invariants.aut = Some(form.automorphism_count().clone());
        self.automorphisms = Some(form.automorphisms());
        Ok(())
    }

    /// Works on those invariants that are still unknown and whose keys are wanted, unless Aut L is unknown.
    pub(crate) fn deepen(
        &mut self,
        algebra: &SimpleLieAlgebra,
        is_wanted: impl Fn(&str) -> bool,
        effort: Effort,
        budget: &Budget,
    ) {
        let known = &self.invariants;
        let wanted = [
            known.nilpotent_count.is_none() && is_wanted("nilps"),
            known.toral_count.is_none() && is_wanted("torals"),
            known.thin.is_none() && is_wanted("thin"),
            known.generators.is_none() && is_wanted("generators"),
        ];
        if self.automorphisms.is_some() && wanted.contains(&true) {
            let result = match algebra.dim() {
                ..=64 => self.search::<u64, u128>(algebra, wanted, effort, budget),
                65..=128 => self.search::<u128, Vector>(algebra, wanted, effort, budget),
                _ => self.search::<Vector, Vector>(algebra, wanted, effort, budget),
            };
            self.unfinished = result.err();
        }
    }

    /// The invariants that need a search, with L in the width V and Der L in the width W.
    /// One that is out of reach does not keep the others from being tried.
    fn search<V: Bits, W: Bits>(
        &mut self,
        algebra: &SimpleLieAlgebra,
        [wants_nilps, wants_torals, wants_thin, wants_generators]: [bool; 4],
        effort: Effort,
        budget: &Budget,
    ) -> Result<(), Unfinished> {
        let canonical = self.canonical_form.as_ref().expect("the form comes first");
        let (form, invariants) = (canonical.triangular::<V>(), &mut self.invariants);
        let to_input = |vectors: &[V]| linear::compose(vectors, canonical.basis().rows());
        let mut out_of_reach = None;
        let mut attempt =
            |what: &str, stage: &mut dyn FnMut(&Budget) -> Result<(), Unfinished>| match stage(
                &effort.limit(budget, algebra.dim()),
            ) {
                Err(Unfinished::Intractable(cause)) => {
                    out_of_reach.get_or_insert(Unfinished::Intractable(format!("{what}: {cause}")));
                    Ok(())
                }
                result => result,
            };

        let counts = counts::Counts::new(&form);
        if wants_nilps {
            attempt("counting the 2-nilpotent elements", &mut |budget| {
                let count = invariants
                    .nilpotent_count
                    .insert(counts.nilpotents(invariants.centroid, budget)?);
                invariants.nilps = (&*count).try_into().ok();
                Ok(())
            })?;
        }
        if wants_torals {
            attempt("counting the toral elements", &mut |budget| {
                let count = invariants.toral_count.insert(counts.torals(budget)?);
                invariants.torals = (&*count).try_into().ok();
                Ok(())
            })?;
        }
        let rank = thin::possible_rank(invariants.dim, invariants.der, invariants.centroid);
        if let (true, Some(rank)) = (wants_thin, rank) {
            attempt("seeking a thin basis", &mut |budget| {
                if let Some(roots) = thin::root_vectors::<V, W>(&form, rank, budget)? {
                    let basis = Matrix::from_map(&to_input(&roots));
                    let table = algebra.table().in_basis(&basis).expect("root vectors are a basis");
                    assert!(
                        ThinTable::from_table(&table).is_some(),
                        "root vectors give a thin table"
                    );
                    self.thin_basis = Some(basis);
                }
                invariants.thin = Some(self.thin_basis.is_some());
                Ok(())
            })?;
        }
        if wants_generators {
            attempt("seeking generators", &mut |budget| {
                let maps = self.automorphisms.iter().flatten();
                let maps: Vec<Vec<V>> =
                    maps.map(|map| canonical.to_canonical(map).to_map()).collect();
                if let Some(pair) = generators::generating_pair::<V, W>(&form, &maps, budget)? {
                    self.generating_set = to_input(&pair);
                    self.sparse_set = self.generating_set.clone().into();
                }
                if self.generating_set.len() > 3 {
                    return Err(Unfinished::Intractable(
                        "no two elements generate, and no three were found that do".to_owned(),
                    ));
                }
                invariants.generators = Some(self.generating_set.len());
                Ok(())
            })?;
        }
        out_of_reach.map_or(Ok(()), Err)
    }

    /// The invariants.
    pub fn invariants(&self) -> &Invariants {
        &self.invariants
    }

    /// Why some invariant is `None`.
    pub fn unfinished(&self) -> Option<&Unfinished> {
        self.unfinished.as_ref()
    }

    /// The same, if the cause was the budget.
    pub(crate) fn interruption(&self) -> Option<&Unfinished> {
        self.unfinished().filter(|cause| cause.is_interruption())
    }

    /// The canonical form, if it was computed.
    pub fn canonical_form(&self) -> Option<&CanonicalForm> {
        self.canonical_form.as_ref()
    }

    /// The hash of the canonical form, if it was computed.
    pub fn hash(&self) -> Option<CanonicalHash> {
        self.canonical_form().map(CanonicalForm::hash)
    }

    /// Generators of Aut L in the basis of the input, if it was computed. Each has passed
    /// [`is_isomorphism`](crate::is_isomorphism).
    pub fn automorphisms(&self) -> Option<&[Matrix]> {
        self.automorphisms.as_deref()
    }

    /// Elements that generate the algebra. There is no smaller set if
    /// [`Invariants::generators`] is known.
    pub fn generating_set(&self) -> &[Vector] {
        self.sparse_set.get_or_init(|| {
            in_narrowest_width!(self.algebra.table(), |constants| {
                generators::thinned(constants, &self.generating_set)
            })
        })
    }

    /// A basis in which the algebra has a [`ThinTable`], if it is known to be thin.
    pub fn thin_basis(&self) -> Option<&Matrix> {
        self.thin_basis.as_ref()
    }
}

/// The dimension of the envelope, and a generating set.
fn linear_invariants<V: Bits>(algebra: &Constants<V>) -> (usize, Vec<Vector>) {
    let set = generators::small_generating_set(algebra);
    (Inner::new(algebra, &set).envelope_dim(), set.into_iter().map(Bits::resize).collect())
}
