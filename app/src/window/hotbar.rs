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
}

pub type Hotbar = [Tool; 10];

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
