//! Writes TIFFs in the layouts that the `tiff` crate reads but does not write.

use std::collections::BTreeMap;

use glam::UVec2;
use tiff::encoder::compression::{CompressionAlgorithm, Deflate, Lzw, Packbits};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sample {
    I16,
    I32,
    F32,
    F64,
}

#[derive(Clone, Debug)]
pub enum Field {
    Shorts(Vec<u16>),
    Longs(Vec<u32>),
    Doubles(Vec<f64>),
    Text(&'static str),
}

#[derive(Clone, Debug)]
pub struct Tiff {
    pub size: UVec2,
    pub sample: Sample,
    pub compression: u16,
    pub predictor: u16,
    pub is_tiled: bool,
    pub is_big: bool,
    pub is_big_endian: bool,
    pub tags: BTreeMap<u16, Field>,
}

impl Tiff {
    pub fn new(size: UVec2) -> Self {
        Self {
            size,
            sample: Sample::F32,
            compression: 1,
            predictor: 1,
            is_tiled: false,
            is_big: false,
            is_big_endian: false,
            tags: BTreeMap::new(),
        }
    }

    pub fn with(mut self, tag: u16, field: Field) -> Self {
        self.tags.insert(tag, field);
        self
    }

    /// Puts the corner of its first cell on a map that GeoTIFF's `keys` describe.
    pub fn at(self, [x, y]: [f64; 2], step: f64, keys: &[(u16, u16)]) -> Self {
        let entries = keys.iter().flat_map(|&(key, value)| [key, 0, 1, value]);
        let directory = [1, 1, 0, keys.len() as u16].into_iter().chain(entries).collect();
        self.with(33550, Field::Doubles(vec![step, step, 0.0]))
            .with(33922, Field::Doubles(vec![0.0, 0.0, 0.0, x, y, 0.0]))
            .with(34735, Field::Shorts(directory))
    }

    pub fn write(&self, heights: &[f32]) -> Vec<u8> {
        let chunk = if self.is_tiled { UVec2::splat(16) } else { UVec2::new(self.size.x, 5) };
        let (mut body, mut offsets, mut lengths) = (Vec::new(), Vec::new(), Vec::new());
        for top in (0..self.size.y).step_by(chunk.y as usize) {
            for left in (0..self.size.x).step_by(chunk.x as usize) {
                let rows = (top..top + chunk.y).filter(|&y| self.is_tiled || y < self.size.y);
                let height = |x, y| heights.get((y * self.size.x + x) as usize).map_or(0.0, |&h| h);
                let row = |y| self.row((left..left + chunk.x).map(move |x| height(x, y)));
                let bytes = self.compress(&rows.flat_map(row).collect::<Vec<_>>());
                offsets.push((2 * self.word() + body.len()) as u32);
                lengths.push(bytes.len() as u32);
                body.extend(bytes);
            }
        }
        let short = |value| Field::Shorts(vec![value]);
        let long = |value| Field::Longs(vec![value]);
        let (offsets, lengths) = (Field::Longs(offsets), Field::Longs(lengths));
        let mut tags = BTreeMap::from([
            (256, long(self.size.x)),
            (257, long(self.size.y)),
            (258, short(8 * self.sample_bytes() as u16)),
            (259, short(self.compression)),
            (262, short(1)),
            (317, short(self.predictor)),
            (339, short(if matches!(self.sample, Sample::I16 | Sample::I32) { 2 } else { 3 })),
        ]);
        tags.extend(match self.is_tiled {
            true => {
                vec![(322, long(chunk.x)), (323, long(chunk.y)), (324, offsets), (325, lengths)]
            }
            false => vec![(278, long(chunk.y)), (273, offsets), (279, lengths)],
        });
        tags.extend(self.tags.clone());
        self.assemble(body, &tags)
    }

    /// The header, the body, the values that do not fit their entries, and the directory.
    fn assemble(&self, mut body: Vec<u8>, tags: &BTreeMap<u16, Field>) -> Vec<u8> {
        let (word, start) = (self.word(), 2 * self.word());
        let mut directory = self.number(tags.len() as u64, if self.is_big { 8 } else { 2 });
        for (&tag, field) in tags {
            let (kind, width, values): (_, _, Vec<u64>) = match field {
                Field::Text(text) => (2, 1, text.bytes().chain([0]).map(u64::from).collect()),
                Field::Shorts(values) => (3, 2, values.iter().map(|&v| v.into()).collect()),
                Field::Longs(values) => (4, 4, values.iter().map(|&v| v.into()).collect()),
                Field::Doubles(values) => (12, 8, values.iter().map(|v| v.to_bits()).collect()),
            };
            let mut bytes: Vec<u8> = values.iter().flat_map(|&v| self.number(v, width)).collect();
            if bytes.len() > word {
                let offset = self.number((start + body.len()) as u64, word);
                body.extend(std::mem::replace(&mut bytes, offset));
            }
            bytes.resize(word, 0);
            let count = self.number(values.len() as u64, word);
            directory
                .extend([self.number(tag.into(), 2), self.number(kind, 2), count, bytes].concat());
        }
        let version: &[u64] = if self.is_big { &[43, 8, 0] } else { &[42] };
        let order = if self.is_big_endian { b"MM" } else { b"II" }.to_vec();
        let version = version.iter().flat_map(|&part| self.number(part, 2)).collect();
        let first = self.number((start + body.len()) as u64, word);
        [order, version, first, body, directory, vec![0; word]].concat()
    }

    fn row(&self, heights: impl Iterator<Item = f32>) -> Vec<u8> {
        let bits = |height: f32| match self.sample {
            Sample::I16 | Sample::I32 => (height as i64).cast_unsigned(),
            Sample::F32 => height.to_bits().into(),
            Sample::F64 => f64::from(height).to_bits(),
        };
        let (samples, width): (Vec<u64>, _) = (heights.map(bits).collect(), self.sample_bytes());
        let differences = |values: &[u64]| -> Vec<u64> {
            values.iter().zip([0].iter().chain(values)).map(|(a, b)| a.wrapping_sub(*b)).collect()
        };
        match self.predictor {
            2 => differences(&samples).iter().flat_map(|&bits| self.number(bits, width)).collect(),
            3 => {
                let plane = |byte| samples.iter().map(move |bits| bits >> (8 * byte));
                let planes: Vec<u64> = (0..width).rev().flat_map(plane).collect();
                differences(&planes).iter().map(|&byte| byte as u8).collect()
            }
            _ => samples.iter().flat_map(|&bits| self.number(bits, width)).collect(),
        }
    }

    fn compress(&self, plain: &[u8]) -> Vec<u8> {
        let mut bytes = Vec::new();
        match self.compression {
            5 => Lzw.write_to(&mut bytes, plain),
            8 => Deflate::default().write_to(&mut bytes, plain),
            32773 => Packbits.write_to(&mut bytes, plain),
            _ => return plain.to_vec(),
        }
        .unwrap();
        bytes
    }

    fn number(&self, value: u64, width: usize) -> Vec<u8> {
        match self.is_big_endian {
            true => value.to_be_bytes()[8 - width..].to_vec(),
            false => value.to_le_bytes()[..width].to_vec(),
        }
    }

    fn sample_bytes(&self) -> usize {
        match self.sample {
            Sample::I16 => 2,
            Sample::I32 | Sample::F32 => 4,
            Sample::F64 => 8,
        }
    }

    /// The bytes of an offset. The header has twice as many.
    fn word(&self) -> usize {
        if self.is_big { 8 } else { 4 }
    }
}
