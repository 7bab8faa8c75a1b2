//! What a shader's entry points bind, read and write.

use naga::valid::GlobalUse;
use naga::{
    AddressSpace, ImageClass, ImageDimension, ScalarKind, ShaderStage, StorageAccess, TypeInner,
};

use super::Shader;
use crate::source::Diagnostic;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum GlobalKind {
    Uniform { bytes: u32 },
    Storage { min_bytes: u32, writable: bool },
    Texture { scalar: ScalarKind, filtered: bool },
    StorageTexture { format: naga::StorageFormat, access: StorageAccess },
    Sampler,
    Unsupported,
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
                let stage = format!("{stage:?}").to_lowercase();
                let count = candidates.len();
                Err(Diagnostic::new(format!("`{}` has {count} `@{stage}` entry points", self.path))
                    .help("give it exactly one; a compute node can also choose with `entry: \"name\"`"))
            }
        }
    }

    pub fn globals(&self, entries: &[usize]) -> Vec<Global> {
        let describe =
            |(handle, variable): (naga::Handle<naga::GlobalVariable>, &naga::GlobalVariable)| {
                let (mut usage, mut stages) = (GlobalUse::empty(), wgpu::ShaderStages::NONE);
                let mut filtered = false;
                for &entry in entries {
                    let info = self.info.get_entry_point(entry);
                    if !info[handle].is_empty() {
                        usage |= info[handle];
                        filtered |= info.sampling_set.iter().any(|pair| pair.image == handle);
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
                    kind: self.kind_of(variable, filtered),
                    stages,
                    reads: usage.intersects(GlobalUse::READ | GlobalUse::ATOMIC),
                    measures: usage.contains(GlobalUse::QUERY),
                    writes: usage.intersects(GlobalUse::WRITE | GlobalUse::ATOMIC),
                })
            };
        self.module.global_variables.iter().filter_map(describe).collect()
    }

    fn kind_of(&self, variable: &naga::GlobalVariable, filtered: bool) -> GlobalKind {
        let inner = &self.module.types[variable.ty].inner;
        let bytes = || inner.size(self.module.to_ctx());
        match (variable.space, inner) {
            (AddressSpace::Uniform, _) => GlobalKind::Uniform { bytes: bytes() },
            (AddressSpace::Storage { access }, _) => GlobalKind::Storage {
                min_bytes: bytes(),
                writable: access.contains(StorageAccess::STORE),
            },
            (_, TypeInner::Sampler { comparison: false }) => GlobalKind::Sampler,
            (_, TypeInner::Image { dim: ImageDimension::D2, arrayed: false, class }) => {
                match *class {
                    ImageClass::Sampled { kind, multi: false } => {
                        GlobalKind::Texture { scalar: kind, filtered }
                    }
                    ImageClass::Storage { format, access } => {
                        GlobalKind::StorageTexture { format, access }
                    }
                    _ => GlobalKind::Unsupported,
                }
            }
            _ => GlobalKind::Unsupported,
        }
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

    /// The kind of number that a fragment entry point returns, if it returns a bare colour.
    pub fn output_scalar(&self, entry: usize) -> Option<ScalarKind> {
        let result = self.module.entry_points[entry].function.result.as_ref()?;
        self.module.types[result.ty].inner.scalar_kind()
    }
}
