//! What passes into and out of a vertex or fragment shader.

use naga::{Binding, BuiltIn, Handle, ScalarKind, ShaderStage, Type, TypeInner};

use super::Shader;

/// A value at a `@location`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Located {
    pub location: u32,
    pub scalar: ScalarKind,
    pub components: u8,
}

impl Shader {
    pub fn inputs(&self, entry: usize) -> Vec<Located> {
        let arguments = self.module.entry_points[entry].function.arguments.iter();
        let values = arguments.flat_map(|argument| self.flatten(argument.ty, &argument.binding));
        values.filter_map(|value| self.located(value)).collect()
    }

    pub fn outputs(&self, entry: usize) -> Vec<Located> {
        self.results(entry).filter_map(|value| self.located(value)).collect()
    }

    pub fn writes_depth(&self, entry: usize) -> bool {
        self.results(entry).any(|(_, binding)| *binding == Binding::BuiltIn(BuiltIn::FragDepth))
    }

    /// The fragment entry points that return no colour.
    pub fn colorless_fragments(&self) -> Vec<usize> {
        let is_fragment =
            |entry: usize| self.module.entry_points[entry].stage == ShaderStage::Fragment;
        let entries = 0..self.module.entry_points.len();
        entries.filter(|&entry| is_fragment(entry) && self.outputs(entry).is_empty()).collect()
    }

    fn results(&self, entry: usize) -> impl Iterator<Item = (Handle<Type>, &Binding)> {
        let result = self.module.entry_points[entry].function.result.iter();
        result.flat_map(|result| self.flatten(result.ty, &result.binding))
    }

    /// A value with its binding, or the members of a struct with theirs.
    fn flatten<'s>(
        &'s self,
        ty: Handle<Type>,
        binding: &'s Option<Binding>,
    ) -> Vec<(Handle<Type>, &'s Binding)> {
        match &self.module.types[ty].inner {
            TypeInner::Struct { members, .. } => {
                members.iter().flat_map(|member| self.flatten(member.ty, &member.binding)).collect()
            }
            _ => binding.iter().map(|binding| (ty, binding)).collect(),
        }
    }

    fn located(&self, (ty, binding): (Handle<Type>, &Binding)) -> Option<Located> {
        let &Binding::Location { location, .. } = binding else { return None };
        let (size, scalar) = self.module.types[ty].inner.vector_size_and_scalar()?;
        Some(Located { location, scalar: scalar.kind, components: size.map_or(1, |n| n as u8) })
    }
}
