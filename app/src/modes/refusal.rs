//! The errors with which a proof refuses a graph.

use tilewood_framegraph::{Diagnostic, Plan};

use crate::failure::Failure;

/// A failure on the way, placed at the node that it names, if it names one.
pub(super) fn broke_off(failure: &Failure, plan: &Plan) -> Diagnostic {
    let cause = failure.cause();
    let error =
        refusal(&cause).help("undo the latest change to this node, or to those that it reads from");
    at_node(error, plan, cause.split('`').nth(1).unwrap_or("store_chunks"))
}

pub(super) fn refusal(finding: &str) -> Diagnostic {
    Diagnostic::new(format!("this graph would damage a save: with a test pattern, {finding}"))
}

pub(super) fn at_node(error: Diagnostic, plan: &Plan, node: &str) -> Diagnostic {
    plan.location_of(node).into_iter().fold(error, Diagnostic::at)
}
