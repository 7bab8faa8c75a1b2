//! A ZIP archive with one elevation file in it, as SRTM tiles are published.

use std::io::Read;
use std::path::Path;

use zip::ZipArchive;
use zip::result::ZipError;

use super::{Format, PRJ_MEBIBYTES};
use crate::landscape::elevation::grid::Grid;
use crate::landscape::source::{Fault, Input, fault, quote};

/// An entry is unpacked in memory, since a TIFF is not read in order.
const ENTRY_MEBIBYTES: u64 = 1024;

type Archive<'a> = ZipArchive<Input<'a>>;

pub fn read(path: &Path, progress: &dyn Fn(f32)) -> Result<Grid, Fault> {
    let unpacking = |share: f32| progress(share / 2.0);
    let decoding = |share: f32| progress(0.5 + share / 2.0);
    let mut archive = Archive::new(Input::open(path, &unpacking)?).map_err(explain)?;
    let names = archive.file_names().map(|name| name.map(String::from));
    let names: Vec<String> = names.collect::<Result<_, _>>().map_err(explain)?;
    let index = choose(&names)?;
    let name = &names[index];

    let mut read = || {
        let bytes = unpack(&mut archive, index, ENTRY_MEBIBYTES)?;
        let prj = || {
            let wanted = format!("{}.prj", name.rsplit_once('.')?.0);
            let index = names.iter().position(|name| name.eq_ignore_ascii_case(&wanted))?;
            String::from_utf8(unpack(&mut archive, index, PRJ_MEBIBYTES).ok()?).ok()
        };
        super::read_unzipped(Input::in_memory(file_name(name), bytes, &decoding)?, prj)
    };
    read().map_err(|fault| fault.at(format_args!("in {}", quote(name))))
}

fn file_name(entry: &str) -> &str {
    entry.rsplit(['/', '\\']).next().unwrap_or(entry)
}

/// The index of the one elevation file. A PNG beside another kind is only its preview.
fn choose(names: &[String]) -> Result<usize, Fault> {
    let format = |index: usize| {
        // macOS adds a hidden twin of each file.
        let name = Some(file_name(&names[index])).filter(|name| !name.starts_with('.'))?;
        Format::of_extension(&name.rsplit_once('.')?.1.to_lowercase())
    };
    let (pictures, others): (Vec<_>, Vec<_>) = (0..names.len())
        .filter(|&index| format(index).is_some())
        .partition(|&index| format(index) == Some(Format::Png));
    match if others.is_empty() { &pictures[..] } else { &others[..] } {
        [] => Err(fault!("the archive holds no elevation file")),
        &[only] => Ok(only),
        all @ &[first, second, ..] => Err(fault!(
            "the archive holds {} elevation files, such as {} and {}; unpack the one that you want",
            all.len(),
            quote(&names[first]),
            quote(&names[second])
        )),
    }
}

fn unpack(archive: &mut Archive<'_>, index: usize, mebibytes: u64) -> Result<Vec<u8>, Fault> {
    let entry = archive.by_index(index).map_err(explain)?;
    let (length, mut bytes) = (entry.size(), Vec::new());
    if length > mebibytes << 20 {
        return Err(fault!("it unpacks to {length} bytes, and the limit is {mebibytes} MiB"));
    }
    // The checksum is verified by the read that finds the end.
    if entry.take(length + 1).read_to_end(&mut bytes)? as u64 != length {
        return Err(fault!("the archive is damaged: it does not unpack to its stated length"));
    }
    Ok(bytes)
}

fn explain(error: ZipError) -> Fault {
    match error {
        ZipError::Io(error) => error.into(),
        ZipError::InvalidArchive(_) => fault!("the archive is cut short or damaged ({error})"),
        _ => fault!("it cannot be unpacked here ({error}); unpack it first"),
    }
}
