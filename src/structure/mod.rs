//! What a simple Lie algebra is: its tori, its sandwiches, the shape of its automorphism group, and its filtrations.
//! And the way back, from a graded algebra to its deformations.
//!
//! Everything is over GF(2), and in the basis of the input. The searches run in the canonical basis, where much of
//! Aut L is unitriangular.

mod action;
pub(crate) mod between;
mod characters;
mod cocycles;
mod deformation;
mod envelope;
mod graded;
mod linearised;
mod obstruction;
mod overalgebras;
mod parts;
mod radical;
mod sandwiches;
mod shape;
pub(crate) mod subalgebras;
#[cfg(test)]
mod tests;
mod toral_rank;
mod torus;
pub(crate) mod weights;
mod weisfeiler;

pub(crate) use deformation::{Deformations, Partial};
pub(crate) use graded::{Graded, Product, dimensions};
pub(crate) use obstruction::{Integral, SecondCohomology, degree_of};
pub(crate) use parts::{
    Sandwiches, Tori, envelope, filtrations, generated, radical_and_solvability, sandwiches, shape,
    toral_rank, tori,
};
pub(crate) use shape::Shape;
pub(crate) use toral_rank::CERTAINTY;
pub(crate) use weisfeiler::Weisfeiler;
