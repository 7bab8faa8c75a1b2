//! How a block's texture is made: a pattern that a shader draws, in two colours.

use serde::Deserialize;
use tilewood_framegraph::{Data, Inputs, Interface, gpu_struct, handles};

use crate::content::color::Rgb;

/// Each different paint is a layer of one texture.
pub(super) const MAX_PAINTS: usize = 256;

/// Defines an enum, and the names that WGSL knows its variants by.
macro_rules! patterns {
    ($($pattern:ident),*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
        enum Pattern { $($pattern),* }
        const PATTERNS: &[&str] = &[$(stringify!($pattern)),*];
    };
}

patterns!(
    Grain, Soil, Turf, Fringe, Rock, Strata, Cobbles, Gravel, Ore, Crystals, Water, Bark, Birch,
    Rings, Ribs, Leaves, Needles, Planks, Bricks, Ashlar, Pane, Lamp, Tuft, Fern, Flower, Spikes,
    Ears, Mushroom
);

/// A pattern, its main colour and its second one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub(super) struct Paint(Pattern, Rgb, Rgb);

gpu_struct! {
    struct PaintRow {
        pattern: u32,
        main: u32,
        second: u32,
    }
}

handles! {
    const HANDLES;
    const PAINTS: Data<PaintRow> = Data::new("block_paints").up_to(MAX_PAINTS);
}

impl Paint {
    /// Of a block that the world has, and no file defines.
    pub const MISSING: Self = Self(Pattern::Grain, Rgb([255, 0, 255]), Rgb([0; 3]));

    /// The main one and the second.
    pub fn colors(self) -> [Rgb; 2] {
        [self.1, self.2]
    }

    pub fn declare(interface: &mut Interface) {
        let module = interface.declare(HANDLES).module("voxels");
        module.integer("MAX_BLOCK_PAINTS", MAX_PAINTS as u32).structure::<PaintRow>();
        for (number, pattern) in (0..).zip(PATTERNS) {
            module.integer(&format!("PATTERN_{pattern}").to_uppercase(), number);
        }
    }

    pub fn upload(paints: &[Self], inputs: &mut Inputs) {
        let row = |&Self(pattern, main, second): &Self| PaintRow {
            pattern: pattern as u32,
            main: packed(main),
            second: packed(second),
        };
        PAINTS.set(inputs, &paints.iter().map(row).collect::<Vec<_>>());
    }
}

/// As `unpack4x8unorm` reads it.
pub(super) fn packed(Rgb([red, green, blue]): Rgb) -> u32 {
    u32::from_le_bytes([red, green, blue, 255])
}
