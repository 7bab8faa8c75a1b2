//! Reads rows from a database's pages one by one, for when its trees can no longer be followed.
//!
//! The layout is that of "Database File Format", sqlite.org/fileformat2.html. Nothing on a page
//! is trusted: whatever does not parse is `None`.

use std::collections::HashSet;
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};

use rusqlite::types::Value;

use super::codec::MAX_BYTES;
use super::format::{LOCK_PAGE_AT, PAGE_BYTES};

/// Pages count from 1.
pub(super) type PageNumber = u32;

/// The first page starts with the file's header.
const FILE_HEADER_BYTES: usize = 100;
const FIRST_FREE_TRUNK_AT: usize = 32;
const LOCK_PAGE: PageNumber = (LOCK_PAGE_AT / PAGE_BYTES as u64) as PageNumber + 1;
/// A row with more than the first number of bytes keeps at least the second on its own page.
const MAX_LOCAL: usize = PAGE_BYTES - 35;
const MIN_LOCAL: usize = (PAGE_BYTES - 12) * 32 / 255 - 23;
/// What an overflow page holds after the number of the next.
const OVERFLOW_BYTES: usize = PAGE_BYTES - 4;

const INDEX_INTERIOR: u8 = 2;
const TABLE_INTERIOR: u8 = 5;
const INDEX_LEAF: u8 = 10;
const TABLE_LEAF: u8 = 13;

/// What to make of a page that the disk will not read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Unreadable {
    Fail,
    IsLost,
}

#[derive(Clone, Copy)]
pub(super) struct Pages<'a> {
    pub file: &'a File,
    pub unreadable: Unreadable,
}

pub(super) struct Page {
    number: PageNumber,
    bytes: Vec<u8>,
}

/// Where a row starts.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cell {
    pub page: PageNumber,
    offset: usize,
}

impl Pages<'_> {
    pub fn numbers(self) -> io::Result<impl Iterator<Item = PageNumber>> {
        let count = self.file.metadata()?.len().div_ceil(PAGE_BYTES as u64);
        Ok(1..=count.try_into().unwrap_or(PageNumber::MAX))
    }

    /// What is not in the file reads as zeros.
    pub fn read(mut self, number: PageNumber) -> io::Result<Page> {
        let mut attempt = || {
            let mut bytes = Vec::with_capacity(PAGE_BYTES);
            if number != 0 && number != LOCK_PAGE {
                self.file.seek(SeekFrom::Start(u64::from(number - 1) * PAGE_BYTES as u64))?;
                self.file.take(PAGE_BYTES as u64).read_to_end(&mut bytes)?;
            }
            Ok(bytes)
        };
        let mut bytes = match attempt().or_else(|_: io::Error| attempt()) {
            Err(_) if self.unreadable == Unreadable::IsLost => Vec::new(),
            read => read?,
        };
        bytes.resize(PAGE_BYTES, 0);
        Ok(Page { number, bytes })
    }

    /// The pages that are listed as free. They may still hold rows that have since changed.
    pub fn free(self) -> io::Result<HashSet<PageNumber>> {
        let mut free = HashSet::new();
        let mut next = self.read(1)?.word(FIRST_FREE_TRUNK_AT);
        while let Some(trunk) = next.filter(|&trunk| trunk > 1 && !free.contains(&trunk)) {
            let trunk = self.read(trunk)?;
            let is_trunk = |&count: &u32| count as usize <= PAGE_BYTES / 4 - 2;
            let Some(count) = trunk.word(4).filter(is_trunk) else { break };
            free.insert(trunk.number);
            free.extend((0..count as usize).filter_map(|leaf| trunk.word(8 + 4 * leaf)));
            next = trunk.word(0);
        }
        Ok(free)
    }

    /// The values of a table's row. Overflow pages that are lost show as wrong bytes in them.
    pub fn row(self, cell: Cell) -> io::Result<Option<Vec<Value>>> {
        let page = self.read(cell.page)?;
        let Some((length, local, mut next)) = page.row_start(cell.offset) else { return Ok(None) };
        let mut payload = local.to_vec();
        while payload.len() < length && next != 0 {
            let overflow = self.read(next)?;
            payload.extend(&overflow.bytes[4..]);
            next = overflow.word(0).unwrap_or(0);
        }
        payload.resize(length, 0);
        Ok(values(&payload))
    }
}

impl Page {
    fn word(&self, offset: usize) -> Option<u32> {
        self.bytes.get(offset..)?.first_chunk().copied().map(u32::from_be_bytes)
    }

    fn half_word(&self, offset: usize) -> Option<usize> {
        self.bytes.get(offset..)?.first_chunk().map(|&bytes| u16::from_be_bytes(bytes).into())
    }

    fn header(&self) -> usize {
        if self.number == 1 { FILE_HEADER_BYTES } else { 0 }
    }

    /// The offsets of its cells, if it is a page of this kind.
    fn cells(&self, kind: u8) -> impl Iterator<Item = usize> {
        let header = self.header();
        let first = header + if matches!(kind, INDEX_LEAF | TABLE_LEAF) { 8 } else { 12 };
        let count = self.half_word(header + 3).filter(|_| self.bytes[header] == kind);
        (0..count.unwrap_or(0)).map_while(move |index| self.half_word(first + 2 * index))
    }

    /// The rows of a table that start on it.
    pub fn rows(&self) -> impl Iterator<Item = Cell> {
        self.cells(TABLE_LEAF).map(|offset| Cell { page: self.number, offset })
    }

    /// The pages of a table that it leads to.
    pub fn children(&self) -> impl Iterator<Item = PageNumber> {
        let last = (self.bytes[self.header()] == TABLE_INTERIOR).then(|| self.header() + 8);
        self.cells(TABLE_INTERIOR).chain(last).filter_map(|offset| self.word(offset))
    }

    /// The entries of an index that are on it, each without its row's id.
    pub fn keys(&self) -> impl Iterator<Item = Vec<Value>> {
        let after_child = self.cells(INDEX_INTERIOR).map(|offset| offset + 4);
        self.cells(INDEX_LEAF).chain(after_child).filter_map(|offset| {
            let mut rest = self.bytes.get(offset..)?;
            let length = varint(&mut rest)?;
            let mut key = values(rest.get(..length)?)?;
            key.pop().map(|_| key)
        })
    }

    /// A row's length, as much of it as is on this page, and the page where it goes on.
    fn row_start(&self, offset: usize) -> Option<(usize, &[u8], PageNumber)> {
        let mut rest = self.bytes.get(offset..)?;
        let length = varint(&mut rest).filter(|&length| length <= 2 * MAX_BYTES)?;
        let _row_id = varint(&mut rest)?;
        if length <= MAX_LOCAL {
            return Some((length, rest.get(..length)?, 0));
        }
        let filling = MIN_LOCAL + (length - MIN_LOCAL) % OVERFLOW_BYTES;
        let (local, rest) =
            rest.split_at_checked(if filling <= MAX_LOCAL { filling } else { MIN_LOCAL })?;
        Some((length, local, u32::from_be_bytes(*rest.first_chunk()?)))
    }
}

/// Takes a number of seven bits to a byte. None that a world holds needs the ninth byte.
fn varint(bytes: &mut &[u8]) -> Option<usize> {
    let length = bytes.iter().take(8).position(|byte| byte & 0x80 == 0)? + 1;
    let digits = bytes.split_off(..length)?.iter();
    digits.fold(0_u64, |number, byte| number << 7 | u64::from(byte & 0x7F)).try_into().ok()
}

/// A record is its header's length, each value's type, and then the values.
fn values(record: &[u8]) -> Option<Vec<Value>> {
    let (mut types, mut body) = record.split_at_checked(varint(&mut { record })?)?;
    varint(&mut types)?;
    let mut values = Vec::new();
    while !types.is_empty() {
        let integer = |bytes: &[u8]| {
            let sign = i64::from(bytes[0].cast_signed()) >> 8;
            bytes.iter().fold(sign, |number, &byte| number << 8 | i64::from(byte))
        };
        values.push(match varint(&mut types)? {
            0 => Value::Null,
            kind @ 1..=6 => {
                Value::Integer(integer(body.split_off(..[1, 2, 3, 4, 6, 8][kind - 1])?))
            }
            7 => Value::Real(f64::from_bits(integer(body.split_off(..8)?).cast_unsigned())),
            8 => Value::Integer(0),
            9 => Value::Integer(1),
            10 | 11 => return None,
            kind => match body.split_off(..(kind - 12) / 2)?.to_vec() {
                bytes if kind % 2 == 0 => Value::Blob(bytes),
                bytes => String::from_utf8(bytes).map_or(Value::Null, Value::Text),
            },
        });
    }
    Some(values)
}
