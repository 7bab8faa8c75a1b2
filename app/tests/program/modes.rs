//! Choosing a mode, and the commands on worlds of voxels.

use super::*;

const MINE: &str = r#"Graph(tick: [Include("voxel.ron")], frame: [Include("voxel.ron")])"#;

#[test]
fn a_graph_knows_its_mode_and_a_contradiction_names_both_sides() {
    let home = Home::new();
    home.write("mine.ron", MINE);
    assert!(home.run("graph check --mode voxels").contains("`graphs/voxel.ron` is sound"));
    assert_eq!(home.run("graph dot mine.ron"), home.run("graph dot --mode voxels"));
    assert_ne!(home.run("graph dot mine.ron"), home.run("graph dot"));

    home.write("odd.ron", r#"Graph(mode: "voxles")"#);
    home.write("both.ron", &MINE.replace("Graph(", r#"Graph(mode: "tiles", "#));
    home.scene("Empty", "");
    for (call, cause) in [
        ("--mode tiles --graph mine.ron", "asks for tiles, but `mine.ron` is a graph of voxels"),
        ("--mode voxels --graph graphs/cellular.ron", "is a graph of tiles"),
        ("run scene.ron --graph mine.ron", "but `scene.ron` is a scene of tiles"),
        ("render --mode voxels --elevation a.hgt -o a.png", "landscape"),
        ("render --yaw 90 -o a.png", "`--yaw` needs `--mode voxels`"),
        ("render --graph mine.ron --zoom 2 -o a.png", "`--zoom` needs `--mode tiles`"),
        ("graph check odd.ron", "did you mean `voxels`?"),
        ("graph check both.ron", "mode is `voxels`, but"),
    ] {
        let error = home.refuse(call);
        assert!(error.contains(cause), "{call}: {error}");
    }
    for call in ["--mode cubes", "--view-distance 33", "render --pitch 91 -o a.png"] {
        expect(home.command(call).output().unwrap(), 2);
    }
}

#[test]
fn render_looks_where_it_is_told_among_voxels() {
    let home = Home::new();
    let [ground, sky] = [-90, 90].map(|pitch| {
        let view = "--size 96x64 --view-distance 1 --time 12 --at -40,25.5 --yaw 30";
        home.run(&format!("render --mode voxels {view} --pitch {pitch} -o a.png"));
        std::fs::read(home.path("a.png")).unwrap().len()
    });
    home.run("render --mode voxels --size 96x64 --view-distance 1 --capture radiance -o b.png");
    assert!(home.path("b.png").exists(), "its last writer runs only now and then");
    assert!(ground > sky, "land, in {ground} bytes, has more detail than sky, in {sky}");
}

#[test]
fn a_save_of_voxels_knows_its_mode_and_is_checked_and_mended() {
    let home = Home::new();
    home.play_voxels("w", r#"Eye(at: (1.0, 9.0, -40.0), yaw: 90.0, pitch: 0.0)"#);
    let info = home.run("world info w");
    assert!(info.contains("mode:        voxels") && info.contains("1.00, 9.00, -40.00"), "{info}");
    assert!(home.run("world check w").contains("is whole"));
    assert!(home.refuse("--world w --mode tiles").contains("`w` is a world of voxels"));
    assert!(home.refuse("world map w -o a.png").contains("a map is of tiles"));

    let database = rusqlite::Connection::open(home.path("w")).unwrap();
    database.execute("UPDATE chunks SET data = x'00' WHERE rowid = 1", []).unwrap();
    drop(database);
    assert!(home.refuse("world check w").contains("is damaged"));
    assert!(home.run("world repair w").contains("rebuilt with"));
    assert!(home.run("world check w").contains("is whole"));
}
