//! Follows a graph's includes.

use std::collections::{HashMap, HashSet};
use std::hash::Hash;
use std::sync::Arc;

use super::parameters::{OPTIONAL, instantiate};
use super::site::part_name;
use super::{Declared, DeclaredNode, Description, Disabled, Site};
use crate::plan::Stage;
use crate::source::{Assets, Diagnostic, Fragment, SourceFile};
use crate::syntax::{self, Common, Entries, Entry, Included, Kind};

const MAX_INCLUDE_DEPTH: usize = 16;
const MAX_INCLUDES: usize = 1024;

pub(super) struct Loader<'a> {
    assets: &'a Assets,
    description: Description,
    /// The chain of includes that leads to the file being read.
    open_files: Vec<String>,
    /// The place, name and text of each declaration. A file that is included twice declares
    /// anew only what its parameters change.
    declared: HashSet<(String, String, String)>,
    includes: usize,
    /// The conditions of the enclosing `When` groups.
    conditions: Vec<String>,
    /// The enclosing `When`s and `Include`s.
    ancestors: Vec<Arc<Site>>,
    /// For each entry of a `replace`, by its place, the stages in which it found no node.
    misses: HashMap<String, HashSet<Stage>>,
}

impl<'a> Loader<'a> {
    pub fn load(assets: &'a Assets, path: &str) -> Description {
        let mut loader = Self {
            assets,
            description: Description::default(),
            open_files: vec![path.into()],
            declared: HashSet::new(),
            includes: 0,
            conditions: Vec::new(),
            ancestors: Vec::new(),
            misses: HashMap::new(),
        };
        if let Err(error) = loader.graph(path) {
            loader.lose(error);
        }
        loader.description
    }

    fn lose(&mut self, error: Diagnostic) {
        self.description.errors.push(error);
        self.description.incomplete = true;
    }

    fn current_file(&self) -> &str {
        self.open_files.last().map_or("", String::as_str)
    }

    fn graph(&mut self, path: &str) -> Result<(), Diagnostic> {
        let file = self.assets.read(path)?;
        let file = instantiate(
            &file,
            |blank| Ok(blank.parse::<syntax::Graph<'_>>()?.parameters),
            &Entries::default(),
        )
        .map_err(|error| error.at(&file.locate(0)))?;
        self.stages(&file, file.parse()?, &Stage::ALL);
        Ok(())
    }

    fn include(
        &mut self,
        path: &str,
        values: &Entries<Fragment<'_>>,
        stage: Stage,
        site: Site,
    ) -> Result<(), Diagnostic> {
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
        let mut file = self.assets.read(&path)?;
        if !values.0.is_empty() {
            file = file.included_at(&site.location);
        }
        let file = instantiate(
            &file,
            |blank| Ok(blank.parse::<Included<'_>>()?.into_parameters()),
            values,
        )?;
        let included = file.parse()?;
        let part = matches!(included, Included::Part(_)).then(|| part_name(&path, values));
        self.ancestors.push(Arc::new(Site { included: Some(path.clone()), part, ..site }));
        self.open_files.push(path);
        match included {
            Included::Graph(graph) => self.stages(&file, graph, &[stage]),
            Included::Part(part) => {
                self.declarations(&file, part.sizes, part.resources);
                self.entries(&file, &part.nodes, stage);
            }
        }
        self.open_files.pop();
        self.ancestors.pop();
        Ok(())
    }

    fn stages<'f>(&mut self, file: &'f SourceFile, graph: syntax::Graph<'f>, stages: &[Stage]) {
        if let Some(Err(error)) = graph.mode.map(|mode| self.label(file, mode)) {
            self.lose(error);
        }
        self.declarations(file, graph.sizes, graph.resources);
        let location = file.locate(file.text().find("disable:").unwrap_or(0));
        let path = self.current_file().to_owned();
        let disable = |group| Disabled { group, path: path.clone(), location: location.clone() };
        let disabled = graph.disable.into_iter().map(disable);
        self.description.disabled.extend(disabled);
        for &stage in stages {
            let first = self.description.nodes.len();
            self.entries(
                file,
                if stage == Stage::Tick { &graph.tick } else { &graph.frame },
                stage,
            );
            for (group, list) in &graph.replace.0 {
                if let Err(error) = self.replace(file, first, group, *list, stage) {
                    self.lose(error.within("cannot replace").at(&file.locate_part(*list)));
                }
            }
        }
    }

    /// A graph has the mode of any graph that it includes, so they must all agree.
    fn label<'f>(&mut self, file: &'f SourceFile, mode: Fragment<'f>) -> Result<(), Diagnostic> {
        let (name, location): (String, _) = (file.parse_part(mode)?, file.locate_part(mode));
        match self.description.mode.get_or_insert_with(|| (name.clone(), location.clone())) {
            (first, place) if *first != name => {
                let clash = format!("this graph's mode is `{name}`, but {place} says `{first}`");
                Err(Diagnostic::new(clash).at(&location).help("include graphs of one mode only"))
            }
            _ => Ok(()),
        }
    }

    /// Of the nodes from `first` on, removes those in `group`, and puts `list` where they began.
    fn replace<'f>(
        &mut self,
        file: &'f SourceFile,
        first: usize,
        group: &str,
        list: Fragment<'f>,
        stage: Stage,
    ) -> Result<(), Diagnostic> {
        let fragments: Vec<Fragment<'f>> = file.parse_part(list)?;
        let optional = group.strip_suffix(OPTIONAL);
        let (group, nodes) = (optional.unwrap_or(group), &mut self.description.nodes);
        let Some(place) = (first..nodes.len()).find(|&index| nodes[index].is_in(group)) else {
            let missed = self.misses.entry(file.locate_part(list).to_string()).or_default();
            missed.insert(stage);
            let is_lost = missed.len() == Stage::ALL.len() && optional.is_none();
            return match is_lost && !self.description.incomplete {
                true => {
                    Err(Diagnostic::unknown("node", group, nodes.iter().map(|n| &n.common.name)))
                }
                false => Ok(()),
            };
        };
        let later = nodes.split_off(place);
        // The list joins the replaced node's part, unless nothing else of that remains.
        let remains = |site: &&Arc<Site>| {
            let mut kept = nodes.iter().chain(&later).filter(|node| !node.is_in(group));
            kept.any(|node| node.is_within(site))
        };
        let joined = later[0].ancestors.iter().skip(self.ancestors.len()).take_while(remains);
        let ancestors = self.ancestors.iter().chain(joined).cloned().collect();
        let outer = (
            std::mem::replace(&mut self.conditions, later[0].site.conditions.clone()),
            std::mem::replace(&mut self.ancestors, ancestors),
        );
        self.entries(file, &fragments, stage);
        (self.conditions, self.ancestors) = outer;
        self.description.nodes.extend(later.into_iter().filter(|node| !node.is_in(group)));
        Ok(())
    }

    fn declarations<'f>(
        &mut self,
        file: &'f SourceFile,
        sizes: Entries<Fragment<'f>>,
        resources: Entries<Fragment<'f>>,
    ) {
        file.text().hash(&mut self.description.sources);
        let (sizes, resources) =
            (self.declare(file, "size", sizes), self.declare(file, "resource", resources));
        self.description.sizes.extend(sizes);
        let from = self.current_file().to_owned();
        for resource in resources {
            self.description.add_resource(self.assets, &from, resource);
        }
    }

    fn declare<'f, T: serde::Deserialize<'f>>(
        &mut self,
        file: &'f SourceFile,
        kind: &str,
        entries: Entries<Fragment<'f>>,
    ) -> Vec<Declared<T>> {
        let declare_one = |(name, fragment): (String, Fragment<'f>)| {
            let location = file.locate_part(fragment);
            if !self.declared.insert((location.to_string(), name.clone(), fragment.text().into())) {
                return None;
            }
            let value =
                file.parse_part(fragment).map_err(|e| e.within(format_args!("{kind} `{name}`")));
            Some(Declared { value: self.description.errors.keep(value), location, name })
        };
        entries.0.into_iter().filter_map(declare_one).collect()
    }

    fn entries<'f>(&mut self, file: &'f SourceFile, fragments: &[Fragment<'f>], stage: Stage) {
        for &fragment in fragments {
            let location = file.locate_part(fragment);
            let site = Site {
                path: self.current_file().into(),
                span: file.span_of(fragment),
                location: location.clone(),
                conditions: self.conditions.clone(),
                included: None,
                part: None,
            };
            match file.parse_part(fragment) {
                Ok(Entry::Include(path, values)) => {
                    if let Err(error) = self.include(&path, &values, stage, site) {
                        self.lose(error.at(&location));
                    }
                }
                Ok(Entry::When(condition, inner)) => {
                    self.conditions.push(condition);
                    self.ancestors.push(Arc::new(site));
                    self.entries(file, &inner, stage);
                    self.ancestors.pop();
                    self.conditions.pop();
                }
                Ok(entry) => {
                    if let Some((common, kind)) = entry.into_node() {
                        self.node(common, kind, stage, site);
                    }
                }
                Err(error) => self.lose(match fragment.name_hint() {
                    Some(name) => error.within(format_args!("node `{name}`")),
                    None => error,
                }),
            }
        }
    }

    fn node(&mut self, common: Common, kind: Kind, stage: Stage, site: Site) {
        let shader = match &kind {
            Kind::Compute(node) => Some(&node.shader),
            Kind::Draw(node) => Some(&node.shader),
            _ => None,
        };
        let shader_path =
            shader.map(|path| self.assets.resolve(self.current_file(), "shaders", path));
        self.description.nodes.push(DeclaredNode {
            common,
            kind,
            stage,
            ancestors: self.ancestors.clone(),
            site: Arc::new(site),
            shader_path,
            shader: None,
        });
    }
}
