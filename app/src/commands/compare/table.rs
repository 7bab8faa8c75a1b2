//! A comparison as people read it.

use std::fmt;

use super::{Comparison, Difference};

fn change([first, second]: [Option<f64>; 2]) -> f64 {
    second.unwrap_or(0.0) - first.unwrap_or(0.0)
}

fn write_row(f: &mut fmt::Formatter<'_>, name: &str, times: [Option<f64>; 2]) -> fmt::Result {
    let [first, second] = times.map(|time| time.map_or("-".into(), |time| format!("{time:.3}")));
    let remark = match times {
        [None, _] => "only in B".into(),
        [_, None] => "only in A".into(),
        // A share of next to nothing is noise.
        [Some(first), _] if first >= 0.005 => format!("{:+.0}%", 100.0 * change(times) / first),
        _ => String::new(),
    };
    let row = format!("{name:<32}{first:>10}{second:>10}{:>+10.3}  {remark}", change(times));
    writeln!(f, "{}", row.trim_end())
}

impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { graphs: [first, second], totals, noise_ms, nodes, pictures } = self;
        writeln!(f, "A: {first}\nB: {second}\n")?;
        writeln!(f, "{:<32}{:>10}{:>10}{:>10}", "GPU milliseconds", "A", "B", "change")?;
        // What matters most comes last, next to the totals, where a terminal leaves the eye.
        let (mut shared, own): (Vec<_>, Vec<_>) =
            nodes.iter().partition(|(_, times)| !times.contains(&None));
        shared.sort_by(|a, b| change(*a.1).abs().total_cmp(&change(*b.1).abs()));
        for rows in [&shared, &own].into_iter().filter(|rows| !rows.is_empty()) {
            rows.iter().try_for_each(|(node, times)| write_row(f, node, **times))?;
            writeln!(f)?;
        }
        for (name, rows) in [("the nodes of both", shared), ("the nodes of only one", own)] {
            let sum = |side: usize| {
                Some(
                    rows.iter()
                        .filter_map(|(_, times)| times[side])
                        .fold(0.0, |sum, time| sum + time),
                )
            };
            if !rows.is_empty() {
                write_row(f, name, [0, 1].map(sum))?;
            }
        }
        write_row(f, "a tick and a frame, mean", totals.map(|total| Some(total.mean_ms)))?;
        write_row(
            f,
            &format!("median of {}", totals[0].samples),
            totals.map(|total| Some(total.median_ms)),
        )?;
        if let Some(noise) = noise_ms {
            let is_clear = change(totals.map(|total| Some(total.mean_ms))).abs() > *noise;
            let verdict = if is_clear { "more than" } else { "within" };
            writeln!(f, "the change of the mean is {verdict} its noise, ±{noise:.3}")?;
        }
        let Difference { pixels, differing_pixels, mean, largest, psnr_db } = pictures;
        let Some(psnr) = psnr_db else { return write!(f, "\nthe pictures are the same") };
        let share = 100.0 * *differing_pixels as f64 / *pixels as f64;
        write!(
            f,
            "\nthe pictures differ in {differing_pixels} pixels ({share:.1}%): by {mean:.2} of 255 \
             on average and {largest} at most; PSNR {psnr:.1} dB"
        )
    }
}
