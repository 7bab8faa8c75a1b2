//! Reads a graph with its includes and shaders into one flat list of nodes.

mod images;
mod loader;
mod parameters;
mod site;

use std::collections::{BTreeSet, HashMap};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use self::loader::Loader;
pub(crate) use self::site::Site;
use crate::expr::Expr;
use crate::image::Image;
use crate::interface::Interface;
use crate::parallel;
use crate::plan::Stage;
use crate::shader::Shader;
use crate::source::{Assets, Diagnostics, Location};
use crate::syntax::{self, Common, Kind};

#[derive(Debug)]
pub(crate) struct Declared<T> {
    pub name: String,
    pub location: Location,
    /// `None` if it did not parse. The name still counts, so that its users raise no second error.
    pub value: Option<T>,
}

#[derive(Debug)]
pub(crate) struct DeclaredNode {
    pub common: Common,
    pub kind: Kind,
    pub stage: Stage,
    /// The `Include`s and `When`s that it stands in, the outermost first.
    pub ancestors: Vec<Arc<Site>>,
    pub site: Arc<Site>,
    pub shader_path: Option<String>,
    /// For a compute or draw node whose shader is sound.
    pub shader: Option<Arc<Shader>>,
}

impl DeclaredNode {
    /// All that must hold for it to run, sorted.
    pub fn conditions(&self) -> Vec<String> {
        let mut all: Vec<String> =
            self.site.conditions.iter().chain(&self.common.when).cloned().collect();
        all.sort();
        all.dedup();
        all
    }

    pub fn location(&self) -> &Location {
        &self.site.location
    }

    /// Its ancestors, and then its own line.
    pub fn trail(&self) -> impl DoubleEndedIterator<Item = &Arc<Site>> {
        self.ancestors.iter().chain([&self.site])
    }

    pub fn is_within(&self, site: &Arc<Site>) -> bool {
        self.trail().any(|other| Arc::ptr_eq(other, site))
    }

    /// The parts that it is in, the outermost first.
    pub fn parts(&self) -> Arc<[String]> {
        self.ancestors.iter().filter_map(|site| site.part.clone()).collect()
    }

    /// The group `light` is the node of that name and every node called `light_…`.
    pub fn is_in(&self, group: &str) -> bool {
        let rest = self.common.name.strip_prefix(group);
        rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('_'))
    }
}

/// A group of nodes that a graph's `disable` switches off.
#[derive(Debug)]
pub(crate) struct Disabled {
    pub group: String,
    /// The graph, as a path among the assets.
    pub path: String,
    pub location: Location,
}

/// A graph as its files describe it, before any check against the host.
#[derive(Debug, Default)]
pub struct Description {
    /// The label `mode`, and where it is written.
    mode: Option<(String, Location)>,
    pub(crate) sizes: Vec<Declared<Expr>>,
    pub(crate) resources: Vec<Declared<syntax::Resource>>,
    /// By the name of the resource.
    pub(crate) images: HashMap<String, Arc<Image>>,
    pub(crate) nodes: Vec<DeclaredNode>,
    pub(crate) disabled: Vec<Disabled>,
    pub(crate) errors: Diagnostics,
    /// Some line could not be read, so any node or resource may be missing.
    pub(crate) incomplete: bool,
    /// Of the graph's files and shaders.
    sources: DefaultHasher,
}

impl Description {
    /// Reads the graph at `path`. Mistakes are kept, and [`compile`](Self::compile) reports them
    /// together with its own.
    ///
    /// Includes and images are looked for beside the including file and then in `graphs/`; shaders beside
    /// it and then in `shaders/`.
    pub fn load(assets: &Assets, path: &str, interface: &Interface) -> Self {
        let mut description = Self::outline(assets, path);
        description.load_shaders(assets, interface);
        description
    }

    /// All of a description but its shaders.
    pub(crate) fn outline(assets: &Assets, path: &str) -> Self {
        let mut description = Loader::load(assets, path);
        description.nodes.sort_by_key(|node| (node.stage as u8, node.common.last));
        description
    }

    /// Whether the files leave a node switched on.
    pub(crate) fn is_enabled(&self, node: &DeclaredNode) -> bool {
        node.common.enabled && !self.disabled.iter().any(|disabled| node.is_in(&disabled.group))
    }

    /// The label `mode` of the graph at `path` or of a graph that it includes, and where it is
    /// written. It lets a host choose its [`Interface`], and means nothing to this crate.
    ///
    /// It fails only if mistakes in the files may hide the label.
    pub fn read_mode(
        assets: &Assets,
        path: &str,
    ) -> Result<Option<(String, Location)>, Diagnostics> {
        match Loader::load(assets, path) {
            Self { mode: None, incomplete: true, errors, .. } => Err(errors),
            description => Ok(description.mode),
        }
    }

    /// A hash of the graph's files, shaders and images. Another build may give another.
    pub fn fingerprint(&self) -> u64 {
        self.sources.finish()
    }

    /// Each shader that a node names, with its imports, as validated naga IR.
    pub fn shader_modules(&self) -> impl Iterator<Item = (&str, &naga::Module)> {
        let shaders = self.nodes.iter().filter_map(|node| node.shader.as_deref());
        shaders.map(|shader| (shader.path.as_str(), &shader.module))
    }

    fn load_shaders(&mut self, assets: &Assets, interface: &Interface) {
        let named = self.nodes.iter().filter_map(|node| node.shader_path.clone());
        let paths: Vec<String> = named.collect::<BTreeSet<_>>().into_iter().collect();
        let load = |path: &String| Shader::load(assets, path, interface).map_err(Some);
        let loaded = parallel::map(&paths, parallel::cores(), load, &mut |_| {});
        let mut shaders: HashMap<String, _> = paths.into_iter().zip(loaded).collect();
        for node in &mut self.nodes {
            match node.shader_path.as_ref().and_then(|path| shaders.get_mut(path)) {
                None => continue,
                Some(Ok(shader)) => node.shader = Some(shader.clone()),
                // A mistake is told once, at the first node that meets it.
                Some(Err(untold)) => untold.take().into_iter().for_each(|error| {
                    let within = error.within(format_args!("node `{}`", node.common.name));
                    self.errors.push(within.at(node.location()));
                }),
            }
            node.shader.as_ref().map(|shader| shader.fingerprint).hash(&mut self.sources);
        }
    }
}
