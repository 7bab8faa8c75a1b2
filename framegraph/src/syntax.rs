//! The graph format, exactly as it is written in RON.

use std::collections::BTreeMap;
use std::marker::PhantomData;

use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};

use crate::expr::Expr;
use crate::source::Fragment;

#[derive(Deserialize)]
#[serde(deny_unknown_fields, bound(deserialize = "'de: 'a"))]
pub(crate) struct Graph<'a> {
    #[serde(default)]
    pub parameters: Entries<Fragment<'a>>,
    #[serde(default)]
    pub sizes: Entries<Fragment<'a>>,
    #[serde(default)]
    pub resources: Entries<Fragment<'a>>,
    #[serde(default)]
    pub tick: Vec<Fragment<'a>>,
    #[serde(default)]
    pub frame: Vec<Fragment<'a>>,
    #[serde(default)]
    pub disable: Vec<String>,
    #[serde(default)]
    pub replace: Entries<Fragment<'a>>,
}

/// What an `Include` can name. Of a whole graph it takes the stage that it stands in.
#[derive(Deserialize)]
#[serde(bound(deserialize = "'de: 'a"))]
pub(crate) enum Included<'a> {
    Part(Part<'a>),
    Graph(Graph<'a>),
}

impl<'a> Included<'a> {
    pub fn into_parameters(self) -> Entries<Fragment<'a>> {
        match self {
            Self::Part(Part { parameters, .. }) | Self::Graph(Graph { parameters, .. }) => {
                parameters
            }
        }
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, bound(deserialize = "'de: 'a"))]
pub(crate) struct Part<'a> {
    #[serde(default)]
    pub parameters: Entries<Fragment<'a>>,
    #[serde(default)]
    pub sizes: Entries<Fragment<'a>>,
    #[serde(default)]
    pub resources: Entries<Fragment<'a>>,
    #[serde(default)]
    pub nodes: Vec<Fragment<'a>>,
}

/// A map that keeps its order and its duplicates, so that these can be reported.
pub(crate) struct Entries<T>(pub Vec<(String, T)>);

impl<T> Default for Entries<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Entries<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct InOrder<T>(PhantomData<T>);

        impl<'de, T: Deserialize<'de>> Visitor<'de> for InOrder<T> {
            type Value = Entries<T>;

            fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str("a map from names to values")
            }

            fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Entries<T>, A::Error> {
                std::iter::from_fn(|| map.next_entry().transpose())
                    .collect::<Result<_, _>>()
                    .map(Entries)
            }
        }

        deserializer.deserialize_map(InOrder(PhantomData))
    }
}

pub(crate) type Color = (f64, f64, f64, f64);

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) enum Resource {
    Texture {
        format: Format,
        size: Expr,
        #[serde(default)]
        lifetime: Lifetime,
        #[serde(default)]
        ping_pong: bool,
        #[serde(default)]
        fallback: Option<Color>,
    },
    Buffer {
        of: String,
        #[serde(default)]
        count: Option<Expr>,
        #[serde(default)]
        lifetime: Lifetime,
        #[serde(default)]
        ping_pong: bool,
    },
    Sampler {
        filter: Filter,
        #[serde(default)]
        wrap: Wrap,
    },
}

/// The texture formats that a graph can use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize, Serialize)]
#[non_exhaustive]
#[expect(missing_docs, reason = "named as in wgpu")]
pub enum Format {
    R8Unorm,
    Rgba8Unorm,
    Bgra8Unorm,
    Rgba16Float,
    R32Uint,
    R32Sint,
    R32Float,
    Rg32Uint,
    Rgba32Uint,
    Rgba32Float,
}

impl Format {
    /// The same format in wgpu.
    pub fn to_wgpu(self) -> wgpu::TextureFormat {
        match self {
            Self::R8Unorm => wgpu::TextureFormat::R8Unorm,
            Self::Rgba8Unorm => wgpu::TextureFormat::Rgba8Unorm,
            Self::Bgra8Unorm => wgpu::TextureFormat::Bgra8Unorm,
            Self::Rgba16Float => wgpu::TextureFormat::Rgba16Float,
            Self::R32Uint => wgpu::TextureFormat::R32Uint,
            Self::R32Sint => wgpu::TextureFormat::R32Sint,
            Self::R32Float => wgpu::TextureFormat::R32Float,
            Self::Rg32Uint => wgpu::TextureFormat::Rg32Uint,
            Self::Rgba32Uint => wgpu::TextureFormat::Rgba32Uint,
            Self::Rgba32Float => wgpu::TextureFormat::Rgba32Float,
        }
    }

    /// The size of one texel.
    pub fn texel_bytes(self) -> u32 {
        self.to_wgpu().block_copy_size(None).unwrap_or(0)
    }

    /// What every adapter can do with it.
    pub(crate) fn features(self) -> wgpu::TextureFormatFeatures {
        self.to_wgpu().guaranteed_format_features(wgpu::Features::empty())
    }

    pub(crate) fn scalar_kind(self) -> naga::ScalarKind {
        match self.to_wgpu().sample_type(None, None) {
            Some(wgpu::TextureSampleType::Uint) => naga::ScalarKind::Uint,
            Some(wgpu::TextureSampleType::Sint) => naga::ScalarKind::Sint,
            _ => naga::ScalarKind::Float,
        }
    }

    pub(crate) fn is_filterable(self) -> bool {
        self.features().flags.contains(wgpu::TextureFormatFeatureFlags::FILTERABLE)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
pub(crate) enum Lifetime {
    #[default]
    Transient,
    Persistent,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize)]
pub(crate) enum Filter {
    Nearest,
    Linear,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Deserialize)]
pub(crate) enum Wrap {
    #[default]
    Clamp,
    Repeat,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Deserialize)]
pub(crate) enum Blend {
    #[default]
    Replace,
    Alpha,
    Add,
}

/// How much work a compute or draw node does.
#[derive(Clone, Debug, Deserialize)]
pub(crate) enum Over {
    /// Invocations, or vertices.
    Size(Expr),
    /// Workgroups.
    Groups(Expr),
    /// The arguments at the start of a buffer.
    Indirect(String),
}

#[derive(Clone, Debug, Deserialize)]
#[serde(untagged, expecting = "a parameter is a number, or a list of numbers such as [1.0, 0.5]")]
pub(crate) enum Param {
    Scalar(f64),
    Vector(Vec<f64>),
}

/// The fields that every node has.
#[derive(Clone, Debug)]
pub(crate) struct Common {
    pub name: String,
    pub enabled: bool,
    pub repeat: u32,
    pub when: Option<String>,
    pub last: bool,
}

/// RON cannot flatten a struct into another, so each kind of node repeats the common fields.
macro_rules! node_kinds {
    ($($kind:ident { $($(#[$default:meta])? $field:ident: $type:ty),* $(,)? })*) => {
        $(
            #[derive(Clone, Debug, Deserialize)]
            #[serde(deny_unknown_fields)]
            pub(crate) struct $kind {
                name: String,
                enabled: Option<bool>,
                repeat: Option<u32>,
                when: Option<String>,
                last: Option<bool>,
                $($(#[$default])? pub $field: $type,)*
            }
        )*

        #[derive(Clone, Debug)]
        pub(crate) enum Kind {
            $($kind($kind),)*
        }

        /// One line of a stage.
        #[derive(Deserialize)]
        pub(crate) enum Entry<'a> {
            $($kind(Box<$kind>),)*
            Include(String, #[serde(borrow, default)] Entries<Fragment<'a>>),
            When(String, #[serde(borrow)] Vec<Fragment<'a>>),
        }

        impl Entry<'_> {
            pub fn into_node(self) -> Option<(Common, Kind)> {
                match self {
                    $(Self::$kind(node) => Some((
                        Common {
                            name: node.name.clone(),
                            enabled: node.enabled.unwrap_or(true),
                            repeat: node.repeat.unwrap_or(1),
                            when: node.when.clone(),
                            last: node.last.unwrap_or(false),
                        },
                        Kind::$kind(*node),
                    )),)*
                    Self::Include(..) | Self::When(..) => None,
                }
            }
        }
    };
}

node_kinds! {
    Compute {
        shader: String,
        entry: Option<String>,
        over: Over,
        #[serde(default)] initializes: Vec<String>,
        #[serde(default)] bind: BTreeMap<String, String>,
        #[serde(default)] params: BTreeMap<String, Param>,
        #[serde(default)] ranges: BTreeMap<String, (f64, f64)>,
    }
    Draw {
        shader: String,
        target: String,
        over: Option<Over>,
        clear: Option<Color>,
        #[serde(default)] blend: Blend,
        #[serde(default)] bind: BTreeMap<String, String>,
        #[serde(default)] params: BTreeMap<String, Param>,
        #[serde(default)] ranges: BTreeMap<String, (f64, f64)>,
    }
    Copy { from: String, to: String }
    Clear { target: String, value: Option<Color> }
    Upload { to: String, from: Option<String> }
    Readback { from: String, bytes: Option<Expr> }
    Host { target: String }
}
