//! Edits to the running graph, with undo.

use tilewood_framegraph::{Diagnostic, Diagnostics, Edit};

use super::Inspected;
use crate::failure::{Failure, Outcome};
use crate::runtime::Setup;
use crate::runtime::changes::{Change, describe};

/// It reaches back past a save: what is undone then is an unsaved change.
#[derive(Default)]
pub struct History {
    done: Vec<Change>,
    undone: Vec<Change>,
}

impl History {
    pub fn can_undo(&self) -> bool {
        !self.done.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.undone.is_empty()
    }

    /// Returns what to tell the user. After an error nothing has changed.
    pub fn edit(&mut self, world: &mut dyn Inspected, edit: Edit) -> Outcome<String> {
        let (change, told) = perform(world, edit)?;
        self.done.push(change);
        self.undone.clear();
        Ok(told)
    }

    pub fn undo(&mut self, world: &mut dyn Inspected) -> Outcome<String> {
        Self::travel(world, &mut self.done, &mut self.undone, "undo")
    }

    pub fn redo(&mut self, world: &mut dyn Inspected) -> Outcome<String> {
        Self::travel(world, &mut self.undone, &mut self.done, "redo")
    }

    /// A change that can no longer be taken back leaves the history, so that it blocks no other.
    fn travel(
        world: &mut dyn Inspected,
        from: &mut Vec<Change>,
        to: &mut Vec<Change>,
        verb: &str,
    ) -> Outcome<String> {
        let Some(change) = from.pop() else { return Ok(format!("there is nothing to {verb}")) };
        let (_, told) = perform(world, change.inverse.clone())?;
        to.push(change.reversed());
        Ok(format!("{verb}: {told}"))
    }

    /// Goes back to the files.
    pub fn discard(&mut self, world: &mut dyn Inspected) -> Outcome<String> {
        let mut setup = Setup { changes: Vec::new(), ..world.setup().clone() };
        setup.options.switches.clear();
        world.revise(setup)?;
        *self = Self::default();
        Ok("the graph is as its files have it".into())
    }
}

fn perform(world: &mut dyn Inspected, edit: Edit) -> Outcome<(Change, String)> {
    let deed = describe(&edit);
    let refusal = |failure: Failure| {
        let mut errors = Diagnostics::from(Diagnostic::new(format!("cannot {deed}")));
        errors.append(failure.into());
        Failure::from(errors)
    };
    let mut setup = world.setup().clone();
    let edited = setup.draft().and_then(|mut draft| Ok(draft.apply(&edit)?)).map_err(refusal)?;
    let mut change = Change { edit, inverse: edited.inverse };
    if let Edit::Switch { node, is_on } = &change.edit {
        follow_flags(&mut setup, node, *is_on);
        change.inverse = Edit::Switch { node: node.clone(), is_on: !is_on };
    }
    // To drop the latest change restores the text exactly, as its inverse might not.
    if setup
        .changes
        .pop_if(|latest| latest.inverse == change.edit && latest.edit == change.inverse)
        .is_none()
    {
        setup.changes.push(change.clone());
    }
    world.revise(setup).map_err(refusal)?;
    let others = match &edited.others[..] {
        [] => String::new(),
        others => format!(", and with it `{}`, from the same text", others.join("`, `")),
    };
    Ok((change, deed + &others))
}

/// Lets a switch override `--disable`, which is in no file.
fn follow_flags(setup: &mut Setup, node: &str, is_on: bool) {
    let covers = |group: &String| {
        node.strip_prefix(group).is_some_and(|rest| rest.is_empty() || rest.starts_with('_'))
    };
    let options = &mut setup.options;
    options.switches.remove(node);
    options
        .switches
        .extend((is_on && options.disabled.iter().any(covers)).then(|| (node.into(), true)));
}
