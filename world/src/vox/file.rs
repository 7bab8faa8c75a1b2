//! Getting a file's bytes, without reading much of one that is foreign or too large.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::chunks::{SIGNATURE, check_signature};
use super::error::Fault;
use super::limits;

pub fn has_signature(path: &Path) -> bool {
    open(path).is_ok_and(|(_, start)| start == SIGNATURE)
}

pub fn read(path: &Path) -> Result<Vec<u8>, Fault> {
    let (file, mut bytes) = open(path)?;
    check_signature(&bytes)?;
    let length = file.metadata()?.len();
    if length > limits::FILE_BYTES {
        let limit = limits::FILE_BYTES >> 20;
        return Err(Fault(format!(
            "it is too large: {length} bytes, and the limit is {limit} MiB"
        )));
    }
    bytes.reserve_exact(length as usize);
    file.take(length).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// The file, and the bytes that should be its signature.
fn open(path: &Path) -> Result<(File, Vec<u8>), Fault> {
    // Opening a pipe would wait for its writer.
    if !path.metadata()?.is_file() {
        return Err(Fault::new("it is a folder, a pipe or a device, not a file"));
    }
    let (file, mut start) = (File::open(path)?, Vec::new());
    (&file).take(SIGNATURE.len() as u64).read_to_end(&mut start)?;
    Ok((file, start))
}
