//! A captured texture as it lies before the eye: the right way up, and unwrapped round the view.

use glam::{IVec2, UVec2};
use tilewood_framegraph::Format;

use crate::texel::Texel;

/// A place on it is a column and a row from its upper left.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Plane {
    pub format: Format,
    pub size: UVec2,
    pub has_rising_rows: bool,
    /// The place in the world that is shown in its middle, if it wraps.
    pub centre: Option<IVec2>,
}

impl Plane {
    fn upright(self, place: UVec2) -> UVec2 {
        if self.has_rising_rows { place.with_y(self.size.y - 1 - place.y) } else { place }
    }

    fn corner(self) -> IVec2 {
        self.centre.map_or(IVec2::ZERO, |centre| centre - self.size.as_ivec2() / 2)
    }

    /// Where a place is in the world, if the texture wraps.
    pub fn in_world(self, place: UVec2) -> IVec2 {
        self.corner() + self.upright(place).as_ivec2()
    }

    /// The coordinates by which a shader reads a place.
    pub fn texel_at(self, place: UVec2) -> UVec2 {
        self.in_world(place).rem_euclid(self.size.as_ivec2()).as_uvec2()
    }

    pub fn read(self, bytes: &[u8], place: UVec2) -> Texel {
        let UVec2 { x, y } = self.texel_at(place);
        Texel::read(
            self.format,
            &bytes[(y * self.size.x + x) as usize * Texel::bytes(self.format)..],
        )
    }

    /// The places at which two captures differ.
    pub fn changes<'a>(self, before: &'a [u8], after: &'a [u8]) -> impl Iterator<Item = UVec2> {
        let texel = Texel::bytes(self.format);
        let differing = move |length, before: &'a [u8], after: &'a [u8]| {
            (0..).zip(before.chunks(length).zip(after.chunks(length))).filter(|(_, (a, b))| a != b)
        };
        differing(texel * self.size.x as usize, before, after).flat_map(
            move |(y, (before, after))| {
                differing(texel, before, after).map(move |(x, _)| {
                    self.upright(
                        (IVec2::new(x, y) - self.corner())
                            .rem_euclid(self.size.as_ivec2())
                            .as_uvec2(),
                    )
                })
            },
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_change_is_marked_where_its_texel_is_shown_and_at_its_place_in_the_world() {
        let centre = Some(IVec2::new(-101, 30));
        let plane = Plane {
            format: Format::R32Uint,
            size: UVec2::new(8, 4),
            has_rising_rows: true,
            centre,
        };
        let (before, mut after) = ([0_u32; 32], [0_u32; 32]);
        // The tile (-102, 31) wraps to the texel (2, 3).
        after[3 * 8 + 2] = 7;
        let [before, after] = [&before, &after].map(|words| bytemuck::cast_slice::<u32, u8>(words));
        let places: Vec<_> = plane.changes(before, after).collect();
        assert_eq!(places, [UVec2::new(3, 0)]);
        assert_eq!(plane.read(after, places[0]).word(0), 7);
        assert_eq!(plane.in_world(places[0]), IVec2::new(-102, 31));
    }
}
