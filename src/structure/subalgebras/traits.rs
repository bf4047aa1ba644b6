//! Whether a subalgebra is solvable, and whether it is maximal.

use super::symmetry::{Symmetry, echelon};
use crate::canon::Triangular;
use crate::gf2::{Bits, linear};
use crate::structure::overalgebras::Climb;
use crate::structure::sandwiches::normaliser;
use crate::{Budget, Unfinished};

/// The tests, prepared for one algebra.
pub(crate) struct Traits {
    form: Triangular<u64>,
    /// The basis vectors whose `ad` is strictly triangular.
    lowering: u64,
}

impl Traits {
    pub fn new(symmetry: &Symmetry) -> Self {
        let algebra = symmetry.algebra.clone();
        let lowers =
            |&x: &usize| algebra.row(x).iter().enumerate().all(|(y, image)| image >> y == 0);
        Self {
            lowering: u64::from_ones((0..algebra.dim()).filter(lowers)),
            form: Triangular::bare(algebra),
        }
    }

    /// Then it is nilpotent, and by Engel's theorem not its own normaliser.
    fn is_triangular(&self, subalgebra: &[u64]) -> bool {
        subalgebra.iter().all(|vector| vector & !self.lowering == 0)
    }

    pub fn is_solvable(&self, subalgebra: &[u64]) -> bool {
        self.is_triangular(subalgebra) || {
            let derived = echelon(self.form.algebra.products_of(subalgebra));
            derived.len() < subalgebra.len() && self.is_solvable(&derived)
        }
    }

    pub fn is_maximal(&self, subalgebra: &[u64], budget: &Budget) -> Result<bool, Unfinished> {
        let is_own = || {
            normaliser(&self.form.algebra, &subalgebra.iter().copied().collect()).dim()
                == subalgebra.len()
        };
        let climb = Climb { form: &self.form, scalars: &[], budget };
        Ok(!self.is_triangular(subalgebra) && is_own() && climb.steps(subalgebra)?.is_empty())
    }

    /// By the definition.
    pub fn is_subalgebra(&self, basis: &[u64]) -> bool {
        let dim = self.form.algebra.dim();
        basis.iter().all(|vector| vector.top() < Some(dim))
            && linear::rank(&[basis, &self.form.algebra.products_of(basis)].concat()) == basis.len()
            && linear::rank(basis) == basis.len()
    }
}
