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

/// A hotbar, and what is in hand: one of its slots, or something that it does not have.
pub struct Hand<T> {
    pub bar: [T; 10],
    slot: usize,
    loose: Option<T>,
}

impl<T: Clone + PartialEq> Hand<T> {
    pub fn new(bar: [T; 10], held: Option<T>) -> Self {
        let mut hand = Self { bar, slot: 0, loose: None };
        held.into_iter().for_each(|item| hand.choose(item));
        hand
    }

    pub fn current(&self) -> &T {
        self.loose.as_ref().unwrap_or(&self.bar[self.slot])
    }

    /// The slot that is in hand, if one is.
    pub fn slot(&self) -> Option<usize> {
        self.loose.is_none().then_some(self.slot)
    }

    /// Takes an item, and leaves the hotbar as it is.
    pub fn choose(&mut self, item: T) {
        match self.bar.iter().position(|other| *other == item) {
            Some(slot) => self.select(slot),
            None => self.loose = Some(item),
        }
    }

    pub fn select(&mut self, slot: usize) {
        (self.slot, self.loose) = (slot.min(self.bar.len() - 1), None);
    }

    pub fn step(&mut self, slots: i32) {
        if slots != 0 {
            self.select((self.slot as i32 + slots).rem_euclid(self.bar.len() as i32) as usize);
        }
    }

    /// Puts what is in hand into a slot.
    pub fn keep_in(&mut self, slot: usize) {
        self.bar[slot] = self.current().clone();
        self.select(slot);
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn choosing_leaves_the_hotbar_alone_until_the_item_is_put_in_a_slot() {
        let mut hand = Hand::new(default_hotbar(), Some(Tool::Heat));
        assert_eq!(
            (hand.current(), hand.slot(), &hand.bar),
            (&Tool::Heat, None, &default_hotbar())
        );
        hand.keep_in(2);
        hand.choose(Tool::Hammer);
        assert_eq!((hand.slot(), &hand.bar[2]), (Some(9), &Tool::Heat));
    }
}
