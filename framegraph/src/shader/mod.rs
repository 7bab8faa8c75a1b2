//! WGSL files, parsed and validated with naga.

mod import;
mod reflect;
mod stage_io;

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::{Arc, Mutex, PoisonError};

use naga::valid::{Capabilities, ModuleInfo, ValidationFlags, Validator};

use self::import::Joined;
pub(crate) use self::reflect::{Global, GlobalKind, ParamField, TextureClass};
pub(crate) use self::stage_io::Located;
use crate::interface::Interface;
use crate::source::{Assets, Character, Diagnostic};

#[derive(Debug)]
pub(crate) struct Shader {
    pub path: String,
    pub module: naga::Module,
    /// Identifies the joined source, so that a reload keeps the pipelines of unchanged shaders.
    pub fingerprint: u64,
    info: ModuleInfo,
}

/// The latest shader of each path. Parsing is most of a reload, and an edit changes few of them.
static LATEST: Mutex<BTreeMap<String, Arc<Shader>>> = Mutex::new(BTreeMap::new());

impl Shader {
    pub fn load(
        assets: &Assets,
        path: &str,
        interface: &Interface,
    ) -> Result<Arc<Self>, Diagnostic> {
        let joined = Joined::read(assets, path, interface)?;
        let mut hasher = DefaultHasher::new();
        joined.text.hash(&mut hasher);
        let fingerprint = hasher.finish();

        let latest = || LATEST.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = latest().get(path).filter(|known| known.fingerprint == fingerprint) {
            return Ok(known.clone());
        }
        let shader = Arc::new(Self::parse(path, &joined, fingerprint)?);
        latest().insert(path.into(), shader.clone());
        Ok(shader)
    }

    fn parse(path: &str, joined: &Joined, fingerprint: u64) -> Result<Self, Diagnostic> {
        let wgsl_error = |message: String, span: Option<naga::Span>, label: Option<&str>| {
            let offset = span.and_then(|span| span.to_range()).map_or(0, |range| range.start);
            let help = label.filter(|label| !label.is_empty()).unwrap_or("mend the WGSL here");
            let there = joined.text.get(offset..).and_then(|rest| rest.chars().next());
            let error = match there.map(Character).filter(|found| found.passes_for().is_some()) {
                Some(stray) => stray.refusal(),
                None => Diagnostic::new(message).help(help),
            };
            error.at(&joined.locate(offset))
        };

        let mut module = naga::front::wgsl::parse_str(&joined.text).map_err(|error| {
            let (span, label) = error.labels().next().unzip();
            wgsl_error(error.message().into(), span, label)
        })?;
        assign_bindings(&mut module);
        let portable = Capabilities::default() | Capabilities::SHADER_FLOAT16_IN_FLOAT32;
        let info = Validator::new(ValidationFlags::all(), portable).validate(&module).map_err(
            |error| {
                let innermost = error.spans().last().map(|(span, _)| *span);
                wgsl_error(causes(error.as_inner()), innermost, None)
            },
        )?;
        Ok(Self { path: path.into(), module, fingerprint, info })
    }
}

/// Resources are bound by name, so shaders need no `@group` or `@binding`; any they have is replaced.
fn assign_bindings(module: &mut naga::Module) {
    use naga::AddressSpace::{Handle, Storage, Uniform};
    let globals = module.global_variables.iter_mut().map(|(_, global)| global);
    let resources =
        globals.filter(|global| matches!(global.space, Uniform | Storage { .. } | Handle));
    for (binding, global) in (0..).zip(resources) {
        global.binding = Some(naga::ResourceBinding { group: 0, binding });
    }
}

fn causes(error: &dyn std::error::Error) -> String {
    match error.source() {
        Some(source) => format!("{error}: {}", causes(source)),
        None => error.to_string(),
    }
}
