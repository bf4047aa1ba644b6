//! Every subalgebra, once for each orbit of the unitriangular automorphisms U.
//!
//! Take the echelon basis of a subalgebra T by ascending pivot, and stop at the first vector v with which it generates T.
//! The earlier ones generate the *parent* S. That does not change under U. So the orbits of the children of S are those
//! of its stabiliser on the v above its own last pivot for which S and v generate no new pivot below that of v.

use std::rc::Rc;

use super::cells::{Group, Walk};
use super::worker::Worker;
use crate::Unfinished;
use crate::gf2::{Bits, Subspace, linear};
use crate::group::Unipotent;
use crate::structure::graded::Product;

/// A subalgebra, and the vectors by which it was reached.
#[derive(Clone, Default)]
pub(crate) struct Node {
    pub basis: Vec<u64>,
    generators: Vec<u64>,
    /// `ad` of each of those, modulo the subalgebra.
    actions: Vec<Vec<u64>>,
}

/// Takes a child, and its stabiliser.
type Visit<'a, Worker> =
    dyn FnMut(&mut Worker, Node, &[Rc<Unipotent<u64>>]) -> Result<(), Unfinished> + 'a;

impl Node {
    pub(super) fn stabiliser(&self, algebra: &Product, group: &[Rc<Unipotent<u64>>]) -> Group {
        let mut group = group.to_vec();
        for (count, &vector) in self.generators.iter().enumerate() {
            let parent = algebra.generated_subalgebra(&self.generators[..count]);
            group = Unipotent::keeping(group, vector, &parent);
        }
        group
    }

    /// The pivots that the last vector of a child can have.
    pub fn pivots(&self, dim: usize) -> impl Iterator<Item = usize> + use<> {
        let taken = u64::from_ones(self.basis.iter().filter_map(|vector| vector.top()));
        let floor = self.generators.last().and_then(|last| last.top()).unwrap_or(0);
        (u64::below(dim) & !u64::below(floor) & !taken).ones()
    }
}

impl Worker<'_> {
    /// Keeps each class of proper subalgebras that has its first orbit below a node, by a vector with this pivot.
    pub(super) fn descend(
        &mut self,
        node: &Node,
        pivot: usize,
        group: &[Rc<Unipotent<u64>>],
    ) -> Result<(), Unfinished> {
        self.children(node, pivot, group, &mut |worker, child, group| {
            worker.keep_orbit(&child.basis, group.len())?;
            child
                .pivots(worker.algebra.dim())
                .try_for_each(|pivot| worker.descend(&child, pivot, group))
        })
    }

    /// The group is the stabiliser of the node.
    pub(super) fn children(
        &mut self,
        node: &Node,
        pivot: usize,
        group: &[Rc<Unipotent<u64>>],
        visit: &mut Visit<'_, Self>,
    ) -> Result<(), Unfinished> {
        let (algebra, span) = (self.algebra, node.basis.iter().copied().collect::<Subspace<u64>>());
        let is_low = |vector: u64| vector != 0 && vector >> pivot == 0;
        // A map that lowers every candidate must kill the vector.
        let mut space: Vec<u64> =
            span.complement(u64::WIDTH).take_while(|&unit| unit >> pivot <= 1).collect();
        for action in &node.actions {
            let images: Vec<u64> =
                space.iter().map(|&vector| linear::apply(action, vector)).collect();
            if images.iter().any(|&image| image != 0)
                && images.iter().all(|image| image >> pivot == 0)
            {
                space = linear::compose(&linear::kernel(&images), &space);
            }
        }
        let Some((&point, directions)) = space.split_last().filter(|(last, _)| *last >> pivot == 1)
        else {
            return Ok(());
        };
        let actions = &node.actions;
        Walk::modulo(&span).visit((point, directions), group, &mut |vector, group| {
            self.tick()?;
            let fails = |image: u64| is_low(image) || is_low(image ^ vector);
            if actions.iter().any(|action| fails(linear::apply(action, vector))) {
                return Ok(());
            }
            let (mut larger, mut pending, own) =
                (span.clone(), vec![vector], algebra.adjoint(vector));
            while let Some(word) = pending.pop() {
                let rest = larger.reduce(word);
                if is_low(rest) {
                    return Ok(());
                } else if larger.insert(rest) {
                    pending.extend(
                        actions.iter().chain([&own]).map(|action| linear::apply(action, rest)),
                    );
                }
            }
            if larger.dim() == algebra.dim() {
                return Ok(());
            }
            let mut actions = [&actions[..], &[own]].concat();
            actions.iter_mut().flatten().for_each(|image| *image = larger.reduce(*image));
            let generators = [&node.generators[..], &[vector]].concat();
            visit(self, Node { basis: larger.basis().collect(), generators, actions }, group)
        })
    }
}
