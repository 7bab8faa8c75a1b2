//! Sends a test pattern through a graph's nodes for restoring, storing and generating.

use glam::UVec2;
use tilewood_framegraph::{Diagnostic, NodeReport, Plan, Stage};
use tilewood_vegetation::Flora;
use tilewood_world::{CHUNK, ChunkData, ChunkPos, MAX_ARRIVALS, Tile, TilePos, TileRect};

use super::Tiles;
use crate::failure::Outcome;
use crate::runtime::{Rehearsal, Simulation};

/// More chunks than one run stores, round the origin, where the world texture wraps.
const PATTERN: (TilePos, UVec2) = (TilePos::new(-3 * CHUNK, -CHUNK), UVec2::new(6, 3));
/// A user's rule about a few materials changes no more than one in this many tiles of the pattern.
const RULE_RARITY: usize = 8;

/// How far what has come back is from what should have.
#[derive(Default, PartialEq)]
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
    let all_tiles = (chunks_of(PATTERN).size().element_product()) as usize;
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

fn chunks_of((corner, chunks): (TilePos, UVec2)) -> TileRect {
    TileRect::new(corner, chunks * CHUNK as u32)
}

/// Restores the pattern, saves it, and then generates empty land in its slots, which evicts it.
fn carry_pattern(mut blank: Simulation<Tiles>) -> Outcome<Damage> {
    let pattern_of =
        |(seed, chunk)| (chunk, ChunkData::test_pattern(seed, Flora::test_pattern(seed)));
    let pattern: Vec<(ChunkPos, ChunkData)> =
        (0..).zip(chunks_of(PATTERN).chunks().iter()).map(pattern_of).collect();
    pattern.iter().for_each(|(chunk, data)| blank.mode.world.archive().write(*chunk, data.clone()));
    let one_wrap_on = PATTERN.0.0.with_x(PATTERN.0.0.x + blank.mode.world.size().tiles() as i32);
    let new_land = chunks_of((TilePos(one_wrap_on), UVec2::new(1, MAX_ARRIVALS as u32)));

    let mut damage = Damage::default();
    for area in [chunks_of(PATTERN), new_land] {
        blank.load_area(area)?;
        blank.save()?;
        let (mut tiles, mut chunks_of_plants) = (0, 0);
        for (chunk, sent) in &pattern {
            let Some(returned) = blank.mode.world.archive().read(*chunk)? else { continue };
            tiles += sent.tiles.iter().zip(&returned.tiles).filter(|(a, b)| a != b).count();
            chunks_of_plants += usize::from(sent.plants != returned.plants);
        }
        damage.tiles = damage.tiles.max(tiles);
        damage.chunks_of_plants = damage.chunks_of_plants.max(chunks_of_plants);
    }
    for chunk in new_land.chunks().iter() {
        let Some(new) = blank.mode.world.archive().read(chunk)? else { continue };
        damage.new_tiles += new.tiles.iter().filter(|&&tile| tile != Tile::default()).count();
        damage.chunks_of_plants += usize::from(!new.plants.is_empty());
    }
    Ok(damage)
}

impl Damage {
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
            "undo the latest change to `{first}` or `{second}`, to what they read, or to their shaders"
        );
        at_node(error.help(help), plan, first)
    }
}

fn at_node(error: Diagnostic, plan: &Plan, node: &str) -> Diagnostic {
    plan.location_of(node).into_iter().fold(error, Diagnostic::at)
}
