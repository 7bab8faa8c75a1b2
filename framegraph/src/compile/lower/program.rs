//! Lowers what a node's shader binds.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::Lowering;
use crate::compile::{bind, params};
use crate::plan::{Access, Binding, Program, Use};
use crate::shader::{Global, GlobalKind, Shader, TextureClass};
use crate::source::Diagnostic;
use crate::syntax;

impl Lowering<'_> {
    pub(super) fn program(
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
        let mut view = self.view(renames.get(&global.name).unwrap_or(&global.name))?;
        if let GlobalKind::Texture { class: TextureClass::Storage { .. }, .. } = global.kind {
            view = self.scope.top_level(view);
        }
        let (ty, usage) = self.keep(bind::binding_type(
            global,
            &self.scope.resources[view.resource],
            view.slice,
        ))?;
        let access = match (global.reads, global.writes) {
            (true, true) => Access::ReadWrite,
            (false, true) => Access::Write,
            (_, false) => Access::Read,
        };
        self.uses.extend(usage.map(|usage| Use { view, usage, access }));
        Some(Binding { layout: layout(ty), view: Some(view), is_measured: global.measures })
    }
}
