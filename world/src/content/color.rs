//! Colours as content files write them.

use glam::Vec3;

/// An sRGB colour, written `"#rrggbb"`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Deserialize)]
#[serde(try_from = "String")]
pub struct Rgb(pub [u8; 3]);

impl Rgb {
    /// The colour in linear light.
    pub fn linear(self) -> Vec3 {
        Vec3::from_array(self.0.map(|channel| (f32::from(channel) / 255.0).powf(2.2)))
    }

    /// The colour a share `t` of the way along a ramp of evenly spaced `stops`.
    pub(crate) fn along(stops: &[Self], t: f32) -> Self {
        let position = t * stops.len().saturating_sub(1) as f32;
        let stop =
            |index: f32| stops.get(index as usize).copied().unwrap_or_default().0.map(f32::from);
        let mixed =
            Vec3::from(stop(position.floor())).lerp(stop(position.ceil()).into(), position.fract());
        Self(mixed.round().to_array().map(|channel| channel as u8))
    }
}

impl TryFrom<String> for Rgb {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let digits = text
            .trim()
            .strip_prefix('#')
            .filter(|d| d.len() == 6 && d.bytes().all(|b| b.is_ascii_hexdigit()));
        let value = digits.and_then(|digits| u32::from_str_radix(digits, 16).ok());
        let [_, red, green, blue] =
            value.ok_or(format!("`{text}` is no colour; write it like \"#a0c4ff\""))?.to_be_bytes();
        Ok(Self([red, green, blue]))
    }
}
