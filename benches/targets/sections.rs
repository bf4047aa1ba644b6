//! The section search on one core: trials a second, and memory against the number of trials.

use std::process::Command;

use crate::Report;
use crate::report::{lieal, peak_megabytes, timed};

/// With the usual share of twists. Algebras of this size are not deformed.
fn search(ambients: &[&str], trials: u32) -> Command {
    let mut command = lieal();
    command.args(["search", "sections", "--threads", "1"]);
    command.args(ambients).args(["--trials", &trials.to_string()]);
    command
}

pub fn run(report: &mut Report) {
    const TRIALS: u32 = 300_000;
    let large = ["--families", "62..64", "--no-feedback"];
    let seconds = timed(&mut search(&large, TRIALS)).seconds;
    report.at_least(
        "trials a second, families of dimension 62 to 64",
        f64::from(TRIALS) / seconds,
        10_000.0,
        "/s",
    );
    let seconds = timed(&mut search(&["A7", "--no-feedback"], TRIALS / 10)).seconds;
    report.figure("  in A7 alone", f64::from(TRIALS / 10) / seconds, "/s");
    match [TRIALS / 10, TRIALS].map(|trials| peak_megabytes(&search(&large, trials))) {
        [Some(short), Some(long)] => {
            report.figure("memory after 30,000 trials", short, "MB");
            report.at_most(
                "growth of memory with ten times the trials",
                long / short,
                1.25,
                "times",
            );
        }
        _ => report.skipped("memory", "GNU time is not installed"),
    }
}
