//! A quadric as a list of equations, in which unknowns are fixed and solved for in place.
//!
//! Invariant: order the monomials `x_i x_j` with i < j by j, and then by i downwards. Once the system is settled, each
//! equation has a first monomial, its *lead*, and no two have the same. So when the highest unknown is fixed, the only sums of
//! equations that become linear are those of the equations whose lead had it.

use super::quadric::Quadric;
use crate::gf2::{Bits, Kernels, linear};

/// The lead of an equation that is linear.
const NONE: u32 = u32::MAX;

/// Unknowns are in the width V, and the points that they stand for in the width P.
#[derive(Clone)]
pub(super) struct System<V: Bits, P: Bits> {
    /// Bits and rows of other unknowns mean nothing.
    pub unknowns: V,
    pub point: P,
    /// What each unknown adds to the point. Their highest coordinates ascend.
    pub directions: Vec<P>,
    pub heads: Vec<Head<V>>,
    /// For each equation, a row for each direction: bit j of row i is the coefficient of `x_i x_j`, and of `x_j x_i`.
    rows: Vec<V>,
}

/// The rest of an equation.
#[derive(Clone, Copy)]
pub(super) struct Head<V> {
    pub constant: bool,
    pub linear: V,
    /// `256 j + 255 - i`. While it is stale, no row before j has a monomial.
    lead: u32,
    is_stale: bool,
}

impl<P: Bits> System<P, P> {
    #[inline(always)]
    pub fn new(quadric: &Quadric<P>) -> Self {
        let (size, polar) = (quadric.directions.len(), &quadric.polar);
        let values = polar.products().iter().chain(&quadric.slopes);
        let used = values.fold(quadric.constant, |union, &value| union | value);
        let mut columns = linear::transpose(&quadric.slopes, used.top().map_or(0, |top| top + 1));
        let head = |bit: usize| Head {
            constant: quadric.constant.get(bit),
            linear: columns[bit],
            lead: 0,
            is_stale: true,
        };
        let heads: Vec<Head<P>> = used.ones().map(head).collect();
        let mut rows = vec![P::ZERO; heads.len() * size];
        for index in 0..size {
            Kernels::chosen().transpose(polar.row(index), &mut columns);
            used.ones().enumerate().for_each(|(at, bit)| rows[at * size + index] = columns[bit]);
        }
        let directions = quadric.directions.clone();
        Self { unknowns: P::below(size), point: quadric.point, directions, heads, rows }
    }
}

impl<V: Bits, P: Bits> System<V, P> {
    /// The quadratic part of an equation.
    #[inline(always)]
    pub fn rows(&self, equation: usize) -> &[V] {
        let size = self.directions.len();
        &self.rows[equation * size..][..size]
    }

    /// The same system, which is settled, with its unknowns numbered from 0 in a width that holds them.
    #[inline(always)]
    pub fn renumbered<W: Bits>(&self) -> System<W, P> {
        let kept: Vec<usize> = self.unknowns.ones().collect();
        let mut numbers = vec![W::ZERO; self.directions.len()];
        kept.iter().enumerate().for_each(|(new, &old)| numbers[old] = W::unit(new));
        let mut rows = Vec::with_capacity(self.heads.len() * kept.len());
        for equation in 0..self.heads.len() {
            let old = self.rows(equation);
            rows.extend(kept.iter().map(|&index| old[index] & self.unknowns));
        }
        let number = |old: u32| (self.unknowns & V::below(old as usize)).weight() as u32;
        let head = |head: &Head<V>| Head {
            constant: head.constant,
            linear: linear::apply(&numbers, head.linear & self.unknowns),
            lead: number(head.lead >> 8) << 8 | (255 - number(255 - head.lead % 256)),
            is_stale: false,
        };
        System {
            unknowns: W::below(kept.len()),
            point: self.point,
            directions: kept.iter().map(|&index| self.directions[index]).collect(),
            heads: self.heads.iter().map(head).collect(),
            rows: linear::compose(&rows, &numbers),
        }
    }

    /// Gives the highest unknown a value.
    #[inline(always)]
    pub fn fix(&mut self, top: usize, value: bool) {
        self.unknowns ^= V::unit(top);
        self.point ^= self.directions[top].times(value);
        for (head, rows) in self.heads.iter_mut().zip(self.rows.chunks_exact(self.directions.len()))
        {
            head.constant ^= value & head.linear.get(top);
            head.linear ^= rows[top].times(value);
            head.lead |= if head.lead >> 8 == top as u32 { NONE } else { 0 };
        }
    }

    /// Solves the equations that are linear, for as long as there are any. `false` means that there is no zero.
    #[inline(always)]
    pub fn settle(&mut self) -> bool {
        loop {
            while let Some(equation) = self.heads.iter().rposition(|head| head.lead == NONE) {
                let Head { constant, linear, .. } = self.remove(equation);
                match (linear & self.unknowns).bottom() {
                    Some(solved) => self.substitute(solved, constant, linear),
                    None if constant => return false,
                    None => {}
                }
            }
            let mut is_settled = true;
            for equation in 0..self.heads.len() {
                if self.heads[equation].is_stale {
                    is_settled &= self.find_lead(equation);
                }
            }
            if is_settled {
                return true;
            }
        }
    }

    /// Puts a constant plus a sum of higher unknowns in the place of one.
    #[inline(always)]
    fn substitute(&mut self, solved: usize, constant: bool, sum: V) {
        self.unknowns ^= V::unit(solved);
        let (sum, direction) = (sum & self.unknowns, self.directions[solved]);
        self.point ^= direction.times(constant);
        sum.ones().for_each(|index| self.directions[index] ^= direction);
        let all = self.rows.chunks_exact_mut(self.directions.len());
        for (head, rows) in self.heads.iter_mut().zip(all) {
            let (factor, is_term) = (rows[solved] & self.unknowns, head.linear.get(solved));
            head.constant ^= constant & is_term;
            head.linear ^= factor.times(constant) ^ sum.times(is_term) ^ sum & factor;
            if let Some(least) = factor.bottom() {
                head.is_stale |= least.max(solved) as u32 <= head.lead >> 8;
                if !sum.is_zero() {
                    sum.ones().for_each(|index| rows[index] ^= factor);
                    factor.ones().for_each(|index| rows[index] ^= sum);
                }
            }
        }
    }

    /// Adds others to a stale equation until it has a lead of its own. `false` means that it has become linear.
    #[inline(always)]
    fn find_lead(&mut self, equation: usize) -> bool {
        let mut lead = NONE;
        let later = self.unknowns.without(V::below(self.heads[equation].lead as usize >> 8));
        let mut earlier = self.unknowns ^ later;
        'rows: for j in later.ones() {
            while let Some(i) = (self.rows(equation)[j] & earlier).top() {
                let own = (j << 8 | (255 - i)) as u32;
                match self.heads.iter().position(|head| head.lead == own && !head.is_stale) {
                    Some(other) => self.add(other, equation),
                    None => {
                        lead = own;
                        break 'rows;
                    }
                }
            }
            earlier ^= V::unit(j);
        }
        (self.heads[equation].lead, self.heads[equation].is_stale) = (lead, false);
        lead != NONE
    }

    #[inline(always)]
    fn add(&mut self, from: usize, to: usize) {
        let Head { constant, linear, .. } = self.heads[from];
        self.heads[to].constant ^= constant;
        self.heads[to].linear ^= linear;
        let (size, end) = (self.directions.len(), self.unknowns.top().map_or(0, |top| top + 1));
        let ranges = [from, to].map(|equation| equation * size..equation * size + end);
        let [from, to] = self.rows.get_disjoint_mut(ranges).expect("they are two equations");
        linear::add_assign(to, from);
    }

    #[inline(always)]
    fn remove(&mut self, equation: usize) -> Head<V> {
        let (size, last) = (self.directions.len(), self.heads.len() - 1);
        if equation < last {
            self.rows.copy_within(last * size.., equation * size);
        }
        self.rows.truncate(last * size);
        self.heads.swap_remove(equation)
    }

    /// Whether an unknown of a settled system occurs only linearly.
    #[inline(always)]
    pub fn is_linear(&self, unknown: usize) -> bool {
        let column = self.rows.iter().skip(unknown).step_by(self.directions.len());
        (column.fold(V::ZERO, |union, &row| union | row) & self.unknowns).is_zero()
    }

    /// Drops such an unknown, with an equation that fixes it. `false` means that there is none, so that it was free.
    #[inline(always)]
    pub fn eliminate(&mut self, unknown: usize) -> bool {
        self.unknowns ^= V::unit(unknown);
        let holders = (0..self.heads.len()).filter(|&at| self.heads[at].linear.get(unknown));
        let Some(last) = holders.max_by_key(|&at| self.heads[at].lead) else { return false };
        for other in 0..self.heads.len() {
            if other != last && self.heads[other].linear.get(unknown) {
                self.add(last, other);
            }
        }
        self.remove(last);
        true
    }
}
