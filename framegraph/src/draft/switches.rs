//! Switches a node in its text: with `enabled: false` on its line, or in a graph's `disable`.

use super::manuscript::{find, quoted};
use super::{Draft, Splice};
use crate::description::{DeclaredNode, Disabled};
use crate::source::Diagnostic;

impl Draft {
    pub(super) fn switched(&self, name: &str, is_on: bool) -> Result<Self, Diagnostic> {
        let node = self.node(name)?;
        let splices = match (self.outline.is_enabled(node), is_on) {
            (true, false) => self.switching_off(node)?,
            (false, true) => self.switching_on(node)?,
            _ => Vec::new(),
        };
        let edited = self.spliced(splices)?;
        if edited.outline.is_enabled(edited.node(name)?) != is_on {
            return Err(Diagnostic::new(format!(
                "a parameter decides whether `{name}` is switched on"
            ))
            .at(node.location())
            .help("change it in the file"));
        }
        Ok(edited)
    }

    fn switching_off(&self, node: &DeclaredNode) -> Result<Vec<Splice>, Diagnostic> {
        let others = || self.outline.nodes.iter().filter(|other| !std::ptr::eq(*other, node));
        // A part that is included twice has one line for two nodes.
        let is_shared = node.site.span.is_none()
            || others().any(|other| {
                (&other.site.path, &other.site.span) == (&node.site.path, &node.site.span)
            });
        match is_shared && !others().any(|other| other.is_in(&node.common.name)) {
            true => self.disabling(&node.common.name),
            false => self.marking_off(node),
        }
    }

    fn marking_off(&self, node: &DeclaredNode) -> Result<Vec<Splice>, Diagnostic> {
        let (file, span) = self.read_site(&node.site)?;
        let fields = file.items(span);
        let change =
            |enabled: &super::manuscript::Item| file.splice(enabled.value.clone(), "false");
        let add = || {
            find(&fields, "name")
                .map(|name| file.splice(name.whole.end..name.whole.end, ", enabled: false"))
        };
        Ok(find(&fields, "enabled").map(change).or_else(add).into_iter().collect())
    }

    /// Adds a name to the `disable` of the graph itself.
    fn disabling(&self, name: &str) -> Result<Vec<Splice>, Diagnostic> {
        let (file, name) = (self.read(&self.graph)?, quoted(name));
        let fields = file.fields();
        let (at, text) = match (find(&fields, "disable"), fields.first()) {
            (Some(list), _) => match file.items(list.value.clone()).last() {
                Some(last) => (last.whole.end, format!(", {name}")),
                None => (list.value.start + 1, name),
            },
            // Ahead of any comment on the first field.
            (None, Some(first)) => {
                let opening = file.code[..first.whole.start].trim_end().len();
                match file.line_start_before(first.whole.start).zip(file.line_end_after(opening)) {
                    Some((line, at)) => {
                        (at, format!("{}disable: [{name}],\n", &file.text[line..first.whole.start]))
                    }
                    None => (first.whole.start, format!("disable: [{name}], ")),
                }
            }
            (None, None) => return Ok(Vec::new()),
        };
        Ok(vec![file.splice(at..at, text)])
    }

    fn switching_on(&self, node: &DeclaredNode) -> Result<Vec<Splice>, Diagnostic> {
        let mut splices = Vec::new();
        if !node.common.enabled {
            let (file, span) = self.read_site(&node.site)?;
            let fields = file.items(span);
            splices.extend(
                find(&fields, "enabled")
                    .into_iter()
                    .flat_map(|field| file.removal(field.whole.clone())),
            );
        }
        for disabled in self.outline.disabled.iter().filter(|disabled| node.is_in(&disabled.group))
        {
            splices.extend(self.sparing(node, disabled)?);
        }
        Ok(splices)
    }

    /// Takes one node out of a group in a `disable`, and leaves the group's other nodes off.
    fn sparing(
        &self,
        spared: &DeclaredNode,
        disabled: &Disabled,
    ) -> Result<Vec<Splice>, Diagnostic> {
        let (mut splices, mut names) = (Vec::new(), Vec::<&str>::new());
        let members = self.outline.nodes.iter().filter(|node| node.is_in(&disabled.group));
        for node in members.filter(|node| !std::ptr::eq(*node, spared)) {
            if spared.is_in(&node.common.name) {
                // Its name would stand for the spared node too.
                splices.extend(self.marking_off(node)?);
            } else if !names.iter().any(|name| node.is_in(name)) {
                names.push(&node.common.name);
            }
        }
        let file = self.read(&disabled.path)?;
        let fields = file.fields();
        let Some(list) = find(&fields, "disable") else { return Ok(splices) };
        let entries = file.items(list.value.clone());
        let is_group = |span| file.code[span] == quoted(&disabled.group);
        for entry in entries.iter().filter(|entry| is_group(entry.whole.clone())) {
            let names: Vec<String> = names.iter().map(|name| quoted(name)).collect();
            let is_bare = file.code[list.whole.clone()] == file.text[list.whole.clone()];
            splices.extend(match (&names[..], &entries[..]) {
                ([], [_]) if is_bare => file.removal(list.whole.clone()),
                ([], _) => file.removal(entry.whole.clone()),
                _ => vec![file.splice(entry.whole.clone(), names.join(", "))],
            });
        }
        Ok(splices)
    }
}
