//! `lieal search sections`: the ambient algebras, the run, and its finds.

use rayon::prelude::*;

use super::run::RunArguments;
use crate::Budget;
use crate::algebra::SimpleLieAlgebra;
use crate::canon::MAX_CANONICAL_DIM;
use crate::catalogue::{Addition, Description, Query, Range};
use crate::cli::input::{InputArgs, is_file};
use crate::cli::rows::{self, AlgebraRow};
use crate::cli::{Context, Failure, Outcome, Status, count};
use crate::families::Family;
use crate::invariants::Analysis;
use crate::search::Merged;
use crate::search::sections::{
    self, Find, Findings, Parameters, Recipe, Selection, TRIALS_PER_UNIT,
};

/// The dimensions of the family members that are drawn from when no ambient algebra is named.
fn usual_families() -> Range {
    "..128".parse().expect("it is a range")
}

/// Look for simple algebras among random sections, twists and deformations of others
///
/// A trial draws a subalgebra of an ambient algebra, or twists or deforms it, and splits the result into simple
/// factors. Each class that is met becomes an ambient algebra in turn. The same seed and number of trials give the
/// same finds on any number of threads. Without a limit the search runs until Ctrl-C.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  lieal search sections 'S(4;[1,1,1,1])' --dim 16 --trials 50000
  lieal search sections --time-limit 1h --checkpoint run.sqlite --add --catalogue catalogue
  lieal search sections --entries 30..31 --dim 30..31 --deformations 500 --time-limit 10m")]
pub(super) struct Arguments {
    /// Algebras to draw from: labels, names, family expressions, recipes or files [default: --families ..128]
    #[arg(value_name = "AMBIENT")]
    ambients: Vec<String>,

    /// Also draw from the simple members of the families with these dimensions, up to 256
    #[arg(long, value_name = "RANGE")]
    families: Option<Range>,

    /// Also draw from the catalogue's entries with these dimensions
    #[arg(long, value_name = "RANGE")]
    entries: Option<Range>,

    /// The dimensions to look for, at most 64
    #[arg(long, value_name = "RANGE", default_value = "10..31")]
    dim: Range,

    /// The seed of the random draws
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,

    /// Stop after this many trials, over all shards, rounded up to thousands
    #[arg(long, value_name = "N")]
    trials: Option<u64>,

    /// Trials in a thousand that twist by an automorphism, in an ambient algebra of dimension up to 64
    #[arg(long, value_name = "N", default_value_t = Parameters::TWISTS)]
    twists: u64,

    /// Trials in a thousand that deform the bracket, in an ambient algebra of a dimension looked for, up to 40
    #[arg(long, value_name = "N", default_value_t = Parameters::DEFORMATIONS)]
    deformations: u64,

    /// Draw from the given algebras only, not from what is found
    #[arg(long)]
    no_feedback: bool,

    /// Write the finds that --catalogue lacks, each with its recipe
    #[arg(long)]
    add: bool,

    #[command(flatten)]
    input: InputArgs,

    #[command(flatten)]
    run: RunArguments,
}

/// The dimensions of a range that have a hash. An open range is cut off, and any other beyond them is refused.
pub(super) fn hashed_dimensions(range: &Range) -> Result<Vec<usize>, Failure> {
    let dimensions: Vec<usize> =
        (1..=MAX_CANONICAL_DIM).filter(|&dim| range.contains(dim as u64)).collect();
    if dimensions.is_empty() || (MAX_CANONICAL_DIM as u64 + 1..u64::MAX).contains(&range.bounds().1)
    {
        return Err(Failure::unusable(format!(
            "--dim must lie in 1..{MAX_CANONICAL_DIM}, where algebras have a hash"
        )));
    }
    Ok(dimensions)
}

impl Arguments {
    fn ambient(&self, argument: &str, context: &Context) -> Result<Recipe, Failure> {
        let parse = |text: &str| {
            text.parse().map_err(|cause| Failure::unusable(format!("{argument}: {cause}")))
        };
        if argument.contains('>') && !is_file(argument) {
            return parse(argument);
        }
        let input = self.input.resolve(context, argument)?;
        match (&input.family, &input.entry) {
            (Some(family), _) => Ok(family.into()),
            (None, Some(entry)) => parse(&entry.summary.label.to_string()),
            (None, None) => Ok(Recipe::of_table(&input.lie()?)),
        }
    }

    /// The members of `--families` and the entries of `--entries` that have at least this dimension.
    fn selection(&self, smallest: usize, context: &Context) -> Result<Selection, Failure> {
        let usual = self.ambients.is_empty() && self.entries.is_none();
        let families = self.families.clone().or_else(|| usual.then(usual_families));
        let (mut rule, mut members) = (Vec::new(), Vec::new());
        if let Some(range) = families {
            let largest = usize::try_from(range.bounds().1).unwrap_or(usize::MAX);
            let suits = |dim: usize| dim >= smallest && range.contains(dim as u64);
            let suited = Family::simple_members(largest).filter(|(_, core)| suits(core.dim()));
            members.extend(suited.map(|(family, _)| Recipe::from(&family).to_string()));
            rule.push(format!("--families {range}"));
        }
        if let Some(range) = &self.entries {
            let query = Query { dim: Some(range.clone()), ..Query::default() };
            let entries = context.catalogue()?.lookup(&query)?;
            let suited = entries.iter().filter(|entry| entry.invariants.dim >= smallest);
            members.extend(suited.map(|entry| entry.label.to_string()));
            rule.push(format!("--entries {range}"));
        }
        Ok(Selection::new(rule.join(" "), members))
    }
}

pub(super) fn run(arguments: Arguments, context: &Context) -> Outcome {
    let dimensions = hashed_dimensions(&arguments.dim)?;
    if arguments.add {
        context.folder()?;
    }
    let catalogue = context.catalogue()?;
    let spinner = context.spinner("searching");
    let ambients = arguments.ambients.iter().map(|argument| arguments.ambient(argument, context));
    let mut parameters = Parameters::new(ambients.collect::<Result<_, _>>()?)
        .with_selection(arguments.selection(dimensions[0], context)?)
        .with_dimensions(dimensions)
        .with_seed(arguments.seed)
        .with_twists(arguments.twists)
        .with_deformations(arguments.deformations);
    if arguments.no_feedback {
        parameters = parameters.without_feedback();
    }
    match arguments.trials {
        Some(trials) => parameters = parameters.with_trials(trials),
        None if arguments.run.time_limit.is_none() => {
            context.notice("no limit is set: Ctrl-C ends the search and reports")
        }
        None => {}
    }
    let running = arguments.run.start(context)?;
    let shard = running.options.shard();
    let wanted = arguments.trials.map(|trials| shard.units_below(trials.div_ceil(TRIALS_PER_UNIT)));
    let bar = match wanted {
        Some(units) => context.bar(units.saturating_mul(TRIALS_PER_UNIT), "trials"),
        None => spinner.clone(),
    };
    running.bar.finish_and_clear();
    let shown = bar.clone();
    let options = (running.options.clone())
        .with_observer(move |progress| shown.set_position(progress.finished * TRIALS_PER_UNIT));
    let (mut announced, mut lacking) = (0, 0);
    let findings = sections::search(
        &parameters,
        &|name| catalogue.stored_algebra(name),
        &options,
        |findings| {
            for find in &findings.finds[announced..] {
                if catalogue.with_hash(&find.hash.to_string()).is_ok_and(|entry| entry.is_none()) {
                    lacking += 1;
                    context.notice(format!(
                        "trial {}: dimension {}, not in the catalogue",
                        find.trial, find.dim
                    ));
                }
            }
            announced = findings.finds.len();
            bar.set_message(format!(
                "{announced} classes in {} trials, {lacking} not in the catalogue",
                findings.trials
            ));
        },
    )?;
    drop(running);
    for progress in [bar, spinner] {
        progress.finish_and_clear();
    }
    report(&findings, arguments.add, context)?;
    match wanted {
        Some(units) if findings.trials / TRIALS_PER_UNIT < units => {
            Err(Failure::unfinished("stopped before the last trial"))
        }
        _ => Ok(Status::Answered),
    }
}

/// Reports the finds of several shards, for `lieal search merge`.
pub(super) fn report_merged(merged: &Merged, add: bool, context: &Context) -> Outcome {
    let catalogue = context.catalogue()?;
    report(&sections::merge(merged, &|name| catalogue.stored_algebra(name))?, add, context)?;
    Ok(Status::Answered)
}

/// A find that the catalogue lacks, in a sparse basis if it is to be stored.
fn analysed(
    find: &Find,
    add: bool,
    context: &Context,
) -> Result<(SimpleLieAlgebra, Analysis), Failure> {
    let catalogue = context.catalogue()?;
    let algebra =
        find.recipe.rebuild(&|name| catalogue.stored_algebra(name)).map_err(Failure::unusable)?;
    let mut algebra = SimpleLieAlgebra::new(&algebra).map_err(Failure::unusable)?;
    let mut analysis = Analysis::new(&algebra, &Budget::unlimited());
    if add {
        algebra = sections::sparsest(&algebra, &analysis);
        analysis = Analysis::new(&algebra, &Budget::unlimited());
    }
    Ok((algebra, analysis))
}

fn report(findings: &Findings, add: bool, context: &Context) -> Result<(), Failure> {
    let catalogue = context.catalogue()?;
    let mut finds: Vec<&Find> = findings.finds.iter().collect();
    finds.sort_by_key(|find| (find.dim, find.trial));
    let bar = context.bar(finds.len() as u64, "classes analysed");
    let examine = |find: &&Find| {
        let entry = catalogue.with_hash(&find.hash.to_string())?;
        let fresh = entry.is_none().then(|| analysed(find, add, context)).transpose()?;
        bar.inc(1);
        Ok((entry, fresh))
    };
    let examined: Vec<_> =
        finds.par_iter().with_max_len(1).map(examine).collect::<Result<_, Failure>>()?;
    drop(bar);
    let mut editor = add.then(|| context.editor()).transpose()?;
    let (mut listed, mut lacking) = (Vec::new(), 0);
    for (find, (mut entry, fresh)) in finds.iter().zip(examined) {
        let recipe = find.recipe.to_string();
        match (&mut editor, &fresh) {
            (Some(editor), Some((algebra, analysis))) => {
                let notes = vec!["Found by `lieal search sections`.".to_owned()];
                let description =
                    Description { recipe: Some(recipe.clone()), notes, ..Description::default() };
                let addition = editor.add(algebra, analysis, &description)?;
                lacking += usize::from(matches!(addition, Addition::New(_)));
                entry = Some(editor.entry(addition.label())?.summary.clone());
            }
            _ => lacking += usize::from(fresh.is_some()),
        }
        let row = entry
            .as_ref()
            .map(AlgebraRow::listed)
            .or_else(|| Some(AlgebraRow::computed(&fresh?.1, None)));
        listed.extend(row.map(|row| row.with("trial", find.trial).with_detail("recipe", recipe)));
    }
    rows::print(context, listed)?;
    let (classes, fate) =
        (count(finds.len(), "class", "classes"), if add { "added to" } else { "not in" });
    context.notice(format!(
        "{} trials met {classes}; {lacking} {fate} the catalogue. A random search does not show that there are no others.",
        findings.trials
    ));
    if findings.unhashed > 0 {
        let dropped = count(findings.unhashed as usize, "factor was", "factors were");
        context.notice(format!(
            "{dropped} too slow to hash during the search; `lieal identify` takes these examples:"
        ));
        findings.unhashed_examples.iter().for_each(|recipe| context.notice(format!("  {recipe}")));
    }
    Ok(())
}
