//! `lieal gradings` and `lieal cohomology`.

use serde_json::json;

use crate::support::Desk;

#[test]
fn the_gradings_have_the_figures_of_leites_and_lozhechnyk() {
    let desk = Desk::new();
    desk.write_disguised("shen.g", "gs(2)", 1);
    let answer = desk.run(&["gradings", "shen.g", "--format", "json"]).exits(0).json();
    assert_eq!((&answer["gradings"], &answer["unfinished"]), (&json!(336), &json!(null)));
    assert_eq!(answer["orbits"][0]["derivation"].as_array().unwrap().len(), 14);
    assert_eq!(answer["orbits"][1]["size"], 224);
    let csv = desk.run(&["gradings", "14.4", "--brief", "--format", "csv"]).exits(0).stdout;
    assert_eq!(csv, "orbit,size,even,odd,super_even,inner\n1,112,6,8,8,true\n2,224,6,8,9,false\n");
    desk.run(&["gradings", "31.11", "--brief"]).exits(0).prints("31.11 has 98304 gradings, in ");
    desk.run(&["cohomology", "14.4", "--format", "csv"]).exits(0).prints("14.4,12,3,1\n");
}

#[test]
fn representatives_and_cocycles_are_in_the_names_of_the_file() {
    let desk = Desk::new();
    desk.write("mine.txt", "[p,q] = r, [q,r] = p, [r,p] = q");
    desk.run(&["gradings", "mine.txt"])
        .exits(0)
        .prints("Orbit 1\n  even: p + q + r\n  odd:  p + q, p + r\n");
    desk.run(&["gradings", "mine.txt", "--format", "csv"]).exits(0).prints(",p + q; p + r\n");
    let csv = desk.run(&["cohomology", "mine.txt", "--cocycles", "--format", "csv"]).exits(0);
    csv.prints("\nh2,2,").prints("invariant_forms,1,p,p,1\ninvariant_forms,1,q,q,1\n");
    desk.run(&["cohomology", "mine.txt", "--cocycles"])
        .exits(0)
        .prints("h2_trivial")
        .prints("value");

    let brief = desk.run(&["cohomology", "mine.txt", "--format", "json"]).exits(0).json();
    assert_eq!(
        brief,
        json!({"algebra": "mine.txt", "h2": 2, "h2_trivial": 0, "invariant_forms": 1})
    );
    let full = desk.run(&["cohomology", "mine.txt", "--cocycles", "--format", "json"]).json();
    assert_eq!(full["forms"], json!([[[1, 0, 0], [0, 1, 0], [0, 0, 1]]]));
    assert_eq!(full["cocycles"].as_array().unwrap().len(), 2);
}

#[test]
fn what_has_no_answer_says_why() {
    let desk = Desk::new();
    desk.write("solvable.txt", "[x,y] = y");
    desk.line("gradings solvable.txt").exits(1).warns("not simple");
    for command in ["gradings", "cohomology"] {
        desk.run(&[command, "no-such-algebra"]).exits(2);
        let late = desk.run(&[command, "63.1", "--time-limit", "0.001s"]);
        assert_eq!(late.exits(3).warns("not computed: the time limit ran out").stdout, "");
    }
}

/// Their groups are small beside the number of gradings, and some have a torus that does not split.
#[test]
fn the_orbits_over_a_large_centroid_add_up_in_any_basis() {
    let desk = Desk::new();
    for (label, family) in [
        ("34.10", "wk(4;T^2+T+1)"),
        ("48.19", "wk(3;T^3+T+z) over GF(8)"),
        ("63.29", "P(2;[2,1])*GF(512)"),
    ] {
        desk.write_disguised("dense.g", family, 1);
        let answer = desk.run(&["gradings", "dense.g", "--format", "json"]).exits(0).json();
        let sizes = answer["orbits"]
            .as_array()
            .unwrap()
            .iter()
            .map(|orbit| orbit["size"].as_u64().unwrap());
        let stated = desk.run(&["show", label, "--format", "json"]).json();
        let aut: u64 = stated["aut"].as_str().unwrap().parse().unwrap();
        assert!(sizes.clone().all(|size| aut.is_multiple_of(size)), "{label}");
        assert_eq!(json!(sizes.sum::<u64>()), stated["gradings"], "{label}");
        let brief = |name: &str| desk.run(&["gradings", name, "--brief", "--format", "csv"]).stdout;
        assert_eq!(brief("dense.g"), brief(label));
    }
}
