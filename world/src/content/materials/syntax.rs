//! The material files, exactly as they are written in RON.

use serde::Deserialize;
use tilewood_framegraph::Fragment;

use crate::content::color::Rgb;

#[derive(Deserialize)]
#[serde(rename = "Materials", deny_unknown_fields, bound(deserialize = "'de: 'a"))]
pub(super) struct File<'a> {
    #[serde(default)]
    pub materials: Vec<Fragment<'a>>,
    #[serde(default)]
    pub reactions: Vec<Fragment<'a>>,
    #[serde(default)]
    pub changes: Vec<Fragment<'a>>,
}

/// A number from 0 to 1.
#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(try_from = "f32")]
pub(crate) struct Share(pub f32);

impl TryFrom<f32> for Share {
    type Error = String;

    fn try_from(value: f32) -> Result<Self, String> {
        (0.0..=1.0)
            .contains(&value)
            .then_some(Self(value))
            .ok_or(format!("{value} is outside 0.0 to 1.0"))
    }
}

/// How a material moves by itself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[non_exhaustive]
pub enum Motion {
    /// It stays.
    #[default]
    Solid,
    /// It falls and heaps up.
    Powder,
    /// It falls and levels out.
    Liquid,
    /// It rises and spreads.
    Gas,
}

/// One kind of block and wall.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Material {
    pub(crate) name: String,
    #[serde(default)]
    pub(crate) about: String,
    pub(crate) colors: Vec<Rgb>,
    #[serde(default)]
    pub(crate) edge: Vec<Rgb>,
    pub(crate) opacity: Option<Share>,
    pub(crate) absorbs: Option<(Share, Share, Share)>,
    pub(crate) glow: Option<(Rgb, f32)>,
    #[serde(default)]
    pub(crate) flicker: Share,
    #[serde(default)]
    pub(crate) tags: Vec<String>,
    #[serde(default)]
    pub(crate) motion: Motion,
    pub(crate) density: Option<f32>,
    pub(crate) fall: Option<Share>,
    pub(crate) fluidity: Option<Share>,
    #[serde(default)]
    pub(crate) splash: Share,
    #[serde(default)]
    pub(crate) momentum: Share,
    #[serde(default)]
    pub(crate) drift: Share,
    #[serde(default)]
    pub(crate) grip: Share,
    #[serde(default)]
    pub(crate) blast: u8,
    pub(crate) burns: Option<Conversion>,
    pub(crate) decays: Option<Conversion>,
    pub(crate) emits: Option<Conversion>,
    pub(crate) falls_as: Option<Conversion>,
    pub(crate) blights: Option<String>,
    pub(crate) packs: Option<String>,
    #[serde(default)]
    pub(crate) hidden: bool,
}

/// A material, and the chance of it at each try.
#[derive(Clone, Debug, Deserialize)]
pub(crate) struct Conversion(pub String, pub Share);

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Reaction {
    /// Each a material, or `tag:NAME`.
    pub between: (String, String),
    /// Each a material, or `same`.
    pub into: (String, String),
    pub chance: Share,
    /// Whether walls take part too.
    #[serde(default)]
    pub walls: bool,
    /// A tag that spares the second material.
    pub unless: Option<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Change {
    pub from: String,
    pub into: Option<String>,
    pub drops: Option<String>,
    pub chance: Option<Share>,
    #[serde(default)]
    pub needs: Vec<String>,
    #[serde(default)]
    pub forbids: Vec<String>,
    #[serde(default)]
    pub edge_only: bool,
    #[serde(default)]
    pub across_layers: bool,
    #[serde(default)]
    pub layer: Layer,
}

#[derive(Clone, Copy, Default, PartialEq, Deserialize)]
pub(super) enum Layer {
    #[default]
    Both,
    Block,
    Wall,
}
