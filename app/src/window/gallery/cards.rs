//! What the gallery offers. `scripts/cards` makes the pictures.

use tilewood_framegraph::SourceFile;
use tilewood_world::WorldMode;

pub struct Card {
    pub title: &'static str,
    pub line: &'static str,
    /// A PNG.
    pub picture: &'static [u8],
    pub offer: Offer,
}

#[derive(Clone, Copy)]
pub enum Offer {
    /// An endless world.
    Mode(WorldMode),
    Showpiece(BuiltInScene),
}

/// A scene of tiles in `app/scenes/`.
#[derive(Clone, Copy)]
pub struct BuiltInScene {
    name: &'static str,
    text: &'static str,
}

impl BuiltInScene {
    pub fn file(self) -> SourceFile {
        SourceFile::new(self.name, self.text)
    }
}

macro_rules! card {
    ($picture:literal, $title:literal, $line:literal, $offer:expr) => {
        Card {
            title: $title,
            line: $line,
            picture: include_bytes!(concat!("../../../pictures/", $picture, ".png")),
            offer: $offer,
        }
    };
}

/// Its scene and its picture have one name.
macro_rules! showpiece {
    ($name:literal $(in $folder:literal)?, $title:literal, $line:literal) => {
        card!(
            $name,
            $title,
            $line,
            Offer::Showpiece(BuiltInScene {
                name: concat!("scenes/", $($folder, "/",)? $name, ".ron"),
                text: include_str!(concat!("../../../scenes/", $($folder, "/",)? $name, ".ron")),
            })
        )
    };
}

/// The first is played if the user chooses none.
pub static MODES: [Card; 3] = [
    card!(
        "tiles",
        "Tiles",
        "Pour, burn, dig and grow in a living world.",
        Offer::Mode(WorldMode::Tiles)
    ),
    card!(
        "voxels",
        "Voxels",
        "Walk, fly and build in an endless land of blocks.",
        Offer::Mode(WorldMode::Voxels)
    ),
    card!(
        "landscape",
        "Landscape",
        "Drive a train through forests and hills.",
        Offer::Mode(WorldMode::Landscape)
    ),
];

pub static SHOWPIECES: [Card; 12] = [
    showpiece!("dam_break", "Dam break", "A wall of water lets go."),
    showpiece!("volcano", "Volcano", "Lava runs for the trees."),
    showpiece!("mine_blast", "Mine blast", "The switch is thrown."),
    showpiece!("oil_fire", "Oil fire", "A lake catches fire."),
    showpiece!("felling", "Felling", "An oak comes down."),
    showpiece!("foundry", "Foundry", "Scrap is cast as an anvil."),
    showpiece!("fountain", "Fountain", "A tower drives a jet."),
    showpiece!("distillery", "Distillery", "Wine boils, spirit drips."),
    showpiece!("acid_cave", "Acid cave", "A tank springs a leak."),
    showpiece!("night_fire" in "gallery", "Wildfire", "A wood burns by night."),
    showpiece!("lava_falls", "Lava falls", "A hall deep underground."),
    showpiece!("oasis", "Oasis", "Water wakes the desert."),
];
