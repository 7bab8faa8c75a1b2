//! Recognises a world by its first bytes, before SQLite gets a chance to change the file.

use std::fs::File;
use std::io::{Read, Seek};
use std::path::Path;

use super::draft::journal_of;
use super::error::SaveError;
use super::format::{APPLICATION_ID, Format};

const MAGIC: &[u8] = b"SQLite format 3\0";
const HEADER_BYTES: usize = 100;

/// The format of the world that is open as `file`.
pub(super) fn check(path: &Path, mut file: &File) -> Result<Format, SaveError> {
    let mut header = Vec::new();
    let read = file.rewind().and_then(|()| file.take(HEADER_BYTES as u64).read_to_end(&mut header));
    let length = read.and(file.metadata()).map_err(SaveError::io(path, "read it"))?.len();

    let truncated = SaveError::damage(path, format!("the file is truncated at {length} bytes"));
    if !header.starts_with(MAGIC) && !MAGIC.starts_with(&header) {
        return Err(SaveError::damage(
            path,
            "this is not a Tilewood world, or its start is damaged",
        ));
    } else if header.len() < HEADER_BYTES {
        return Err(truncated);
    }
    let field =
        |offset: usize| u32::from_be_bytes(std::array::from_fn(|index| header[offset + index]));
    let (page_size, pages, version, application) =
        (field(16) >> 16, field(28), field(60), field(68));
    if application != APPLICATION_ID {
        let cause = "this is another program's database, not a Tilewood world";
        return Err(SaveError::damage(path, cause));
    }
    let format = match version {
        0 => return Err(SaveError::damage(path, "the file is damaged (it names no format)")),
        1 => Format::First,
        2 => Format::Current,
        _ => {
            let ours = Format::Current as u32;
            let cause =
                format!("its format, version {version}, is newer than this Tilewood's, {ours}");
            return Err(SaveError::new(path, format!("{cause}; update Tilewood")));
        }
    };
    // A process that was killed in mid-save leaves a short file and the journal that mends it.
    let is_short = length < u64::from(page_size) * u64::from(pages);
    // SQLite keeps that beside the file itself, not beside a link to it.
    let has_journal = || path.canonicalize().is_ok_and(|file| journal_of(&file).exists());
    if is_short && !has_journal() { Err(truncated) } else { Ok(format) }
}
