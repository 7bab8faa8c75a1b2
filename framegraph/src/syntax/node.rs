//! The kinds of node, and their fields.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::{Blend, Color, Depth, Entries, Face, Target, Topology};
use crate::expr::Expr;
use crate::source::Fragment;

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

/// How a texel of a mipmap follows from those that it covers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Deserialize)]
pub(crate) enum Reduce {
    #[default]
    Mean,
    Min,
    Max,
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
            $($kind(Box<$kind>),)*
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
                        Kind::$kind(node),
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
        vertex: Option<String>,
        fragment: Option<String>,
        target: Option<String>,
        clear: Option<Color>,
        #[serde(default)] blend: Blend,
        resolve: Option<String>,
        #[serde(default)] targets: Vec<Target>,
        depth: Option<Depth>,
        over: Option<Over>,
        first: Option<Expr>,
        instances: Option<Expr>,
        draws: Option<Expr>,
        indices: Option<String>,
        #[serde(default)] topology: Topology,
        cull: Option<Face>,
        #[serde(default)] alpha_to_coverage: bool,
        #[serde(default)] bind: BTreeMap<String, String>,
        #[serde(default)] params: BTreeMap<String, Param>,
        #[serde(default)] ranges: BTreeMap<String, (f64, f64)>,
    }
    Copy { from: String, to: String }
    Clear { target: String, value: Option<Color>, depth: Option<f64> }
    Mipmaps { target: String, #[serde(default)] reduce: Reduce }
    Upload { to: String, from: Option<String> }
    Readback { from: String, bytes: Option<Expr> }
    Host { target: String }
}

impl Kind {
    pub fn params(&self) -> Option<&BTreeMap<String, Param>> {
        match self {
            Self::Compute(node) => Some(&node.params),
            Self::Draw(node) => Some(&node.params),
            _ => None,
        }
    }
}

impl Param {
    pub fn components(&self) -> &[f64] {
        match self {
            Self::Scalar(value) => std::slice::from_ref(value),
            Self::Vector(values) => values,
        }
    }
}
