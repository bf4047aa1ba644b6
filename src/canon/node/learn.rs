//! What a node does with the automorphisms that it meets.

use super::Node;
use crate::canon::candidates::MANY_LINES;
use crate::canon::inherit;
use crate::canon::leaf::Leaf;
use crate::gf2::{Bits, linear};
use crate::group::random_product;

/// How many random elements of a group in a row may join nothing: on few lines, and where a join is dear.
const PATIENCE: [usize; 2] = [6, 2];

impl<V: Bits> Node<'_, V> {
    /// Much of the group acts trivially on the layers that were branched over above, and so fixes every node here.
    /// On many lines it is too dear to try each.
    pub(super) fn try_recent_automorphisms(&mut self) {
        if self.colouring.lines.count() >= MANY_LINES {
            return;
        }
        for automorphism in self.search.shared.recent().iter() {
            if self.join_images(automorphism) {
                self.connectors.push(automorphism.to_vec());
            }
        }
    }

    /// Automorphisms for the child of a vector to inherit.
    pub(super) fn fixing(&self, vector: V) -> Vec<Vec<V>> {
        if self.further.is_empty() {
            return Vec::new();
        }
        let (mut random, leaf) = (self.search.random(), self.first.as_deref());
        let (basis, coordinates, unitriangular) = match leaf {
            Some(leaf) => (&leaf.basis, &leaf.coordinates, leaf.sequence()),
            None => (&self.flag.basis, &self.coordinates, Vec::new()),
        };
        let own = leaf.map_or(Vec::new(), |leaf| leaf.sample(3, &mut random));
        let generators: Vec<Vec<V>> = (self.further.iter().chain(&own))
            .map(|map| linear::conjugate(basis, map, coordinates))
            .collect();
        let vector = linear::apply(coordinates, linear::apply(&self.flag.basis, vector));
        let place = (self.colouring.lines.layer(), self.search.scalars);
        let fixing = inherit::fixing(vector, (&generators, &unitriangular), place, &mut random);
        fixing.iter().map(|map| linear::conjugate(coordinates, map, basis)).collect()
    }

    /// Joins orbits by an automorphism if it fixes the node, and says whether any were apart.
    fn join_images(&mut self, automorphism: &[V]) -> bool {
        if self.colouring.orbits.count() == 1 {
            return false;
        }
        let local = linear::conjugate(&self.flag.basis, automorphism, &self.coordinates);
        self.flag.is_kept_by(&local)
            && self.colouring.lines.join_images(&local, &mut self.colouring.orbits)
    }

    /// Joins orbits by a new automorphism of the node, and keeps it if any were apart.
    pub(super) fn connect(&mut self, automorphism: Vec<V>) {
        if self.join_images(&automorphism) {
            self.search.shared.offer(automorphism.clone());
            self.connectors.push(automorphism);
        }
    }

    /// Joins orbits by the group of a leaf and some other automorphisms.
    pub(super) fn learn(&mut self, leaf: &Leaf<V>, others: &[Vec<V>]) {
        let (mut random, mut misses) = (self.search.random(), 0);
        let lines = &self.colouring.lines;
        let patience = PATIENCE[usize::from(lines.count() >= MANY_LINES || lines.are_in_cells())];
        while misses < patience && self.colouring.orbits.count() > 1 {
            let (known, own) = (self.connectors.len(), leaf.sample(1, &mut random).remove(0));
            self.connect(random_product(own, others, &mut random));
            misses = if self.connectors.len() > known { 0 } else { misses + 1 };
        }
    }
}
