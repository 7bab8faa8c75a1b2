//! The colours of a map.

use glam::Vec3;

use super::miniature::Spot;
use crate::content::color::Rgb;
use crate::content::materials::{Material, MaterialId, Materials, Motion};

/// A block's brightest channel is at least this, and a plain wall's within [`WALL_RANGE`]: so the
/// darkest rock is lighter than a cave in the palest, and no cave is as dark as unexplored land.
const DARKEST_BLOCK: f32 = 96.0;
const WALL_RANGE: [f32; 2] = [46.0, 60.0];
const WALL_SHARE: f32 = 0.4;
/// The brightest channel of a block that glows, and of such a wall.
const GLOWING: [f32; 2] = [255.0, 90.0];

/// A colour for every [`Spot`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Inks {
    /// Of each id, as a block and as a wall.
    colors: Vec<[Rgb; 2]>,
}

impl Inks {
    /// The colour of [`Spot::Unexplored`].
    pub const UNEXPLORED: Rgb = Rgb([6, 7, 11]);
    const SKY: Rgb = Rgb([150, 200, 240]);

    /// The colours of these materials.
    pub fn new(materials: &Materials) -> Self {
        Self { colors: (0..=u8::MAX).map(|id| inks_of(materials.get(MaterialId(id)))).collect() }
    }

    /// The colour of a spot.
    pub fn of(&self, spot: Spot) -> Rgb {
        match spot {
            Spot::Unexplored => Self::UNEXPLORED,
            Spot::Sky => Self::SKY,
            Spot::Block(id) => self.colors[usize::from(id.0)][0],
            Spot::Wall(id) => self.colors[usize::from(id.0)][1],
        }
    }
}

fn inks_of(material: &Material) -> [Rgb; 2] {
    let channels = |color: Rgb| Vec3::from(color.0.map(f32::from));
    let own = channels(material.color());
    if let Some((light, _)) = material.glow.filter(|&(_, strength)| strength > 0.0) {
        return GLOWING.map(|brightest| brightened(own.midpoint(channels(light)), brightest));
    }
    let block = brightened(own, own.max_element().max(DARKEST_BLOCK));
    // Plants are walls, and are no caves.
    let is_plant = material.motion() == Motion::Solid
        && material.tags().iter().any(|tag| tag == "wood" || tag == "leaf");
    let [darkest, lightest] = WALL_RANGE;
    let wall = brightened(own, (own.max_element() * WALL_SHARE).clamp(darkest, lightest));
    [block, if is_plant { material.color() } else { wall }]
}

/// The same hue, with its brightest channel at this level. Black becomes grey.
fn brightened(color: Vec3, brightest: f32) -> Rgb {
    let color = color.max(Vec3::ONE);
    Rgb((color * brightest / color.max_element()).round().to_array().map(|channel| channel as u8))
}
