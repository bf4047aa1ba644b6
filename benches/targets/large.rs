//! The hash and Aut above dimension 64, in dense random bases.

use std::time::Instant;

use lieal::catalogue::{Catalogue, Query};
use lieal::families::Family;
use lieal::{AutomorphismGroup, Budget, LieAlgebra, SimpleLieAlgebra, Table};

use crate::identify::{adjoint_matrices, identify};
use crate::report::{Report, median, timed_with_memory};

const CARTAN_TYPES: [&str; 12] = [
    "H(4;[2,2,2,2])",
    "H(8;[1,1,1,1,1,1,1,1])",
    "P(8;[1,1,1,1,1,1,1,1])",
    "S(2;[4,4])",
    "S(3;[3,2,2])",
    "P(3;[3,3,2])",
    "W(1;[8])",
    "Q(3;[3,3,2])",
    "Q(7;[2,1,1,1,1,1,1])",
    "S(3;[3,2,2];exp(x1^(8)))",
    "W(2;[4,3])",
    "W(4;[2,2,1,1])",
];

pub fn run(report: &mut Report) {
    let catalogue = Catalogue::released().expect("the catalogue opens");
    let summaries = catalogue.lookup(&Query::default()).expect("the catalogue is listed");
    let mut cases = Vec::new();
    for summary in summaries.iter().filter(|summary| (65..=128).contains(&summary.label.dim())) {
        let entry = catalogue.entry(summary.label).ok().flatten().expect("it was listed");
        let (seconds, group) = hash_and_group(&entry.table().expect("an entry has a table"));
        assert_eq!(Some(group.order().to_string()), summary.invariants.aut, "{}", summary.label);
        cases.push((seconds, summary.label));
    }
    let what = format!("hash and Aut, dimension 65 to 128, {} entries:", cases.len());
    report.at_most(&format!("{what} median"), median(cases.iter().map(|case| case.0)), 0.2, "s");
    let (seconds, label) =
        cases.into_iter().max_by(|a, b| a.0.total_cmp(&b.0)).expect("there are entries");
    report.at_most(&format!("{what} slowest ({label})"), seconds, 10.0, "s");

    let seconds = CARTAN_TYPES.map(|name| hash_and_group(&built(name)).0);
    let what = "hash and Aut, 12 Cartan types of dimension 254 to 256:";
    report.at_most(&format!("{what} median"), median(seconds), 5.0, "s");
    let slowest = seconds.into_iter().zip(CARTAN_TYPES).max_by(|a, b| a.0.total_cmp(&b.0));
    let (seconds, name) = slowest.expect("there are some");
    report.figure(&format!("{what} slowest ({name})"), seconds, "s");

    let e8 = dense_e8();
    let file = e8.path();
    let (run, megabytes) = timed_with_memory(&identify(file));
    assert!(run.output.contains("\"E8\""), "E8 was not recognised");
    report.at_most("identify E8, from adjoint matrices", run.seconds, 30.0, "s");
    report.memory(megabytes, 2048.0);
    report.figure(
        "  on one thread",
        timed_with_memory(identify(file).args(["--threads", "1"])).0.seconds,
        "s",
    );
}

/// A file of adjoint matrices.
pub fn dense_e8() -> tempfile::NamedTempFile {
    let file = tempfile::NamedTempFile::with_suffix(".g").expect("a scratch file");
    std::fs::write(&file, adjoint_matrices(&built("E8").in_random_basis(1)))
        .expect("it is writable");
    file
}

fn built(name: &str) -> Table {
    let family: Family = name.parse().expect("it is a family expression");
    family.build().expect("it can be built").table().clone()
}

/// From the bare table: the axioms and simplicity are checked too.
fn hash_and_group(table: &Table) -> (f64, AutomorphismGroup) {
    let dense = table.in_random_basis(1);
    let start = Instant::now();
    let algebra = SimpleLieAlgebra::new(&LieAlgebra::new(dense).expect("it is a Lie algebra"));
    let group = AutomorphismGroup::new(&algebra.expect("it is simple"), &Budget::unlimited());
    (start.elapsed().as_secs_f64(), group.expect("it has a hash"))
}
