//! Turns one declared node into an operation on resources.

use std::collections::BTreeMap;
use std::sync::Arc;

use naga::ShaderStage;

use super::scope::{LIMITS, Scope};
use super::{bind, params};
use crate::description::DeclaredNode;
use crate::expr::Expr;
use crate::plan::{
    Access, Binding, Node, Operation, Program, Residence, Shape, Usage, Use, View, Work,
};
use crate::shader::{Global, GlobalKind, Shader};
use crate::source::Diagnostic;
use crate::syntax::{self, Blend, Color, Format, Kind, Over};

const MAX_VERTICES: u64 = 1 << 24;
/// Enough for each pixel of the largest texture, four times over.
const MAX_INVOCATIONS: u64 = 1 << 28;

/// The node, or `None` if it has `problems` or depends on something that has.
pub(super) fn lower(
    declared: &DeclaredNode,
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
        Kind::Upload(node) => lowering.upload(node),
        Kind::Readback(node) => lowering.readback(node),
        Kind::Host(node) => lowering
            .target(&node.target, Access::Write)
            .map(|(target, _)| Operation::Host { target }),
    }?;
    lowering.check_conflicts();
    Some(Node {
        name: declared.common.name.clone(),
        stage: declared.stage,
        location: declared.location.clone(),
        conditions,
        iteration: 0,
        operation,
        uses: lowering.uses,
    })
}

/// A readback of `from` that runs whenever `after` does.
pub(super) fn capture(after: &Node, from: View) -> Node {
    Node {
        name: "capture".into(),
        iteration: 0,
        operation: Operation::Readback { from, bytes: None },
        uses: vec![Use { view: from, usage: Usage::CopySource, access: Access::Read }],
        ..after.clone()
    }
}

/// A clear that gives the texture `target` its fallback before `reader`'s stage begins.
pub(super) fn fallback(reader: &Node, name: &str, target: View, value: Color) -> Node {
    Node {
        name: format!("{name}_fallback"),
        conditions: Vec::new(),
        iteration: 0,
        operation: Operation::Clear { target, value },
        uses: vec![Use { view: target, usage: Usage::Target, access: Access::Replace }],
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

    fn view(&mut self, name: &str) -> Option<(View, Shape)> {
        if self.scope.is_excused(name) {
            return None;
        }
        let view = self.keep(self.scope.view(name))?;
        Some((view, self.scope.resources[view.resource].shape))
    }

    /// Records a use of a texture or buffer that no shader binds.
    fn touch(&mut self, name: &str, usage: Usage, access: Access) -> Option<(View, Shape)> {
        let (view, shape) = self.view(name)?;
        let is_screen = self.scope.resources[view.resource].residence == Residence::Screen;
        if matches!(shape, Shape::Sampler { .. }) {
            return self.refuse(format!("`{name}` is a sampler"), "name a texture or a buffer");
        } else if is_screen && usage == Usage::CopyDestination {
            return self.refuse("nothing can be copied to `screen`".into(), "use a `Draw` node");
        }
        self.uses.push(Use { view, usage, access });
        Some((view, shape))
    }

    fn target(&mut self, name: &str, access: Access) -> Option<(View, Format)> {
        match self.touch(name, Usage::Target, access)? {
            (view, Shape::Texture { format, .. }) => Some((view, format)),
            (_, shape) => {
                self.refuse(format!("the target `{name}` is a {shape}"), "name a texture")
            }
        }
    }

    fn compute(&mut self, node: &syntax::Compute, shader: &Arc<Shader>) -> Option<Operation> {
        let entry = self.keep(shader.entry(ShaderStage::Compute, node.entry.as_deref()))?;
        let workgroup = shader.module.entry_points[entry].workgroup_size;
        let limit = LIMITS.max_compute_invocations_per_workgroup;
        let invocations: u64 = workgroup.iter().copied().map(u64::from).product();
        if !(1..=limit.into()).contains(&invocations)
            || workgroup[2] > LIMITS.max_compute_workgroup_size_z
        {
            let message = format!("not every adapter runs workgroups of {workgroup:?}");
            return self
                .refuse(message, &format!("give `@workgroup_size` at most {limit} invocations"));
        }
        let program = self.program(shader, vec![entry], &node.bind, &node.params, &node.ranges);
        // Reflection cannot see that a shader reads only what it has itself written.
        for name in &node.initializes {
            let (view, _) = self.view(name)?;
            match self.uses.iter_mut().find(|used| used.view == view && used.access.writes()) {
                Some(used) => used.access = Access::Write,
                None => {
                    return self.refuse(
                        format!("it initializes `{name}`, which its shader does not write"),
                        "remove the name",
                    );
                }
            }
        }
        let (size, per_group) = match &node.over {
            Over::Size(size) => (size, workgroup),
            Over::Groups(size) => (size, [1; 3]),
            Over::Indirect(name) => {
                return Some(Operation::Compute {
                    work: self.indirect(name, 12)?,
                    program: program?,
                });
            }
        };
        let extent = self.keep(self.scope.smallest_work(size))?.extent();
        let groups: [u64; 3] =
            std::array::from_fn(|axis| extent[axis].div_ceil(per_group[axis].into()));
        let limit = LIMITS.max_compute_workgroups_per_dimension;
        if groups.iter().any(|&count| count > limit.into())
            || groups.iter().product::<u64>() * invocations > MAX_INVOCATIONS
        {
            let help =
                format!("stay within {limit} a side, and {MAX_INVOCATIONS} invocations in all");
            return self.refuse(format!("{groups:?} workgroups are too many"), &help);
        }
        Some(Operation::Compute {
            program: program?,
            work: Work::Direct { size: size.clone(), per_group },
        })
    }

    fn draw(&mut self, node: &syntax::Draw, shader: &Arc<Shader>) -> Option<Operation> {
        let vertex = self.keep(shader.entry(ShaderStage::Vertex, None))?;
        let fragment = self.keep(shader.entry(ShaderStage::Fragment, None))?;
        let program =
            self.program(shader, vec![vertex, fragment], &node.bind, &node.params, &node.ranges);
        let access = match (node.clear, node.blend) {
            (Some(_), _) => Access::Replace,
            (None, Blend::Replace) => Access::Write,
            (None, _) => Access::ReadWrite,
        };
        let (target, format) = self.target(&node.target, access)?;
        if shader.output_scalar(fragment).is_some_and(|scalar| scalar != format.scalar_kind()) {
            let help = format!("return `{}` values", bind::scalar_name(format.scalar_kind()));
            return self
                .refuse(format!("the fragment shader's output does not fit {format:?}"), &help);
        } else if node.blend != Blend::Replace && !format.is_filterable() {
            return self
                .refuse(format!("{format:?} cannot be blended"), "use Rgba8Unorm or Rgba16Float");
        }
        let work = match &node.over {
            None => Work::Direct { size: Expr::Number(3), per_group: [1; 3] },
            Some(Over::Indirect(name)) => self.indirect(name, 16)?,
            Some(Over::Size(size))
                if self.keep(self.scope.smallest_work(size))?.area() <= MAX_VERTICES =>
            {
                Work::Direct { size: Expr::Area(Box::new(size.clone())), per_group: [1; 3] }
            }
            Some(_) => {
                let help =
                    format!("use `Size` with at most {MAX_VERTICES} vertices, or `Indirect`");
                return self.refuse("a draw cannot run over this".into(), &help);
            }
        };
        Some(Operation::Draw {
            program: program?,
            work,
            target,
            clear: node.clear,
            blend: node.blend,
        })
    }

    fn indirect(&mut self, name: &str, argument_bytes: u64) -> Option<Work> {
        match self.touch(name, Usage::Indirect, Access::Read)? {
            (view, Shape::Buffer { bytes }) if bytes >= argument_bytes => {
                Some(Work::Indirect(view))
            }
            (_, shape) => {
                let help = format!("`Indirect` needs a buffer of at least {argument_bytes} bytes");
                self.refuse(format!("`{name}` is a {shape}"), &help)
            }
        }
    }

    fn program(
        &mut self,
        shader: &Arc<Shader>,
        entries: Vec<usize>,
        renames: &BTreeMap<String, String>,
        given: &BTreeMap<String, syntax::Param>,
        ranges: &BTreeMap<String, (f64, f64)>,
    ) -> Option<Program> {
        let globals = shader.globals(&entries);
        for name in renames.keys().filter(|name| globals.iter().all(|global| global.name != **name))
        {
            self.problems.push(Diagnostic::unknown(
                "shader variable",
                name,
                globals.iter().map(|g| &g.name),
            ));
        }
        let has_params = globals.iter().any(|global| global.name == "params");
        let fields = if has_params { shader.param_fields() } else { Vec::new() };
        let params = params::parameters(fields, given, ranges, self.problems);
        // Every binding is tried before the first failure counts, so that all are reported.
        let bindings: Vec<_> = globals.iter().map(|global| self.binding(global, renames)).collect();
        let bindings: Vec<Binding> = bindings.into_iter().collect::<Option<_>>()?;
        self.keep(bind::check_counts(&bindings))?;
        Some(Program { shader: shader.clone(), entries, bindings, params })
    }

    fn binding(&mut self, global: &Global, renames: &BTreeMap<String, String>) -> Option<Binding> {
        let layout = |ty| wgpu::BindGroupLayoutEntry {
            binding: global.binding,
            visibility: global.stages,
            ty,
            count: None,
        };
        if let ("params", GlobalKind::Uniform { bytes }) = (global.name.as_str(), global.kind) {
            return Some(Binding {
                layout: layout(bind::buffer_type(wgpu::BufferBindingType::Uniform, bytes)),
                view: None,
                is_measured: false,
            });
        }
        let (view, _) = self.view(renames.get(&global.name).unwrap_or(&global.name))?;
        let (ty, usage) =
            self.keep(bind::binding_type(global, &self.scope.resources[view.resource]))?;
        let access = match (global.reads, global.writes) {
            (true, true) => Access::ReadWrite,
            (false, true) => Access::Write,
            (_, false) => Access::Read,
        };
        self.uses.extend(usage.map(|usage| Use { view, usage, access }));
        Some(Binding { layout: layout(ty), view: Some(view), is_measured: global.measures })
    }

    fn copy(&mut self, node: &syntax::Copy) -> Option<Operation> {
        let source = self.touch(&node.from, Usage::CopySource, Access::Read);
        let (to, to_shape) = self.touch(&node.to, Usage::CopyDestination, Access::Replace)?;
        let (from, from_shape) = source?;
        if from_shape != to_shape {
            return self.refuse(
                format!("cannot copy a {from_shape} to a {to_shape}"),
                "declare both alike",
            );
        }
        Some(Operation::Copy { from, to })
    }

    fn clear(&mut self, node: &syntax::Clear) -> Option<Operation> {
        let usage = match self.view(&node.target)?.1 {
            Shape::Texture { .. } => Usage::Target,
            _ if node.value.is_some() => {
                return self.refuse("only a texture clears to a value".into(), "remove `value`");
            }
            _ => Usage::CopyDestination,
        };
        let (target, _) = self.touch(&node.target, usage, Access::Replace)?;
        Some(Operation::Clear { target, value: node.value.unwrap_or_default() })
    }

    fn upload(&mut self, node: &syntax::Upload) -> Option<Operation> {
        let (to, _) = self.touch(&node.to, Usage::CopyDestination, Access::Replace)?;
        let (data, known) = (node.from.as_ref().unwrap_or(&node.to), &self.scope.interface.data);
        if !known.contains(data) {
            return self.keep(Err(Diagnostic::unknown("host data", data, known)));
        }
        Some(Operation::Upload { data: data.clone(), to })
    }

    fn readback(&mut self, node: &syntax::Readback) -> Option<Operation> {
        let (from, shape) = self.touch(&node.from, Usage::CopySource, Access::Read)?;
        if let Some(bytes) = &node.bytes {
            self.keep(self.scope.smallest_work(bytes))?;
            if matches!(shape, Shape::Texture { .. }) {
                return self.refuse("a texture is read back whole".into(), "remove `bytes`");
            }
        }
        if shape.bytes() > LIMITS.max_buffer_size {
            return self
                .refuse(format!("a {shape} is too large to read back"), "stay within 256 MiB");
        }
        Some(Operation::Readback { from, bytes: node.bytes.clone() })
    }

    /// wgpu tracks a resource as a whole, so one node cannot hold it both writable and otherwise.
    fn check_conflicts(&mut self) {
        let exclusive = |u: &Use| u.access.writes() || u.usage == Usage::StorageWrite;
        for (index, first) in self.uses.iter().enumerate() {
            let name = &self.scope.resources[first.view.resource].name;
            let mut same = self.uses[index + 1..].iter().filter(|other| other.view == first.view);
            if same.any(|other| exclusive(first) || exclusive(other)) {
                self.problems.push(
                    Diagnostic::new(format!("`{name}` is used twice, and once for writing")).help(
                        format!("give it `ping_pong: true`, read `{name}` and write `{name}_next`"),
                    ),
                );
            } else if first.view.next && !first.access.writes() {
                self.problems.push(
                    Diagnostic::new(format!("`{name}_next` is read but not written")).help(
                        format!("read `{name}`, which is always the half that was written last"),
                    ),
                );
            }
        }
    }
}
