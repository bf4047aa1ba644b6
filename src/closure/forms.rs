//! The forms of a simple algebra over its centroid, and the proof that there are no others.
//!
//! Let P be the group of components of the algebraic group Aut L. By Lang's theorem the forms of L correspond to the classes
//! of P under conjugation twisted by Frobenius, and the stabiliser of a class is the group of those components of that
//! form's own group that have a point. So if c(M) is their number, the sum of 1/c(M) over all forms M is 1.
//!
//! [`Components`] bounds c(M) from above. The sum over some forms, with those bounds, is their *mass*. If it reaches 1,
//! they are all the forms. The forms themselves are found by twisting, which needs no proof.
//!
//! Forms that are conjugate under the Galois group of the centroid have one Weil restriction, and are listed once. If any
//! form is isomorphic to its conjugate by some σ, then σ permutes them all. So each counts as its orbit under those σ.

use super::components::Components;
use crate::algebra::{Constants, LieAlgebra, MAX_DIM, SimpleLieAlgebra, Table};
use crate::canon::{CanonicalForm, CanonicalHash};
use crate::families::scalars::{
    Subfield, normal_basis, of_small_order, powers, twist, weil_restriction,
};
use crate::gf2::{Bits, Field, Matrix, Random, Vector, Vectors, conway, linear};
use crate::group::random_product;
use crate::{Budget, Unfinished};

use num_bigint::BigUint;

/// How many automorphisms over GF(4) are twisted by, if those over GF(2) leave the list open.
const SEMILINEAR_TWISTS: usize = 8;

pub(crate) struct Form {
    pub algebra: SimpleLieAlgebra,
    pub form: CanonicalForm,
    /// At least c(M).
    pub components: Option<u32>,
    /// An isomorphism onto the first form over some field, if the twists give one.
    pub(super) to_first: Option<Vectors>,
    others: Vec<Matrix>,
    galois: usize,
}

/// Forms of one algebra, which is the first. No two are isomorphic over GF(2).
pub(crate) struct Forms(pub Vec<Form>);

/// Whether the sum of the reciprocals of some bounds is less than 1, equal to it, or greater.
pub(super) fn mass(bounds: impl Iterator<Item = u32>) -> std::cmp::Ordering {
    let add =
        |(above, below): (BigUint, BigUint), bound: u32| (above * bound + &below, below * bound);
    let (above, below) = bounds.fold((BigUint::ZERO, 1u32.into()), add);
    above.cmp(&below)
}

impl Forms {
    pub fn new(
        algebra: &SimpleLieAlgebra,
        form: &CanonicalForm,
        budget: &Budget,
    ) -> Result<Self, Unfinished> {
        let mut forms = Self(Vec::new());
        let identity = Vectors::from_planes(vec![linear::identity(algebra.dim())]);
        forms.add(algebra.clone(), form.clone(), Some(identity), budget)?;
        let (mut next, mut has_tried_gf4) = (0, false);
        while !forms.is_complete() {
            if next < forms.0.len() {
                forms.twist(next, budget)?;
                next += 1;
            } else if std::mem::replace(&mut has_tried_gf4, true) {
                break;
            } else {
                forms.twist_over_gf4(budget)?;
            }
        }
        assert!(mass(forms.bounds()).is_le(), "no algebra has forms of mass above 1");
        Ok(forms)
    }

    /// How many conjugates of one of them are shown to be forms, and distinct over the centroid.
    pub fn conjugates(&self, form: &Form) -> usize {
        let joined = |order, other: &Form| {
            common_degree(order, other.galois).expect("they divide one degree")
        };
        self.0.iter().fold(1, joined) / form.galois
    }

    /// The number of forms, with their conjugates.
    pub fn count(&self) -> usize {
        self.0.iter().map(|form| self.conjugates(form)).sum()
    }

    pub fn bounds(&self) -> impl Iterator<Item = u32> {
        self.0
            .iter()
            .flat_map(|form| std::iter::repeat_n(form.components, self.conjugates(form)))
            .flatten()
    }

    /// Whether it is proved that there is no other form.
    pub fn is_complete(&self) -> bool {
        mass(self.bounds()).is_ge()
    }

    /// The bound on the components of the first form, or of the one with this hash, if their number is shown to be prime to
    /// a degree. An extension of that degree then joins that form to no other (docs/closure.md has the proof).
    pub fn prime_to(&self, degree: usize, other: CanonicalHash) -> Option<u32> {
        let (is_exact, pair) = (self.is_complete(), [self.0.first(), self.find(other)]);
        pair.into_iter().flatten().filter_map(|form| form.components).find(|&bound| {
            let may_divide =
                |factor: u32| if is_exact { bound.is_multiple_of(factor) } else { factor <= bound };
            !(2..=degree).any(|factor| degree.is_multiple_of(factor) && may_divide(factor as u32))
        })
    }

    pub fn find(&self, hash: CanonicalHash) -> Option<&Form> {
        self.0.iter().find(|form| form.form.hash() == hash)
    }

    fn add(
        &mut self,
        algebra: SimpleLieAlgebra,
        form: CanonicalForm,
        to_first: Option<Vectors>,
        budget: &Budget,
    ) -> Result<(), Unfinished> {
        let Components { bound, others, galois } = Components::new(&algebra, &form, budget)?;
        self.0.push(Form { algebra, form, components: bound, to_first, others, galois });
        Ok(())
    }

    /// Adds a form, unless it is listed already.
    pub fn offer(
        &mut self,
        algebra: SimpleLieAlgebra,
        to_first: Option<Vectors>,
        budget: &Budget,
    ) -> Result<(), Unfinished> {
        let form = CanonicalForm::new(&algebra, budget)?;
        match self.find(form.hash()) {
            Some(_) => Ok(()),
            None => self.add(algebra, form, to_first, budget),
        }
    }

    /// Twists one form by an element of each of its components that has a point.
    fn twist(&mut self, index: usize, budget: &Budget) -> Result<(), Unfinished> {
        for map in std::mem::take(&mut self.0[index].others) {
            let Form { algebra, form, to_first, .. } = &self.0[index];
            let (table, degree) = (form.table().constants(), algebra.centroid_degree());
            let (twisted, to_first) = if degree == 1 {
                let back = untwisting(map.rows()).map(|back| then(&back, &over_gf2(form.basis())));
                let to_first =
                    back.flatten().zip(to_first.as_ref()).and_then(|(back, on)| then(&back, on));
                (twist(table, map.rows()), to_first)
            } else {
                let centroid =
                    Subfield::of_restriction(Field::standard(degree), table.dim() / degree);
                (centroid.twist(table, map.rows()), None)
            };
            if let Some(twisted) = twisted.filter(|_| !self.is_complete()) {
                let twisted = SimpleLieAlgebra::new(&lie(&twisted)).expect("a twist is simple");
                self.offer(twisted, to_first, budget)?;
            }
        }
        Ok(())
    }

    /// A component with no point over GF(2) may have one over GF(4). The twist of the Weil restriction by that and
    /// Frobenius is two copies of a form.
    fn twist_over_gf4(&mut self, budget: &Budget) -> Result<(), Unfinished> {
        let first = &self.0[0].algebra;
        if first.centroid_degree() > 1 || 2 * first.dim() > MAX_DIM {
            return Ok(());
        }
        let (dim, table) = (first.dim(), weil_restriction(first.table().constants(), 2));
        let extended =
            SimpleLieAlgebra::new(&lie(&table)).expect("the algebra is absolutely simple");
        let group: Vec<Vec<Vector>> = CanonicalForm::new(&extended, budget)?
            .automorphisms()
            .iter()
            .map(Matrix::to_map)
            .collect();
        let root = Subfield::<Vector>::of_restriction(Field::standard(2), dim).root();
        let (mut random, mut element) = (Random::new(0), linear::identity(2 * dim));
        let draw = |_| {
            element = random_product(std::mem::take(&mut element), &group, &mut random);
            of_small_order(&element, &mut random)
        };
        let is_semilinear =
            |map: &Vec<Vector>| linear::compose(map, &root) != linear::compose(&root, map);
        for map in (0..8 * SEMILINEAR_TWISTS)
            .filter_map(draw)
            .filter(is_semilinear)
            .take(SEMILINEAR_TWISTS)
        {
            if let Some(twisted) = twist(&table, &map).filter(|_| !self.is_complete()) {
                self.offer(lie(&twisted).simple_factors().swap_remove(0), None, budget)?;
            }
        }
        Ok(())
    }
}

fn lie(constants: &Constants<Vector>) -> LieAlgebra {
    LieAlgebra::new(Table::from_constants(constants)).expect("a twist is a Lie algebra")
}

pub(super) fn over_gf2(map: &Matrix) -> Vectors {
    Vectors::from_planes(vec![map.to_map()])
}

/// One map and then another, over the least field that holds both, unless that is too large.
pub(super) fn then(first: &Vectors, second: &Vectors) -> Option<Vectors> {
    let degree = common_degree(first.degree(), second.degree())?;
    Some(first.extended(degree).times(&second.extended(degree)))
}

/// The least common multiple, if it has a Conway polynomial.
pub(crate) fn common_degree(first: usize, second: usize) -> Option<usize> {
    (first..=conway::MAX_DEGREE).step_by(first).find(|degree| degree.is_multiple_of(second))
}

/// The isomorphism from the [`twist`] by s back to the algebra: x goes to the sum of s^i(x) t_i.
fn untwisting(automorphism: &[Vector]) -> Option<Vectors> {
    let powers = powers(automorphism).filter(|powers| powers.len() <= MAX_UNTWISTING_DEGREE)?;
    let (standard, mut map) =
        (Field::standard(powers.len()), Vectors::zero(powers.len(), automorphism.len()));
    let (field, root) = (map.field(), map.field().root_of(standard));
    for (power, element) in powers.iter().zip(normal_basis(standard).0) {
        let scalar =
            element.ones().fold(0, |sum, exponent| sum ^ field.power(root, exponent as u128));
        map.add_multiple(0, scalar, power);
    }
    Some(map)
}

/// Going from one polynomial of a field to another costs as much as listing the field.
const MAX_UNTWISTING_DEGREE: usize = 16;
