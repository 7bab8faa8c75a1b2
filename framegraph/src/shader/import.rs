//! Expands `#import "path"` lines, and remembers where each line came from.

use crate::interface::Interface;
use crate::source::{Assets, Diagnostic, Location, SourceFile};

const MAX_IMPORTS: usize = 64;

/// A shader joined with its imports. WGSL ignores the order of declarations, so the files simply
/// follow one another, each once.
pub(super) struct Joined {
    pub text: String,
    /// Each file, with its offset in `text`.
    files: Vec<(usize, SourceFile)>,
}

impl Joined {
    pub fn read(assets: &Assets, path: &str, interface: &Interface) -> Result<Self, Diagnostic> {
        let mut joined = Self { text: String::new(), files: Vec::new() };
        let mut wanted: Vec<(String, Option<Location>)> = vec![(path.into(), None)];
        while let Some((path, imported_at)) = wanted.get(joined.files.len()).cloned() {
            let file = open(assets, &path, interface).map_err(|error| match &imported_at {
                Some(location) => error.at(location),
                None => error,
            })?;
            let start = joined.text.len();
            for line in file.without_comments()?.split_inclusive('\n') {
                let Some(argument) = line.trim_start().strip_prefix("#import") else {
                    joined.text.push_str(line);
                    continue;
                };
                let location = file.locate(joined.text.len() - start);
                let name = quoted(argument).map_err(|error| error.at(&location))?;
                let import = if name.starts_with("host/") {
                    name.into()
                } else {
                    assets.resolve(&path, "shaders", name)
                };
                if wanted.iter().all(|(known, _)| *known != import) {
                    if wanted.len() > MAX_IMPORTS {
                        let message = format!("imports pass the limit of {MAX_IMPORTS} files");
                        return Err(Diagnostic::new(message).at(&location));
                    }
                    wanted.push((import, Some(location)));
                }
                // Blanks of the same length keep every offset true.
                joined.text.push_str(&" ".repeat(line.len() - 1));
                joined.text.push('\n');
            }
            joined.text.push('\n');
            joined.files.push((start, file));
        }
        Ok(joined)
    }

    /// The original place of an offset in the joined text.
    pub fn locate(&self, offset: usize) -> Location {
        let (start, file) =
            &self.files[self.files.partition_point(|(start, _)| *start <= offset) - 1];
        file.locate(offset - start)
    }
}

fn open(assets: &Assets, path: &str, interface: &Interface) -> Result<SourceFile, Diagnostic> {
    match interface.modules.get(path) {
        Some(module) => Ok(SourceFile::new(path, &module.source)),
        None if path.starts_with("host/") => {
            Err(Diagnostic::unknown("import", path, interface.modules.keys()))
        }
        None => assets.read(path),
    }
}

fn quoted(argument: &str) -> Result<&str, Diagnostic> {
    let inside = argument.trim().strip_prefix('"').and_then(|rest| rest.split_once('"'));
    inside.map(|(name, _)| name).ok_or_else(|| {
        Diagnostic::new("an import needs a path in quotes")
            .help("write `#import \"folder/file.wgsl\"`")
    })
}
