//! `tilewood world`: describing, verifying and mending a save.

use std::path::Path;

use tilewood_framegraph::{Diagnostic, Diagnostics};
use tilewood_world::landscape::Ride;
use tilewood_world::voxels::{Chunk, Eye};
use tilewood_world::{Backup, Metadata, Names, SaveFile, TilePos, WorldMode};

use crate::console;
use crate::failure::{Failure, Outcome};

type Line = (&'static str, String);

/// The lines that only a world's own mode has: where it is seen from, and its tables of names.
fn particulars(world: &Metadata) -> [Vec<Line>; 2] {
    let count = |names: &Names| names.iter().filter(|name| !name.is_empty()).count().to_string();
    if world.mode == WorldMode::Tiles {
        let place = |tile: Option<TilePos>| {
            tile.map_or("none".into(), |tile| format!("{}, {}", tile.0.x, tile.0.y))
        };
        return [
            vec![
                ("camera", place(world.camera)),
                ("player", place(world.player)),
                bookmarks(world.bookmarks.iter().map(|(name, _)| name)),
            ],
            vec![("materials", count(&world.materials)), ("species", count(&world.species))],
        ];
    }
    let outlook = |eye: Eye| {
        let [x, y, z] = eye.at().to_array();
        format!("{x:.2}, {y:.2}, {z:.2}; yaw {:.0}, pitch {:.0}", eye.yaw(), eye.pitch())
    };
    let eye = ("eye", world.eye.map_or("none".into(), outlook));
    if world.mode == WorldMode::Landscape {
        return [vec![eye, ("train", train(world))], sources(world)];
    }
    [
        vec![
            eye,
            ("player", if world.traveller.is_walking { "walking" } else { "flying" }.into()),
            bookmarks(world.traveller.bookmarks.iter().map(|mark| &*mark.name)),
        ],
        vec![("blocks", count(&world.materials)), ("colours", world.colors.len().to_string())],
    ]
}

fn bookmarks<'a>(names: impl Iterator<Item = &'a str>) -> Line {
    let names: Vec<&str> = names.collect();
    ("bookmarks", if names.is_empty() { "none".into() } else { names.join(", ") })
}

fn train(world: &Metadata) -> String {
    let Ride { distance, speed, seat, .. } = world.ride;
    let place = format!("{distance:.2} m along, at {speed:.1} m/s; {} camera", seat.name());
    if world.course.is_some() { place } else { "none".into() }
}

/// What a landscape was made from, beside its seed.
fn sources(world: &Metadata) -> Vec<Line> {
    let elevation = world.elevation.as_ref().map(|file| {
        let (size, spacing) = (file.size(), file.spacing());
        format!("{}×{} samples, {:.2}×{:.2} m apart", size.x, size.y, spacing.x, spacing.y)
    });
    let course = world.course.as_ref().map(|course| {
        let shape = if course.is_closed() { "closed" } else { "open" };
        format!("{} points, {shape}", course.points().len())
    });
    let lines = [("elevation", elevation), ("course", course)];
    lines.map(|(label, value)| (label, value.unwrap_or("none".into()))).into()
}

pub fn info(path: &Path) -> Outcome {
    let file = SaveFile::open(path)?;
    let (world, chunks) = (file.metadata(), file.chunks()?);
    let bytes: u64 = chunks.iter().map(|&(_, bytes)| u64::from(bytes)).sum();
    let minutes = (world.hour * 60.0) as u32;
    let state = vec![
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
    ];
    let contents = vec![
        (
            "chunks",
            format!(
                "{} in {bytes} bytes, {} on average",
                chunks.len(),
                bytes / chunks.len().max(1) as u64
            ),
        ),
        ("set aside", format!("{} damaged chunks", file.set_aside()?)),
    ];
    let backups = vec![("backups", Backup::list(path).len().to_string())];
    let [places, names] = particulars(world);
    let lines = [state, places, contents, names, backups].concat();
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
        let read = match file.metadata().mode {
            WorldMode::Voxels => file.read_blocks(Chunk(chunk.0)).map(drop),
            _ => file.read(chunk).map(drop),
        };
        errors.keep(read.map_err(|error| Diagnostic::new(error.to_string()).help(help)));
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
