//! Liquids under pressure and in flight. The figures to beat are The Powder Toy's.

use glam::IVec2;

use super::*;

/// Places things from a corner, mirrored if `side` is -1.
#[derive(Clone, Copy)]
struct Site {
    corner: IVec2,
    side: i32,
}

impl Site {
    fn new(x: i32, y: i32, side: i32) -> Self {
        Self { corner: IVec2::new(x, y), side }
    }

    fn rect(self, x: i32, y: i32, width: u32, height: u32) -> TileRect {
        let left = if self.side > 0 { x } else { -x - width as i32 };
        rect(self.corner.x + left, self.corner.y + y, width, height)
    }
}

/// One on the corner of four chunks and of the world texture, and one askew and mirrored.
const SITES: [Site; 2] = [
    Site { corner: IVec2::new(-20, -16), side: 1 },
    Site { corner: IVec2::new(77, 117), side: -1 },
];

#[test]
fn a_broken_dam_runs_sloshes_settles_flat_and_sleeps() {
    let mut stage = Stage::empty(setup_without_plants());
    for site in SITES {
        stage.room(site.rect(0, 0, 200, 80), "stone").fill(site.rect(0, 0, 40, 60), "water");
    }
    let far_halves = [100, 100, 200, 400].map(|ticks| {
        stage.run(ticks);
        SITES.map(|site| stage.blocks(site.rect(100, 0, 100, 80), "water"))
    });
    for (found, least) in far_halves.iter().zip([400, 1300, 1100, 1170]) {
        // Once level the far half holds 1,200, so the second figure is a wave's.
        assert!(found.iter().all(|&water| water >= least), "{far_halves:?}");
        assert!(found[0].abs_diff(found[1]) < 120, "a side is favoured: {far_halves:?}");
    }
    stage.run(700);
    for site in SITES {
        assert_eq!(stage.blocks(site.rect(0, 0, 200, 12), "water"), 2400);
    }
    assert!(!stage.is_awake());
}

#[test]
fn a_tank_drains_and_a_u_levels() {
    let mut stage = Stage::empty(setup_without_plants());
    for site in SITES {
        stage
            .room(site.rect(0, 0, 40, 42), "stone")
            .fill(site.rect(0, 42, 40, 1), "air")
            .fill(site.rect(0, 0, 40, 40), "water")
            .fill(site.rect(18, -1, 4, 1), "air")
            .fill(site.rect(-20, -60, 80, 1), "drain")
            .room(site.rect(100, 0, 50, 70), "stone")
            .fill(site.rect(110, 10, 30, 60), "stone")
            .fill(site.rect(100, 0, 50, 10), "water")
            .fill(site.rect(100, 10, 10, 50), "water");
    }
    for (ticks, most) in [(200, 400), (400, 40)] {
        stage.run(ticks);
        let left = SITES.map(|site| stage.blocks(site.rect(0, 0, 40, 42), "water"));
        assert!(left.iter().all(|&water| water <= most), "{left:?}");
    }
    for (site, arm) in SITES.into_iter().flat_map(|site| [(site, 100), (site, 140)]) {
        let water = stage.blocks(site.rect(arm, 10, 10, 60), "water");
        assert!(water.abs_diff(250) <= 10, "{water} in an arm");
    }
}

#[test]
fn a_falling_body_stays_whole_and_speeds_up() {
    let mut stage = Stage::empty(setup_without_plants());
    stage.fill(rect(-10, 100, 20, 20), "water");
    let bottoms = [15, 15, 30].map(|ticks| {
        let water = stage.run(ticks).find(rect(-40, -100, 80, 240), "water");
        let bottom = water.iter().map(|tile| tile.0.y).min().unwrap();
        assert_eq!(stage.blocks(rect(-10, bottom, 20, 20), "water"), 400);
        bottom
    });
    assert!(bottoms[0] - bottoms[1] > 2 * (100 - bottoms[0]) && bottoms[2] < 40, "{bottoms:?}");
}

#[test]
fn a_siphon_runs_only_while_its_outlet_is_lower() {
    let mut stage = Stage::empty(setup_without_plants());
    let sites = [(SITES[0], -20), (SITES[1], -20), (Site::new(150, -16, 1), 38)];
    for (site, outlet) in sites {
        let leg = (48 - outlet) as u32;
        stage
            .fill(site.rect(-1, -1, 42, 36), "stone")
            .fill(site.rect(0, 0, 40, 35), "air")
            .fill(site.rect(0, 0, 40, 30), "water")
            .fill(site.rect(29, 3, 5, 46), "glass")
            .fill(site.rect(29, 44, 24, 5), "glass")
            .fill(site.rect(48, outlet, 5, leg + 1), "glass")
            .fill(site.rect(30, 3, 3, 45), "water")
            .fill(site.rect(30, 45, 22, 3), "water")
            .fill(site.rect(49, outlet, 3, leg), "water")
            .fill(site.rect(30, -60, 40, 1), "drain");
    }
    stage.run(600);
    let left = sites.map(|(site, _)| stage.blocks(site.rect(0, 0, 40, 35), "water"));
    assert!(left[0] < 250 && left[1] < 250 && left[2] > 1100, "{left:?}");
}

#[test]
fn a_deep_hole_jets_further_and_a_fountain_rises() {
    let mut stage = Stage::empty(setup_without_plants());
    let tanks = [(Site::new(-300, -100, 1), 12), (Site::new(-300, 50, 1), 80)];
    for (site, depth) in tanks {
        stage
            .fill(site.rect(-1, -1, 82, depth + 1), "stone")
            .fill(site.rect(0, 0, 80, depth), "water")
            .fill(site.rect(80, 1, 1, 2), "air")
            .fill(site.rect(60, -21, 120, 1), "drain");
    }
    let fountain = Site::new(50, 0, 1);
    stage
        .fill(fountain.rect(-1, -1, 82, 81), "stone")
        .fill(fountain.rect(-1, -1, 142, 13), "stone")
        .fill(fountain.rect(0, 0, 80, 80), "water")
        .fill(fountain.rect(0, 0, 140, 8), "water")
        .fill(fountain.rect(120, 8, 3, 4), "air");
    let (mut reaches, mut height) = ([0; 2], 0);
    for _ in 0..10 {
        let water = stage.run(15).find(rect(-300, -130, 600, 300), "water");
        for (reach, (site, _)) in reaches.iter_mut().zip(tanks) {
            let in_jet = water.iter().filter(|&&tile| site.rect(81, -15, 150, 10).contains(tile));
            *reach = in_jet.map(|tile| tile.0.x - site.corner.x - 80).fold(*reach, i32::max);
        }
        let in_jet = water.iter().filter(|&&tile| fountain.rect(100, 12, 60, 150).contains(tile));
        height = in_jet.map(|tile| tile.0.y - 12).fold(height, i32::max);
    }
    assert!(reaches[0] > 5 && 2 * reaches[1] > 3 * reaches[0], "{reaches:?}");
    assert!((30..90).contains(&height), "a head of 68 threw it {height} high");
}

#[test]
fn honey_and_lava_stay_slow_and_light_things_rise() {
    let mut stage = Stage::empty(setup_without_plants());
    let liquids = [("water", -100), ("lava", -50), ("honey", 0)];
    for (liquid, y) in liquids {
        stage.room(rect(-200, y, 150, 40), "insulator").fill(rect(-200, y, 20, 30), liquid);
    }
    let risers = [("log", "water", 0), ("sand", "mercury", 70), ("oil", "water", 140)];
    for (light, heavy, x) in risers {
        stage
            .room(rect(x, 0, 60, 60), "glass")
            .fill(rect(x, 0, 60, 45), heavy)
            .fill(rect(x + 20, 0, 20, 5), light);
    }
    stage.run(100);
    let fronts = liquids.map(|(liquid, y)| {
        stage.find(rect(-200, y, 150, 40), liquid).iter().map(|tile| tile.0.x + 180).max().unwrap()
    });
    assert!(fronts[0] > 4 * fronts[1] && fronts[1] > fronts[2] && fronts[2] > 0, "{fronts:?}");
    stage.run(700);
    for (light, _, x) in risers {
        assert!(stage.blocks(rect(x, 38, 60, 12), light) >= 95, "{light}");
    }
}

#[test]
fn without_the_sweeps_the_quarters_still_move_liquid_even_what_was_in_flight() {
    let (mut stage, jar) = (Stage::empty(setup_without_plants()), rect(0, 0, 20, 80));
    stage.room(jar, "glass").fill(rect(0, 70, 20, 10), "water").run(20);
    let mut setup = setup_without_plants();
    setup.options.disabled.push("surge".into());
    stage.0.reconfigure(setup, stage.0.view()).unwrap();
    assert_eq!(stage.run(400).blocks(rect(0, 0, 20, 10), "water"), 200);
}
