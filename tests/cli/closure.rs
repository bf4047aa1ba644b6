//! The section `[closure]` as something that is stored and queried. Nothing here depends on its being true.

use lieal::catalogue::Catalogue;
use serde_json::json;

use crate::support::{Desk, file_of};

const WITNESS: &str = "field_degree = 2\nimages = [\"it's\", \"0x3\"]\n";

/// Gives an entry this section `[closure]` in place of its own, or none if it is empty.
fn state(desk: &Desk, label: &str, section: &str) {
    let text = desk.read(&file_of(label)).replace("format = 1", "format = 2");
    let (before, structure) = text.split_once("\n[structure]").unwrap();
    let before = before.split("\n[closure]").next().unwrap();
    let title = if section.is_empty() { "" } else { "\n[closure]\n" };
    desk.write(&file_of(label), format!("{before}{title}{section}\n[structure]{structure}"));
}

/// 8.2 is a form of 8.1, and 7.2 does not say.
fn desk_with_forms() -> Desk {
    let desk = Desk::with_catalogue();
    for label in ["3.1", "7.1", "8.1"] {
        state(&desk, label, &format!("form_of = \"{label}\"\n"));
    }
    state(&desk, "7.2", "");
    state(&desk, "8.2", &format!("form_of = \"8.1\"\ncomponents = 2\n{WITNESS}"));
    desk
}

#[test]
fn the_section_survives_an_annotation_and_the_database() {
    let desk = desk_with_forms();
    let before = desk.read(&file_of("8.2"));
    desk.local(&["annotate", "8.2", "--note", "A note."]).exits(0);
    let after = desk.read(&file_of("8.2"));
    assert_eq!(after.replace("notes = [\"A note.\"]\n", ""), before);
    desk.local(&["db", "all.sqlite"]).exits(0);
    let database = Catalogue::open(desk.path("all.sqlite")).unwrap();
    assert_eq!(database.entry("8.2".parse().unwrap()).unwrap().unwrap().to_toml(), after);
    desk.local(&["withdraw", "8.1", "--reason", "a trial"]).exits(2).warns("form_of of 8.2");
}

#[test]
fn forms_are_looked_up_and_an_entry_that_does_not_say_is_mentioned() {
    let desk = desk_with_forms();
    let lookup = |conditions: &[&str]| {
        desk.local(&[&["lookup", "--format", "json"], conditions].concat()).exits(0)
    };
    assert_eq!(lookup(&[]).column("form_of"), json!(["3.1", null, "7.1", null, "8.1", "8.1"]));
    let classes =
        lookup(&["--geometric"]).warns("not computed: 7.2 (W(1;[3])).").warns("3 classes");
    assert_eq!(classes.column("label"), json!(["3.1", "7.1", "8.1"]));
    for label in ["8.1", "8.2"] {
        assert_eq!(lookup(&["--form-of", label]).column("label"), json!(["8.1", "8.2"]));
    }
    assert_eq!(
        lookup(&["--form-of", "7.2"]).warns("computed: 7.1").column("label"),
        json!(["7.2"])
    );
    assert_eq!(lookup(&["--form-of", "8.9"]).warns("No entry matches").json(), json!([]));

    // 8.2 has this group, so it would be false to say that no such algebra exists.
    let none = lookup(&["--dim", "8", "--aut", "432", "--geometric"]).warns("No entry matches");
    assert!(!none.stderr.contains("No such algebra"), "{none:?}");
}

#[test]
fn show_and_identify_give_the_first_form() {
    let desk = desk_with_forms();
    assert_eq!(desk.local(&["show", "8.2", "--format", "json"]).json()["form_of"], "8.1");
    let identified = desk.local(&["identify", "2A2", "A2", "6.1", "--format", "json"]);
    assert_eq!(identified.column("form_of"), json!(["8.1", "8.1", null]));
    desk.local(&["identify", "2A2"]).prints("form of       8.1");
    desk.local(&["show", "8.2"]).prints("form of       8.1");
    desk.local(&["show", "8.1"]).prints("other forms   8.2 (2A2)");
}

#[test]
fn a_section_that_cannot_be_true_is_refused_on_reading() {
    let desk = desk_with_forms();
    let cases = [
        ("6.1", "form_of = \"6.1\"\n".to_owned(), "closure: is only for absolutely simple"),
        ("8.2", format!("form_of = \"7.1\"\n{WITNESS}"), "7.1 has another dimension"),
        ("8.1", format!("form_of = \"8.2\"\n{WITNESS}"), "8.2 comes after 8.1"),
        ("8.1", format!("form_of = \"8.1\"\n{WITNESS}"), "closure.field_degree: has no place"),
        ("8.2", "form_of = \"8.1\"\nfield_degree = 2\n".to_owned(), "closure.images: missing"),
        ("8.1", "form_of = \"8.1\"\ncomponents = 0\n".to_owned(), "components"),
        ("8.1", "form_of = \"8.1\"\ncolour = 1\n".to_owned(), "closure.colour: unknown key"),
        ("8.1", "components = 2\n".to_owned(), "form_of"),
    ];
    for (label, section, cause) in cases {
        let original = desk.read(&file_of(label));
        state(&desk, label, &section);
        desk.local(&["lookup"]).exits(2).warns(&format!("{label}.toml")).warns(cause);
        desk.write(&file_of(label), original);
    }
    desk.edit(&file_of("8.1"), "format = 3", "format = 1");
    desk.local(&["lookup"]).exits(2).warns("needs 3");
}

#[test]
fn a_field_that_is_too_large_to_search_is_decided_by_its_degree() {
    let desk = Desk::new();
    desk.line("iso A2 2A2 --over 2^31").exits(1).prints("prime to the number of components");
    desk.line("iso A2 2A2 --over 2^62").exits(0).prints("isomorphic over GF(4)");
    desk.line("iso 32.14 32.23 --over 2^32").exits(1).prints("which is at most 3");
    desk.line("iso 32.14 32.23 --over 2^33").exits(0).prints("isomorphic over GF(8)");
}

/// The first has a torus that does not split, and the orbits of the others are far too long to list.
#[test]
fn the_forms_over_a_large_centroid_are_complete() {
    let desk = Desk::new();
    for (name, bounds) in
        [("2A2*GF(8)", vec![2, 2]), ("fsl2*GF(2^16)", vec![1]), ("A3*GF(16)", vec![1])]
    {
        let answer = desk.run(&["forms", name, "--format", "json"]).exits(0).json();
        let forms = answer["forms"].as_array().unwrap().iter();
        let mut found: Vec<u64> = forms.map(|form| form["components"].as_u64().unwrap()).collect();
        found.sort_unstable();
        assert!(answer["complete"] == true && found == bounds, "{name}: {found:?}");
    }
}
