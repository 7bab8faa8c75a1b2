//! The uses of a resource that one node cannot make, or not together.

use crate::compile::scope::Scope;
use crate::plan::{Operation, Usage, Use};
use crate::source::Diagnostic;

pub(super) fn find(scope: &Scope<'_>, operation: &Operation, uses: &[Use]) -> Vec<Diagnostic> {
    // It reads each level before it writes the next.
    let is_stepwise = matches!(operation, Operation::Mipmaps { .. });
    let first_conflict = |(index, used): (usize, &Use)| {
        let mut others = uses[index + 1..].iter().filter(|_| !is_stepwise);
        others.find_map(|other| between(scope, used, other)).or_else(|| alone(scope, used))
    };
    uses.iter().enumerate().filter_map(first_conflict).collect()
}

fn alone(scope: &Scope<'_>, used: &Use) -> Option<Diagnostic> {
    let resource = &scope.resources[used.view.resource];
    let name = &resource.name;
    if used.view.next && !used.access.writes() {
        let help = format!("read `{name}`, which is always the half that was written last");
        Some(Diagnostic::new(format!("`{name}_next` is read but not written")).help(help))
    } else if resource.image.is_some() && used.access.writes() {
        let message = format!("`{name}` is an `Image`, which nothing may write");
        Some(Diagnostic::new(message).help("copy it to a `Texture`, and write that"))
    } else {
        None
    }
}

fn between(scope: &Scope<'_>, a: &Use, b: &Use) -> Option<Diagnostic> {
    if (a.view.resource, a.view.next) != (b.view.resource, b.view.next) {
        return None;
    }
    let name = &scope.resources[a.view.resource].name;
    let either = |test: fn(&Use) -> bool| test(a) || test(b);
    let overlap = a.view.overlaps(b.view);
    let (message, help) = if overlap
        && either(|u| u.access.writes() || u.usage == Usage::StorageWrite)
    {
        // wgpu tracks no finer than a layer of a level.
        (
            format!("`{name}` is used twice, and once for writing"),
            format!("give it `ping_pong: true`, read `{name}` and write `{name}_next`"),
        )
    } else if overlap && either(|u| u.usage == Usage::Depth) {
        (
            format!("`{name}` is both the depth target and bound, which OpenGL does not allow"),
            "compare with it in the shader, and `discard`".into(),
        )
    } else if a.usage == Usage::CopySource {
        (
            format!("`{name}` is copied into itself, which not every adapter allows"),
            "copy through another texture".into(),
        )
    } else if hides_level(a, b) || hides_level(b, a) {
        (
            format!(
                "one level of `{name}` is sampled, and OpenGL then hides the others from shaders"
            ),
            "bind both levels as storage textures, or draw to the one that is written".into(),
        )
    } else {
        return None;
    };
    Some(Diagnostic::new(message).help(help))
}

/// In OpenGL the levels that shaders see belong to the texture, not to the binding.
fn hides_level(sampled: &Use, other: &Use) -> bool {
    sampled.usage == Usage::Sampled
        && sampled.view.slice.level.is_some_and(|level| other.view.slice.level != Some(level))
        && matches!(other.usage, Usage::Sampled | Usage::StorageRead | Usage::StorageWrite)
}
