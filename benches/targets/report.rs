//! Running commands under a clock, and printing figures against their targets.

use std::io::Read;
use std::process::{Command, Stdio};
use std::time::Instant;

/// Prints one line for each figure, and counts the targets that are missed.
#[derive(Default)]
pub struct Report {
    missed: usize,
}

impl Report {
    pub fn at_most(&mut self, what: &str, measured: f64, target: f64, unit: &str) {
        self.judge(what, measured, unit, &format!("at most {target}"), measured <= target);
    }

    pub fn at_least(&mut self, what: &str, measured: f64, target: f64, unit: &str) {
        self.judge(what, measured, unit, &format!("at least {target}"), measured >= target);
    }

    /// The peak memory of the command whose time was just printed.
    pub fn memory(&mut self, megabytes: Option<f64>, target: f64) {
        match megabytes {
            Some(megabytes) => self.at_most("  its peak memory", megabytes, target, "MB"),
            None => self.skipped("  its peak memory", "GNU time is not installed"),
        }
    }

    /// A figure with no target: a peer, or context.
    pub fn figure(&mut self, what: &str, measured: f64, unit: &str) {
        println!("{what:<72} {measured:>12.3} {unit}");
    }

    pub fn skipped(&mut self, what: &str, reason: &str) {
        println!("{what:<72} skipped: {reason}");
    }

    pub fn missed(&self) -> usize {
        self.missed
    }

    fn judge(&mut self, what: &str, measured: f64, unit: &str, target: &str, met: bool) {
        self.figure(
            what,
            measured,
            &format!("{unit}   ({target}: {})", if met { "met" } else { "MISSED" }),
        );
        self.missed += usize::from(!met);
    }
}

/// One finished process.
pub struct Run {
    pub seconds: f64,
    pub output: String,
}

/// The release binary.
pub fn lieal() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lieal"));
    command.current_dir(env!("CARGO_MANIFEST_DIR"));
    command
}

/// Whether a program is on the path.
pub fn is_installed(program: &str) -> bool {
    std::env::var_os("PATH").is_some_and(|path| {
        std::env::split_paths(&path).any(|folder| folder.join(program).is_file())
    })
}

/// Runs a command that must succeed, on the wall clock, start-up included.
pub fn timed(command: &mut Command) -> Run {
    let start = Instant::now();
    let mut child = command
        .stdin(Stdio::null())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .expect("the command starts");
    let mut output = String::new();
    child
        .stdout
        .take()
        .expect("it is piped")
        .read_to_string(&mut output)
        .expect("the output is text");
    assert!(child.wait().expect("the command ends").success(), "{command:?} failed");
    Run { seconds: start.elapsed().as_secs_f64(), output }
}

/// The same, with the peak resident memory in MB by GNU time, if that is installed.
pub fn timed_with_memory(command: &Command) -> (Run, Option<f64>) {
    measured(command, timed)
}

/// The same, with another way to run it.
pub fn measured<T>(command: &Command, run: impl Fn(&mut Command) -> T) -> (T, Option<f64>) {
    let record = tempfile::NamedTempFile::new().expect("a scratch file");
    let mut measured = Command::new(command.get_program());
    if is_installed("time") {
        measured = Command::new("time");
        measured.args(["-f", "%M", "-o"]).arg(record.path()).arg(command.get_program());
    }
    let folder = command.get_current_dir().unwrap_or(".".as_ref());
    measured.envs(command.get_envs().filter_map(|(key, value)| Some((key, value?))));
    let run = run(measured.args(command.get_args()).current_dir(folder));
    let kilobytes = std::fs::read_to_string(record.path())
        .ok()
        .and_then(|text| text.lines().last()?.parse::<f64>().ok());
    (run, kilobytes.map(|kilobytes| kilobytes / 1024.0))
}

pub fn peak_megabytes(command: &Command) -> Option<f64> {
    timed_with_memory(command).1
}

pub fn median(values: impl IntoIterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
