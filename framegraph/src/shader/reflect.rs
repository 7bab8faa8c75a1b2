//! What a shader's entry points bind, read and write.

use naga::valid::GlobalUse;
use naga::{
    AddressSpace, Expression, GlobalVariable, Handle, ImageClass, ImageDimension, ImageQuery,
    ScalarKind, ShaderStage, StorageAccess, TypeInner,
};

use super::Shader;
use crate::source::Diagnostic;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum GlobalKind {
    Uniform { bytes: u32 },
    Storage { min_bytes: u32, writable: bool },
    Texture { is_array: bool, class: TextureClass },
    Sampler { compares: bool },
    Unsupported,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum TextureClass {
    Sampled {
        scalar: ScalarKind,
        filtered: bool,
    },
    /// `is_read` if the shader takes depths from it other than through a comparison.
    Depth {
        is_read: bool,
    },
    Storage {
        format: naga::StorageFormat,
        access: StorageAccess,
    },
}

/// A resource variable that the chosen entry points use.
#[derive(Clone, Debug)]
pub(crate) struct Global {
    pub name: String,
    pub binding: u32,
    pub kind: GlobalKind,
    pub stages: wgpu::ShaderStages,
    pub reads: bool,
    pub writes: bool,
    /// Whether the shader asks for its size.
    pub measures: bool,
    /// Whether the shader may ask for the number of its layers.
    pub counts_layers: bool,
}

/// A field of the `params` uniform.
#[derive(Clone, Debug)]
pub(crate) struct ParamField {
    pub name: String,
    pub offset: u32,
    pub scalar: ScalarKind,
    pub components: usize,
}

impl Shader {
    /// The index of the entry point called `name`, or of the only one for `stage`.
    pub fn entry(&self, stage: ShaderStage, name: Option<&str>) -> Result<usize, Diagnostic> {
        let entries = self.module.entry_points.iter().enumerate();
        let candidates: Vec<_> = entries.filter(|(_, entry)| entry.stage == stage).collect();
        match (name, &candidates[..]) {
            (Some(name), _) => {
                let found = candidates.iter().find(|(_, entry)| entry.name == name);
                found.map(|(index, _)| *index).ok_or_else(|| {
                    Diagnostic::unknown(
                        "entry point",
                        name,
                        candidates.iter().map(|(_, e)| &e.name),
                    )
                })
            }
            (None, [(index, _)]) => Ok(*index),
            (None, _) => {
                let is_compute = stage == ShaderStage::Compute;
                let stage = format!("{stage:?}").to_lowercase();
                let field = if is_compute { "entry" } else { &stage };
                let count = candidates.len();
                Err(Diagnostic::new(format!("`{}` has {count} `@{stage}` entry points", self.path))
                    .help(format!("give it exactly one, or choose with `{field}: \"name\"`")))
            }
        }
    }

    pub fn globals(&self, entries: &[usize]) -> Vec<Global> {
        let describe = |(handle, variable): (Handle<GlobalVariable>, &GlobalVariable)| {
            let (mut usage, mut stages) = (GlobalUse::empty(), wgpu::ShaderStages::NONE);
            let mut samplers = Vec::new();
            for &entry in entries {
                let info = self.info.get_entry_point(entry);
                if !info[handle].is_empty() {
                    usage |= info[handle];
                    let pairs = info.sampling_set.iter().filter(|pair| pair.image == handle);
                    samplers.extend(pairs.map(|pair| pair.sampler));
                    stages |= match self.module.entry_points[entry].stage {
                        ShaderStage::Vertex => wgpu::ShaderStages::VERTEX,
                        ShaderStage::Fragment => wgpu::ShaderStages::FRAGMENT,
                        _ => wgpu::ShaderStages::COMPUTE,
                    };
                }
            }
            Some(Global {
                name: variable.name.clone().filter(|_| !usage.is_empty())?,
                binding: variable.binding?.binding,
                kind: self.kind_of(handle, &samplers),
                stages,
                reads: usage.intersects(GlobalUse::READ | GlobalUse::ATOMIC),
                measures: usage.contains(GlobalUse::QUERY),
                counts_layers: usage.contains(GlobalUse::QUERY) && self.counts_layers(handle),
                writes: usage.intersects(GlobalUse::WRITE | GlobalUse::ATOMIC),
            })
        };
        self.module.global_variables.iter().filter_map(describe).collect()
    }

    /// `samplers` are those that the variable is sampled with.
    fn kind_of(
        &self,
        handle: Handle<GlobalVariable>,
        samplers: &[Handle<GlobalVariable>],
    ) -> GlobalKind {
        let variable = &self.module.global_variables[handle];
        let inner = &self.module.types[variable.ty].inner;
        let bytes = || inner.size(self.module.to_ctx());
        match (variable.space, inner) {
            (AddressSpace::Uniform, _) => GlobalKind::Uniform { bytes: bytes() },
            (AddressSpace::Storage { access }, _) => GlobalKind::Storage {
                min_bytes: bytes(),
                writable: access.contains(StorageAccess::STORE),
            },
            (_, &TypeInner::Sampler { comparison }) => GlobalKind::Sampler { compares: comparison },
            (_, &TypeInner::Image { dim: ImageDimension::D2, arrayed, class }) => {
                let class = match class {
                    ImageClass::Sampled { kind, multi: false } => {
                        TextureClass::Sampled { scalar: kind, filtered: !samplers.is_empty() }
                    }
                    ImageClass::Depth { multi: false } => {
                        let plain = GlobalKind::Sampler { compares: false };
                        let is_sampled = samplers.iter().any(|&s| self.kind_of(s, &[]) == plain);
                        TextureClass::Depth { is_read: is_sampled || self.loads(handle) }
                    }
                    ImageClass::Storage { format, access } => {
                        TextureClass::Storage { format, access }
                    }
                    _ => return GlobalKind::Unsupported,
                };
                GlobalKind::Texture { is_array: arrayed, class }
            }
            _ => GlobalKind::Unsupported,
        }
    }

    fn loads(&self, texture: Handle<GlobalVariable>) -> bool {
        self.applies_to(texture, |expression| match *expression {
            Expression::ImageLoad { image, .. } => Some(image),
            _ => None,
        })
    }

    fn counts_layers(&self, texture: Handle<GlobalVariable>) -> bool {
        self.applies_to(texture, |expression| match *expression {
            Expression::ImageQuery { image, query: ImageQuery::NumLayers } => Some(image),
            _ => None,
        })
    }

    /// Whether some expression of the module has `texture`, or a parameter of its type, as `operand`.
    fn applies_to(
        &self,
        texture: Handle<GlobalVariable>,
        operand: fn(&Expression) -> Option<Handle<Expression>>,
    ) -> bool {
        let helpers = self.module.functions.iter().map(|(_, function)| function);
        let mut functions = helpers.chain(self.module.entry_points.iter().map(|e| &e.function));
        functions.any(|function| {
            let mut operands = function.expressions.iter().filter_map(|(_, e)| operand(e));
            operands.any(|operand| match function.expressions[operand] {
                Expression::GlobalVariable(variable) => variable == texture,
                Expression::FunctionArgument(index) => {
                    function.arguments[index as usize].ty
                        == self.module.global_variables[texture].ty
                }
                _ => false,
            })
        })
    }

    /// The scalar and vector fields of the global called `params`.
    pub fn param_fields(&self) -> Vec<ParamField> {
        let globals = self.module.global_variables.iter().map(|(_, global)| global);
        let params = globals.filter(|global| global.name.as_deref() == Some("params"));
        let members = params.flat_map(|global| match &self.module.types[global.ty].inner {
            TypeInner::Struct { members, .. } => &members[..],
            _ => &[],
        });
        let field = |member: &naga::StructMember| {
            let (size, scalar) = self.module.types[member.ty].inner.vector_size_and_scalar()?;
            Some(ParamField {
                name: member.name.clone()?,
                offset: member.offset,
                scalar: scalar.kind,
                components: size.map_or(1, |size| size as usize),
            })
        };
        members.filter_map(field).collect()
    }
}
