//! The hash of every Weil restriction of an entry that has dimension 65 to 256 and a centroid within GF(2^16), and of the
//! members of the Cartan families above the catalogue. Each is a whole process with a time limit.

use std::process::Stdio;

use lieal::catalogue::{Catalogue, Query};
use lieal::families::Family;

use crate::report::{Report, lieal, measured, median};

const SECONDS: f64 = 10.0;

pub fn run(report: &mut Report) {
    let catalogue = Catalogue::released().expect("the catalogue opens");
    let mut restrictions = Vec::new();
    for entry in catalogue.lookup(&Query::default()).expect("the catalogue is listed") {
        let (dim, own) = (entry.invariants.dim, entry.invariants.centroid);
        let is_simple =
            |degree: &usize| !(2..=own).any(|p| own % p == 0 && degree.is_multiple_of(p));
        let degrees = (2..=16 / own).filter(|degree| (65..=256).contains(&(dim * degree)));
        restrictions.extend(
            degrees.filter(is_simple).map(|degree| format!("{}*GF(2^{degree})", entry.label)),
        );
    }
    survey(report, "Weil restrictions", &restrictions);
    survey(report, "members of dimension 129 to 256", &members());
}

/// The simple ones of the standard forms, at every height that gives a span of dimension 129 to 256.
fn members() -> Vec<String> {
    let mut names = Vec::new();
    for heights in (1..=8).flat_map(|sum| partitions(sum, sum)) {
        let (count, functions) = (heights.len(), 1usize << heights.iter().sum::<usize>());
        let even = if count % 2 == 0 { functions } else { 0 };
        let spans = [
            ("W", count * functions),
            ("S", (count - 1) * functions),
            ("H", even),
            ("P", functions),
        ];
        let heights: Vec<String> = heights.iter().map(usize::to_string).collect();
        let fitting = spans.into_iter().filter(|(_, span)| (129..=256).contains(span));
        names.extend(
            fitting.map(|(family, _)| format!("{family}({count};[{}])", heights.join(","))),
        );
    }
    names.retain(|name| name.parse::<Family>().is_ok_and(|it| it.build_simple(&|_| None).is_ok()));
    names
}

fn partitions(sum: usize, largest: usize) -> Vec<Vec<usize>> {
    let after = |first: usize| {
        partitions(sum - first, first).into_iter().map(move |rest| [vec![first], rest].concat())
    };
    if sum == 0 { vec![Vec::new()] } else { (1..=largest.min(sum)).flat_map(after).collect() }
}

fn survey(report: &mut Report, what: &str, names: &[String]) {
    let (mut seconds, mut late, mut peak) = (Vec::new(), Vec::new(), None::<f64>);
    for name in names {
        let mut command = lieal();
        command.args(["hash", name, "--threads", "2", "--time-limit", &SECONDS.to_string()]);
        let (time, megabytes) = measured(&command, |command| {
            let start = std::time::Instant::now();
            let status =
                command.stdout(Stdio::null()).stderr(Stdio::null()).status().expect("it starts");
            status.success().then(|| start.elapsed().as_secs_f64())
        });
        peak = megabytes.map(|megabytes| peak.unwrap_or(0.0).max(megabytes));
        match time {
            Some(time) => seconds.push((time, name)),
            None => late.push(name.as_str()),
        }
    }
    let what = format!("hash, {} {what}:", names.len());
    let all = seconds.iter().map(|case| case.0).chain(late.iter().map(|_| f64::INFINITY));
    report.figure(&format!("{what} median"), median(all), "s");
    let (slowest, name) =
        seconds.into_iter().max_by(|a, b| a.0.total_cmp(&b.0)).expect("some have one");
    report.figure(&format!("{what} slowest that ended ({name})"), slowest, "s");
    report.at_most(&format!("{what} with none in {SECONDS} s"), late.len() as f64, 0.0, "");
    late.chunks(6).for_each(|names| println!("    {}", names.join("  ")));
    report.memory(peak, 2048.0);
}
