//! A picture of each species, grown by the graph in an empty world of its own.

use std::collections::HashMap;

use egui::Color32;
use glam::{IVec2, UVec2};
use tilewood_world::{MaterialId, Metadata, Rgb, TilePos, TileRect, WorldSize};

use crate::failure::Outcome;
use crate::modes::tiles::Tiles;
use crate::runtime::{Setup, Simulation};
use crate::window::panels::thumbnail::Thumbnail;

/// The room for one specimen, and how many of those stand across and up.
const PLOT: UVec2 = UVec2::new(160, 192);
const PLOTS: UVec2 = UVec2::new(4, 3);

pub fn grow(simulation: &mut Simulation<Tiles>) -> Outcome<HashMap<String, Thumbnail>> {
    let setup = Setup { world_size: WorldSize::ALL[0], ..simulation.setup().clone() };
    let mut nursery = simulation.sibling(setup, Metadata::new(1, true))?;
    let names: Vec<String> =
        nursery.mode.flora.herbarium().iter().map(|species| species.name().into()).collect();
    let mut portraits = HashMap::new();
    for (field, names) in (0..).zip(names.chunks(PLOTS.element_product() as usize)) {
        // Far enough apart that no field holds another's plants.
        let corner = IVec2::X * 4096 * field;
        nursery.load_area(TileRect::new(TilePos(corner), PLOT * PLOTS))?;
        let places = TileRect::new(TilePos::default(), PLOTS).tiles();
        let plots: Vec<_> = places
            .map(|place| TileRect::new(TilePos(corner + place.0 * PLOT.as_ivec2()), PLOT))
            .collect();
        for (name, plot) in names.iter().zip(&plots) {
            nursery.plant(name, TilePos(plot.min().0 + IVec2::new(PLOT.x as i32 / 2, 24)))?;
            nursery.wait()?;
        }
        let (snapshot, materials) = (nursery.snapshot()?, nursery.mode.world.content().materials());
        for (name, plot) in names.iter().zip(plots) {
            let drawn = plot.tiles().filter(|&tile| snapshot.tile(tile).wall() != MaterialId::AIR);
            let corners = drawn
                .map(|tile| [tile.0; 2])
                .reduce(|[min, max], [at, _]| [min.min(at), max.max(at)]);
            let Some([min, max]) = corners else { continue };
            let color_at = |place: UVec2| match snapshot.tile(TilePos(min + place.as_ivec2())) {
                tile if tile.wall() == MaterialId::AIR => Color32::TRANSPARENT,
                tile => {
                    let Rgb([red, green, blue]) =
                        materials.get(tile.wall()).shade((tile.0 >> 28) as f32 / 15.0);
                    Color32::from_rgb(red, green, blue)
                }
            };
            portraits.insert(name.clone(), Thumbnail::new((max - min + 1).as_uvec2(), color_at));
        }
    }
    Ok(portraits)
}
