//! Structure constants and what linear algebra says about them.
//!
//! A [`Table`] is any bilinear product, a [`LieAlgebra`] has passed the axioms, and
//! a [`SimpleLieAlgebra`] has passed the MeatAxe. The checks are the only way from
//! one to the next. Underneath, algorithms run on [`Constants`] of any width.

mod axioms;
pub(crate) mod centroid;
pub(crate) mod cohomology;
mod constants;
pub(crate) mod derivations;
pub(crate) mod envelope;
pub(crate) mod extension;
pub(crate) mod factors;
mod homomorphism;
mod lie;
pub(crate) mod meataxe;
pub(crate) mod module;
mod subalgebras;
mod table;
#[cfg(test)]
mod tests;
mod thin;
pub(crate) mod words;

pub use axioms::AxiomFailure;
pub(crate) use constants::Constants;
pub(crate) use homomorphism::are_automorphisms;
pub use homomorphism::is_isomorphism;
pub use lie::{LieAlgebra, NotSimple, SimpleLieAlgebra};
pub(crate) use subalgebras::spin;
pub(crate) use table::in_narrowest_width;
pub use table::{MAX_DIM, Table, TableError};
pub use thin::ThinTable;
