//! The changes of state that the executor asks for, beyond those that wgpu makes for each use.

use wgpu::{BufferTransition, BufferUses, TextureTransition, TextureUses};

use super::objects::Object;
use super::texture::Texture;
use crate::plan::{Pass, Plan, Shape, Slice, Usage, Use, View};

/// A state to put a resource in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum State {
    Buffer(BufferUses),
    Texture(TextureUses),
}

const EVERY_BUFFER_READ: BufferUses = BufferUses::UNIFORM
    .union(BufferUses::STORAGE_READ_ONLY)
    .union(BufferUses::INDIRECT)
    .union(BufferUses::INDEX)
    .union(BufferUses::COPY_SRC);

/// How a backend turns changes of state into barriers, and so which changes it has to be given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Barriers {
    /// Every change is a barrier. A pass's changes into read-only states are made in one batch.
    /// wgpu guards writable states on every use, so asking for those would only double the barrier.
    Complete,
    /// All storage textures are in one state, and wgpu waits only on leaving read-write access.
    /// So each is taken through that access before it is used.
    DirectX12,
    /// Only leaving a shader's write is a barrier, and it serves only the state that is entered.
    /// So whatever a pass has written enters every read-only state at once.
    OpenGl,
}

impl Barriers {
    pub fn of(backend: wgpu::Backend) -> Self {
        match backend {
            wgpu::Backend::Dx12 => Self::DirectX12,
            wgpu::Backend::Gl => Self::OpenGl,
            _ => Self::Complete,
        }
    }

    pub fn before(self, plan: &Plan, pass: &Pass) -> Vec<(View, State)> {
        match self {
            // For one node alone, wgpu's own barrier is one batch already.
            Self::Complete if pass.nodes.len() > 1 => {
                let barriers = pass.barriers.iter();
                barriers.filter_map(|b| Some((b.view, read_only(plan, b.view, b.to)?))).collect()
            }
            Self::DirectX12 => uses(plan, pass)
                .filter(|used| matches!(used.usage, Usage::StorageRead | Usage::StorageWrite))
                .filter(|used| is_texture(plan, used.view))
                .map(|used| (used.view, State::Texture(TextureUses::STORAGE_READ_WRITE)))
                .collect(),
            _ => Vec::new(),
        }
    }

    pub fn after(self, plan: &Plan, pass: &Pass) -> Vec<(View, State)> {
        if self != Self::OpenGl {
            return Vec::new();
        }
        let release = |&Use { view, .. }: &Use| {
            let state = match is_texture(plan, view) {
                true => State::Texture(TextureUses::INCLUSIVE),
                false => State::Buffer(EVERY_BUFFER_READ),
            };
            // The pass may have swapped a pair, so either half may be the one that it wrote.
            let halves = 1 + usize::from(plan.resources[view.resource].ping_pong);
            [false, true].into_iter().take(halves).map(move |next| (View { next, ..view }, state))
        };
        uses(plan, pass)
            .filter(|used| used.usage == Usage::StorageWrite)
            .flat_map(release)
            .collect()
    }
}

fn uses<'p>(plan: &'p Plan, pass: &Pass) -> impl Iterator<Item = &'p Use> + use<'p> {
    plan.nodes[pass.nodes.clone()].iter().flat_map(|node| &node.uses)
}

fn is_texture(plan: &Plan, view: View) -> bool {
    matches!(plan.resources[view.resource].shape, Shape::Texture(_))
}

fn read_only(plan: &Plan, view: View, usage: Usage) -> Option<State> {
    match usage {
        Usage::Uniform => Some(State::Buffer(BufferUses::UNIFORM)),
        Usage::StorageRead if !is_texture(plan, view) => {
            Some(State::Buffer(BufferUses::STORAGE_READ_ONLY))
        }
        Usage::Sampled if view.slice == Slice::WHOLE => Some(State::Texture(TextureUses::RESOURCE)),
        _ => None,
    }
}

/// Changes of state that are made together, each to a whole resource.
pub(super) struct Batch<'o>(pub Vec<(&'o Object, State)>);

impl<'o> Batch<'o> {
    pub fn record(&self, encoder: &mut wgpu::CommandEncoder) {
        if !self.0.is_empty() {
            encoder.transition_resources(self.buffers(), self.textures(|texture| &texture.raw));
        }
    }

    pub fn record_in(&self, pass: &mut wgpu::ComputePass<'_>) {
        if !self.0.is_empty() {
            pass.transition_resources(
                self.buffers(),
                self.textures(|texture| texture.view(Slice::WHOLE)),
            );
        }
    }

    fn buffers(&self) -> impl Iterator<Item = BufferTransition<&'o wgpu::Buffer>> {
        self.0.iter().filter_map(|&change| match change {
            (Object::Buffer(buffer), State::Buffer(state)) => {
                Some(BufferTransition { buffer, state })
            }
            _ => None,
        })
    }

    /// An encoder names a texture by itself and a compute pass by its view; `name` picks which.
    fn textures<T>(
        &self,
        name: fn(&'o Texture) -> T,
    ) -> impl Iterator<Item = TextureTransition<T>> {
        self.0.iter().filter_map(move |&change| match change {
            (Object::Texture(texture), State::Texture(state)) => {
                Some(TextureTransition { texture: name(texture), selector: None, state })
            }
            _ => None,
        })
    }
}

/// Software adapters hide a missing barrier, so these tests play each backend's rule on a plan.
#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Assets, Description, Executor, Gpu, Inputs, Interface, Options, Stage};

    const SHADER: &str = "
        var image: texture_storage_2d<r32uint, write>;
        var seen: texture_storage_2d<r32uint, read>;
        var<storage, read_write> list: vec4u;
        var<storage> listed: vec4u;
        var<storage, read_write> sum: u32;
        var<storage, read_write> copy: u32;
        @compute @workgroup_size(1) fn fill() { textureStore(image, vec2u(), vec4u(7)); list = vec4u(1); }
        @compute @workgroup_size(1) fn look() { copy = listed.x; }
        @compute @workgroup_size(1) fn add() { sum += textureLoad(seen, vec2u()).x; }";

    fn plan() -> Plan {
        let mut assets = Assets::new();
        assets.insert("a.wgsl", SHADER);
        assets.insert("a.ron", r#"Graph(
            resources: {
                "image": Texture(format: R32Uint, size: "(1, 1)"), "list": Buffer(of: "vec4u"),
                "sum": Buffer(of: "u32", lifetime: Persistent), "copy": Buffer(of: "u32", lifetime: Persistent),
            },
            tick: [
                Compute(name: "fill", shader: "a.wgsl", entry: "fill", over: Size("1"), repeat: 2),
                Compute(name: "look", shader: "a.wgsl", entry: "look", over: Size("1"), bind: {"listed": "list"}),
                Compute(name: "add", shader: "a.wgsl", entry: "add", over: Indirect("list"), bind: {"seen": "image"}),
                Compute(name: "refill", shader: "a.wgsl", entry: "fill", over: Size("1")),
                Compute(name: "add_again", shader: "a.wgsl", entry: "add", over: Size("1"), bind: {"seen": "image"}),
                Readback(name: "read", from: "sum"),
            ],
        )"#);
        let interface = Interface::new();
        let description = Description::load(&assets, "a.ron", &interface);
        description.compile(&interface, &Options::default()).unwrap()
    }

    /// Each state that a resource enters, with the node that uses it so, if one does.
    fn history(barriers: Barriers, resource: &str) -> Vec<(State, Option<String>)> {
        let plan = plan();
        let is_it = |view: View| plan.resources[view.resource].name == resource;
        let asked = |changes: Vec<(View, State)>| {
            changes.into_iter().filter(|(view, _)| is_it(*view)).map(|(_, state)| (state, None))
        };
        let state = |used: &Use| match (is_texture(&plan, used.view), used.usage) {
            (true, Usage::StorageWrite) => State::Texture(TextureUses::STORAGE_WRITE_ONLY),
            (true, _) => State::Texture(TextureUses::STORAGE_READ_ONLY),
            (false, Usage::StorageWrite) => State::Buffer(BufferUses::STORAGE_READ_WRITE),
            (false, Usage::Indirect) => State::Buffer(BufferUses::INDIRECT),
            (false, _) => State::Buffer(BufferUses::STORAGE_READ_ONLY),
        };
        let mut history = Vec::new();
        for pass in &plan.passes {
            history.extend(asked(barriers.before(&plan, pass)));
            for node in &plan.nodes[pass.nodes.clone()] {
                let used = node.uses.iter().filter(|used| is_it(used.view));
                history.extend(used.map(|used| (state(used), Some(node.name.clone()))));
            }
            history.extend(asked(barriers.after(&plan, pass)));
        }
        history
    }

    #[test]
    fn on_directx_each_use_of_a_storage_texture_waits_for_the_one_before() {
        let unguarded = |barriers| -> Vec<String> {
            let history = history(barriers, "image");
            let waits = |from: State| from == State::Texture(TextureUses::STORAGE_READ_WRITE);
            let steps = history.windows(2).filter(|step| !waits(step[0].0));
            steps.filter_map(|step| step[1].1.clone()).collect()
        };
        assert_eq!(unguarded(Barriers::Complete), ["fill", "add", "refill", "add_again"]);
        assert_eq!(unguarded(Barriers::DirectX12), [""; 0]);
    }

    #[test]
    fn on_opengl_a_write_reaches_every_later_kind_of_read() {
        let unguarded = |barriers| {
            let (mut served, mut nodes) = (BufferUses::empty(), Vec::new());
            for step in history(barriers, "list").windows(2) {
                let [(State::Buffer(from), _), (State::Buffer(to), node)] = step else { continue };
                if *from == BufferUses::STORAGE_READ_WRITE {
                    served = *to;
                }
                let is_read = *to != BufferUses::STORAGE_READ_WRITE;
                nodes.extend(node.clone().filter(|_| is_read && !served.contains(*to)));
            }
            nodes
        };
        assert_eq!(unguarded(Barriers::Complete), ["add"]);
        assert_eq!(unguarded(Barriers::OpenGl), [""; 0]);
    }

    #[test]
    fn wgpu_accepts_the_changes_for_directx() {
        for is_timed in [false, true] {
            let mut executor = Executor::new(&Gpu::headless().unwrap(), plan()).unwrap();
            executor.barriers = Barriers::DirectX12;
            executor.set_timing(is_timed);
            executor.run(Stage::Tick, &Inputs::default()).unwrap();
            assert_eq!(executor.wait().unwrap()[0].bytes, 14_u32.to_le_bytes());
        }
    }
}
