//! The search for simple Lie algebras among sections, twists and deformations of others.
//!
//! The search runs in rounds of work units. What one round finds is drawn from in the next, and the rounds are
//! the same on any number of threads, so a seed and a number of trials determine the finds. It is a random search:
//! it never shows that an algebra does not exist.
//!
//! The search is run by `lieal search sections`. The library offers its [`Recipe`]s.

mod ambient;
mod deform;
mod draw;
mod peeling;
mod piece;
mod pool;
mod recipe;
mod selection;
mod sparse;
#[cfg(test)]
mod tests;
mod unit;

use serde_json::json;
use sha2::{Digest, Sha256};

use super::{Merged, Plan, RunOptions, Runner, SearchError};
use crate::algebra::{LieAlgebra, SimpleLieAlgebra};
use crate::canon::{CanonicalHash, MAX_CANONICAL_DIM};
use crate::gf2::{Bits, Matrix, linear};
use crate::invariants::Analysis;
use pool::Pool;
pub use recipe::{Recipe, RecipeError};
pub(crate) use selection::Selection;

/// The trials of one work unit. A limit on the trials is rounded up to a multiple of this.
pub(crate) const TRIALS_PER_UNIT: u64 = 1000;

/// What a checkpoint of this search calls itself.
const KIND: &str = "sections";
/// Changes whenever the same seed would give other trials, so that such checkpoints are not mixed.
const VERSION: u32 = 1;

/// A [`Resolver`](crate::families::Resolver) that several threads may call.
pub(crate) type SharedResolver<'a> = dyn Fn(&str) -> Option<LieAlgebra> + Sync + 'a;

/// What to search.
#[derive(Clone, Debug)]
pub(crate) struct Parameters {
    ambients: Vec<Recipe>,
    selection: Selection,
    /// Ascending, without repeats.
    dimensions: Vec<usize>,
    seed: u64,
    trials: Option<u64>,
    twists: u64,
    deformations: u64,
    feeds_back: bool,
}

/// One isomorphism class that a search met.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Find {
    /// The number of the first trial that met it, from 1.
    pub trial: u64,
    /// Its dimension.
    pub dim: usize,
    /// Its canonical hash.
    pub hash: CanonicalHash,
    /// The shortest recipe that was found for it, perhaps in a later trial.
    pub recipe: Recipe,
}

/// What a search has met so far.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Findings {
    /// One for each class, in the order of their trials.
    pub finds: Vec<Find>,
    /// The trials that were finished, including those read from a checkpoint.
    pub trials: u64,
    /// How many simple factors in range were dropped because their canonical form would have held up the search.
    pub unhashed: u64,
    /// Recipes of the first few of those.
    pub unhashed_examples: Vec<Recipe>,
}

impl Parameters {
    /// The trials in a thousand that twist, unless [`Parameters::with_twists`] says otherwise.
    pub const TWISTS: u64 = 4;
    /// The trials in a thousand that deform, unless [`Parameters::with_deformations`] says otherwise.
    pub const DEFORMATIONS: u64 = 30;

    /// An endless search of these algebras with seed 0, for dimensions 10 to 31.
    pub fn new(ambients: Vec<Recipe>) -> Self {
        let (twists, deformations) = (Self::TWISTS, Self::DEFORMATIONS);
        Self {
            ambients,
            selection: Selection::default(),
            dimensions: (10..=31).collect(),
            seed: 0,
            trials: None,
            twists,
            deformations,
            feeds_back: true,
        }
    }

    /// Draws from these algebras too.
    #[must_use]
    pub fn with_selection(mut self, selection: Selection) -> Self {
        self.selection = selection;
        self
    }

    /// Looks for algebras of these dimensions, which must lie in 1 to 64.
    #[must_use]
    pub fn with_dimensions(mut self, dimensions: impl IntoIterator<Item = usize>) -> Self {
        self.dimensions =
            dimensions.into_iter().collect::<std::collections::BTreeSet<_>>().into_iter().collect();
        self
    }

    /// Draws the trials from this seed.
    #[must_use]
    pub fn with_seed(mut self, seed: u64) -> Self {
        self.seed = seed;
        self
    }

    /// Ends after this many trials, counted over all shards.
    #[must_use]
    pub fn with_trials(mut self, trials: u64) -> Self {
        self.trials = Some(trials);
        self
    }

    /// In an ambient algebra of dimension up to 64, gives this many trials in a thousand to twists.
    #[must_use]
    pub fn with_twists(mut self, in_a_thousand: u64) -> Self {
        self.twists = in_a_thousand;
        self
    }

    /// In an ambient algebra of a wanted dimension up to 40, gives this many trials in a thousand to deformations.
    #[must_use]
    pub fn with_deformations(mut self, in_a_thousand: u64) -> Self {
        self.deformations = in_a_thousand;
        self
    }

    /// Draws from the given algebras only, and never from what is found.
    #[must_use]
    pub fn without_feedback(mut self) -> Self {
        self.feeds_back = false;
        self
    }

    fn wants(&self, dim: usize) -> bool {
        self.dimensions.binary_search(&dim).is_ok()
    }

    fn smallest(&self) -> usize {
        self.dimensions[0]
    }

    fn largest(&self) -> usize {
        self.dimensions[self.dimensions.len() - 1]
    }

    /// The plan leaves out the limit on trials, so that a finished run can be extended.
    fn plan(&self, selection: &Selection, shards: u64) -> Result<Plan, SearchError> {
        let refuse = |reason: &str| Err(SearchError::Parameters(reason.into()));
        if self.dimensions.is_empty() || self.smallest() == 0 || self.largest() > MAX_CANONICAL_DIM
        {
            return refuse("the dimensions must lie in 1..64, where algebras have a hash");
        } else if self.twists.saturating_add(self.deformations) > TRIALS_PER_UNIT {
            return refuse(
                "twists and deformations together take at most 1000 trials in a thousand",
            );
        }
        let digest = self
            .ambients
            .iter()
            .fold(Sha256::new(), |sum, recipe| sum.chain_update(format!("{recipe}\n")));
        let ambients: String =
            digest.finalize()[..8].iter().map(|byte| format!("{byte:02x}")).collect();
        let parameters = json!({
            "version": VERSION, "seed": self.seed, "dimensions": self.dimensions, "ambients": ambients,
            "twists": self.twists, "deformations": self.deformations, "feedback": self.feeds_back,
            "shards": shards, (selection::KEY): selection,
        });
        Ok(Plan { kind: KIND.into(), parameters, units: None })
    }
}

/// Runs one shard until the trials or the time are used up, and calls `observer` after each round.
///
/// A shard feeds back its own finds only. `resolver` supplies ambient algebras that are catalogue entries.
///
/// # Errors
/// The parameters describe no search, an ambient algebra cannot be built, or the checkpoint is unusable.
pub(crate) fn search(
    parameters: &Parameters,
    resolver: &SharedResolver<'_>,
    options: &RunOptions,
    mut observer: impl FnMut(&Findings),
) -> Result<Findings, SearchError> {
    let shard = options.shard();
    let selection = parameters.selection.resumed(options)?;
    let ambients = [parameters.ambients.clone(), selection.recipes()?].concat();
    if ambients.is_empty() {
        return Err(SearchError::Parameters("there is no ambient algebra".into()));
    }
    let plan = parameters.plan(&selection, shard.count())?;
    let mut pool = Pool::new(&ambients, resolver)?;
    let mut runner = Runner::open(&plan, options)?;
    let last = parameters.trials.map_or(u64::MAX, |trials| trials.div_ceil(TRIALS_PER_UNIT));
    let (mut start, mut size) = (0u64, 8u64);
    loop {
        let end = start.saturating_add(size.saturating_mul(shard.count())).min(last);
        let harvests = runner
            .run(start..end, |number, stopped| unit::run(parameters, &pool, number, stopped))?;
        let goes_on = end < last && harvests.len() as u64 == size;
        pool.absorb(&harvests, resolver, goes_on && parameters.feeds_back)?;
        observer(&pool.findings);
        if !goes_on {
            return Ok(pool.findings);
        }
        // Short rounds feed back soon, while finds are many; long ones keep many threads busy.
        (start, size) = (end, (size + 4).min(256));
    }
}

/// The finds of all the shards together, each rebuilt and checked.
///
/// # Errors
/// The checkpoints are of another search or another version of it, or a recipe in them does not rebuild.
pub(crate) fn merge(
    merged: &Merged,
    resolver: &SharedResolver<'_>,
) -> Result<Findings, SearchError> {
    if merged.kind() != KIND || merged.plan().parameters["version"] != VERSION {
        let reason =
            format!("the checkpoints are not from version {VERSION} of the section search");
        return Err(SearchError::Parameters(reason));
    }
    let mut pool = Pool::new(&[], resolver)?;
    pool.absorb(&merged.results()?, resolver, false)?;
    Ok(pool.findings)
}

/// The algebra in the sparsest basis that is found from its own, its canonical and its thin one.
/// `analysis` must be that of the algebra. Above dimension 64 the basis is kept.
pub(crate) fn sparsest(algebra: &SimpleLieAlgebra, analysis: &Analysis) -> SimpleLieAlgebra {
    const EFFORT: usize = 24;
    let Some(form) = analysis.canonical_form().filter(|_| algebra.dim() <= u64::WIDTH) else {
        return algebra.clone();
    };
    let mut starts = vec![linear::identity(algebra.dim()), form.basis().to_map()];
    starts.extend(analysis.thin_basis().map(Matrix::to_map));
    let basis = sparse::sparse_basis(&algebra.table().constants().resize(), &starts, EFFORT);
    let table = algebra.table().in_basis(&Matrix::from_map(&basis)).expect("it is a basis");
    let algebra = LieAlgebra::new(table).expect("a change of basis keeps the axioms");
    SimpleLieAlgebra::new(&algebra).expect("a change of basis keeps simplicity")
}
