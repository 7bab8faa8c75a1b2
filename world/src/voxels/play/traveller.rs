//! What a save keeps of the player, beside the eye.

use serde::{Deserialize, Serialize};

use crate::place_name;
use crate::voxels::Eye;

/// A place and a direction to come back to.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Bookmark {
    /// No other bookmark of its world has it.
    pub name: String,
    /// Where the player was, and looked.
    pub eye: Eye,
    /// Whether they were on foot.
    pub is_walking: bool,
}

/// The player of a world of blocks. One that only scenes have seen flies, as their eye does.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Traveller {
    /// Whether they are on foot.
    pub is_walking: bool,
    /// In the order in which they were made.
    pub bookmarks: Vec<Bookmark>,
}

impl Traveller {
    /// A longer name is cut to this many characters.
    pub const MAX_NAME: usize = place_name::MAX_CHARS;

    /// Moves the bookmark of this name to `eye`, or makes it. With no name it gets a number.
    pub fn mark(&mut self, name: &str, eye: Eye) {
        let name = place_name::from_typed(name, |name| self.index_of(name).is_some());
        let bookmark = Bookmark { name, eye, is_walking: self.is_walking };
        match self.index_of(&bookmark.name) {
            Some(index) => self.bookmarks[index] = bookmark,
            None => self.bookmarks.push(bookmark),
        }
    }

    fn index_of(&self, name: &str) -> Option<usize> {
        self.bookmarks.iter().position(|bookmark| bookmark.name == name)
    }

    pub(crate) fn is_default(&self) -> bool {
        *self == Self::default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_one_bookmark_and_no_name_is_a_new_one() {
        let (mut traveller, moved) = (Traveller::default(), Eye::default().turned(90.0, 0.0));
        ["", "home", " "].into_iter().for_each(|name| traveller.mark(name, Eye::default()));
        traveller.mark(" home ", moved);
        let names: Vec<_> = traveller.bookmarks.iter().map(|bookmark| &bookmark.name).collect();
        assert_eq!(names, ["Place 1", "home", "Place 2"]);
        assert_eq!(traveller.bookmarks[1].eye, moved);
    }
}
