//! Sends a test pattern through a graph's nodes for restoring, storing and generating.

use std::collections::HashMap;

use glam::{IVec2, UVec2};
use tilewood_framegraph::{Diagnostic, NodeReport, Plan};
use tilewood_vegetation::Flora;
use tilewood_world::{CHUNK, ChunkData, ChunkPos, MAX_ARRIVALS, Tile, TilePos, TileRect};

use super::Tiles;
use crate::failure::Outcome;
use crate::modes::refusal::{at_node, broke_off, refusal};
use crate::runtime::{Mode, Rehearsal, Simulation};

/// More chunks than one run stores, round the origin, where the world texture wraps.
const PATTERN: Area = Area { corner: IVec2::splat(-2), size: UVec2::new(5, MAX_ARRIVALS as u32) };
/// A chunk of it gains a plant here, which moves its other plants in the pool.
const PLANTED: TilePos = TilePos::new(CHUNK + 64, 64);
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

type Pattern = HashMap<ChunkPos, ChunkData>;

/// How far what was found is from what should have been, in the order in which it can go wrong.
#[derive(Default, PartialEq)]
struct Damage {
    /// The tiles that differ on the GPU, once they are restored. A fault that storing undoes shows
    /// only here.
    restored: usize,
    /// Those that differ once they are saved.
    stored: usize,
    /// Those that differ once land has been generated round them, and those of it that are not air.
    generated: usize,
    /// The chunks whose branches differ.
    plants: usize,
    /// Those whose leaves or soil do.
    fields: usize,
    /// Those whose heat, velocities or pressures do.
    states: usize,
}

pub(super) fn prove(mut rehearsal: Rehearsal<'_, Tiles>) -> Outcome<Option<String>> {
    let plan = rehearsal.plan;
    let damage =
        carry_pattern(rehearsal.blank_world(&[])?).map_err(|failure| broke_off(&failure, plan))?;
    if damage == Damage::default() {
        return Ok(None);
    }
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
    let cause = format!("`{}` changes tiles while no tick passes", rules.join("` or `"));
    let help = "run it in `tick`, with `when: \"simulating\"`";
    let all_tiles = PATTERN.tiles().size().element_product() as usize;
    if damage.plants == 0
        && damage.restored.max(damage.stored).max(damage.generated) <= all_tiles / RULE_RARITY
    {
        return Ok(Some(format!("{cause}; {help}")));
    }
    Err(at_node(Diagnostic::new(cause).help(help), plan, rule).into())
}

/// The user's own nodes that change tiles while no tick passes.
fn rules_without_condition(plan: &Plan) -> Vec<String> {
    const BUILT_IN: [&str; 7] = [
        "select_variants",
        "restore_chunks",
        "age_tiles",
        "sow_scatter",
        "cover_compose",
        "edit",
        "undo",
    ];
    let is_rule = |node: &NodeReport| {
        node.writes.iter().any(|name| name == "tiles")
            && node.when.iter().all(|name| name != Tiles::SIMULATING.name())
            && !BUILT_IN.contains(&node.name.as_str())
    };
    let rules = plan.report().nodes.into_iter().filter(is_rule);
    let mut rules: Vec<String> = rules.map(|node| node.name).collect();
    rules.dedup();
    rules
}

/// Restores the pattern and saves it. Then plants in it, and generates empty land beside it, and in its slots, which
/// evicts it. Each kind of transfer comes in a full batch and in a part of one.
fn carry_pattern(mut blank: Simulation<Tiles>) -> Outcome<Damage> {
    let pattern_of =
        |(seed, chunk)| (chunk, ChunkData::test_pattern(seed, Flora::test_pattern(seed)));
    let pattern: Pattern = (0..).zip(PATTERN.tiles().chunks().iter()).map(pattern_of).collect();
    pattern.iter().for_each(|(chunk, data)| blank.mode.world.archive().write(*chunk, data.clone()));

    // A node that does too much work reaches up, to the right, or the chunk at the origin.
    let origin = Area { corner: IVec2::ZERO, size: UVec2::ONE };
    let with_margin = Area { corner: PATTERN.corner - 1, size: PATTERN.size + 1 };
    let one_wrap = IVec2::X * blank.mode.world.size().tiles() as i32 / CHUNK;
    let in_its_slots = Area { corner: PATTERN.corner + one_wrap, size: PATTERN.size.with_x(1) };

    blank.load_area(origin.tiles()).and_then(|()| blank.load_area(PATTERN.tiles()))?;
    // A graph need not have the nodes that inspect the world.
    let restored = blank.snapshot().map_or(0, |snapshot| {
        let loaded = |chunk: ChunkPos| Area { corner: chunk.0, size: UVec2::ONE }.tiles().tiles();
        let mismatches = |(&chunk, sent): (_, &ChunkData)| {
            sent.mismatches(loaded(chunk).map(|at| snapshot.tile(at)))
        };
        pattern.iter().map(mismatches).sum()
    });
    let first = save_and_compare(&mut blank, &pattern)?;

    // These conditions, too, can hold in the middle of a save.
    (blank.mode.weather.rain, blank.mode.weather.has_lightning) = (Some(1.0), true);
    blank.set_probe(Some(TilePos::default()));
    blank.plant("flowers", PLANTED)?;
    blank.load_area(with_margin.tiles()).and_then(|()| blank.load_area(in_its_slots.tiles()))?;
    let later = save_and_compare(&mut blank, &pattern)?;
    Ok(Damage {
        restored,
        stored: first.stored,
        generated: later.stored,
        plants: first.plants.max(later.plants),
        fields: first.fields.max(later.fields),
        states: first.states.max(later.states),
    })
}

/// What is saved as other than the pattern with air round it.
fn save_and_compare(blank: &mut Simulation<Tiles>, pattern: &Pattern) -> Outcome<Damage> {
    if Rehearsal::<Tiles>::changes_world_in_frames(blank.engine.executor.plan()) {
        blank.draw()?;
    }
    blank.save()?;
    let (archive, mut damage) = (blank.mode.world.archive(), Damage::default());
    for chunk in archive.chunks()? {
        let Some(saved) = archive.read(chunk)? else { continue };
        let (sent_tiles, sent_plants) =
            pattern.get(&chunk).map_or((&[][..], &[][..]), |sent| (&sent.tiles, &sent.plants));
        let expected = sent_tiles.iter().copied().chain(std::iter::repeat(Tile::default()));
        damage.stored +=
            saved.tiles.iter().zip(expected).filter(|&(&saved, sent)| saved != sent).count();
        let has_only_gained =
            chunk == PLANTED.chunk() && Flora::has_kept(&saved.plants, sent_plants);
        damage.plants += usize::from(saved.plants != sent_plants && !has_only_gained);
        damage.fields +=
            usize::from(pattern.get(&chunk).is_some_and(|sent| !saved.has_fields_of(sent)));
        damage.states +=
            usize::from(pattern.get(&chunk).is_some_and(|sent| !saved.has_states_of(sent)));
    }
    Ok(damage)
}

impl Damage {
    fn explain(&self, plan: &Plan) -> Diagnostic {
        let (node, what) = match *self {
            Self { restored: tiles @ 1.., .. } => {
                ("restore_chunks", format!("{tiles} tiles are restored wrongly"))
            }
            Self { stored: tiles @ 1.., .. } => {
                ("store_chunks", format!("{tiles} tiles come back changed"))
            }
            Self { generated: tiles @ 1.., .. } => {
                ("select_variants", format!("{tiles} tiles are wrong once land has been generated"))
            }
            Self { plants: 0, fields: 0, states, .. } => (
                "store_states",
                format!("the heat and motion of {states} chunks come back changed"),
            ),
            Self { plants: 0, fields, .. } => (
                "store_fields",
                format!("the leaves and soil of {fields} chunks come back changed"),
            ),
            Self { plants, .. } => {
                ("restore_branches", format!("the plants of {plants} chunks come back changed"))
            }
        };
        let suspects = match node {
            "restore_branches" => {
                "`restore_branches`, `store_branches` or `allocate_branches`".into()
            }
            "store_fields" => "`store_fields` or `restore_fields`".into(),
            "store_states" => "`store_states` or `restore_states`".into(),
            _ => format!("`{node}`"),
        };
        let help = format!(
            "undo the latest change to {suspects}, or to a shader or resource that is used there"
        );
        // A graph may leave `store_fields` out, and then its place is beside `store_chunks`.
        let place = if plan.location_of(node).is_some() { node } else { "store_chunks" };
        at_node(refusal(&what).help(help), plan, place)
    }
}
