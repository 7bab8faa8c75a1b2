//! Built-in files, and folders whose files replace them.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use super::file::{MAX_BYTES, read_at_most};
use super::{Diagnostic, SourceFile};

/// The folders whose `retired/` keeps the files that only older graphs name.
const HAVE_RETIRED: [&str; 2] = ["graphs", "shaders"];

/// A tree of files, addressed by paths such as `shaders/blur.wgsl`.
#[derive(Clone, Debug, Default)]
pub struct Assets {
    folders: Vec<PathBuf>,
    embedded: BTreeMap<String, Cow<'static, [u8]>>,
    /// Unsaved versions, which stand in for the files at their paths.
    pub(crate) drafts: BTreeMap<String, Vec<u8>>,
}

impl Assets {
    /// An empty tree.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a built-in file.
    pub fn embed(&mut self, path: &str, bytes: &'static [u8]) {
        self.embedded.insert(path.replace('\\', "/"), Cow::Borrowed(bytes));
    }

    /// Adds or replaces a built-in file with text made at run time.
    pub fn insert(&mut self, path: &str, text: impl Into<String>) {
        self.embedded.insert(path.into(), Cow::Owned(text.into().into_bytes()));
    }

    /// Lets the files in `folder` replace the built-in ones, and those of earlier folders.
    pub fn overlay(&mut self, folder: impl Into<PathBuf>) {
        self.folders.insert(0, folder.into());
    }

    /// The overlaid folders, the strongest first.
    pub fn folders(&self) -> &[PathBuf] {
        &self.folders
    }

    /// The built-in files.
    pub fn embedded(&self) -> impl Iterator<Item = (&str, &[u8])> {
        self.embedded.iter().map(|(path, bytes)| (path.as_str(), &**bytes))
    }

    /// Reads a file. An absolute path is read from the disk as it is.
    pub fn read(&self, path: &str) -> Result<SourceFile, Diagnostic> {
        let bytes = self.read_bytes(path, MAX_BYTES)?;
        match self.on_disk(path) {
            Some(file) => SourceFile::decode_as(&file, &bytes),
            None => SourceFile::decode(path, &bytes),
        }
    }

    /// Reads a binary file of at most `limit` bytes.
    pub(crate) fn read_bytes(&self, path: &str, limit: u64) -> Result<Cow<'_, [u8]>, Diagnostic> {
        match (self.drafts.get(path), self.on_disk(path), self.embedded.get(path)) {
            (Some(draft), ..) => Ok(Cow::Borrowed(draft)),
            (_, Some(file), _) => read_at_most(&file, limit).map(Cow::Owned),
            (.., Some(bytes)) => Ok(Cow::Borrowed(bytes)),
            _ => Err(self.missing(path)),
        }
    }

    fn missing(&self, path: &str) -> Diagnostic {
        let top_folder = path.split('/').next().filter(|top| !top.is_empty());
        let extension = path.rsplit('.').next().unwrap_or_default();
        let known = top_folder.map(|top| self.list(top, extension)).unwrap_or_default();
        let error = Diagnostic::unknown("file", path, &known);
        match known.is_empty() {
            true => {
                error.help("it is looked for beside the file that names it, and then at this path")
            }
            false => error,
        }
    }

    /// The paths below `folder` that end in `.extension`, sorted.
    pub fn list(&self, folder: &str, extension: &str) -> Vec<String> {
        let prefix = format!("{folder}/");
        let mut paths: BTreeSet<String> =
            self.embedded.keys().filter(|path| path.starts_with(&prefix)).cloned().collect();
        for root in &self.folders {
            list_folder(root, folder, 4, &mut paths);
        }
        paths.into_iter().filter(|path| path.ends_with(&format!(".{extension}"))).collect()
    }

    pub(crate) fn contains(&self, path: &str) -> bool {
        self.embedded.contains_key(path) || self.on_disk(path).is_some()
    }

    /// `path` as seen from the file `from` if it exists there, else as seen from `fallback`.
    ///
    /// If neither exists, a file that was retired from either place stands in for it.
    pub(crate) fn resolve(&self, from: &str, fallback: &str, path: &str) -> String {
        if Path::new(path).is_absolute() {
            return path.into();
        }
        // A retired file names its neighbours as it did before it moved.
        let from = before_retirement(from);
        let folder = from.rfind(['/', '\\']).map_or("", |end| &from[..=end]);
        let beside = normalize(&format!("{folder}{path}"));
        let ordinary = normalize(&format!("{fallback}/{path}"));
        let current = [&beside, &ordinary].into_iter();
        let retired = current.clone().filter_map(|path| after_retirement(path));
        let found = current.cloned().chain(retired).find(|path| self.contains(path));
        found.unwrap_or(ordinary)
    }

    /// The file that `path` is read from, unless that is a built-in one.
    pub fn on_disk(&self, path: &str) -> Option<PathBuf> {
        let absolute = Path::new(path).is_absolute().then(|| PathBuf::from(path));
        let overlaid = self.folders.iter().map(|folder| folder.join(path));
        absolute.into_iter().chain(overlaid).find(|file| file.is_file())
    }
}

fn after_retirement(path: &str) -> Option<String> {
    let (top, rest) = path.split_once('/').filter(|(top, _)| HAVE_RETIRED.contains(top))?;
    Some(format!("{top}/retired/{rest}"))
}

fn before_retirement(path: &str) -> Cow<'_, str> {
    match path.split_once("/retired/") {
        Some((top, rest)) if HAVE_RETIRED.contains(&top) => format!("{top}/{rest}").into(),
        _ => path.into(),
    }
}

fn list_folder(root: &Path, folder: &str, depth: u32, paths: &mut BTreeSet<String>) {
    for entry in std::fs::read_dir(root.join(folder)).into_iter().flatten().flatten() {
        let name = entry.file_name().to_string_lossy().into_owned();
        let path = format!("{folder}/{name}");
        // Editors keep locks and backups in hidden files.
        if name.starts_with('.') {
            continue;
        } else if !entry.path().is_dir() {
            paths.insert(path);
        } else if depth > 0 {
            list_folder(root, &path, depth - 1, paths);
        }
    }
}

/// Folds `.` and `..`, so that one file has one path.
fn normalize(path: &str) -> String {
    let mut parts: Vec<&str> = Vec::new();
    for part in path.split(['/', '\\']) {
        match part {
            "." => {}
            ".." if parts.last().is_some_and(|last| !["..", ""].contains(last)) => {
                parts.truncate(parts.len() - 1)
            }
            _ => parts.push(part),
        }
    }
    parts.join("/")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn resolve(files: &[&str], from: &str, path: &str) -> String {
        let mut assets = Assets::new();
        files.iter().for_each(|file| assets.insert(file, ""));
        assets.resolve(from, if path.ends_with(".ron") { "graphs" } else { "shaders" }, path)
    }

    #[test]
    fn retired_files_are_searched_last() {
        let [old, retired] = ["shaders/light/sky.wgsl", "shaders/retired/light/sky.wgsl"];
        for (from, path) in [
            ("graphs/a.ron", "light/sky.wgsl"),
            ("shaders/light/sun.wgsl", "sky.wgsl"),
            ("shaders/retired/light/moon.wgsl", "sky.wgsl"),
            ("shaders/retired/world/rain.wgsl", "../light/sky.wgsl"),
        ] {
            assert_eq!(resolve(&[retired], from, path), retired, "from {from}");
            assert_eq!(resolve(&[retired, old], from, path), old, "from {from}");
        }
        let part = "graphs/retired/parts/x.ron";
        assert_eq!(resolve(&[part], "/elsewhere/a.ron", "parts/x.ron"), part);
    }

    #[test]
    fn a_missing_file_keeps_its_ordinary_path() {
        assert_eq!(resolve(&[], "graphs/retired/a.ron", "parts/x.ron"), "graphs/parts/x.ron");
    }
}
