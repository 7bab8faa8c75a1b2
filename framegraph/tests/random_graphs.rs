//! The scheduler on random graphs: whatever it culls, reorders, groups or aliases, the readbacks are
//! those of running the file from top to bottom.

use std::cell::RefCell;
use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use tilewood_framegraph::{
    Assets, Description, Executor, Gpu, Inputs, Interface, Options, Plan, Stage,
};

const RESOURCES: usize = 8;
const MIX: &str = "struct Params { salt: u32, iteration: u32 }
    var<uniform> params: Params;
    var<storage> a: u32;
    var<storage> b: u32;
    var<storage, read_write> result: array<u32>;
    @compute @workgroup_size(1) fn mix() { result[0] = a * 31u + b * 17u + params.salt + params.iteration * 1000u + arrayLength(&result); }";

#[derive(Clone, Debug)]
struct Resource {
    words: u32,
    is_persistent: bool,
    ping_pong: bool,
}

#[derive(Clone, Copy, Debug)]
enum Operation {
    Clear,
    Mix { a: usize, b: usize, repeat: u32 },
    Readback,
}

#[derive(Clone, Copy, Debug)]
struct Node {
    operation: Operation,
    resource: usize,
    is_conditional: bool,
}

#[derive(Clone, Debug)]
struct Graph {
    resources: Vec<Resource>,
    nodes: Vec<Node>,
}

fn graphs() -> impl Strategy<Value = Graph> {
    let resource = (1..5_u32, prop::bool::weighted(0.2), prop::bool::weighted(0.3));
    let resource = resource.prop_map(|(words, is_persistent, ping_pong)| Resource {
        words,
        is_persistent,
        ping_pong,
    });
    let mix = (0..RESOURCES, 0..RESOURCES, 1..5_u32).prop_map(|(a, b, repeat)| Operation::Mix {
        a,
        b,
        repeat,
    });
    let operation =
        prop_oneof![2 => Just(Operation::Clear), 6 => mix, 2 => Just(Operation::Readback)];
    let node = (operation, 0..RESOURCES, prop::bool::weighted(0.2));
    let node = node.prop_map(|(operation, resource, is_conditional)| Node {
        operation,
        resource,
        is_conditional,
    });
    (prop::collection::vec(resource, RESOURCES), prop::collection::vec(node, 1..60)).prop_map(
        |(resources, mut nodes)| {
            // Only what would be an error is dropped: reading the unwritten, and writing what is being read.
            let mut is_written: Vec<bool> =
                resources.iter().map(|resource| resource.is_persistent).collect();
            nodes.retain(|node| {
                let is_sound = match node.operation {
                    Operation::Clear => true,
                    Operation::Mix { a, b, .. } => {
                        is_written[a]
                            && is_written[b]
                            && (resources[node.resource].ping_pong
                                || ![a, b].contains(&node.resource))
                    }
                    Operation::Readback => is_written[node.resource],
                };
                is_written[node.resource] |= is_sound && !node.is_conditional;
                is_sound
            });
            Graph { resources, nodes }
        },
    )
}

impl Graph {
    /// With `unrolled`, each repeat is written as a node of its own.
    fn plan(&self, options: &Options, unrolled: bool) -> Plan {
        let mut text = String::from("Graph(resources: {");
        for (index, Resource { words, is_persistent, ping_pong }) in
            self.resources.iter().enumerate()
        {
            let lifetime = if *is_persistent { "Persistent" } else { "Transient" };
            text += &format!(
                "\"r{index}\": Buffer(of: \"u32\", count: \"{words}\", lifetime: {lifetime}, ping_pong: {ping_pong}),"
            );
        }
        text += "}, tick: [";
        for (index, &Node { operation, resource, is_conditional }) in self.nodes.iter().enumerate()
        {
            let when = if is_conditional { "when: \"odd\"," } else { "" };
            match operation {
                Operation::Clear => {
                    text += &format!("Clear(name: \"n{index}\", {when} target: \"r{resource}\"),")
                }
                Operation::Readback => {
                    text += &format!(
                        "Readback(name: \"n{index}\", {when} from: \"r{resource}\", bytes: \"4\"),"
                    )
                }
                Operation::Mix { a, b, repeat } => {
                    let next = if self.resources[resource].ping_pong { "_next" } else { "" };
                    let (copies, repeat) = if unrolled { (repeat, 1) } else { (1, repeat) };
                    for copy in 0..copies {
                        text += &format!(
                            "Compute(name: \"n{index}_{copy}\", {when} shader: \"mix.wgsl\", over: Size(\"1\"), repeat: {repeat}, params: {{\"salt\": {index}}},
                                bind: {{\"a\": \"r{a}\", \"b\": \"r{b}\", \"result\": \"r{resource}{next}\"}}),"
                        );
                    }
                }
            }
        }
        compile(&(text + "])"), options)
    }

    /// The readbacks of three runs, with the condition holding in the second.
    fn by_hand(&self) -> Vec<BTreeMap<String, u32>> {
        let mut values = [0_u32; RESOURCES];
        let run = |is_odd: bool| {
            let (mut readbacks, mut iteration) = (BTreeMap::new(), 0);
            for (index, node) in self.nodes.iter().enumerate() {
                let runs = is_odd || !node.is_conditional;
                match node.operation {
                    Operation::Clear if runs => values[node.resource] = 0,
                    Operation::Readback if runs => {
                        readbacks.extend([(format!("n{index}"), values[node.resource])])
                    }
                    Operation::Mix { a, b, repeat } => {
                        for turn in (iteration..iteration + repeat).filter(|_| runs) {
                            let constant =
                                index as u32 + turn * 1000 + self.resources[node.resource].words;
                            values[node.resource] = values[a]
                                .wrapping_mul(31)
                                .wrapping_add(values[b].wrapping_mul(17))
                                .wrapping_add(constant);
                        }
                        iteration += repeat;
                    }
                    _ => {}
                }
            }
            readbacks
        };
        [false, true, false].map(run).into()
    }
}

fn compile(text: &str, options: &Options) -> Plan {
    let mut assets = Assets::new();
    assets.insert("random.ron", text);
    assets.insert("mix.wgsl", MIX);
    let mut interface = Interface::new();
    interface.conditions(&["odd"]);
    Description::load(&assets, "random.ron", &interface)
        .compile(&interface, options)
        .unwrap_or_else(|errors| panic!("{errors}\n{text}"))
}

fn options() -> impl Strategy<Value = Options> {
    (prop::option::of(any::<u64>()), prop::bool::weighted(0.2)).prop_map(|(shuffle, no_alias)| {
        let mut options = Options::default();
        (options.shuffle, options.no_alias, options.poison) = (shuffle, no_alias, true);
        options
    })
}

fn runner(cases: u32) -> TestRunner {
    TestRunner::new(Config {
        cases,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..Config::default()
    })
}

#[test]
fn plans_keep_tenants_apart_and_hazards_between_passes() {
    let check = |(graph, options): (Graph, Options)| {
        let report = graph.plan(&options, false).report();
        prop_assert!(report.allocated_bytes <= report.transient_bytes);
        for tenants in report.tenants().values() {
            let mut spans: Vec<_> =
                tenants.iter().flat_map(|tenant| tenant.lifetimes.clone()).collect();
            spans.sort_unstable();
            prop_assert!(spans.windows(2).all(|pair| pair[0].1 < pair[1].0), "{report}");
        }
        let memory_of = |names: &[String]| -> Vec<usize> {
            report
                .resources
                .iter()
                .filter(|resource| names.contains(&resource.name))
                .flat_map(|resource| resource.allocations.clone())
                .collect()
        };
        for (index, node) in report.nodes.iter().enumerate() {
            for other in report.nodes[..index].iter().filter(|other| other.pass == node.pass) {
                for (writer, user) in [(node, other), (other, node)] {
                    let used = memory_of(&[&user.reads[..], &user.writes].concat());
                    prop_assert!(
                        memory_of(&writer.writes)
                            .iter()
                            .all(|allocation| !used.contains(allocation)),
                        "{report}"
                    );
                }
            }
        }
        Ok(())
    };
    runner(400).run(&(graphs(), options()), check).unwrap();
}

#[test]
fn on_the_gpu_any_schedule_gives_the_readbacks_of_program_order() {
    let nothing = || compile("Graph()", &Options::default());
    let executor = RefCell::new(Executor::new(&Gpu::headless().unwrap(), nothing()).unwrap());
    let check = |(graph, options, unrolled): (Graph, Options, bool)| {
        let mut executor = executor.borrow_mut();
        // The empty plan in between makes the persistent resources start from zero.
        executor.replace_plan(nothing()).unwrap();
        executor.replace_plan(graph.plan(&options, unrolled)).unwrap();
        let run = |is_odd| {
            let mut inputs = Inputs::default();
            inputs.set_condition("odd", is_odd);
            executor.run(Stage::Tick, &inputs).unwrap();
            executor
                .wait()
                .unwrap()
                .into_iter()
                .map(|readback| (readback.node, bytemuck::pod_read_unaligned(&readback.bytes)))
                .collect()
        };
        prop_assert_eq!(
            Vec::<BTreeMap<String, u32>>::from([false, true, false].map(run)),
            graph.by_hand()
        );
        Ok(())
    };
    runner(200).run(&(graphs(), options(), any::<bool>()), check).unwrap();
}
