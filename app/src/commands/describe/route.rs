//! The facts of a route.

use serde::Serialize;
use tilewood_world::landscape::Route;

use super::{Describe, Facts};
use crate::failure::{Failure, Outcome};

#[derive(Serialize)]
pub struct RouteFacts {
    format: &'static str,
    points: usize,
    segments: usize,
    length_m: f64,
    closed: bool,
}

impl Facts for RouteFacts {
    fn read(args: &Describe) -> Outcome<Self> {
        let route = Route::read(&args.file).map_err(Failure::new)?;
        Ok(Self {
            format: route.format(),
            points: route.point_count(),
            segments: route.segment_count(),
            length_m: route.length(),
            closed: route.is_closed(),
        })
    }

    fn lines(&self) -> Vec<(&'static str, String)> {
        vec![
            ("kind", format!("{} route", self.format)),
            ("points", self.points.to_string()),
            ("segments", self.segments.to_string()),
            ("length", format!("{:.1} m", self.length_m)),
            ("shape", if self.closed { "a loop" } else { "open" }.into()),
        ]
    }
}
