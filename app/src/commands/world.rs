//! `tilewood world info` and `tilewood world check`.

use std::path::Path;

use tilewood_framegraph::{Diagnostic, Diagnostics};
use tilewood_world::{SaveFile, TilePos};

use crate::console;
use crate::failure::Outcome;

pub fn info(path: &Path) -> Outcome {
    let file = SaveFile::open(path)?;
    let (world, chunks) = (file.metadata(), file.chunks()?);
    let bytes: u64 = chunks.iter().map(|&(_, bytes)| u64::from(bytes)).sum();
    let place = |tile: Option<TilePos>| {
        tile.map_or("none".into(), |tile| format!("{}, {}", tile.0.x, tile.0.y))
    };
    let minutes = (world.hour * 60.0) as u32;
    let lines = [
        ("format", SaveFile::FORMAT_VERSION.to_string()),
        (
            "generator",
            format!(
                "{}{}",
                world.generator_version,
                if world.is_empty { " (empty terrain)" } else { "" }
            ),
        ),
        ("seed", world.seed.to_string()),
        ("tick", world.tick.to_string()),
        ("time of day", format!("{:02}:{:02}", minutes / 60, minutes % 60)),
        ("camera", place(world.camera)),
        ("player", place(world.player)),
        (
            "chunks",
            format!(
                "{} in {bytes} bytes, {} on average",
                chunks.len(),
                bytes / chunks.len().max(1) as u64
            ),
        ),
        ("set aside", format!("{} damaged chunks", file.set_aside()?)),
        ("materials", world.materials.iter().count().to_string()),
        ("species", world.species.iter().count().to_string()),
    ];
    lines.iter().try_for_each(|(label, value)| {
        console::print(format_args!("{:<13}{value}", format!("{label}:")))
    })
}

pub fn check(path: &Path) -> Outcome {
    let file = SaveFile::open(path)?;
    file.check_structure()?;
    let chunks = file.chunks()?;
    let mut errors = Diagnostics::default();
    for &(chunk, _) in console::progress("checking chunks", chunks.len()).wrap_iter(chunks.iter()) {
        let help = "the rest of the world plays; this chunk is set aside and generated anew when the view reaches it";
        errors
            .keep(file.read(chunk).map_err(|error| Diagnostic::new(error.to_string()).help(help)));
    }
    errors.or(())?;
    console::print(format_args!(
        "`{}` is whole: {} chunks at tick {}",
        path.display(),
        chunks.len(),
        file.metadata().tick
    ))
}
