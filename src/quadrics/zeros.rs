//! The zeros of a quadratic map, up to a unitriangular group that permutes them.
//!
//! The search fixes coordinates from the top. Four things keep it small.
//!
//! - Equations that have become [linear](super::system) are solved at once. When few are left, Gauss sums count their zeros.
//! - If the stabiliser of the coordinates fixed so far changes the next one, it pairs off
//!   the zeros with that coordinate 0 and 1. One half is searched, at twice the weight.
//! - If it moves a coset that holds all the remaining zeros, there are none.
//! - A count drops the deepest directions if they occur only linearly, each with an equation.
//!   What the group does to a coordinate depends only on higher ones, so it never misses them.

use std::borrow::Cow;
use std::rc::Rc;

use num_bigint::BigUint;

use super::gauss_sums;
use super::quadric::Quadric;
use super::system::System;
use super::tally::Tally;
use crate::gf2::{Bits, linear, vectorised};
use crate::group::Unipotent;
use crate::{Budget, Unfinished};

/// Up to this many equations, 2^equations Gauss sums are cheaper than branching.
const FEW_EQUATIONS: usize = 5;
/// How many nodes of the walk count as one step of a budget.
const NODES_IN_A_STEP: u64 = 64;

impl<V: Bits> Quadric<V> {
    /// The number of zeros. The group must permute them.
    pub fn count_zeros(
        &self,
        group: &[Rc<Unipotent<V>>],
        budget: &Budget,
    ) -> Result<BigUint, Unfinished> {
        count(vectorised!(System::new(self)), group, budget)
    }

    /// The same, if the zeros are a cone over GF(2^degree) and the directions come in blocks of that size, as the
    /// multiples of a vector do in a canonical basis. Only the zeros whose highest block is 1 are walked over.
    pub fn count_zeros_of_cone(
        &self,
        degree: usize,
        group: &[Rc<Unipotent<V>>],
        budget: &Budget,
    ) -> Result<BigUint, Unfinished> {
        if degree == 1 {
            return self.count_zeros(group, budget);
        }
        let mut walk = Walk::new(None, budget);
        for block in (0..self.directions.len()).step_by(degree) {
            walk.start(&self.restricted(V::unit(block), &linear::identity(block)), group)?;
        }
        Ok(walk.count.total() * u64::below(degree) + 1u8)
    }

    /// Shows `visit` one zero of each orbit, for as long as it returns true.
    /// Returns whether it saw them all.
    pub fn for_each_orbit(
        &self,
        group: &[Rc<Unipotent<V>>],
        budget: &Budget,
        mut visit: impl FnMut(Orbit<V>) -> Result<bool, Unfinished>,
    ) -> Result<bool, Unfinished> {
        Walk::new(Some(&mut visit), budget).start(self, group)
    }
}

pub(super) fn count<V: Bits>(
    system: System<V, V>,
    group: &[Rc<Unipotent<V>>],
    budget: &Budget,
) -> Result<BigUint, Unfinished> {
    let mut walk = Walk::new(None, budget);
    walk.descend(system, group, (0, Walk::NOTHING))?;
    Ok(walk.count.total())
}

/// An orbit of zeros.
pub(crate) struct Orbit<'a, V: Bits> {
    pub point: V,
    pub log_size: usize,
    pub stabiliser: &'a [Rc<Unipotent<V>>],
}

type Visitor<'a, V> = &'a mut dyn FnMut(Orbit<V>) -> Result<bool, Unfinished>;

struct Walk<'a, P: Bits> {
    /// Without one, zeros are only counted.
    visit: Option<Visitor<'a, P>>,
    count: Tally,
    budget: &'a Budget,
    nodes: u64,
}

impl<'a, P: Bits> Walk<'a, P> {
    const NOTHING: (P, P) = (P::ZERO, P::ZERO);

    fn new(visit: Option<Visitor<'a, P>>, budget: &'a Budget) -> Self {
        Self { visit, count: Tally::new(), budget, nodes: 0 }
    }

    fn start(
        &mut self,
        quadric: &Quadric<P>,
        group: &[Rc<Unipotent<P>>],
    ) -> Result<bool, Unfinished> {
        self.descend(vectorised!(System::new(quadric)), group, (0, Walk::NOTHING))
    }

    /// Each zero stands for 2 to the first power of the state. The rest of that is some point, and the coordinates of it that the
    /// group changes. Returns whether the visitor wants more.
    fn descend<V: Bits>(
        &mut self,
        system: System<V, P>,
        group: &[Rc<Unipotent<P>>],
        state: (usize, (P, P)),
    ) -> Result<bool, Unfinished> {
        vectorised!(self.follow(system, Cow::Borrowed(group), state))
    }

    /// Goes down by the last branch of each node, and descends into the others.
    #[inline(always)]
    fn follow<V: Bits>(
        &mut self,
        mut system: System<V, P>,
        mut group: Cow<[Rc<Unipotent<P>>]>,
        (mut log_weight, mut moved): (usize, (P, P)),
    ) -> Result<bool, Unfinished> {
        loop {
            if self.nodes.is_multiple_of(NODES_IN_A_STEP) {
                self.budget.check()?;
            }
            self.nodes += 1;
            if !system.settle() {
                return Ok(true);
            }
            if self.visit.is_none() {
                while let Some(deepest) =
                    system.unknowns.bottom().filter(|&at| system.is_linear(at))
                {
                    log_weight += usize::from(!system.eliminate(deepest));
                }
                if system.heads.len() <= FEW_EQUATIONS {
                    gauss_sums::count(system, log_weight, &mut self.count);
                    return Ok(true);
                }
            }
            let (point, left) = (system.point, system.unknowns.weight());
            let Some(top) = system.unknowns.top() else {
                let visit = self.visit.as_mut().expect("a count ends before the unknowns do");
                return visit(Orbit { point, log_size: log_weight, stabiliser: &group });
            };
            let is_wide = V::WIDTH > 64 && 2 * left <= V::WIDTH;
            if !system.heads.is_empty()
                && (is_wide || 3 * left < 2 * system.directions.len() && left > 16)
            {
                let group = self.visible(&system, &group);
                return match left {
                    ..=64 => self.descend(system.renumbered::<u64>(), &group, (log_weight, moved)),
                    65..=128 => {
                        self.descend(system.renumbered::<u128>(), &group, (log_weight, moved))
                    }
                    _ => self.descend(system.renumbered::<V>(), &group, (log_weight, moved)),
                };
            }

            let level = system.directions[top].top().expect("directions are not zero");
            let point = point.without(P::below(level));
            if moved.0 != point {
                moved = (point, P::ZERO);
                for element in group.iter() {
                    moved.1 = moved.1 | element.shift(point);
                }
            }
            let shifts = moved.1;
            if shifts.top() > Some(level) {
                return Ok(true);
            } else if shifts.get(level) {
                let kernel = Unipotent::kernel(&group, |element| element.changes(point, level));
                (group, log_weight) =
                    (kernel.expect("some member changes it").1.into(), log_weight + 1);
                moved = Self::NOTHING;
                system.fix(top, false);
                continue;
            }
            let mut first = system.clone();
            first.fix(top, false);
            if !self.descend(first, &group, (log_weight, moved))? {
                return Ok(false);
            }
            system.fix(top, true);
        }
    }

    /// A count can do without the members that change no coordinate which is still to be fixed.
    fn visible<V: Bits>(
        &self,
        system: &System<V, P>,
        group: &[Rc<Unipotent<P>>],
    ) -> Vec<Rc<Unipotent<P>>> {
        let directions = || system.unknowns.ones().map(|index| system.directions[index]);
        let support = directions().fold(system.point, |union, direction| union | direction);
        let floor = directions().next().and_then(Bits::top);
        let is_needed = |member: &&Rc<Unipotent<P>>| {
            self.visit.is_some()
                || (support & member.moved()).ones().any(|at| member.shift_of(at).top() >= floor)
        };
        group.iter().filter(is_needed).cloned().collect()
    }
}
