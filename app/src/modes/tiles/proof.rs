//! Sends a test pattern through a graph's nodes for restoring, storing and generating.

use std::collections::HashMap;

use glam::{IVec2, UVec2};
use tilewood_framegraph::{Diagnostic, NodeReport, Plan, Stage};
use tilewood_vegetation::Flora;
use tilewood_world::{Archive, CHUNK, ChunkData, ChunkPos, MAX_ARRIVALS, Tile, TileRect};

use super::Tiles;
use crate::failure::Outcome;
use crate::runtime::{Rehearsal, Simulation};

/// More chunks than one run stores, round the origin, where the world texture wraps.
const PATTERN: Area = Area { corner: IVec2::splat(-2), size: UVec2::new(5, MAX_ARRIVALS as u32) };
/// A user's rule about a few materials changes no more than one in this many tiles of the pattern.
const RULE_RARITY: usize = 8;

/// A rectangle of whole chunks.
#[derive(Clone, Copy)]
struct Area {
    corner: IVec2,
    size: UVec2,
}

impl Area {
    fn tiles(self) -> TileRect {
        TileRect::new(ChunkPos(self.corner).origin(), self.size * CHUNK as u32)
    }
}

/// How far what has come back is from what should have.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
struct Damage {
    tiles: usize,
    /// The chunks whose branches differ.
    chunks_of_plants: usize,
    /// The tiles of new, empty land that are not air.
    new_tiles: usize,
}

pub(super) fn prove(mut rehearsal: Rehearsal<'_, Tiles>) -> Outcome<Option<String>> {
    let damage = carry_pattern(rehearsal.blank_world(&[])?)?;
    if damage == Damage::default() {
        return Ok(None);
    }
    let plan = rehearsal.plan;
    let rules = rules_without_condition(plan);
    let mut is_sound_without_rules = || {
        rehearsal
            .blank_world(&rules)
            .and_then(carry_pattern)
            .is_ok_and(|left| left == Damage::default())
    };
    let Some(rule) = rules.first().filter(|_| is_sound_without_rules()) else {
        return Err(damage.explain(plan).into());
    };
    let cause = format!(
        "`{}` changes tiles while no tick passes, also in the middle of a save",
        rules.join("` or `")
    );
    let help = "give it `when: \"simulating\"`";
    let all_tiles = PATTERN.tiles().size().element_product() as usize;
    if damage.chunks_of_plants == 0 && damage.tiles + damage.new_tiles <= all_tiles / RULE_RARITY {
        return Ok(Some(format!("{cause}; {help}")));
    }
    Err(at_node(Diagnostic::new(cause).help(help), plan, rule).into())
}

/// The user's own nodes that change tiles in every run.
fn rules_without_condition(plan: &Plan) -> Vec<String> {
    let is_rule = |node: &NodeReport| {
        let changes_tiles =
            node.stage == Stage::Tick && node.writes.iter().any(|name| name == "tiles");
        changes_tiles && node.when.is_empty() && node.name != "cover_compose"
    };
    let mut rules: Vec<String> =
        plan.report().nodes.into_iter().filter(is_rule).map(|node| node.name).collect();
    rules.dedup();
    rules
}

/// Restores the pattern and saves it. Then generates empty land beside it, and in its slots, which
/// evicts it. Each kind of transfer comes in a full batch and in a part of one.
fn carry_pattern(mut blank: Simulation<Tiles>) -> Outcome<Damage> {
    let pattern_of =
        |(seed, chunk)| (chunk, ChunkData::test_pattern(seed, Flora::test_pattern(seed)));
    let pattern: HashMap<ChunkPos, ChunkData> =
        (0..).zip(PATTERN.tiles().chunks().iter()).map(pattern_of).collect();
    pattern.iter().for_each(|(chunk, data)| blank.mode.world.archive().write(*chunk, data.clone()));

    // A node that does too much work reaches up, to the right, or the chunk at the origin.
    let origin = Area { corner: IVec2::ZERO, size: UVec2::ONE };
    let with_margin = Area { corner: PATTERN.corner - 1, size: PATTERN.size + 1 };
    let one_wrap = IVec2::X * blank.mode.world.size().tiles() as i32 / CHUNK;
    let in_its_slots = Area { corner: PATTERN.corner + one_wrap, size: PATTERN.size.with_x(1) };
    let mut damage = Damage::default();
    for areas in [[origin, PATTERN], [with_margin, in_its_slots]] {
        areas.iter().try_for_each(|area| blank.load_area(area.tiles()))?;
        blank.save()?;
        damage = damage.max(Damage::in_archive(blank.mode.world.archive(), &pattern)?);
    }
    Ok(damage)
}

impl Damage {
    fn in_archive(archive: &Archive, pattern: &HashMap<ChunkPos, ChunkData>) -> Outcome<Self> {
        let mut damage = Self::default();
        for chunk in archive.chunks()? {
            let Some(ChunkData { tiles, plants, .. }) = archive.read(chunk)? else { continue };
            let sent = pattern.get(&chunk);
            match sent {
                Some(sent) => {
                    damage.tiles += sent.tiles.iter().zip(&tiles).filter(|(a, b)| a != b).count()
                }
                None => {
                    damage.new_tiles +=
                        tiles.iter().filter(|&&tile| tile != Tile::default()).count()
                }
            }
            damage.chunks_of_plants +=
                usize::from(plants != sent.map_or(&[][..], |sent| &sent.plants));
        }
        Ok(damage)
    }

    fn explain(&self, plan: &Plan) -> Diagnostic {
        let (what, nodes) = match *self {
            Self { tiles: tiles @ 1.., .. } => (
                format!("{tiles} of its tiles come back changed"),
                ["store_chunks", "restore_chunks"],
            ),
            Self { chunks_of_plants: chunks @ 1.., .. } => (
                format!("the plants of {chunks} chunks come back changed"),
                ["store_branches", "restore_branches"],
            ),
            Self { new_tiles, .. } => (
                format!("{new_tiles} tiles of new, empty land are not air"),
                ["select_variants", "generate_structure"],
            ),
        };
        let [first, second] = nodes;
        let error =
            Diagnostic::new(format!("this graph would damage a save: with a test pattern, {what}"));
        let help = format!(
            "undo the latest change to `{first}`, `{second}`, another node that writes what they \
             read, or a shader of theirs"
        );
        at_node(error.help(help), plan, first)
    }
}

fn at_node(error: Diagnostic, plan: &Plan, node: &str) -> Diagnostic {
    plan.location_of(node).into_iter().fold(error, Diagnostic::at)
}
