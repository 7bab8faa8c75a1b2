//! The command line.

use std::path::PathBuf;
use std::str::FromStr;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand};
use glam::UVec2;
use tilewood_world::{Camera, EDGE, TilePos, TileRect, landscape};

use crate::bench::BenchArgs;
use crate::runtime::{DEFAULT_SEED, ModeArgs, SetupArgs};
use crate::sources::SourceArgs;
use crate::window::{PlayArgs, view_distances};

const EXAMPLES: &str = "Examples:
  tilewood                                          play
  tilewood --mode voxels                            play in three dimensions
  tilewood --mode landscape                         ride a train through wooded hills
  tilewood --elevation N43E007.hgt --route line.gpx ride through real terrain
  tilewood render --seed 7 --time 17.5 -o dusk.png  one picture
  tilewood run app/scenes/volcano.ron               a scene, with no window
  tilewood assets export mine && tilewood --assets mine
                                                    play while editing graphs, shaders and content
  tilewood graph plan --disable light               what runs, and what is culled
  tilewood --profile                                serve timings to puffin_viewer";

/// Endless worlds of tiny tiles, of voxels and of wooded hills, generated, simulated and lit on the GPU.
#[derive(Parser)]
#[command(name = "tilewood", version, args_conflicts_with_subcommands = true, after_help = EXAMPLES)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub play: PlayArgs,
}

#[derive(Subcommand)]
pub enum Command {
    /// Render one picture, or a clip
    Render(Render),
    /// Play a scene with no window
    Run(Run),
    /// Run the benchmarks
    Bench(BenchArgs),
    /// Check a graph, print its plan or draw it, with no GPU; or compare two
    #[command(subcommand)]
    Graph(GraphCommand),
    /// Check this graphics adapter, and print a report to attach to a bug report
    Selftest(Selftest),
    /// Preview a species or an L-system
    Plant(Plant),
    /// Print the facts of an elevation file, a route or a .vox model; works with no GPU
    Describe(crate::commands::Describe),
    /// Write an area of a landscape: its heights as a 16-bit PNG, and its plants as CSV
    Export(crate::commands::Export),
    /// Describe, verify, repair, restore or draw a saved world
    #[command(subcommand)]
    World(WorldCommand),
    /// Work with the built-in graphs, shaders and content
    #[command(subcommand)]
    Assets(AssetsCommand),
}

#[derive(Args)]
pub struct Render {
    #[command(flatten)]
    pub mode: ModeArgs,
    /// The world's seed
    #[arg(long, value_name = "N", default_value_t = DEFAULT_SEED)]
    pub seed: u64,
    #[command(flatten)]
    pub sources: SourceArgs,
    #[command(flatten)]
    pub framing: Framing,
    /// Ticks to simulate first
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub ticks: u32,
    /// Write an animated PNG of this many frames, four ticks apart
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..=10_000))]
    pub frames: u32,
    /// In place of the screen, write a texture of the graph, or a buffer as JSON
    #[arg(long, value_name = "RESOURCE", conflicts_with = "frames")]
    pub capture: Option<String>,
    /// Capture it as it stands after this node; by default, after the last that writes it
    #[arg(long, value_name = "NODE", requires = "capture")]
    pub after: Option<String>,
    /// The picture to write, or for a buffer the JSON
    #[arg(short, long, value_name = "FILE")]
    pub output: PathBuf,
    #[command(flatten)]
    pub graph: SetupArgs,
}

/// What a picture shows.
#[derive(Args, Default)]
pub struct Framing {
    /// Tiles: the middle of the view, X,Y, or X at the surface. In 3D: the eye, X,Y,Z, or X,Z above the ground
    #[arg(long, value_name = "X[,Y[,Z]]", allow_hyphen_values = true, value_parser = place)]
    pub at: Option<Place>,
    /// The time of day, from 0 to 24
    #[arg(long, value_name = "HOUR", value_parser = hour)]
    pub time: Option<f64>,
    /// The size in pixels [default: 1920x1080]
    #[arg(long, value_name = "WxH", value_parser = size)]
    size: Option<UVec2>,
    /// Tiles: pixels to a tile [default: 4]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=i64::from(Camera::MAX_ZOOM)))]
    pub zoom: Option<u32>,
    /// In 3D: where to look; 0 is north and 90 east
    #[arg(long, value_name = "DEGREES", allow_negative_numbers = true, value_parser = degrees::<360>)]
    pub yaw: Option<f64>,
    /// In 3D: how far to look up, from -90 to 90
    #[arg(long, value_name = "DEGREES", allow_negative_numbers = true, value_parser = degrees::<90>)]
    pub pitch: Option<f64>,
    /// Voxels: how many chunks show on each side [default: 16]
    #[arg(long, value_name = "CHUNKS", value_parser = view_distances())]
    pub view_distance: Option<u32>,
    /// Landscape: how far along the track the train is; without --at, the eye is in its cab
    #[arg(long, value_name = "METRES", value_parser = metres)]
    pub ride: Option<f64>,
    /// Landscape: colour the ground by one of the maps that plants are placed by
    #[arg(long, value_name = "MAP", value_parser = maps())]
    pub map: Option<landscape::Map>,
}

impl Framing {
    /// Full HD, at this view distance if it is of voxels.
    pub fn seeing(view_distance: Option<u32>) -> Self {
        Self { view_distance, ..Self::default() }
    }

    pub fn size(&self) -> UVec2 {
        self.size.unwrap_or(UVec2::new(1920, 1080))
    }
}

#[derive(Args)]
pub struct Run {
    /// The scene to play
    #[arg(value_name = "SCENE.ron")]
    pub scene: PathBuf,
    /// Open or create this world, and save it at the end
    #[arg(long, value_name = "FILE")]
    pub world: Option<PathBuf>,
    /// Also render a frame after every tick
    #[arg(long)]
    pub draw: bool,
    #[command(flatten)]
    pub graph: SetupArgs,
}

#[derive(Args)]
pub struct Selftest {
    #[command(flatten)]
    pub graph: SetupArgs,
}

#[derive(Subcommand)]
pub enum GraphCommand {
    /// Report every mistake in a graph, its shaders and the content
    Check(GraphFile),
    /// Print the order, passes, barriers, lifetimes and memory
    Plan {
        /// Print one JSON object
        #[arg(long)]
        json: bool,
        #[command(flatten)]
        file: GraphFile,
    },
    /// Print the graph in Graphviz's language, with one box for each part
    Dot {
        /// Show the nodes of this part, such as `cascades`, or of `all`; can be repeated
        #[arg(long, value_name = "PART")]
        unfold: Vec<String>,
        #[command(flatten)]
        file: GraphFile,
    },
    /// Run two graphs in turns, and print how their times and their pictures differ
    Compare(Box<crate::commands::Compare>),
}

#[derive(Args)]
pub struct GraphFile {
    /// The graph; by default, the mode's own
    #[arg(conflicts_with = "graph")]
    pub file: Option<PathBuf>,
    #[command(flatten)]
    pub mode: ModeArgs,
    #[command(flatten)]
    pub options: SetupArgs,
}

#[derive(Args)]
#[command(group = clap::ArgGroup::new("subject").required(true).args(["species", "axiom"]))]
#[command(group = clap::ArgGroup::new("result").required(true).multiple(true).args(["json", "output"]))]
pub struct Plant {
    /// A species to draw a row of, or `all` for one of each
    #[arg(long, value_name = "NAME")]
    pub species: Option<String>,
    /// The word that an L-system starts from
    #[arg(long, allow_hyphen_values = true)]
    pub axiom: Option<String>,
    /// A rule, such as 'F -> F[+F]F[-F]F', or a constant, as in '#define r 0.9'; can be repeated
    #[arg(long, allow_hyphen_values = true, conflicts_with = "species")]
    pub rule: Vec<String>,
    /// The symbols that context rules skip, such as '+-F'
    #[arg(long, value_name = "SYMBOLS", allow_hyphen_values = true, conflicts_with = "species")]
    pub ignore: Option<String>,
    /// The degrees that + and - turn by
    #[arg(long, default_value_t = 25.0, allow_negative_numbers = true, conflicts_with = "species")]
    pub angle: f32,
    /// How many times the rules are applied
    #[arg(long, value_name = "N", default_value_t = 1, conflicts_with = "species")]
    pub iterations: u32,
    /// Grow it in 3D, and draw it from several sides; implied by an L-system with & ^ \ / or $
    #[arg(long)]
    pub solid: bool,
    /// The seed of the specimens
    #[arg(long, value_name = "N", default_value_t = 1)]
    pub seed: u64,
    /// Print the symbols, segments and bounds
    #[arg(long)]
    pub json: bool,
    /// The picture to write
    #[arg(short, long, value_name = "FILE.png")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub graph: SetupArgs,
}

#[derive(Subcommand)]
pub enum WorldCommand {
    /// Describe a save
    Info {
        /// The save
        file: PathBuf,
    },
    /// Verify a save, and each chunk in it
    Check {
        /// The save
        file: PathBuf,
    },
    /// Rebuild a damaged save from all that can be read, and keep the original beside it
    Repair {
        /// The save
        file: PathBuf,
    },
    /// List a save's dated copies
    Backups {
        /// The save
        file: PathBuf,
    },
    /// Put one of a save's dated copies in its place
    Restore {
        /// The save
        file: PathBuf,
        /// The copy, as `tilewood world backups` numbers it
        number: u32,
    },
    /// Draw a save's tiles, or an area of a seed
    Map(Map),
}

#[derive(Args)]
pub struct Map {
    /// The save
    #[arg(required_unless_present = "seed")]
    pub file: Option<PathBuf>,
    /// Generate the area from this seed, in place of a save
    #[arg(long, value_name = "N", conflicts_with = "file", requires = "area")]
    pub seed: Option<u64>,
    /// The tiles to draw, from the lower left; by default, all that are saved
    #[arg(long, value_name = "X,Y,WIDTH,HEIGHT", allow_hyphen_values = true, value_parser = area)]
    pub area: Option<TileRect>,
    /// The picture to write
    #[arg(short, long, value_name = "FILE.png")]
    pub output: PathBuf,
    #[command(flatten)]
    pub graph: SetupArgs,
}

#[derive(Subcommand)]
pub enum AssetsCommand {
    /// Write the built-in files to a folder, for editing
    Export {
        /// The folder
        dir: PathBuf,
    },
}

/// So many coordinates, whose meaning is the mode's.
#[derive(Clone, Copy)]
pub enum Place {
    One(f64),
    Two([f64; 2]),
    Three([f64; 3]),
}

fn coordinates<T: FromStr + Into<f64> + Copy>(text: &str) -> Option<Vec<T>> {
    let is_within = |value: &T| (*value).into().abs() <= EDGE.into();
    text.split(',').map(|part| part.trim().parse().ok().filter(is_within)).collect()
}

fn place(text: &str) -> Result<Place, String> {
    match coordinates(text).as_deref() {
        Some(&[x]) => Ok(Place::One(x)),
        Some(&[x, y]) => Ok(Place::Two([x, y])),
        Some(&[x, y, z]) => Ok(Place::Three([x, y, z])),
        _ => Err(format!("give one, two or three numbers, within ±{EDGE}")),
    }
}

fn degrees<const LIMIT: u32>(text: &str) -> Result<f64, String> {
    let angle = text.parse().ok().filter(|angle: &f64| angle.abs() <= LIMIT.into());
    angle.ok_or(format!("give degrees from -{LIMIT} to {LIMIT}"))
}

fn metres(text: &str) -> Result<f64, &'static str> {
    let is_sound = |metres: &f64| (0.0..=1e9).contains(metres);
    text.parse().ok().filter(is_sound).ok_or("give metres, from 0 to 1000000000")
}

fn maps() -> impl TypedValueParser<Value = landscape::Map> {
    let all = || landscape::Map::ALL.iter().copied();
    PossibleValuesParser::new(all().map(landscape::Map::name))
        .try_map(move |name| all().find(|map| map.name() == name).ok_or("there is no such map"))
}

fn area(text: &str) -> Result<TileRect, String> {
    match coordinates(text).as_deref() {
        Some(&[x, y, width @ 1..=i32::MAX, height @ 1..=i32::MAX])
            if x.saturating_add(width).max(y.saturating_add(height)) <= EDGE + 1 =>
        {
            Ok(TileRect::new(TilePos::new(x, y), UVec2::new(width as u32, height as u32)))
        }
        _ => Err(format!("give X,Y,WIDTH,HEIGHT in whole tiles, within ±{EDGE}")),
    }
}

fn size(text: &str) -> Result<UVec2, String> {
    let side = |text: &str| {
        text.trim().parse().ok().filter(|side| (1..=Camera::MAX_SCREEN).contains(side))
    };
    let both = text
        .split_once(['x', 'X', '×'])
        .and_then(|(width, height)| Some(UVec2::new(side(width)?, side(height)?)));
    both.ok_or(format!("give WIDTHxHEIGHT, each from 1 to {}", Camera::MAX_SCREEN))
}

fn hour(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|hour| (0.0..=24.0).contains(hour)).ok_or("give an hour from 0 to 24")
}
