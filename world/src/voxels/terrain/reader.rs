//! Turns the parts of the terrain's file into rows, and gathers every mistake on the way.

use std::ops::RangeInclusive;

use bytemuck::Zeroable;
use glam::{UVec4, Vec3};
use serde::Deserialize;
use tilewood_framegraph::{Diagnostic, Diagnostics, Fragment, SourceFile};

use super::file::{Biome, Land, Ore, Shares, Tree};
use super::table::{BiomeRow, Odds, OreRow, TerrainTable, TreeRow};
use crate::content::named_parts;
use crate::voxels::blocks::{Blocks, Motion};

/// The motions that a block may have where it is put, if new land is to be at rest.
type Role = &'static [Motion];
const FIRM: Role = &[Motion::Stays];
const GROUND: Role = &[Motion::Stays, Motion::Falls];
const SEA: Role = &[Motion::Stays, Motion::Falls, Motion::Flows];

pub(super) struct Reader<'f> {
    file: &'f SourceFile,
    blocks: &'f Blocks,
    /// A world must open with the terrain that it stores, however its blocks have changed since.
    is_stored: bool,
    tree_names: Vec<String>,
    pub errors: Diagnostics,
}

impl<'f> Reader<'f> {
    pub fn new(file: &'f SourceFile, blocks: &'f Blocks, is_stored: bool) -> Self {
        Self { file, blocks, is_stored, tree_names: Vec::new(), errors: Diagnostics::default() }
    }

    pub fn list<T: Deserialize<'f>>(
        &mut self,
        kind: &str,
        parts: &[Fragment<'f>],
        allowed: RangeInclusive<usize>,
    ) -> Vec<(Fragment<'f>, T)> {
        if allowed.contains(&parts.len()) {
            return named_parts(self.file, kind, parts, &mut self.errors);
        }
        let (least, most) = allowed.into_inner();
        let error = format!("a terrain has {least} to {most} {kind}s, not {}", parts.len());
        let list = self.file.locate(self.file.text().rfind(&format!("{kind}s:")).unwrap_or(0));
        let place = parts.get(most).map_or(list, |&part| self.file.locate_part(part));
        self.errors.push(Diagnostic::new(error).at(&place));
        Vec::new()
    }

    pub fn land(&mut self, part: Fragment<'_>, land: &Land, table: &mut TerrainTable) {
        table.sea_level = self.number(part, "sea_level", land.sea_level.into(), 1.0..=191.0) as i32;
        if land.sea_level.is_multiple_of(2) {
            let error =
                "`sea_level` must be odd, since distant land is drawn in cells of two blocks";
            self.refuse(part, "sea_level", Diagnostic::new(error));
        }
        table.snow_line = land.snow_line.into();
        table.rock = self.block(part, &land.rock, FIRM);
        table.deep_rock = self.block(part, &land.deep_rock, FIRM);
        table.water = self.block(part, &land.water, SEA);
        table.shore = self.block(part, &land.shore, GROUND);
        table.seabed = self.block(part, &land.seabed, GROUND);
        table.snow = self.block(part, &land.snow, GROUND);
        table.cave_plants = self.block_odds(part, "cave_plants", &land.cave_plants);
    }

    pub fn ore(&mut self, part: Fragment<'_>, ore: &Ore) -> OreRow {
        OreRow {
            block: self.block(part, &ore.block, FIRM),
            below: ore.below.into(),
            share: self.number(part, "share", ore.share, 0.0..=0.1),
            unused: 0,
        }
    }

    /// Biomes that are read after this can name the tree.
    pub fn tree(&mut self, part: Fragment<'_>, tree: &Tree) -> TreeRow {
        let name = tree.name.as_ref().unwrap_or(&tree.species);
        if self.tree_names.contains(name) {
            let error = format!("there are two trees called `{name}`; give one another `name`");
            self.refuse(part, name, Diagnostic::new(error));
        }
        self.tree_names.push(name.clone());
        TreeRow {
            wood: self.block(part, &tree.wood, FIRM),
            leaves: self.block(part, &tree.leaves, FIRM),
            height: self.number(part, "height", tree.height, 1.0..=31.0),
            spread: self.number(part, "spread", tree.spread.unwrap_or(1.0), 0.25..=4.0),
            fullness: self.number(part, "fullness", tree.fullness.unwrap_or(0.4), 0.0..=2.0),
            limbs: self.number(part, "limbs", tree.limbs.unwrap_or(0.33), 0.0..=1.0),
            ..TreeRow::zeroed()
        }
    }

    pub fn biome(&mut self, part: Fragment<'_>, biome: &Biome) -> BiomeRow {
        let Biome { hills, mountains, dunes, mesas, .. } = *biome;
        let relief =
            [("hills", hills), ("mountains", mountains), ("dunes", dunes), ("mesas", mesas)];
        let climate = Vec3::from(biome.climate).to_array();
        let patches: Shares =
            biome.patches.iter().map(|patch| (patch.0.clone(), patch.1)).collect();
        let mut patch_percents = UVec4::ZERO;
        for (percent, &(_, _, cover)) in patch_percents.as_mut().iter_mut().zip(&biome.patches) {
            *percent = (100.0 * self.number(part, "patches", cover, 0.0..=1.0)).round() as u32;
        }
        BiomeRow {
            relief: relief
                .map(|(field, value)| self.number(part, field, value, 0.0..=255.0))
                .into(),
            climate: climate.map(|axis| self.number(part, "climate", axis, 0.0..=1.0)).into(),
            turf: self.block(part, &biome.turf, GROUND),
            soil: self.block(part, &biome.soil, GROUND),
            strata: self.block_odds(part, "strata", &biome.strata),
            trees: self.odds(part, "trees", &biome.trees, Self::tree_index),
            shrubs: self.odds(part, "shrubs", &biome.shrubs, Self::tree_index),
            waterside: self.odds(part, "waterside", &biome.waterside, Self::tree_index),
            plants: self.block_odds(part, "plants", &biome.plants),
            reefs: self.block_odds(part, "reefs", &biome.reefs),
            patches: self.block_odds(part, "patches", &patches),
            patch_percents,
            ..BiomeRow::zeroed()
        }
    }

    fn refuse(&mut self, part: Fragment<'_>, word: &str, error: Diagnostic) {
        self.errors.push(error.at(&self.file.locate_word(part, word)));
    }

    fn block(&mut self, part: Fragment<'_>, name: &str, role: Role) -> u32 {
        let Ok(id) = self.blocks.id(name).map_err(|error| self.refuse(part, name, error)) else {
            return 0;
        };
        let motion = self.blocks.get(id).motion();
        if !self.is_stored && !role.contains(&motion) {
            let error =
                format!("`{name}` has `motion: {motion:?}`, and would not stay where this puts it");
            self.refuse(part, name, Diagnostic::new(error));
        }
        id.0.into()
    }

    fn tree_index(&mut self, part: Fragment<'_>, name: &str) -> u32 {
        let index = self.tree_names.iter().position(|listed| listed == name);
        if index.is_none() {
            self.refuse(part, name, Diagnostic::unknown("tree", name, &self.tree_names));
        }
        index.unwrap_or(0) as u32
    }

    fn number(
        &mut self,
        part: Fragment<'_>,
        field: &str,
        value: f32,
        range: RangeInclusive<f32>,
    ) -> f32 {
        if !range.contains(&value) {
            let (least, most) = range.into_inner();
            let error = format!("`{field}` takes numbers from {least} to {most}, not {value}");
            self.refuse(part, field, Diagnostic::new(error));
        }
        value
    }

    fn block_odds(&mut self, part: Fragment<'_>, field: &str, shares: &Shares) -> Odds {
        self.odds(part, field, shares, |reader, part, name| reader.block(part, name, FIRM))
    }

    fn odds(
        &mut self,
        part: Fragment<'_>,
        field: &str,
        shares: &Shares,
        look_up: fn(&mut Self, Fragment<'_>, &str) -> u32,
    ) -> Odds {
        let (mut odds, mut sum) = (Odds::zeroed(), 0.0);
        for (index, (name, share)) in shares.iter().take(4).enumerate() {
            sum += self.number(part, field, *share, 0.0..=1.0);
            (odds.choices[index], odds.bounds[index]) = (look_up(self, part, name), sum);
        }
        if shares.len() > 4 || sum > 1.001 {
            let error =
                format!("`{field}` has at most 4 entries, whose shares add up to at most 1");
            self.refuse(part, field, Diagnostic::new(error));
        }
        odds
    }
}
