//! Edits to the graph that are in no file yet, and the writing of them.

use std::io::Write;
use std::path::{Path, PathBuf};

use tilewood_framegraph::{Draft, Edit, Revision};

use super::{Mode, Setup, Simulation};
use crate::failure::{Failure, Outcome};

/// An edit, with the one that takes it back.
#[derive(Clone, Debug, PartialEq)]
pub struct Change {
    pub edit: Edit,
    pub inverse: Edit,
    /// It serves for as long as the files stay as they were, and is exact where the edits may not be.
    pub revision: Revision,
}

impl Change {
    pub fn reversed(&self) -> Self {
        Self {
            edit: self.inverse.clone(),
            inverse: self.edit.clone(),
            revision: self.revision.reversed(),
        }
    }

    /// Makes it again, unless its node has gone or the file has been given a newer value.
    fn repeat_in(&self, draft: &mut Draft) -> bool {
        let is_value = matches!(self.edit, Edit::Param { .. });
        draft.revise(&self.revision)
            || draft
                .apply(&self.edit)
                .is_ok_and(|edited| !is_value || edited.inverse == self.inverse)
    }
}

/// What an edit does, to follow "cannot" or to stand alone.
pub fn describe(edit: &Edit) -> String {
    match edit {
        Edit::Switch { node, is_on } => {
            format!("switch `{node}` {}", if *is_on { "on" } else { "off" })
        }
        Edit::Param { node, name, values } => match values[..] {
            [value] => format!("set `{name}` of `{node}` to {value:?}"),
            _ => format!("set `{name}` of `{node}` to {values:?}"),
        },
        Edit::Move { first, last, side, anchor } => {
            let subject = if first == last {
                format!("`{first}`")
            } else {
                format!("the part from `{first}` to `{last}`")
            };
            format!("move {subject} {} `{anchor}`", format!("{side:?}").to_lowercase())
        }
        _ => "edit the graph".into(),
    }
}

impl Setup {
    /// The files as they are now, with the changes that still apply, and the indices of the others.
    fn redraft(&self) -> Outcome<(Draft, Vec<usize>)> {
        let mut lapsed = Vec::new();
        loop {
            let mut draft = Draft::new(&self.assets, &self.graph)?;
            let mut kept =
                self.changes.iter().enumerate().filter(|(index, _)| !lapsed.contains(index));
            match kept.find(|(_, change)| !change.repeat_in(&mut draft)) {
                Some((index, _)) => lapsed.push(index),
                None => return Ok((draft, lapsed)),
            }
        }
    }

    pub fn draft(&self) -> Outcome<Draft> {
        Ok(self.redraft()?.0)
    }

    /// Forgets the changes that the files have overtaken, and returns a notice for each.
    pub(super) fn drop_lapsed_changes(&mut self) -> Vec<String> {
        if self.changes.is_empty() {
            return Vec::new();
        }
        let lapsed = self.redraft().map(|(_, lapsed)| lapsed).unwrap_or_default();
        let dropped = lapsed.into_iter().rev().map(|index| self.changes.remove(index));
        let tell = |Change { edit, .. }| {
            format!("the file has changed, so it overrides the unsaved “{}”", describe(&edit))
        };
        dropped.map(tell).collect()
    }

    /// Where a file of the assets is saved. A built-in one goes to the assets' folder, if there is one.
    pub fn file_for(&self, path: &str) -> Option<PathBuf> {
        self.assets.on_disk(path).or_else(|| Some(self.assets.folders().first()?.join(path)))
    }
}

impl<M: Mode> Simulation<M> {
    /// Writes the unsaved changes into the files as they now are, and returns those files.
    pub fn save_changes(&mut self) -> Outcome<Vec<PathBuf>> {
        let draft = self.setup().draft()?;
        let stage = |(path, bytes): (&str, &[u8])| {
            let built_in =
                || Failure::new(format!("`{path}` is built in; export the assets first"));
            let file = self.setup().file_for(path).ok_or_else(built_in)?;
            let staged =
                Replacement::stage(&file, bytes).map_err(Failure::on_file("write", &file))?;
            Ok((file, staged))
        };
        // A move may concern two files, so none is replaced until all are written.
        let staged: Vec<_> = draft.changed_files().map(stage).collect::<Outcome<_>>()?;
        let mut files = Vec::new();
        for (file, Replacement { draft, target }) in staged {
            draft.persist(target).map_err(Failure::on_file("write", &file))?;
            files.push(file);
        }
        self.engine.setup.changes.clear();
        Ok(files)
    }
}

/// New contents, which wait beside the file that they are for.
struct Replacement {
    draft: tempfile::NamedTempFile,
    target: PathBuf,
}

impl Replacement {
    fn stage(file: &Path, bytes: &[u8]) -> std::io::Result<Self> {
        // A link stays a link.
        let target = file.canonicalize().or_else(|_| std::path::absolute(file))?;
        let permissions = std::fs::metadata(&target).ok().map(|metadata| metadata.permissions());
        if permissions.as_ref().is_some_and(std::fs::Permissions::readonly) {
            return Err(std::io::Error::other("it is read-only"));
        }
        let folder = target.parent().unwrap_or(&target);
        std::fs::create_dir_all(folder)?;
        let mut draft =
            tempfile::Builder::new().make_in(folder, |path| std::fs::File::create_new(path))?;
        draft.write_all(bytes)?;
        permissions.map(|kept| draft.as_file().set_permissions(kept)).transpose()?;
        draft.as_file().sync_all()?;
        Ok(Self { draft, target })
    }
}
