//! Sends a test pattern through a graph's nodes for restoring, lighting, editing, generating and
//! storing.

use glam::{UVec3, ivec2};
use tilewood_world::voxels::{BlockBox, BlockId, Chunk, ChunkBlocks, HEIGHT, WIDTH};

use super::Voxels;
use crate::failure::{Failure, Outcome};
use crate::modes::refusal::{at_node, broke_off, refusal};
use crate::runtime::{Mode, Rehearsal, Simulation};

/// The pattern's least chunk. It has 4×4, round the origin, where the volume wraps.
const FIRST: Chunk = Chunk(ivec2(-2, -2));

pub(super) fn prove(mut rehearsal: Rehearsal<'_, Voxels>) -> Outcome {
    let plan = rehearsal.plan;
    let fault = carry_pattern(rehearsal.blank_world(&[])?);
    let Some((node, finding)) = fault.map_err(|failure| broke_off(&failure, plan))? else {
        return Ok(());
    };
    let help =
        format!("undo the latest change to `{node}`, or to another node that writes `cells`");
    Err(at_node(refusal(&finding).help(help), plan, node).into())
}

/// Returns the node to blame and what went wrong, if anything did.
fn carry_pattern(mut blank: Simulation<Voxels>) -> Outcome<Option<(&'static str, String)>> {
    let square = |first: Chunk, chunks: u32| {
        let size = UVec3::new(chunks * WIDTH as u32, HEIGHT as u32, chunks * WIDTH as u32);
        BlockBox::new(first.corner(), size).ok_or(Failure::new("the pattern has no place"))
    };
    let area = square(FIRST, 4)?;
    let pattern: Vec<_> = area.chunks(0).zip((0..).map(ChunkBlocks::test_pattern)).collect();
    for (chunk, blocks) in &pattern {
        blank.mode.archive().write_blocks(*chunk, blocks.clone());
    }

    // Land that is generated beside it, and its own light, must leave it as it is.
    blank.fetch(square(Chunk::default(), 1)?, 0)?;
    blank.fetch(area, 1)?;
    let work = blank.mode.world.relight();
    blank.mode.run(&work, &mut blank.engine)?;
    let restored = blank.read(area)?;
    let wrong_in = |(chunk, blocks): &(Chunk, ChunkBlocks)| {
        let found = restored.part(square(*chunk, 1)?);
        Ok(differences(blocks.iter(), found.ids().iter().copied()))
    };
    if let wrong @ 1.. = pattern.iter().map(wrong_in).sum::<Outcome<usize>>()? {
        return Ok(Some(("restore_chunks", format!("{wrong} blocks are restored wrongly"))));
    }

    // Writing it over itself has it stored again.
    blank.write(&restored)?;
    if blank.read(area)? != restored {
        return Ok(Some(("edit", "an edit sets other blocks than it was given".into())));
    }
    blank.mode.copy_out(true, &mut blank.engine)?;
    blank.wait()?;
    let (mut changed, mut litter) = (0, 0);
    for chunk in area.chunks(1) {
        let stored = blank.mode.archive().read_blocks(chunk)?;
        let stored = stored.ok_or(Failure::new("`store_chunks` leaves a chunk out"))?;
        match pattern.iter().find(|(place, _)| *place == chunk) {
            Some((_, blocks)) => changed += differences(blocks.iter(), stored.iter()),
            None => litter += stored.iter().filter(|&id| id != BlockId::AIR).count(),
        }
    }
    Ok(match (changed, litter) {
        (0, 0) => None,
        (0, _) => Some(("generate_chunks", format!("{litter} blocks appear in empty land"))),
        _ => Some(("store_chunks", format!("{changed} blocks come back changed"))),
    })
}

fn differences(
    these: impl Iterator<Item = BlockId>,
    those: impl Iterator<Item = BlockId>,
) -> usize {
    these.zip(those).filter(|(this, that)| this != that).count()
}
