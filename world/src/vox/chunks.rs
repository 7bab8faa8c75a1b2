//! The container: a signature, a version, and a `MAIN` chunk that holds all the others.

use std::ops::RangeInclusive;

use super::error::{Fault, Place};
use super::limits;

pub const SIGNATURE: &[u8] = b"VOX ";
const VERSIONS: RangeInclusive<u32> = 150..=200;
/// The signature and the version.
const FILE_HEADER_BYTES: usize = 8;
/// An id, the length of the content, and the length of the children.
const CHUNK_HEADER_BYTES: usize = 12;

#[derive(Clone, Copy)]
pub struct Chunk<'a> {
    pub place: Place,
    pub content: &'a [u8],
    children: &'a [u8],
    /// The header, the content and the children.
    whole: &'a [u8],
}

impl<'a> Chunk<'a> {
    /// The chunk at `offset`, which must end within the file.
    fn at(file: &'a [u8], offset: usize) -> Result<Self, Fault> {
        let cut = format_args!("the file ends at byte {}", file.len());
        let Some((header, rest)) = file[offset..].split_first_chunk::<CHUNK_HEADER_BYTES>() else {
            return Err(Fault(format!("it is cut short: {cut}, within a chunk's header")));
        };
        let words = header.as_chunks::<4>().0;
        let place = Place { id: words[0], offset };
        if !place.id.iter().all(|byte| (b' '..=b'~').contains(byte)) {
            return Err(place.fault("that is no chunk's name; the file is damaged"));
        }
        let [content_bytes, children_bytes] =
            [words[1], words[2]].map(|word| u64::from(u32::from_le_bytes(word)));
        let length = content_bytes + children_bytes;
        if length > rest.len() as u64 {
            return Err(place.fault(format_args!(
                "it claims {length} bytes, but {cut}; the file is cut short or damaged"
            )));
        }
        let (content, children) = rest[..length as usize].split_at(content_bytes as usize);
        let whole = &file[offset..][..CHUNK_HEADER_BYTES + length as usize];
        Ok(Self { place, content, children, whole })
    }

    fn end(&self) -> usize {
        self.place.offset + self.whole.len()
    }

    pub fn expect_no_children(&self) -> Result<(), Fault> {
        match self.children {
            [] => Ok(()),
            _ => Err(self.place.fault("it holds other chunks, which only `MAIN` may")),
        }
    }

    /// The content, which must be exactly `N` numbers.
    pub fn numbers<const N: usize>(&self) -> Result<[u32; N], Fault> {
        if self.content.len() != 4 * N {
            let length = self.content.len();
            return Err(self.place.fault(format_args!("it has {length} bytes, not {}", 4 * N)));
        }
        Ok(std::array::from_fn(|index| u32::from_le_bytes(self.content.as_chunks().0[index])))
    }
}

/// Passes a file that is cut within its signature.
pub fn check_signature(file: &[u8]) -> Result<(), Fault> {
    match &file[..file.len().min(SIGNATURE.len())] {
        [] => Err(Fault::new("the file is empty")),
        start if SIGNATURE.starts_with(start) => Ok(()),
        start => Err(Fault(format!(
            "it is not a MagicaVoxel file: it starts with `{}`, not `VOX `",
            start.escape_ascii()
        ))),
    }
}

/// The chunks within `MAIN`, which together account for the whole file.
pub fn split(file: &[u8]) -> Result<Vec<Chunk<'_>>, Fault> {
    check_header(file)?;
    let main = Chunk::at(file, FILE_HEADER_BYTES)?;
    if &main.place.id != b"MAIN" {
        return Err(main.place.fault("the first chunk must be `MAIN`"));
    }
    if main.end() != file.len() {
        let (end, length) = (main.end(), file.len());
        let cause = format_args!("it ends at byte {end}, but the file goes on to byte {length}");
        return Err(main.place.fault(cause));
    }
    main.numbers::<0>()?;

    let mut chunks = Vec::new();
    let mut offset = FILE_HEADER_BYTES + CHUNK_HEADER_BYTES;
    while offset < file.len() {
        let chunk = Chunk::at(file, offset)?;
        if chunks.len() == limits::CHUNKS {
            let cause = format_args!("the file has more chunks than the limit, {}", limits::CHUNKS);
            return Err(chunk.place.fault(cause));
        }
        offset = chunk.end();
        chunks.push(chunk);
    }
    Ok(chunks)
}

fn check_header(file: &[u8]) -> Result<(), Fault> {
    check_signature(file)?;
    let Some(&[_, _, _, _, version @ ..]) = file.first_chunk::<FILE_HEADER_BYTES>() else {
        let end = file.len();
        return Err(Fault(format!("it is cut short: the file ends at byte {end}, in its header")));
    };
    let version = u32::from_le_bytes(version);
    if !VERSIONS.contains(&version) {
        let (first, last) = VERSIONS.into_inner();
        return Err(Fault(format!(
            "it has version {version}, and only {first} to {last} are read"
        )));
    }
    Ok(())
}

/// A file of these chunks alone, since `dot_vox` decodes voxels only within a file.
pub fn join(chunks: &[Chunk]) -> Vec<u8> {
    let length: usize = chunks.iter().map(|chunk| chunk.whole.len()).sum();
    let [version, no_content, children] =
        [*VERSIONS.start(), 0, length as u32].map(u32::to_le_bytes);
    let mut parts = vec![SIGNATURE, &version, b"MAIN", &no_content, &children];
    parts.extend(chunks.iter().map(|chunk| chunk.whole));
    parts.concat()
}
