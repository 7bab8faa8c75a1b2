//! What the player can take in hand, as the settings keep it.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Tool {
    Material(String),
    Plant(String),
    /// Removes blocks and plants.
    Pickaxe,
    /// Removes walls.
    Hammer,
    Heat,
    Cool,
    /// Flips switches.
    Hand,
}

pub type Hotbar = [Tool; 10];

/// The names of blocks, for worlds of voxels.
pub type BlockBar = [String; 10];

pub fn default_block_bar() -> BlockBar {
    ["stone", "planks", "brick", "glass", "log", "sand", "water", "lamp", "lantern", "red_lamp"]
        .map(String::from)
}

/// Selects the slot that has `item`, or else puts it in the selected one.
pub fn choose<T: PartialEq>(items: &mut [T], slot: &mut usize, item: T) {
    match items.iter().position(|other| *other == item) {
        Some(found) => *slot = found,
        None => items[*slot] = item,
    }
}

/// Makes whole notches of a wheel's movement, which a touchpad gives in small parts.
#[derive(Default)]
pub struct Wheel(f64);

impl Wheel {
    pub fn turn(&mut self, notches: f64) -> i32 {
        let turned = self.0 + notches;
        self.0 = turned.fract();
        turned as i32
    }
}

pub fn default_hotbar() -> Hotbar {
    let [lava, water, fire, sand, oil, stone, lamp] =
        ["lava", "water", "fire", "sand", "oil", "stone", "lamp"]
            .map(|name| Tool::Material(name.into()));
    [
        lava,
        water,
        fire,
        sand,
        oil,
        stone,
        lamp,
        Tool::Plant("oak".into()),
        Tool::Pickaxe,
        Tool::Hammer,
    ]
}
