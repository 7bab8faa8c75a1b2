//! The player. The body lives on the GPU, where it collides with the tiles.

use glam::{DVec2, IVec2, UVec2, Vec2};
use tilewood_framegraph::{
    Condition, Data, Download, Inputs, Interface, Readback, gpu_struct, handles,
};

use crate::coords::{TilePos, TileRect};

const WIDTH: u32 = 5;
const HEIGHT: u32 = 13;

gpu_struct! {
    struct Body {
        /// Its lower left tile.
        tile: IVec2,
        /// How far it has come towards the next tile.
        fraction: Vec2,
        /// In tiles a tick.
        velocity: Vec2,
        /// -1 or 1; 0 if there is no player.
        facing: f32,
        /// The distance walked, which swings the legs.
        stride: f32,
    }

    struct Steering {
        placement: Body,
        is_placed: u32,
        walk: f32,
        jumps: u32,
        dives: u32,
    }
}

handles! {
    const HANDLES;
    const PLAYER_MOVES: Condition = Condition::new("player_moves");
    const STEERING: Data<Steering> = Data::new("steering");
    const BODY: Download<Body> = Download::new("player_download");
}

/// What the player wants to do.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Controls {
    /// From -1, left, to 1, right.
    pub walk: f32,
    /// Jump, or swim up.
    pub jump: bool,
    /// Swim down.
    pub dive: bool,
}

/// The host's side of the player.
#[derive(Debug)]
pub struct Player {
    /// What the player does in the next ticks.
    pub controls: Controls,
    body: Body,
    is_placed: bool,
    /// Readbacks that were under way when the player was last placed.
    stale_reports: usize,
    reports_due: usize,
}

impl Player {
    pub(crate) fn new(feet: Option<TilePos>) -> Self {
        let mut player = Self {
            controls: Controls::default(),
            body: bytemuck::Zeroable::zeroed(),
            is_placed: false,
            stale_reports: 0,
            reports_due: 0,
        };
        player.place(feet);
        player
    }

    /// Puts the player's feet on a tile, or with `None` takes the player out of the world.
    pub fn place(&mut self, feet: Option<TilePos>) {
        let tile = Self::extent(feet.unwrap_or_default()).min().0;
        self.body =
            Body { tile, facing: f32::from(feet.is_some()), ..bytemuck::Zeroable::zeroed() };
        self.is_placed = true;
        self.stale_reports = self.reports_due;
    }

    /// The tile of the player's feet, as last read back.
    pub fn feet(&self) -> Option<TilePos> {
        (self.body.facing != 0.0).then_some(TilePos(self.body.tile + IVec2::X * (WIDTH / 2) as i32))
    }

    /// The middle of the body, in tiles.
    pub fn centre(&self) -> Option<DVec2> {
        let half = DVec2::new(WIDTH.into(), HEIGHT.into()) / 2.0;
        self.feet().map(|_| self.body.tile.as_dvec2() + self.body.fraction.as_dvec2() + half)
    }

    /// The tiles that the body takes, with its feet on this one.
    pub(crate) fn extent(feet: TilePos) -> TileRect {
        TileRect::new(TilePos(feet.0 - IVec2::X * (WIDTH / 2) as i32), UVec2::new(WIDTH, HEIGHT))
    }

    pub(crate) fn declare(interface: &mut Interface) {
        interface
            .declare(HANDLES)
            .module("world")
            .integer("PLAYER_WIDTH", WIDTH)
            .integer("PLAYER_HEIGHT", HEIGHT)
            .structure::<Body>()
            .structure::<Steering>();
    }

    pub(crate) fn feed(&mut self, simulates: bool, inputs: &mut Inputs) {
        let is_placed = std::mem::take(&mut self.is_placed);
        let moves = is_placed || (simulates && self.feet().is_some());
        self.reports_due += usize::from(moves);
        PLAYER_MOVES.set(inputs, moves);
        let Controls { walk, jump, dive } = self.controls;
        STEERING.set(
            inputs,
            &[Steering {
                placement: self.body,
                is_placed: is_placed.into(),
                walk,
                jumps: jump.into(),
                dives: dive.into(),
            }],
        );
    }

    /// Takes a readback, and returns whether it is the player's.
    pub(crate) fn receive(&mut self, readback: &Readback) -> bool {
        let Some(bodies) = BODY.read(readback) else { return false };
        self.reports_due = self.reports_due.saturating_sub(1);
        match self.stale_reports.checked_sub(1) {
            Some(left) => self.stale_reports = left,
            None => self.body = bodies.first().copied().unwrap_or(self.body),
        }
        true
    }

    /// Sends the body to the GPU again, where it may have been lost.
    pub(crate) fn resend(&mut self) {
        self.is_placed = true;
        (self.stale_reports, self.reports_due) = (0, 0);
    }
}
