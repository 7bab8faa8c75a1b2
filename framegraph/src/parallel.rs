//! Shares a list of slow, independent jobs out among the cores.

use std::num::NonZero;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

/// Shader compilers recurse deeply, so a worker gets as much as a main thread usually has.
const STACK_BYTES: usize = 8 << 20;

pub(crate) fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, NonZero::get)
}

/// `work`'s result for each job, in order. The calling thread is one of the `threads`, and before
/// each job of its own it tells `progress` how many are done.
pub(crate) fn map<Job: Sync, Done: Send + Sync>(
    jobs: &[Job],
    threads: usize,
    work: impl Fn(&Job) -> Done + Sync,
    progress: &mut dyn FnMut(usize),
) -> Vec<Done> {
    let results: Vec<OnceLock<Done>> = jobs.iter().map(|_| OnceLock::new()).collect();
    let (next, done) = (AtomicUsize::new(0), AtomicUsize::new(0));
    let take_jobs = |progress: &mut dyn FnMut(usize)| {
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        for index in indices.take_while(|&index| index < jobs.len()) {
            progress(done.load(Ordering::Relaxed));
            results[index].get_or_init(|| work(&jobs[index]));
            done.fetch_add(1, Ordering::Relaxed);
        }
    };
    std::thread::scope(|scope| {
        for _ in 1..threads.min(jobs.len()) {
            // A thread that cannot be started leaves its share to the others.
            let worker =
                std::thread::Builder::new().name("compiler".into()).stack_size(STACK_BYTES);
            let _ = worker.spawn_scoped(scope, || take_jobs(&mut |_| {}));
        }
        take_jobs(progress);
    });
    results.into_iter().filter_map(OnceLock::into_inner).collect()
}

#[cfg(test)]
mod tests {
    use std::sync::Barrier;

    use super::*;

    #[test]
    fn results_keep_their_order_and_progress_never_falls() {
        let jobs: Vec<u32> = (0..500).collect();
        for threads in [1, 2, 7, 1000] {
            let mut reports = Vec::new();
            let squares = map(&jobs, threads, |job| job * job, &mut |done| reports.push(done));
            assert!(squares.into_iter().eq(jobs.iter().map(|job| job * job)));
            assert!(reports.is_sorted() && reports.iter().all(|&done| done < jobs.len()));
        }
    }

    #[test]
    fn jobs_run_side_by_side() {
        let meeting = Barrier::new(3);
        let leaders = map(&[(); 3], 3, |()| meeting.wait().is_leader(), &mut |_| {});
        assert_eq!(leaders.iter().filter(|&&is_leader| is_leader).count(), 1);
    }
}
