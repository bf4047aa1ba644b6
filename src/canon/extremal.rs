//! Extremal elements: where to begin when no subspace is characteristic.
//!
//! Call x extremal when `(ad x)^2 = 0` and, for a non-zero linear form g_x over the centroid,
//!
//! ```text
//! [x,[y,[x,z]]] = g_x([y,z]) x + g_x(z) [x,y] + g_x(y) [x,z].
//! ```
//!
//! Then `exp x : y -> y + [x,y] + g_x(y) x` is an automorphism. In a simple algebra
//! g_x(y) = g_y(x), and when that is 1, `exp(x) y = exp(y) x`. If the extremal elements
//! span L, it follows that Aut L is transitive on their lines (docs/algorithms.md has
//! the proof). Any one line then gives the canonical form, however it was found, and the
//! lines, of which there can be 2^30, need only be counted.

use super::leaf::Leaf;
use super::scalars::Scalars;
use crate::algebra::Constants;
use crate::gf2::linear::{self, Solver};
use crate::gf2::{Bits, Random, Subspace};
use crate::quadrics::squaring::{nilpotent_root, squaring};
use crate::{Budget, Unfinished};

/// How many random elements are tried before the search is exhaustive.
const PATIENCE: usize = 100_000;

/// An extremal element.
pub(super) struct Extremal<V: Bits> {
    element: V,
    /// ad x.
    action: Vec<V>,
    /// g_x, with its values in the first block.
    form: Vec<u64>,
}

impl<V: Bits> Extremal<V> {
    /// Tests an element whose square is zero. One whose `ad` has rank below 3 over the centroid
    /// leaves g_x undetermined, and is not counted.
    pub fn test(algebra: &Constants<V>, scalars: &Scalars<V>, element: V) -> Option<Self> {
        let (dim, degree) = (algebra.dim(), scalars.degree());
        let action = algebra.adjoint(element);
        let mut span: Subspace<V> = scalars.multiples(element).collect();
        let mut outside = || {
            let z = (0..dim).find(|&z| !span.contains(action[z]))?;
            span.extend(scalars.multiples(action[z]));
            Some(z)
        };
        let probes = [outside()?, outside()?];

        // g_x(y) is the coefficient of [x,z], for a z that makes it unique.
        let mut form = Vec::with_capacity(dim);
        for y in (0..dim).step_by(degree) {
            let (z, solver) = probes.iter().find_map(|&z| {
                let mut solver = Solver::<V, u64>::new(dim);
                for vector in scalars.multiples(element).chain(scalars.multiples(action[y])) {
                    solver.insert(vector, 0);
                }
                let mut multiples = scalars.multiples(action[z]).enumerate();
                multiples
                    .all(|(power, vector)| solver.insert(vector, 1 << power).is_none())
                    .then_some((z, solver))
            })?;
            let value =
                solver.solve(linear::apply(&action, linear::apply(algebra.row(y), action[z])))?;
            form.extend(scalars.multiples(V::from_word(value)).map(|multiple| multiple.word(0)));
        }

        let holds = |y: usize| {
            let left = linear::compose(&linear::compose(&action, algebra.row(y)), &action);
            (0..dim).step_by(degree).all(|z| {
                let along_x = scalars.scale(element, linear::apply(&form, algebra.get(y, z)));
                left[z]
                    == along_x
                        ^ scalars.scale(action[y], form[z])
                        ^ scalars.scale(action[z], form[y])
            })
        };
        (form.iter().any(|&value| value != 0) && (0..dim).step_by(degree).all(holds))
            .then_some(Self { element, action, form })
    }

    fn exponential(&self, scalars: &Scalars<V>) -> Vec<V> {
        (0..self.action.len())
            .map(|y| V::unit(y) ^ self.action[y] ^ scalars.scale(self.element, self.form[y]))
            .collect()
    }
}

/// Seeks an extremal element of a restricted algebra among the nilpotent parts of random
/// elements. In the classical algebras a fair share of those are long root elements.
pub(super) fn sample<V: Bits>(
    algebra: &Constants<V>,
    scalars: &Scalars<V>,
    budget: &Budget,
) -> Result<Option<V>, Unfinished> {
    let (squaring, mut random) = (squaring(algebra), Random::new(0));
    for _ in 0..PATIENCE {
        budget.check()?;
        let root = nilpotent_root(random.vector(algebra.dim()), |x| squaring.value(x));
        if root.is_some_and(|root| Extremal::test(algebra, scalars, root).is_some()) {
            return Ok(root);
        }
    }
    Ok(None)
}

/// All the extremal elements of an algebra, in the coordinates of a leaf.
pub(super) struct Census<V: Bits> {
    pub lines: u128,
    pub span: Subspace<V>,
    /// With the leaf's unitriangular group, these take the line of the first basis vector x
    /// to that of every extremal y with g_y(x) not zero.
    pub automorphisms: Vec<Vec<V>>,
}

impl<V: Bits> Census<V> {
    /// Tests one element of each unitriangular orbit of 2-nilpotent elements.
    pub fn take(leaf: &Leaf<V>, scalars: &Scalars<V>, budget: &Budget) -> Result<Self, Unfinished> {
        let (mut elements, mut pending, mut automorphisms) = (0, Vec::new(), Vec::new());
        squaring(&leaf.table).for_each_orbit(&leaf.sequence(), budget, |orbit| {
            if let Some(extremal) = Extremal::test(&leaf.table, scalars, orbit.point) {
                elements += 1 << orbit.log_size;
                pending.push(orbit.point);
                if extremal.form[0] == 1 {
                    automorphisms.push(extremal.exponential(scalars));
                }
            }
            Ok(true)
        })?;
        let mut span = Subspace::zero();
        while let Some(vector) = pending.pop() {
            if span.insert(vector) {
                pending.extend(leaf.unipotent.iter().map(|element| element.shift(vector)));
            }
        }
        Ok(Self { lines: elements / u128::from(scalars.units()), span, automorphisms })
    }
}
