//! What a host program offers to its graphs and demands of them.

use std::collections::{BTreeMap, BTreeSet};

use crate::demands::{Duty, Need};
use crate::expr::Size;
use crate::handles::{Declaration, Element, Room};
use crate::host_module::HostModule;
use crate::syntax::Format;

/// The names that a graph may use. Their run-time values come from [`Inputs`](crate::Inputs).
#[derive(Clone, Debug, Default)]
pub struct Interface {
    pub(crate) sizes: BTreeMap<String, Size>,
    pub(crate) counts: BTreeSet<String>,
    pub(crate) conditions: BTreeSet<String>,
    pub(crate) data: BTreeSet<String>,
    pub(crate) patches: BTreeSet<String>,
    pub(crate) modules: BTreeMap<String, HostModule>,
    pub(crate) required: BTreeMap<String, String>,
    pub(crate) screen: Option<(Format, [u32; 2])>,
    /// Pairs of conditions, of which the second holds whenever the first does.
    pub(crate) implications: BTreeSet<(&'static str, &'static str)>,
    pub(crate) rooms: BTreeMap<&'static str, Room>,
    pub(crate) downloads: BTreeMap<&'static str, Element>,
    pub(crate) needs: Vec<Need>,
    pub(crate) duties: Vec<Duty>,
}

impl Interface {
    /// An interface that offers nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Offers typed [`handles!`](crate::handles), or demands [`Need`]s and [`Duty`]s.
    pub fn declare(&mut self, declarations: &[&dyn Declaration]) -> &mut Self {
        declarations.iter().for_each(|declaration| declaration.declare(self));
        self
    }

    /// Offers a size of one to three components, fixed for the life of a plan.
    pub fn size(&mut self, name: &str, components: &[u32]) -> &mut Self {
        self.sizes.insert(name.into(), Size::of(components));
        self
    }

    /// Offers numbers that change from run to run, for `over:` and `bytes:`.
    pub fn counts(&mut self, names: &[&str]) -> &mut Self {
        self.counts.extend(names.iter().map(|&name| name.into()));
        self
    }

    /// Offers conditions, for `when:`.
    pub fn conditions(&mut self, names: &[&str]) -> &mut Self {
        self.conditions.extend(names.iter().map(|&name| name.into()));
        self
    }

    /// Offers data, for `Upload` nodes.
    pub fn data(&mut self, names: &[&str]) -> &mut Self {
        self.data.extend(names.iter().map(|&name| name.into()));
        self
    }

    /// The module that shaders import as `host/NAME`; it starts empty.
    pub fn module(&mut self, name: &str) -> &mut HostModule {
        self.modules.entry(format!("host/{name}")).or_default()
    }

    /// Offers the texture `screen`, which a graph can draw to and read back.
    pub fn screen(&mut self, format: Format, size: [u32; 2]) -> &mut Self {
        self.screen = Some((format, size));
        self
    }

    /// Refuses graphs in which these nodes do not run. `harm` completes "without it, …".
    pub fn require(&mut self, nodes: &[&str], harm: &str) -> &mut Self {
        self.required.extend(nodes.iter().map(|&node| (node.into(), harm.into())));
        self
    }

    /// Checks that Rust and WGSL lay out every shared struct alike. Call it from a test.
    pub fn check_layouts(&self) -> Result<(), String> {
        self.modules.values().try_for_each(HostModule::check_layouts)
    }

    /// A fixed size or an integer constant, whatever a graph has since defined by that name.
    pub(crate) fn own_size(&self, name: &str) -> Option<Size> {
        let mut integers = self.modules.values().flat_map(|module| &module.integers);
        let integer = integers.find(|(other, _)| other == name);
        self.sizes.get(name).copied().or(integer.map(|(_, value)| Size::of(&[*value])))
    }

    /// The size in bytes of each type that a buffer can hold.
    pub(crate) fn element_sizes(&self) -> BTreeMap<&str, u64> {
        let built_in = [
            (4, ["u32", "i32", "f32"]),
            (8, ["vec2u", "vec2i", "vec2f"]),
            (16, ["vec4u", "vec4i", "vec4f"]),
        ];
        let shared = self.modules.values().flat_map(|module| &module.structs);
        built_in
            .into_iter()
            .flat_map(|(bytes, names)| names.map(|name| (name, bytes)))
            .chain([("mat4x4f", 64)])
            .chain(shared.map(|layout| (layout.name.as_str(), layout.bytes as u64)))
            .collect()
    }
}
