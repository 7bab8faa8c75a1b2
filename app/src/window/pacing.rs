//! How many ticks to run in each frame.

use std::time::Duration;

use tilewood_world::TICKS_PER_SECOND;

/// A frame that takes longer than this is too slow to feel responsive.
const SLOW_FRAME: Duration = Duration::from_millis(55);
const MAX_TICKS_IN_FRAME: u32 = 48;

/// Keeps the tick rate fixed at any frame rate. Where the adapter cannot keep up, time is dropped,
/// so the world slows down and the window does not.
#[derive(Debug)]
pub struct Pacing {
    pub is_paused: bool,
    /// 1 is real time.
    pub speed: f64,
    owed_ticks: f64,
    allowance: u32,
    least_allowance: u32,
    /// A running mean, for display.
    pub ticks_per_second: f64,
}

impl Default for Pacing {
    fn default() -> Self {
        Self::allowing(1)
    }
}

impl Pacing {
    /// However slow a frame is, it may have this many ticks. More than one suits a mode whose ticks
    /// cost far less than its frames.
    pub fn allowing(least_allowance: u32) -> Self {
        Self {
            is_paused: false,
            speed: 1.0,
            owed_ticks: 0.0,
            allowance: least_allowance.max(4),
            least_allowance,
            ticks_per_second: 0.0,
        }
    }

    /// The share of the latest tick that real time has yet to reach. A pause shows that tick whole.
    pub fn lag(&self) -> f32 {
        if self.is_paused { 0.0 } else { 1.0 - self.owed_ticks as f32 }
    }

    pub fn ticks_for(&mut self, frame: Duration) -> u32 {
        if self.is_paused {
            return 0;
        }
        self.allowance = if frame > SLOW_FRAME {
            (self.allowance * 3 / 4).max(self.least_allowance)
        } else {
            (self.allowance + 1).min(MAX_TICKS_IN_FRAME)
        };
        self.owed_ticks += frame.as_secs_f64() * f64::from(TICKS_PER_SECOND) * self.speed;
        let ticks = (self.owed_ticks as u32).min(self.allowance);
        self.owed_ticks = self.owed_ticks.fract();
        let weight = (2.0 * frame.as_secs_f64()).min(1.0);
        self.ticks_per_second +=
            weight * (f64::from(ticks) / frame.as_secs_f64().max(1e-6) - self.ticks_per_second);
        ticks
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tick_rate_does_not_depend_on_the_frame_rate() {
        for frames_per_second in [30, 60, 144] {
            let mut pacing = Pacing::default();
            let ticks: u32 = (0..10 * frames_per_second)
                .map(|_| pacing.ticks_for(Duration::from_secs(1) / frames_per_second))
                .sum();
            assert!(
                (999..=1000).contains(&ticks),
                "{ticks} ticks at {frames_per_second} frames a second"
            );
        }
    }

    #[test]
    fn slow_ticks_slow_the_world_and_not_the_window() {
        let (mut pacing, mut frame) = (Pacing::default(), Duration::from_millis(16));
        for index in 0..200 {
            let ticks = pacing.ticks_for(frame);
            frame = Duration::from_millis(10) + ticks * Duration::from_millis(25);
            assert!(
                index < 20 || (ticks >= 1 && frame < Duration::from_millis(100)),
                "{ticks} ticks in {frame:?}"
            );
        }
    }
}
