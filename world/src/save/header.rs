//! Recognises a world by its first bytes, before SQLite gets a chance to change the file.

use std::io::Read;
use std::path::Path;

/// "Tlwd", in SQLite's field for the owning application.
pub(super) const APPLICATION_ID: u32 = u32::from_be_bytes(*b"Tlwd");
pub(super) const FORMAT_VERSION: u32 = 1;
const MAGIC: &[u8] = b"SQLite format 3\0";
const HEADER_BYTES: usize = 100;

pub(super) fn check(path: &Path) -> Result<(), String> {
    let mut header = Vec::new();
    let file = std::fs::File::open(path).map_err(|error| error.to_string())?;
    let length = file.metadata().map_err(|error| error.to_string())?.len();
    file.take(HEADER_BYTES as u64).read_to_end(&mut header).map_err(|error| error.to_string())?;

    let truncated =
        || Err(format!("the file is truncated at {length} bytes; restore it from a backup"));
    if !header.starts_with(MAGIC) && !MAGIC.starts_with(&header) {
        return Err("this is not a Tilewood world".into());
    } else if header.len() < HEADER_BYTES {
        return truncated();
    }
    let field =
        |offset: usize| u32::from_be_bytes(std::array::from_fn(|index| header[offset + index]));
    let (page_size, pages, version, application) =
        (field(16) >> 16, field(28), field(60), field(68));
    // A process that was killed in mid-save leaves a short file and the journal that mends it.
    let mut journal = path.as_os_str().to_owned();
    journal.push("-journal");
    if application != APPLICATION_ID {
        Err("this is another program's database, not a Tilewood world".into())
    } else if version > FORMAT_VERSION {
        Err(format!(
            "its format, version {version}, is newer than this Tilewood's, {FORMAT_VERSION}; update Tilewood"
        ))
    } else if length < u64::from(page_size) * u64::from(pages) && !Path::new(&journal).exists() {
        truncated()
    } else {
        Ok(())
    }
}
