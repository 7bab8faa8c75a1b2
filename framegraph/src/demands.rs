//! What a host depends on in its graphs. A graph that breaks any of it is refused at the line.

use crate::handles::{Condition, Declaration};
use crate::interface::Interface;
use crate::syntax::Format;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Form {
    Texture { format: Format, layers: Option<u32> },
    Buffer { element_bytes: u64 },
}

/// What a resource must be, in any graph that declares it.
///
/// Its size is written as in a graph, but with the host's own values, which no graph can redefine.
#[derive(Clone, Copy, Debug)]
pub struct Need {
    pub(crate) resource: &'static str,
    pub(crate) form: Form,
    pub(crate) size: &'static str,
    pub(crate) is_persistent: bool,
    pub(crate) is_irreplaceable: bool,
    pub(crate) harm: &'static str,
}

impl Need {
    /// A texture of just this format and size.
    pub const fn texture(resource: &'static str, format: Format, size: &'static str) -> Self {
        Self::new(resource, Form::Texture { format, layers: None }, size)
    }

    /// An array of just so many such textures.
    pub const fn array(
        resource: &'static str,
        format: Format,
        size: &'static str,
        layers: u32,
    ) -> Self {
        Self::new(resource, Form::Texture { format, layers: Some(layers) }, size)
    }

    /// A buffer with room for at least `count` values of `T`.
    pub const fn buffer<T>(resource: &'static str, count: &'static str) -> Self {
        Self::new(resource, Form::Buffer { element_bytes: size_of::<T>() as u64 }, count)
    }

    const fn new(resource: &'static str, form: Form, size: &'static str) -> Self {
        let harm = "the host's data would not fit";
        Self { resource, form, size, is_persistent: false, is_irreplaceable: false, harm }
    }

    /// It lasts from run to run.
    #[must_use]
    pub const fn persistent(self) -> Self {
        Self { is_persistent: true, ..self }
    }

    /// It holds the only copy of something, so it lasts, and no node clears it or uploads over it.
    #[must_use]
    pub const fn irreplaceable(self) -> Self {
        Self { is_irreplaceable: true, ..self.persistent() }
    }

    /// Says why. `harm` completes "otherwise …".
    #[must_use]
    pub const fn otherwise(self, harm: &'static str) -> Self {
        Self { harm, ..self }
    }
}

impl Declaration for Need {
    fn declare(&self, interface: &mut Interface) {
        interface.needs.push(*self);
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Schedule {
    Always,
    Whenever(Condition),
    OnlyWhen(Condition),
}

/// When and in which order some nodes of the tick must run.
#[derive(Clone, Copy, Debug)]
pub struct Duty {
    pub(crate) nodes: &'static [&'static str],
    pub(crate) schedule: Schedule,
    pub(crate) followers: &'static [&'static str],
    pub(crate) bytes: Option<&'static str>,
    pub(crate) harm: &'static str,
}

impl Duty {
    /// The graph has these nodes, and each runs once in every run in which `condition` holds, and
    /// in no other. `harm` completes "otherwise …".
    pub const fn whenever(
        condition: Condition,
        nodes: &'static [&'static str],
        harm: &'static str,
    ) -> Self {
        Self::new(Schedule::Whenever(condition), nodes, harm)
    }

    /// Those of these nodes that run at all do so only while `condition` holds.
    pub const fn only_when(
        condition: Condition,
        nodes: &'static [&'static str],
        harm: &'static str,
    ) -> Self {
        Self::new(Schedule::OnlyWhen(condition), nodes, harm)
    }

    /// Those of these nodes that run at all have no condition.
    pub const fn always(nodes: &'static [&'static str], harm: &'static str) -> Self {
        Self::new(Schedule::Always, nodes, harm)
    }

    const fn new(schedule: Schedule, nodes: &'static [&'static str], harm: &'static str) -> Self {
        Self { nodes, schedule, followers: &[], bytes: None, harm }
    }

    /// They stand above those of `followers` that run.
    #[must_use]
    pub const fn before(self, followers: &'static [&'static str]) -> Self {
        Self { followers, ..self }
    }

    /// They are readbacks of at least this many bytes, written as in a graph.
    #[must_use]
    pub const fn returning(self, bytes: &'static str) -> Self {
        Self { bytes: Some(bytes), ..self }
    }
}

impl Declaration for Duty {
    fn declare(&self, interface: &mut Interface) {
        if let Schedule::Whenever(_) = self.schedule {
            interface.require(self.nodes, self.harm);
        }
        interface.duties.push(*self);
    }
}
