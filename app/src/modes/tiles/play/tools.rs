//! The hotbar and the brush, which turn the cursor's path into edits.

use tilewood_world::{Edit, MaterialId, Materials, StrokeId, TilePos};

use crate::window::bindings::Action;
use crate::window::hotbar::{self, Hotbar, Tool};

/// How fast the heat and cool brushes work, in degrees a second.
const WARMING: f32 = 900.0;

/// One press of the button, with the part of its path that is not painted yet.
struct Stroke {
    id: StrokeId,
    /// Never empty. It starts where the painting has got to.
    path: Vec<TilePos>,
    erases: bool,
    /// It is painted on release, from its first point to its last.
    is_straight: bool,
    is_held: bool,
}

pub struct Tools {
    pub hotbar: Hotbar,
    pub slot: usize,
    pub radius: u32,
    pub is_square: bool,
    pub on_walls: bool,
    pub replaces: bool,
    /// A slow frame can hold several strokes; only the last can be held.
    strokes: Vec<Stroke>,
    latest_id: StrokeId,
}

impl Tools {
    pub fn new(hotbar: Hotbar) -> Self {
        Self {
            hotbar,
            slot: 0,
            radius: 4,
            is_square: false,
            on_walls: false,
            replaces: false,
            strokes: Vec::new(),
            latest_id: StrokeId::default(),
        }
    }

    pub fn current(&self) -> &Tool {
        &self.hotbar[self.slot]
    }

    pub fn choose(&mut self, tool: Tool) {
        hotbar::choose(&mut self.hotbar, &mut self.slot, tool);
    }

    pub fn act(&mut self, action: Action) {
        match action {
            Action::Slot(slot) => self.slot = usize::from(slot).min(self.hotbar.len() - 1),
            Action::Layer => self.on_walls ^= true,
            Action::Shape => self.is_square ^= true,
            Action::Replace => self.replaces ^= true,
            Action::Pickaxe => self.choose(Tool::Pickaxe),
            Action::Hammer => self.choose(Tool::Hammer),
            _ => {}
        }
    }

    pub fn resize(&mut self, steps: i32) {
        self.radius = self
            .radius
            .saturating_add_signed(steps * (1 + self.radius as i32 / 8))
            .min(Edit::MAX_RADIUS);
    }

    fn held(&mut self) -> Option<&mut Stroke> {
        self.strokes.last_mut().filter(|stroke| stroke.is_held)
    }

    pub fn is_pressed(&self) -> bool {
        !self.strokes.is_empty()
    }

    /// The ends of the straight line that is being dragged out.
    pub fn line(&self) -> Option<[TilePos; 2]> {
        let stroke = self.strokes.last().filter(|stroke| stroke.is_straight)?;
        Some([*stroke.path.first()?, *stroke.path.last()?])
    }

    pub fn press(&mut self, tile: TilePos, erases: bool, is_straight: bool) {
        self.release();
        self.latest_id = self.latest_id.next();
        self.strokes.push(Stroke {
            id: self.latest_id,
            path: vec![tile],
            erases,
            is_straight,
            is_held: true,
        });
    }

    pub fn follow(&mut self, tile: Option<TilePos>) {
        if let Some((stroke, tile)) =
            self.held().zip(tile).filter(|(stroke, tile)| stroke.path.last() != Some(tile))
        {
            stroke.path.truncate(if stroke.is_straight { 1 } else { usize::MAX });
            stroke.path.push(tile);
        }
    }

    pub fn release(&mut self) {
        if let Some(stroke) = self.held() {
            stroke.is_held = false;
        }
    }

    /// Lets go, without painting a line that was still being dragged out.
    pub fn cancel(&mut self) {
        self.strokes.retain(|stroke| !(stroke.is_straight && stroke.is_held));
        self.release();
    }

    /// The edits for the path since the last call. A brush that is held still goes on pouring.
    pub fn take_edits(&mut self, materials: &Materials, seconds: f32) -> Vec<(StrokeId, Edit)> {
        let mut edits = Vec::new();
        for stroke in self.strokes.iter().filter(|stroke| !(stroke.is_straight && stroke.is_held)) {
            let legs = legs(&stroke.path);
            let degrees =
                WARMING * seconds / if stroke.is_straight { 1.0 } else { legs.len() as f32 };
            edits.extend(legs.into_iter().filter_map(|[start, end]| {
                let edit =
                    Edit::stroke(start, end, self.radius, self.is_square).replacing(self.replaces);
                Some((stroke.id, self.apply(edit, stroke.erases, materials, degrees)?))
            }));
        }
        self.strokes.retain(|stroke| stroke.is_held);
        if let Some(stroke) = self.held().filter(|stroke| !stroke.is_straight) {
            stroke.path.drain(..stroke.path.len() - 1);
        }
        edits
    }

    /// What the tool in hand does within `shape`, if it paints at all.
    fn apply(&self, shape: Edit, erases: bool, all: &Materials, degrees: f32) -> Option<Edit> {
        let paint = if self.on_walls { Edit::wall } else { Edit::block };
        match self.current() {
            Tool::Hammer => Some(shape.wall(MaterialId::AIR)),
            Tool::Material(_) if erases => Some(paint(shape, MaterialId::AIR)),
            Tool::Material(name) => all.id(name).ok().map(|id| paint(shape, id)),
            Tool::Heat if !erases => Some(shape.warming(degrees)),
            Tool::Cool if !erases => Some(shape.warming(-degrees)),
            Tool::Plant(_) | Tool::Hand if !erases => None,
            _ => Some(shape.block(MaterialId::AIR)),
        }
    }

    /// The one edit of a click with the hand.
    pub fn flip(&mut self, tile: TilePos) -> (StrokeId, Edit) {
        self.latest_id = self.latest_id.next();
        (self.latest_id, Edit::stroke(tile, tile, self.radius, self.is_square).toggling())
    }
}

/// The path in pieces that are each short enough to be undone in full.
fn legs(path: &[TilePos]) -> Vec<[TilePos; 2]> {
    /// Only a jump of the view makes a longer leg, and that is no stroke.
    const MAX_LEG: f64 = 4096.0;
    let mut legs = Vec::new();
    for (start, end) in path.iter().zip(path.iter().skip(usize::from(path.len() > 1))) {
        let (start, end) = (start.0.as_dvec2(), end.0.as_dvec2());
        let length = (end - start).abs().max_element();
        let pieces =
            if length > MAX_LEG { 0 } else { (length / f64::from(Edit::MAX_STROKE)) as u32 + 1 };
        let point = |piece: u32| {
            TilePos(start.lerp(end, f64::from(piece) / f64::from(pieces)).round().as_ivec2())
        };
        legs.extend((0..pieces).map(|piece| [point(piece), point(piece + 1)]));
    }
    legs
}
