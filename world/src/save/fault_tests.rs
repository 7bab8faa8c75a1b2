//! Makes each call to the system that a save needs fail in turn, as SQLite's own tests do.
//!
//! The C library's functions are defined again here, so the linker binds both SQLite's calls and
//! the standard library's to these, and the code under test has no hook in it.
#![allow(unsafe_code)]

use std::cell::Cell;
use std::ffi::{c_char, c_int, c_void};
use std::path::Path;

use libc::{mode_t, off64_t, size_t, ssize_t};

use super::format::PAGE_BYTES;
use super::tests::{Land, Player, at, chunk, contents, land, overlaid, state, world};
use super::*;

#[derive(Clone, Copy, Debug)]
struct Fault {
    /// The calls that work before it.
    after: u32,
    /// Whether every later call fails too, which is how a crash looks to the file.
    lasts: bool,
    errno: c_int,
}

thread_local! {
    static FAULT: Cell<Option<Fault>> = const { Cell::new(None) };
    static CALLS: Cell<u32> = const { Cell::new(0) };
    /// A file's inode, and the start of a page of it that cannot be read.
    static BAD_SECTOR: Cell<Option<(u64, off64_t)>> = const { Cell::new(None) };
}

/// Whether a read, from `offset` or else from where the file is, starts on the bad sector.
fn is_on_bad_sector(file: c_int, offset: Option<off64_t>) -> bool {
    let Some((inode, bad)) = BAD_SECTOR.get() else { return false };
    // SAFETY: both calls only ask about a descriptor, and `status` is plain data.
    unsafe {
        let mut status = std::mem::zeroed();
        let is_it = fstat64(file, &mut status) == 0 && status.st_ino == inode;
        is_it && offset.unwrap_or_else(|| lseek64(file, 0, libc::SEEK_CUR)) == bad
    }
}

fn failure() -> Option<c_int> {
    let Fault { after, lasts, errno } = FAULT.get()?;
    let call = CALLS.replace(CALLS.get() + 1);
    (call == after || (lasts && call > after)).then_some(errno)
}

macro_rules! fallible {
    ($(fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty $(where $is_bad:expr)?;)*) => {$(
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name($($argument: $type),*) -> $result {
            // SAFETY: the signature is the C library's, and the arguments are passed on unchanged.
            unsafe {
                if let Some(errno) = failure()$(.or($is_bad.then_some(libc::EIO)))? {
                    *libc::__errno_location() = errno;
                    return -1;
                }
                let real = libc::dlsym(libc::RTLD_NEXT, concat!(stringify!($name), "\0").as_ptr().cast());
                std::mem::transmute::<*mut c_void, unsafe extern "C" fn($($type),*) -> $result>(real)($($argument),*)
            }
        }
    )*};
}

fallible! {
    fn open64(path: *const c_char, flags: c_int, mode: mode_t) -> c_int;
    fn read(file: c_int, to: *mut c_void, count: size_t) -> ssize_t where is_on_bad_sector(file, None);
    fn pread64(file: c_int, to: *mut c_void, count: size_t, offset: off64_t) -> ssize_t
        where is_on_bad_sector(file, Some(offset));
    fn write(file: c_int, from: *const c_void, count: size_t) -> ssize_t;
    fn pwrite64(file: c_int, from: *const c_void, count: size_t, offset: off64_t) -> ssize_t;
    fn copy_file_range(from: c_int, at: *mut off64_t, to: c_int, to_at: *mut off64_t, count: size_t, flags: u32) -> ssize_t;
    fn lseek64(file: c_int, offset: off64_t, whence: c_int) -> off64_t;
    fn fstat64(file: c_int, status: *mut libc::stat64) -> c_int;
    fn statx(folder: c_int, path: *const c_char, flags: c_int, mask: u32, status: *mut libc::statx) -> c_int;
    fn fchmod(file: c_int, mode: mode_t) -> c_int;
    fn fsync(file: c_int) -> c_int;
    fn fdatasync(file: c_int) -> c_int;
    fn ftruncate64(file: c_int, length: off64_t) -> c_int;
    fn rename(from: *const c_char, to: *const c_char) -> c_int;
    fn unlink(path: *const c_char) -> c_int;
    fn mkdir(path: *const c_char, mode: mode_t) -> c_int;
}

impl Fault {
    /// Runs `work` under this fault, and also returns whether it got as far as that.
    fn strike<T>(self, work: impl FnOnce() -> T) -> (T, bool) {
        CALLS.set(0);
        FAULT.set(Some(self));
        let result = work();
        FAULT.set(None);
        (result, CALLS.get() > self.after)
    }
}

/// Calls `case` with each fault, until one is not reached. Returns the calls that there were.
fn with_each_fault(mut case: impl FnMut(Fault) -> bool) -> u32 {
    let mut calls = 0;
    for (lasts, errno) in [(false, libc::EIO), (false, libc::ENOSPC), (true, libc::EIO)] {
        calls = (0..).find(|&after| !case(Fault { after, lasts, errno })).unwrap();
    }
    calls
}

/// A copy of a world's folder as it is on the disk, with any journal.
fn copy_of(world: &Path) -> (tempfile::TempDir, std::path::PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    for entry in std::fs::read_dir(world.parent().unwrap()).unwrap().map(Result::unwrap) {
        if entry.path().is_file() {
            std::fs::copy(entry.path(), folder.path().join(entry.file_name())).unwrap();
        }
    }
    let copy = folder.path().join(world.file_name().unwrap());
    (folder, copy)
}

/// After each fault the disk has the old save or the new, the new if that was reported; and the
/// next save works.
fn each_call_of_a_save_fails_in_turn(original: &Path, old: &Land, accident: impl Fn(&Path)) {
    let changes = land(4..8, 2);
    let new = overlaid(old, &changes);
    let calls = with_each_fault(|fault| {
        let (_folder, path) = copy_of(original);
        let mut player = Player::open(&path).unwrap();
        player.build(&changes);
        accident(&path);
        let (saved, has_struck) = fault.strike(|| player.save(&state(20)));

        let (_crash_folder, crashed) = copy_of(&path);
        let on_disk = crashed
            .exists()
            .then(|| SaveFile::repair(&crashed).map(|repair| (repair, contents(&crashed))));
        match on_disk.transpose().unwrap() {
            Some((None, found)) if found == (state(20), new.clone()) => {}
            Some((repair, found)) => {
                assert!(saved.is_err() && found == (state(10), old.clone()), "{fault:?}");
                assert!(repair.is_none() || player.warnings.contains("damaged"), "{fault:?}");
            }
            None => assert!(saved.is_err(), "{fault:?}"),
        }
        for backup in Backup::list(&path) {
            assert_eq!(contents(backup.path()), (state(10), old.clone()), "{fault:?}");
        }
        player.save(&state(30)).unwrap_or_else(|error| panic!("{fault:?}: {error}"));
        drop(player);
        assert_eq!(contents(&path), (state(30), new.clone()), "{fault:?}");
        has_struck
    });
    eprintln!("{calls} calls");
    assert!(calls > 30, "only {calls} calls were seen");
}

#[test]
fn any_call_of_a_save_may_fail() {
    let (folder, old) = (tempfile::tempdir().unwrap(), land(0..6, 1));
    each_call_of_a_save_fails_in_turn(&world(folder.path(), 2, &old), &old, |_| {});
}

#[test]
fn any_call_of_a_migration_may_fail() {
    let (folder, old) = (tempfile::tempdir().unwrap(), land(0..6, 1));
    each_call_of_a_save_fails_in_turn(&world(folder.path(), 1, &old), &old, |_| {});
}

#[test]
fn any_call_of_writing_a_deleted_world_anew_may_fail() {
    let (folder, old) = (tempfile::tempdir().unwrap(), land(0..6, 1));
    let delete = |path: &Path| std::fs::remove_file(path).unwrap();
    each_call_of_a_save_fails_in_turn(&world(folder.path(), 2, &old), &old, delete);
}

#[test]
fn any_call_of_rebuilding_a_damaged_world_may_fail() {
    let (folder, old) = (tempfile::tempdir().unwrap(), land(0..6, 1));
    let path = world(folder.path(), 2, &old);
    let mut bytes = std::fs::read(&path).unwrap();
    // The root of the table of chunks.
    bytes[3 * PAGE_BYTES..][..PAGE_BYTES].fill(0);
    std::fs::write(&path, bytes).unwrap();
    each_call_of_a_save_fails_in_turn(&path, &old, |_| {});
}

#[test]
fn a_read_that_fails_is_never_taken_for_damage_or_for_a_missing_chunk() {
    let (folder, old) = (tempfile::tempdir().unwrap(), land(0..6, 1));
    let original = world(folder.path(), 2, &old);
    let calls = with_each_fault(|fault| {
        let (_folder, path) = copy_of(&original);
        let read_all = |player: &mut Player| {
            // The pages that opening has read would otherwise come from memory.
            let database = player.keeper.file.as_ref().unwrap().database.as_ref();
            database.map(|database| database.execute_batch("PRAGMA shrink_memory"));
            let is_right = |x| player.keeper.find(at(x)).map(|found| found == Some(chunk(x, 1)));
            old.keys().copied().map(is_right).collect::<Vec<_>>()
        };
        let (opened, has_struck) =
            fault.strike(|| Player::open(&path).map(|mut player| (read_all(&mut player), player)));
        if let Ok((answers, mut player)) = opened {
            assert!(answers.iter().all(|answer| !matches!(answer, Ok(false))), "{fault:?}");
            assert!(
                read_all(&mut player).iter().all(|answer| matches!(answer, Ok(true))),
                "{fault:?}"
            );
            player.save(&state(10)).unwrap();
            assert!(!player.warnings.contains("damaged"), "{fault:?}: {}", player.warnings);
        }
        assert_eq!(contents(&path), (state(10), old.clone()), "{fault:?}");
        has_struck
    });
    assert!(calls > 30, "only {calls} calls were seen");
}

#[test]
fn a_sector_that_never_reads_stops_neither_saving_nor_saving_elsewhere_nor_repair() {
    use std::os::unix::fs::MetadataExt;
    let folder = tempfile::tempdir().unwrap();
    let path = world(folder.path(), 1, &land(0..12, 1));
    // Migrating writes the rows in order.
    Player::open(&path).unwrap().save(&state(10)).unwrap();
    let leaf =
        "SELECT min(pgoffset), ncell FROM dbstat WHERE name = 'chunks' AND pagetype = 'leaf'";
    let database = rusqlite::Connection::open(&path).unwrap();
    let (offset, rows) = database.query_row(leaf, [], |row| row.try_into()).unwrap();
    drop(database);
    BAD_SECTOR.set(Some((path.metadata().unwrap().ino(), offset)));

    let mut player = Player::open(&path).unwrap();
    let mut readable = land(0..12, 1);
    readable.retain(|&x, _| player.keeper.find(at(x)).is_ok());
    assert_eq!(readable, land(rows..12, 1));
    player.build(&land(11..12, 2)).save(&state(20)).unwrap();
    let elsewhere = folder.path().join("elsewhere");
    player.keeper.destination = Some(elsewhere.clone());
    player.save(&state(20)).unwrap();
    assert!(player.warnings.contains("not all of it can be read"), "{}", player.warnings);
    drop(player);
    SaveFile::repair(&path).unwrap().unwrap();
    BAD_SECTOR.set(None);
    for world in [path, elsewhere] {
        assert_eq!(contents(&world), (state(20), overlaid(&readable, &land(11..12, 2))));
    }
}
