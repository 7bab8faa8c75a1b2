//! What a buffer's bytes mean, by the types that shaders give it.

use std::cmp::Reverse;
use std::fmt;

use naga::{ArraySize, Handle, Module, ScalarKind, Type, TypeInner};
use serde::ser::{Serialize, Serializer};

use crate::interface::Interface;
use crate::plan::{Node, Plan, Shape};

/// A WGSL type, as it lies in a buffer.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Layout {
    /// `u32`.
    Uint,
    /// `i32`.
    Sint,
    /// `f32`.
    Float,
    /// An array, a vector, or the columns of a matrix.
    List {
        /// The type of each.
        item: Box<Layout>,
        /// How many there are.
        count: usize,
        /// The bytes from one to the next.
        stride: usize,
    },
    /// The name, byte offset and type of each field.
    Struct(Vec<(String, usize, Layout)>),
}

/// Bytes with their [`Layout`]. It prints much as WGSL writes it. It serializes with a struct as
/// a map, and with a float that is not finite as text.
#[derive(Clone, Copy, Debug)]
pub struct Value<'a> {
    layout: &'a Layout,
    bytes: &'a [u8],
}

impl Plan {
    /// A buffer as a list of its elements. Of the types that shaders and the graph give it, that
    /// with the most fields is taken.
    pub fn layout_of(&self, buffer: &str, interface: &Interface) -> Option<Layout> {
        let id = self.resource_named(buffer).ok()?;
        let Shape::Buffer { bytes } = self.resources[id].shape else { return None };
        let room = usize::try_from(bytes).ok()?;
        let nodes = self.nodes.iter().chain(self.culled.iter().map(|culled| &culled.node));
        let bound = nodes.filter_map(Node::program).flat_map(|program| {
            let module = &program.shader.module;
            let bindings = program.bindings.iter();
            let bindings = bindings.filter(|b| b.view.is_some_and(|view| view.resource == id));
            bindings.filter_map(move |binding| {
                let mut globals = module.global_variables.iter().map(|(_, global)| global);
                let number = Some(binding.layout.binding);
                let global = globals.find(|global| global.binding.map(|b| b.binding) == number)?;
                Some(elements(module, global.ty, room))
            })
        });
        let declared = self.resources[id].element.as_ref().and_then(|element| {
            // A struct may be made of another module's, and two modules may define one name.
            let sources = interface.modules.values().map(|module| module.source.as_str());
            let all = sources.clone().collect::<String>();
            sources.chain(["", &all]).find_map(|source| {
                let module =
                    naga::front::wgsl::parse_str(&format!("{source}var<private> it: {element};"))
                        .ok()?;
                let (_, global) = module.global_variables.iter().next()?;
                Some(elements(&module, global.ty, room))
            })
        });
        bound.chain(declared).min_by_key(|layout| Reverse(layout.fields()))
    }
}

/// All of a buffer of `room` bytes, whatever share of it the type `ty` covers.
fn elements(module: &Module, ty: Handle<Type>, room: usize) -> Layout {
    let (item, stride) = match module.types[ty].inner {
        TypeInner::Array { base, stride, .. } => (base, stride as usize),
        ref inner if inner.is_dynamically_sized(&module.types) => (ty, room),
        ref inner => (ty, inner.size(module.to_ctx()) as usize),
    };
    Layout::list(Layout::of(module, item, stride), (room / stride).max(1), stride)
}

impl Layout {
    /// An array of no fixed length fills what remains of `room`.
    fn of(module: &Module, ty: Handle<Type>, room: usize) -> Self {
        let scalar = |kind| match kind {
            ScalarKind::Sint => Self::Sint,
            ScalarKind::Float => Self::Float,
            _ => Self::Uint,
        };
        match module.types[ty].inner {
            TypeInner::Scalar(of) | TypeInner::Atomic(of) => scalar(of.kind),
            TypeInner::Vector { size, scalar: of } => Self::list(scalar(of.kind), size as usize, 4),
            TypeInner::Matrix { columns, rows, .. } => {
                let column = Self::list(Self::Float, rows as usize, 4);
                Self::list(column, columns as usize, 4 * (rows as usize).next_power_of_two())
            }
            TypeInner::Array { base, size, stride } => {
                let stride = stride as usize;
                let count = match size {
                    ArraySize::Constant(count) => count.get() as usize,
                    _ => room / stride,
                };
                Self::list(Self::of(module, base, stride), count, stride)
            }
            TypeInner::Struct { ref members, .. } => {
                let field = |member: &naga::StructMember| {
                    let (name, offset) = (member.name.clone(), member.offset as usize);
                    let layout = Self::of(module, member.ty, room.saturating_sub(offset));
                    (name.unwrap_or_default(), offset, layout)
                };
                Self::Struct(members.iter().map(field).collect())
            }
            _ => Self::Uint,
        }
    }

    fn list(item: Self, count: usize, stride: usize) -> Self {
        Self::List { item: Box::new(item), count, stride }
    }

    fn fields(&self) -> usize {
        match self {
            Self::List { item, .. } => item.fields(),
            Self::Struct(fields) => fields.iter().map(|(_, _, layout)| 1 + layout.fields()).sum(),
            _ => 0,
        }
    }

    /// The value that starts `offset` bytes into `bytes`. What lies past their end reads as zero.
    pub fn read<'a>(&'a self, bytes: &'a [u8], offset: usize) -> Value<'a> {
        Value { layout: self, bytes: bytes.get(offset..).unwrap_or_default() }
    }
}

impl<'a> Value<'a> {
    fn word(self) -> u32 {
        self.bytes.first_chunk().copied().map_or(0, u32::from_le_bytes)
    }

    /// A list's items, or a struct's fields with their names.
    fn members(self) -> Box<dyn Iterator<Item = (&'a str, Value<'a>)> + 'a> {
        match self.layout {
            Layout::List { item, count, stride } => {
                Box::new((0..*count).map(move |index| ("", item.read(self.bytes, index * stride))))
            }
            Layout::Struct(fields) => Box::new(fields.iter().map(move |(name, offset, layout)| {
                (name.as_str(), layout.read(self.bytes, *offset))
            })),
            _ => Box::new(std::iter::empty()),
        }
    }
}

impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.layout {
            Layout::Uint => write!(f, "{}", self.word()),
            Layout::Sint => write!(f, "{}", self.word().cast_signed()),
            Layout::Float => write!(f, "{:?}", f32::from_bits(self.word())),
            Layout::List { .. } | Layout::Struct(_) => {
                f.write_str("(")?;
                for (index, (name, value)) in self.members().enumerate() {
                    let comma = if index > 0 { ", " } else { "" };
                    write!(f, "{comma}{name}{}{value}", if name.is_empty() { "" } else { ": " })?;
                }
                f.write_str(")")
            }
        }
    }
}

impl Serialize for Value<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let float = f32::from_bits(self.word());
        match self.layout {
            Layout::Uint => serializer.serialize_u32(self.word()),
            Layout::Sint => serializer.serialize_i32(self.word().cast_signed()),
            Layout::Float if float.is_finite() => serializer.serialize_f32(float),
            Layout::Float => serializer.collect_str(&float),
            Layout::List { .. } => serializer.collect_seq(self.members().map(|(_, item)| item)),
            Layout::Struct(_) => serializer.collect_map(self.members()),
        }
    }
}
