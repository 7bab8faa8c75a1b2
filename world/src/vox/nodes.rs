//! The scene graph as it is stored: nodes and layers, by their ids.

use std::collections::HashMap;

use dot_vox::{Dict, NodeHeader};
use nom::error::ErrorKind;

use super::chunks::Chunk;
use super::error::{Fault, Place, quote};
use super::limits;
use super::transform::Transform;

/// The layer of a node that is in none.
const NO_LAYER: u32 = u32::MAX;

#[derive(Default)]
pub struct Graph {
    pub nodes: HashMap<u32, Node>,
    layer_is_hidden: HashMap<u32, bool>,
}

pub struct Node {
    pub place: Place,
    pub role: Role,
    is_hidden: bool,
}

pub enum Role {
    Transform { transform: Transform, child: u32, layer: u32 },
    Group { children: Vec<u32> },
    Shape { grid: usize },
}

impl Graph {
    pub fn add_transform(&mut self, chunk: Chunk) -> Result<(), Fault> {
        let node = decode(chunk, dot_vox::parse_scene_transform)?;
        let keyframe = &node.frames[first_keyframe(chunk.place, node.frames.iter())?];
        let transform = Transform::parse(keyframe).map_err(|cause| chunk.place.fault(cause))?;
        let role = Role::Transform { transform, child: node.child, layer: node.layer_id };
        self.add_node(chunk.place, node.header, role)
    }

    pub fn add_group(&mut self, chunk: Chunk) -> Result<(), Fault> {
        let node = decode(chunk, dot_vox::parse_scene_group)?;
        self.add_node(chunk.place, node.header, Role::Group { children: node.children })
    }

    pub fn add_shape(&mut self, chunk: Chunk) -> Result<(), Fault> {
        let node = decode(chunk, dot_vox::parse_scene_shape)?;
        let keyframes = node.models.iter().map(|model| &model.attributes);
        let grid = node.models[first_keyframe(chunk.place, keyframes)?].model_id as usize;
        self.add_node(chunk.place, node.header, Role::Shape { grid })
    }

    pub fn add_layer(&mut self, chunk: Chunk) -> Result<(), Fault> {
        let layer = decode(chunk, dot_vox::parse_layer)?;
        match self.layer_is_hidden.insert(layer.id, is_hidden(chunk.place, &layer.attributes)?) {
            Some(_) => Err(chunk.place.fault(format_args!("it is a second layer {}", layer.id))),
            None => Ok(()),
        }
    }

    fn add_node(&mut self, place: Place, header: NodeHeader, role: Role) -> Result<(), Fault> {
        let is_hidden = is_hidden(place, &header.attributes)?;
        match self.nodes.insert(header.id, Node { place, role, is_hidden }) {
            Some(_) => Err(place.fault(format_args!("it is a second node {}", header.id))),
            None => Ok(()),
        }
    }

    /// Whether a node is hidden, by itself or by its layer.
    pub fn hides(&self, node: &Node) -> Result<bool, Fault> {
        let layer = match node.role {
            // Some exporters name a layer, and write none.
            Role::Transform { layer, .. } if !self.layer_is_hidden.is_empty() => layer,
            _ => NO_LAYER,
        };
        match self.layer_is_hidden.get(&layer) {
            Some(&layer_is_hidden) => Ok(node.is_hidden || layer_is_hidden),
            None if layer == NO_LAYER => Ok(node.is_hidden),
            None => Err(node.place.fault(format_args!("its layer, {layer}, is not in the file"))),
        }
    }
}

/// Runs one of `dot_vox`'s parsers, which must account for the whole chunk.
fn decode<T>(chunk: Chunk, parser: fn(&[u8]) -> nom::IResult<&[u8], T>) -> Result<T, Fault> {
    let (length, limit) = (chunk.content.len(), limits::NODE_BYTES);
    if length > limit {
        let cause = format_args!("it has {length} bytes, and the limit is {limit}");
        return Err(chunk.place.fault(cause));
    }
    let cause = match parser(chunk.content) {
        Ok(([], decoded)) => return Ok(decoded),
        Ok((rest, _)) => &format!("its counts leave {} of its bytes unexplained", rest.len()),
        Err(nom::Err::Error(error)) if error.code == ErrorKind::MapRes => {
            "it holds a name or other text that is not UTF-8"
        }
        Err(_) => "its counts ask for more bytes than it has",
    };
    Err(chunk.place.fault(cause))
}

/// The index of the keyframe that an animation starts with. They may be stored in any order.
fn first_keyframe<'a>(
    place: Place,
    keyframes: impl Iterator<Item = &'a Dict>,
) -> Result<usize, Fault> {
    let time_of = |keyframe: &Dict| {
        let text = keyframe.get("_f").map_or("0", |text| text.trim());
        text.parse().map_err(|_| place.fault(format_args!("{} is no frame number", quote(text))))
    };
    let times: Vec<u32> = keyframes.map(time_of).collect::<Result<_, _>>()?;
    (0..times.len())
        .min_by_key(|&index| times[index])
        .ok_or_else(|| place.fault("it has no frames"))
}

fn is_hidden(place: Place, attributes: &Dict) -> Result<bool, Fault> {
    match attributes.get("_hidden").map(String::as_str) {
        None | Some("0") => Ok(false),
        Some("1") => Ok(true),
        Some(text) => Err(place.fault(format_args!("`_hidden` is {}, not 0 or 1", quote(text)))),
    }
}
