//! Random graphs of draws on layers, levels, depths and samples: whatever is culled, reordered,
//! merged into one pass or aliased, the readbacks are those of running the file from top to bottom.
//!
//! Every node fills whole planes, so the reference keeps one number for each.

use std::cell::RefCell;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use super::*;

const SHADER: &str = "
    struct Params { z: f32, salt: u32, layer: u32, level: i32 }
    var<uniform> params: Params;
    var flat: texture_2d<f32>;
    var stack: texture_2d_array<f32>;
    var stored: texture_storage_2d<rgba8unorm, write>;
    fn salted(texel: vec4f) -> vec4f { return vec4f(f32((u32(round(texel.x * 255.0)) * 3u + params.salt) % 256u) / 255.0); }
    fn of_flat() -> vec4f { return salted(textureLoad(flat, vec2u(), params.level)); }
    fn of_stack() -> vec4f { return salted(textureLoad(stack, vec2u(), params.layer, params.level)); }
    @fragment fn draw_flat() -> @location(0) vec4f { return of_flat(); }
    @fragment fn draw_stack() -> @location(0) vec4f { return of_stack(); }
    @compute @workgroup_size(1) fn store_flat(@builtin(global_invocation_id) id: vec3u) { textureStore(stored, id.xy, of_flat()); }
    @compute @workgroup_size(1) fn store_stack(@builtin(global_invocation_id) id: vec3u) { textureStore(stored, id.xy, of_stack()); }";

/// The textures are `t0`, `t1` and so on: colours of these layers and levels, then one colour with
/// samples, two depths, and one depth with samples.
const COLORS: [(Option<u32>, u32); 6] =
    [(None, 1), (None, 1), (None, 3), (None, 3), (Some(2), 3), (Some(2), 3)];
const FINE: usize = 6;
const DEPTHS: [usize; 2] = [7, 8];
const FINE_DEPTH: usize = 9;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Plane {
    texture: usize,
    layer: u32,
    level: u32,
}

impl Plane {
    fn first(texture: usize) -> Self {
        Self { texture, layer: 0, level: 0 }
    }

    fn is_layered(self) -> bool {
        COLORS.get(self.texture).is_some_and(|(layers, _)| layers.is_some())
    }

    /// Every plane of its texture.
    fn siblings(self) -> impl Iterator<Item = Self> {
        let (layers, levels) = COLORS.get(self.texture).copied().unwrap_or((None, 1));
        let of_layer = move |layer| (0..levels).map(move |level| Self { layer, level, ..self });
        (0..layers.unwrap_or(1)).flat_map(of_layer)
    }
}

impl std::fmt::Display for Plane {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let layer =
            if self.is_layered() { format!("layer {}, ", self.layer) } else { String::new() };
        write!(f, "\"t{}[{layer}level {}]\"", self.texture, self.level)
    }
}

#[derive(Clone, Copy, Debug)]
struct Draw {
    z: u8,
    depth: Option<usize>,
    clears: bool,
    writes_depth: bool,
    /// It draws to the textures with samples, and may resolve them to its plane.
    is_fine: bool,
    resolves: bool,
}

#[derive(Clone, Copy, Debug)]
enum Kind {
    Clear,
    Draw(Draw),
    Store,
    Copy,
    Mipmaps,
    Readback,
}

#[derive(Clone, Copy, Debug)]
struct Node {
    kind: Kind,
    from: Plane,
    /// Whether it binds only the level that it reads.
    is_narrow: bool,
    to: Plane,
    is_conditional: bool,
}

type Values = BTreeMap<Plane, u8>;

impl Node {
    /// Does it to `values`, or gives `None` if it would be an error.
    fn apply(&self, salt: u8, values: &mut Values) -> Option<()> {
        let Self { from, to, .. } = *self;
        let sample = || {
            let mut bound =
                from.siblings().filter(|plane| !self.is_narrow || plane.level == from.level);
            let is_sound = bound.all(|plane| values.contains_key(&plane));
            is_sound.then(|| values[&from].wrapping_mul(3).wrapping_add(salt))
        };
        let is_apart = from.texture != to.texture;
        let written: Vec<(Plane, u8)> = match self.kind {
            Kind::Clear => to.siblings().map(|plane| (plane, salt)).collect(),
            Kind::Store if is_apart => vec![(to, sample()?)],
            Kind::Copy if is_apart && from.level == to.level => vec![(to, *values.get(&from)?)],
            Kind::Mipmaps if COLORS[to.texture].1 > 1 => {
                let top = |plane| Some((plane, *values.get(&Plane { level: 0, ..plane })?));
                to.siblings().map(top).collect::<Option<_>>()?
            }
            Kind::Readback if values.contains_key(&from) => Vec::new(),
            Kind::Draw(draw) if is_apart || (self.is_narrow && from.level != to.level) => {
                self.draw(draw, sample()?, values)?
            }
            _ => return None,
        };
        values.extend(written);
        Some(())
    }

    /// Its colour and its depth target.
    fn targets(&self, draw: Draw) -> (Plane, Option<Plane>) {
        let depth = draw.depth.map(|plain| if draw.is_fine { FINE_DEPTH } else { plain });
        let color = if draw.is_fine { Plane::first(FINE) } else { self.to };
        (color, depth.filter(|_| color.level == 0).map(Plane::first))
    }

    fn resolves(&self, draw: Draw) -> bool {
        draw.is_fine && draw.resolves && self.to.level == 0 && !self.to.is_layered()
    }

    fn draw(&self, draw: Draw, fragment: u8, values: &Values) -> Option<Vec<(Plane, u8)>> {
        let (color, depth) = self.targets(draw);
        let before =
            |plane, cleared| if draw.clears { Some(cleared) } else { values.get(&plane).copied() };
        let stored_depth = depth.map_or(Some(u8::MAX), |depth| before(depth, u8::MAX))?;
        let passes = draw.z < stored_depth;
        let shown = before(color, 0).map(|old| if passes { fragment } else { old })?;
        let new_depth = if passes && draw.writes_depth { draw.z } else { stored_depth };
        let others = [
            depth.map(|depth| (depth, new_depth)),
            self.resolves(draw).then_some((self.to, shown)),
        ];
        Some(others.into_iter().flatten().chain([(color, shown)]).collect())
    }

    fn text(&self, salt: u8) -> String {
        let Self { from, to, .. } = *self;
        let common =
            format!("name: \"{salt}\"{}", if self.is_conditional { ", when: \"odd\"" } else { "" });
        let variable = if from.is_layered() { "stack" } else { "flat" };
        let (slice, level) = match self.is_narrow {
            true => (format!("[level {}]", from.level), 0),
            false => (String::new(), from.level),
        };
        let program = |z: u8, more: &str| {
            let (texture, layer, z) = (from.texture, from.layer, f32::from(z) / 16.0);
            format!(
                r#"{common}, shader: "a.wgsl", bind: {{"{variable}": "t{texture}{slice}", {more}}},
                params: {{"z": {z}, "salt": {salt}, "layer": {layer}, "level": {level}}}"#
            )
        };
        match self.kind {
            Kind::Clear => {
                format!(
                    r#"Clear({common}, target: "t{}", value: ({}, 0, 0, 0))"#,
                    to.texture,
                    f64::from(salt) / 255.0
                )
            }
            Kind::Copy => format!("Copy({common}, from: {from}, to: {to})"),
            Kind::Mipmaps => format!(r#"Mipmaps({common}, target: "t{}")"#, to.texture),
            Kind::Readback => format!("Readback({common}, from: {from})"),
            Kind::Store => {
                let (program, side) = (program(0, &format!(r#""stored": {to}"#)), 4 >> to.level);
                format!(
                    r#"Compute({program}, entry: "store_{variable}", over: Size("({side}, {side})"))"#
                )
            }
            Kind::Draw(draw) => {
                let (color, depth) = self.targets(draw);
                let mut text = format!(
                    r#"Draw({}, fragment: "draw_{variable}", target: {color}"#,
                    program(draw.z, "")
                );
                if draw.clears {
                    text += ", clear: (0, 0, 0, 0)";
                }
                if self.resolves(draw) {
                    text += &format!(", resolve: {to}");
                }
                if let Some(depth) = depth {
                    let clear = if draw.clears { "clear: 1" } else { "" };
                    text += &format!(
                        ", depth: (target: {depth}, write: {}, {clear})",
                        draw.writes_depth
                    );
                }
                text + ")"
            }
        }
    }
}

fn planes() -> impl Strategy<Value = Plane> {
    let level = prop_oneof![3 => Just(0_u32), 2 => 1..3_u32];
    (0..COLORS.len(), 0..2_u32, level).prop_map(|(texture, layer, level)| {
        let (layers, levels) = COLORS[texture];
        Plane { texture, layer: layer % layers.unwrap_or(1), level: level % levels }
    })
}

/// Sound nodes. Many keep the targets of the one before, so that draws share passes and are read.
fn graphs() -> impl Strategy<Value = Vec<Node>> {
    let chance = prop::bool::weighted;
    let depth = prop::option::weighted(0.8, prop::sample::select(&DEPTHS[..]));
    let draw = (1..16_u8, depth, chance(0.3), chance(0.8), chance(0.4), chance(0.5)).prop_map(
        |(z, depth, clears, writes_depth, is_fine, resolves)| {
            Kind::Draw(Draw { z, depth, clears, writes_depth, is_fine, resolves })
        },
    );
    let others = prop::sample::select(&[Kind::Clear, Kind::Store, Kind::Copy, Kind::Mipmaps][..]);
    let kind = prop_oneof![7 => draw, 4 => others, 3 => Just(Kind::Readback)];
    let node = (kind, planes(), chance(0.5), prop::option::of(planes()), chance(0.1));
    prop::collection::vec(node, 40..120).prop_map(|proposals| {
        let (mut nodes, mut certain) = (Vec::<Node>::new(), Values::new());
        for (mut kind, mut from, is_narrow, to, is_conditional) in proposals {
            match (&mut kind, nodes.last().filter(|_| to.is_none())) {
                (Kind::Draw(draw), Some(Node { kind: Kind::Draw(last), .. })) => {
                    (draw.depth, draw.is_fine) = (last.depth, last.is_fine);
                }
                (Kind::Readback, Some(last)) => from = last.to,
                _ => {}
            }
            let to = to.or(nodes.last().map(|node| node.to)).unwrap_or(from);
            let (node, mut after) =
                (Node { kind, from, is_narrow, to, is_conditional }, certain.clone());
            if node.apply(0, &mut after).is_some() {
                nodes.push(node);
                certain = if is_conditional { certain } else { after };
            }
        }
        nodes
    })
}

fn graph(nodes: &[Node]) -> Assets {
    let colors = COLORS.map(|(layers, levels)| {
        let layers = layers.map(|layers| format!(r#"layers: "{layers}""#)).unwrap_or_default();
        format!(r#"Rgba8Unorm, mipmaps: UpTo("{levels}"), {layers}"#)
    });
    let others =
        ["Rgba8Unorm, samples: 4", "Depth32Float", "Depth32Float", "Depth32Float, samples: 4"];
    let declare =
        |(index, fields)| format!(r#""t{index}": Texture(size: "(4, 4)", format: {fields}),"#);
    let resources: String =
        colors.iter().map(String::as_str).chain(others).enumerate().map(declare).collect();
    let lines: Vec<String> = nodes.iter().zip(0..).map(|(node, salt)| node.text(salt)).collect();
    assets(
        &resources,
        &lines.iter().map(String::as_str).collect::<Vec<_>>(),
        &format!("{SHADER}{COVER}"),
    )
}

/// The red channel of each readback.
fn reference(nodes: &[Node], is_odd: bool) -> Readbacks {
    let (mut values, mut readbacks) = (Values::new(), Readbacks::new());
    for (node, salt) in nodes.iter().zip(0..).filter(|(node, _)| is_odd || !node.is_conditional) {
        node.apply(salt, &mut values).unwrap();
        if let Kind::Readback = node.kind {
            readbacks
                .insert(salt.to_string(), vec![values[&node.from]; 16 >> (2 * node.from.level)]);
        }
    }
    readbacks
}

#[test]
fn any_schedule_gives_the_readbacks_of_program_order() {
    on_each_backend(|gpu| {
        let executor = RefCell::new(Executor::new(gpu, plan(&graph(&[]))).unwrap());
        // How many plans had draws in one pass, and how many had textures in one allocation.
        let seen = RefCell::new([0; 2]);
        let check = |(nodes, shuffle, is_timed): (Vec<Node>, Option<u64>, bool)| {
            let mut options = Options::default();
            (options.shuffle, options.poison) = (shuffle, true);
            let plan = compile(&graph(&nodes), &options).map_err(TestCaseError::fail)?;
            let report = plan.report();
            let is_merged =
                report.nodes.windows(2).any(|n| n[0].kind == "draw" && n[0].pass == n[1].pass);
            seen.borrow_mut()[0] += u32::from(is_merged && !is_timed);
            seen.borrow_mut()[1] += u32::from(report.allocated_bytes < report.transient_bytes);

            let mut executor = executor.borrow_mut();
            executor.replace_plan(plan).unwrap();
            executor.set_timing(is_timed);
            for is_odd in [true, false] {
                let mut inputs = Inputs::default();
                inputs.set_condition("odd", is_odd);
                let mut found = run(&mut executor, &inputs);
                found.values_mut().for_each(|bytes| *bytes = reds(bytes));
                prop_assert_eq!(found, reference(&nodes, is_odd), "{}", report);
            }
            Ok(())
        };
        let config = Config {
            cases: 80,
            max_shrink_iters: 200,
            rng_seed: RngSeed::Fixed(7),
            failure_persistence: None,
            ..Config::default()
        };
        let cases = (graphs(), prop::option::of(any::<u64>()), prop::bool::weighted(0.2));
        TestRunner::new(config).run(&cases, check).unwrap();
        assert!(seen.borrow().iter().all(|&plans| plans >= 10), "{seen:?}");
    });
}
