//! Edits to the running graph, with undo.

use tilewood_framegraph::{Diagnostic, Diagnostics, Draft, Edit};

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
        let (change, told) = perform(world, edit, None)?;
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
        let (change, told) = perform(world, change.inverse.clone(), Some(change.reversed()))?;
        to.push(change);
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

/// A `known` change of the same effect is made exactly, if the files still allow that.
fn perform(
    world: &mut dyn Inspected,
    edit: Edit,
    known: Option<Change>,
) -> Outcome<(Change, String)> {
    let deed = describe(&edit);
    let refusal = |why: &str, failure: Failure| {
        let mut errors = Diagnostics::from(Diagnostic::new(format!("cannot {deed}{why}")));
        errors.append(failure.into());
        Failure::from(errors)
    };
    let mut setup = world.setup().clone();
    let mut draft = setup.draft().map_err(|failure| refusal("", failure))?;
    let (mut change, others) = match known.filter(|known| draft.revise(&known.revision)) {
        Some(known) => (known, Vec::new()),
        None => {
            let edited = draft.apply(&edit).map_err(|error| refusal("", error.into()))?;
            (Change { edit, inverse: edited.inverse, revision: edited.revision }, edited.others)
        }
    };
    if let Edit::Switch { node, is_on } = &change.edit {
        follow_flags(&mut setup, node, *is_on);
        change.inverse = Edit::Switch { node: node.clone(), is_on: !is_on };
    }
    if setup.changes.pop_if(|latest| latest.reversed() == change).is_none() {
        setup.changes.push(change.clone());
    }
    let unsound =
        |failure| refusal("; the edited graph would have these mistakes, at these lines", failure);
    if let Some((graph, failure)) = broken_graph(world, &draft, &change) {
        world.check(&setup).map_err(unsound)?;
        return Err(refusal(
            &format!(": `{graph}` also runs by itself, and would then have these mistakes"),
            failure,
        ));
    }
    world.revise(setup).map_err(unsound)?;

    let listed = |words: &str, names: Vec<&str>| {
        if names.is_empty() {
            String::new()
        } else {
            format!("{words} `{}`", names.join("` and `"))
        }
    };
    let others = listed("; the same text serves", others.iter().map(String::as_str).collect());
    let told = format!("{deed}{}{others}", listed(", in", change.revision.paths().collect()));
    Ok((change, told))
}

/// An included graph that a move between files would break, as by taking a node away from its resources.
fn broken_graph(
    world: &dyn Inspected,
    draft: &Draft,
    change: &Change,
) -> Option<(String, Failure)> {
    let mut graphs =
        draft.included_graphs().into_iter().filter(|_| change.revision.paths().count() > 1);
    graphs.find_map(|graph| {
        let before = Setup {
            graph: graph.into(),
            options: Default::default(),
            changes: Vec::new(),
            ..world.setup().clone()
        };
        let failure =
            world.check(&Setup { assets: draft.assets().clone(), ..before.clone() }).err()?;
        world.check(&before).is_ok().then(|| (graph.into(), failure))
    })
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
