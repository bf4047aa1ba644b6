//! Cohomology and gradings, in dense random bases.

use std::time::Instant;

use lieal::Budget;
use lieal::catalogue::{Catalogue, Query};
use lieal::questions::{self, Subject};

use crate::report::{Report, lieal, median, timed};

pub fn run(report: &mut Report) {
    let catalogue = Catalogue::released().expect("the catalogue opens");
    let dense = |label: &str| {
        let subjects = questions::resolve(label, None, &catalogue).expect("it is an entry");
        Subject::new(label, subjects[0].table.in_random_basis(1))
    };
    let budget = Budget::unlimited();

    let (subject, start) = (dense("31.11"), Instant::now());
    let gradings = questions::gradings(&subject, &budget).expect("they are counted");
    let seconds = start.elapsed().as_secs_f64();
    assert!(gradings.count == 98304u32.into() && gradings.orbits.is_ok());
    report.at_most("gradings of 31.11, with their orbits", seconds, 0.5, "s");

    for (dim, target) in [("31", 0.1), ("63", 3.0)] {
        let mut query = Query::default();
        query.dim = Some(dim.parse().expect("it is a range"));
        let mut cases = Vec::new();
        for summary in catalogue.lookup(&query).expect("the catalogue is listed") {
            let (subject, start) = (dense(&summary.label.to_string()), Instant::now());
            questions::cohomology(&subject, &budget).expect("it is computed");
            cases.push((start.elapsed().as_secs_f64(), summary.label));
        }
        let what = format!("cohomology with checked cocycles, dimension {dim}:");
        report.figure(&format!("{what} median"), median(cases.iter().map(|case| case.0)), "s");
        let (seconds, label) =
            cases.into_iter().max_by(|a, b| a.0.total_cmp(&b.0)).expect("there are entries");
        report.at_most(&format!("{what} slowest ({label})"), seconds, target, "s");
    }
}

/// `gradings` and `forms` as whole commands.
pub fn run_on_every_entry(report: &mut Report) {
    let mut query = Query::default();
    query.dim = Some("..64".parse().expect("it is a range"));
    let entries = Catalogue::released().and_then(|catalogue| catalogue.lookup(&query));
    let entries = entries.expect("the catalogue is listed");
    for (command, key) in [("gradings", "orbits"), ("forms", "complete")] {
        let (mut cases, mut open) = (Vec::new(), 0);
        for entry in &entries {
            let run = timed(lieal().args([command, &entry.label.to_string(), "--format", "json"]));
            let answer: serde_json::Value = serde_json::from_str(&run.output).expect("it is JSON");
            open += u8::from(answer[key].is_null() || answer[key] == false);
            cases.push((run.seconds, entry.label));
        }
        let what = format!("{command}, {} entries to dimension 64:", cases.len());
        report.figure(&format!("{what} median"), median(cases.iter().map(|case| case.0)), "s");
        let (seconds, label) =
            cases.into_iter().max_by(|a, b| a.0.total_cmp(&b.0)).expect("there are entries");
        report.at_most(&format!("{what} slowest ({label})"), seconds, 10.0, "s");
        report.at_most(&format!("{what} with no complete list"), open.into(), 0.0, "");
    }
}
