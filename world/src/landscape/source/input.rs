//! A file that is being read, and tells how far that has come.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read, Seek, SeekFrom};
use std::path::Path;

use super::error::{Fault, fault};
use super::text;

/// Enough of a file to tell its kind.
const START_BYTES: u64 = 1024;
/// Progress is reported after this many bytes.
const REPORT_BYTES: u64 = 1 << 18;

trait Bytes: BufRead + Seek {}
impl<T: BufRead + Seek> Bytes for T {}

pub struct Input<'a> {
    bytes: Box<dyn Bytes>,
    /// In lower case, without its folder.
    name: String,
    length: u64,
    start: Vec<u8>,
    consumed: u64,
    progress: &'a dyn Fn(f32),
}

impl<'a> Input<'a> {
    pub fn open(path: &Path, progress: &'a dyn Fn(f32)) -> Result<Self, Fault> {
        // Opening a pipe would wait for its writer.
        if !path.metadata()?.is_file() {
            return Err(fault!("it is a folder, a pipe or a device, not a file"));
        }
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        Self::new(&name, Box::new(BufReader::new(File::open(path)?)), progress)
    }

    pub fn in_memory(name: &str, bytes: Vec<u8>, progress: &'a dyn Fn(f32)) -> Result<Self, Fault> {
        Self::new(name, Box::new(Cursor::new(bytes)), progress)
    }

    fn new(
        name: &str,
        mut bytes: Box<dyn Bytes>,
        progress: &'a dyn Fn(f32),
    ) -> Result<Self, Fault> {
        let mut start = Vec::new();
        if (&mut bytes).take(START_BYTES).read_to_end(&mut start)? == 0 {
            return Err(fault!("the file is empty"));
        }
        let length = bytes.seek(SeekFrom::End(0))?;
        bytes.rewind()?;
        Ok(Self { bytes, name: name.to_lowercase(), length, start, consumed: 0, progress })
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn extension(&self) -> &str {
        self.name.rsplit_once('.').map_or("", |(_, extension)| extension)
    }

    pub fn length(&self) -> u64 {
        self.length
    }

    /// Its first bytes.
    pub fn start(&self) -> &[u8] {
        &self.start
    }

    /// Its first bytes as text in lower case, from the first that is no space.
    pub fn opening(&self) -> String {
        text::decode(&self.start).trim_start().to_lowercase()
    }

    /// Fails if it has more than `mebibytes`.
    pub fn limit(&self, mebibytes: u64) -> Result<(), Fault> {
        if self.length > mebibytes << 20 {
            let length = self.length;
            return Err(fault!(
                "it is too large: {length} bytes, and the limit is {mebibytes} MiB"
            ));
        }
        Ok(())
    }

    /// All of it as text, if it has at most `mebibytes`.
    pub fn text(&mut self, mebibytes: u64) -> Result<String, Fault> {
        self.limit(mebibytes)?;
        let (length, mut bytes) = (self.length, Vec::new());
        self.take(length).read_to_end(&mut bytes)?;
        Ok(text::decode(&bytes))
    }

    fn advance(&mut self, bytes: usize) {
        let before = self.consumed;
        self.consumed += bytes as u64;
        if self.consumed / REPORT_BYTES > before / REPORT_BYTES {
            (self.progress)((self.consumed as f32 / self.length as f32).min(1.0));
        }
    }
}

impl Read for Input<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.bytes.read(buffer).inspect(|&bytes| self.advance(bytes))
    }
}

impl BufRead for Input<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        self.bytes.fill_buf()
    }

    fn consume(&mut self, bytes: usize) {
        self.bytes.consume(bytes);
        self.advance(bytes);
    }
}

impl Seek for Input<'_> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.bytes.seek(to)
    }
}
