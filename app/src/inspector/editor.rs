//! Opens a line of a file in the user's editor.

use std::ffi::OsString;
use std::path::Path;
use std::process::Command;

use crate::failure::{Failure, Outcome};

const VARIABLES: [&str; 3] = ["TILEWOOD_EDITOR", "VISUAL", "EDITOR"];

/// Returns what to tell the user.
pub fn open(file: &Path, line: usize) -> Outcome<String> {
    let file = std::path::absolute(file).map_err(Failure::on_file("find", file))?;
    let set = |name: &&str| std::env::var(name).ok().filter(|editor| !editor.trim().is_empty());
    let words = command(VARIABLES.iter().find_map(set).as_deref(), &file, line)?;
    let mut child = Command::new(&words[0]).args(&words[1..]).spawn().map_err(|error| {
        let editor = words[0].display();
        Failure::new(format!(
            "cannot start the editor `{editor}`: {error}; name yours in `VISUAL` or `EDITOR`"
        ))
    })?;
    std::thread::spawn(move || child.wait());
    Ok(format!("opened `{}` at line {line} with `{}`", file.display(), words[0].display()))
}

/// The program and its arguments. No shell sees them, so the file's name stays one word.
fn command(editor: Option<&str>, file: &Path, line: usize) -> Outcome<Vec<OsString>> {
    let Some(editor) = editor else {
        let opener: &[&str] = match std::env::consts::OS {
            "windows" => &["notepad"],
            "macos" => &["open", "-t"],
            _ => &["xdg-open"],
        };
        return Ok(opener.iter().map(OsString::from).chain([file.into()]).collect());
    };
    let words =
        if Path::new(editor).is_file() { Some(vec![editor.into()]) } else { shlex::split(editor) };
    let unreadable =
        || Failure::new(format!("cannot read the editor `{editor}`: a quote is not closed"));
    let words = words.filter(|words| !words.is_empty()).ok_or_else(unreadable)?;
    let mut with_line = OsString::from(file);
    with_line.push(format!(":{line}"));
    let program =
        Path::new(&words[0]).file_stem().unwrap_or_default().to_string_lossy().to_lowercase();
    let place: Vec<OsString> = match program.as_str() {
        "code" | "code-insiders" | "codium" | "cursor" => vec!["--goto".into(), with_line],
        "subl" | "sublime_text" | "zed" | "hx" | "helix" => vec![with_line],
        "idea" | "clion" | "rustrover" | "kate" => {
            vec!["--line".into(), line.to_string().into(), file.into()]
        }
        "notepad++" => vec![format!("-n{line}").into(), file.into()],
        "notepad" | "open" | "xdg-open" => vec![file.into()],
        // As vi, Emacs, nano and gedit take it.
        _ => vec![format!("+{line}").into(), file.into()],
    };
    Ok(words.into_iter().map(OsString::from).chain(place).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_editor_gets_the_line_its_own_way_and_the_file_as_one_word() {
        let file = Path::new("/my files/$(a); b.ron");
        for (editor, expected) in [
            ("code --wait", &["code", "--wait", "--goto", "/my files/$(a); b.ron:7"][..]),
            ("'/opt/my tools/vim'", &["/opt/my tools/vim", "+7", "/my files/$(a); b.ron"]),
            ("kate", &["kate", "--line", "7", "/my files/$(a); b.ron"]),
        ] {
            assert_eq!(command(Some(editor), file, 7).unwrap(), expected);
        }
        assert!(command(Some("vim 'a"), file, 7).unwrap_err().to_string().contains("quote"));
    }
}
