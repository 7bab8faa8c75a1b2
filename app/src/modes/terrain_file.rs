//! Telling an edit of a terrain's parameters from an edit of their comments.

use tilewood_framegraph::Assets;
use tilewood_world::Metadata;

/// A world keeps its own terrain parameters, unless the file has been edited while it is open:
/// unless its [`words`] are no longer those that were `loaded`.
pub(super) fn follow_edit(
    world: &Metadata,
    assets: &Assets,
    path: &str,
    loaded: &Option<String>,
) -> Metadata {
    let mut world = world.clone();
    if words(assets, path) != *loaded {
        world.terrain.clear();
    }
    world
}

/// The words of a RON file, without the comments and the spacing that an editor may change.
pub(super) fn words(assets: &Assets, path: &str) -> Option<String> {
    let file = assets.read(path).ok()?;
    let (mut code, mut rest, mut open_comments) = (String::new(), file.text(), 0);
    while let Some(next) = rest.chars().next() {
        let skipped = match rest.get(..2) {
            Some("/*") => {
                open_comments += 1;
                2
            }
            Some("*/") if open_comments > 0 => {
                open_comments -= 1;
                2
            }
            Some("//") if open_comments == 0 => rest.find('\n').unwrap_or(rest.len()),
            _ => {
                code.extend((open_comments == 0 && !next.is_whitespace()).then_some(next));
                next.len_utf8()
            }
        };
        rest = &rest[skipped..];
    }
    Some(code)
}
