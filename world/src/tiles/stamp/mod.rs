//! A piece of a world, which names its materials and so fits any other.

mod file;
mod picture;

use glam::{IVec2, UVec2};
use tilewood_framegraph::Diagnostic;

use super::edit::Patch;
use super::tile::Tile;
use crate::content::materials::{MaterialId, Materials};
use crate::coords::{TilePos, TileRect};

/// A block and a wall. 0 leaves a layer as it is, and `n` is the `n`th name.
type Cell = [u16; 2];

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
            [tile.block(), tile.own_wall()].map(|id| palette.number_of(id))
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
        self.cell(place)
            .map(|number| Some(self.names[usize::from(number).checked_sub(1)?].as_str()))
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
        let air = self.names.iter().position(|name| name == AIR).map(|index| index as u16 + 1);
        let cells = self
            .cells
            .iter()
            .map(|cell| cell.map(|number| if Some(number) == air { 0 } else { number }));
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
            let [block, wall] = cell.map(|number| ids[usize::from(number)]);
            Patch::setting(position, tile_at(position), block, wall)
        };
        Ok(places.filter_map(patch).collect())
    }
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
