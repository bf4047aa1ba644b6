//! The derivations with `D^2 = D`, up to the automorphisms that keep the canonical flag.

use num_bigint::BigUint;

use crate::algebra::SimpleLieAlgebra;
use crate::canon::CanonicalForm;
use crate::gf2::{Bits, Matrix, linear};
use crate::group::cells::Cells;
use crate::invariants::outer::DerivationAlgebra;
use crate::quadrics::{Quadric, Soluble};
use crate::{Budget, Unfinished};

/// The most cases that are listed.
const MOST_CASES: usize = 1 << 21;

/// The toral derivations of an algebra, in the basis of Der L that extends the canonical basis.
pub(super) struct Torals<'a, W: Bits> {
    pub algebra: &'a SimpleLieAlgebra,
    pub form: &'a CanonicalForm,
    pub der: DerivationAlgebra<W>,
    quadric: Quadric<W>,
}

impl<'a, W: Bits> Torals<'a, W> {
    /// With L in the width V. Fails if Der L does not fit in W.
    pub fn new<V: Bits>(
        algebra: &'a SimpleLieAlgebra,
        form: &'a CanonicalForm,
    ) -> Result<Self, Unfinished> {
        let der = DerivationAlgebra::of(&form.triangular::<V>())?;
        Ok(Self { algebra, form, quadric: der.squaring.plus_identity(), der })
    }

    /// Generators of Aut L, as maps of Der L.
    pub fn automorphisms(&self) -> Vec<Vec<W>> {
        let maps = self.form.automorphisms().into_iter();
        self.der.conjugations(
            &maps.map(|map| self.form.to_canonical(&map).to_map()).collect::<Vec<_>>(),
        )
    }

    /// A derivation as a map, in the basis of the input.
    pub fn to_input(&self, derivation: W) -> Matrix {
        let basis: Vec<W> = self.form.basis().to_map();
        let coordinates = linear::invert(&basis).expect("the canonical basis is a basis");
        Matrix::from_map(&linear::conjugate(&coordinates, &self.der.action(derivation), &basis))
    }

    fn group(&self) -> Soluble<'_, W> {
        Soluble { unitriangular: &self.der.group, torus: &self.der.torus, starts: self.der.starts }
    }

    /// Their number, counting 0.
    pub fn count(&self, budget: &Budget) -> Result<BigUint, Unfinished> {
        self.quadric.count_zeros_under(&self.group(), budget)
    }

    /// Their orbits, of which 0 is the first, and the first step to them.
    pub fn cells(&self, budget: &Budget) -> Result<(Cells<W>, usize), Unfinished> {
        match self.quadric.cells(&self.group(), MOST_CASES, budget) {
            Ok((cells, first)) => Ok((cells, first.expect("0 is toral"))),
            Err(cause) if cause.is_interruption() => Err(cause),
            Err(_) => Err(Unfinished::Intractable(
                "it has too many gradings, and too few automorphisms, for their orbits to be listed".to_owned(),
            )),
        }
    }
}
