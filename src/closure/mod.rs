//! Extensions of the field: isomorphism over GF(2^k) and over the algebraic closure, and the forms of an algebra.
//!
//! Over a finite field the canonical form of a Weil restriction decides ([`finite`]). Over the closure, a bound on the
//! components of Aut L ([`components`]) proves that a list of forms is complete ([`forms`]). [`decide`] joins the two.

mod components;
mod curve;
mod decide;
mod extension;
mod finite;
mod forms;
mod subgroup;
mod torus;
mod unipotent;

pub(crate) use components::component_bound;
pub use decide::Obstacle;
pub(crate) use decide::{Decision, Defined, decide};
pub(crate) use extension::{OverField, root_action};
pub(crate) use forms::{Forms, common_degree};
