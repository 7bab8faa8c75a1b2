//! Selecting, copying and pasting, and the other tools that work from a copy of the tiles.

use std::path::Path;

use egui::Color32;
use tilewood_world::{Material, MaterialId, Materials, Patch, Stamp, TilePos, TileRect};

use super::TileGame;
use super::areas::{Drag, Shape};
use crate::failure::{Failure, Outcome};
use crate::window::bindings::Action;
use crate::window::panels::thumbnail::Thumbnail;

/// A stamp with its picture.
pub struct Clipping {
    pub stamp: Stamp,
    pub picture: Thumbnail,
}

impl Clipping {
    pub fn new(stamp: Stamp, materials: &Materials) -> Self {
        let by_name: std::collections::HashMap<&str, &Material> =
            materials.iter().skip(1).map(|(_, material)| (material.name(), material)).collect();
        let picture = Thumbnail::new(stamp.size(), |place| {
            let (names, lightness) = (stamp.at(place), stamp.lightness_at(place));
            let color = |layer: usize| {
                Some(by_name.get(names[layer]?)?.shade(lightness[layer].unwrap_or(0.5)).0)
            };
            let seen = color(0).or_else(|| Some(color(1)?.map(|channel| channel / 2)));
            seen.map_or(Color32::TRANSPARENT, |[red, green, blue]| {
                Color32::from_rgb(red, green, blue)
            })
        });
        Self { stamp, picture }
    }

    /// Where it goes with its middle on a tile.
    pub fn area_round(&self, tile: TilePos) -> TileRect {
        TileRect::new(TilePos(tile.0 - self.stamp.size().as_ivec2() / 2), self.stamp.size())
    }
}

#[derive(Default)]
pub struct Clipboard {
    pub selection: Option<TileRect>,
    pub clipping: Option<Clipping>,
    /// Whether the clipping follows the cursor, and a click pastes it.
    pub is_pasting: bool,
}

impl TileGame {
    pub(super) fn edit_clipboard(&mut self, action: Action) -> Outcome {
        let clipboard = &mut self.clipboard;
        let turn = match action {
            Action::Copy | Action::Cut => return self.copy(action == Action::Cut),
            Action::Paste if clipboard.clipping.is_none() => {
                self.tell("nothing has been copied yet");
                return Ok(());
            }
            Action::Paste => Stamp::clone,
            Action::Turn => Stamp::turned,
            Action::Mirror => Stamp::mirrored,
            _ => Stamp::flipped,
        };
        if let Some(clipping) = &clipboard.clipping {
            let stamp = turn(&clipping.stamp);
            self.begin_paste(stamp);
        }
        Ok(())
    }

    pub(super) fn begin_paste(&mut self, stamp: Stamp) {
        let clipping = Clipping::new(stamp, self.simulation.mode.world.content().materials());
        self.clipboard = Clipboard { selection: None, clipping: Some(clipping), is_pasting: true };
    }

    pub(super) fn take_stamp(&mut self, path: &Path) -> Outcome<String> {
        let stamp = Stamp::read(path, self.simulation.mode.world.content().materials())?;
        let size = stamp.size();
        self.begin_paste(stamp);
        Ok(format!("a stamp of {} by {} tiles; click to paste it", size.x, size.y))
    }

    /// The selection, or else the clipping.
    pub(super) fn stamp_at_hand(&mut self) -> Outcome<Stamp> {
        match (self.clipboard.selection, &self.clipboard.clipping) {
            (Some(area), _) => self.check_loaded(area).and_then(|()| self.simulation.copy(area)),
            (_, Some(clipping)) => Ok(clipping.stamp.clone()),
            _ => Err(Failure::new("select an area first")),
        }
    }

    fn copy(&mut self, cuts: bool) -> Outcome {
        let Some(area) = self.clipboard.selection else {
            (self.tools.shape, self.clipboard.is_pasting) = (Shape::Select, false);
            self.tell("drag over an area first");
            return Ok(());
        };
        let stamp = self.stamp_at_hand()?;
        if cuts {
            let (snapshot, air) = (self.simulation.snapshot()?, Some(MaterialId::AIR));
            self.change(
                area.tiles()
                    .filter_map(|tile| Patch::setting(tile, snapshot.tile(tile), air, air))
                    .collect(),
            )?;
        }
        self.begin_paste(stamp);
        Ok(())
    }

    /// Unless it `carves`, the stamp's air leaves the world as it is.
    pub(super) fn paste(&mut self, middle: TilePos, carves: bool) -> Outcome {
        let Some(clipping) = &self.clipboard.clipping else { return Ok(()) };
        let area = clipping.area_round(middle);
        let stamp = if carves { clipping.stamp.clone() } else { clipping.stamp.without_air() };
        self.check_loaded(area)?;
        let patches = self.simulation.patches_for(&stamp, area.min())?;
        self.change(patches)
    }

    pub(super) fn finish_drag(&mut self, drag: Drag) -> Outcome {
        if drag.shape == Shape::Select {
            self.clipboard.selection =
                Some(drag.rect()).filter(|_| drag.start != drag.end && !drag.erases);
            return Ok(());
        }
        let materials = self.simulation.mode.world.content().materials();
        let Some((material, on_walls)) = self.tools.filling(drag.erases, materials) else {
            return Ok(());
        };
        let bounds = drag.bounds(self.simulation.view().tiles());
        self.check_loaded(bounds)?;
        let snapshot = self.simulation.snapshot()?;
        let [block, wall] = [!on_walls, on_walls].map(|is_set| is_set.then_some(material));
        let tiles = drag.tiles(bounds, on_walls, |tile| snapshot.tile(tile)).into_iter();
        self.change(
            tiles
                .filter_map(|tile| Patch::setting(tile, snapshot.tile(tile), block, wall))
                .collect(),
        )
    }

    /// Sets tiles as one stroke, which one undo takes back.
    fn change(&mut self, patches: Vec<Patch>) -> Outcome {
        self.simulation.patch(&patches)?;
        self.simulation.mode.history.record(self.tools.next_stroke(), patches);
        Ok(())
    }

    fn check_loaded(&self, area: TileRect) -> Outcome {
        let refusal =
            || Failure::new("that reaches land which is not loaded; zoom out, or come nearer");
        self.simulation.is_loaded(area).then_some(()).ok_or_else(refusal)
    }
}
