//! Reads a graph with its includes and shaders into one flat list of nodes.

use std::collections::{HashMap, HashSet};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use crate::expr::Expr;
use crate::interface::Interface;
use crate::plan::Stage;
use crate::shader::Shader;
use crate::source::{Assets, Diagnostic, Diagnostics, Fragment, Location, SourceFile};
use crate::syntax::{self, Common, Entries, Entry, Included, Kind};

const MAX_INCLUDE_DEPTH: usize = 16;
const MAX_INCLUDES: usize = 1024;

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
    pub location: Location,
    pub conditions: Vec<String>,
    /// For a compute or draw node whose shader is sound.
    pub shader: Option<Arc<Shader>>,
}

/// A graph as its files describe it, before any check against the host.
#[derive(Debug, Default)]
pub struct Description {
    pub(crate) sizes: Vec<Declared<Expr>>,
    pub(crate) resources: Vec<Declared<syntax::Resource>>,
    pub(crate) nodes: Vec<DeclaredNode>,
    /// The groups of nodes that the files switch off.
    pub(crate) disabled: Vec<(String, Location)>,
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
    /// Includes are looked for beside the including file and then in `graphs/`; shaders beside
    /// it and then in `shaders/`.
    pub fn load(assets: &Assets, path: &str, interface: &Interface) -> Self {
        let mut loader = Loader {
            assets,
            interface,
            description: Self::default(),
            shaders: HashMap::new(),
            open_files: vec![path.into()],
            declared_files: HashSet::new(),
            includes: 0,
            conditions: Vec::new(),
        };
        if let Err(error) = loader.graph(path) {
            loader.lose(error);
        }
        loader.description.nodes.sort_by_key(|node| (node.stage as u8, node.common.last));
        loader.description
    }

    /// A hash of the text of the graph's files and shaders. Another build may give another.
    pub fn fingerprint(&self) -> u64 {
        self.sources.finish()
    }

    /// Each shader that a node names, with its imports, as validated naga IR.
    pub fn shader_modules(&self) -> impl Iterator<Item = (&str, &naga::Module)> {
        let shaders = self.nodes.iter().filter_map(|node| node.shader.as_deref());
        shaders.map(|shader| (shader.path.as_str(), &shader.module))
    }
}

struct Loader<'a> {
    assets: &'a Assets,
    interface: &'a Interface,
    description: Description,
    shaders: HashMap<String, Option<Arc<Shader>>>,
    /// The chain of includes that leads to the file being read.
    open_files: Vec<String>,
    /// A file that is included twice declares its resources once.
    declared_files: HashSet<String>,
    includes: usize,
    /// The conditions of the enclosing `When` groups.
    conditions: Vec<String>,
}

impl Loader<'_> {
    fn lose(&mut self, error: Diagnostic) {
        self.description.errors.push(error);
        self.description.incomplete = true;
    }

    fn current_file(&self) -> &str {
        self.open_files.last().map_or("", String::as_str)
    }

    fn graph(&mut self, path: &str) -> Result<(), Diagnostic> {
        let file = self.assets.read(path)?;
        let graph: syntax::Graph<'_> = file.parse()?;
        self.stages(&file, graph, &Stage::ALL);
        Ok(())
    }

    fn stages<'f>(&mut self, file: &'f SourceFile, graph: syntax::Graph<'f>, stages: &[Stage]) {
        self.declarations(file, graph.sizes, graph.resources);
        let place = file.locate(file.text().find("disable:").unwrap_or(0));
        self.description
            .disabled
            .extend(graph.disable.into_iter().map(|group| (group, place.clone())));
        for &stage in stages {
            self.entries(
                file,
                if stage == Stage::Tick { &graph.tick } else { &graph.frame },
                stage,
            );
        }
    }

    fn declarations<'f>(
        &mut self,
        file: &'f SourceFile,
        sizes: Entries<Fragment<'f>>,
        resources: Entries<Fragment<'f>>,
    ) {
        if !self.declared_files.insert(file.name().into()) {
            return;
        }
        let description = &mut self.description;
        file.text().hash(&mut description.sources);
        description.sizes.extend(declare(file, "size", sizes, &mut description.errors));
        description.resources.extend(declare(file, "resource", resources, &mut description.errors));
    }

    fn entries<'f>(&mut self, file: &'f SourceFile, fragments: &[Fragment<'f>], stage: Stage) {
        for &fragment in fragments {
            let location = file.locate_part(fragment);
            match file.parse_part(fragment) {
                Ok(Entry::Include(path)) => {
                    if let Err(error) = self.include(&path, stage) {
                        self.lose(error.at(&location));
                    }
                }
                Ok(Entry::When(condition, inner)) => {
                    self.conditions.push(condition);
                    self.entries(file, &inner, stage);
                    self.conditions.pop();
                }
                Ok(entry) => {
                    if let Some((common, kind)) = entry.into_node() {
                        self.node(common, kind, stage, location);
                    }
                }
                Err(error) => self.lose(match fragment.name_hint() {
                    Some(name) => error.within(format_args!("node `{name}`")),
                    None => error,
                }),
            }
        }
    }

    fn include(&mut self, path: &str, stage: Stage) -> Result<(), Diagnostic> {
        let path = self.assets.resolve(self.current_file(), "graphs", path);
        if self.open_files.contains(&path) {
            let cycle = format!("include cycle: {} → {path}", self.open_files.join(" → "));
            return Err(Diagnostic::new(cycle).help("remove this `Include`"));
        }
        self.includes += 1;
        if self.open_files.len() > MAX_INCLUDE_DEPTH || self.includes > MAX_INCLUDES {
            return Err(Diagnostic::new(format!(
                "includes pass the limit of {MAX_INCLUDE_DEPTH} deep or {MAX_INCLUDES} in all"
            ))
            .help("merge some of the parts"));
        }
        let file = self.assets.read(&path)?;
        let included = file.parse()?;
        self.open_files.push(path);
        match included {
            Included::Graph(graph) => self.stages(&file, graph, &[stage]),
            Included::Part(part) => {
                self.declarations(&file, part.sizes, part.resources);
                self.entries(&file, &part.nodes, stage);
            }
        }
        self.open_files.pop();
        Ok(())
    }

    fn node(&mut self, common: Common, kind: Kind, stage: Stage, location: Location) {
        let shader = match &kind {
            Kind::Compute(node) => self.shader(&node.shader, &common.name, &location),
            Kind::Draw(node) => self.shader(&node.shader, &common.name, &location),
            _ => None,
        };
        shader.as_ref().map(|shader| shader.fingerprint).hash(&mut self.description.sources);
        let mut conditions: Vec<String> =
            self.conditions.iter().chain(&common.when).cloned().collect();
        conditions.sort();
        conditions.dedup();
        self.description.nodes.push(DeclaredNode {
            common,
            kind,
            stage,
            location,
            conditions,
            shader,
        });
    }

    fn shader(&mut self, path: &str, node: &str, location: &Location) -> Option<Arc<Shader>> {
        let path = self.assets.resolve(self.current_file(), "shaders", path);
        let load = |path: &String| {
            let shader = Shader::load(self.assets, path, self.interface)
                .map_err(|error| error.within(format_args!("node `{node}`")).at(location));
            self.description.errors.keep(shader).map(Arc::new)
        };
        self.shaders.entry(path).or_insert_with_key(load).clone()
    }
}

fn declare<'f, T: serde::Deserialize<'f>>(
    file: &'f SourceFile,
    kind: &str,
    entries: Entries<Fragment<'f>>,
    errors: &mut Diagnostics,
) -> Vec<Declared<T>> {
    let declare_one = |(name, fragment): (String, Fragment<'f>)| {
        let value =
            file.parse_part(fragment).map_err(|e| e.within(format_args!("{kind} `{name}`")));
        Declared { value: errors.keep(value), location: file.locate_part(fragment), name }
    };
    entries.0.into_iter().map(declare_one).collect()
}
