//! Each part against its definition, by brute force, on the entries to dimension 16.

mod cohomology;

use std::collections::{BTreeMap, BTreeSet, HashSet};

use super::*;
use crate::algebra::module::Module;
use crate::algebra::{Constants, LieAlgebra, SimpleLieAlgebra, is_isomorphism};
use crate::catalogue::{Catalogue, Query};
use crate::gf2::{Bits, Eliminator, Field, Matrix, Random, Subspace, Vector, linear};
use crate::{Budget, CanonicalForm};

type Map = Vec<u64>;

struct Case {
    label: String,
    algebra: SimpleLieAlgebra,
    constants: Constants<u64>,
    form: CanonicalForm,
}

/// The entries of some dimensions, in random bases.
fn cases(dims: &str) -> impl Iterator<Item = Case> {
    let catalogue = Catalogue::released().unwrap();
    let summaries =
        catalogue.lookup(&Query { dim: Some(dims.parse().unwrap()), ..Query::default() });
    summaries.unwrap().into_iter().map(move |summary| {
        let label = summary.label.to_string();
        let table = catalogue.complete(summary).unwrap().table().unwrap().in_random_basis(5);
        let constants = table.constants().resize();
        let algebra = SimpleLieAlgebra::new(&LieAlgebra::new(table).unwrap()).unwrap();
        let form = CanonicalForm::new(&algebra, &Budget::unlimited()).unwrap();
        Case { label, algebra, constants, form }
    })
}

fn span(vectors: impl IntoIterator<Item = u64>) -> Map {
    vectors.into_iter().collect::<Subspace<u64>>().basis().collect()
}

fn narrow(vectors: &[Vector]) -> Map {
    vectors.iter().map(|vector| vector.resize()).collect()
}

/// The least subspace with some vectors that the maps keep.
fn closure(vectors: &[u64], maps: &[Map]) -> Map {
    let images = maps.iter().flat_map(|map| linear::compose(vectors, map));
    let larger = span(images.chain(vectors.iter().copied()));
    if larger == vectors { larger } else { closure(&larger, maps) }
}

/// All the products of some maps.
fn group(dim: usize, generators: &[Map]) -> HashSet<Map> {
    let (mut all, mut pending) = (HashSet::new(), vec![linear::identity(dim)]);
    while let Some(element) = pending.pop() {
        if all.insert(element.clone()) {
            pending.extend(generators.iter().map(|map| linear::compose(&element, map)));
        }
    }
    all
}

fn maps(matrices: &[Matrix]) -> Vec<Map> {
    matrices.iter().map(Matrix::to_map).collect()
}

fn check_sandwiches(Case { label, constants, form, .. }: &Case) {
    let dim = constants.dim();
    let is_sandwich = |&x: &u64| {
        let images = constants.adjoint(x);
        images.iter().all(|&a| linear::apply(&images, a) == 0)
            && images.iter().all(|&a| images.iter().all(|&b| constants.bracket(a, b) == 0))
    };
    let all: Map = (0..1 << dim).filter(is_sandwich).collect();
    let actions: Vec<Map> = all.iter().map(|&x| constants.adjoint(x)).collect();
    let generated = closure(&all, &actions);
    let inside: Subspace<u64> = generated.iter().copied().collect();
    let normalises = |&x: &u64| generated.iter().all(|&y| inside.contains(constants.bracket(x, y)));
    let found = sandwiches(form, &Budget::unlimited()).unwrap();
    assert_eq!(found.count, all.len().into(), "{label}");
    assert_eq!(narrow(&found.subalgebra), generated, "{label}");
    assert_eq!(narrow(&found.normaliser), span((0..1 << dim).filter(normalises)), "{label}");
}

/// The torus is one, and the roots are the eigenvalues of its action over a field that splits it.
fn check_torus(Case { label, algebra, constants, .. }: &Case) {
    let (dim, found) = (constants.dim(), tori(algebra, &Budget::unlimited()).unwrap());
    let torus = found.torus.unwrap();
    let (basis, square) = (maps(&torus.basis), |map: &Map| linear::compose(map, map));
    let rank = |maps: &[Map]| {
        let mut span = Eliminator::new(dim);
        maps.iter().filter(|&map| span.insert(map.clone()).is_none()).count()
    };
    let squares: Vec<Map> = basis.iter().map(square).collect();
    assert_eq!(
        [rank(&squares), rank(&[&basis[..], &squares].concat())],
        [found.rank; 2],
        "{label}"
    );
    assert!(
        basis.iter().all(|a| basis.iter().all(|b| linear::compose(a, b) == linear::compose(b, a)))
    );

    let (whole, terms): (Vec<Matrix>, Vec<_>) = envelope(algebra).into_iter().unzip();
    let whole = maps(&whole);
    assert_eq!(rank(&[&whole[..], &basis].concat()), whole.len(), "{label}");
    for (map, terms) in whole.iter().zip(terms) {
        let mut sum = square(map);
        terms.into_iter().for_each(|term| linear::add_assign(&mut sum, &whole[term]));
        assert_eq!(sum, vec![0; dim], "{label}");
    }

    // No element of the envelope over GF(2) that is tried generates more.
    let mut random = Random::new(1);
    for _ in 0..200 {
        let mut element = vec![0; dim];
        whole
            .iter()
            .filter(|_| random.below(2) == 0)
            .for_each(|it| linear::add_assign(&mut element, it));
        let powers: Vec<Map> =
            std::iter::successors(Some(element), |it| Some(square(it))).take(20).collect();
        assert!(rank(&powers[4..]) <= found.rank, "{label}");
    }

    let is_split =
        |&degree: &usize| basis.iter().all(|map| linear::power(map, 1 << degree) == *map);
    let Some(degree) = (1..=8).find(is_split) else { return };
    let field = Field::standard(degree);
    let mut spaces = vec![(true, linear::identity::<Vector>(dim * degree))];
    for map in &basis {
        let eigenspaces = (0..1u128 << degree).map(|value| {
            let shifted = |bit: usize| {
                let (index, s) = (bit / degree, bit % degree);
                let scalar: Vector = field.multiply(value, 1 << s).resize();
                Vector::from_ones(map[index].ones().map(|k| k * degree + s))
                    ^ scalar.shifted_up(index * degree)
            };
            let shifted: Vec<Vector> = (0..dim * degree).map(shifted).collect();
            let part = |(is_zero, space): &(bool, Vec<Vector>)| {
                let kernel = linear::kernel(&linear::compose(space, &shifted));
                (*is_zero && value == 0, linear::compose(&kernel, space))
            };
            spaces.iter().map(part).filter(|(_, space)| !space.is_empty()).collect::<Vec<_>>()
        });
        spaces = eigenspaces.flatten().collect();
    }
    let (mut zero_weight, mut roots) = (0, BTreeMap::new());
    for (is_zero, space) in spaces {
        match is_zero {
            true => zero_weight = space.len() / degree,
            false => *roots.entry(space.len() / degree).or_default() += 1,
        }
    }
    assert_eq!((torus.zero_weight, torus.roots), (zero_weight, roots), "{label}");
}

/// O_2 is the union of the conjugacy classes that generate a 2-group.
fn check_group(Case { label, algebra, form, .. }: &Case) {
    let (dim, budget) = (algebra.dim(), Budget::unlimited());
    let found = shape(form, true, &budget).unwrap();
    assert!(found.generators.iter().all(|map| is_isomorphism(
        algebra.table(),
        algebra.table(),
        map
    )));
    let generators = maps(&found.generators);
    let (all, radical) = (group(dim, &generators), group(dim, &maps(&found.radical)));
    assert_eq!(
        (found.order, radical.len()),
        (all.len().into(), 1 << found.radical.len()),
        "{label}"
    );

    let conjugate =
        |x: &Map, g: &Map| linear::compose(&linear::compose(&linear::invert(g).unwrap(), x), g);
    let mut seen = HashSet::new();
    for element in &all {
        let (mut class, mut pending) = (Vec::new(), vec![element.clone()]);
        while let Some(member) = pending.pop() {
            if seen.insert(member.clone()) {
                pending.extend(generators.iter().map(|map| conjugate(&member, map)));
                class.push(member);
            }
        }
        // A group of matrices over GF(2) is a 2-group exactly when it is unipotent.
        let shifts =
            |map: &Map| map.iter().enumerate().map(|(i, row)| row ^ 1 << i).collect::<Map>();
        let step = |space: Map, _| {
            span(class.iter().flat_map(|map| linear::compose(&space, &shifts(map))))
        };
        let is_unipotent = (0..dim).fold(linear::identity(dim), step).is_empty();
        assert!(class.iter().all(|member| radical.contains(member) == is_unipotent), "{label}");
    }

    let quotient = found.quotient.unwrap();
    let product: num_bigint::BigUint =
        quotient.factors.iter().map(|factor| &factor.order).product();
    assert_eq!(product, (all.len() / radical.len()).into(), "{label}");
    let is_solvable = found.is_solvable.unwrap();
    let (exponent, quickly) = radical_and_solvability(form, &budget).unwrap();
    assert_eq!((exponent, quickly), (found.radical.len(), Ok(is_solvable)), "{label}");
}

/// The least of the subspaces that the maps keep, above one that they keep.
fn minimal_above(dim: usize, below: &[u64], maps: &[Map]) -> BTreeSet<Map> {
    let outside: Map = Subspace::from_iter(below.iter().copied()).complement(dim).collect();
    let above = |sum: u64| closure(&[below, &[linear::apply(&outside, sum)]].concat(), maps);
    let cyclic: BTreeSet<Map> = (1..1 << outside.len()).map(above).collect();
    let is_inside = |a: &Map, b: &Map| a.len() < b.len() && span([&a[..], b].concat()) == *b;
    cyclic.iter().filter(|b| !cyclic.iter().any(|a| is_inside(a, b))).cloned().collect()
}

/// Every pair of L_0 and L_(-1) above the start is conjugate to exactly one that is listed.
fn check_filtrations(
    Case { label, algebra, constants, form }: &Case,
    generators: &[Vector],
) -> usize {
    let (dim, scalars) = (constants.dim(), maps(algebra.centroid()));
    let (start, found) = filtrations(algebra, form, generators, &Budget::unlimited()).unwrap();
    let (mut seen, mut pending, mut pairs) = (HashSet::new(), vec![narrow(&start)], HashSet::new());
    while let Some(subalgebra) = pending.pop() {
        if subalgebra.len() == dim || !seen.insert(subalgebra.clone()) {
            continue;
        }
        let outside: Map =
            Subspace::from_iter(subalgebra.iter().copied()).complement(dim).collect();
        let above = |sum: u64| {
            let vectors =
                closure(&[&subalgebra[..], &[linear::apply(&outside, sum)]].concat(), &scalars);
            constants.generated_subalgebra(&vectors).basis().collect::<Map>()
        };
        let larger: HashSet<Map> = (1..1 << outside.len()).map(above).collect();
        if larger.iter().all(|it| it.len() == dim) {
            let actions = subalgebra.iter().map(|&x| constants.adjoint(x)).chain(scalars.clone());
            let steps = minimal_above(dim, &subalgebra, &actions.collect::<Vec<Map>>());
            pairs.extend(steps.into_iter().map(|step| [subalgebra.clone(), step]));
        }
        pending.extend(larger);
    }
    let (automorphisms, mut conjugates) = (maps(&form.automorphisms()), HashSet::new());
    for filtration in &found {
        let [_, graded] = filtration.tables(algebra.table());
        LieAlgebra::new(graded).unwrap();
        let pair = [0, -1].map(|degree| span(narrow(filtration.term(degree))));
        assert!(pairs.contains(&pair) && !conjugates.contains(&pair), "{label}");
        let mut pending = vec![pair];
        while let Some(pair) = pending.pop() {
            if conjugates.insert(pair.clone()) {
                let image =
                    |map: &Map| pair.each_ref().map(|term| span(linear::compose(term, map)));
                pending.extend(automorphisms.iter().map(image));
            }
        }
    }
    assert!(pairs.is_subset(&conjugates), "{label}");
    found.len()
}

fn check_all(dims: &str) {
    let mut filtered = 0;
    for (index, case) in cases(dims).enumerate() {
        check_sandwiches(&case);
        check_torus(&case);
        if *case.form.automorphism_count() < 50_000u32.into() {
            check_group(&case);
        }
        let normaliser = sandwiches(&case.form, &Budget::unlimited()).unwrap().normaliser;
        filtered += check_filtrations(&case, &normaliser);
        let mut random = Random::new(2);
        let element = [random.vector(case.algebra.dim())];
        match case.algebra.dim() {
            ..=8 => filtered += check_filtrations(&case, &[]),
            _ if index % 4 == 0 => filtered += check_filtrations(&case, &element),
            _ => {}
        }
    }
    assert!(filtered > 10);
}

#[test]
fn the_definitions_hold_to_dimension_9() {
    check_all("..9");
}

#[test]
#[ignore = "run after changing the structure"]
fn the_definitions_hold_to_dimension_16() {
    check_all("10..16");
}

#[test]
fn minimal_submodules_are_those_of_a_search_through_all_vectors() {
    let mut random = Random::new(3);
    for trial in 0..60 {
        // Two copies of a random block triangular module, so that there are many.
        let (half, cut) = (2 + trial % 3, trial % 2 + 1);
        let mut map = || -> Map {
            let rows: Map =
                (0..half).map(|i| random.vector(if i < cut { cut } else { half })).collect();
            rows.iter().copied().chain(rows.iter().map(|row| row << half)).collect()
        };
        let maps: Vec<Map> = (0..1 + trial / 30).map(|_| map()).collect();
        let module = Module::section(&maps, &[], &linear::identity(2 * half));
        let mut found: Vec<Map> =
            module.minimal_submodules().unwrap().into_iter().map(span).collect();
        found.sort();
        assert_eq!(found, Vec::from_iter(minimal_above(2 * half, &[], &maps)));
    }
}

#[test]
fn steps_by_cosets_reach_what_small_steps_do() {
    for Case { label, algebra, form, .. } in cases("..8") {
        let scalars: Vec<Matrix> =
            algebra.centroid().iter().map(|it| form.to_canonical(it)).collect();
        let (form, budget) = (&form.triangular(), &Budget::unlimited());
        let climb = overalgebras::Climb { form, scalars: &maps(&scalars), budget };
        let [small, large] = [false, true].map(|by_cosets| {
            let found = climb.search(&[], by_cosets, usize::MAX).unwrap();
            let least =
                |basis| overalgebras::least_conjugate(&form.group, span(basis), Vec::new()).0;
            found.into_iter().map(|(subalgebra, _)| least(subalgebra)).collect::<BTreeSet<Map>>()
        });
        assert!(!small.is_empty() && small == large, "{label}");
    }
}
