//! The language of L-systems, as the GPU derives it.

mod random;
mod reference;

use std::collections::BTreeMap;

use proptest::test_runner::{RngAlgorithm, TestRng};
use tilewood_vegetation::{Growth, Species};
use tilewood_world::Metadata;

use self::reference::{System, Tally, flatten};
use super::shaders::edited;
use super::*;

const FETCH_WORD: &str = r#"
    #import "vegetation/sites.wgsl"
    var<storage, read> sprouts: array<Growth, SITES>;
    var<storage, read> words: array<Module>;
    var<storage, read_write> word: array<Module>;

    @compute @workgroup_size(64)
    fn fetch(@builtin(global_invocation_id) id: vec3u) {
        word[id.x] = words[sprouts[0].word + id.x];
    }"#;
/// The longest word that is read back.
const FETCHED: usize = 8192;

/// An empty world whose graph also reads back the word of each planting.
struct Bench {
    stage: Stage,
    species: u32,
}

impl Bench {
    fn new(setup: Setup) -> Self {
        let (path, download) =
            ("graphs/parts/growth.ron", r#"Readback(name: "expand_plants_download""#);
        let buffer = format!(r#"resources: {{ "word": Buffer(of: "vec4u", count: "{FETCHED}"),"#);
        let nodes = format!(
            r#"Compute(name: "fetch", shader: "fetch.wgsl", over: Size("{FETCHED}")),
            Readback(name: "word", from: "word"), {download}"#
        );
        let mut setup =
            edited(edited(setup, path, "resources: {", &buffer), path, download, &nodes);
        setup.assets.insert("shaders/fetch.wgsl", FETCH_WORD);
        Self { stage: Stage::empty(setup), species: 0 }
    }

    fn grow(&mut self, axiom: &str, rules: &[impl ToString], iterations: u32) -> Growth {
        self.species += 1;
        let (name, simulation) = (self.species.to_string(), &mut self.stage.0);
        let rules: Vec<String> = rules.iter().map(ToString::to_string).collect();
        let species = Species::from_grammar(&name, axiom, &rules, 22.5, iterations);
        simulation.add_species(species).unwrap_or_else(|failure| panic!("{failure}"));
        simulation.plant(&name, TilePos::default()).and_then(|()| simulation.wait()).unwrap();
        simulation.mode.flora.latest_growth().unwrap()
    }

    /// Each module's code and number of parameters, and the first three of those.
    fn word(
        &mut self,
        axiom: &str,
        rules: &[impl ToString],
        iterations: u32,
    ) -> Vec<(u32, usize, Vec<f32>)> {
        let growth = self.grow(axiom, rules, iterations);
        assert_eq!(growth.failure(), None);
        let bytes = self.stage.0.engine.expect_mail("word").unwrap().bytes;
        let cells: Vec<[u32; 4]> = bytemuck::pod_collect_to_vec(&bytes);
        let module = |[symbol, arguments @ ..]: &[u32; 4]| {
            let arity = (symbol >> 24) as usize;
            (
                symbol & 0xFF_FFFF,
                arity,
                arguments.iter().take(arity).map(|&bits| f32::from_bits(bits)).collect(),
            )
        };
        cells[..growth.symbols() as usize].iter().map(module).collect()
    }

    /// A word of single letters, with `?` for any longer name.
    fn text(&mut self, axiom: &str, rules: &[&str], iterations: u32) -> String {
        let spell = |(code, _, arguments): (u32, usize, Vec<f32>)| {
            let arguments =
                if arguments.is_empty() { String::new() } else { format!("{arguments:?}") };
            let arguments = arguments.replace('[', "(").replace(']', ")").replace(".0", "");
            format!("{}{arguments}", char::from_u32(code).unwrap_or('?'))
        };
        self.word(axiom, rules, iterations).into_iter().map(spell).collect()
    }
}

#[test]
fn each_feature_derives_as_it_is_defined() {
    let mut bench = Bench::new(setup());
    for (axiom, rules, iterations, word) in [
        ("Apex(3)", &["Apex(n) : n > 0 -> F Apex(n-1)"][..], 5, "FFF?(0)"),
        ("A(3,0,0,0)", &["A(a,b,c,d) -> F(a*a)"], 1, "F(9)"),
        ("A(1,2,3,4,5,6)B", &["A(a,b,c,d,e,g) : g > 4 -> A(g,a,b,c,d,e)"], 4, "A(5, 6, 1)B"),
        ("BAAA", &["B < A -> B", "B -> A"], 2, "AABA"),
        // The Algorithmic Beauty of Plants, section 1.8: a match, and signals up and down.
        ("ABC[DE][SG[HI[JK]L]MNO]", &["BC < S > G[H]M -> X"], 1, "ABC[DE][XG[HI[JK]L]MNO]"),
        ("b[+a]a[-a]a[+a]a", &["#ignore: +-", "b < a -> b"], 2, "b[+b]b[-b]b[+a]a"),
        ("a[+a]a[-a]a[+a]b", &["#ignore: +-", "a > b -> b"], 2, "a[+a]b[-a]b[+a]b"),
        (
            "A(4)B(5)C(6)",
            &["A(x) < B(y) > C(z) : x+y+z > 10 -> E(x+y)E(y+z)"],
            1,
            "A(4)E(9)E(11)C(6)",
        ),
        // A rule with a context goes before one without, even if both are weighted.
        ("BABABABA", &["A -> X : 1000", "B < A -> Y : 1"], 1, "BYBYBYBY"),
        ("A[B%C[D]E]G[X]%H", &["X -> Y%Z"], 1, "A[B]G[Y]"),
        ("A%B", &["% -> C"], 1, "ACB"),
    ] {
        assert_eq!(bench.text(axiom, rules, iterations), word, "{rules:?}");
    }

    // Figure 1.31a of that book: 30 generations, in which every rule has both contexts.
    let successors = ["0", "1[+F1F1]", "1", "1", "0", "1F1", "0", "0"];
    let rule = |(n, to): (usize, _)| format!("{} < {} > {} -> {to}", n >> 2, n >> 1 & 1, n & 1);
    let others = ["* < + > * -> -", "* < - > * -> +", "#ignore: +-F"].map(String::from);
    let rules: Vec<String> = successors.iter().enumerate().map(rule).chain(others).collect();
    let growth = bench.grow("F1F1F1", &rules, 30);
    assert_eq!((growth.failure(), growth.symbols(), growth.segments()), (None, 6910, 2501));

    // A word that fills its room, in which one signal skips branches of every size.
    let rules = ["S < X -> [S]", "A -> [A]A"];
    assert_eq!(bench.grow("S[A]X", &rules, 14).symbols(), 3 * (1 << 14) + 4);
}

#[test]
fn random_grammars_derive_as_the_reference_does() {
    let mut setup = setup();
    setup.options.poison = true;
    let (mut bench, mut tally) = (Bench::new(setup), Tally::default());
    let mut rng = TestRng::from_seed(RngAlgorithm::ChaCha, &[16; 32]);
    let mut long_words = 0;
    for _ in 0..100 {
        let system = System::random(&mut rng);
        let derive = |iterations| system.derive(iterations, FETCHED / 2, &mut Tally::default());
        let iterations =
            (0..10).take_while(|&iterations| derive(iterations).is_some()).last().unwrap();
        let expected = system.derive(iterations, FETCHED, &mut tally).unwrap();
        let expected = flatten(&expected);
        let (axiom, rules) = (system.axiom(), system.rules());
        let found = bench.word(&axiom, &rules, iterations);

        let context = format!("{axiom} {rules:#?} × {iterations}");
        assert_eq!(found.len(), expected.len(), "{context}");
        let (mut codes, mut names) = (BTreeMap::new(), BTreeMap::new());
        for ((code, arity, first), &(name, arguments)) in found.iter().zip(&expected) {
            let is_same_name = codes.entry(name).or_insert(code) == &code
                && *names.entry(code).or_insert(name) == name;
            assert!(
                is_same_name && *arity == arguments.len() && arguments.starts_with(first),
                "{context}"
            );
        }
        // Past 256 modules, each invocation has several.
        long_words += u32::from(found.len() > 512);
    }
    let Tally { by_context, by_branch_in_context, cuts } = tally;
    assert!(
        long_words > 15 && by_context > 1000 && by_branch_in_context > 100 && cuts > 500,
        "{long_words}, {tally:?}"
    );
}

/// The shaders of the first release, which a user may have exported.
fn with_the_first_shaders() -> Setup {
    let mut setup = setup();
    setup.assets.overlay(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/assets/release-1"));
    setup
}

#[test]
fn shaders_that_lack_a_feature_say_so() {
    let mut bench = Bench::new(with_the_first_shaders());
    assert_eq!(bench.text("Apex", &["#define r 2", "Apex → F(r) Apex ; one more"], 2), "F(2)F(2)?");
    for (axiom, rule) in [("BA", "B < A -> F"), ("A", "A -> F%F"), ("A", "A -> F(1,1,1,1)")] {
        let failure = bench.grow(axiom, &[rule], 1).failure();
        assert!(failure.is_some_and(|cause| cause.contains("export the assets again")), "{rule}");
    }
}

/// Chunks of released worlds that have yet to be generated must get the plants that they would have.
#[test]
fn every_flat_species_grows_as_it_did_in_the_first_release() {
    let [then, now] = [with_the_first_shaders(), setup()].map(|setup| {
        let mut simulation = Stage::empty(setup).0;
        let names: Vec<String> =
            simulation.mode.flora.herbarium().iter().map(|species| species.name().into()).collect();
        let specimens = names.iter().flat_map(|name| [-40, 40].map(|x| (name, x)));
        let grow = |(name, x): (&String, i32)| {
            simulation.plant(name, TilePos::new(x, 0)).and_then(|()| simulation.wait()).unwrap();
            simulation.mode.flora.latest_growth().unwrap()
        };
        specimens.map(grow).collect::<Vec<Growth>>()
    });
    assert_eq!(then, now);
    // Both read today's species, whose topology this pins.
    let counts = now.iter().flat_map(|growth| [growth.symbols(), growth.segments()]);
    assert_eq!(crc32fast::hash(&Vec::from_iter(counts.flat_map(u32::to_le_bytes))), 3_023_931_787);
}

#[test]
fn a_slip_in_a_species_file_is_named_at_its_character() {
    let path = "vegetation/data/species/oak.ron";
    let text = built_in(path);
    for (from, before, slip, cause) in [
        ("iterations: 7", "iterations:", "\u{A0}7", "no-break space"),
        ("iterations: 7", "iterations: 7", ".0", "write `7`"),
        ("\"oak\"", "", "“oak”", "curly quote"),
        ("0.04", "", "–0.04", "en dash"),
        ("\"oak_leaves\"", "\"", "оak_leaves\"", "Cyrillic letter"),
        ("@(8.5,7)", "\\\\ −@(8.5", "°,7)", "U+00B0"),
        (&text, "", "", "empty"),
    ] {
        let (mut assets, start) = (assets::built_in(), text.find(from).unwrap());
        assets.insert(path, text.replacen(from, &format!("{before}{slip}"), 1));
        let place =
            SourceFile::new(path, &format!("{}{before}", &text[..start])).locate(usize::MAX);
        let error = Contents::load(&assets, &Metadata::new(0, false)).err().unwrap().to_string();
        assert!(error.contains(cause) && error.contains(&format!("{place}\n")), "{place}: {error}");
    }
}
