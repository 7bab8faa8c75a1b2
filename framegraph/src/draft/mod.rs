//! Edits to a graph, made in the text of its files. What is tried out is thus exactly what is saved.

mod manuscript;
mod moves;
mod params;
mod switches;

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::sync::Arc;

use self::manuscript::Manuscript;
use crate::description::{DeclaredNode, Description, Site};
use crate::source::{Assets, Diagnostic, Diagnostics, Location, MAX_BYTES};

/// A change to a graph. It goes by names, so it can be made again after the files have changed.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each variant tells of its fields")]
pub enum Edit {
    /// Switches a node on or off.
    Switch { node: String, is_on: bool },
    /// Gives the parameter `name` a value for each of its components.
    Param { node: String, name: String, values: Vec<f64> },
    /// Moves the line that holds the nodes from `first` to `last` to one side of `anchor`.
    Move { first: String, last: String, side: Side, anchor: String },
}

/// Where a moved line goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// Ahead of a node.
    Before,
    /// Behind it.
    After,
}

/// What an [`Edit`] has done.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Edited {
    /// The edit that takes it back.
    pub inverse: Edit,
    /// Other nodes that have changed with it, since they share its text.
    pub others: Vec<String>,
    /// What it has done to the text.
    pub revision: Revision,
}

/// Some files before and after an edit.
#[derive(Clone, Debug, PartialEq)]
pub struct Revision(Vec<(String, [Arc<[u8]>; 2])>);

impl Revision {
    /// The one that gives each file its very bytes back.
    #[must_use]
    pub fn reversed(&self) -> Self {
        let swap = |(path, [before, after]): &(String, [Arc<[u8]>; 2])| {
            (path.clone(), [after.clone(), before.clone()])
        };
        Self(self.0.iter().map(swap).collect())
    }

    /// The files, as paths among the assets.
    pub fn paths(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|(path, _)| path.as_str())
    }
}

/// A graph with unsaved edits. Only the spans that they concern change: comments, layout, line
/// ends and encoding stay as they are.
#[derive(Debug)]
pub struct Draft {
    saved: Assets,
    assets: Assets,
    graph: String,
    outline: Description,
}

/// Other text for a span of the file at `path`.
struct Splice {
    path: String,
    span: Range<usize>,
    text: String,
}

impl Draft {
    /// The graph at `path`, with no edits yet. It fails if a line of the files cannot be read.
    pub fn new(assets: &Assets, path: &str) -> Result<Self, Diagnostics> {
        let outline = Description::outline(assets, path);
        if outline.incomplete {
            return Err(outline.errors);
        }
        Ok(Self { saved: assets.clone(), assets: assets.clone(), graph: path.into(), outline })
    }

    /// Makes an edit. After an error nothing has changed. Whether the graph still compiles is for
    /// the caller to find out.
    pub fn apply(&mut self, edit: &Edit) -> Result<Edited, Diagnostic> {
        let (edited, inverse, subject) = match edit {
            Edit::Switch { node, is_on } => {
                let was_on = self.outline.is_enabled(self.node(node)?);
                (
                    self.switched(node, *is_on)?,
                    Edit::Switch { node: node.clone(), is_on: was_on },
                    node,
                )
            }
            Edit::Param { node, name, values } => {
                let old = self.param(node, name)?.to_vec();
                let inverse = Edit::Param { node: node.clone(), name: name.clone(), values: old };
                (self.with_param(node, name, values)?, inverse, node)
            }
            Edit::Move { first, last, side, anchor } => {
                let (edited, inverse) = self.moved([first, last], *side, anchor)?;
                (edited, inverse, first)
            }
        };
        let before = self.settings();
        let differs =
            |(name, now): &(&str, String)| name != subject && before.get(name) != Some(now);
        let others =
            edited.settings().into_iter().filter(differs).map(|(name, _)| name.into()).collect();
        let mut revision = Vec::new();
        for (path, after) in &edited.assets.drafts {
            let before = self.assets.read_bytes(path, MAX_BYTES)?;
            revision.extend(
                (*before != **after).then(|| (path.clone(), [before.into(), after[..].into()])),
            );
        }
        *self = edited;
        Ok(Edited { inverse, others, revision: Revision(revision) })
    }

    /// Makes a revision again, if the files are as it found them. Returns whether they are.
    pub fn revise(&mut self, Revision(files): &Revision) -> bool {
        let is_as_found = |(path, [before, _]): &(String, [Arc<[u8]>; 2])| {
            self.assets.read_bytes(path, MAX_BYTES).is_ok_and(|bytes| *bytes == **before)
        };
        let fits = files.iter().all(is_as_found);
        if fits {
            self.assets
                .drafts
                .extend(files.iter().map(|(path, [_, after])| (path.clone(), after.to_vec())));
            self.outline = Description::outline(&self.assets, &self.graph);
        }
        fits
    }

    /// The whole graphs that it includes, each of which may also be run by itself.
    pub fn included_graphs(&self) -> BTreeSet<&str> {
        let sites = self.outline.nodes.iter().flat_map(|node| &node.ancestors);
        sites
            .filter(|site| site.part.is_none())
            .filter_map(|site| site.included.as_deref())
            .collect()
    }

    /// The assets, with the edited files in place of the saved ones.
    pub fn assets(&self) -> &Assets {
        &self.assets
    }

    /// The path among the assets and the new contents of each file that differs from the saved one.
    pub fn changed_files(&self) -> impl Iterator<Item = (&str, &[u8])> {
        let drafts = self.assets.drafts.iter().map(|(path, bytes)| (path.as_str(), &bytes[..]));
        drafts.filter(|(path, bytes)| {
            self.saved.read_bytes(path, MAX_BYTES).ok().as_deref() != Some(bytes)
        })
    }

    /// Where a node is written, whether it runs or not.
    pub fn location_of(&self, node: &str) -> Option<&Location> {
        self.node(node).ok().map(DeclaredNode::location)
    }

    fn index_of(&self, name: &str) -> Result<usize, Diagnostic> {
        let mut names = self.outline.nodes.iter().map(|node| &node.common.name);
        let known = names.clone();
        names
            .position(|other| other == name)
            .ok_or_else(|| Diagnostic::unknown("node", name, known))
    }

    fn node(&self, name: &str) -> Result<&DeclaredNode, Diagnostic> {
        Ok(&self.outline.nodes[self.index_of(name)?])
    }

    /// Each node's switch and parameters, in a form that compares.
    fn settings(&self) -> BTreeMap<&str, String> {
        let of = |node: &DeclaredNode| {
            format!("{:?}", (self.outline.is_enabled(node), node.kind.params()))
        };
        self.outline.nodes.iter().map(|node| (node.common.name.as_str(), of(node))).collect()
    }

    fn read(&self, path: &str) -> Result<Manuscript, Diagnostic> {
        Manuscript::read(&self.assets, path)
    }

    /// The file of a line, and the line's span in it.
    fn read_site(&self, site: &Site) -> Result<(Manuscript, Range<usize>), Diagnostic> {
        let span = site.span.clone().ok_or_else(|| {
            Diagnostic::new("this line is the value of a parameter")
                .at(&site.location)
                .help("change it in the file")
        })?;
        Ok((self.read(&site.path)?, span))
    }

    /// The draft with some spans changed, which must not overlap.
    fn spliced(&self, splices: Vec<Splice>) -> Result<Self, Diagnostic> {
        let mut by_file = BTreeMap::<_, Vec<_>>::new();
        for Splice { path, span, text } in splices {
            by_file.entry(path).or_default().push((span, text));
        }
        let mut assets = self.assets.clone();
        for (path, splices) in by_file {
            let bytes = self.read(&path)?.encode_with(splices);
            assets.drafts.insert(path, bytes);
        }
        let outline = Description::outline(&assets, &self.graph);
        if outline.incomplete {
            return Err(Diagnostic::new("the graph could no longer be read after this change")
                .help("make it in the file"));
        }
        Ok(Self { saved: self.saved.clone(), assets, graph: self.graph.clone(), outline })
    }
}
