//! How a texel's numbers become a colour.

use egui::{DragValue, Ui};
use tilewood_framegraph::Format;

use crate::runtime::Legend;
use crate::texel::{Kind, Texel, distinct_color, to_byte};

const NOT_A_NUMBER: [u8; 3] = [255, 0, 255];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Palette {
    /// Black at the low end of the range, and full at the high.
    Range,
    /// A colour of its own for each integer.
    Distinct,
    /// The colours of the materials.
    Named,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Look {
    pub format: Format,
    palette: Palette,
    /// One alone shows as grey. Alpha shows only alone.
    channels: [bool; 4],
    range: [f64; 2],
    is_linear: bool,
    /// Of an integer, the first bit that counts and how many do.
    bits: [u32; 2],
}

impl Look {
    pub fn new(format: Format, legend: &Legend) -> Self {
        let (kind, count) = (Kind::of(format), usize::from(format.to_wgpu().components()));
        let palette = match kind {
            Kind::Integer if legend.fields.is_empty() => Palette::Distinct,
            Kind::Integer => Palette::Named,
            _ => Palette::Range,
        };
        let channels = std::array::from_fn(|at| at < count && (at < 3 || kind == Kind::Integer));
        Self {
            format,
            palette,
            channels,
            range: [0.0, 1.0],
            is_linear: kind == Kind::Linear,
            bits: [0, 32],
        }
    }

    /// A lone channel of floats is seldom light, and a depth is often tiny.
    pub fn needs_fitting(&self) -> bool {
        matches!(self.format, Format::R32Float | Format::R16Float)
    }

    /// Returns whether the range should be fitted to the values.
    pub fn controls(&mut self, ui: &mut Ui, legend: &Legend) -> bool {
        let (is_integer, before) =
            (Kind::of(self.format) == Kind::Integer, (self.palette, self.bits));
        if is_integer {
            let named = (!legend.fields.is_empty()).then_some((Palette::Named, "Materials"));
            for (palette, text) in named
                .into_iter()
                .chain([(Palette::Distinct, "Distinct"), (Palette::Range, "Range")])
            {
                ui.selectable_value(&mut self.palette, palette, text);
            }
        }
        if self.palette == Palette::Named {
            return false;
        }
        let count = usize::from(self.format.to_wgpu().components());
        for (at, name) in
            ["R", "G", "B", "A"].into_iter().enumerate().take(count).filter(|_| count > 1)
        {
            if ui.toggle_value(&mut self.channels[at], name).changed()
                && self.palette == Palette::Range
            {
                let is_alpha = at == 3 && self.channels[3];
                self.channels = std::array::from_fn(|other| {
                    if other == 3 {
                        is_alpha
                    } else {
                        !is_alpha && (at == 3 || self.channels[other])
                    }
                });
            }
        }
        if is_integer {
            ui.add(DragValue::new(&mut self.bits[0]).range(0..=31).speed(0.1).prefix("from bit "));
            ui.add(DragValue::new(&mut self.bits[1]).range(1..=32).speed(0.1).suffix(" bits"));
        }
        if self.palette != Palette::Range {
            return false;
        }
        let speed = (self.range[1] - self.range[0]).abs().max(1e-9) / 200.0;
        for (end, name) in self.range.iter_mut().zip(["black ", "white "]) {
            ui.add(DragValue::new(end).speed(speed).prefix(name));
        }
        ui.checkbox(&mut self.is_linear, "Gamma");
        ui.button("Fit range").clicked() || before != (self.palette, self.bits)
    }

    pub fn fit(&mut self, texels: impl Iterator<Item = Texel>) {
        let values = texels.flat_map(|texel| self.shown(texel).into_iter().flatten());
        let widen = |[low, high]: [f64; 2], value: f64| [low.min(value), high.max(value)];
        self.range =
            match values.filter(|value| value.is_finite()).fold([f64::MAX, f64::MIN], widen) {
                [low, high] if low < high => [low, high],
                [only, same] if only == same && only != 0.0 => [only.min(0.0), only.max(0.0)],
                _ => [0.0, 1.0],
            };
    }

    /// Each channel's number, if it is switched on.
    fn shown(&self, texel: Texel) -> [Option<f64>; 4] {
        let [shift, count] = self.bits;
        std::array::from_fn(|at| {
            let value = *texel.values().get(at).filter(|_| self.channels[at])?;
            let field = || f64::from((texel.word(at) >> shift) & (u32::MAX >> (32 - count)));
            Some(if self.bits == [0, 32] { value } else { field() })
        })
    }

    pub fn color(&self, texel: Texel, legend: &Legend) -> [u8; 3] {
        if self.palette == Palette::Named {
            return legend.color(texel.word(0));
        }
        let shown = self.shown(texel);
        let values = shown.into_iter().flatten();
        let [low, high] = self.range;
        let byte = |value: f64| to_byte(((value - low) / (high - low)) as f32, self.is_linear);
        match (self.palette, values.clone().count()) {
            (Palette::Distinct, _) => distinct_color(values.map(|value| value as i64 as u32)),
            _ if values.clone().any(f64::is_nan) => NOT_A_NUMBER,
            (_, 1) => [values.map(byte).sum(); 3],
            _ => [0, 1, 2].map(|at| shown[at].map_or(0, byte)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fitted_range_spans_the_chosen_bits_and_channels() {
        let legend = Legend::default();
        let texels = [[0x0a_ff_u32, 999], [0x14_00, 5], [0x0f_07, 0]]
            .map(|words| Texel::read(Format::Rg32Uint, bytemuck::cast_slice(&words)));
        let mut look = Look::new(Format::Rg32Uint, &legend);
        (look.palette, look.bits, look.channels[1]) = (Palette::Range, [8, 8], false);
        look.fit(texels.into_iter());
        assert_eq!(look.range, [10.0, 20.0]);
        assert_eq!(texels.map(|texel| look.color(texel, &legend)), [[0; 3], [255; 3], [128; 3]]);

        let wrong = Texel::read(Format::R32Float, &f32::NAN.to_le_bytes());
        assert_eq!(Look::new(Format::R32Float, &legend).color(wrong, &legend), NOT_A_NUMBER);
    }
}
