//! Lowers the nodes that have no shader of the graph's.

use super::Lowering;
use crate::compile::resources::check_depth;
use crate::compile::scope::{LIMITS, Scope};
use crate::plan::{Access, Operation, Residence, Shape, Slice, Usage, View};
use crate::source::Diagnostic;
use crate::syntax;

impl Lowering<'_> {
    /// Records a use as one end of a copy.
    fn copied(&mut self, view: View, usage: Usage, access: Access) -> Option<Shape> {
        self.keep(check_copyable(self.scope, view))?;
        self.touch(view, usage, access)
    }

    pub(super) fn copy(&mut self, node: &syntax::Copy) -> Option<Operation> {
        let (from, to) = (self.view(&node.from), self.view(&node.to));
        let (from, to) = (from?, to?);
        let from_shape = self.copied(from, Usage::CopySource, Access::Read);
        let to_shape = self.copied(to, Usage::CopyDestination, Access::Replace)?;
        let from_shape = from_shape?;
        if from_shape != to_shape {
            let message = format!("cannot copy a {from_shape} to a {to_shape}");
            return self.refuse(message, "declare both alike");
        }
        Some(Operation::Copy { from, to })
    }

    pub(super) fn clear(&mut self, node: &syntax::Clear) -> Option<Operation> {
        let target = self.view(&node.target)?;
        let shape = self.scope.shape(target);
        let value = match (clearing(shape), node.value, node.depth) {
            (Usage::Depth, None, Some(depth)) => {
                (self.keep(check_depth(depth))?.into(), 0.0, 0.0, 0.0)
            }
            (Usage::Depth, ..) => {
                let message = format!("`{}` is a {shape}", node.target);
                return self.refuse(message, "clear it with `depth: 1`, and no `value`");
            }
            (_, _, Some(_)) => {
                return self
                    .refuse("only a depth texture clears to a depth".into(), "remove `depth`");
            }
            (Usage::CopyDestination, Some(_), _) => {
                return self.refuse("only a texture clears to a value".into(), "remove `value`");
            }
            (_, value, None) => value.unwrap_or_default(),
        };
        self.touch(target, clearing(shape), Access::Replace)?;
        Some(Operation::Clear { target, value })
    }

    pub(super) fn upload(&mut self, node: &syntax::Upload) -> Option<Operation> {
        let to = self.view(&node.to).map(|view| self.scope.top_level(view))?;
        let (interface, resource) = (self.scope.interface, &self.scope.resources[to.resource]);
        let data = node.from.as_ref().unwrap_or(&resource.name).clone();
        if interface.patches.contains(&data) {
            self.copied(to, Usage::CopyDestination, Access::Write)?;
            if resource.residence != Residence::Persistent || resource.ping_pong {
                let message =
                    format!("`{data}` comes in patches, so the rest of `{}` must last", node.to);
                return self.refuse(message, "give it `lifetime: Persistent`, and no `ping_pong`");
            }
            return Some(Operation::Patch { data, to });
        }
        let shape = self.copied(to, Usage::CopyDestination, Access::Replace)?;
        self.keep(check_stageable(shape))?;
        // The host may well name its data after the half of a pair that it is for.
        let data = if node.from.is_none() && to.next { node.to.clone() } else { data };
        if !interface.data.contains(&data) {
            let known = interface.data.iter().chain(&interface.patches);
            return self.keep(Err(Diagnostic::unknown("host data", &data, known)));
        }
        Some(Operation::Upload { data, to })
    }

    pub(super) fn readback(&mut self, node: &syntax::Readback) -> Option<Operation> {
        let from = self.view(&node.from).map(|view| self.scope.top_level(view))?;
        let shape = self.copied(from, Usage::CopySource, Access::Read)?;
        if let Some(bytes) = &node.bytes {
            self.keep(self.scope.smallest_work(bytes))?;
            if shape.texture().is_some() {
                return self.refuse("a texture is read back whole".into(), "remove `bytes`");
            }
        }
        self.keep(check_stageable(shape))?;
        Some(Operation::Readback { from, bytes: node.bytes.clone() })
    }

    pub(super) fn mipmaps(&mut self, node: &syntax::Mipmaps) -> Option<Operation> {
        let target = self.view(&node.target)?;
        let shape = self.scope.resources[target.resource].shape;
        let help = match shape.texture() {
            None => "name a texture",
            Some(texture) if !texture.format.is_color() => {
                "use a format of floats; a compute node can store depths in R32Float first"
            }
            Some(_) if target.slice.level.is_some() => "name no level: it fills all but the first",
            Some(texture) if texture.levels == 1 && texture.size != [1, 1] => {
                "give it `mipmaps: All`"
            }
            Some(texture) => {
                let (reading, writing) = match texture.format.is_always_drawable() {
                    true => (Usage::Sampled, Usage::Target),
                    false => (Usage::StorageRead, Usage::StorageWrite),
                };
                self.touch(self.scope.top_level(target), reading, Access::Read)?;
                self.touch(target, writing, Access::Write)?;
                return Some(Operation::Mipmaps { target, reduce: node.reduce });
            }
        };
        self.refuse(format!("cannot make mipmaps for `{}`, a {shape}", node.target), help)
    }
}

/// The state in which a resource is cleared.
pub(super) fn clearing(shape: Shape) -> Usage {
    match shape.texture() {
        Some(texture) if texture.format.is_depth() => Usage::Depth,
        Some(_) => Usage::Target,
        None => Usage::CopyDestination,
    }
}

fn check_copyable(scope: &Scope<'_>, view: View) -> Result<(), Diagnostic> {
    let name = scope.name(View { slice: Slice::WHOLE, ..view });
    match scope.shape(view) {
        Shape::Sampler(_) => {
            Err(Diagnostic::new(format!("`{name}` is a sampler"))
                .help("name a texture or a buffer"))
        }
        Shape::Texture(texture) if !texture.is_copyable() => Err(Diagnostic::new(format!(
            "`{name}` is a {texture}, which not every adapter can copy"
        ))
        .help(match texture.samples {
            1 => "bind it as `texture_2d<f32>`, and store that in an R32Float texture",
            _ => "`resolve` it to another texture, and use that",
        })),
        _ => Ok(()),
    }
}

/// Refuses what does not fit one buffer on its way to or from the host.
fn check_stageable(shape: Shape) -> Result<(), Diagnostic> {
    match shape.staged_bytes() <= LIMITS.max_buffer_size {
        true => Ok(()),
        false => Err(Diagnostic::new(format!("a {shape} is too large to upload or read back"))
            .help("stay within 256 MiB")),
    }
}
