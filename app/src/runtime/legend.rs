//! What a mode knows about the contents of a resource.

use glam::IVec2;
use tilewood_world::Rgb;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Legend {
    /// The ids that each word holds, the one in front first.
    pub fields: Vec<IdField>,
    /// The name and colour of each id. The first is that of nothing, such as air.
    pub kinds: Vec<(String, Rgb)>,
    /// If a texture wraps round an endless world, the place in the world that the view is on.
    pub centre: Option<IVec2>,
    /// The layer of an array that is worth seeing first.
    pub layer: u32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct IdField {
    pub name: &'static str,
    pub shift: u32,
    pub bits: u32,
}

impl IdField {
    pub fn id_in(self, word: u32) -> usize {
        ((word >> self.shift) & (u32::MAX >> (32 - self.bits))) as usize
    }
}

impl Legend {
    /// Such as "block water, wall stone".
    pub fn names(&self, word: u32) -> String {
        let name = |field: &IdField| match self.kinds.get(field.id_in(word)) {
            Some((kind, _)) => format!("{} {kind}", field.name),
            None => format!("{} {}, which has no name", field.name, field.id_in(word)),
        };
        self.fields.iter().map(name).collect::<Vec<_>>().join(", ")
    }

    /// The colour of the first field that holds anything. Fields further back are darker.
    pub fn color(&self, word: u32) -> [u8; 3] {
        const UNNAMED: [u8; 3] = [255, 0, 255];
        let ids = self.fields.iter().map(|field| field.id_in(word));
        let Some((depth, id)) = (0..).zip(ids).find(|&(_, id)| id != 0) else { return [0; 3] };
        let color = self.kinds.get(id).map_or(UNNAMED, |(_, Rgb(color))| *color);
        color.map(|channel| channel / (1 + 2 * depth))
    }
}
