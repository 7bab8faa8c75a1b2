//! What holds for all the WGSL, with no adapter: it translates, names its salts, and fits the page.

use std::collections::{BTreeMap, BTreeSet};

use naga::back::pipeline_constants::process_overrides;
use naga::back::{hlsl, msl};
use naga::valid::{Capabilities, ModuleInfo, ValidationFlags, Validator};

use super::*;

const SALTS: &str = "shaders/shared/salts.wgsl";
const LAND_SALTS: &str = "shaders/voxels/salts.wgsl";
const LANDSCAPE_SALTS: &str = "shaders/landscape/salts.wgsl";
const MAX_COLUMNS: usize = 100;

/// `setup` with some text of an asset replaced, to show that a test notices.
#[track_caller]
pub(super) fn edited(mut setup: Setup, path: &str, from: &str, to: &str) -> Setup {
    let text = setup.assets.read(path).unwrap().text().to_owned();
    assert!(text.contains(from), "{path} no longer has `{from}`");
    setup.assets.insert(path, text.replace(from, to));
    setup
}

/// Every built-in WGSL file, with its text.
fn sources() -> BTreeMap<String, String> {
    let assets = assets::built_in();
    let paths = ["shaders", "graphs"].into_iter().flat_map(|folder| assets.list(folder, "wgsl"));
    paths.map(|path| (path.clone(), built_in(&path))).collect()
}

fn sound_description(setup: &Setup, view: impl View) -> tilewood_framegraph::Description {
    let description = setup.describe(view);
    setup.compile(&description, view).unwrap_or_else(|failure| panic!("{failure}"));
    description
}

/// Every shader that a graph names, joined with its imports.
fn modules() -> BTreeMap<String, naga::Module> {
    let graphs = assets::built_in().list("graphs", "ron");
    let is_part =
        |path: &str| ["parts/", "voxels/", "landscape/"].iter().any(|at| path.contains(at));
    let whole = graphs.into_iter().filter(|path| !is_part(path));
    let setups = whole.map(|graph| Setup { graph, ..setup() });
    let mut modules = BTreeMap::new();
    // Only an earlier release's graph names the retired shaders.
    let earlier =
        releases::RELEASES.map(|release| releases::with_its_parts(release, "default.ron"));
    for setup in setups.chain(earlier) {
        let description = if setup.graph.contains("voxel") {
            sound_description(&setup, voxels::view(16))
        } else if setup.graph.contains("landscape") {
            sound_description(&setup, landscape::view())
        } else {
            sound_description(&setup, small_view())
        };
        let shaders = description.shader_modules();
        modules.extend(shaders.map(|(path, module)| (path.into(), module.clone())));
    }
    modules
}

fn translate(module: &naga::Module, info: &ModuleInfo) -> Result<(), Box<dyn std::error::Error>> {
    let mut text = String::new();
    let options = hlsl::Options { fake_missing_bindings: true, ..Default::default() };
    let mut written =
        hlsl::Writer::new(&mut text, &options, &Default::default()).write(module, info, None)?;
    written.entry_point_names.remove(0)?;
    // naga writes a helper for each kind of storage texture, though two kinds can be one in HLSL.
    let mut helpers = BTreeSet::new();
    for line in text.lines().filter(|line| !line.starts_with(' ') && line.contains(" Naga")) {
        if !helpers.insert(line) {
            return Err(format!("the HLSL defines `{line}` twice").into());
        }
    }

    let options =
        msl::Options { lang_version: (2, 3), fake_missing_bindings: true, ..Default::default() };
    let (_, mut written) = msl::write_string(module, info, &options, &Default::default())?;
    written.entry_point_names.remove(0)?;
    Ok(())
}

#[test]
fn every_shader_is_in_a_graph_and_each_entry_point_translates_to_hlsl_and_msl() {
    let (sources, modules) = (sources(), modules());
    for (path, text) in &sources {
        let import = format!("#import \"{}\"", path.trim_start_matches("shaders/"));
        let is_imported = sources.values().any(|text| text.lines().any(|line| line == import));
        assert!(is_imported || modules.contains_key(path), "nothing uses {path}");

        let stages = ["@compute", "@vertex", "@fragment"];
        let declared: usize = stages.iter().map(|stage| text.matches(stage).count()).sum();
        let reached = modules.get(path).map_or(0, |module| module.entry_points.len());
        assert!(is_imported || reached >= declared.max(1), "{path} has entry points left out");
    }
    for (path, module) in &modules {
        let info = Validator::new(ValidationFlags::all(), Capabilities::all()).validate(module);
        let info = info.unwrap();
        for entry in &module.entry_points {
            // wgpu cuts a module down to one entry point in the same way.
            let only = Some((entry.stage, entry.name.as_str()));
            let (alone, info) =
                process_overrides(module, &info, only, &Default::default()).unwrap();
            assert_eq!(alone.entry_points.len(), 1);
            translate(&alone, &info)
                .unwrap_or_else(|error| panic!("`{}` in {path}: {error}", entry.name));
        }
    }
}

#[test]
fn no_line_is_wider_than_the_rust_beside_it() {
    for (path, text) in sources() {
        let too_wide = text.lines().position(|line| line.chars().count() > MAX_COLUMNS);
        assert_eq!(too_wide.map(|index| format!("{path}:{}", index + 1)), None);
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|letter: char| !letter.is_alphanumeric() && letter != '_')
        .filter(|word| !word.is_empty())
}

fn number(word: &str) -> Option<u32> {
    let digits = word.trim_end_matches('u');
    match digits.strip_prefix("0x") {
        Some(digits) => u32::from_str_radix(digits, 16).ok(),
        None => digits.parse().ok(),
    }
}

/// The last argument of a call, given the text after its opening bracket.
fn last_argument(call: &str) -> &str {
    let (mut start, mut depth) = (0, 0);
    for (offset, letter) in call.char_indices() {
        match letter {
            '(' => depth += 1,
            ')' if depth > 0 => depth -= 1,
            ')' => return call[start..offset].trim(),
            ',' if depth == 0 && !call[offset + 1..].trim_start().starts_with(')') => {
                start = offset + 1
            }
            _ => {}
        }
    }
    panic!("a bracket is never closed: {call}")
}

/// The list that a shader takes its salts from.
fn list_for(path: &str) -> &'static str {
    let folders = ["generate/", "trees/", "textures/", "salts"];
    let makes_land = |rest: &str| folders.iter().any(|folder| rest.starts_with(folder));
    let files = ["/simplex.wgsl", "/contest.wgsl", "/record.wgsl", "/salts.wgsl"];
    if path.starts_with("shaders/landscape/") && files.iter().any(|file| path.ends_with(file)) {
        LANDSCAPE_SALTS
    } else if path.strip_prefix("shaders/voxels/").is_some_and(makes_land) {
        LAND_SALTS
    } else {
        SALTS
    }
}

/// Each salt that repeats a value, serves no file or several, or is not from its list.
fn misused_salts(sources: &BTreeMap<String, String>) -> Vec<String> {
    let mut mistakes = Vec::new();
    let mut owners = BTreeMap::new();
    let lines = [SALTS, LAND_SALTS, LANDSCAPE_SALTS]
        .map(|list| sources[list].lines().map(move |line| (list, line)));
    for (list, line) in lines.into_iter().flatten() {
        let Some(definition) = line.strip_prefix("const ") else { continue };
        let (name, value) = definition.split_once(" = ").unwrap();
        let earlier =
            words(value).filter_map(number).filter_map(|salt| owners.insert((list, salt), name));
        mistakes.extend(earlier.map(|owner| format!("{name} has the value of {owner}")));
        let others = sources.iter().filter(|(path, _)| *path != list && list_for(path) == list);
        let users = others.filter(|(_, text)| words(text).any(|word| word == name)).count();
        mistakes.extend((users != 1).then(|| format!("{name} serves {users} files")));
    }

    let signatures = sources.values().flat_map(|text| text.split("\nfn ").skip(1));
    let takers = signatures.filter_map(|text| text.split_once('(')).filter(|(_, parameters)| {
        matches!(words(last_argument(parameters)).next(), Some("salt" | "purpose"))
    });
    for (taker, _) in takers {
        for (path, text) in sources {
            for call in text.split(&format!("{taker}(")).skip(1) {
                // A variable, such as a plant's seed, has been salted already.
                let salt = words(last_argument(call)).next().unwrap_or_default();
                let is_listed = salt.starts_with("SALT_") && !text.contains("const SALT_");
                if !is_listed && !salt.starts_with(char::is_lowercase) {
                    mistakes.push(format!("{path} salts `{taker}` with {salt}"));
                }
            }
        }
    }
    mistakes
}

#[test]
fn each_use_of_randomness_has_a_salt_of_its_own_from_the_list() {
    assert_eq!(misused_salts(&sources()), [""; 0]);

    let fire = "shaders/world/contact.wgsl";
    for (path, from, to, mistake) in [
        (SALTS, "RAIN = 6u", "RAIN = 0x5u", "SALT_RAIN has the value of SALT_BRUSH"),
        (fire, "SALT_QUENCHING", "SALT_RAIN", "SALT_RAIN serves 2 files"),
        (fire, "SALT_QUENCHING", "9u", "salts `tick_salt` with 9u"),
        (fire, "tick_salt(SALT_QUENCHING)", "LOCAL", "salts `chance_at` with LOCAL"),
    ] {
        let mut sources = sources();
        sources.insert(path.into(), built_in(path).replace(from, to));
        let mistakes = misused_salts(&sources);
        assert!(mistakes.iter().any(|found| found.ends_with(mistake)), "{mistakes:?}");
    }
}
