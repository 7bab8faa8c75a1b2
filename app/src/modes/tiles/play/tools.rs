//! The hotbar and the brush, which turn the cursor's path into edits.

use tilewood_world::{Edit, MaterialId, Materials, StrokeId, TilePos};

use super::areas::{Drag, Shape};
use crate::window::bindings::Action;
use crate::window::hotbar::{Hand, Tool};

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
    pub hand: Hand<Tool>,
    pub shape: Shape,
    /// Of a shape other than the brush, while the button is held.
    pub drag: Option<Drag>,
    pub radius: u32,
    pub is_square: bool,
    pub on_walls: bool,
    pub replaces: bool,
    /// A slow frame can hold several strokes; only the last can be held.
    strokes: Vec<Stroke>,
    latest_id: StrokeId,
}

impl Tools {
    pub fn new(hand: Hand<Tool>) -> Self {
        Self {
            hand,
            shape: Shape::default(),
            drag: None,
            radius: 4,
            is_square: false,
            on_walls: false,
            replaces: false,
            strokes: Vec::new(),
            latest_id: StrokeId::default(),
        }
    }

    pub fn current(&self) -> &Tool {
        self.hand.current()
    }

    pub fn choose(&mut self, tool: Tool) {
        self.hand.choose(tool);
        self.leave_selecting();
    }

    /// Whoever takes something in hand means to paint with it.
    pub fn leave_selecting(&mut self) {
        if self.shape == Shape::Select {
            self.shape = Shape::Brush;
        }
    }

    /// The material that an area gets, and whether that goes in the walls.
    pub fn filling(&self, erases: bool, all: &Materials) -> Option<(MaterialId, bool)> {
        match self.current() {
            Tool::Hammer => Some((MaterialId::AIR, true)),
            Tool::Material(_) if erases => Some((MaterialId::AIR, self.on_walls)),
            Tool::Material(name) => Some((all.id(name).ok()?, self.on_walls)),
            tool => (erases || *tool == Tool::Pickaxe).then_some((MaterialId::AIR, false)),
        }
    }

    pub fn next_stroke(&mut self) -> StrokeId {
        self.latest_id = self.latest_id.next();
        self.latest_id
    }

    pub fn act(&mut self, action: Action) {
        match action {
            Action::Slot(slot) => {
                self.hand.select(slot.into());
                self.leave_selecting();
            }
            Action::NextShape => self.shape = self.shape.next(),
            Action::Select => self.shape = Shape::Select,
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
        !self.strokes.is_empty() || self.drag.is_some()
    }

    /// The ends of the straight line that is being dragged out.
    pub fn line(&self) -> Option<[TilePos; 2]> {
        let stroke = self.strokes.last().filter(|stroke| stroke.is_straight)?;
        Some([*stroke.path.first()?, *stroke.path.last()?])
    }

    pub fn press(&mut self, tile: TilePos, erases: bool, is_straight: bool) {
        self.release();
        let id = self.next_stroke();
        self.strokes.push(Stroke { id, path: vec![tile], erases, is_straight, is_held: true });
    }

    pub fn follow(&mut self, tile: Option<TilePos>) {
        if let Some((drag, tile)) = self.drag.as_mut().zip(tile) {
            drag.end = tile;
        }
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
        self.drag = None;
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
        match (self.filling(erases, all), self.current()) {
            (Some((material, true)), _) => Some(shape.wall(material)),
            (Some((material, false)), _) => Some(shape.block(material)),
            (None, Tool::Heat) => Some(shape.warming(degrees)),
            (None, Tool::Cool) => Some(shape.warming(-degrees)),
            (None, _) => None,
        }
    }

    /// The one edit of a click with the hand.
    pub fn flip(&mut self, tile: TilePos) -> (StrokeId, Edit) {
        (self.next_stroke(), Edit::stroke(tile, tile, self.radius, self.is_square).toggling())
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
