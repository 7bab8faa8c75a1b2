//! Does what the panes have asked for.

use std::path::Path;

use tilewood_framegraph::{Draft, Edit, Side};

use super::command::{Command, Source};
use super::export::Offer;
use super::model::{Model, Node};
use super::{Inspected, Inspector, Tab, editor};
use crate::assets;
use crate::failure::{Failure, Outcome};

impl Inspector {
    /// Returns what to tell the user.
    pub(super) fn serve(
        &mut self,
        command: Command,
        world: &mut dyn Inspected,
        model: &Model,
    ) -> Outcome<Option<String>> {
        let (chosen, is_pinned) = (self.choice.node(model), self.data.is_pinned);
        match command {
            Command::ChooseNode(node) => self.choice.choose_node(model, node, is_pinned),
            Command::ChooseRun(run) => self.choice.choose_run(model, run, true),
            Command::ChooseResource(name) => self.choice.choose_resource(model, name),
            Command::Show(name) => {
                self.choice.look_at(model, name);
                self.tab = Tab::Data;
            }
            Command::Reveal => self.picture.reveals = true,
            Command::Try { node, name, values } => {
                world.engine().executor.set_param(&node, &name, &values);
                world.refresh()?;
            }
            Command::Edit(edit) => return self.edit(edit, world, model).map(Some),
            Command::Switch => {
                return chosen
                    .and_then(|node| switch(model, node))
                    .map(|edit| self.edit(edit, world, model))
                    .transpose();
            }
            Command::Nudge(side) => {
                return chosen
                    .and_then(|node| nudge(model, node, side))
                    .map(|edit| self.edit(edit, world, model))
                    .transpose();
            }
            Command::Undo => return self.history.undo(world).map(Some),
            Command::Redo => return self.history.redo(world).map(Some),
            Command::Discard => return self.history.discard(world).map(Some),
            Command::Save => return self.save(world),
            Command::Export(folder) => {
                let exported = self.export(&folder, world, model);
                if let (Some(offer), Err(failure)) = (&mut self.offer, &exported) {
                    offer.ask_again(failure.cause());
                    return Ok(None);
                }
                return exported.map(Some);
            }
            Command::Alias(is_aliased) => {
                let mut setup = world.setup().clone();
                setup.options.no_alias = !is_aliased;
                world.revise(setup)?;
            }
            Command::Pause | Command::NextTick => {
                self.debugger.next_tick(world)?;
                let after = chosen.map(|node| format!(", after `{}`", model.nodes[node].name));
                return Ok(Some(format!(
                    "paused at tick {}{}",
                    world.ticks_passed(),
                    after.unwrap_or_default()
                )));
            }
            Command::Resume => {
                self.debugger.resume(world);
                return Ok(Some("resumed".into()));
            }
            Command::Step(side) => return self.step(side, world, model),
            Command::RunToChosen => {
                let Some(run) = self.choice.run(model) else { return Ok(None) };
                self.debugger.run_to(world, &model.report.nodes[run])?;
            }
            Command::Open(source) => return self.open(source, world, model),
        }
        Ok(None)
    }

    fn edit(&mut self, edit: Edit, world: &mut dyn Inspected, model: &Model) -> Outcome<String> {
        // The value that was being tried goes first, so that a refusal leaves none of it behind.
        if let Edit::Param { node, name, .. } = &edit {
            let params = model
                .report
                .nodes
                .iter()
                .filter(|other| other.name == *node)
                .flat_map(|node| &node.params);
            for param in params.filter(|param| param.name == *name) {
                world.engine().executor.set_param(node, name, &param.values);
            }
        }
        let hides_ui = edit == Edit::Switch { node: "ui".into(), is_on: false };
        let told = self.history.edit(world, edit)?;
        Ok(if hides_ui {
            told + "; the inspector and the menu still show when they are open"
        } else {
            told
        })
    }

    /// A step past the end of the frame goes into the next tick.
    fn step(
        &mut self,
        side: Side,
        world: &mut dyn Inspected,
        model: &Model,
    ) -> Outcome<Option<String>> {
        let (mut from, runs) = (self.choice.run(model), model.report.nodes.len());
        if !self.debugger.is_paused() {
            self.debugger.next_tick(world)?;
        } else if side == Side::After
            && !self.debugger.awaits_frame()
            && self.debugger.neighbour(from, side, runs).is_none()
        {
            self.debugger.next_tick(world)?;
            from = None;
        }
        let next = self.debugger.neighbour(from, side, runs);
        // The frame is drawn after the inspector, so the step has to wait for it.
        let stays_in_tick = side == Side::After && next.is_some();
        if self.debugger.awaits_frame() && !stays_in_tick {
            self.postponed.push((from, side));
            return Ok(None);
        }
        Ok(self.arrive(next, world, model))
    }

    pub(super) fn arrive(
        &mut self,
        run: Option<usize>,
        world: &mut dyn Inspected,
        model: &Model,
    ) -> Option<String> {
        self.choice.choose_run(model, run?, self.data.is_pinned);
        self.picture.reveals = true;
        Some(format!(
            "paused at tick {}, after `{}`",
            world.ticks_passed(),
            model.report.nodes[run?].name
        ))
    }

    fn save(&mut self, world: &mut dyn Inspected) -> Outcome<Option<String>> {
        let setup = world.setup();
        if setup.draft()?.changed_files().any(|(path, _)| setup.file_for(path).is_none()) {
            self.offer = Some(Offer::new(Command::Save));
            return Ok(Some("the graph is built in, so saving it takes an export".into()));
        }
        let files: Vec<String> =
            world.save_changes()?.iter().map(|file| file.display().to_string()).collect();
        Ok(Some(match files.is_empty() {
            true => "the files are as they should be already".into(),
            false => format!("wrote `{}`", files.join("` and `")),
        }))
    }

    fn export(
        &mut self,
        folder: &Path,
        world: &mut dyn Inspected,
        model: &Model,
    ) -> Outcome<String> {
        let folder = std::path::absolute(folder).map_err(Failure::on_file("find", folder))?;
        assets::export(&folder)?;
        let mut setup = world.setup().clone();
        setup.assets.overlay(&folder);
        world.revise(setup)?;
        self.news.has_exported = true;
        let offer = self.offer.take();
        let model = Model::new(model.plan_id, world.engine().executor.plan());
        let sequel =
            offer.map(|offer| self.serve(offer.sequel, world, &model)).transpose()?.flatten();
        Ok(format!(
            "{}. Next time, start with `--assets {}`",
            sequel.unwrap_or("exported".into()),
            folder.display()
        ))
    }

    fn open(
        &mut self,
        source: Source,
        world: &mut dyn Inspected,
        model: &Model,
    ) -> Outcome<Option<String>> {
        let setup = world.setup();
        let location = match &source {
            // An unsaved move may have given it another line than it has on the disk.
            Source::Node(name) => {
                let saved = Draft::new(&setup.assets, &setup.graph).ok();
                let running = || Some(model.nodes[model.find(name)?].source.location.clone());
                saved.and_then(|draft| draft.location_of(name).cloned()).or_else(running)
            }
            Source::Resource(name) => {
                model.resource(name).and_then(|resource| resource.location.clone())
            }
            Source::Shader(node) => {
                let source = model.find(node).map(|node| &model.nodes[node].source);
                let Some((shader, entry)) = source
                    .and_then(|source| source.shader.as_ref().zip(source.entry_points.last()))
                else {
                    return Ok(None);
                };
                let file = setup.assets.read(shader)?;
                Some(file.locate(file.text().find(&format!("fn {entry}(")).unwrap_or(0)))
            }
        };
        let Some(location) = location else { return Ok(None) };
        match location.path() {
            Some(file) => editor::open(file, location.line()).map(Some),
            None if setup.assets.folders().is_empty() => {
                self.offer = Some(Offer::new(Command::Open(source)));
                Ok(None)
            }
            None => Err(Failure::new(format!(
                "{location} is built in, and not in your assets; `tilewood assets export` writes it to another folder"
            ))),
        }
    }
}

fn switch(model: &Model, node: usize) -> Option<Edit> {
    let node = Some(&model.nodes[node]).filter(|node| node.is_written)?;
    Some(Edit::Switch { node: node.name.clone(), is_on: !node.is_on() })
}

/// The move of a node past its neighbour, or past all of a `When` that it could not enter.
fn nudge(model: &Model, node: usize, side: Side) -> Option<Edit> {
    let onward: Vec<&Node> = match side {
        Side::Before => model.nodes[..node].iter().rev().filter(|other| other.is_written).collect(),
        Side::After => model.nodes[node + 1..].iter().filter(|other| other.is_written).collect(),
    };
    let is_foreign = |condition: &String| !model.nodes[node].when.contains(condition);
    let is_closed = |a: &&Node, b: &&Node| {
        a.when.iter().any(|shared| b.when.contains(shared) && is_foreign(shared))
    };
    let neighbour = onward.chunk_by(is_closed).next()?.last()?;
    let name = &model.nodes[node].name;
    Some(Edit::Move {
        first: name.clone(),
        last: name.clone(),
        side,
        anchor: neighbour.name.clone(),
    })
}
