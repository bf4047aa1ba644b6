//! The readers. Each accounts for all the data that it is given, or refuses the file.

mod adjoint;
mod advice;
mod arithmetic;
pub(super) mod brackets;
mod call;
mod cartan;
mod cleaner;
mod constants;
mod declarations;
mod degrees;
mod detect;
mod document;
mod encoding;
mod entry;
mod error;
mod field;
mod foreign;
mod format;
mod gap;
mod generators;
mod grid;
mod json;
mod latex;
mod limits;
mod log;
mod magma;
mod matrices;
mod matrix_list;
mod names;
mod notices;
mod packed;
mod part;
mod products;
mod reading;
mod roots;
mod sage;
mod script;
mod shapes;
mod source;
mod sparse;
mod square;
mod sums;
mod thin;
mod titles;
mod usage;
mod value;

use std::borrow::Cow;
use std::io::{self, Read};

use self::error::SEVERAL;
pub use self::error::{Place, ReadError};
pub use self::format::Format;
pub use self::limits::MAX_INPUT_BYTES;
use self::log::Log;
pub use self::part::Part;
pub use self::reading::Reading;
use self::source::Source;

/// Reads one algebra, in the format `from` or else in the one that the content shows.
///
/// # Errors
/// Those of [`read_all`]; the file holds several algebras; or its product is not alternating, which
/// [`ReadError::is_mathematical`] tells apart.
pub fn read(bytes: &[u8], from: Option<Format>) -> Result<Reading, ReadError> {
    let mut parts = read_all(bytes, from)?;
    let Some(second) = parts.get(1) else { return parts.remove(0).reading };
    let hint = match &second.reading {
        Ok(reading) if reading.format == Format::Thin => ", or close them with --from generators",
        _ => "",
    };
    Err(ReadError::new(format!("{SEVERAL}{hint}")).at(second.place))
}

/// Reads every algebra of a file, in the order of the file. There is at least one.
///
/// Apart from closing generators under the commutator, the time is linear in the file's size.
///
/// ```
/// let parts = lieal::formats::read_all(b"dim = 2\n[e1,e2] = e1\ndim = 3\n[e1,e2] = e3", None)?;
/// assert_eq!(parts.len(), 2);
/// assert_eq!(parts[1].place.line, 3);
/// # Ok::<(), lieal::formats::ReadError>(())
/// ```
///
/// # Errors
/// The file is malformed, ambiguous, in odd characteristic or past a limit.
pub fn read_all(bytes: &[u8], from: Option<Format>) -> Result<Vec<Part>, ReadError> {
    let text = encoding::decode(bytes)?;
    if limits::is_too_long(&text) {
        return Err(ReadError::new(limits::too_many_values()));
    }
    let (sample, degrees) = (foreign::sample(&text), degrees::stated(&text));
    let explain = |error| foreign::explain(&sample, error);
    let mut parts = encoding::read_with(text, |text| parts(text, from).map_err(explain))?;
    if let [Part { reading: Err(error), .. }] = parts.as_mut_slice() {
        *error = explain(error.clone());
        if !error.is_mathematical() {
            return Err(error.clone());
        }
    }
    if let [Part { reading: Ok(reading), .. }] = parts.as_mut_slice() {
        reading.degrees = degrees;
    }
    let Some(wanted) = from else { return Ok(parts) };
    let mut formats = parts.iter().flat_map(|part| &part.reading).map(|reading| reading.format);
    match formats.find(|&found| !wanted.admits(found)) {
        Some(found) => Err(ReadError::new(format!(
            "the file holds {}, not {}; use --from {found}",
            found.description(),
            wanted.description()
        ))),
        None => Ok(parts),
    }
}

fn parts(text: Cow<'_, str>, from: Option<Format>) -> Result<Vec<Part>, ReadError> {
    if from == Some(Format::Entry) || from.is_none() && detect::is_entry(&text) {
        return entry::read(&text);
    }
    if let Some(log) = Log::of(&text)? {
        return log.read(from);
    }
    let mut source = Source::new(&text);
    drop(text);
    document::read(&mut source, from)
}

/// Takes the bytes of a file or stream, stopping just past [`MAX_INPUT_BYTES`] so that [`read()`]
/// refuses an endless one.
///
/// # Errors
/// Those of `input`.
pub fn read_bytes(input: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    input.take(MAX_INPUT_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
