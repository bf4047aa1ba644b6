//! The parts of the search that few known algebras reach.

use bnum::types::U256;

use super::cells::{Abandoned, Cells};
use super::chain::Chain;
use super::context::Search;
use super::extremal::Extremal;
use super::flag::{Flag, mask};
use super::inherit::part_that_keeps;
use super::lines::Lines;
use super::outcome::Outcome;
use super::rank::Unknown;
use super::refine::refine;
use super::root::{least_rank_nilpotents, search_from_extremal};
use super::scalars::Scalars;
use super::shared::Shared;
use super::{CanonicalForm, Memory, trivial_flag};
use crate::Budget;
use crate::algebra::{Constants, LieAlgebra, SimpleLieAlgebra};
use crate::catalogue::Catalogue;
use crate::families::Family;
use crate::gf2::{Bits, Random, Subspace, Vector, linear};
use crate::group::Unipotent;
use crate::quadrics::squaring::squaring;

fn in_random_basis(name: &str, seed: u64) -> SimpleLieAlgebra {
    let table = name.parse::<Family>().unwrap().build().unwrap().table().in_random_basis(seed);
    SimpleLieAlgebra::new(&LieAlgebra::new(table).unwrap()).unwrap()
}

/// Another way down the tree must be canonical too, and find the same group order.
fn check_route(name: &str, route: impl Fn(Search<u64>, &Flag<u64>) -> Outcome<u64>) {
    let budget = Budget::unlimited();
    let outcomes = [1, 2].map(|seed| {
        let algebra = in_random_basis(name, seed);
        let scalars = Scalars::new(algebra.centroid_degree(), algebra.dim());
        route(
            Search::new(&scalars, &budget, &Shared::new(None)),
            &trivial_flag(&algebra, &algebra.table().constants().resize(), &scalars),
        )
    });
    assert_eq!(outcomes[0].leaf.table, outcomes[1].leaf.table, "{name}");
    assert_eq!(
        &outcomes[0].order,
        CanonicalForm::new(&in_random_basis(name, 3), &budget).unwrap().automorphism_count(),
        "{name}"
    );
}

#[test]
fn branching_over_the_nilpotents_of_least_rank() {
    for name in ["A2", "2A2", "A3", "A2*GF(4)", "A4", "W(3;[1,1,1])"] {
        check_route(name, |search, flag| {
            let nilpotents = least_rank_nilpotents(search, flag, |_| {}).unwrap();
            search.branch(flag, Lines::through(search.scalars, 0..flag.dim(), &nilpotents)).unwrap()
        });
    }
}

#[test]
fn branching_over_every_line() {
    for name in ["fsl2", "fsl2*GF(8)", "W(1;[3])", "2A2", "Kap3(5)", "Kap1(4)", "P(2;[2,1])*GF(4)"]
    {
        check_route(name, |search, flag| search.explore(flag.clone()).unwrap());
    }
}

/// For want of a simple example, this branch is given a direct sum. The extremal elements span only two
/// of the summands, in which their lines form two orbits, and the orders of the three groups multiply.
#[test]
fn extremal_elements_that_do_not_span_give_one_table_from_either_orbit() {
    let summands = ["A2", "2A2", "fsl2"].map(|name| in_random_basis(name, 1));
    let sum = Constants::<u64>::alternating(19, |i, j| {
        let product = || summands[i / 8].table().constants().resize::<u64>().get(i % 8, j % 8);
        if i / 8 == j / 8 { product() << (i / 8 * 8) } else { 0 }
    });
    let (scalars, budget) = (Scalars::new(1, 19), Budget::unlimited());
    let is_extremal = |&x: &u64| {
        let action = sum.adjoint(x);
        linear::rank(&linear::compose(&action, &action)) == 0
            && Extremal::test(&sum, &scalars, x).is_some()
    };
    let outcomes = [0, 8].map(|start| {
        let element = (1..256).map(|x| x << start).find(is_extremal).unwrap();
        let flag = Flag::trivial(&sum, Random::new(start).basis(19));
        let element = linear::apply(&flag.coordinates(), element);
        search_from_extremal(Search::new(&scalars, &budget, &Shared::new(None)), &flag, element)
            .unwrap()
    });
    assert_eq!(outcomes[0].leaf.table, outcomes[1].leaf.table);
    for outcome in outcomes {
        assert_eq!(outcome.order, (336u32 * 432 * 6).into());
    }
}

#[test]
fn a_memory_gives_the_same_hashes_in_fewer_steps() {
    let (memory, budget) = (Memory::default(), Budget::unlimited());
    let names = [
        "A3",
        "2A3",
        "Kap3(7)",
        "P(3;[2,1,1])",
        "P(3;[1,1|2])",
        "A2*GF(4)",
        "su(3,4)",
        "wk(3;T^3+1)",
    ];
    for (name, seed) in names.into_iter().flat_map(|name| (0..4).map(move |seed| (name, seed))) {
        let algebra = in_random_basis(name, seed);
        let expected = CanonicalForm::new(&algebra, &budget).unwrap().hash();
        assert_eq!(memory.hash(&algebra, &budget), Ok(expected), "{name}");
    }
    let steps = |name: &str, shared: Shared<u64>| {
        let algebra = in_random_basis(name, 0);
        _ = super::search(&algebra, &algebra.table().constants().resize(), &budget, &shared);
        shared.steps()
    };
    let with: u64 = names.iter().map(|name| steps(name, Shared::new(Some(&memory)))).sum();
    let without: u64 = names.iter().map(|name| steps(name, Shared::new(None))).sum();
    assert!(with < without, "{with} steps against {without}");
}

#[test]
fn a_subgroup_gives_the_same_counts_in_dimension_63() {
    let budget = Budget::unlimited();
    let form = CanonicalForm::new(&in_random_basis("P(4;[2,2,1,1])", 0), &budget).unwrap();
    let form = form.triangular::<u64>();
    let squaring = squaring(&form.algebra);
    for quadric in [squaring.plus_identity(), squaring] {
        assert_eq!(
            quadric.count_zeros(&form.group[4..], &budget),
            quadric.count_zeros(&form.group, &budget)
        );
    }
}

/// In this basis, a child by a line in general position costs over ten times the rest of the search.
#[test]
fn a_dear_child_that_is_not_needed_is_not_searched() {
    let entry = Catalogue::released().unwrap().entry("34.9".parse().unwrap()).unwrap().unwrap();
    let dense = LieAlgebra::new(entry.table().unwrap().in_random_basis(3)).unwrap();
    let budget = Budget::unlimited().with_step_limit(2_000);
    let form = CanonicalForm::new(&SimpleLieAlgebra::new(&dense).unwrap(), &budget).unwrap();
    assert_eq!(form.hash().to_string(), entry.summary.hash);
    assert_eq!(Some(form.automorphism_count().to_string()), entry.summary.invariants.aut);
}

/// The chain against spans that are built from nothing for each time.
#[test]
fn a_chain_has_the_pivots_of_its_subspaces() {
    fn check<V: Bits>(dim: usize) {
        let mut random = Random::new(dim as u64);
        let layers: Vec<_> = (0..dim).step_by(3).map(|start| start..dim.min(start + 3)).collect();
        let mut chain = Chain::<V, false>::new(&layers, dim);
        let mut vector = |index: usize| match random.below(8) {
            0 => random.vector((2 * index + 1).min(dim)),
            _ => V::ZERO,
        };
        let batches: Vec<Vec<V>> = (0..6).map(|_| (0..dim).map(&mut vector).collect()).collect();
        batches.iter().for_each(|batch| chain.insert(batch, 0));
        for (time, last) in layers.iter().enumerate() {
            let span: Subspace<V> =
                batches.iter().flat_map(|batch| batch[..last.end].to_vec()).collect();
            for layer in &layers {
                let inside = span.basis().filter(|vector| layer.contains(&vector.top().unwrap()));
                let expected: Subspace<V> = inside.map(|vector| vector & mask(layer)).collect();
                let early =
                    chain.adapted(layer).into_iter().filter(|&(key, _)| usize::from(key) <= time);
                assert_eq!(early.map(|(_, vector)| vector).collect::<Subspace<V>>(), expected);
            }
        }
    }
    [1, 31, 32, 33, 63, 64].into_iter().for_each(check::<u64>);
    check::<u128>(65);
    check::<Vector>(129);
}

/// The cells of least rank against the rank of every vector, and the walk's answer to a rank that is too high.
#[test]
fn cells_hold_each_line_of_least_rank_once() {
    for name in ["A2", "2A2", "A3", "A2*GF(4)", "W(1;[4])", "P(3;[2,1,1])"] {
        let algebra = in_random_basis(name, 1);
        let (dim, budget) = (algebra.dim(), Budget::unlimited());
        let constants = algebra.table().constants().resize::<u64>();
        let scalars = Scalars::new(algebra.centroid_degree(), dim);
        let flag = trivial_flag(&algebra, &constants, &scalars);
        let leaf = super::search(&algebra, &constants, &budget, &Shared::new(None)).unwrap().0.leaf;
        let list =
            |rank| Cells::list((&flag, &(0..dim)), &leaf, &scalars, (Some(rank), 1 << 20), &budget);

        let ranks: Vec<usize> = (1..1 << dim)
            .map(|y| linear::rank(&flag.algebra.adjoint(y)) / scalars.degree())
            .collect();
        let least = *ranks.iter().min().unwrap();
        let Ok(cells) = list(least) else { panic!("{name} has cells") };
        let mut sizes = vec![U256::ZERO; cells.count()];
        for (y, _) in (1..).zip(&ranks).filter(|&(_, &rank)| rank == least) {
            sizes[cells.cell_of(y, &scalars).unwrap()] += U256::from(scalars.normalise(y) == y);
        }
        assert_eq!(sizes, cells.sizes(), "{name}");
        assert!(matches!(list(least + 1), Err(Abandoned::Lower(rank)) if rank == least), "{name}");
    }
}

/// Below a flag with several layers, the rank is that of every vector of the coset, and the bounds never exceed it.
#[test]
fn the_rank_of_a_line_is_bounded_by_its_top_coordinates() {
    let algebra = in_random_basis("A4", 1);
    let (constants, scalars) = (algebra.table().constants().resize::<u64>(), Scalars::new(1, 24));
    let form = CanonicalForm::new(&algebra, &Budget::unlimited()).unwrap();
    let trivial = Flag::trivial(&constants, form.basis().to_map());
    let flag = refine(trivial.cut_at_line(&scalars, 1), &scalars).0;
    let (layers, mut random): (Vec<_>, _) = (flag.layers().collect(), Random::new(0));
    assert!(layers.len() > 4);
    for layer in &layers {
        let unknown = Unknown::all((&flag.algebra, &scalars), &layers, layer.start, layer.len());
        let rank = |free: usize, y: u64| unknown[free].rank(&flag.algebra.adjoint(y), 24);
        for free in (0..=layer.len()).cycle().take(200) {
            let y: u64 = random.vector(layer.end);
            assert_eq!(rank(0, y), rank(0, y ^ random.vector::<u64>(layer.start)));
            assert!(rank(0, y) <= linear::rank(&flag.algebra.adjoint(y)));
            assert!(rank(free, y ^ random.vector::<u64>(layer.start + free)) <= rank(0, y));
        }
    }
}

#[test]
fn the_number_of_threads_changes_no_witness() {
    // The tree of the second is bushy.
    for name in ["2E6", "S(3;[2,2,2])"] {
        let algebra = in_random_basis(name, 1);
        let [one, three] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let form = pool.install(|| CanonicalForm::new(&algebra, &Budget::unlimited())).unwrap();
            (form.basis().clone(), form.automorphisms())
        });
        assert_eq!(one, three);
    }
}

/// Over a field, partly known scalars are pivots, and the bound is one over that field.
#[test]
fn the_bound_on_a_rank_holds_over_a_larger_centroid() {
    let algebra = in_random_basis("A2*GF(8)", 1);
    let form = CanonicalForm::new(&algebra, &Budget::unlimited()).unwrap();
    let (table, mut random) = (form.table().constants().resize::<u64>(), Random::new(0));
    let whole = 0..24;
    let unknown = Unknown::all((&table, &Scalars::new(3, 24)), &[whole], 0, 24);
    for free in (0..=24).cycle().take(2000) {
        let (dim, mask) = (1 + random.below(24), random.vector::<u64>(24));
        let y = random.vector::<u64>(dim) & mask;
        let rank = linear::rank(&table.adjoint(y)) / 3;
        assert_eq!(unknown[0].rank(&table.adjoint(y), 24), rank);
        assert!(unknown[free].rank(&table.adjoint(y.without(u64::below(free))), 24) <= rank);
    }
}

/// The part of a leaf's group that keeps another flag, against every element of that group.
#[test]
fn a_leaf_lends_the_automorphisms_that_keep_another_flag() {
    for name in ["A3", "A2*GF(4)", "W(1;[4])"] {
        let (algebra, budget) = (in_random_basis(name, 1), Budget::unlimited());
        let (constants, dim) = (algebra.table().constants().resize::<u64>(), algebra.dim());
        let scalars = Scalars::new(algebra.centroid_degree(), dim);
        let leaf = super::search(&algebra, &constants, &budget, &Shared::new(None)).unwrap().0.leaf;
        let double = |all: Vec<Vec<u64>>, member: &Unipotent<u64>| {
            let others: Vec<_> = all.iter().map(|map| member.follow(map)).collect();
            [all, others].concat()
        };
        let group = leaf.unipotent.iter().rev().fold(vec![linear::identity(dim)], double);
        for top in 1..dim {
            let line = Random::new(top as u64).vector::<u64>(top) | 1 << top;
            let whole = Flag::trivial(&constants, leaf.basis.clone());
            let flag = refine(whole.cut_at_line(&scalars, line), &scalars).0;
            let coordinates = flag.coordinates();
            let keeps =
                |map: &[u64]| flag.is_kept_by(&linear::conjugate(&flag.basis, map, &coordinates));
            let part = part_that_keeps(&leaf, &flag, &scalars);
            assert_eq!(
                part.order,
                group.iter().filter(|map| keeps(&leaf.to_input(map))).count().into()
            );
            assert!(part.automorphisms().iter().all(|map| keeps(map)), "{name}");
            assert!(flag.is_kept_by(&linear::compose(&part.basis, &coordinates)), "{name}");
        }
    }
}

/// The first two hashes are those of release 0.2.0. The last has over 2^128 lines of least rank.
#[test]
fn large_fields_take_few_steps() {
    for (name, start) in [
        ("2A4*GF(256)", "v1:e7ad1dbb181f7ca1"),
        ("wk(3;T^3+1)*GF(256)", "v1:c360bfbb13dc960d"),
        ("D4*GF(512)", "v1:"),
    ] {
        let budget = Budget::unlimited().with_step_limit(1000);
        let [one, other] = [1, 2]
            .map(|seed| CanonicalForm::new(&in_random_basis(name, seed), &budget).unwrap().hash());
        assert!(one == other && one.to_string().starts_with(start), "{name}");
    }
}
