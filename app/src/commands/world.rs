//! `tilewood world`: describing, verifying and mending a save.

use std::path::Path;

use tilewood_framegraph::{Diagnostic, Diagnostics};
use tilewood_world::{Backup, Names, SaveFile, TilePos};

use crate::console;
use crate::failure::{Failure, Outcome};

pub fn info(path: &Path) -> Outcome {
    let file = SaveFile::open(path)?;
    let (world, chunks) = (file.metadata(), file.chunks()?);
    let bytes: u64 = chunks.iter().map(|&(_, bytes)| u64::from(bytes)).sum();
    let place = |tile: Option<TilePos>| {
        tile.map_or("none".into(), |tile| format!("{}, {}", tile.0.x, tile.0.y))
    };
    let count = |names: &Names| names.iter().filter(|name| !name.is_empty()).count().to_string();
    let minutes = (world.hour * 60.0) as u32;
    let lines = [
        ("format", file.format().to_string()),
        ("mode", world.mode.name().into()),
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
        ("materials", count(&world.materials)),
        ("species", count(&world.species)),
        ("backups", Backup::list(path).len().to_string()),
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

pub fn repair(path: &Path) -> Outcome {
    match SaveFile::repair(path)? {
        Some(repair) => console::print(format_args!("`{}`: {repair}", path.display())),
        None => console::print(format_args!("`{}` is whole, and is left as it is", path.display())),
    }
}

pub fn backups(path: &Path) -> Outcome {
    let backups = Backup::list(path);
    if backups.is_empty() {
        path.metadata().map_err(Failure::on_file("find", path))?;
        console::tell(format_args!("`{}` has no backups yet", path.display()));
    }
    backups.iter().try_for_each(|Backup { number, date, bytes, occasion, .. }| {
        console::print(format_args!(
            "{number:>4}  {date}  {:>7} KiB  {}",
            bytes >> 10,
            occasion.label()
        ))
    })
}

pub fn restore(path: &Path, number: u32) -> Outcome {
    let backup = Backup::list(path).into_iter().find(|backup| backup.number == number);
    let backup = backup.ok_or_else(|| {
        Diagnostic::new(format!("`{}` has no backup {number}", path.display()))
            .help("`tilewood world backups FILE` lists them")
    })?;
    backup.prepare(path)?.finish()?;
    console::print(format_args!(
        "`{}` is back as it was on {}; what it held until now is among its backups",
        path.display(),
        backup.date
    ))
}
