//! The file `.stamp`. `docs/controls.md` gives its layout.

use std::io::{Read, Write};
use std::path::Path;

use glam::UVec2;
use tilewood_framegraph::Diagnostic;

use super::{Cell, Layer, Stamp, check_size};
use crate::content::materials::Materials;

const MAGIC: &[u8] = b"Tilewood stamp\n";
/// Version 1 is the same, without shades.
const VERSION: u16 = 2;
const PNG: &[u8] = b"\x89PNG";
const MAX_BYTES: u64 = 16 << 20;

impl Stamp {
    /// Reads a `.stamp`, or makes one of a PNG from the solids that are nearest to its colours.
    pub fn read(path: &Path, materials: &Materials) -> Result<Self, Diagnostic> {
        let mut bytes = Vec::new();
        let read = std::fs::File::open(path)
            .and_then(|file| file.take(MAX_BYTES + 1).read_to_end(&mut bytes));
        let stamp = match read {
            Err(error) => Err(error.to_string()),
            Ok(length) if length as u64 > MAX_BYTES => {
                Err(format!("it is over the limit of {} MiB", MAX_BYTES >> 20))
            }
            Ok(_) if bytes.starts_with(PNG) => Self::from_png(&bytes, materials),
            Ok(_) => Self::decode(&bytes),
        };
        stamp.map_err(|cause| {
            Diagnostic::new(format!("cannot read the stamp `{}`: {cause}", path.display()))
        })
    }

    /// Writes it whole, or else leaves any earlier file as it is.
    pub fn write(&self, path: &Path) -> Result<(), Diagnostic> {
        let write = || -> std::io::Result<()> {
            let folder = std::path::absolute(path)?.with_file_name("");
            let mut draft =
                tempfile::Builder::new().make_in(folder, |path| std::fs::File::create_new(path))?;
            draft.write_all(&self.encode())?;
            draft.persist(path).map(drop).map_err(|failure| failure.error)
        };
        write().map_err(|cause| {
            Diagnostic::new(format!("cannot write the stamp `{}`: {cause}", path.display()))
        })
    }

    fn encode(&self) -> Vec<u8> {
        let mut bytes = MAGIC.to_vec();
        let head = [VERSION, self.size.x as u16, self.size.y as u16, self.names.len() as u16];
        bytes.extend(head.into_iter().flat_map(u16::to_le_bytes));
        for name in &self.names {
            bytes.extend((name.len() as u16).to_le_bytes().into_iter().chain(name.bytes()));
        }
        let cells: Vec<u8> =
            self.cells.as_flattened().iter().flat_map(|layer| layer.0.to_le_bytes()).collect();
        bytes.extend(lz4_flex::compress(&cells));
        bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
        bytes
    }

    fn decode(bytes: &[u8]) -> Result<Self, String> {
        const DAMAGED: &str = "it is damaged or cut short";
        if !bytes.starts_with(MAGIC) {
            return Err("it is neither a stamp nor a PNG".into());
        }
        let (body, checksum) = bytes.split_last_chunk().ok_or(DAMAGED)?;
        let is_whole = crc32fast::hash(body) == u32::from_le_bytes(*checksum);
        let mut rest = body.strip_prefix(MAGIC).filter(|_| is_whole).ok_or(DAMAGED)?;
        let number = |rest: &mut &[u8]| {
            rest.split_off(..2).map(|two| u16::from_le_bytes([two[0], two[1]])).ok_or(DAMAGED)
        };
        let version = number(&mut rest)?;
        if version > VERSION {
            return Err(format!(
                "its version, {version}, is newer than this Tilewood's; update Tilewood"
            ));
        }
        let size = UVec2::new(number(&mut rest)?.into(), number(&mut rest)?.into());
        check_size(size)?;
        let mut names = Vec::new();
        for _ in 0..number(&mut rest)? {
            let length = usize::from(number(&mut rest)?);
            names.push(
                rest.split_off(..length)
                    .and_then(|name| str::from_utf8(name).ok())
                    .ok_or(DAMAGED)?
                    .into(),
            );
        }
        let length = size.element_product() as usize * size_of::<Cell>();
        let packed = lz4_flex::decompress(rest, length)
            .ok()
            .filter(|cells| cells.len() == length)
            .ok_or(DAMAGED)?;
        let cell = |&[a, b, c, d]: &[u8; 4]| [[a, b], [c, d]].map(u16::from_le_bytes).map(Layer);
        let cells: Vec<Cell> = packed.as_chunks().0.iter().map(cell).collect();
        let is_named = cells.as_flattened().iter().all(|layer| layer.number() <= names.len());
        is_named.then_some(Self { size, names, cells }).ok_or(DAMAGED.into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sample() -> Stamp {
        let shaded = Layer::new(1, Some(9)).0;
        let cells = [[1, 0], [2, 1], [0, 0], [2, 2], [shaded, 1], [0, 2]];
        let cells = cells.map(|cell| cell.map(Layer)).into();
        Stamp { size: UVec2::new(3, 2), names: vec!["pierre taillée".into(), "air".into()], cells }
    }

    fn resealed(mut bytes: Vec<u8>) -> Vec<u8> {
        bytes.truncate(bytes.len() - 4);
        bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
        bytes
    }

    #[test]
    fn a_stamp_comes_back_whole_and_any_cut_or_changed_byte_is_refused() {
        let bytes = sample().encode();
        assert_eq!(Stamp::decode(&bytes), Ok(sample()));
        for at in 0..bytes.len() {
            assert!(Stamp::decode(&bytes[..at]).is_err(), "cut at {at}");
            for change in [1, 0x80, 0xff] {
                let mut changed = bytes.clone();
                changed[at] ^= change;
                assert!(Stamp::decode(&changed).is_err(), "changed at {at}");
                // With a checksum that fits, it may be another stamp, but always a sound one.
                if let Ok(stamp) = Stamp::decode(&resealed(changed)) {
                    assert_eq!(
                        stamp.turned().at(UVec2::ZERO),
                        stamp.at(UVec2::new(stamp.size.x - 1, 0))
                    );
                }
            }
        }
    }

    #[test]
    fn an_oversized_or_newer_stamp_says_so() {
        for (offset, value, cause) in
            [(0, 3, "newer than this Tilewood's"), (3, 0x40, "16387 by 2")]
        {
            let mut bytes = sample().encode();
            bytes[MAGIC.len() + offset] = value;
            assert!(Stamp::decode(&resealed(bytes)).unwrap_err().contains(cause), "{cause}");
        }
    }

    #[test]
    fn a_stamp_without_shades_also_reads_as_version_1() {
        let stamp = Stamp { cells: vec![[Layer(1), Layer(2)]; 6], ..sample() };
        let mut bytes = stamp.encode();
        bytes[MAGIC.len()] = 1;
        assert_eq!(Stamp::decode(&resealed(bytes)), Ok(stamp));
    }

    #[test]
    fn turns_and_flips_are_those_of_a_rectangle() {
        let stamp = sample();
        // Clockwise, the lower left corner goes to the upper left.
        assert_eq!(stamp.turned().at(UVec2::new(0, 2)), stamp.at(UVec2::ZERO));
        assert_eq!(stamp.turned().turned(), stamp.mirrored().flipped());
        assert_eq!(stamp.turned().turned().turned().turned(), stamp);
        assert_ne!(stamp.mirrored(), stamp.flipped());
    }
}
