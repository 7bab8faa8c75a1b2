//! Text in the encodings and with the line ends that editors give it.

use std::io::{self, BufRead, Read};
use std::str::FromStr;

use super::error::{Fault, fault};
use super::input::Input;

const MARK: char = '\u{FEFF}';
/// No number or keyword is longer.
const WORD_BYTES: usize = 400;

type Unit = fn([u8; 2]) -> u16;

/// How to read a text's pairs of bytes, if it is UTF-16. Without a mark, that shows by the zero
/// half of its first character.
fn utf16_unit(start: &[u8]) -> Option<Unit> {
    match start {
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => Some(u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => Some(u16::from_be_bytes),
        _ => None,
    }
}

/// Only numbers and keywords matter in these files, so a name in a code page may be garbled.
pub fn decode(bytes: &[u8]) -> String {
    let text: String = match utf16_unit(bytes) {
        Some(unit) => char::decode_utf16(bytes.as_chunks().0.iter().copied().map(unit))
            .map(|character| character.unwrap_or(char::REPLACEMENT_CHARACTER))
            .collect(),
        None => String::from_utf8_lossy(bytes).into(),
    };
    text.trim_start_matches(MARK).trim_end_matches(['\0', '\u{1A}']).into()
}

/// A number with a decimal point, or the comma that programs write in some countries.
pub fn number<T: FromStr>(word: &[u8]) -> Option<T> {
    let word = str::from_utf8(word).ok()?;
    word.parse().or_else(|_| word.replacen(',', ".", 1).parse()).ok()
}

/// The words of a text that may be too long to hold in memory.
pub struct Words<'a> {
    input: Input<'a>,
    unit: Option<Unit>,
    /// A stretch of the text, a byte to each ASCII character.
    block: Vec<u8>,
    at: usize,
    line: u64,
    previous: u8,
}

impl<'a> Words<'a> {
    const BLOCK_BYTES: u64 = 1 << 16;

    pub fn new(mut input: Input<'a>) -> io::Result<Self> {
        let unit = utf16_unit(input.start());
        while input.fill_buf()?.starts_with(b"\xEF\xBB\xBF") {
            input.consume(MARK.len_utf8());
        }
        Ok(Self { input, unit, block: Vec::new(), at: 0, line: 1, previous: 0 })
    }

    /// The line that it has come to.
    pub fn line(&self) -> u64 {
        self.line
    }

    pub fn next(&mut self) -> Result<Option<&[u8]>, Fault> {
        // The control characters include the Ctrl-Z that ends a file from DOS.
        let is_space = |byte: u8| byte <= b' ';
        loop {
            if self.block.len() - self.at <= WORD_BYTES {
                self.refill()?;
            }
            let Some(&byte) = self.block.get(self.at) else { return Ok(None) };
            self.line += u64::from(byte == b'\r' || (byte == b'\n' && self.previous != b'\r'));
            self.previous = byte;
            if !is_space(byte) {
                break;
            }
            self.at += 1;
        }
        let start = self.at;
        while self.at < self.block.len() && !is_space(self.block[self.at]) {
            self.at += 1;
        }
        if self.at - start > WORD_BYTES {
            return Err(fault!("line {}: its numbers are not separated by spaces", self.line));
        }
        Ok(Some(&self.block[start..self.at]))
    }

    fn refill(&mut self) -> io::Result<()> {
        self.block.drain(..std::mem::take(&mut self.at));
        let mut bytes = Vec::new();
        (&mut self.input).take(Self::BLOCK_BYTES).read_to_end(&mut bytes)?;
        let Some(unit) = self.unit else {
            self.block.append(&mut bytes);
            return Ok(());
        };
        let units = bytes.as_chunks().0.iter().copied().map(unit);
        let narrow = |unit| u8::try_from(unit).unwrap_or(b'?');
        self.block.extend(units.filter(|&unit| unit != MARK as u16).map(narrow));
        Ok(())
    }
}
