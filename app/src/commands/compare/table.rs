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
        let Self { graphs: [first, second], totals, nodes, pictures } = self;
        writeln!(f, "A: {first}\nB: {second}\n")?;
        writeln!(f, "{:<32}{:>10}{:>10}{:>10}", "GPU milliseconds", "A", "B", "change")?;
        // The largest change comes last, next to the totals, where a terminal leaves the eye.
        let mut rows: Vec<_> = nodes.iter().collect();
        rows.sort_by(|a, b| change(*a.1).abs().total_cmp(&change(*b.1).abs()));
        rows.into_iter().try_for_each(|(node, times)| write_row(f, node, *times))?;
        writeln!(f)?;
        write_row(f, "a tick and a frame, mean", totals.map(|total| Some(total.mean_ms)))?;
        write_row(
            f,
            &format!("median of {}", totals[0].samples),
            totals.map(|total| Some(total.median_ms)),
        )?;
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
