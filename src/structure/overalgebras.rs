//! The maximal subalgebras above a subalgebra, up to the unitriangular automorphisms.
//!
//! A subalgebra above S holds a minimal S-submodule of L/S, and so the subalgebra that this generates with S. Hence all
//! are reached by such steps, and S is maximal exactly when every step gives L. Conjugate subalgebras lie in conjugate
//! maximal ones, so each is replaced by its least conjugate. The automorphism is kept, and takes the answer back.
//!
//! One maximal subalgebra M can hold very many above S. Any other maximal one meets a given coset of M in some minimal
//! S-submodule of L/M, so it is enough to step by the vectors of those cosets. That leaves M at once, but costs as
//! many steps as M/S has vectors, and is done only after the small steps have cost as much.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use crate::algebra::meataxe::Action;
use crate::algebra::module::Module;
use crate::algebra::{Constants, spin};
use crate::canon::Triangular;
use crate::gf2::{Bits, Subspace, linear};
use crate::group::Unipotent;
use crate::{Budget, Unfinished};

/// The most that the list of subalgebras may take.
const MAX_BYTES: usize = 256 << 20;
/// The largest codimension in which cosets are listed.
const MAX_COSET_DIM: usize = 20;
/// The small steps from one subalgebra cost about as much as this many vectors of a coset.
const VECTORS_IN_A_STEP: usize = 256;

/// A maximal subalgebra, and a basis modulo it of each minimal submodule above it.
pub(super) type Maximal<V> = (Vec<V>, Vec<Vec<V>>);

/// A search among the subalgebras that are subspaces over some scalars. Each is searched from as its echelon basis.
pub(super) struct Climb<'a, V: Bits> {
    pub form: &'a Triangular<V>,
    pub scalars: &'a [Vec<V>],
    pub budget: &'a Budget,
}

impl<V: Bits> Climb<'_, V> {
    /// Maximal subalgebras above a proper one: at least one of each class that has any.
    pub fn maximal_above(&self, start: &[V]) -> Result<Vec<Maximal<V>>, Unfinished> {
        let codim = self.form.algebra.dim() - start.len();
        if codim > MAX_COSET_DIM {
            return self.search(start, false, usize::MAX);
        }
        match self.search(start, false, 16 + (1 << codim) / VECTORS_IN_A_STEP) {
            Err(Unfinished::Intractable(_)) => self.search(start, true, usize::MAX),
            result => result,
        }
    }

    /// Gives up after meeting more than `most` subalgebras.
    pub fn search(
        &self,
        start: &[V],
        by_cosets: bool,
        most: usize,
    ) -> Result<Vec<Maximal<V>>, Unfinished> {
        let most = most.min(MAX_BYTES / 3 / size_of::<V>() / self.form.algebra.dim());
        let (mut seen, mut found) = (FxHashSet::default(), Vec::new());
        let mut pending = vec![(start.to_vec(), linear::identity(self.form.algebra.dim()))];
        while let Some((subalgebra, map)) = pending.pop() {
            let steps = self.minimal_submodules(&subalgebra, &subalgebra)?;
            let mut above = self.proper(&subalgebra, &steps)?;
            if above.is_empty() {
                let back = linear::invert(&map).expect("it is an automorphism");
                let steps = steps.iter().map(|step| linear::compose(step, &back)).collect();
                found.push((linear::compose(&subalgebra, &back), steps));
                continue;
            } else if by_cosets && above.len() > 1 {
                let mut maximal = above.swap_remove(0);
                while let Some(larger) =
                    self.proper(&maximal, &self.minimal_submodules(&maximal, &maximal)?)?.pop()
                {
                    maximal = larger;
                }
                above = self.proper(&subalgebra, &self.ways_out(&subalgebra, &maximal)?)?;
                above.push(maximal);
            }
            let conjugates =
                above.into_iter().map(|it| least_conjugate(&self.form.group, it, map.clone()));
            pending.extend(
                conjugates.filter_map(|(least, map, _)| {
                    seen.insert(least.clone()).then_some((least, map))
                }),
            );
            if seen.len() > most {
                let cause = format!("there are more than {most} subalgebras on the way");
                return Err(Unfinished::Intractable(cause));
            }
        }
        Ok(found)
    }

    /// The proper subalgebras that one generates with each minimal submodule above it. It is maximal if there are none.
    pub fn steps(&self, subalgebra: &[V]) -> Result<Vec<Vec<V>>, Unfinished> {
        self.proper(subalgebra, &self.minimal_submodules(subalgebra, subalgebra)?)
    }

    /// L modulo a submodule, as a module for a subalgebra; and the vectors of L that are its basis.
    fn quotient(&self, subalgebra: &[V], submodule: &[V]) -> (Module<V>, Vec<V>) {
        let algebra = &self.form.algebra;
        let span: Subspace<V> = submodule.iter().copied().collect();
        let outside: Vec<V> = span.complement(algebra.dim()).collect();
        let maps =
            subalgebra.iter().map(|&x| algebra.adjoint(x)).chain(self.scalars.iter().cloned());
        (Module::section(&maps.collect::<Vec<_>>(), submodule, &outside).pruned(), outside)
    }

    fn minimal_submodules(&self, subalgebra: &[V], above: &[V]) -> Result<Vec<Vec<V>>, Unfinished> {
        let (module, outside) = self.quotient(subalgebra, above);
        Ok(module.minimal_submodules()?.iter().map(|it| linear::compose(it, &outside)).collect())
    }

    /// What a subalgebra generates with each of some submodules, unless that is L.
    fn proper(&self, subalgebra: &[V], steps: &[Vec<V>]) -> Result<Vec<Vec<V>>, Unfinished> {
        let (start, mut proper) = (Subspace::from_iter(subalgebra.iter().copied()), Vec::new());
        for step in steps {
            self.budget.check()?;
            let mut span = start.clone();
            ascend(&self.form.algebra, &mut span, step);
            proper.extend((span.dim() < self.form.algebra.dim()).then(|| span.basis().collect()));
        }
        Ok(proper)
    }

    /// Submodules above a subalgebra, such that any which is not in `maximal` holds one of them.
    fn ways_out(&self, subalgebra: &[V], maximal: &[V]) -> Result<Vec<Vec<V>>, Unfinished> {
        let (module, outside) = self.quotient(subalgebra, subalgebra);
        let span: Subspace<V> = subalgebra.iter().copied().collect();
        let class =
            |x: V| V::from_ones((0..outside.len()).filter(|&i| span.reduce(x).dot(outside[i])));
        let inside: Vec<V> =
            maximal.iter().map(|&x| class(x)).collect::<Subspace<V>>().basis().collect();
        let mut ways: Vec<(V, Vec<V>)> = Vec::new();
        for minimal in self.minimal_submodules(subalgebra, maximal)? {
            let first = class(minimal[0]);
            for sum in 0..1u64 << inside.len() {
                self.budget.check_time()?;
                let x = first ^ linear::apply(&inside, sum);
                let way = spin(outside.len(), x, |vector| module.images(vector));
                if !ways.iter().any(|&(generator, _)| way.contains(generator)) {
                    ways.push((x, way.basis().collect()));
                }
            }
        }
        Ok(ways.iter().map(|(_, way)| linear::compose(way, &outside)).collect())
    }
}

/// Extends a subalgebra to the one that it generates with a submodule above it. Returns a basis of what the words of
/// each length in that submodule add.
pub(super) fn ascend<V: Bits>(
    algebra: &Constants<V>,
    span: &mut Subspace<V>,
    step: &[V],
) -> Vec<Vec<V>> {
    let actions: Vec<Vec<V>> = step.iter().map(|&x| algebra.adjoint(x)).collect();
    let (mut layers, mut layer) = (Vec::new(), span.extend_by_many(step));
    while !layer.is_empty() {
        let products: Vec<V> =
            actions.iter().flat_map(|map| linear::compose(&layer, map)).collect();
        layers.push(std::mem::replace(&mut layer, span.extend_by_many(&products)));
    }
    layers
}

/// The echelon basis of the conjugate that is least, vector by vector. The group keeps the pivots of a subspace, and
/// the stabiliser of the span of its first vectors is unitriangular modulo them. `map` is followed by the same automorphism.
/// The stabiliser has order 2 to the power of the last number.
pub(super) fn least_conjugate<V: Bits>(
    group: &[Rc<Unipotent<V>>],
    mut basis: Vec<V>,
    mut map: Vec<V>,
) -> (Vec<V>, Vec<V>, usize) {
    let (mut group, mut settled) = (group.to_vec(), Subspace::zero());
    for index in 0..basis.len() {
        loop {
            let vector = settled.reduce(basis[index]);
            let shift = |member: &Unipotent<V>| settled.reduce(member.shift(vector));
            let shifts = group.iter().fold(V::ZERO, |union, member| union | shift(member));
            let Some(level) = shifts.top() else { break };
            let (mover, kernel) = Unipotent::kernel(&group, |member| shift(member).get(level))
                .expect("some member changes it");
            if vector.get(level) {
                basis[index..]
                    .iter_mut()
                    .chain(&mut map)
                    .for_each(|later| *later ^= mover.shift(*later));
            }
            group = kernel;
        }
        settled.insert(basis[index]);
    }
    (settled.basis().collect(), map, group.len())
}
