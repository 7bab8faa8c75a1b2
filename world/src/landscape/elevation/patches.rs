//! An elevation as the chunks of a save: squares of heights, each of which also describes the whole.

use glam::{DVec2, UVec2};
use serde::{Deserialize, Serialize};

use super::grid::{self, VOID};
use super::{Elevation, hints, voids};
use crate::landscape::geography::Georeference;
use crate::save::{ChunkKey, Place};

/// The samples along a patch, unless it is the last of its row or column.
const SIDE: u32 = 256;

/// A patch's column and row.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PatchKey(UVec2);

impl PatchKey {
    /// The third axis of every patch's place. No other chunk of any mode has it.
    pub const LAYER: i32 = 1;

    /// The patch at a place, if that is a patch's.
    pub fn at(place: Place) -> Option<Self> {
        (place.0[2] == Self::LAYER).then(|| place.into())
    }
}

impl From<Place> for PatchKey {
    fn from(Place([x, y, _]): Place) -> Self {
        Self(UVec2::new(x.cast_unsigned(), y.cast_unsigned()))
    }
}

impl From<PatchKey> for Place {
    fn from(PatchKey(at): PatchKey) -> Self {
        Self([at.x.cast_signed(), at.y.cast_signed(), PatchKey::LAYER])
    }
}

/// All of an elevation but its heights.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Outline {
    size: [u32; 2],
    spacing: [f64; 2],
    georeference: Option<Georeference>,
    /// Of all the heights, so that patches of two elevations are never mixed.
    checksum: u32,
}

impl Outline {
    fn of(elevation: &Elevation) -> Self {
        Self {
            size: elevation.size.into(),
            spacing: elevation.spacing.into(),
            georeference: elevation.georeference.clone(),
            checksum: crc32fast::hash(bytemuck::cast_slice(&elevation.heights)),
        }
    }

    fn is_possible(&self) -> bool {
        grid::checked_size(self.size[0].into(), self.size[1].into()).is_ok()
            && self.spacing.iter().all(|&spacing| hints::check_spacing(spacing).is_ok())
    }

    fn patch_counts(&self) -> UVec2 {
        UVec2::from(self.size).map(|samples| samples.div_ceil(SIDE))
    }

    /// Where each row of a patch is among all the heights.
    fn rows(&self, PatchKey(at): PatchKey) -> Vec<std::ops::Range<usize>> {
        let (size, first) = (UVec2::from(self.size), at.saturating_mul(UVec2::splat(SIDE)));
        let (first, end) = (first.min(size), (first.min(size) + SIDE).min(size));
        let index = |column, row| (row * size.x + column) as usize;
        (first.y..end.y).map(|row| index(first.x, row)..index(end.x, row)).collect()
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Patch {
    outline: Outline,
    heights: Vec<f32>,
}

impl ChunkKey for PatchKey {
    type Data = Patch;

    /// Each height is XOR the one before, in planes of bytes, which leaves long runs of zeros.
    fn pack(patch: &Patch) -> Vec<u8> {
        let mut bytes = ron::to_string(&patch.outline).unwrap_or_default().into_bytes();
        bytes.push(0);
        let (start, count, mut previous) = (bytes.len(), patch.heights.len(), 0);
        bytes.resize(start + count * size_of::<f32>(), 0);
        for (index, height) in patch.heights.iter().enumerate() {
            let change = height.to_bits() ^ std::mem::replace(&mut previous, height.to_bits());
            for (plane, byte) in change.to_le_bytes().into_iter().enumerate() {
                bytes[start + plane * count + index] = byte;
            }
        }
        bytes
    }

    fn unpack(bytes: Vec<u8>) -> Result<Patch, &'static str> {
        let end = bytes.iter().position(|&byte| byte == 0).ok_or("it is cut short")?;
        let outline = ron::de::from_bytes(&bytes[..end]).ok().filter(Outline::is_possible);
        let outline = outline.ok_or("its size or its spacing is impossible")?;
        let planes = &bytes[end + 1..];
        let (count, mut bits) = (planes.len() / size_of::<f32>(), 0);
        let height = |index: usize| {
            let byte = |plane: usize| planes[plane * count + index];
            bits ^= u32::from_le_bytes([byte(0), byte(1), byte(2), byte(3)]);
            f32::from_bits(bits)
        };
        let heights: Vec<f32> = (0..count).map(height).collect();
        let are_finite = heights.iter().all(|height| height.is_finite());
        are_finite.then_some(Patch { outline, heights }).ok_or("a height is not a number")
    }
}

impl Elevation {
    pub(crate) fn patches(&self) -> impl Iterator<Item = (PatchKey, Patch)> {
        let outline = Outline::of(self);
        let [across, down] = outline.patch_counts().to_array();
        (0..across * down).map(move |index| {
            let key = PatchKey(UVec2::new(index / down, index % down));
            let mut heights = Vec::new();
            outline.rows(key).into_iter().for_each(|row| heights.extend(&self.heights[row]));
            (key, Patch { outline: outline.clone(), heights })
        })
    }
}

/// An elevation that is being put together from its patches.
pub(crate) struct Mosaic {
    outline: Outline,
    heights: Vec<f32>,
    missing: u32,
}

impl Mosaic {
    /// An empty one, of the elevation that a patch belongs to.
    pub fn around(Patch { outline, .. }: &Patch) -> Self {
        let heights = vec![VOID; UVec2::from(outline.size).element_product() as usize];
        Self {
            outline: outline.clone(),
            heights,
            missing: outline.patch_counts().element_product(),
        }
    }

    /// Puts a patch in its place, unless it does not belong there. Each is to be added once.
    pub fn add(&mut self, key: PatchKey, patch: &Patch) {
        let rows = self.outline.rows(key);
        let width = rows.first().map_or(0, ExactSizeIterator::len);
        if patch.outline == self.outline && width > 0 && patch.heights.len() == width * rows.len() {
            for (row, heights) in rows.into_iter().zip(patch.heights.chunks(width)) {
                self.heights[row].copy_from_slice(heights);
            }
            self.missing = self.missing.saturating_sub(1);
        }
    }

    /// How many patches it lacks.
    pub fn missing(&self) -> u32 {
        self.missing
    }

    /// Whether its patches are those of `elevation`.
    pub fn is_of(&self, elevation: &Elevation) -> bool {
        self.outline == Outline::of(elevation)
    }

    /// The elevation, with any missing patches filled as voids are.
    pub fn finish(mut self) -> Elevation {
        let Outline { size, spacing, georeference, .. } = self.outline;
        if self.missing > 0 {
            voids::fill(size.into(), &mut self.heights);
        }
        Elevation {
            georeference,
            ..Elevation::new(size.into(), DVec2::from(spacing), self.heights)
        }
    }
}
