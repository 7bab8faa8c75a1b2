//! `tilewood selftest`.

use super::*;

#[test]
fn this_adapter_passes_the_selftest() {
    let report = Home::new().run("selftest");
    let passed = report.lines().filter(|line| line.starts_with("ok ")).count();
    let facts = ["adapter ", "driver ", "limits ", "500 water, 320 oil, 300 sand"];
    assert!(passed == 6 && facts.iter().all(|fact| report.contains(fact)), "{report}");
}

#[test]
fn the_selftest_names_the_first_node_at_which_two_runs_differ() {
    let home = Home::new();
    std::fs::create_dir(home.path("graphs")).unwrap();
    // The node claims to read only what it has written, and reads what was there before.
    home.write(
        "graphs/stale.ron",
        r#"Graph(
            resources: {"scratch": Buffer(of: "u32", count: "2")},
            tick: [Include("default.ron"), Compute(name: "careless", shader: "stale.wgsl",
                over: Groups("1"), initializes: ["scratch"], when: "raining")],
            frame: [Include("default.ron")],
        )"#,
    );
    home.write(
        "graphs/stale.wgsl",
        "var<storage, read_write> scratch: array<u32>;
         var tiles: texture_storage_2d<r32uint, write>;
         @compute @workgroup_size(1) fn careless() {
             scratch[0] = 1u;
             textureStore(tiles, vec2(900, 900), vec4u(scratch[1] << 28u));
         }",
    );
    let (report, _) =
        expect(home.command("selftest --graph graphs/stale.ron").output().unwrap(), 1);
    let finding = "FAILED  with poison: the runs first differ after node `careless`, in `tiles`";
    assert!(report.contains(finding) && report.contains("ok      the same again"), "{report}");
}
