//! The table from ids to names that each world keeps.

use tilewood_framegraph::Diagnostic;

/// Names in the order of their ids. A name keeps its id for as long as the world has anything of it,
/// so editing or reordering content never changes what a saved tile or plant means. The name of an
/// id that is free again is empty.
#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(transparent)]
pub struct Names(Vec<String>);

impl Names {
    /// Ids are bytes.
    pub const LIMIT: usize = 256;

    /// The id of `name`, which is added if it is new.
    pub fn enrol(&mut self, name: &str) -> Result<u8, Diagnostic> {
        if let Some(id) = self.id(name) {
            return Ok(id);
        }
        let free = self.0.iter().position(String::is_empty).unwrap_or(self.0.len());
        let id = u8::try_from(free).map_err(|_| {
            Diagnostic::new(format!(
                "`{name}` passes the limit of {} names in one world",
                Self::LIMIT
            ))
            .help("remove some; a removed one still counts while the world has anything of it")
        })?;
        self.set(id, name.into());
        Ok(id)
    }

    fn set(&mut self, id: u8, name: String) {
        self.0.resize(self.0.len().max(usize::from(id) + 1), String::new());
        self.0[usize::from(id)] = name;
    }

    pub(crate) fn with_ids(entries: impl Iterator<Item = (u8, String)>) -> Self {
        let mut names = Self::default();
        entries.for_each(|(id, name)| names.set(id, name));
        names
    }

    /// Frees the ids that are not `in_use`.
    pub fn retain(&mut self, in_use: impl Fn(u8, &str) -> bool) {
        for (id, name) in (0..=u8::MAX).zip(&mut self.0) {
            if !in_use(id, name) {
                name.clear();
            }
        }
    }

    /// The id of `name`.
    pub fn id(&self, name: &str) -> Option<u8> {
        self.0.iter().position(|known| known == name && !name.is_empty()).map(|id| id as u8)
    }

    /// The name with this id.
    pub fn name(&self, id: u8) -> &str {
        self.0.get(usize::from(id)).map_or("unknown", String::as_str)
    }

    /// The names, from id 0 up.
    pub fn iter(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(String::as_str)
    }
}
