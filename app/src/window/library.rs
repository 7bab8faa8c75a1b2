//! The user's worlds, stamps and screenshots, in the platform's data folder.

use std::hash::{BuildHasher, RandomState};
use std::path::{Path, PathBuf};

use directories::ProjectDirs;

use crate::failure::{Failure, Outcome};

const MAX_NAME_BYTES: usize = 200;
/// Characters that some file system refuses or gives a meaning to. They are written as `%XX`.
const ESCAPED: &str = "%/\\:*?\"<>|.";

pub fn project_folders() -> Option<ProjectDirs> {
    ProjectDirs::from("", "", "tilewood")
}

/// A seed for a new world, short enough to pass on.
pub fn random_seed() -> u64 {
    RandomState::new().hash_one(0) % 1_000_000
}

/// The files of one kind, by the names that the user has given them.
pub struct Library {
    folder: PathBuf,
    /// What one is called, and its extension.
    kind: [&'static str; 2],
}

impl Library {
    pub fn in_data_folder() -> Self {
        let folder =
            project_folders().map_or("tilewood".into(), |folders| folders.data_dir().to_owned());
        Self { folder: std::path::absolute(&folder).unwrap_or(folder), kind: ["world", "tilewood"] }
    }

    pub fn of_stamps() -> Self {
        Self { kind: ["stamp"; 2], ..Self::in_data_folder() }
    }

    /// The folder that has its files.
    pub fn shelf(&self) -> PathBuf {
        self.folder.join(format!("{}s", self.kind[0]))
    }

    pub fn path_of(&self, name: &str) -> PathBuf {
        // Windows keeps names such as CON and COM1 for devices.
        let is_device = ["CON", "PRN", "AUX", "NUL", "COM", "LPT"]
            .contains(&name.to_uppercase().trim_end_matches(char::is_numeric));
        let escape = |(index, c): (usize, char)| match c.is_ascii_control()
            || ESCAPED.contains(c)
            || (is_device && index == 0)
        {
            true => format!("%{:02X}", u32::from(c)),
            false => c.into(),
        };
        let stem: String = name.char_indices().map(escape).collect();
        self.shelf().join(format!("{stem}.{}", self.kind[1]))
    }

    pub fn name_of(path: &Path) -> String {
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        let mut pieces = stem.split('%');
        let unescape = |piece: &str| match piece
            .split_at_checked(2)
            .and_then(|(code, rest)| Some((u8::from_str_radix(code, 16).ok()?, rest)))
        {
            Some((code, rest)) => format!("{}{rest}", char::from(code)),
            None => format!("%{piece}"),
        };
        pieces.next().unwrap_or_default().to_owned() + &pieces.map(unescape).collect::<String>()
    }

    /// The path for a world of this name, if it is a usable name and no world has it.
    pub fn vacant_path(&self, name: &str) -> Outcome<PathBuf> {
        let (name, path) = (name.trim(), self.path_of(name.trim()));
        if name.is_empty() || path.file_name().is_some_and(|file| file.len() > MAX_NAME_BYTES) {
            Err(Failure::new(format!("a {} needs a name, and not a very long one", self.kind[0])))
        } else if path.exists() {
            Err(Failure::new(format!("there is a {} called `{name}` already", self.kind[0])))
        } else {
            Ok(path)
        }
    }

    /// The one that was last written comes first.
    pub fn files(&self) -> Vec<PathBuf> {
        let entries = std::fs::read_dir(self.shelf()).into_iter().flatten().flatten();
        let mut files: Vec<PathBuf> = entries
            .map(|entry| entry.path())
            .filter(|path| path.extension().is_some_and(|e| e == self.kind[1]))
            .collect();
        files.sort_by_cached_key(|path| {
            std::cmp::Reverse(path.metadata().and_then(|metadata| metadata.modified()).ok())
        });
        files
    }

    pub fn is_same_world(a: &Path, b: &Path) -> bool {
        a == b || a.canonicalize().is_ok_and(|a| b.canonicalize().is_ok_and(|b| a == b))
    }

    /// The path for a world of this name, or of this name and a number, that no world has.
    pub fn unused_path(&self, name: &str) -> PathBuf {
        let numbered = (2..).map(|number| format!("{name} {number}"));
        let mut paths =
            std::iter::once(name.into()).chain(numbered).map(|name| self.path_of(&name));
        paths.find(|path| !path.exists()).unwrap_or_default()
    }

    /// Unused paths for a world that cannot be saved where it is: here, and in the temporary folder.
    pub fn refuges(&self, name: &str) -> Vec<PathBuf> {
        let temporary = Self { folder: std::env::temp_dir().join("tilewood"), ..*self };
        vec![self.unused_path(name), temporary.unused_path(name)]
    }

    pub fn next_screenshot(&self) -> PathBuf {
        let folder = self.folder.join("screenshots");
        // If this fails, so does writing the picture, which says why.
        let _ = std::fs::create_dir_all(&folder);
        (1..)
            .map(|number| folder.join(format!("tilewood-{number:04}.png")))
            .find(|path| !path.exists())
            .unwrap_or(folder)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(3), ..Default::default() })]

        #[test]
        fn any_name_stays_one_file_name_and_reads_back(name in r"(\PC|[./\\%:\n]|con|%41){1,12}") {
            let path = Library { folder: "data".into(), ..Library::in_data_folder() }.path_of(&name);
            prop_assert_eq!(path.parent(), Some(Path::new("data/worlds")));
            prop_assert_eq!(Library::name_of(&path), name);
        }
    }
}
