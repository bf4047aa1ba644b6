//! One bracket of a leaf, and the unitriangular group's action on it.
//!
//! Invariant: every member g of the group fixes the settled brackets. Its *defect* is `[g b_i, g b_j] + g [b_i, b_j]`, for
//! the bracket in hand. When that is settled, every defect is zero again.

use super::basis::Basis;
use super::scalars::Scalars;
use super::stabiliser::{Mover, Stabiliser};
use crate::algebra::Constants;
use crate::gf2::{Bits, linear};

/// Unitriangular changes of basis, with what each adds to a block. The highest bits differ.
pub(super) type Translations<V> = Vec<(u64, Mover<V>)>;

/// The bracket that is being minimised, and how the unitriangular generators miss it.
pub(super) struct Pair<V: Bits> {
    /// The brackets that are settled; the others are zero.
    pub settled: Constants<V>,
    /// For each basis vector, those with which it has a settled bracket that is not zero.
    pub supports: Vec<V>,
    /// The first bits of the two blocks.
    pub indices: (usize, usize),
    /// The bracket in the current basis.
    pub value: V,
    defects: Vec<V>,
    /// For each bit, the members whose defect ends there, and some whose defect did.
    by_top: Vec<Vec<u32>>,
    /// The bits for which that is not empty.
    tops: V,
    /// The members whose defect has changed since they were last filed.
    changed: Vec<u32>,
}

impl<V: Bits> Pair<V> {
    pub fn new(dim: usize) -> Self {
        Self {
            settled: Constants::abelian(dim),
            supports: vec![V::ZERO; dim],
            indices: (0, 0),
            value: V::ZERO,
            defects: Vec::new(),
            by_top: vec![Vec::new(); dim],
            tops: V::ZERO,
            changed: Vec::new(),
        }
    }

    /// Takes up the bracket of two basis vectors. The group must have selected the second.
    #[inline(always)]
    pub fn begin(&mut self, (i, j): (usize, usize), value: V, group: &Stabiliser<V>) {
        self.defects.resize(group.numbers(), V::ZERO);
        (self.indices, self.value) = ((i, j), V::ZERO);
        let (row, support, in_column) = (group.row(i), self.supports[j], group.in_column());
        for (&member, &shift) in row.members.iter().zip(&row.shifts) {
            let other = in_column[member as usize];
            if !(shift & support | other).is_zero() {
                self.add(member, self.bracket(other ^ V::unit(j), shift));
            }
        }
        let (row, support) = (group.row(j), self.supports[i]);
        if !support.is_zero() {
            for (&member, &shift) in row.members.iter().zip(&row.shifts) {
                if !(shift & support).is_zero() {
                    self.add(member, linear::apply(self.settled.row(i), shift & support));
                }
            }
        }
        self.set_value(value, group);
    }

    /// The settled part of a bracket.
    #[inline(always)]
    pub fn bracket(&self, x: V, y: V) -> V {
        let mut sum = V::ZERO;
        for index in x.ones() {
            sum ^= linear::apply(self.settled.row(index), y & self.supports[index]);
        }
        sum
    }

    #[inline(always)]
    fn add(&mut self, member: u32, term: V) {
        if !term.is_zero() {
            self.defects[member as usize] ^= term;
            self.changed.push(member);
        }
    }

    /// Takes note of a change of basis that kept the settled brackets.
    #[inline(always)]
    pub fn set_value(&mut self, value: V, group: &Stabiliser<V>) {
        for index in (std::mem::replace(&mut self.value, value) ^ value).ones() {
            let row = group.row(index);
            for (&member, &shift) in row.members.iter().zip(&row.shifts) {
                self.defects[member as usize] ^= shift;
            }
            self.changed.extend(&row.members);
        }
    }

    /// The highest bit of any defect.
    #[inline(always)]
    pub fn top_defect(&mut self) -> Option<usize> {
        for member in self.changed.drain(..) {
            if let Some(top) = self.defects[member as usize].top() {
                self.by_top[top].push(member);
                self.tops = self.tops | V::unit(top);
            }
        }
        loop {
            let top = self.tops.top()?;
            if self.by_top[top].iter().any(|&member| self.defects[member as usize].get(top)) {
                return Some(top);
            }
            self.by_top[top].clear();
            self.tops ^= V::unit(top);
        }
    }

    /// Makes zero every bit of a block that the group can change, and passes to the stabiliser.
    /// Leaves the generators that were dropped in `translations`.
    #[inline(always)]
    pub fn clear_block(
        &mut self,
        block: usize,
        (group, basis): (&mut Stabiliser<V>, &mut Basis<V>),
        translations: &mut Translations<V>,
    ) {
        translations.clear();
        while let Some(bit) = self.top_defect().filter(|&bit| bit >= block) {
            let (members, defects) = (&self.by_top[bit], &mut self.defects);
            let last = members.iter().filter(|&&member| defects[member as usize].get(bit)).max();
            let last = *last.expect("some defect has the bit");
            let its_defect = std::mem::replace(&mut defects[last as usize], V::ZERO);
            let mover = group.remove(last);
            for &member in members {
                if defects[member as usize].get(bit) {
                    defects[member as usize] ^= its_defect ^ group.shift(member, its_defect);
                    group.precompose(member, &mover);
                    self.changed.push(member);
                }
            }
            if self.value.get(bit) {
                basis.apply(&mover);
                self.set_value(self.value ^ mover.preimage(its_defect), group);
            }
            translations.push((its_defect.word_at(block), mover));
        }
    }

    /// Adds the bracket in hand, and its multiples, to those that are settled.
    #[inline(always)]
    pub fn settle(&mut self, scalars: &Scalars<V>) {
        if self.value.is_zero() {
            return;
        }
        let ((i, j), degree) = (self.indices, scalars.degree());
        for (block, other) in [(i, j), (j, i)] {
            let other = V::below(other + degree) ^ V::below(other);
            self.supports[block..block + degree].iter_mut().for_each(|support| *support ^= other);
        }
        let mut product = self.value;
        for power in 0..2 * degree - 1 {
            for s in (power + 1).saturating_sub(degree)..degree.min(power + 1) {
                self.settled.set_both(i + s, j + power - s, product);
            }
            product = scalars.times_theta(product);
        }
    }
}
