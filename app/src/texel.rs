//! One texel of any format, as numbers.

use std::fmt;

use half::f16;
use tilewood_framegraph::Format;

/// How a format's numbers are to be seen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// From 0 to 1, and fit for the screen as they are.
    Encoded,
    /// Light, or any other real number.
    Linear,
    /// Ids, counts or packed bits.
    Integer,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Texel {
    /// Red first, whatever the order in memory. An `f64` holds every integer exactly.
    values: [f64; 4],
    channels: usize,
    kind: Kind,
}

impl Texel {
    /// `bytes` start with the texel. A depth is a float, as readbacks give it.
    pub fn read(format: Format, bytes: &[u8]) -> Self {
        use Format::*;
        let word = |at: usize| bytes[4 * at..].first_chunk().copied().map_or(0, u32::from_le_bytes);
        let byte = |at: usize| f64::from(bytes[at]) / 255.0;
        let half = |at: usize| f16::from_le_bytes([bytes[2 * at], bytes[2 * at + 1]]).to_f64();
        let channels = usize::from(format.to_wgpu().components());
        let channel = |at: usize| match format {
            _ if at >= channels => 0.0,
            R8Unorm | Rgba8Unorm | Rgba8UnormSrgb => byte(at),
            Bgra8Unorm | Bgra8UnormSrgb => byte([2, 1, 0, 3][at]),
            Rgb10a2Unorm if at == 3 => f64::from(word(0) >> 30) / 3.0,
            Rgb10a2Unorm => f64::from((word(0) >> (10 * at)) & 1023) / 1023.0,
            R16Float | Rg16Float | Rgba16Float => half(at),
            R32Float | Rgba32Float | Depth16Unorm | Depth32Float => f32::from_bits(word(at)).into(),
            R32Sint => word(at).cast_signed().into(),
            _ => word(at).into(),
        };
        Self { values: std::array::from_fn(channel), channels, kind: Kind::of(format) }
    }

    /// The size of one in a readback.
    pub fn bytes(format: Format) -> usize {
        if format == Format::Depth16Unorm { 4 } else { format.texel_bytes() as usize }
    }

    pub fn values(&self) -> &[f64] {
        &self.values[..self.channels]
    }

    /// An integer channel's bits.
    pub fn word(self, channel: usize) -> u32 {
        self.values[channel] as i64 as u32
    }

    /// Floats are taken for linear light, and each integer gets a colour of its own.
    pub fn color(self) -> [u8; 3] {
        let values = if self.channels == 1 { [self.values[0]; 4] } else { self.values };
        match self.kind {
            Kind::Integer => distinct_color((0..self.channels).map(|channel| self.word(channel))),
            kind => [0, 1, 2].map(|channel| to_byte(values[channel] as f32, kind == Kind::Linear)),
        }
    }
}

impl Kind {
    pub fn of(format: Format) -> Self {
        use Format::*;
        match format {
            R8Unorm | Rgba8Unorm | Rgba8UnormSrgb | Bgra8Unorm | Bgra8UnormSrgb | Rgb10a2Unorm => {
                Self::Encoded
            }
            R32Uint | R32Sint | Rg32Uint | Rgba32Uint => Self::Integer,
            _ => Self::Linear,
        }
    }
}

/// A share of white as a byte for the screen.
pub fn to_byte(share: f32, is_linear: bool) -> u8 {
    let encoded = if is_linear { share.max(0.0).powf(1.0 / 2.2) } else { share };
    (encoded * 255.0).round() as u8
}

/// Zero is black.
pub fn distinct_color(words: impl Iterator<Item = u32>) -> [u8; 3] {
    let mixed =
        words.fold(0_u32, |sum, word| (sum.rotate_left(13) ^ word).wrapping_mul(0x9E37_79B1));
    let [red, green, blue, _] = mixed.to_be_bytes();
    [red, green, blue]
}

impl fmt::Display for Texel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = |(channel, value): (usize, &f64)| match self.kind {
            Kind::Integer => format!("{value} (0x{:08x})", self.word(channel)),
            Kind::Encoded => format!("{value:.3}"),
            Kind::Linear => format!("{:?}", *value as f32),
        };
        f.write_str(&self.values().iter().enumerate().map(text).collect::<Vec<_>>().join(", "))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_of_format_gives_its_channels_in_order() {
        let halves = [0.5, -2.0].map(|value| f16::from_f32(value).to_le_bytes());
        for (format, bytes, values) in [
            (Format::Bgra8UnormSrgb, vec![0, 51, 255, 255], vec![1.0, 0.2, 0.0, 1.0]),
            (
                Format::Rgb10a2Unorm,
                (1023_u32 << 10 | 3 << 30).to_le_bytes().into(),
                vec![0.0, 1.0, 0.0, 1.0],
            ),
            (Format::Rg16Float, halves.concat(), vec![0.5, -2.0]),
            (Format::R32Sint, (-7_i32).to_le_bytes().into(), vec![-7.0]),
            (Format::Rg32Uint, [[255; 4], [1, 0, 0, 0]].concat(), vec![u32::MAX.into(), 1.0]),
            (Format::Depth16Unorm, 0.25_f32.to_le_bytes().into(), vec![0.25]),
        ] {
            assert_eq!(bytes.len(), Texel::bytes(format), "{format:?}");
            assert_eq!(Texel::read(format, &bytes).values(), values, "{format:?}");
        }
        assert_eq!(Texel::read(Format::R16Float, &halves[0]).color(), [186; 3]);
    }
}
