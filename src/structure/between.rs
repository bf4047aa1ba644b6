//! The graded algebras between a graded simple algebra G and Der G that can come from a Weisfeiler filtration.
//!
//! In such an algebra the part of degree -1 is irreducible under that of degree 0, and generates all that is negative.
//! So it has the negative part of G, and is G plus a graded subalgebra of the outer derivations of degree at least 0.
//! Those are listed from below, by generators of ascending degree: each minimal step is tried once for each orbit of the
//! automorphisms. A degree is left only if what is below it allows a perfect deformation, which nothing above can mend.

use std::collections::BTreeSet;

use super::graded::{Graded, Product};
use super::weights::{extreme, lattice};
use crate::algebra::derivations::Coboundaries;
use crate::algebra::module::Module;
use crate::algebra::words::WordBasis;
use crate::algebra::{Constants, spin};
use crate::canon::filtered::FilteredForm;
use crate::gf2::linear::{self, Solver};
use crate::gf2::{Bits, Eliminator, Subspace};
use crate::group::orbit;
use crate::{Budget, Unfinished};

/// No more than 2 to this power outer derivations of one degree are listed.
const MAX_LOG_STEPS: usize = 20;

/// G, with its outer derivations of degree at least 0.
struct Ambient<'a> {
    core: &'a Graded,
    /// A homogeneous basis modulo the inner ones, each with its degree.
    outer: Vec<(i64, Vec<u64>)>,
    /// Rows `[ a derivation | an element of G | a set of outer ones ]`.
    coordinates: Eliminator<u64>,
    /// The bracket on G, followed by `outer`.
    whole: Constants<u128>,
}

fn derivations(algebra: &Product) -> Vec<Vec<u64>> {
    Coboundaries::new(&WordBasis::new(algebra)).derivations()
}

/// Whether the part of degree -1 generates what is negative, and is irreducible under some maps of degree 0.
fn is_primitive(graded: &Graded, maps: &[Vec<u64>]) -> bool {
    let first: Vec<u64> = graded.part(-1).ones().map(u64::unit).collect();
    let negative = graded.degrees.iter().filter(|&&degree| degree < 0).count();
    !first.is_empty()
        && graded.algebra.generated_subalgebra(&first).dim() == negative
        && Module::section(maps, &[], &first).composition_series().len() == 1
}

/// The gradings of a simple algebra that have its basis homogeneous, and that Der G could have from a Weisfeiler filtration.
pub(crate) fn gradings(algebra: &Product) -> Vec<Graded> {
    let derivations = derivations(algebra);
    let entries = |from: usize| {
        derivations.iter().fold(0, |all, map| all | map[from]).ones().map(move |to| (from, to))
    };
    let maps: Vec<_> = (0..algebra.dim()).flat_map(entries).collect();
    let suits = |degrees: &Vec<i64>| {
        let part = |degree| u64::from_ones((0..degrees.len()).filter(|&i| degrees[i] == degree));
        let first: Vec<u64> = part(-1).ones().map(u64::unit).collect();
        let leading = |map: &Vec<u64>| map.iter().map(|image| image & part(-1)).collect();
        let maps: Vec<Vec<u64>> = derivations.iter().map(leading).collect();
        !first.is_empty()
            && Module::section(&maps, &[], &first).pruned().composition_series().len() == 1
    };
    let candidates = extreme(lattice(algebra, 1), &maps).into_iter().filter(suits);
    candidates.map(|degrees| Graded::new(algebra, &degrees)).collect()
}

impl<'a> Ambient<'a> {
    fn new(core: &'a Graded) -> Result<Self, Unfinished> {
        let (dim, mut coordinates) = (core.dim(), Eliminator::new(core.dim()));
        for index in 0..dim {
            coordinates.insert([core.algebra.row(index), &[1 << index, 0]].concat());
        }
        let (derivations, mut outer) = (derivations(&core.algebra), Vec::new());
        for degree in 0..=core.degrees[0] - core.degrees[dim - 1] {
            for map in derivations.iter().map(|map| core.homogeneous(map, degree)) {
                if outer.len() == 64 {
                    return Err(too_many());
                }
                let row = [&map[..], &[0, 1 << outer.len()]].concat();
                outer.extend(coordinates.insert(row).is_none().then_some((degree, map)));
            }
        }
        let mut ambient = Self { core, outer, coordinates, whole: Constants::abelian(0) };
        let bracket = |i: usize, j: usize| match (i.checked_sub(dim), j.checked_sub(dim)) {
            (_, None) => core.algebra.get(i, j).into(),
            (None, Some(b)) => ambient.outer[b].1[i].into(),
            (Some(a), Some(b)) => {
                let (a, b) = (&ambient.outer[a].1, &ambient.outer[b].1);
                let mut commutator = linear::compose(a, b);
                linear::add_product(b, a, &mut commutator);
                ambient.element(commutator)
            }
        };
        ambient.whole = Constants::alternating(dim + ambient.outer.len(), bracket);
        Ok(ambient)
    }

    fn element(&self, mut derivation: Vec<u64>) -> u128 {
        derivation.extend([0, 0]);
        let sum = self.coordinates.solve(derivation).expect("it is a derivation");
        u128::from(sum[0]) | u128::from(sum[1]) << self.core.dim()
    }

    /// G plus a graded subalgebra of the outer derivations, and its basis.
    fn algebra(&self, outer: &Subspace<u64>) -> (Graded, Vec<u128>) {
        let inner = self.core.degrees.iter().copied().zip((0..).map(u128::unit));
        let lifted = |x: u64| (self.outer[x.ilog2() as usize].0, u128::from(x) << self.core.dim());
        let (degrees, basis): (Vec<i64>, Vec<u128>) =
            inner.chain(outer.basis().map(lifted)).unzip();
        let solver = Solver::for_basis(&basis);
        let coordinate = |index: usize| solver.reduce(u128::unit(index)).1 as u64;
        let coordinates: Vec<u64> = (0..self.whole.dim()).map(coordinate).collect();
        let graded = Graded::new(&self.whole.transformed(&basis, &coordinates), &degrees);
        let basis = linear::compose(&graded.basis, &basis);
        (graded, basis)
    }

    /// The action on the outer derivations of a graded automorphism of the algebra with this basis.
    fn induced(&self, basis: &[u128], automorphism: &[u64]) -> Vec<u64> {
        let dim = self.core.dim();
        let solver = Solver::for_basis(basis);
        let inside = (0..dim).filter_map(|index| solver.solve(u128::unit(index)));
        let map: Vec<u64> =
            inside.map(|x| linear::apply(basis, linear::apply(automorphism, x)) as u64).collect();
        let inverse = linear::invert(&map).expect("G is characteristic");
        let conjugate = |(_, derivation): &(i64, Vec<u64>)| {
            (self.element(linear::compose(&linear::compose(&inverse, derivation), &map)) >> dim)
                as u64
        };
        self.outer.iter().map(conjugate).collect()
    }

    /// The least subalgebras that enlarge one in this degree, with at least one of each orbit of some maps that keep it.
    fn steps(
        &self,
        below: &Subspace<u64>,
        degree: i64,
        maps: &[Vec<u64>],
    ) -> Result<Vec<Subspace<u64>>, Unfinished> {
        let dim = self.core.dim();
        let bracket = |x: u64, y: u64| {
            (self.whole.bracket(u128::from(x) << dim, u128::from(y) << dim) >> dim) as u64
        };
        let has_degree = |x: &u64| self.outer[x.ilog2() as usize].0 == degree;
        let part: Vec<u64> = below.complement(self.outer.len()).filter(has_degree).collect();
        if part.len() > MAX_LOG_STEPS {
            return Err(too_many());
        }
        let solver = Solver::for_basis(&part);
        let point = |x: u64| solver.solve(below.reduce(x)).expect("it has this degree");
        let on_part = |map: &Vec<u64>| linear::compose(&part, map).into_iter().map(point).collect();
        let maps: Vec<Vec<u64>> = maps.iter().map(on_part).collect();
        let (mut steps, mut dims) = (Vec::new(), vec![0; 1 << part.len()]);
        for orbit in
            orbit::list(part.len(), 1..1 << part.len(), &maps, |map, x| linear::apply(map, x))
        {
            let seed = linear::apply(&part, orbit[0]);
            let images = |x| below.basis().chain([seed]).map(|y| bracket(x, y)).collect();
            let mut step = spin(self.outer.len(), seed, images);
            step.extend(below.basis());
            orbit.iter().for_each(|&x| dims[x as usize] = step.dim());
            steps.extend((step.dim() + dim <= 64).then_some(step));
        }
        steps.retain(|step| {
            step.basis()
                .filter(has_degree)
                .all(|x| [0, step.dim()].contains(&dims[point(x) as usize]))
        });
        Ok(steps)
    }
}

fn too_many() -> Unfinished {
    Unfinished::Intractable("there are too many outer derivations".into())
}

/// Adds to `found` those of dimension at most 64, up to isomorphism, but for some that have no perfect deformation.
pub(crate) fn between(
    core: &Graded,
    found: &mut Vec<Graded>,
    budget: &Budget,
) -> Result<(), Unfinished> {
    let ambient = Ambient::new(core)?;
    let inner = |graded: &Graded| {
        graded.part(0).ones().map(|index| graded.algebra.row(index).to_vec()).collect()
    };
    let mut maps: Vec<Vec<u64>> = inner(core);
    maps.extend(
        ambient.outer.iter().filter(|(degree, _)| *degree == 0).map(|(_, map)| map.clone()),
    );
    if !is_primitive(core, &maps) {
        return Ok(());
    }
    let degrees: BTreeSet<i64> = ambient.outer.iter().map(|(degree, _)| *degree).collect();
    // By the degree of the last step, so that each class is first met with the least.
    let mut pending: BTreeSet<(i64, usize, Vec<u64>)> = [(0, 0, Vec::new())].into();
    let mut digests = BTreeSet::new();
    while let Some((least, _, outer)) = pending.pop_first() {
        let outer: Subspace<u64> = outer.into_iter().collect();
        let (graded, basis) = ambient.algebra(&outer);
        let last = if is_primitive(&graded, &inner(&graded)) {
            graded.lasting_character()
        } else {
            Some(0)
        };
        let has_room = |&degree: &i64| graded.dim() < 64 && last.is_none_or(|last| degree <= last);
        let open: Vec<i64> = degrees.range(least..).copied().take_while(has_room).collect();
        if last.is_some() && open.is_empty() {
            continue;
        }
        let form = FilteredForm::new(&graded.algebra, &graded.terms(), budget)?;
        if !digests.insert(form.digest) {
            continue;
        }
        let leading: BTreeSet<_> =
            form.automorphisms.iter().map(|map| graded.homogeneous(map, 0)).collect();
        let maps: Vec<Vec<u64>> = leading.iter().map(|map| ambient.induced(&basis, map)).collect();
        for degree in open {
            let steps = ambient.steps(&outer, degree, &maps)?;
            pending.extend(steps.iter().map(|step| (degree, step.dim(), step.basis().collect())));
        }
        found.extend(last.is_none().then_some(graded));
    }
    Ok(())
}
