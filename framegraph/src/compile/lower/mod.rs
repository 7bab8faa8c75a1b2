//! Turns one declared node into an operation on resources.

mod compute;
mod conflicts;
mod draw;
mod geometry;
mod program;
mod targets;
mod transfers;

use std::sync::Arc;

use super::scope::Scope;
use crate::description::DeclaredNode;
use crate::plan::{Access, Node, Operation, Residence, Resource, Shape, Usage, Use, View};
use crate::source::Diagnostic;
use crate::syntax::{Color, Kind};

/// The node, or `None` if it has `problems` or depends on something that has.
pub(super) fn lower(
    declared: &DeclaredNode,
    position: usize,
    scope: &Scope<'_>,
    problems: &mut Vec<Diagnostic>,
) -> Option<Node> {
    let (conditions, known) = (declared.conditions(), &scope.interface.conditions);
    let unknown = conditions.iter().filter(|condition| !known.contains(*condition));
    problems.extend(unknown.map(|condition| Diagnostic::unknown("condition", condition, known)));

    let mut lowering = Lowering { scope, problems, uses: Vec::new() };
    let operation = match &declared.kind {
        Kind::Compute(node) => lowering.compute(node, declared.shader.as_ref()?),
        Kind::Draw(node) => lowering.draw(node, declared.shader.as_ref()?),
        Kind::Copy(node) => lowering.copy(node),
        Kind::Clear(node) => lowering.clear(node),
        Kind::Mipmaps(node) => lowering.mipmaps(node),
        Kind::Upload(node) => lowering.upload(node),
        Kind::Readback(node) => lowering.readback(node),
        Kind::Host(node) => lowering
            .attachment(&node.target, Usage::Target, Access::Write)
            .map(|(target, _)| Operation::Host { target }),
    }?;
    lowering.problems.extend(conflicts::find(scope, &operation, &lowering.uses));
    Some(Node {
        name: declared.common.name.clone(),
        stage: declared.stage,
        location: declared.location().clone(),
        position,
        parts: declared.parts(),
        conditions,
        iteration: 0,
        operation,
        uses: lowering.uses,
    })
}

/// A readback of `from` that runs whenever `after` does.
pub(super) fn capture(scope: &Scope<'_>, after: &Node, from: View) -> Result<Node, Diagnostic> {
    let from = scope.top_level(from);
    let shape = scope.shape(from);
    shape.check_visible(&scope.name(from))?;
    let is_depth = shape.texture().is_some_and(|texture| texture.format.is_depth());
    let usage = if is_depth { Usage::Sampled } else { Usage::CopySource };
    Ok(Node {
        name: "capture".into(),
        iteration: 0,
        operation: Operation::Readback { from, bytes: None },
        uses: vec![Use { view: from, usage, access: Access::Read }],
        ..after.clone()
    })
}

/// A clear that gives the texture `target` its fallback before `reader`'s stage begins.
pub(super) fn fallback(reader: &Node, resource: &Resource, target: View, value: Color) -> Node {
    let usage = transfers::clearing(resource.shape);
    Node {
        name: format!("{}_fallback", resource.name),
        parts: Arc::default(),
        conditions: Vec::new(),
        iteration: 0,
        operation: Operation::Clear { target, value },
        uses: vec![Use { view: target, usage, access: Access::Replace }],
        ..reader.clone()
    }
}

struct Lowering<'a> {
    scope: &'a Scope<'a>,
    problems: &'a mut Vec<Diagnostic>,
    uses: Vec<Use>,
}

impl Lowering<'_> {
    fn keep<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        result.map_err(|problem| self.problems.push(problem)).ok()
    }

    fn refuse<T>(&mut self, message: String, help: &str) -> Option<T> {
        self.keep(Err(Diagnostic::new(message).help(help)))
    }

    fn view(&mut self, name: &str) -> Option<View> {
        if self.scope.is_excused(name) {
            return None;
        }
        self.keep(self.scope.view(name))
    }

    /// Records a use of a texture or buffer that no shader binds.
    fn touch(&mut self, view: View, usage: Usage, access: Access) -> Option<Shape> {
        let Resource { name, shape, residence, .. } = &self.scope.resources[view.resource];
        if matches!(shape, Shape::Sampler(_)) {
            return self.refuse(format!("`{name}` is a sampler"), "name a texture or a buffer");
        } else if *residence == Residence::Screen && usage == Usage::CopyDestination {
            return self.refuse("nothing can be copied to `screen`".into(), "use a `Draw` node");
        }
        self.uses.push(Use { view, usage, access });
        Some(self.scope.shape(view))
    }

    /// A buffer of indirect arguments.
    fn indirect(&mut self, name: &str, argument_bytes: u64) -> Option<View> {
        let view = self.view(name)?;
        match self.touch(view, Usage::Indirect, Access::Read)? {
            Shape::Buffer { bytes } if bytes >= argument_bytes => Some(view),
            shape => {
                let help = format!("`Indirect` needs a buffer of at least {argument_bytes} bytes");
                self.refuse(format!("`{name}` is a {shape}"), &help)
            }
        }
    }
}
