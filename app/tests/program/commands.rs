//! The command line's contract.

use super::*;

#[test]
fn the_graph_commands_need_no_gpu() {
    let home = Home::new();
    let without_gpu = |arguments: &str, status| {
        expect(
            home.command(arguments).env("WGPU_ADAPTER_NAME", "none such").output().unwrap(),
            status,
        )
    };
    assert!(without_gpu("graph check", 0).0.contains("is sound"));
    assert!(without_gpu("graph dot", 0).0.starts_with("digraph"));
    assert!(
        ["barrier", "allocation", "saved"]
            .iter()
            .all(|word| without_gpu("graph plan", 0).0.contains(word))
    );

    let plan = json_lines(&without_gpu("graph plan --json --disable light_sweep --no-alias", 0).0)
        .remove(0);
    assert!(
        plan["nodes"].as_array().unwrap().iter().any(|node| node["name"] == "draw_tiles")
            && plan["barriers"][0].is_object()
    );
    assert!(
        plan["culled"]
            .as_array()
            .unwrap()
            .iter()
            .any(|node| node["name"] == "light_sweep" && node["reason"] == "disabled")
    );
    assert_eq!(plan["transient_bytes"].as_u64().unwrap(), plan["allocated_bytes"]);
    assert!(without_gpu("graph check --disable swya", 1).1.contains("did you mean `sway`?"));
    assert!(without_gpu("render -o a.png", 1).1.contains("apt install mesa-vulkan-drivers"));
}

#[test]
fn a_wrong_call_exits_with_2_and_bad_input_with_1() {
    let home = Home::new();
    for call in [
        "frobnicate",
        "render",
        "render --size 0x9 -o a.png",
        "render --at 9999999999 -o a.png",
        "render --time 25 -o a.png",
        "plant",
        "bench nothing",
    ] {
        expect(home.command(call).output().unwrap(), 2);
    }
    assert!(home.run("--help").contains("Examples:"));
    assert!(home.refuse("run missing.ron").contains("`missing.ron`"));
    assert!(home.refuse("graph check --assets missing").contains("`missing`"));
    assert!(home.refuse("plant --axiom F --rule F->[F --json").contains("unbalanced brackets"));
    for (steps, cause) in [
        ("Wind(3.0)", "the wind is from -1 to 1"),
        ("Camera(2000000000, 0)", "a position is from"),
        ("Rnu(5)", "did you mean `Run`?"),
        ("Fill(rect: (0, 0, 5, 5))", "sets nothing"),
        (r#"Fill(rect: (0, 0, 5, 5), block: "ston")"#, "did you mean `stone`?"),
    ] {
        home.scene("Empty", steps);
        let error = home.refuse("run scene.ron");
        assert!(error.contains(cause) && error.contains("scene.ron:2:"), "{error}");
    }
}

#[test]
fn voxels_are_the_same_on_vulkan_and_on_opengl() {
    let home = Home::new();
    home.write(
        "scene.ron",
        r#"(mode: Voxels, seed: 7, size: (160, 90), view_distance: 2, detail_distance: 1, steps: [
            Above(at: (0, 0), height: 9.0), Fill(box: (0, 100, -9, 3, 3, 3), block: "water"),
            Fill(box: (0, 30, 0, 3, 3, 3), block: "air"), Fill(box: (0, 30, 0, 1, 1, 1), block: "lamp"),
            Run(200), Count(box: (-16, 0, -16, 32, 256, 32)), Light(2, 31, 1), Stats, Screenshot("a.png")])"#,
    );
    let [vulkan, opengl] = ["vulkan", "gl"].map(|backend| {
        let output = home.command("run scene.ron").env("WGPU_BACKEND", backend).output().unwrap();
        let picture = std::io::Cursor::new(std::fs::read(home.path("a.png")).unwrap());
        let mut reader = png::Decoder::new(picture).read_info().unwrap();
        let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
        reader.next_frame(&mut bytes).unwrap();
        (json_lines(&expect(output, 0).0), bytes)
    });
    assert_eq!(vulkan.0[..2], opengl.0[..2]);
    assert_eq!(vulkan.0[1]["lamp"][0], 11);
    assert_eq!(vulkan.0[2]["quads"], opengl.0[2]["quads"]);
    let unlike = vulkan.1.iter().zip(&opengl.1).filter(|(a, b)| a.abs_diff(**b) > 16).count();
    assert!(unlike < vulkan.1.len() / 50, "{unlike} of {} bytes differ", vulkan.1.len());
}

#[test]
fn run_and_render_work_on_vulkan_and_on_opengl() {
    let home = Home::new();
    home.scene("Generated", r#"Surface(-7300), Fill(rect: (-7305, 200, 10, 10), block: "water"), Run(5), Count(rect: (-7400, 0, 200, 300)), Save"#);
    let [vulkan, opengl] = ["vulkan", "gl"].map(|backend| {
        let run = |arguments: &str| {
            expect(home.command(arguments).env("WGPU_BACKEND", backend).output().unwrap(), 0).0
        };
        run(&format!(
            "render --seed 7 --at -7300 --time 17 --size 320x200 --ticks 2 -o {backend}.png"
        ));
        let lines = json_lines(&run("run scene.ron --draw"));
        assert!(
            lines[0]["tick"] == 5 && lines[0]["blocks"]["water"] == 100 && lines[1]["saved"] == 5,
            "{lines:?}"
        );
        (
            lines[0]["tags"]["leaf"].as_f64().unwrap(),
            std::fs::metadata(home.path(&format!("{backend}.png"))).unwrap().len() as f64,
        )
    });
    assert!(
        vulkan.0 > 5000.0
            && (opengl.0 / vulkan.0 - 1.0).abs() < 0.01
            && (opengl.1 / vulkan.1 - 1.0).abs() < 0.05,
        "{vulkan:?}, {opengl:?}"
    );
}

fn png_info(home: &Home, name: &str) -> (u32, u32, Option<u32>) {
    let reader =
        png::Decoder::new(std::io::BufReader::new(std::fs::File::open(home.path(name)).unwrap()))
            .read_info()
            .unwrap();
    (
        reader.info().width,
        reader.info().height,
        reader.info().animation_control.map(|control| control.num_frames),
    )
}

#[test]
fn pictures_clips_and_captures_are_written() {
    let home = Home::new();
    assert!(expect(home.command("--seed 3").output().unwrap(), 0).1.contains("no display"));
    assert_eq!(png_info(&home, "tilewood.png"), (1920, 1080, None));
    home.run("render --size 64x48 --frames 3 -o clip.png");
    assert_eq!(png_info(&home, "clip.png"), (64, 48, Some(3)));
    home.run("render --size 64x48 --capture drafts --after generate_structure -o draft.png");
    assert_eq!(png_info(&home, "draft.png"), (152, 608, None));
    home.run("plant --species cactus -o cacti.png");
    assert!(png_info(&home, "cacti.png").0 > 1000);
    home.run("world map --seed 3 --area -100,-50,300,200 -o map.png");
    assert_eq!(png_info(&home, "map.png"), (300, 200, None));
    let fern = json_lines(&home.run("plant --axiom X --rule X->F-[[X]+X]+F[+FX]-X --rule F->FF --angle 22.5 --iterations 5 --json")).remove(0);
    assert!(
        fern["symbols"] == 6263
            && fern["segments"] == 1488
            && (fern["bounds"][3].as_f64().unwrap() - 80.17).abs() < 0.01
    );
}

#[test]
fn exported_assets_can_be_edited_with_no_rebuild() {
    let home = Home::new();
    home.run("assets export mine");
    home.scene(
        "Empty",
        r#"Fill(rect: (0, 0, 4, 4), block: "sand"), Run(20), Count(rect: (0, 0, 4, 4))"#,
    );
    let sand_left = |options: &str| {
        json_lines(&home.run(&format!("run scene.ron {options}")))[0]["blocks"]["sand"]
            .as_u64()
            .unwrap_or(0)
    };
    assert!(sand_left("--assets mine") < 16);

    // Saved as Notepad would: UTF-16 with a byte-order mark and CRLF.
    let edited = home
        .read("mine/graphs/default.ron")
        .replace("repeat: 4", "repeat: 4, enabled: false")
        .replace('\n', "\r\n");
    std::fs::write(
        home.path("mine/graphs/default.ron"),
        format!("\u{FEFF}{edited}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>(),
    )
    .unwrap();
    std::fs::copy(home.path("mine/graphs/default.ron"), home.path("alone.ron")).unwrap();
    assert!(
        ["--assets mine", "--graph mine/graphs/default.ron", "--graph alone.ron"]
            .iter()
            .all(|options| sand_left(options) == 16)
    );
    assert!(home.refuse("assets export mine").contains("differs from the built-in file"));
}

#[test]
fn an_l_system_that_draws_nothing_says_what_would() {
    let home = Home::new();
    let plant = |arguments: &str| expect(home.command(arguments).output().unwrap(), 0);
    let (measures, notices) = plant("plant --axiom G --rule G=G+G --json");
    assert!(json_lines(&measures)[0]["segments"] == 0 && notices.contains("only `F`"), "{notices}");
    let (measures, notices) = plant("plant --axiom B+A --rule B<A-->F(3**2) --ignore -+ --json");
    assert!((json_lines(&measures)[0]["bounds"][3].as_f64().unwrap() - 8.157).abs() < 0.001);
    assert!(!notices.contains("notice"), "{notices}");
}

#[test]
fn solid_plants_are_measured_and_drawn_on_vulkan_and_on_opengl() {
    let home = Home::new();
    let bounds = |arguments: &str| -> Vec<f64> {
        let measures = json_lines(&home.run(&format!("plant --angle 90 --json {arguments}")));
        let bounds = measures[0]["bounds_3d"].as_array().unwrap();
        bounds.iter().map(|bound| (bound.as_f64().unwrap() * 1000.0).round() / 1000.0).collect()
    };
    assert_eq!(bounds("--axiom F+F"), [-1.0, 0.0, 0.0, 0.0, 1.0, 0.0]);
    assert_eq!(bounds("--axiom F&F/+F"), [0.0, 0.0, -1.0, 0.0, 2.0, 0.0]);
    let flat = home.command("plant --axiom F&F --json --graph graphs/default.ron").output();
    assert!(expect(flat.unwrap(), 0).1.contains("a flat plant ignores `&`"));

    let [vulkan, opengl] = ["vulkan", "gl"].map(|backend| {
        let mut command = home.command("plant --species oak --solid -o oak.png");
        expect(command.env("WGPU_BACKEND", backend).output().unwrap(), 0);
        assert_eq!(png_info(&home, "oak.png"), (1920, 552, None));
        std::fs::metadata(home.path("oak.png")).unwrap().len() as f64
    });
    assert!(vulkan > 200_000.0 && (opengl / vulkan - 1.0).abs() < 0.05, "{vulkan}, {opengl}");
}
