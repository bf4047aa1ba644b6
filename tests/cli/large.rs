//! Entries above dimension 64: stored by recipe, with counts of any size or none.

use std::sync::LazyLock;

use lieal::catalogue::{Catalogue, Editor};
use rusqlite::Connection;
use serde_json::json;

use crate::support::{Desk, file_of, table_of};

/// The entry 96.1, and another algebra of its dimension.
pub const LARGE: &str = "W(3;[3,1,1])";
pub const OTHER: &str = "W(3;[2,2,1])";

/// 2^128 + 1, which no machine number holds, and 2^63, which is a `u64` but no integer to SQLite or TOML.
const HUGE: &str = "340282366920938463463374607431768211457";
const EDGE: &str = "9223372036854775808";

fn desk_with_large() -> Desk {
    static ENTRY: LazyLock<String> = LazyLock::new(|| {
        let desk = Desk::new();
        desk.local(&["add", LARGE]).exits(0);
        desk.read(&file_of("96.1"))
    });
    let desk = Desk::new();
    desk.write(&file_of("96.1"), &*ENTRY);
    desk.write("catalogue/.lock", "");
    desk
}

/// Sets a key of the invariants of 96.1, or leaves it out.
fn state(desk: &Desk, key: &str, value: Option<&str>) {
    let text = desk.read(&file_of("96.1"));
    let kept = text.lines().filter(|line| !line.starts_with(&format!("{key} = ")));
    desk.write(&file_of("96.1"), kept.flat_map(|line| [line, "\n"]).collect::<String>());
    if let Some(value) = value {
        desk.edit(&file_of("96.1"), "[invariants]\n", &format!("[invariants]\n{key} = {value}\n"));
    }
}

#[test]
fn the_file_has_no_brackets_and_every_reader_gets_them() {
    let (desk, table) = (desk_with_large(), table_of(LARGE));
    let text = desk.read(&file_of("96.1"));
    assert!(
        text.starts_with("format = 3") && !text.contains("brackets") && text.len() < 2000,
        "{text}"
    );
    desk.local(&["db", "all.sqlite"]).exits(0);
    let brackets: String = Connection::open(desk.path("all.sqlite"))
        .unwrap()
        .query_row("SELECT brackets FROM structure", [], |row| row.get(0))
        .unwrap();

    let [folder, database] =
        ["catalogue", "all.sqlite"].map(|name| Catalogue::open(desk.path(name)).unwrap());
    desk.write("bytes.sqlite", folder.to_bytes().unwrap());
    let bytes = Catalogue::open(desk.path("bytes.sqlite")).unwrap();
    let edited = Editor::open(desk.path("catalogue")).unwrap().entries().next().unwrap().clone();
    for entry in
        [folder, database, bytes].map(|it| it.entries().unwrap().remove(0)).iter().chain([&edited])
    {
        assert!(entry.table().unwrap() == table && entry.brackets == brackets);
        assert_eq!(entry.to_toml(), text);
    }
    for argument in ["96.1", &file_of("96.1")] {
        let exported = desk.local(&["export", argument, "--to", "gap"]).exits(0).stdout;
        assert!(lieal::formats::read(exported.as_bytes(), None).unwrap().table == table);
    }
    let shown = desk.local(&["show", "96.1", "--format", "json"]).exits(0).json();
    assert_eq!(shown["brackets"], json!(brackets.lines().collect::<Vec<_>>()));
    desk.run(&["verify", "all.sqlite"]).exits(0);
}

#[test]
fn a_recipe_fixes_the_basis_and_a_table_without_one_keeps_its_brackets() {
    let desk = Desk::new();
    desk.write_disguised("mine.g", LARGE, 2);
    desk.local(&["add", "mine.g", "--recipe", OTHER]).exits(1).warns("not isomorphic");
    desk.local(&["add", "mine.g", "--recipe", LARGE]).exits(0).warns("basis of its recipe");
    assert!(!desk.read(&file_of("96.1")).contains("brackets"));
    desk.run(&["verify", "catalogue"]).exits(0);

    // Other recipes may have come to name its vectors, so a first recipe does not move the basis.
    desk.run(&["add", "mine.g", "--catalogue", "other"]).exits(0);
    desk.run(&["annotate", "96.1", "--recipe", LARGE, "--catalogue", "other"]).exits(0);
    assert!(desk.read("other/96/96.1.toml").contains("brackets"));
}

#[test]
fn a_recipe_starts_from_an_entry_that_has_only_a_recipe() {
    let desk = desk_with_large();
    desk.local(&["add", "96.1 > v1 > section(e1, e2, e3, e4, e5, e6, e7, e8)"]).exits(0);
    desk.run(&["verify", "catalogue"]).exits(0).prints("Verified 2 entries");
    desk.local(&["withdraw", "96.1", "--reason", "a trial"]).exits(2).warns("is the base");

    desk.edit(&file_of("96.1"), &format!("recipe = \"{LARGE}\""), "recipe = \"96.1\"");
    desk.run(&["verify", "catalogue"]).exits(1).prints("in a circle: 96.1 starts from 96.1");
    desk.local(&["show", "96.1"]).exits(2).warns("its recipe cannot be followed");
    desk.local(&["db", "all.sqlite"]).exits(2).warns("96.1");
    assert!(!desk.path("all.sqlite").exists());
    desk.run(&["hash", &file_of("96.1")]).exits(2).warns("give its label");
}

#[test]
fn what_is_stated_is_checked_and_hard_invariants_may_be_left_out() {
    let desk = desk_with_large();
    let text = desk.read(&file_of("96.1"));
    let verify = || desk.run(&["verify", "catalogue"]);
    ["nilps", "torals", "thin", "generators"].into_iter().for_each(|key| state(&desk, key, None));
    verify().exits(0);
    desk.local(&["refresh"]).exits(0).prints("Refreshed 96.1");
    assert_eq!(desk.read(&file_of("96.1")), text);

    state(&desk, "aut", None);
    state(&desk, "thin", Some("true"));
    state(&desk, "torals", Some(&format!("\"{HUGE}\"")));
    state(&desk, "generators", Some("5"));
    desk.edit(&file_of("96.1"), "names = [", &format!("names = [\"{OTHER}\", "));
    verify()
        .exits(1)
        .prints("invariants.aut: missing")
        .prints("invariants.thin: stated as true, but is false")
        .prints(&format!("invariants.torals: stated as \"{HUGE}\""))
        .prints("invariants.generators: stated as 5")
        .prints(&format!("names: {OTHER} is not isomorphic"));

    let faults = [
        ("format = 3", "format = 2", "needs 3"),
        ("recipe = ", "# recipe = ", "structure: missing"),
        (&format!("recipe = \"{LARGE}\""), "recipe = \"A2\"", "has dimension 8, not 96"),
        (
            "generating_set = [",
            "generating_set = [\"0x1000000000000000000000000\", ",
            "e97 is not in",
        ),
    ];
    for (from, to, fault) in faults {
        desk.write(&file_of("96.1"), text.replacen(from, to, 1));
        verify().exits(1).prints(fault);
    }
}

#[test]
fn another_recipe_cannot_give_a_label_another_meaning() {
    let desk = desk_with_large();
    desk.git(&["init"]);
    desk.git(&["add", "."]);
    desk.git(&["commit", "-m", "Start"]);
    let review = || desk.run(&["verify", "catalogue", "--since", "HEAD"]);
    desk.local(&["annotate", "96.1", "--note", "A note."]).exits(0);
    review().exits(0).prints("| changed notes |");
    std::fs::remove_file(desk.path(&file_of("96.1"))).unwrap();
    desk.local(&["add", OTHER]).exits(0);
    review().exits(1).prints("constants").prints("96.1 means another algebra");
}

#[test]
fn counts_of_any_size_stay_exact() {
    let desk = desk_with_large();
    desk.local(&["add", "A2"]).exits(0);
    state(&desk, "nilps", Some(&format!("\"{HUGE}\"")));
    state(&desk, "torals", Some(&format!("\"{EDGE}\"")));
    desk.local(&["annotate", "96.1", "--note", "This rewrites the file."]).exits(0);
    desk.local(&["db", "all.sqlite"]).exits(0);
    for source in ["catalogue", "all.sqlite"] {
        let lookup = |options: &[&str]| {
            desk.run(&[&["lookup", "--catalogue", source], options].concat()).exits(0)
        };
        lookup(&["--format", "json"]).prints(&format!("\"nilps\": {HUGE},"));
        lookup(&["--format", "csv"]).prints(&format!(",{HUGE},{EDGE},"));
        lookup(&["--format", "latex"]).prints(&format!("& {HUGE} & {EDGE} &"));
        lookup(&["--wide"]).prints(HUGE);
        lookup(&[]).prints("~3.402e38").prints("2^63").warns("--wide");
        lookup(&["--nilps", "2^128"]).prints("No entry matches").prints(HUGE);
        let cases = [
            (["--nilps", HUGE], json!(["96.1"])),
            (["--nilps", "..2^128"], json!(["8.1"])),
            (["--nilps", "23..2^129"], json!(["96.1"])),
            (["--torals", "2^63"], json!(["96.1"])),
            (["--sort", "nilps"], json!(["8.1", "96.1"])),
        ];
        for ([option, value], labels) in cases {
            assert_eq!(lookup(&[option, value, "--format", "json"]).column("label"), labels);
        }
        let found = Catalogue::open(desk.path(source)).unwrap().find("96.1").unwrap().unwrap();
        let invariants = found.invariants;
        assert_eq!((invariants.nilps, invariants.torals), (None, Some(1 << 63)));
        assert_eq!(invariants.nilpotent_count(), HUGE.parse().ok());
        assert_eq!(invariants.toral_count(), EDGE.parse().ok());
    }
    let sql = "SELECT group_concat(ifnull(nilps, '-') || ' ' || nilps_decimal, ' ' ORDER BY dim) FROM algebra";
    let connection = Connection::open(desk.path("all.sqlite")).unwrap();
    let counts: String = connection.query_row(sql, [], |row| row.get(0)).unwrap();
    assert_eq!(counts, format!("22 22 - {HUGE}"));
    for count in ["\"12\"", "\"1e30\"", EDGE] {
        state(&desk, "nilps", Some(count));
        desk.local(&["lookup"]).exits(2).warns("in quotes exactly if");
    }
}

#[test]
#[ignore = "fills 1.5 GB"]
fn at_length_a_hash_that_would_fill_the_memory_is_not_computed() {
    let desk = Desk::new();
    desk.run(&["hash", "32.39*GF(256)"]).exits(2).warns("more cases than fit in 1.5 GB");
}
