//! The kinds of block, from `world/data/voxels/blocks/`.

use serde::Deserialize;
use tilewood_framegraph::{
    Assets, Data, Diagnostic, Diagnostics, Format, Fragment, Inputs, Interface, SourceFile, handles,
};

use super::paint::{self, MAX_PAINTS, Paint};
use crate::content::color::Rgb;
use crate::content::named_parts;
use crate::content::names::Names;
use crate::save::Metadata;

const FOLDER: &str = "world/data/voxels/blocks";
const MAX_LIGHT: u8 = 15;

/// A kind of block, as one world numbers it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BlockId(pub u16);

impl BlockId {
    /// Air has this number in every world.
    pub const AIR: Self = Self(0);
    /// The first 256 ids have names. The rest are plain colours, which imported models bring.
    pub(super) const LIMIT: u16 = 4096;
}

/// How a block is drawn. A cube's face shows unless the block before it is solid, or of its own kind.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[non_exhaustive]
pub enum Look {
    /// A cube that hides what is behind it, and stops light.
    #[default]
    Solid,
    /// A cube with holes, which sways.
    Leaves,
    /// A cube that can be seen through.
    Clear,
    /// A cube that ripples and mirrors the sky, and tints the view from within.
    Liquid,
    /// A cube whose sides are set in, as a cactus's are.
    Post,
    /// Two cut-outs that make an X.
    Cross,
    /// Four cut-outs that make a #.
    Hash,
    /// Not at all.
    Invisible,
}

/// What a block does when nothing holds it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
pub(super) enum Motion {
    #[default]
    Stays,
    Falls,
    Flows,
}

/// One kind of block.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Block {
    name: String,
    #[serde(default)]
    look: Look,
    #[serde(default)]
    motion: Motion,
    paint: Option<Paint>,
    top: Option<Paint>,
    bottom: Option<Paint>,
    dims: Option<u8>,
    #[serde(default)]
    glow: (u8, u8, u8),
    /// Of a plain block, which has no paint.
    #[serde(skip)]
    color: Option<Rgb>,
}

handles! {
    const HANDLES;
    const TRAITS: Data<[u32; 2]> =
        Data::new("block_traits").texels(Format::Rg32Uint, [BlockId::LIMIT as u32, 1]);
}

/// What stands in for a block that the world has, and no file defines.
static UNDEFINED: Block = Block {
    name: String::new(),
    look: Look::Solid,
    motion: Motion::Stays,
    paint: None,
    top: None,
    bottom: None,
    dims: None,
    glow: (0, 0, 0),
    color: None,
};

impl Block {
    /// How it is drawn.
    pub fn look(&self) -> Look {
        self.look
    }

    pub(super) fn motion(&self) -> Motion {
        self.motion
    }

    /// Whether a player stands on it.
    pub fn stops_bodies(&self) -> bool {
        matches!(self.look, Look::Solid | Look::Leaves | Look::Clear | Look::Post)
    }

    /// Whether a player swims in it.
    pub fn is_liquid(&self) -> bool {
        self.look == Look::Liquid
    }

    /// The main colours of its side and its top, and the second one of its side.
    pub fn colors(&self) -> [Rgb; 3] {
        let [[side, accent], [top, _], _] = self.paints().map(Paint::colors);
        self.color.map_or([side, top, accent], |color| [color; 3])
    }

    /// The levels that light loses in it, beyond the one that each step costs.
    pub fn dims(&self) -> u8 {
        self.dims.unwrap_or(if self.look == Look::Solid { MAX_LIGHT } else { 0 })
    }

    /// The red, green and blue light that it gives.
    pub fn glow(&self) -> [u8; 3] {
        self.glow.into()
    }

    /// The field that is wrong, and why.
    fn mistake(&self) -> Option<(&'static str, &'static str)> {
        let (is_solid, is_unseen) = (self.look == Look::Solid, self.look == Look::Invisible);
        let checks = [
            (self.name.trim().is_empty(), "name", "a block needs a name"),
            (
                is_solid && self.dims.is_some(),
                "dims",
                "a solid block stops all light; give it another `look`",
            ),
            (!is_solid && self.dims() >= MAX_LIGHT, "dims", "`dims` is from 0 to 14"),
            (
                self.name.starts_with('#'),
                "name",
                "names that begin with `#` are those of plain colours",
            ),
            (self.glow().iter().any(|&level| level > MAX_LIGHT), "glow", "a glow is from 0 to 15"),
            (self.paint.is_none() && !is_unseen, "name", "a block that shows needs a `paint`"),
            (self.name == "air" && !is_unseen, "name", "`air` must have `look: Invisible`"),
            (self.name == "air" && self.motion != Motion::Stays, "motion", "`air` has no `motion`"),
        ];
        checks.into_iter().find(|check| check.0).map(|(_, field, cause)| (field, cause))
    }

    /// As `shaders/voxels/traits.wgsl` reads it.
    fn traits(&self, paints: &[Paint]) -> [u32; 2] {
        let [red, green, blue] = self.glow().map(u32::from);
        let light = red | green << 4 | blue << 8 | u32::from(self.dims()) << 12;
        let layer = |paint| paints.iter().position(|&known| known == paint).unwrap_or(0) as u8;
        let [side, top, bottom] = self.paints().map(layer);
        [
            light | (self.look as u32) << 16 | (self.motion as u32) << 20,
            self.color.map_or(u32::from_le_bytes([side, top, bottom, 0]), paint::packed),
        ]
    }

    /// Of its sides, its top and its bottom.
    fn paints(&self) -> [Paint; 3] {
        let side = self.paint.unwrap_or(Paint::MISSING);
        let top = self.top.unwrap_or(side);
        [side, top, self.bottom.unwrap_or(top)]
    }

    fn plain(color: Rgb) -> Self {
        let Rgb([red, green, blue]) = color;
        Self {
            name: format!("#{red:02x}{green:02x}{blue:02x}"),
            color: Some(color),
            ..UNDEFINED.clone()
        }
    }
}

/// Every kind of block, numbered for one world.
#[derive(Debug)]
pub struct Blocks {
    names: Names,
    /// By id: the named ones, and then the plain ones.
    kinds: Vec<Option<Block>>,
    /// By layer.
    paints: Vec<Paint>,
}

impl Blocks {
    /// Reads the blocks. Those that the world knows keep their ids.
    pub fn load(assets: &Assets, world: &Metadata) -> Result<Self, Diagnostics> {
        let mut names = world.materials.clone();
        if u16::from(names.enrol("air")?) != BlockId::AIR.0 {
            return Err(Diagnostic::new("the world's first block is not `air`").into());
        }
        let mut kinds = vec![None; Names::LIMIT];
        kinds.extend(world.colors.iter().map(|&color| Some(Block::plain(Rgb(color)))));
        kinds.truncate(BlockId::LIMIT.into());
        let mut blocks = Self { names, kinds, paints: vec![Paint::MISSING] };
        let mut errors = Diagnostics::default();
        for path in assets.list(FOLDER, "ron") {
            let Some(file) = errors.keep(assets.read(&path)) else { continue };
            let fragments: Vec<Fragment<'_>> = errors.keep(file.parse()).unwrap_or_default();
            for (fragment, block) in named_parts(&file, "block", &fragments, &mut errors) {
                errors.keep(blocks.define(block, &file, fragment));
            }
        }
        if errors.is_empty() && blocks.kinds[0].is_none() {
            errors.push(Diagnostic::new(format!("no file in `{FOLDER}` defines `air`")));
        }
        errors.or(blocks)
    }

    fn define(
        &mut self,
        block: Block,
        file: &SourceFile,
        fragment: Fragment<'_>,
    ) -> Result<(), Diagnostic> {
        let subject = format!("block `{}`", block.name);
        let blame = |error: Diagnostic, field| {
            error.within(&subject).at(&file.locate_word(fragment, field))
        };
        if let Some((field, cause)) = block.mistake() {
            return Err(blame(Diagnostic::new(cause), field));
        }
        for paint in block.paints() {
            if !self.paints.contains(&paint) {
                self.paints.push(paint);
            }
        }
        if self.paints.len() > MAX_PAINTS {
            self.paints.truncate(MAX_PAINTS);
            let error = format!("it passes the limit of {} different paints", MAX_PAINTS - 1);
            return Err(blame(Diagnostic::new(error), "paint"));
        }
        let id = self.names.enrol(&block.name).map_err(|error| blame(error, "name"))?;
        match self.kinds[usize::from(id)].replace(block) {
            Some(_) => Err(blame(Diagnostic::new("it is defined twice"), "name")),
            None => Ok(()),
        }
    }

    /// The id of the block called `name`.
    pub fn id(&self, name: &str) -> Result<BlockId, Diagnostic> {
        let known = self.names.iter().filter(|name| !name.is_empty());
        let id = self.names.id(name).map(|id| BlockId(id.into())).or_else(|| self.find(name));
        id.ok_or_else(|| Diagnostic::unknown("block", name, known))
    }

    /// The block that has this [`name`](Self::name), which may be a plain one.
    pub fn find(&self, name: &str) -> Option<BlockId> {
        let is_it = |kind: &Option<Block>| kind.as_ref().is_some_and(|block| block.name == name);
        self.kinds.iter().position(is_it).map(|id| BlockId(id as u16))
    }

    /// A block's definition. One that has none is solid and magenta.
    pub fn get(&self, id: BlockId) -> &Block {
        self.kinds.get(usize::from(id.0)).and_then(Option::as_ref).unwrap_or(&UNDEFINED)
    }

    /// A block's name. That of a plain one is its colour, as `#rrggbb`.
    pub fn name(&self, id: BlockId) -> &str {
        u8::try_from(id.0).map_or_else(|_| self.get(id).name.as_str(), |id| self.names.name(id))
    }

    /// The blocks that files define, by id.
    pub fn iter(&self) -> impl Iterator<Item = (BlockId, &str)> {
        let named = (0..).zip(&self.kinds[..Names::LIMIT]);
        named.filter_map(|(id, kind)| Some((BlockId(id), kind.as_ref()?.name.as_str())))
    }

    /// The colours of the plain blocks, by id.
    pub(super) fn colors(&self) -> impl Iterator<Item = [u8; 3]> {
        self.kinds.iter().flatten().filter_map(|block| Some(block.color?.0))
    }

    /// The plain blocks of these colours. It adds all that are new, or none.
    pub(super) fn enrol_colors(&mut self, colors: &[Rgb]) -> Result<Vec<BlockId>, Diagnostic> {
        let before = self.kinds.len();
        let mut enrol = |&color: &Rgb| {
            let is_it =
                |kind: &Option<Block>| kind.as_ref().is_some_and(|it| it.color == Some(color));
            self.kinds.iter().position(is_it).unwrap_or_else(|| {
                self.kinds.push(Some(Block::plain(color)));
                self.kinds.len() - 1
            })
        };
        let ids = colors.iter().map(|color| BlockId(enrol(color) as u16)).collect();
        if self.kinds.len() > BlockId::LIMIT.into() {
            self.kinds.truncate(before);
            let most = usize::from(BlockId::LIMIT) - Names::LIMIT;
            return Err(Diagnostic::new(format!(
                "its colours pass the limit of {most} in one world"
            )));
        }
        Ok(ids)
    }

    /// The table of ids, for the world to keep.
    pub fn names(&self) -> &Names {
        &self.names
    }

    /// The names that the world has, and no file defines.
    pub fn missing(&self) -> impl Iterator<Item = &str> {
        let named = self.names.iter().zip(&self.kinds);
        named.filter(|(name, kind)| kind.is_none() && !name.is_empty()).map(|(name, _)| name)
    }

    pub(super) fn declare(interface: &mut Interface) {
        use Look::*;
        Paint::declare(interface);
        let module = interface.declare(HANDLES).module("voxels");
        module.integer("MAX_BLOCKS", BlockId::LIMIT.into());
        for look in [Solid, Leaves, Clear, Liquid, Post, Cross, Hash, Invisible] {
            module.integer(&format!("LOOK_{look:?}").to_uppercase(), look as u32);
        }
        module.integer("FALLS", Motion::Falls as u32).integer("FLOWS", Motion::Flows as u32);
    }

    pub(super) fn upload(&self, inputs: &mut Inputs) {
        let traits = (0..BlockId::LIMIT).map(|id| self.get(BlockId(id)).traits(&self.paints));
        TRAITS.set(inputs, &traits.collect::<Vec<_>>());
        Paint::upload(&self.paints, inputs);
    }
}
