//! The table from ids to names that each world keeps.

use tilewood_framegraph::Diagnostic;

/// Names in the order of their ids. A name keeps its id for the life of a world, so editing or
/// reordering content never changes what a saved tile or plant means.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Names(pub(crate) Vec<String>);

impl Names {
    /// Ids are bytes.
    pub const LIMIT: usize = 256;

    /// The id of `name`, which is added if it is new.
    pub fn enrol(&mut self, name: &str) -> Result<u8, Diagnostic> {
        if let Some(id) = self.id(name) {
            return Ok(id);
        }
        let id = u8::try_from(self.0.len()).map_err(|_| {
            Diagnostic::new(format!(
                "`{name}` passes the limit of {} names in one world",
                Self::LIMIT
            ))
            .help("remove some, and start a new world if this one remembers removed ones")
        })?;
        self.0.push(name.into());
        Ok(id)
    }

    /// The id of `name`.
    pub fn id(&self, name: &str) -> Option<u8> {
        self.0.iter().position(|known| known == name).map(|id| id as u8)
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
