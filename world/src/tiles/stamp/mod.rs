//! A piece of a world, which names its materials and so fits any other.

mod file;
mod picture;

use glam::{IVec2, UVec2};
use tilewood_framegraph::Diagnostic;

use super::edit::Patch;
use super::tile::Tile;
use crate::content::materials::{MaterialId, Materials, Motion};
use crate::coords::{TilePos, TileRect};

/// A block and a wall.
type Cell = [Layer; 2];

/// In its low bits, 0 leaves the world's layer as it is, and `n` is the `n`th name. A solid also
/// has its shade, which is what draws bricks, bark and facets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Layer(u16);

impl Layer {
    const HAS_SHADE: u16 = 1 << 11;
    const SHADE_SHIFT: u32 = 12;

    fn new(number: u16, shade: Option<u8>) -> Self {
        let shade = shade.map(|shade| Self::HAS_SHADE | u16::from(shade) << Self::SHADE_SHIFT);
        Self(number | shade.unwrap_or(0))
    }

    fn number(self) -> usize {
        usize::from(self.0 % Self::HAS_SHADE)
    }

    fn shade(self) -> Option<u8> {
        (self.0 & Self::HAS_SHADE != 0).then_some((self.0 >> Self::SHADE_SHIFT) as u8)
    }
}

const AIR: &str = "air";

/// Blocks and walls, without plants, heat or motion.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stamp {
    size: UVec2,
    names: Vec<String>,
    /// Row by row from the lowest.
    cells: Vec<Cell>,
}

impl Stamp {
    /// The longest side, in tiles.
    pub const MAX_SIDE: u32 = 1024;

    /// Copies an area, whose tiles `tile_at` gives.
    pub fn copy(
        area: TileRect,
        materials: &Materials,
        tile_at: impl Fn(TilePos) -> Tile,
    ) -> Result<Self, Diagnostic> {
        check_size(area.size()).map_err(Diagnostic::new)?;
        let mut palette = Palette::new(materials);
        let cell = |position| {
            let tile: Tile = tile_at(position);
            let [block_shade, wall_shade] = tile.shades();
            [(tile.block(), block_shade), (tile.own_wall(), wall_shade)].map(|(id, shade)| {
                Layer::new(palette.number_of(id), has_shades(id, materials).then_some(shade))
            })
        };
        let cells = area.tiles().map(cell).collect();
        Ok(Self { size: area.size(), names: palette.names, cells })
    }

    /// Its width and height.
    pub fn size(&self) -> UVec2 {
        self.size
    }

    /// The names of the block and the wall at a place from its lower left, where it has them.
    pub fn at(&self, place: UVec2) -> [Option<&str>; 2] {
        self.cell(place).map(|layer| Some(self.names[layer.number().checked_sub(1)?].as_str()))
    }

    /// How light those two are among their materials' colours, from 0 to 1, where it says.
    pub fn lightness_at(&self, place: UVec2) -> [Option<f32>; 2] {
        self.cell(place).map(|layer| Some(f32::from(layer.shade()?) / f32::from(Tile::LIGHTEST)))
    }

    fn cell(&self, place: UVec2) -> Cell {
        self.cells[(place.y * self.size.x + place.x) as usize]
    }

    /// A quarter turn clockwise.
    #[must_use]
    pub fn turned(&self) -> Self {
        self.rearranged(UVec2::new(self.size.y, self.size.x), |to| {
            UVec2::new(self.size.x - 1 - to.y, to.x)
        })
    }

    /// Left for right.
    #[must_use]
    pub fn mirrored(&self) -> Self {
        self.rearranged(self.size, |to| to.with_x(self.size.x - 1 - to.x))
    }

    /// Upside down.
    #[must_use]
    pub fn flipped(&self) -> Self {
        self.rearranged(self.size, |to| to.with_y(self.size.y - 1 - to.y))
    }

    /// The same, but leaving alone whatever its air would have removed.
    #[must_use]
    pub fn without_air(&self) -> Self {
        let air = self.names.iter().position(|name| name == AIR).map(|index| index + 1);
        let kept = |layer: Layer| if Some(layer.number()) == air { Layer(0) } else { layer };
        let cells = self.cells.iter().map(|cell| cell.map(kept));
        Self { cells: cells.collect(), ..self.clone() }
    }

    fn rearranged(&self, size: UVec2, source: impl Fn(UVec2) -> UVec2) -> Self {
        let places = TileRect::new(TilePos(IVec2::ZERO), size).tiles();
        Self {
            size,
            names: self.names.clone(),
            cells: places.map(|to| self.cell(source(to.0.as_uvec2()))).collect(),
        }
    }

    /// What it takes to paste it with its lower left at `corner`. It fails if the world lacks one
    /// of its materials.
    pub fn patches(
        &self,
        corner: TilePos,
        materials: &Materials,
        tile_at: impl Fn(TilePos) -> Tile,
    ) -> Result<Vec<Patch>, Diagnostic> {
        let known = self.names.iter().map(|name| materials.id(name).map(Some));
        let ids: Vec<Option<MaterialId>> =
            [Ok(None)].into_iter().chain(known).collect::<Result<_, _>>()?;
        let places = TileRect::new(corner, self.size).tiles().zip(&self.cells);
        let patch = |(position, cell): (TilePos, &Cell)| {
            let layers = cell.map(|layer| {
                let id = ids[layer.number()]?;
                Some((id, layer.shade().filter(|_| has_shades(id, materials))))
            });
            Patch::shading(position, tile_at(position), layers)
        };
        Ok(places.filter_map(patch).collect())
    }
}

/// Whatever moves or explodes keeps something else in a shade's place.
fn has_shades(id: MaterialId, materials: &Materials) -> bool {
    let material = materials.get(id);
    id != MaterialId::AIR && material.motion == Motion::Solid && material.blast == 0
}

fn check_size(size: UVec2) -> Result<(), String> {
    match size.min_element() >= 1 && size.max_element() <= Stamp::MAX_SIDE {
        true => Ok(()),
        false => Err(format!(
            "a stamp has 1 to {} tiles a side, and this would have {} by {}",
            Stamp::MAX_SIDE,
            size.x,
            size.y
        )),
    }
}

/// Numbers the materials of a stamp as they turn up.
struct Palette<'a> {
    materials: &'a Materials,
    names: Vec<String>,
    numbers: [u16; 256],
}

impl<'a> Palette<'a> {
    fn new(materials: &'a Materials) -> Self {
        Self { materials, names: Vec::new(), numbers: [0; 256] }
    }

    fn number_of(&mut self, id: MaterialId) -> u16 {
        let number = &mut self.numbers[usize::from(id.0)];
        if *number == 0 {
            self.names.push(self.materials.get(id).name().into());
            *number = self.names.len() as u16;
        }
        *number
    }
}
