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

/// A temperature in degrees Celsius that a tile can have.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(try_from = "f32")]
pub struct Celsius(pub(crate) f32);

impl Celsius {
    pub(crate) const COLDEST: f32 = -273.0;
    pub(crate) const HOTTEST: f32 = 3000.0;
}

impl TryFrom<f32> for Celsius {
    type Error = String;

    fn try_from(degrees: f32) -> Result<Self, String> {
        let (coldest, hottest) = (Self::COLDEST, Self::HOTTEST);
        (coldest..=hottest)
            .contains(&degrees)
            .then_some(Self(degrees))
            .ok_or(format!("a temperature of {degrees} is outside {coldest} to {hottest} °C"))
    }
}

/// What a material becomes past a temperature.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Transition {
    pub into: String,
    pub at: Celsius,
    /// The heat that the change takes or gives, in degrees of a tile of water.
    #[serde(default)]
    pub latent: f32,
}

/// A solid's part in a circuit. Each kind carries current.
#[derive(Clone, Debug, PartialEq, Deserialize)]
pub(crate) enum Electric {
    Conductor,
    Source,
    /// A source while it touches a block of this tag or motion.
    Sensor(String),
    /// A conductor that lifts liquid while it has current.
    Pump,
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

impl Motion {
    /// The motion that stands where rules take a tag.
    pub(super) fn named(name: &str) -> Option<Self> {
        match name {
            "solid" => Some(Self::Solid),
            "powder" => Some(Self::Powder),
            "liquid" => Some(Self::Liquid),
            "gas" => Some(Self::Gas),
            _ => None,
        }
    }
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
    pub(crate) snaps_as: Option<String>,
    pub(crate) blights: Option<String>,
    pub(crate) wilts: Option<String>,
    pub(crate) revives: Option<String>,
    pub(crate) packs: Option<String>,
    #[serde(default)]
    pub(crate) soil: bool,
    #[serde(default)]
    pub(crate) soaks: bool,
    #[serde(default)]
    pub(crate) clings: bool,
    #[serde(default)]
    pub(crate) loose: bool,
    #[serde(default)]
    pub(crate) hidden: bool,
    pub(crate) temperature: Option<Celsius>,
    pub(crate) steady: Option<bool>,
    pub(crate) capacity: Option<f32>,
    pub(crate) conductivity: Option<Share>,
    pub(crate) heated: Option<Transition>,
    pub(crate) cooled: Option<Transition>,
    pub(crate) ignites: Option<Celsius>,
    #[serde(default)]
    pub(crate) bursts: bool,
    pub(crate) rubble: Option<String>,
    pub(crate) electric: Option<Electric>,
    pub(crate) powered: Option<String>,
    pub(crate) unpowered: Option<String>,
    pub(crate) toggles: Option<String>,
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
    /// Whether it only stands in for heat, in a graph that has none.
    #[serde(default)]
    pub without_heat: bool,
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
