//! A frame graph for wgpu, written in RON.
//!
//! A graph goes through three forms:
//!
//! 1. [`Description::load`] reads the RON, its includes and its shaders from [`Assets`].
//! 2. [`Description::compile`] checks it against the host's [`Interface`] and gives a [`Plan`]:
//!    plain data, made with no GPU.
//! 3. An [`Executor`] runs the plan's [`Stage`]s, fed by [`Inputs`], and returns [`Readback`]s.
//!
//! ```
//! use tilewood_framegraph::{Assets, Description, Interface, Options};
//!
//! let mut assets = Assets::new();
//! assets.embed("graphs/zero.ron", br#"Graph(
//!     resources: { "sum": Buffer(of: "u32") },
//!     tick: [Clear(name: "reset", target: "sum"), Readback(name: "result", from: "sum")],
//! )"#);
//! let interface = Interface::new();
//! let plan = Description::load(&assets, "graphs/zero.ron", &interface)
//!     .compile(&interface, &Options::default())?;
//! assert_eq!(plan.report().nodes.len(), 2);
//! # Ok::<(), tilewood_framegraph::Diagnostics>(())
//! ```
//!
//! `examples/heat.rs` is a whole program, and `examples/solids.rs` a whole renderer.

mod compile;
mod demands;
mod description;
mod draft;
mod exec;
mod expr;
mod fingerprint;
mod handles;
mod host_module;
mod image;
mod interface;
mod layout;
mod parallel;
mod plan;
mod profile;
mod report;
mod shader;
mod source;
mod syntax;

pub use compile::Options;
pub use demands::{Duty, Need};
pub use description::Description;
pub use draft::{Draft, Edit, Edited, Revision, Side};
pub use exec::{
    Capture, Executor, Gpu, GpuError, Inputs, NodeTime, Readback, Replay, RunId, Statistics,
    Surroundings, Tap, Workload,
};
pub use handles::{Condition, Count, Data, Declaration, Download, Patches};
pub use host_module::{GpuStruct, HostModule, WgslType};
pub use interface::Interface;
pub use layout::{Layout, Value};
pub use plan::{Plan, Stage};
#[doc(hidden)]
pub use profile::ScopeSite;
pub use report::{
    BarrierReport, CulledReport, NodeReport, ParamReport, PlanReport, ResourceReport, SourceReport,
};
pub use source::{Assets, Character, Diagnostic, Diagnostics, Fragment, Location, SourceFile};
pub use syntax::Format;
