//! `iso --over`, `forms`, and the `[closure]` section of an entry.

use lieal::Table;
use serde_json::{Value, json};

use crate::support::{Desk, file_of, table_of};

fn over(desk: &Desk, a: &str, b: &str, field: &str, status: i32) -> Value {
    let run = desk.run(&["iso", a, b, "--over", field, "--format", "json"]).exits(status);
    serde_json::from_str(&run.stdout).unwrap()
}

/// The definition, one constant at a time. A non-zero homomorphism from an absolutely simple algebra is injective.
fn is_isomorphism(from: &Table, to: &Table, answer: &Value) -> bool {
    let matrix: Vec<Vec<u64>> = serde_json::from_value(answer["matrix"].clone()).unwrap();
    let exponent = |term: &str| match term {
        "1" => 0,
        "z" => 1,
        _ => term[2..].parse().unwrap(),
    };
    let modulus: u64 =
        answer["modulus"].as_str().unwrap().split(" + ").map(|term| 1u64 << exponent(term)).sum();
    let times = |x: u64, y: u64| {
        let step = |sum: u64, bit: u32| (sum << 1).min(sum << 1 ^ modulus) ^ (x * (y >> bit & 1));
        (0..modulus.ilog2()).rev().fold(0, step)
    };
    let dim = from.dim();
    let pairs = || (0..dim).flat_map(move |i| (0..dim).map(move |j| (i, j)));
    let keeps = |(i, j): (usize, usize)| {
        let mut difference = vec![0; dim];
        for k in from.product(i, j).support() {
            difference.iter_mut().zip(&matrix[k]).for_each(|(sum, entry)| *sum ^= entry);
        }
        for (a, b) in pairs() {
            to.product(a, b)
                .support()
                .for_each(|k| difference[k] ^= times(matrix[i][a], matrix[j][b]));
        }
        difference.iter().all(|&entry| entry == 0)
    };
    matrix.iter().flatten().any(|&entry| entry != 0) && pairs().filter(|(i, j)| i < j).all(keeps)
}

#[test]
fn the_unitary_algebra_splits_in_even_degree_only() {
    let desk = Desk::new();
    let (from, to) = (desk.write_disguised("a.g", "A2", 1), desk.write_disguised("b.g", "2A2", 2));
    for field in ["4", "GF(16)", "2^40", "closure"] {
        let answer = over(&desk, "a.g", "b.g", field, 0);
        assert_eq!(answer["field"], "GF(4)");
        assert!(is_isomorphism(&from, &to, &answer));
        assert!(!is_isomorphism(&to, &from, &answer));
    }
    for field in ["2", "8", "32"] {
        assert_eq!(over(&desk, "a.g", "b.g", field, 1)["isomorphic"], false);
    }
    desk.run(&["iso", "A2", "2A2", "--over", "8"]).exits(1).prints("different canonical forms");
    desk.run(&["iso", "A2", "2A2", "--over", "4"]).exits(0).prints("GF(4), with z^2 + z + 1 = 0");
    assert_eq!(over(&desk, "a.g", "A2", "closure", 0)["field"], "GF(2)");
}

#[test]
fn a_field_beyond_the_hash_may_be_undecided_and_no_field_is_refused() {
    let desk = Desk::new();
    assert_eq!(over(&desk, "A2", "2A2", "2^35", 1)["isomorphic"], false);
    // That argument is for algebras that are absolutely simple.
    let answer = over(&desk, "A2*GF(8)", "2A2*GF(8)", "2^31", 2);
    assert_eq!((&answer["isomorphic"], &answer["degrees_tried"]), (&Value::Null, &json!([1])));
    for field in ["3", "1", "0", "2^0", "2^64", "GF(9)", "reals", ""] {
        desk.run(&["iso", "A2", "2A2", "--over", field])
            .exits(2)
            .warns("no field of characteristic 2");
    }
    desk.write("solvable.txt", "[x,y] = y");
    desk.run(&["iso", "A2", "solvable.txt", "--over", "4"]).exits(2).warns("not simple");
}

#[test]
fn the_closure_joins_some_pairs_and_proves_others_apart() {
    let desk = Desk::new();
    let (twisted, split) = ("2wk(4;T^2+T+1)", "wk(4;T^2+T+1)");
    assert!(is_isomorphism(
        &table_of(twisted),
        &table_of(split),
        &over(&desk, twisted, split, "closure", 0)
    ));
    desk.run(&["iso", "15.13", "15.14", "--over", "closure"]).exits(1).prints("Lang's theorem");
    desk.run(&["iso", "14.1", "14.2", "--over", "closure"]).exits(1).prints("der is 21 against 20");
    desk.run(&["iso", "3.1", "6.1", "--over", "4"]).exits(1).prints("dim is 3 against 6");
}

/// Over GF(4) each is a sum of two ideals, which are still not isomorphic.
#[test]
fn weil_restrictions_are_compared_ideal_by_ideal() {
    let desk = Desk::new();
    let (split, unitary) = ("A2*GF(4)", "2A2 over GF(4)");
    over(&desk, split, unitary, "4", 1);
    let answer = over(&desk, split, unitary, "closure", 0);
    assert_eq!(answer["field"], "GF(16)");
    assert!(is_isomorphism(&table_of(split), &table_of(unitary), &answer));
}

#[test]
fn an_algebra_over_gf4_is_compared_over_its_own_field() {
    let desk = Desk::new();
    desk.write("mine.txt", "field: GF(4), w^2 = w + 1\n[x,y] = w*h\n[h,x] = x\n[h,y] = y\n");
    let answer = over(&desk, "mine.txt", "fsl2", "closure", 0);
    assert_eq!(
        (&answer["field"], answer["matrix"].as_array().unwrap().len()),
        (&json!("GF(4)"), 3)
    );
    desk.run(&["iso", "mine.txt", "fsl2", "--over", "8"]).exits(2).warns("not inside GF(8)");
}

#[test]
fn forms_are_listed_with_or_without_entries() {
    let desk = Desk::new();
    desk.run(&["forms", "2A2"])
        .exits(0)
        .prints("8.1")
        .prints("2 forms. The list is proved complete.");
    desk.run(&["forms", "15.13"]).exits(0).prints("1 form. The list is proved complete.");

    desk.local(&["add", "A2"]).exits(0);
    let run = desk.local(&["forms", "A2", "--format", "json"]).exits(0);
    let answer: Value = serde_json::from_str(&run.stdout).unwrap();
    assert_eq!((&answer["complete"], &answer["forms"][1]["label"]), (&json!(true), &Value::Null));
    desk.write("other.txt", answer["forms"][1]["brackets"].as_str().unwrap());
    desk.run(&["iso", "other.txt", "2A2"]).exits(0);
}

#[test]
fn identify_says_whether_a_new_algebra_is_a_form() {
    let desk = Desk::new();
    for family in ["A2", "A2*GF(4)", "W(1;[3])"] {
        desk.local(&["add", family]).exits(0);
    }
    let run = desk
        .local(&["identify", "2A2", "2A2 over GF(4)", "P(2;[2,1])", "A2", "--format", "json"])
        .exits(0);
    assert_eq!(run.column("new"), json!([true, true, true, false]));
    assert_eq!(run.column("form_of"), json!(["8.1", "16.1", null, "8.1"]));
    assert_eq!(run.column("new_over_closure"), json!([false, false, true, false]));
    desk.local(&["identify", "2A2"]).exits(0).prints("form of       8.1");
    desk.local(&["identify", "P(2;[2,1])"])
        .exits(0)
        .prints("no entry, even over the algebraic closure");
}

#[test]
fn verify_catches_a_false_class() {
    let desk = Desk::with_catalogue();
    desk.run(&["verify", "catalogue"]).exits(0);
    let falsified = |label: &str, change: &dyn Fn(&str) -> String, fault: &str| {
        let (file, text) = (file_of(label), desk.read(&file_of(label)));
        assert_ne!(change(&text), text);
        desk.write(&file, change(&text));
        desk.run(&["verify", "catalogue"]).exits(1).prints(fault);
        desk.local(&["refresh", label]).exits(0);
        assert_eq!(desk.read(&file), text);
    };
    let form_of = |from: &'static str, to: &'static str| {
        move |text: &str| {
            text.replace(&format!("form_of = \"{from}\""), &format!("form_of = \"{to}\""))
        }
    };
    let with_map = "form_of = \"7.1\"\nfield_degree = 1\nimages = [\"0x1\"]";
    let to_other = |text: &str| text.replace("form_of = \"7.2\"", with_map);
    falsified("7.2", &to_other, "stated as 7.1, but is 7.2");
    let without_map = |text: &str| {
        let is_map = |line: &&str| {
            line.starts_with("field_degree")
                || line.starts_with("images")
                || line.starts_with("    \"0x")
        };
        let (head, tail) = text.split_once("[closure]").unwrap();
        let lines: Vec<&str> = tail.lines().filter(|line| !is_map(line) && *line != "]").collect();
        format!("{head}[closure]{}\n", lines.join("\n"))
    };
    falsified(
        "8.2",
        &|text| form_of("8.1", "8.2")(&without_map(text)),
        "stated as 8.2, but is 8.1",
    );
    falsified("8.1", &|text| text.replace("components = 2", "components = 1"), "only 2 is proved");
    let zero_first_image = |text: &str| {
        let start = text.find("images = [").unwrap();
        let open = start + text[start..].find('"').unwrap() + 1;
        let close = open + text[open..].find('"').unwrap();
        format!("{}0x0 0x0{}", &text[..open], &text[close..])
    };
    falsified("8.2", &zero_first_image, "no isomorphism onto 8.1");
}

#[test]
fn conjugate_forms_are_listed_once_and_counted_each() {
    let answer = Desk::new().line("forms 30.17 --format json").exits(0).json();
    let column =
        |key| answer["forms"].as_array().unwrap().iter().map(move |form| form[key].clone());
    assert_eq!(Value::from_iter(column("label")), json!(["30.17", "30.31"]));
    assert_eq!(Value::from_iter(column("conjugates")), json!([1, 2]));
    assert_eq!(answer["complete"], true);
}

#[test]
#[ignore = "some seconds; run by CI"]
fn at_length_two_forms_meet_through_a_third() {
    let answer = Desk::new().line("iso 63.56 63.58 --over closure --format json").exits(0).json();
    assert_eq!(answer["field"], "GF(64)");
}
