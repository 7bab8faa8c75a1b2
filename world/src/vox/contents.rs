//! What a file stores: its models, its palette and its scene graph.

use super::chunks::{self, Chunk};
use super::error::Fault;
use super::grid::Grid;
use super::nodes::Graph;
use crate::Rgb;

pub struct Contents {
    /// At least one.
    pub grids: Vec<Grid>,
    /// A file calls slot 0 colour 1. `dot_vox` has already taken that 1 from each voxel.
    pub palette: [Rgb; 256],
    pub graph: Graph,
}

impl Contents {
    pub fn parse(file: &[u8]) -> Result<Self, Fault> {
        let (mut grids, mut graph) = (Vec::new(), Graph::default());
        let (mut palette, mut promised_grids) = (None, None);
        let mut chunks = chunks::split(file)?.into_iter();
        while let Some(chunk) = chunks.next() {
            let place = chunk.place;
            match &place.id {
                b"PACK" => promised_grids = Some((place, chunk.numbers::<1>()?[0])),
                b"SIZE" => {
                    let voxels = chunks.next().filter(|next| &next.place.id == b"XYZI");
                    let voxels = voxels.ok_or_else(|| place.fault("no `XYZI` follows it"))?;
                    grids.push(Grid::decode(chunk, voxels)?);
                }
                b"XYZI" => return Err(place.fault("no `SIZE` comes before it")),
                b"RGBA" if palette.is_some() => return Err(place.fault("it is a second palette")),
                b"RGBA" => palette = Some(decode_palette(chunk)?),
                b"nTRN" => graph.add_transform(chunk)?,
                b"nGRP" => graph.add_group(chunk)?,
                b"nSHP" => graph.add_shape(chunk)?,
                b"LAYR" => graph.add_layer(chunk)?,
                // Materials, cameras and the like. `IMAP` only orders the editor's swatches.
                _ => {}
            }
            chunk.expect_no_children()?;
        }

        let stored = grids.len();
        if let Some((place, promised)) = promised_grids
            && promised as usize != stored
        {
            let cause = format_args!("it counts {promised} models, but the file has {stored}");
            return Err(place.fault(cause));
        }
        if grids.is_empty() {
            return Err(Fault::new("it holds no models"));
        }
        Ok(Self { grids, palette: palette.unwrap_or_else(default_palette), graph })
    }
}

fn decode_palette(chunk: Chunk) -> Result<[Rgb; 256], Fault> {
    Ok(chunk.numbers()?.map(u32::to_le_bytes).map(|[rgb @ .., _alpha]| Rgb(rgb)))
}

fn default_palette() -> [Rgb; 256] {
    std::array::from_fn(|slot| {
        let color = dot_vox::DEFAULT_PALETTE[slot];
        Rgb([color.r, color.g, color.b])
    })
}
