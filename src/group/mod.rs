//! Groups of matrices over GF(2) and of permutations, and their orbits. Nothing here knows of Lie algebras.

pub(crate) mod affine;
pub(crate) mod cells;
mod chain;
mod composition;
mod element;
pub(crate) mod orbit;
mod partition;
mod permutations;
mod simple;
#[cfg(test)]
mod tests;
mod torus;
mod unitriangular;
pub(crate) mod walk;

pub(crate) use chain::{Subgroup, first_entry};
pub(crate) use element::{Element, random_product};
pub(crate) use partition::{Orbits, big};
pub(crate) use permutations::{Permutation, Permutations};
pub(crate) use simple::SimpleGroup;
pub(crate) use torus::is_diagonal_below;
pub(crate) use unitriangular::{Mover, Unipotent};
