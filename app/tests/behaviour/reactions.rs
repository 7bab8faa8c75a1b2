//! Reactions on contact, and slow changes.

use std::collections::BTreeSet;

use tilewood_world::{Edit, MaterialId};

use super::*;

#[test]
fn every_reaction_in_the_data_happens() {
    const COPIES: i32 = 6;
    let mut stage = Stage::empty(setup_without(&[
        "fluid_quarter",
        "transform",
        "surge",
        "heat",
        "current",
        "blast",
        "sway",
        "cover",
        "rasterize",
        "leaves",
    ]));
    let materials = stage.0.mode.world.content().materials();
    // A blast takes all that is round it, so it has a test of its own.
    let (blast, inert) = (materials.id("blast").unwrap(), materials.id("obsidian").unwrap());
    let reactions: Vec<_> =
        materials.reactions().filter(|(pair, _)| !pair.contains(&blast)).collect();
    assert!(reactions.len() > 300);

    // Each reaction has a column of pairs of tiles, sealed off from the other columns.
    let corner_of = |index: usize| {
        TilePos::new(index as i32 % 80 * 3 - 120, index as i32 / 80 * (COPIES + 1) - 60)
    };
    let mut waiting: BTreeSet<usize> = (0..reactions.len()).collect();
    stage.0.edit(Edit::fill(rect(-130, -70, 260, 200)).block(inert)).unwrap();
    for round in 0..2000 {
        // A hot thing may die before it lights a slow one, so the pairs that are left are laid anew.
        for &index in waiting.iter().filter(|_| round % 20 == 0) {
            for (offset, material) in (0..).zip(reactions[index].0) {
                let corner = corner_of(index).0;
                stage
                    .0
                    .edit(
                        Edit::fill(rect(corner.x + offset, corner.y, 1, COPIES as u32))
                            .block(material),
                    )
                    .unwrap();
            }
        }
        let snapshot = stage.run(if round < 20 { 1 } else { 4 }).0.snapshot().unwrap();
        waiting.retain(|&index| {
            let (corner, products) = (corner_of(index).0, reactions[index].1);
            let pair_in = |row| {
                [0, 1].map(|offset| {
                    snapshot.tile(TilePos::new(corner.x + offset, corner.y + row)).block()
                })
            };
            let is_product = |pair: [MaterialId; 2]| {
                pair.iter().zip(products).all(|(&found, wanted)| {
                    found == wanted || (products.contains(&blast) && found == blast)
                })
            };
            !(0..COPIES).map(pair_in).any(is_product)
        });
        if waiting.is_empty() {
            return;
        }
    }
    let materials = stage.0.mode.world.content().materials();
    panic!(
        "never seen: {:?}",
        waiting
            .iter()
            .map(|&index| reactions[index].0.map(|id| materials.get(id).name()))
            .collect::<Vec<_>>()
    );
}

#[test]
fn the_classic_meetings_end_as_players_expect() {
    let mut stage = Stage::empty(setup_without_plants());
    // What lies below, what is put on it, and what is then more plentiful and what scarcer.
    let meetings = [
        ("lava", "water", "stone", "lava"),
        ("sand", "lava", "glass", "sand"),
        ("dirt", "water", "mud", "dirt"),
        ("ice", "torch", "water", "ice"),
        ("snow", "torch", "water", "snow"),
        ("stone", "acid", "air", "stone"),
        ("oil", "torch", "smoke", "oil"),
        ("coal", "lava", "embers", "coal"),
        ("embers", "water", "ash", "embers"),
    ];
    let jar = |index: usize| rect(index as i32 * 30 - 140, 0, 20, 40);
    for (index, (below, above, ..)) in meetings.into_iter().enumerate() {
        let x = jar(index).min().0.x;
        stage
            .room(jar(index), "obsidian")
            .fill(rect(x, 0, 20, 10), below)
            .fill(rect(x + 5, 10, 10, 6), above);
    }
    let before: Vec<_> = (0..meetings.len()).map(|index| stage.count(jar(index)).blocks).collect();
    stage.run(400);
    for (index, (.., more, less)) in meetings.into_iter().enumerate() {
        let after = stage.count(jar(index)).blocks;
        assert!(
            after.get(more) > before[index].get(more) && after.get(less) < before[index].get(less),
            "{:?}: {after:?}",
            meetings[index]
        );
    }
}

#[test]
fn gunpowder_blows_a_crater_in_rock_but_not_in_metal() {
    let (mut stage, ground) = (Stage::empty(setup_without_plants()), rect(-50, -50, 100, 100));
    stage
        .fill(ground, "stone")
        .fill(rect(8, -50, 2, 100), "metal")
        .fill(rect(-3, -3, 6, 6), "gunpowder")
        .fill(rect(0, 0, 1, 1), "torch")
        .run(1500);
    let after = stage.count(ground).blocks;
    assert!(!after.contains_key("gunpowder") && !after.contains_key("blast"), "{after:?}");
    assert!((8700..9500).contains(&after["stone"]) && after["metal"] == 200, "{after:?}");
    assert_eq!(stage.blocks(rect(10, -50, 40, 100), "stone"), 4000);
}

#[test]
fn grass_spreads_and_burns_edges_regrow_and_blight_creeps() {
    let mut stage = Stage::empty(setup_without_plants());
    for (y, soil, turf) in [
        (0, "dirt", "grass"),
        (20, "clay", "dry_grass"),
        (40, "peat", "moss"),
        (60, "dirt", "frost_grass"),
    ] {
        stage.fill(rect(-60, y, 120, 8), soil).fill(rect(-4, y + 6, 8, 2), turf);
    }
    stage.fill(rect(-60, -60, 120, 40), "stone").fill(rect(-2, -42, 4, 4), "blight");
    stage.play(r#"Fill(rect: (100, 0, 60, 8), wall: "dirt"), Fill(rect: (126, 6, 8, 2), block: "grass"), Fill(rect: (200, 0, 12, 12), block: "brick")"#);
    let after = stage.run(3000).count(rect(-80, -80, 260, 160));
    assert!(
        ["grass", "dry_grass", "moss", "frost_grass"].iter().all(|turf| after.blocks[*turf] > 40),
        "{after:?}"
    );
    assert!(after.blocks["blight"] > 150 && after.walls["grass"] > 10, "{after:?}");
    assert_eq!(
        stage.blocks(rect(-60, 2, 120, 4).grow(-1), "grass"),
        0,
        "grass grows on edges only"
    );

    let snapshot = stage.0.snapshot().unwrap();
    let is_highlighted = |x, y| snapshot.tile(TilePos::new(x, y)).0 >> 11 & 1 == 1;
    assert!((200..212).all(|x| is_highlighted(x, 11)) && (203..209).all(|x| !is_highlighted(x, 6)));

    assert!(
        stage.fill(rect(-4, 8, 8, 1), "lava").run(300).count(rect(-60, 0, 120, 8)).tags["burnt"]
            > 10
    );
}

#[test]
fn slow_changes_keep_their_rate_asleep_and_out_of_view_but_stop_at_a_discontinuity() {
    let mut stage = Stage::empty(setup_without_plants());
    // Steam that fills its jar cannot move, so its blocks sleep. A tile in it condenses with a chance
    // of 1/4 at each visit, and is visited once in 256 ticks.
    let jars = [rect(-32, -32, 64, 64), rect(250, 200, 64, 64)];
    let at_the_edge = rect(-32, -380, 64, 50);
    jars.into_iter()
        .chain([at_the_edge])
        .for_each(|jar| _ = stage.room(jar, "glass").fill(jar, "steam"));
    stage
        .0
        .reconfigure(
            setup_without(&["fluid_quarter", "sway", "cover", "rasterize", "leaves"]),
            stage.0.view(),
        )
        .unwrap();
    stage.run(512);
    let expected = 4096.0 * (1.0 - (-0.5_f64).exp());
    for jar in jars {
        let water = f64::from(stage.blocks(jar, "water"));
        assert!((water / expected - 1.0).abs() < 0.06, "{water} drops, not {expected}");
    }
    assert_eq!(stage.blocks(at_the_edge, "water"), 0);
}
