//! Tries a graph on a blank world before it may touch a real one. The host's demands catch a wrong
//! graph; only running it can catch a wrong shader.

use std::rc::Rc;

use tilewood_framegraph::{Description, Diagnostic, Diagnostics, Plan, PlanReport, Stage};

use super::{Engine, Mode, Setup, Simulation};
use crate::assets;
use crate::failure::{Failure, Outcome};

/// A graph that is to be proved.
pub struct Rehearsal<'a, M: Mode> {
    pub plan: &'a Plan,
    engine: &'a mut Engine,
    setup: &'a Setup,
    description: &'a Rc<Description>,
    view: M::View,
}

impl<M: Mode> Rehearsal<'_, M> {
    /// Two plans that have the same one need one proof.
    pub fn fingerprint(plan: &Plan) -> u64 {
        let of = |stage| plan.fingerprint(stage, &[M::SIMULATING]);
        of(Stage::Tick) ^ if Self::changes_world_in_frames(plan) { of(Stage::Frame) } else { 0 }
    }

    /// Whether a frame writes to anything that ticks keep.
    pub fn changes_world_in_frames(plan: &Plan) -> bool {
        let PlanReport { nodes, resources, .. } = plan.report();
        let is_written = |stage, name| {
            nodes.iter().any(|node| node.stage == stage && node.writes.contains(name))
        };
        let lasting = resources.iter().filter(|resource| resource.lifetimes.is_empty());
        lasting
            .map(|resource| &resource.name)
            .any(|name| is_written(Stage::Frame, name) && is_written(Stage::Tick, name))
    }

    /// An empty world that runs the graph on resources of its own, with some nodes switched off.
    pub fn blank_world(&mut self, without: &[String]) -> Outcome<Simulation<M>> {
        let mut setup = self.setup.clone();
        setup.options.switches.extend(without.iter().map(|node| (node.clone(), false)));
        setup.options.capture = None;
        let engine = self.engine.understudy(setup, self.description, self.view)?;
        // The content on the disk may be in the middle of an edit.
        Simulation::unsaved(engine, M::new_world(0, true), &assets::built_in(), self.view)
    }
}

impl<M: Mode> Simulation<M> {
    /// Proves the graph that it runs.
    pub fn prove(&mut self) -> Outcome {
        let (plan, setup) = (self.engine.executor.plan().clone(), self.setup().clone());
        self.prove_plan(&plan, &setup, &self.engine.description.clone(), self.view())
    }

    /// Proves a plan, unless all of it that carries chunks is as in the one that was proved last.
    pub(super) fn prove_plan(
        &mut self,
        plan: &Plan,
        setup: &Setup,
        description: &Rc<Description>,
        view: M::View,
    ) -> Outcome {
        tilewood_framegraph::profile_scope!("prove");
        let fingerprint = Some(Rehearsal::<M>::fingerprint(plan));
        if fingerprint != self.proven {
            let rehearsal = Rehearsal { plan, engine: &mut self.engine, setup, description, view };
            let notice = M::prove(rehearsal).map_err(|failure| with_suspects(failure, plan))?;
            notice.into_iter().for_each(|notice| self.engine.notices.once(notice));
            self.proven = fingerprint;
        }
        Ok(())
    }
}

/// Adds the nodes of the tick that are switched off, since one of them may well be the cause.
fn with_suspects(failure: Failure, plan: &Plan) -> Failure {
    let mut errors = Diagnostics::from(failure);
    let culled = plan.report().culled;
    let off = culled
        .iter()
        .filter(|node| node.stage == Stage::Tick && node.switched_off.as_ref() == Some(&node.name));
    for node in off {
        let suspect = Diagnostic::new(format!("`{}` is switched off, which may be why", node.name));
        errors.push(suspect.at(&node.source.location));
    }
    errors.into()
}
