//! The keeper and its file, through every accident that needs no fault in the system's calls.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver};

use glam::ivec2;
use proptest::prelude::*;
use rusqlite::{Connection, params};

use super::draft::{journal_of, with_suffix};
use super::format::{APPLICATION_ID, PAGE_BYTES};
use super::keeper::Keeper;
use super::*;
use crate::{ChunkData, ChunkPos, Tile, TilePos};

/// Each chunk's x, with the version of its contents.
pub type Land = BTreeMap<i32, u32>;

pub fn at(x: i32) -> ChunkPos {
    ChunkPos(ivec2(x, -1))
}

/// Some share a page with others, and some run over several.
pub fn chunk(x: i32, version: u32) -> ChunkData {
    let mut data = ChunkData::test_pattern(version << 8 | x as u32, vec![version as u8]);
    data.tiles[[40, 300, 900, 2500][x as usize % 4]..].fill(Tile::default());
    data
}

pub fn state(tick: u64) -> Metadata {
    let mut state = Metadata { tick, hour: 7.0, ..Metadata::new(u64::MAX - 4, false) };
    (state.terrain, state.camera) =
        ("(\"é\")".to_owned() + &" ".repeat(5000), Some(TilePos::new(-70_000, 3)));
    state.materials.enrol("air").and(state.materials.enrol("l'or \"pur\"")).unwrap();
    state.species.enrol("oak").unwrap();
    state
}

pub fn land(chunks: std::ops::Range<i32>, version: u32) -> Land {
    chunks.map(|x| (x, version)).collect()
}

/// An open world, served on the test's own thread.
pub struct Player {
    pub keeper: Keeper,
    events: Receiver<ArchiveEvent>,
    pub warnings: String,
}

impl Player {
    pub fn open(path: &Path) -> Result<Self, SaveError> {
        let (reports, events) = mpsc::channel();
        let mut keeper = Keeper::new(Some(SaveFile::open(path)?), reports);
        keeper.verify();
        Ok(Self { keeper, events, warnings: String::new() })
    }

    pub fn build(&mut self, land: &Land) -> &mut Self {
        land.iter().for_each(|(&x, &version)| self.keeper.store(at(x), &chunk(x, version)));
        self
    }

    pub fn save(&mut self, state: &Metadata) -> Result<(), SaveError> {
        self.keeper.commit(state);
        self.listen().expect("every commit has a result")
    }

    pub fn listen(&mut self) -> Option<Result<(), SaveError>> {
        let mut result = None;
        for event in self.events.try_iter() {
            match event {
                ArchiveEvent::Saved(_) => result = Some(Ok(())),
                ArchiveEvent::SaveFailed(error) => result = Some(Err(error)),
                ArchiveEvent::Warning(warning) => self.warnings += &format!("{warning}\n"),
                ArchiveEvent::Moved(_) => {}
            }
        }
        result
    }
}

/// A world at tick 10, in the current format or in the first.
pub fn world(folder: &Path, format: u32, land: &Land) -> PathBuf {
    let (path, state) = (folder.join("a é.tilewood"), state(10));
    if format == SaveFile::FORMAT_VERSION {
        drop(SaveFile::create(&path, &state).unwrap());
        Player::open(&path).unwrap().build(land).save(&state).unwrap();
        return path;
    }
    let database = Connection::open(&path).unwrap();
    let tables = format!(
        "PRAGMA application_id = {APPLICATION_ID}; PRAGMA user_version = 1; BEGIN;
         CREATE TABLE world (seed, is_empty, generator_version, terrain, tick, hour REAL,
             camera_x, camera_y, player_x, player_y);
         CREATE TABLE names (kind, id, name, PRIMARY KEY (kind, id));
         CREATE TABLE chunks (x, y, data, PRIMARY KEY (x, y));
         CREATE TABLE damaged_chunks (x, y, data);
         INSERT INTO names VALUES ('material', 0, 'air'), ('material', 1, 'l''or \"pur\"'), ('species', 0, 'oak')"
    );
    database.execute_batch(&tables).unwrap();
    let row = "INSERT INTO world VALUES (-5, 0, 2, ?, 10, 7.0, -70000, 3, NULL, NULL)";
    database.execute(row, [state.terrain]).unwrap();
    for (&x, &version) in land {
        let bytes = codec::encode(at(x), &chunk(x, version)).unwrap();
        database.execute("INSERT INTO chunks VALUES (?, -1, ?)", params![x, bytes]).unwrap();
    }
    database.execute_batch("COMMIT").unwrap();
    path
}

/// The state and the land of a file that must be whole.
#[track_caller]
pub fn contents(path: &Path) -> (Metadata, Land) {
    let file = SaveFile::open(path).unwrap();
    file.check_structure().unwrap();
    let version = |(place, _): (ChunkPos, u32)| {
        let data = file.read(place).unwrap().unwrap();
        let (x, version) = (place.0.x, data.plants[0].into());
        assert!(data == chunk(x, version), "chunk {place}");
        (x, version)
    };
    (file.metadata().clone(), file.chunks().unwrap().into_iter().map(version).collect())
}

pub fn overlaid(old: &Land, new: &Land) -> Land {
    old.clone().into_iter().chain(new.clone()).collect()
}

fn occasions(path: &Path) -> Vec<Occasion> {
    Backup::list(path).iter().map(|backup| backup.occasion).collect()
}

#[test]
fn a_full_or_read_only_disk_is_reported_and_saving_is_tried_again() {
    for (fault, mended, told) in [
        ("PRAGMA max_page_count = 1", "PRAGMA max_page_count = 100000", "disk is full"),
        ("PRAGMA query_only = ON", "PRAGMA query_only = OFF", "read-only"),
    ] {
        let folder = tempfile::tempdir().unwrap();
        let path = world(folder.path(), 2, &land(0..1, 1));
        let mut player = Player::open(&path).unwrap();
        let file = |player: &Player, pragma| {
            let file = player.keeper.file.as_ref().unwrap();
            file.database().unwrap().execute_batch(pragma).unwrap();
            (file.read(at(0)).unwrap(), file.metadata().tick)
        };
        file(&player, fault);
        let error = player.build(&land(0..8, 2)).save(&state(20)).unwrap_err();
        assert!(error.to_string().contains(told), "{error}");
        assert!(file(&player, mended) == (Some(chunk(0, 1)), 10));
        assert!(player.keeper.find(at(0)).unwrap() == Some(chunk(0, 2)));
        player.save(&state(30)).unwrap();
        drop(player);
        assert_eq!(contents(&path), (state(30), land(0..8, 2)));
    }
}

#[test]
fn the_first_format_is_only_read_until_a_save_migrates_it_whole() {
    let folder = tempfile::tempdir().unwrap();
    let path = world(folder.path(), 1, &land(0..9, 1));
    let before = std::fs::read(&path).unwrap();
    assert_eq!(contents(&path), (state(10), land(0..9, 1)));
    assert!(std::fs::read(&path).unwrap() == before);

    Player::open(&path).unwrap().build(&land(8..10, 2)).save(&state(20)).unwrap();
    assert_eq!(SaveFile::open(&path).unwrap().format(), 2);
    assert_eq!(contents(&path), (state(20), overlaid(&land(0..9, 1), &land(8..10, 2))));
    assert_eq!(occasions(&path), [Occasion::Migration]);
    assert!(std::fs::read(Backup::list(&path)[0].path()).unwrap() == before);
}

/// For each page: how many chunks have bytes on it.
fn chunks_on_pages(path: &Path) -> Vec<usize> {
    let query = "SELECT iif(name != 'chunks' OR pagetype = 'internal', 0, max(ncell, 1)) FROM dbstat ORDER BY pageno";
    let database = Connection::open(path).unwrap();
    let mut query = database.prepare(query).unwrap();
    query
        .query_map([], |row| row.get::<_, u32>(0))
        .unwrap()
        .map(|count| count.unwrap() as usize)
        .collect()
}

#[test]
fn any_one_damaged_page_costs_only_the_chunks_on_it_and_saving_goes_on() {
    let all = land(0..12, 1);
    for (format, garbage) in [(1, 0), (2, 0), (2, 0xA5)] {
        let folder = tempfile::tempdir().unwrap();
        let original = world(folder.path(), format, &all);
        for (page, on_it) in chunks_on_pages(&original).into_iter().enumerate() {
            let case = format!("format {format}, page {}", page + 1);
            let path = folder.path().join(&case);
            let mut bytes = std::fs::read(&original).unwrap();
            bytes[page * PAGE_BYTES..][..PAGE_BYTES].fill(garbage);
            std::fs::write(&path, &bytes).unwrap();

            let mut told = String::new();
            let mut player = Player::open(&path).unwrap_or_else(|error| {
                assert!(error.is_damage() && (page == 0 || format == 1), "{case}: {error}");
                told = SaveFile::repair(&path).unwrap().unwrap().to_string();
                Player::open(&path).unwrap()
            });
            let is_state_whole = *player.keeper.file.as_ref().unwrap().metadata() == state(10);
            assert!(is_state_whole || format == 1, "{case}");
            let mut left = all.clone();
            left.retain(|&x, _| player.keeper.find(at(x)).unwrap().is_some());
            player.build(&land(20..21, 2)).save(&state(20)).unwrap();
            told += &player.warnings;
            drop(player);

            assert_eq!(all.len() - left.len(), on_it, "{case}");
            let mut lost = all.keys().filter(|x| !left.contains_key(x));
            assert!(lost.all(|&x| told.contains(&at(x).to_string())), "{case}: {told}");
            assert_eq!(contents(&path), (state(20), overlaid(&left, &land(20..21, 2))), "{case}");
            let mut copies = Backup::list(&path).into_iter().map(|backup| backup.path().to_owned());
            let is_original = |copy: PathBuf| std::fs::read(copy).is_ok_and(|kept| kept == bytes);
            assert!(
                is_original(with_suffix(&path, ".damaged")) || copies.any(is_original),
                "{case}"
            );
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, rng_seed: proptest::test_runner::RngSeed::Fixed(2), ..Default::default() })]

    #[test]
    fn repair_brings_back_no_wrong_or_outdated_chunk(
        scratches in prop::collection::vec((any::<prop::sample::Index>(), 0..120_usize, any::<u8>()), 1..6),
        cut in prop::option::weighted(0.2, any::<prop::sample::Index>()),
    ) {
        let folder = tempfile::tempdir().unwrap();
        let path = world(folder.path(), 2, &land(0..12, 1));
        Player::open(&path).unwrap().build(&land(0..12, 2)).save(&state(20)).unwrap();
        let mut bytes = std::fs::read(&path).unwrap();
        // The start of a page is where its structure is. The first page's names the program.
        for (page, offset, byte) in &scratches {
            let page = 1 + page.index(bytes.len() / PAGE_BYTES - 1);
            bytes[page * PAGE_BYTES + offset] = *byte;
        }
        bytes.truncate(cut.map_or(usize::MAX, |cut| bytes.len() / 2 + cut.index(bytes.len() / 2)));
        std::fs::write(&path, bytes).unwrap();
        SaveFile::repair(&path).unwrap();
        let (_, left) = contents(&path);
        prop_assert!(left.values().all(|&version| version == 2));
        prop_assert!(left.len() + 2 * scratches.len() >= 12 || cut.is_some());
    }
}

#[cfg(unix)]
#[test]
fn a_world_that_is_deleted_replaced_or_written_over_in_play_is_saved_whole_all_the_same() {
    type Accident = fn(&Path, &Path) -> std::io::Result<()>;
    let accidents: [(Accident, &str, &str); 5] = [
        (|path, _| std::fs::remove_file(path), "a é.tilewood", "deleted"),
        (|path, _| std::fs::remove_dir_all(path.parent().unwrap()), "a é.tilewood", "deleted"),
        (|path, other| std::fs::rename(other, path), "a é (2).tilewood", "taken its place"),
        (|path, other| std::fs::copy(other, path).map(drop), "a é (2).tilewood", "written over"),
        (|path, _| std::fs::write(path, ""), "a é (2).tilewood", "written over"),
    ];
    for (accident, saved_to, told) in accidents {
        let [folder, elsewhere] = [(); 2].map(|()| tempfile::tempdir().unwrap());
        let path = world(folder.path(), 2, &land(0..6, 1));
        let other = world(elsewhere.path(), 2, &land(0..3, 7));
        let mut player = Player::open(&path).unwrap();
        player.save(&state(15)).unwrap();
        accident(&path, &other).unwrap();
        let usurper = std::fs::read(&path).ok();

        assert!(player.keeper.find(at(1)).unwrap() == Some(chunk(1, 1)), "{told}");
        player.build(&land(5..7, 2)).save(&state(20)).unwrap();
        player.build(&land(7..8, 2)).save(&state(30)).unwrap();
        assert!(player.warnings.contains(told), "{}", player.warnings);
        drop(player);
        let expected = (state(30), overlaid(&land(0..6, 1), &land(5..8, 2)));
        assert_eq!(contents(&folder.path().join(saved_to)), expected, "{told}");
        assert!(usurper.is_none_or(|bytes| bytes == std::fs::read(&path).unwrap()));
    }
}

#[cfg(unix)]
#[test]
fn a_page_that_is_damaged_in_play_is_noticed() {
    use std::os::unix::fs::FileExt;
    let folder = tempfile::tempdir().unwrap();
    let path = world(folder.path(), 2, &land(0..12, 1));
    let mut player = Player::open(&path).unwrap();
    let file = std::fs::OpenOptions::new().write(true).open(&path).unwrap();
    file.write_all_at(&[0; PAGE_BYTES], 0)
        .and_then(|()| file.set_modified(std::time::UNIX_EPOCH))
        .unwrap();
    player.save(&state(20)).unwrap();
    assert!(player.warnings.contains("no chunk is lost"), "{}", player.warnings);
    drop(player);
    assert_eq!(contents(&path), (state(20), land(0..12, 1)));
}

#[test]
fn a_stale_journal_is_not_played_back_into_another_world() {
    let folder = tempfile::tempdir().unwrap();
    let crashed = world(folder.path(), 2, &land(0..12, 1));
    let database = Connection::open(&crashed).unwrap();
    database
        .execute_batch("PRAGMA cache_size = 1; BEGIN; UPDATE chunks SET data = zeroblob(9000)")
        .unwrap();
    let journal = std::fs::read(journal_of(&crashed)).unwrap();
    drop(database);
    Player::open(&crashed).unwrap().build(&land(0..2, 2)).save(&state(20)).unwrap();
    let haunted = |name: &str| {
        let path = folder.path().join(name);
        std::fs::write(journal_of(&path), &journal).map(|()| path).unwrap()
    };

    let created = haunted("created");
    drop(SaveFile::create(&created, &state(5)).unwrap());
    assert_eq!(contents(&created), (state(5), Land::new()));
    let renamed = haunted("renamed");
    SaveFile::rename(&created, &renamed).unwrap();
    assert_eq!(contents(&renamed), (state(5), Land::new()));
    assert!(std::fs::read(with_suffix(&renamed, "-journal.stale")).unwrap() == journal);
}

#[test]
fn copies_are_kept_for_each_occasion_and_going_back_can_be_undone() {
    use Occasion::*;
    let folder = tempfile::tempdir().unwrap();
    let path = world(folder.path(), 2, &land(0..4, 1));
    let with_assets = |assets, tick| Metadata { assets, ..state(tick) };
    assert_eq!(occasions(&path), []);
    let mut player = Player::open(&path).unwrap();
    for (assets, tick) in [(0, 20), (0, 30), (1, 40), (1, 50)] {
        player.build(&land(0..1, tick as u32)).save(&with_assets(assets, tick)).unwrap();
    }
    assert!(Backup::list(&path)[0].prepare(&path).unwrap().finish().unwrap_err().is_in_use());
    drop(player);
    for tick in 60..66 {
        Player::open(&path).unwrap().save(&with_assets(2, tick)).unwrap();
    }
    let ticks = || {
        Backup::list(&path).iter().map(|backup| contents(backup.path()).0.tick).collect::<Vec<_>>()
    };
    assert_eq!(occasions(&path), [Opened, Opened, Opened, OtherAssets, Edit]);
    assert_eq!(ticks(), [64, 63, 62, 50, 30]);

    // The save before going back lets the oldest copy of its kind go.
    let [oldest_opened, edit] =
        [2, 4].map(|index| Backup::list(&path)[index].prepare(&path).unwrap());
    Player::open(&path).unwrap().save(&with_assets(2, 66)).unwrap();
    oldest_opened.finish().unwrap();
    assert_eq!(contents(&path).0.tick, 62);
    edit.finish().unwrap();
    assert_eq!(contents(&path), (state(30), overlaid(&land(0..4, 1), &land(0..1, 30))));
    assert_eq!((occasions(&path)[0], ticks()[0]), (Restore, 62));
    let renamed = folder.path().join("b");
    SaveFile::rename(&path, &renamed).unwrap();
    assert_eq!(Backup::list(&renamed).len(), 7);

    // A new world does not take over the copies of one that was deleted by hand.
    std::fs::remove_file(&renamed).unwrap();
    drop(SaveFile::create(&renamed, &state(1)).unwrap());
    let orphaned = folder.path().join("b.old-1");
    assert_eq!([&renamed, &orphaned].map(|world| Backup::list(world).len()), [0, 7]);
    Backup::list(&orphaned)[0].prepare(&orphaned).unwrap().finish().unwrap();
    [renamed, orphaned].iter().for_each(|world| SaveFile::delete(world).unwrap());
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 0);
}

#[test]
fn a_file_that_is_cut_in_half_keeps_its_state() {
    for format in [1, 2] {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("new");
        drop(SaveFile::create(&path, &Metadata::new(1, false)).unwrap());
        let path = if format == 1 { world(folder.path(), 1, &land(0..20, 1)) } else { path };
        Player::open(&path).unwrap().build(&land(0..20, 2)).save(&state(20)).unwrap();
        let bytes = std::fs::read(&path).unwrap();
        let cut = folder.path().join("cut");
        std::fs::write(&cut, &bytes[..bytes.len() / 2]).unwrap();
        SaveFile::repair(&cut).unwrap().unwrap();
        assert!(contents(&cut).0 == state(20), "format {format}");
    }
}

#[test]
fn repair_mends_a_wrong_signature_and_leaves_a_foreign_database_alone() {
    let folder = tempfile::tempdir().unwrap();
    let path = world(folder.path(), 2, &land(0..4, 1));
    Connection::open(&path).unwrap().execute_batch("PRAGMA application_id = 1").unwrap();
    SaveFile::repair(&path).unwrap().unwrap();
    assert_eq!(contents(&path), (state(10), land(0..4, 1)));

    let foreign = folder.path().join("notes");
    Connection::open(&foreign)
        .unwrap()
        .execute_batch("CREATE TABLE t AS SELECT 1, 2, x'00'")
        .unwrap();
    let before = std::fs::read(&foreign).unwrap();
    assert!(SaveFile::repair(&foreign).is_err() && std::fs::read(&foreign).unwrap() == before);
}

#[test]
fn no_save_is_reported_while_a_chunk_could_not_be_stored() {
    let folder = tempfile::tempdir().unwrap();
    let mut player = Player::open(&world(folder.path(), 2, &land(0..1, 1))).unwrap();
    player.keeper.store(at(0), &ChunkData::test_pattern(1, vec![0; MAX_BYTES]));
    assert!(player.save(&state(20)).unwrap_err().to_string().contains("chunk (0, -1)"));
    player.build(&land(0..1, 2)).save(&state(30)).unwrap();
}

/// A mode with three axes, whose chunks are plain bytes.
impl ChunkKey for Place {
    type Data = Vec<u8>;

    fn pack(data: &Vec<u8>) -> Vec<u8> {
        data.clone()
    }

    fn unpack(bytes: Vec<u8>) -> Result<Vec<u8>, &'static str> {
        Ok(bytes)
    }
}

#[test]
fn the_archive_serves_any_key() {
    let folder = tempfile::tempdir().unwrap();
    let path = world(folder.path(), 2, &Land::new());
    let open = || Archive::new(Some(SaveFile::open(&path).unwrap())).unwrap();
    let (archive, places) = (open(), [-1, 0, 1].map(|z| Place([i32::MIN, 4, z])));
    places.iter().for_each(|&place| archive.store(place, place.to_string().into()));
    archive.commit(state(20));
    drop(archive);
    let archive = open();
    assert_eq!(archive.places().unwrap(), places.into());
    assert!(
        places.iter().all(|&place| archive.load(place).unwrap() == Some(place.to_string().into()))
    );
}
