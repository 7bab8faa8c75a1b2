//! puffin's scopes, with plain names.

use std::collections::HashMap;

use puffin::{GlobalProfiler, ProfilerScope, ScopeDetails, ScopeId};

/// Opens a puffin scope until the end of the block. Unlike puffin's own macro, it gives the viewer
/// no function name to show, which for a generic method would be garbled.
#[macro_export]
macro_rules! profile_scope {
    ($name:literal) => {
        let _scope = {
            static SITE: $crate::ScopeSite = $crate::ScopeSite::new($name, file!(), line!());
            SITE.enter()
        };
    };
}

/// One use of [`profile_scope!`].
#[doc(hidden)]
pub struct ScopeSite {
    name: &'static str,
    file: &'static str,
    line: u32,
    id: std::sync::OnceLock<ScopeId>,
}

impl ScopeSite {
    pub const fn new(name: &'static str, file: &'static str, line: u32) -> Self {
        Self { name, file, line, id: std::sync::OnceLock::new() }
    }

    pub fn enter(&self) -> Option<ProfilerScope> {
        let details = ScopeDetails::from_scope_name;
        let id = || register(details(self.name).with_file(self.file).with_line_nr(self.line));
        puffin::are_scopes_on().then(|| ProfilerScope::new(*self.id.get_or_init(id), ""))
    }
}

fn register(details: ScopeDetails) -> ScopeId {
    GlobalProfiler::lock().register_user_scopes(&[details])[0]
}

/// Scope ids for names that are known only at run time.
#[derive(Default)]
pub(crate) struct Scopes(HashMap<String, ScopeId>);

impl Scopes {
    pub fn id(&mut self, name: &str) -> ScopeId {
        if let Some(&id) = self.0.get(name) {
            return id;
        }
        let id = register(ScopeDetails::from_scope_name(name.to_owned()));
        self.0.insert(name.into(), id);
        id
    }

    pub fn enter(&mut self, name: &str) -> Option<ProfilerScope> {
        puffin::are_scopes_on().then(|| ProfilerScope::new(self.id(name), ""))
    }
}

/// The parts that are open round a node, the outermost first, each with what it takes to close it.
pub(crate) struct Nesting<Open>(Vec<(String, Open)>);

impl<Open> Default for Nesting<Open> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<Open> Nesting<Open> {
    /// Takes off the parts that are not among `parts`, the innermost first.
    pub fn leave_for(&mut self, parts: &[String]) -> impl Iterator<Item = Open> {
        let shared = self.0.iter().zip(parts).take_while(|((open, _), part)| open == *part).count();
        self.0.drain(shared..).rev().map(|(_, open)| open)
    }

    /// Opens those of `parts` that lie further in, once the others have been left.
    pub fn enter(&mut self, parts: &[String], mut open: impl FnMut(&str) -> Open) {
        let inner = parts.iter().skip(self.0.len());
        self.0.extend(inner.map(|part| (part.clone(), open(part))));
    }
}
