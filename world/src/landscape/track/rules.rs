//! What a railway's builders keep to.

use serde::{Deserialize, Serialize};

/// The limits and widths of a track. Lengths are metres.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct TrackRules {
    /// The steepest rise, for each metre in plan.
    pub grade: f64,
    /// The tightest curve of a generated loop.
    pub radius: f64,
    /// The tightest curve of a route, which has to follow streets and paths.
    pub route_radius: f64,
    /// The flat bed, from side to side.
    pub bed_width: f64,
    /// From the bed's edge to natural ground.
    pub blend_width: f64,
    /// A deeper cut becomes a tunnel.
    pub tunnel_depth: f64,
    /// A higher fill becomes a bridge.
    pub bridge_height: f64,
    /// The bed is at least this far above the water.
    pub clearance: f64,
    /// Roughly how long a generated loop is.
    pub loop_length: f64,
}

impl Default for TrackRules {
    fn default() -> Self {
        Self {
            grade: 0.04,
            radius: 200.0,
            route_radius: 10.0,
            bed_width: 6.4,
            blend_width: 22.0,
            tunnel_depth: 14.0,
            bridge_height: 10.0,
            clearance: 4.0,
            loop_length: 50_000.0,
        }
    }
}

impl TrackRules {
    /// The first field that is out of range, and why.
    pub fn check(&self) -> Result<(), (&'static str, String)> {
        let ranges = [
            ("grade", self.grade, 0.005, 0.25),
            ("radius", self.radius, 50.0, 1000.0),
            ("route_radius", self.route_radius, 8.0, 500.0),
            ("bed_width", self.bed_width, 5.0, 12.0),
            ("blend_width", self.blend_width, 8.0, 60.0),
            ("tunnel_depth", self.tunnel_depth, 9.0, 1000.0),
            ("bridge_height", self.bridge_height, 3.0, 1000.0),
            ("clearance", self.clearance, 1.0, 50.0),
            ("loop_length", self.loop_length, 10_000.0, 200_000.0),
        ];
        for (field, value, least, most) in ranges {
            if !(least..=most).contains(&value) {
                return Err((field, format!("must be from {least} to {most}, not {value}")));
            }
        }
        if self.loop_length < 40.0 * self.radius {
            return Err(("loop_length", "must be at least 40 times the `radius`".into()));
        }
        Ok(())
    }
}
