//! A recipe, and how it is followed.
//!
//! Invariant: what comes out has passed the axioms, whatever the text said.

use super::describe;
use super::steps::{Stage, Step, checked};
use crate::algebra::{Constants, LieAlgebra, MAX_DIM};
use crate::families::{BuildError, Family, NameError, Resolver};
use crate::gf2::Vector;

/// The version of the steps, which a recipe states before its first one.
pub(super) const VERSION: u32 = 1;

/// An ambient algebra, and the steps that lead from it to another Lie algebra.
///
/// ```
/// use lieal::recipes::Recipe;
///
/// let recipe: Recipe = "A3 > v1 > section(e3, e4, e9, e10)".parse()?;
/// assert_eq!(recipe.ambient(), "A3");
/// assert_eq!(recipe.rebuild(&|_| None)?.dim(), 8);
/// # Ok::<(), lieal::recipes::RecipeError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Recipe {
    pub(super) ambient: String,
    pub(super) steps: Vec<Step>,
}

/// Why a recipe cannot be read or followed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RecipeError {
    /// The text is not a recipe, for this reason.
    #[error("{0}")]
    Syntax(String),
    /// The recipe states this version, which a later release wrote.
    #[error("the recipe has version {0}, and this lieal reads version {VERSION}: upgrade lieal")]
    Newer(u32),
    /// The ambient algebra is a faulty family expression.
    #[error(transparent)]
    Name(#[from] NameError),
    /// The ambient algebra cannot be built, or is not in the catalogue.
    #[error(transparent)]
    Ambient(#[from] BuildError),
    /// The step of this number, counted from 1, is faulty or does not apply, for this reason.
    #[error("step {0} of the recipe: {1}")]
    Step(usize, String),
}

impl Recipe {
    /// The family expression, label or `abelian(n)` that the recipe starts from.
    pub fn ambient(&self) -> &str {
        &self.ambient
    }

    /// The label or catalogue name that it is built from, unless it starts from a family.
    pub(crate) fn base_name(&self) -> Option<String> {
        match self.ambient.parse::<Family>() {
            _ if abelian_dimension(&self.ambient).is_some() => None,
            Ok(family) => family.base_name().map(str::to_owned),
            Err(NameError::Unknown(name)) => Some(name),
            Err(_) => None,
        }
    }

    /// The recipe that spells out a table which has no name, as a deformation of an abelian algebra.
    pub(crate) fn of_table(algebra: &LieAlgebra) -> Self {
        let step =
            describe::deformation(&Constants::abelian(algebra.dim()), algebra.table().constants());
        Self { ambient: format!("abelian({})", algebra.dim()), steps: vec![step] }
    }

    /// Follows the recipe. `resolver` supplies the ambient algebra if that is a catalogue entry.
    ///
    /// # Errors
    /// The ambient algebra is unknown, or a step does not apply to the algebra before it.
    pub fn rebuild(&self, resolver: &Resolver<'_>) -> Result<LieAlgebra, RecipeError> {
        if self.steps.is_empty() && !self.spells_out_a_table() {
            return self.named_ambient(resolver);
        }
        let (_, last) = self.follow(resolver)?;
        checked(&last.algebra)
            .map_err(|fault| RecipeError::Step(self.steps.len(), fault.to_string()))
    }

    /// The algebra before the last step, and the result.
    pub(crate) fn follow(
        &self,
        resolver: &Resolver<'_>,
    ) -> Result<(Constants<Vector>, Stage), RecipeError> {
        let mut before = Constants::abelian(0);
        let mut stage = Stage::whole(self.build_ambient(resolver)?);
        for (index, step) in self.steps.iter().enumerate() {
            before = stage.algebra;
            stage = step.apply(&before).map_err(|reason| RecipeError::Step(index + 1, reason))?;
        }
        Ok((before, stage))
    }

    fn build_ambient(&self, resolver: &Resolver<'_>) -> Result<Constants<Vector>, RecipeError> {
        if let Some(dim) = abelian_dimension(&self.ambient) {
            return Ok(Constants::abelian(dim));
        }
        Ok(self.named_ambient(resolver)?.table().constants().clone())
    }

    fn named_ambient(&self, resolver: &Resolver<'_>) -> Result<LieAlgebra, RecipeError> {
        Ok(match self.ambient.parse::<Family>() {
            Ok(family) => family.build_with(resolver)?,
            Err(NameError::Unknown(name)) => {
                resolver(&name).ok_or(BuildError::UnknownName(name))?
            }
            Err(error) => return Err(error.into()),
        })
    }

    /// Whether it starts from an abelian algebra, as [`Recipe::of_table`] does.
    pub(crate) fn spells_out_a_table(&self) -> bool {
        abelian_dimension(&self.ambient).is_some()
    }

    pub(crate) fn steps(&self) -> &[Step] {
        &self.steps
    }

    pub(crate) fn last_step(&self) -> Option<&Step> {
        self.steps.last()
    }

    pub(crate) fn length(&self) -> usize {
        self.steps.len()
    }

    pub(crate) fn without_last_step(mut self) -> Self {
        self.steps.pop();
        self
    }

    pub(crate) fn then(mut self, step: Step) -> Self {
        self.steps.push(step);
        self
    }
}

impl From<&Family> for Recipe {
    fn from(family: &Family) -> Self {
        Self { ambient: family.to_string(), steps: Vec::new() }
    }
}

/// The n of `abelian(n)`.
fn abelian_dimension(ambient: &str) -> Option<usize> {
    ambient.strip_prefix("abelian(")?.strip_suffix(')')?.parse().ok().filter(|&dim| dim <= MAX_DIM)
}
