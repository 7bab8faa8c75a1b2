//! `tilewood bench` measures what it names. No test here depends on how long anything takes.

use super::*;

fn figure<'a>(benchmark: &'a Value, name: &str) -> &'a Value {
    let figures = benchmark["figures"].as_array().unwrap();
    let found = figures.iter().find(|figure| figure["name"] == name);
    found.unwrap_or_else(|| panic!("no `{name}` in {benchmark}"))
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or_else(|| panic!("{value} is no number"))
}

#[test]
fn a_benchmark_reports_its_samples_floors_memory_and_nodes() {
    let printed = Home::new().run("bench --quick --json forest still");
    let report: Value = serde_json::from_str(&printed).unwrap();
    let benchmarks = report["benchmarks"].as_object().unwrap();
    assert_eq!(benchmarks.keys().collect::<Vec<_>>(), ["forest", "still"]);

    for (name, benchmark) in benchmarks {
        let value = |figure_name| number(&figure(benchmark, figure_name)["value"]);
        let samples = &benchmark["default"];
        assert_eq!(samples["samples"], 40, "{name}");
        assert!(number(&samples["median_ms"]) <= number(&samples["p99_ms"]), "{name}: {samples}");
        let floors = number(&samples["mean_ms"]) / value("floor_ms");
        assert!((value("floors") / floors - 1.0).abs() < 1e-9, "{name}: {benchmark}");

        // These two figures are the same on any machine.
        assert_eq!(value("gpu_objects_created"), 0.0, "{name}");
        // States and pressures take 32 MiB, with which the whole misses its target.
        assert!((1.0..=96.0).contains(&(value("gpu_mib") - 32.0)), "{name}: {benchmark}");

        let has_timed = |node| benchmark["nodes"].get(node).is_some();
        assert!(has_timed("fluid_quarter"), "{name}: {benchmark}");
        assert_eq!(has_timed("draw_tiles"), name == "forest", "only `still` draws nothing");
    }
}

#[test]
fn the_table_judges_each_target_and_an_unknown_name_is_refused() {
    let home = Home::new();
    let table = home.run("bench --quick scheduler");
    assert!(table.starts_with("adapter: ") && table.contains("\n\nscheduler\n"), "{table}");
    let verdict = table.lines().find(|line| line.contains("target at most")).unwrap();
    assert!(verdict.ends_with(": met") || verdict.ends_with(": MISSED"), "{table}");

    let (_, told) = expect(home.command("bench forrest").output().unwrap(), 2);
    assert!(told.contains("forrest") && told.contains("wildfire"), "{told}");
}

#[test]
fn the_gpu_merges_faces_about_as_well_as_block_mesh() {
    let table = Home::new().run("bench --csv voxel_mesh");
    let value = |name: &str| -> f64 {
        let start = format!("voxel_mesh,figure,\"{name}\",");
        table.lines().find_map(|row| row.strip_prefix(&start)).unwrap().parse().unwrap()
    };
    assert!(
        table.starts_with("benchmark,kind,name,value\n") && value("quads") > 10_000.0,
        "{table}"
    );
    assert!((0.9..=1.1).contains(&value("quads_over_block_mesh")), "{table}");
}
