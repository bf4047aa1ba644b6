//! The maximal subalgebras, each from one of its most regular elements.
//!
//! The subspaces of the flag that Aut L keeps cut it into layers. Among the elements of a maximal subalgebra in the highest
//! layer that it meets, take one of the greatest *score*, which Aut L keeps, and then with the least conjugate. The
//! subalgebra is reached from it by [minimal steps](crate::structure::overalgebras), and no step has a better element. So
//! a branch ends if it reaches a higher layer, or if a few random elements show a better one.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::ops::Range;

use rustc_hash::FxHashSet;

use super::cells::Walk;
use super::symmetry::{Symmetry, has_conjugate_below, least};
use super::worker::Worker;
use crate::Unfinished;
use crate::gf2::{Bits, Random, Subspace, linear};
use crate::group::Unipotent;

/// How many random elements may show that a subalgebra is reached from elsewhere.
const SAMPLES: usize = 48;
/// The most subalgebras that are remembered above one element.
const MAX_SEEN: usize = 1 << 20;

/// The coordinates of each layer that a maximal subalgebra may end in. And the subalgebra that the lower ones generate.
pub(super) fn layers(symmetry: &Symmetry) -> (Vec<Range<usize>>, Vec<u64>) {
    let is_kept = |&end: &usize| {
        symmetry.others.iter().all(|map| map[..end].iter().all(|image| image >> end == 0))
    };
    let (algebra, dim) = (&symmetry.algebra, symmetry.algebra.dim());
    let mut ends: Vec<usize> = (0..dim).filter(is_kept).chain([dim]).collect();
    ends.drain(
        ..ends
            .iter()
            .rposition(|&end| !algebra.is_generated_by(&linear::identity(end)))
            .unwrap_or(0),
    );
    let lowest = algebra.generated_subalgebra(&linear::identity(ends[0]));
    (ends.windows(2).map(|pair| pair[0]..pair[1]).collect(), lowest.basis().collect())
}

impl Worker<'_> {
    /// Large if `ad x` has few eigenvectors over GF(2) and GF(4). It is compared term by term, and the first mostly decides.
    fn score(&self, x: u64) -> impl Iterator<Item = usize> {
        let plus_square = |map: &[u64]| {
            let mut sum = linear::compose(map, map);
            linear::add_assign(&mut sum, map);
            sum
        };
        let action = self.algebra.adjoint(x);
        let toral = plus_square(&action);
        (0..3).map(move |term| match term {
            0 => linear::rank(&toral),
            1 => linear::rank(&plus_square(&toral)),
            _ => linear::rank(&action),
        })
    }

    /// Starts from the vectors that have the pivot of some point, and its coordinates from `floor` on.
    pub(super) fn climb(&mut self, starts: &[u64], floor: usize) -> Result<(), Unfinished> {
        let (layers, _) = layers(self.symmetry);
        starts.iter().try_for_each(|&point| {
            let floor = floor.min(point.ilog2() as usize);
            let layer = layers
                .iter()
                .find(|layer| layer.contains(&(point.ilog2() as usize)))
                .expect("it has one");
            Walk::modulo(&Subspace::zero()).visit(
                (point, &linear::identity(floor)),
                &self.group.clone(),
                &mut |x, _| {
                    self.tick()?;
                    let is_start = self.symmetry.seems_least(&self.group, x);
                    if is_start { self.climb_from(layer, x) } else { Ok(()) }
                },
            )
        })
    }

    /// The proper subalgebras that one generates with one more vector, up to its stabiliser. Where the
    /// minimal steps are too many, that stabiliser is large.
    fn by_one_vector(&mut self, subalgebra: &[u64]) -> Result<BTreeSet<Vec<u64>>, Unfinished> {
        let (mut group, mut span, mut above) =
            (self.group.clone(), Subspace::zero(), BTreeSet::new());
        for &vector in subalgebra {
            group = Unipotent::keeping(group, vector, &span);
            span.insert(vector);
        }
        let (algebra, outside) =
            (self.algebra, Vec::from_iter(span.complement(self.algebra.dim())));
        for (count, &top) in outside.iter().enumerate() {
            Walk::modulo(&span).visit((top, &outside[..count]), &group, &mut |vector, _| {
                let larger = algebra.generated_subalgebra(&[subalgebra, &[vector]].concat());
                above.extend((larger.dim() < algebra.dim()).then(|| larger.basis().collect()));
                if above.len() > MAX_SEEN {
                    let cause =
                        format!("a subalgebra has more than {MAX_SEEN} others just above it");
                    return Err(Unfinished::Intractable(cause));
                }
                self.tick()
            })?;
        }
        Ok(above)
    }

    fn climb_from(&mut self, layer: &Range<usize>, x: u64) -> Result<(), Unfinished> {
        let few = &self.symmetry.others[..self.symmetry.others.len().min(4)];
        let (score, mut pending) = (Vec::from_iter(self.score(x)), vec![vec![x]]);
        let (mut seen, mut random) = (FxHashSet::default(), Random::new(x));
        while let Some(subalgebra) = pending.pop() {
            self.tick()?;
            let above = match self.steps(&subalgebra) {
                Err(Unfinished::Intractable(_)) => self.by_one_vector(&subalgebra)?,
                steps => BTreeSet::from_iter(steps?),
            };
            if above.is_empty() {
                self.keep(&subalgebra)?;
            }
            for larger in
                above.into_iter().filter(|basis| basis[basis.len() - 1].top() < Some(layer.end))
            {
                let samples = (0..SAMPLES.min(1 << larger.len().min(8)))
                    .map(|_| linear::apply(&larger, random.vector::<u64>(larger.len())));
                let is_better = |y: u64| match self.score(y).cmp(score.iter().copied()) {
                    Ordering::Equal => has_conjugate_below(&self.group, few, y, x),
                    order => order.is_gt(),
                };
                if !samples.filter(|y| y >> layer.start != 0).any(is_better)
                    && seen.insert(least(&self.group, larger.clone()).0)
                {
                    pending.push(larger);
                }
            }
            if seen.len() > MAX_SEEN {
                seen.clear();
            }
        }
        Ok(())
    }
}
