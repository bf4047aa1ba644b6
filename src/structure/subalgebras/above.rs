//! The subalgebras of one codimension d, as kernels of spaces W of linear forms.
//!
//! For f in W, the alternating form `B_f(x,y) = f([x,y])` vanishes on the subalgebra. Let V be the part of W that is known,
//! of dimension k. On the kernel of V, each B_f has a rank 2r of at most 2(d - k), and W/V meets its image in dimension r. So
//! it meets any r + 1 dimensions of that image, and those are the branches. The highest are taken, whose ranks tend to be large.
//! If every r is 0, the kernel is a subalgebra.
//!
//! The first form is the least among the conjugates of those in W, so it has the least pivot in W. Its coordinates are fixed
//! from the top, while a [bound](Unknown) on the rank of B_f allows. That is sharp in a filtered algebra. In the others,
//! centralisers are small: the radical of B_f meets any fixed subspace of dimension 2d + 1, and a *probe* v there confines f to
//! the few forms that kill `[v,L]`. So 2^(2d+1) linear systems give every first form, whatever the dimension of L.
//!
//! The basis is reversed here, so that the group is unitriangular on the forms.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::cells::{Group, Walk};
use super::symmetry::{TRIES, echelon, has_conjugate_below, least};
use super::worker::Worker;
use crate::Unfinished;
use crate::canon::rank::Unknown;
use crate::canon::scalars::Scalars;
use crate::gf2::{Bits, Random, Subspace, linear};
use crate::group::Unipotent;
use crate::structure::graded::Product;

/// The most spaces that are remembered for one first form.
const MAX_SEEN: usize = 1 << 21;
/// Probes are of use if the first so many leave no more than so many forms each, on average.
const SAMPLE: u64 = 64;

struct Descent<'a, 'b> {
    worker: &'a mut Worker<'b>,
    algebra: Product,
    /// Row k is B_f for coordinate k.
    planes: Product,
    /// The entries of B_f that are not known, by the number of open coordinates.
    unknown: Rc<[Unknown<u64>]>,
    codim: usize,
    /// The unitriangular automorphisms and some others, on the forms.
    automorphisms: (Group, Vec<Vec<u64>>),
    /// The first form, its stabiliser, and the least conjugates of the spaces that have been met above it.
    first: u64,
    group: Group,
    seen: FxHashSet<Vec<u64>>,
}

impl Worker<'_> {
    /// One of so many parts of the search.
    pub(super) fn kernels(&mut self, codim: usize, part: [u64; 2]) -> Result<(), Unfinished> {
        let dim = self.algebra.dim();
        let reversal: Vec<u64> = (0..dim).rev().map(u64::unit).collect();
        let dual = |member: &Rc<Unipotent<u64>>| {
            let shifts: Vec<u64> = (0..dim)
                .rev()
                .map(|index| linear::apply(&reversal, member.shift_of(index)))
                .collect();
            Rc::new(Unipotent::from_shifts(linear::transpose(&shifts, dim)))
        };
        let (group, algebra): (Group, _) =
            (self.group.iter().map(dual).collect(), self.algebra.transformed(&reversal, &reversal));
        let columns: Vec<Vec<u64>> =
            (0..dim).map(|x| linear::transpose(algebra.row(x), dim)).collect();
        let planes = Product::from_fn(dim, |k, x| columns[x][k]);
        let dual = |map: &Vec<u64>| {
            linear::transpose(&linear::compose(&linear::compose(&reversal, map), &reversal), dim)
        };
        let others = self.symmetry.others.iter().take(TRIES).map(dual).collect();
        let unknown = Unknown::all((&planes, &Scalars::new(1, dim)), &[], 0, dim).into();
        let mut descent = Descent {
            worker: self,
            algebra,
            planes,
            unknown,
            codim,
            automorphisms: (group.clone(), others),
            first: 0,
            group: Vec::new(),
            seen: Default::default(),
        };
        descent.next_forms(
            &Subspace::zero(),
            (&group, part),
            &mut |descent, form, stabiliser| {
                (descent.first, descent.group, descent.seen) =
                    (form, stabiliser.to_vec(), Default::default());
                descent.search(&Subspace::from_iter([form]), form)
            },
        )?;
        // A walk that is out of time only turns back.
        self.budget.check_time()
    }
}

/// Takes a form, and its stabiliser.
type Visit<'v, 'a, 'b> =
    dyn FnMut(&mut Descent<'a, 'b>, u64, &[Rc<Unipotent<u64>>]) -> Result<(), Unfinished> + 'v;

impl<'a, 'b> Descent<'a, 'b> {
    /// For a space whose kernel is a subalgebra: some forms modulo it. That of least pivot in W/V is among them, if it is
    /// least in its orbit. The number of parts is a power of 2.
    fn next_forms(
        &mut self,
        known: &Subspace<u64>,
        (group, [part, parts]): (&[Rc<Unipotent<u64>>], [u64; 2]),
        visit: &mut Visit<'_, 'a, 'b>,
    ) -> Result<(), Unfinished> {
        let (dim, left) = (self.algebra.dim(), self.codim - known.dim());
        let (kernel, free): (Vec<u64>, Vec<u64>) =
            (known.annihilator(dim).collect(), known.complement(dim).collect());
        let domain = &free[..=free.len() - left];
        let (planes, unknown, budget) =
            (self.planes.clone(), Rc::clone(&self.unknown), self.worker.budget);
        let may_suit = |form: u64, open: usize| {
            known.dim() > 0
                || unknown[open].rank(&planes.adjoint(form), 2 * left) <= 2 * left
                    && budget.check_time().is_ok()
        };
        let walk = Walk { may_suit: &may_suit, ..Walk::modulo(known) };
        let probes = linear::compose(&Random::new(0).basis::<u64>(kernel.len()), &kernel);
        let (probes, algebra) = (&probes[..probes.len().min(2 * left + 1)], self.algebra.clone());
        let solutions = |probe: u64| {
            let brackets = linear::compose(&kernel, &algebra.adjoint(linear::apply(probes, probe)));
            linear::compose(
                &linear::kernel(&linear::compose(domain, &linear::transpose(&brackets, dim))),
                domain,
            )
        };
        let left_over = || {
            (1..SAMPLE.min(1 << probes.len()))
                .map(|probe| 1u128 << solutions(probe).len())
                .sum::<u128>()
        };
        if domain.len() <= 2 * left + 3 + group.len().min(6)
            || left_over() > u128::from(SAMPLE * SAMPLE)
        {
            return (0..domain.len()).try_for_each(|top| {
                let (open, fixed) =
                    domain[..top].split_at(top.saturating_sub(parts.ilog2() as usize));
                let choice = (part + 37 * top as u64) % parts;
                if choice >> fixed.len() != 0 {
                    return Ok(());
                }
                walk.visit(
                    (domain[top] ^ linear::apply(fixed, choice), open),
                    group,
                    &mut |form, group| visit(self, form, group),
                )
            });
        }
        let values = linear::transpose(&kernel, dim);
        for probe in (1 + part..1 << probes.len()).step_by(parts as usize) {
            self.worker.tick()?;
            let solutions = solutions(probe);
            for top in 0..solutions.len() {
                walk.visit((solutions[top], &solutions[..top]), group, &mut |form, group| {
                    // The first probe in the radical of a form is the one that gives it.
                    let earlier = linear::compose(
                        &probes[..probe.ilog2() as usize],
                        &self.planes.adjoint(form),
                    );
                    let is_first =
                        linear::rank(&linear::compose(&earlier, &values)) == earlier.len();
                    if is_first { visit(self, form, group) } else { self.worker.tick() }
                })?;
            }
        }
        Ok(())
    }

    /// A basis of the fewest branches; empty if the kernel is a subalgebra; `None` if there is no W.
    /// The space is spanned by its last form and some that have passed.
    fn branches(&self, known: &Subspace<u64>, last: u64) -> Option<Vec<u64>> {
        let (dim, most) = (self.algebra.dim(), 2 * (self.codim - known.dim()));
        let (basis, mut best) = (known.basis().collect::<Vec<u64>>(), Vec::new());
        let sums = (1..1u64 << basis.len()).map(|sum| linear::apply(&basis, sum));
        for form in [last].into_iter().chain(sums.filter(|&form| form != last)) {
            let (matrix, mut image) = (self.planes.adjoint(form), known.clone());
            for x in known.annihilator(dim) {
                if image.insert(linear::apply(&matrix, x)) && image.dim() > known.dim() + most {
                    return None;
                }
            }
            // W has no form of a lower pivot than the first, and so leaves out half of the image.
            let half = (image.dim() - known.dim()) / 2;
            if (image.pivots() & u64::below(self.first.ilog2() as usize)).weight() > half {
                return None;
            } else if half > 0 && (best.is_empty() || half + 1 < best.len()) {
                best = image
                    .basis()
                    .filter(|form| !known.pivots().get(form.ilog2() as usize))
                    .skip(half - 1)
                    .collect();
            }
        }
        Some(best)
    }

    fn search(&mut self, known: &Subspace<u64>, last: u64) -> Result<(), Unfinished> {
        self.worker.tick()?;
        let Some(branches) = self.branches(known, last) else { return Ok(()) };
        let (group, others) = &self.automorphisms;
        let lowest: Vec<u64> = known.basis().take(4).collect();
        let forms = (1..1u64 << lowest.len()).map(|sum| linear::apply(&lowest, sum));
        // A first form with many branches is worth more tries, by products of two automorphisms.
        let is_dear = known.dim() == 1 && others.len() == TRIES;
        let further = others.iter().take(usize::from(is_dear) << branches.len() >> 3);
        let further = further.map(|map| linear::apply(map, last));
        if !others.is_empty()
            && forms.chain(further).any(|form| has_conjugate_below(group, others, form, self.first))
        {
            return Ok(());
        } else if self.seen.len() > MAX_SEEN {
            self.seen.clear();
        }
        if !self.seen.insert(least(&self.group, known.basis()).0) {
            return Ok(());
        }
        let extend = |descent: &mut Self, form: u64| {
            let mut larger = known.clone();
            larger.insert(form);
            if larger.pivots().bottom() == descent.first.top() {
                descent.search(&larger, form)
            } else {
                Ok(())
            }
        };
        if !branches.is_empty() {
            (1..1 << branches.len())
                .try_for_each(|sum: u64| extend(self, linear::apply(&branches, sum)))
        } else if known.dim() == self.codim {
            let shift = u64::WIDTH - self.algebra.dim();
            let subalgebra =
                echelon(known.annihilator(self.algebra.dim()).map(|x| x.reverse_bits() >> shift));
            match self.worker.wanted.all {
                true => self.worker.keep(&subalgebra),
                false => self.worker.keep_if_maximal(&subalgebra),
            }
        } else if self.worker.wanted.all {
            self.next_forms(known, (&[], [0, 1]), &mut |descent, form, _| extend(descent, form))
        } else {
            Ok(())
        }
    }
}
