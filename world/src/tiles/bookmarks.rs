//! Named places in a world of tiles.

use serde::{Deserialize, Serialize};

use crate::coords::{EDGE, TilePos};
use crate::place_name;

/// Places to come back to, in the order in which they were made. No two have the same name, and all
/// are within the world's edge, whatever a file says.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "Vec<Bookmark>", into = "Vec<Bookmark>")]
pub struct Bookmarks(Vec<Bookmark>);

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct Bookmark {
    name: String,
    at: [i32; 2],
}

impl Bookmarks {
    /// The most that a world keeps.
    pub const LIMIT: usize = 256;
    /// A longer name is cut to this many characters.
    pub const MAX_NAME: usize = place_name::MAX_CHARS;

    /// Each name and its place.
    pub fn iter(&self) -> impl Iterator<Item = (&str, TilePos)> {
        self.0.iter().map(|bookmark| (&*bookmark.name, TilePos(bookmark.at.into())))
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Moves the bookmark of this name to `tile`, or makes it. With no name it gets a number.
    /// Returns the name that it has, or `None` if there is no room for it.
    pub fn mark(&mut self, name: &str, tile: TilePos) -> Option<String> {
        let name = self.name_for(name);
        let at = tile.0.to_array().map(|axis| axis.clamp(-EDGE, EDGE));
        match self.index_of(&name) {
            Some(index) => self.0[index].at = at,
            None if self.0.len() < Self::LIMIT => self.0.push(Bookmark { name: name.clone(), at }),
            None => return None,
        }
        Some(name)
    }

    /// Returns false, and changes nothing, if there is no such bookmark or another has the new name.
    pub fn rename(&mut self, name: &str, new_name: &str) -> bool {
        let new_name = self.name_for(new_name);
        let is_free = new_name == name || self.index_of(&new_name).is_none();
        let index = self.index_of(name).filter(|_| is_free);
        index.map(|index| self.0[index].name = new_name).is_some()
    }

    /// Removes the bookmark of this name, if there is one.
    pub fn remove(&mut self, name: &str) {
        self.0.retain(|bookmark| bookmark.name != name);
    }

    fn name_for(&self, typed: &str) -> String {
        place_name::from_typed(typed, |name| self.index_of(name).is_some())
    }

    fn index_of(&self, name: &str) -> Option<usize> {
        self.0.iter().position(|bookmark| bookmark.name == name)
    }
}

impl From<Vec<Bookmark>> for Bookmarks {
    fn from(stored: Vec<Bookmark>) -> Self {
        let mut bookmarks = Self::default();
        for Bookmark { name, at } in stored.into_iter().take(Self::LIMIT) {
            bookmarks.mark(&name, TilePos(at.into()));
        }
        bookmarks
    }
}

impl From<Bookmarks> for Vec<Bookmark> {
    fn from(bookmarks: Bookmarks) -> Self {
        bookmarks.0
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use proptest::prelude::*;

    use super::*;

    #[test]
    fn a_bookmark_is_made_moved_renamed_and_removed_by_its_name() {
        let mut bookmarks = Bookmarks::default();
        for (x, name) in (0..).zip(["", "home", " ", " home ", "mine"]) {
            bookmarks.mark(name, TilePos::new(x, 0));
        }
        assert!(!bookmarks.rename("mine", "home ") && !bookmarks.rename("lake", "sea"));
        assert!(bookmarks.rename("mine", "mine") && bookmarks.rename("Place 2", "lake"));
        bookmarks.remove("Place 1");
        let left: Vec<_> = bookmarks.iter().map(|(name, tile)| (name, tile.0.x)).collect();
        assert_eq!(left, [("home", 3), ("lake", 2), ("mine", 4)]);
    }

    #[test]
    fn a_full_list_takes_no_more_and_still_moves_its_own() {
        let (mut bookmarks, tile) = (Bookmarks::default(), TilePos::new(1, 2));
        let made = std::iter::from_fn(|| bookmarks.mark("", TilePos::default())).take(999).count();
        assert_eq!(made, Bookmarks::LIMIT);
        assert!(bookmarks.mark("Place 1", tile).is_some());
        assert_eq!(bookmarks.iter().next(), Some(("Place 1", tile)));
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 32, rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn any_stored_list_is_read_within_the_limits_and_then_stays_as_it_is(
            stored in prop::collection::vec((prop::collection::vec(any::<char>(), 0..60), any::<[i32; 2]>()), 0..400)
        ) {
            let forged = stored.into_iter().map(|(name, at)| Bookmark { name: name.into_iter().collect(), at });
            let read = |list: &Bookmarks| ron::from_str::<Bookmarks>(&ron::to_string(list).unwrap()).unwrap();
            let bookmarks = read(&Bookmarks(forged.collect()));
            let names: HashSet<&str> = bookmarks.iter().map(|(name, _)| name).collect();
            prop_assert!(names.len() == bookmarks.0.len() && names.len() <= Bookmarks::LIMIT);
            for (name, tile) in bookmarks.iter() {
                prop_assert!((1..=Bookmarks::MAX_NAME).contains(&name.chars().count()));
                prop_assert!(!name.contains(char::is_control) && tile.0.abs().max_element() <= EDGE);
            }
            prop_assert_eq!(&read(&bookmarks), &bookmarks);
        }
    }
}
