//! The graph format, exactly as it is written in RON.

mod draw;
mod format;
mod node;
mod resource;

use std::marker::PhantomData;

use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer};

pub(crate) use self::draw::*;
pub use self::format::Format;
pub(crate) use self::node::*;
pub(crate) use self::resource::*;
use crate::source::Fragment;

#[derive(Deserialize)]
#[serde(deny_unknown_fields, bound(deserialize = "'de: 'a"))]
pub(crate) struct Graph<'a> {
    #[serde(default)]
    pub mode: Option<Fragment<'a>>,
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
