//! Takes the comments out of a text, and turns typographic characters into ASCII.
//!
//! One character stands for one, so lines and columns are those of the file. Only backslash-newline
//! is removed, because GAP breaks tokens with it, and each removal is recorded.

#[derive(Default)]
pub(super) struct Cleaner {
    pub text: String,
    /// Offsets in `text` at which a continued line resumes, in increasing order.
    pub joins: Vec<usize>,
    /// The character that closes the string we are in.
    quote: Option<char>,
    /// The character that, after a `*`, closes the comment we are in.
    comment_end: Option<char>,
}

impl Cleaner {
    /// Appends whole lines.
    pub fn push(&mut self, raw: &str) {
        self.text.reserve(raw.len() + 1);
        let has_round_comments = raw.contains("*)");
        for whole in raw.split_inclusive('\n') {
            let line = whole.strip_suffix('\n').unwrap_or(whole);
            let has_comment = is_surrounding(line) || self.push_line(line, has_round_comments);
            if !has_comment && whole.ends_with("\\\n") && !line.ends_with("\\\\") {
                self.text.pop();
                self.joins.push(self.text.len());
            } else {
                self.quote = None;
                self.text.push('\n');
            }
        }
    }

    /// Appends just enough white space to keep the places of what follows `raw`.
    pub fn leave_out(&mut self, raw: &str) {
        let last_line = raw.rsplit('\n').next().unwrap_or_default();
        self.text.extend(raw.matches('\n'));
        self.text.extend(last_line.chars().map(|_| ' '));
    }

    /// Appends a line, and says whether it ends in a comment.
    fn push_line(&mut self, line: &str, has_round_comments: bool) -> bool {
        let is_plain =
            |byte: u8| b"#%/\"'".iter().fold(byte.is_ascii(), |is, &mark| is & (byte != mark));
        if self.comment_end.is_none()
            && !has_round_comments
            && line.bytes().fold(true, |all, byte| all & is_plain(byte))
        {
            self.text.push_str(line);
            return false;
        }
        let (mut previous, mut escaped) = (' ', false);
        for (index, original) in line.char_indices() {
            if original.is_ascii_digit() && self.comment_end.is_none() {
                self.text.push(original);
                (previous, escaped) = (original, false);
                continue;
            }
            let c = plain(original);
            let rest = &line[index..];
            if let Some(end) = self.comment_end {
                self.comment_end = Some(end).filter(|_| previous != '*' || c != end);
                self.text.push(' ');
            } else if let Some(quote) = self.quote {
                // Inside straight quotes, curly ones are text.
                let closes = !escaped && c == plain(quote) && (original == c || quote != c);
                self.quote = self.quote.filter(|_| !closes);
                self.text.push(if closes || !"'\"".contains(c) { c } else { original });
            } else if !escaped && starts_comment(rest) {
                return true;
            } else if rest.starts_with("/*") {
                self.comment_end = Some('/');
                self.text.push(' ');
            } else if has_round_comments && starts_round_comment(previous, rest) {
                self.comment_end = Some(')');
                self.text.push(' ');
            } else {
                let is_prime = previous.is_alphanumeric() || ")]}'".contains(previous);
                if !escaped && (c == '"' || (c == '\'' && !is_prime)) {
                    self.quote = Some(original);
                }
                self.text.push(c);
            }
            (previous, escaped) = (c, c == '\\' && !escaped);
        }
        self.comment_end.is_some()
    }
}

/// Whether a line is one that a program writes around the data.
fn is_surrounding(line: &str) -> bool {
    const STARTS: [&str; 3] = ["?- ", "<Lie algebra ", "```"];
    let names_separator = line.starts_with("sep=") && line.len() == 5;
    names_separator || STARTS.iter().any(|start| line.starts_with(start))
}

/// Mathematica's `(* ... *)`, but neither the tag `(*)` nor Python's `f(*arguments)`.
fn starts_round_comment(previous: char, text: &str) -> bool {
    let is_own_word = previous.is_whitespace() || ";,{}".contains(previous);
    is_own_word && text.starts_with("(*") && !text.starts_with("(*)")
}

/// A spreadsheet's error value is a bad cell, and must not hide the rest of its row.
fn starts_comment(text: &str) -> bool {
    const ERRORS: [&str; 6] = ["#DIV/0!", "#N/A", "#NAME?", "#NUM!", "#REF!", "#VALUE!"];
    (text.starts_with(['#', '%']) || text.starts_with("//"))
        && !ERRORS.iter().any(|error| text.starts_with(error))
}

/// What a word processor, a PDF or an input method makes of ASCII, undone.
fn plain(c: char) -> char {
    let shifted = |from: char, to: char| char::from_u32(c as u32 - from as u32 + to as u32);
    match c {
        _ if c.is_ascii() => c,
        '\u{2010}'..='\u{2015}' | '−' | '₋' | '⁻' => '-',
        '₊' | '⁺' => '+',
        '‘' | '’' | '′' => '\'',
        '“' | '”' | '„' => '"',
        '·' | '⋅' => '.',
        '∗' => '*',
        '│' | '┆' | '┃' | '║' => '|',
        '₀'..='₉' => shifted('₀', '0').unwrap_or(c),
        '！'..='～' => shifted('！', '!').unwrap_or(c),
        '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' => ' ',
        _ if c.is_whitespace() => ' ',
        _ => c,
    }
}
