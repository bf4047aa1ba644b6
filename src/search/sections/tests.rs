//! Whole searches: what they find, and that threads, checkpoints and shards do not change it.

use std::collections::HashSet;
use std::num::NonZeroUsize;

use super::{Findings, Limits, Parameters, Recipe, merge, search};
use crate::catalogue::Catalogue;
use crate::search::{Merged, RunOptions, SearchError, Shard};
use crate::{Analysis, Budget, CanonicalForm, CanonicalHash, LieAlgebra, SimpleLieAlgebra};

fn catalogue() -> Catalogue {
    Catalogue::released().unwrap()
}

pub(super) fn rebuilt(recipe: &str) -> LieAlgebra {
    recipe.parse::<Recipe>().unwrap().rebuild(&|_| None).unwrap()
}

pub(super) fn hash(recipe: &str) -> CanonicalHash {
    let algebra = SimpleLieAlgebra::new(&rebuilt(recipe)).unwrap();
    CanonicalForm::new(&algebra, &Budget::unlimited()).unwrap().hash()
}

fn parameters(
    ambient: &str,
    dimensions: impl IntoIterator<Item = usize>,
    trials: u64,
) -> Parameters {
    Parameters::new(vec![ambient.parse().unwrap()]).with_dimensions(dimensions).with_trials(trials)
}

/// Three rounds, so that finds are fed back twice.
fn three_rounds() -> Parameters {
    parameters("Bro2(2;[2,1])", 7..=16, 24_000).with_deformations(5).with_twists(2)
}

fn run(parameters: &Parameters, options: &RunOptions) -> Findings {
    search(parameters, &catalogue(), options, |_| {}).unwrap()
}

#[test]
fn the_finds_depend_on_the_seed_and_not_on_the_threads() {
    let on = |threads| RunOptions::new().with_threads(NonZeroUsize::new(threads).unwrap());
    let findings = run(&three_rounds(), &on(1));
    assert!(findings.trials == 24_000 && findings.finds.len() > 8);
    assert_eq!(run(&three_rounds(), &on(5)), findings);
    assert_ne!(run(&three_rounds().with_seed(1), &on(2)), findings);
    assert_eq!(
        findings.finds.iter().map(|find| find.hash).collect::<HashSet<_>>().len(),
        findings.finds.len()
    );
    for find in &findings.finds {
        assert_eq!(hash(&find.recipe.to_string()), find.hash);
    }
}

#[test]
fn a_run_that_is_cut_short_and_extended_gives_the_same_finds() {
    let folder = tempfile::tempdir().unwrap();
    let saving = RunOptions::new().with_checkpoint(folder.path().join("run.sqlite"));
    assert_eq!(run(&three_rounds().with_trials(10_500), &saving).trials, 11_000);
    assert_eq!(run(&three_rounds(), &saving), run(&three_rounds(), &RunOptions::new()));
    let other = search(&three_rounds().with_seed(1), &catalogue(), &saving, |_| {});
    assert!(matches!(other, Err(SearchError::DifferentParameters { .. })));
}

#[test]
fn a_merge_is_the_union_of_its_shards() {
    let folder = tempfile::tempdir().unwrap();
    let paths = ["1", "2"].map(|name| folder.path().join(name));
    let mut union = HashSet::new();
    for (index, path) in (1..).zip(&paths) {
        let options =
            RunOptions::new().with_shard(Shard::new(index, 2).unwrap()).with_checkpoint(path);
        union.extend(run(&three_rounds(), &options).finds.iter().map(|find| find.hash));
    }
    let merged = merge(&Merged::from_files(&paths).unwrap(), &catalogue()).unwrap();
    assert_eq!(merged.trials, 24_000);
    assert_eq!(merged.finds.iter().map(|find| find.hash).collect::<HashSet<_>>(), union);
}

#[test]
fn a_factor_that_is_too_dear_is_tried_again_and_never_dropped() {
    let within = |first, second| {
        let mut parameters = parameters("A4", 8..=14, 1000).with_twists(0).with_deformations(0);
        parameters.limits = Limits { first, second };
        run(&parameters, &RunOptions::new())
    };
    let classes = |findings: Findings| -> Vec<_> {
        findings.finds.iter().map(|find| (find.trial, find.hash)).collect()
    };
    let expected = classes(within(u64::MAX, u64::MAX));
    assert!(expected.len() >= 2);
    assert_eq!(classes(within(0, u64::MAX)), expected);
    let kept = within(0, 0);
    assert!(kept.finds.is_empty());
    let hashes: HashSet<_> = kept.unhashed.iter().map(|recipe| hash(&recipe.to_string())).collect();
    assert_eq!(hashes, expected.into_iter().map(|(_, hash)| hash).collect());
}

#[test]
fn sections_alone_find_an_algebra_of_eick() {
    let findings = run(
        &parameters("S(4;1)", [16], 20_000).with_twists(0).with_deformations(0),
        &RunOptions::new(),
    );
    let counts = |recipe: String| {
        let analysis =
            Analysis::new(&SimpleLieAlgebra::new(&rebuilt(&recipe)).unwrap(), &Budget::unlimited());
        (analysis.invariants().nilps, analysis.invariants().torals)
    };
    assert!(
        findings.finds.iter().any(|find| counts(find.recipe.to_string()) == (Some(240), Some(209)))
    );
}

#[test]
fn twists_and_deformations_reach_both_classes_of_dimensions_7_and_8() {
    let reached = |parameters: Parameters| -> HashSet<_> {
        run(&parameters, &RunOptions::new()).finds.iter().map(|find| find.hash).collect()
    };
    let twisted = reached(parameters("A2", [8], 2000).with_twists(20).with_deformations(0));
    assert_eq!(twisted, ["A2", "2A2"].map(hash).into());
    let deformed = reached(parameters("W(1;[3])", [7], 2000).with_twists(0).with_deformations(50));
    assert_eq!(deformed, ["W(1;[3])", "P(2;[2,1])"].map(hash).into());
}

#[test]
fn a_weil_restriction_is_twisted_into_forms_of_a_smaller_dimension() {
    let only_twists = parameters("A2*GF(4)", [8], 1000).with_twists(1000).with_deformations(0);
    let finds = run(&only_twists, &RunOptions::new()).finds;
    assert!(finds.iter().any(|find| find.hash == hash("2A2")));
}

#[test]
fn ambients_above_one_word_are_searched() {
    for ambient in ["E6", "W(5;1)"] {
        let findings = run(&parameters(ambient, 8..=16, 1000), &RunOptions::new());
        assert!(findings.finds.iter().any(|find| find.hash == hash("A2")), "{ambient}");
    }
}

#[test]
#[ignore = "takes seconds; .ci/run has it"]
fn at_length_sections_above_one_word_are_found_alike_on_any_number_of_threads() {
    let wide = parameters("kle", 93..=94, 2000).with_twists(0);
    let on =
        |threads| run(&wide, &RunOptions::new().with_threads(NonZeroUsize::new(threads).unwrap()));
    let findings = on(2);
    assert!(findings.finds.iter().any(|find| find.hash == hash("vle")));
    assert!(findings.finds.iter().all(|find| find.hash == hash(&find.recipe.to_string())));
    assert_eq!(on(1), findings);
}

#[test]
fn an_ambient_above_one_word_is_twisted() {
    let finds =
        run(&parameters("E6", [78], 1000).with_twists(16).with_seed(3), &RunOptions::new()).finds;
    assert_eq!(finds.iter().filter(|find| find.hash == hash("2E6")).count(), 1);
}

/// The figures are those of release 0.1.0.
#[test]
fn a_search_that_stops_at_64_makes_the_released_trials_in_a_wide_ambient() {
    let finds = run(&parameters("E6", 8..=16, 1000), &RunOptions::new()).finds;
    let met: Vec<_> = finds.iter().map(|find| (find.trial, find.dim)).collect();
    assert_eq!(met, [(15, 10), (29, 14), (39, 8), (78, 8)]);
}

#[test]
fn parameters_that_describe_no_search_are_refused() {
    for wrong in [
        Parameters::new(Vec::new()),
        parameters("A2", [], 1),
        parameters("A2", [129], 1),
        parameters("A2", [8], 1).with_twists(u64::MAX),
        parameters("8.99", [8], 1),
        parameters("abelian(0)", [8], 1),
    ] {
        assert!(matches!(
            search(&wrong, &catalogue(), &RunOptions::new(), |_| {}),
            Err(SearchError::Parameters(_))
        ));
    }
}

#[test]
fn any_table_has_a_recipe_that_gives_it_back() {
    for name in ["A2", "Q(5;1)", "E6", "H(2;[3,1])"] {
        let algebra = rebuilt(name);
        let dense = LieAlgebra::new(algebra.table().in_random_basis(7)).unwrap();
        let recipe: Recipe = Recipe::of_table(&dense).to_string().parse().unwrap();
        assert_eq!(recipe.rebuild(&|_| None).unwrap().table(), dense.table());
    }
}
