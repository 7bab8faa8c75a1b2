//! Writing `.vox` files, right or wrong.

pub type Bytes = Vec<u8>;
pub type Attributes<'a> = &'a [(&'a str, &'a str)];

pub const NO_LAYER: u32 = u32::MAX;
pub const HIDDEN: Attributes = &[("_hidden", "1")];

pub fn numbers(numbers: &[u32]) -> Bytes {
    numbers.iter().flat_map(|number| number.to_le_bytes()).collect()
}

fn dictionary(attributes: Attributes) -> Bytes {
    let text = |text: &str| [numbers(&[text.len() as u32]), text.into()].concat();
    let entries = attributes.iter().flat_map(|(key, value)| [text(key), text(value)].concat());
    numbers(&[attributes.len() as u32]).into_iter().chain(entries).collect()
}

pub fn parent(id: &str, content: &[u8], children: &[u8]) -> Bytes {
    let lengths = numbers(&[content.len() as u32, children.len() as u32]);
    [id.as_bytes(), &lengths, content, children].concat()
}

pub fn chunk(id: &str, parts: &[Bytes]) -> Bytes {
    parent(id, &parts.concat(), &[])
}

pub fn file(chunks: &[Bytes]) -> Bytes {
    [b"VOX ".into(), numbers(&[150]), parent("MAIN", &[], &chunks.concat())].concat()
}

/// Each voxel is x, y, z and a colour from 1.
pub fn model(size: [u32; 3], voxels: &[[u8; 4]]) -> Bytes {
    let count = numbers(&[voxels.len() as u32]);
    [chunk("SIZE", &[numbers(&size)]), chunk("XYZI", &[count, voxels.concat()])].concat()
}

/// A model of one voxel.
pub fn dot(color: u8) -> Bytes {
    model([1; 3], &[[0, 0, 0, color]])
}

/// Colour n is `[n, 255 - n, 7]`.
pub fn palette() -> Bytes {
    chunk("RGBA", &[(1..=255).chain([0]).flat_map(|n| [n, 255 - n, 7, 255]).collect()])
}

pub fn animated(id: u32, own: Attributes, child: u32, layer: u32, frames: &[Attributes]) -> Bytes {
    let links = numbers(&[child, u32::MAX, layer, frames.len() as u32]);
    let frames = frames.iter().flat_map(|frame| dictionary(frame)).collect();
    chunk("nTRN", &[numbers(&[id]), dictionary(own), links, frames])
}

pub fn transform(id: u32, child: u32, frame: Attributes) -> Bytes {
    animated(id, &[], child, NO_LAYER, &[frame])
}

pub fn group(id: u32, children: &[u32]) -> Bytes {
    chunk("nGRP", &[numbers(&[id, 0, children.len() as u32]), numbers(children)])
}

pub fn animated_shape(id: u32, models: &[(u32, Attributes)]) -> Bytes {
    let head = numbers(&[id, 0, models.len() as u32]);
    let models = models.iter().flat_map(|&(model, frame)| [numbers(&[model]), dictionary(frame)]);
    chunk("nSHP", &[head, models.flatten().collect()])
}

pub fn shape(id: u32, model: u32) -> Bytes {
    animated_shape(id, &[(model, &[])])
}

pub fn layer(id: u32, attributes: Attributes) -> Bytes {
    chunk("LAYR", &[numbers(&[id]), dictionary(attributes), numbers(&[u32::MAX])])
}
