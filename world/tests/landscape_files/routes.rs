//! GPX and GeoJSON.

use serde_json::json;
use tilewood_world::landscape::Route;

use crate::{Folder, encodings, route};

/// A hundredth of a degree along a great circle.
const STEP: f64 = 1111.9508;

const GPX: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<gpx version="1.1" xmlns="http://www.topografix.com/GPX/1/1" xmlns:x="urn:x">
<wpt lat="50" lon="50"><name>Café</name></wpt>
<trk><trkseg/></trk>
<trk><trkseg>
<trkpt lat="45.00" lon="7"><ele>3</ele><x:pulse>90</x:pulse></trkpt>
<trkpt lat="45.00" lon="7"/><trkpt lon="7" lat=" 45.01 "/>
</trkseg><trkseg></trkseg>
<trkseg><trkpt lat="45.02" lon="7"/><trkpt lat="45.04" lon="7"/></trkseg></trk>
</gpx>
"#;

pub fn line(places: &[[f64; 2]]) -> Route {
    route("line.geojson", json!({"type": "LineString", "coordinates": places}).to_string())
}

#[track_caller]
fn has(route: &Route, points: usize, segments: usize, steps: f64) {
    assert_eq!((route.point_count(), route.segment_count()), (points, segments));
    assert!((route.length() - steps * STEP).abs() < 0.01, "{}", route.length());
}

#[test]
fn an_empty_segment_loses_nothing_after_it() {
    let walk = route("walk.gpx", GPX);
    has(&walk, 5, 4, 3.0);
    assert!((walk.widest_gap() - STEP).abs() < 0.01);
    let course = walk.place(None).unwrap();
    assert_eq!((course.points().len(), course.is_closed()), (4, false));
}

#[test]
fn a_planned_route_is_followed_unless_there_is_a_track() {
    let plan = r#"<rte><rtept lat="0" lon="-1"/><rtept lat="0" lon="-1.01"/></rte>"#;
    let alone = route("plan.gpx", format!("<gpx>{plan}</gpx>"));
    has(&alone, 2, 1, 1.0);
    assert_eq!(alone.place(None).unwrap().points().len(), 2);
    let both = route("both.gpx", GPX.replace("</gpx>", &format!("{plan}</gpx>")));
    has(&both, 7, 5, 4.0);
    assert_eq!(both.place(None).unwrap(), route("walk.gpx", GPX).place(None).unwrap());
}

#[test]
fn geojson_gives_its_lines_however_they_are_nested() {
    let feature = |geometry| json!({"type": "Feature", "properties": null, "geometry": geometry});
    let ring = json!([[0, 0], [0.01, 0], [0.01, 0.01], [0, 0.01], [0, 0]]);
    let features = [
        json!(null),
        json!({"type": "Point", "coordinates": [1, 2]}),
        json!({"type": "MultiLineString", "coordinates": [[], [[7, 45, 300], [7, 45.01, 310]]]}),
        json!({"type": "GeometryCollection", "geometries": [
            {"type": "Polygon", "coordinates": [ring, ring]},
            {"type": "MultiPolygon", "coordinates": [[ring]]},
        ]}),
    ]
    .map(feature);
    let collection =
        json!({"type": "FeatureCollection", "bbox": [0, 0, 7, 46], "features": features});
    has(&route("all.json", collection.to_string()), 12, 4, 9.0);
    has(&route("all.json", features.map(|feature| format!("{feature}\n")).concat()), 12, 4, 9.0);
}

#[test]
fn encodings_do_not_matter() {
    let latin: Vec<u8> = GPX.replace("UTF-8", "ISO-8859-1").chars().map(|c| c as u8).collect();
    encodings(GPX).iter().chain([&latin]).for_each(|bytes| has(&route("a.gpx", bytes), 5, 4, 3.0));
    let json = "{\"type\": \"LineString\",\n\"coordinates\": [[7, 45], [7, 45.01]]}\n";
    encodings(json).iter().for_each(|bytes| has(&route("a.geojson", bytes), 2, 1, 1.0));
}

#[test]
fn only_a_line_that_comes_back_is_closed() {
    let ending = |last| line(&[[0.0, 0.0], [0.01, 0.0], [0.01, 0.01], last]).place(None).unwrap();
    let shapes = [[0.0, 0.0], [0.0, 0.0001], [0.0, 0.001]].map(ending);
    let shapes = shapes.map(|course| (course.points().len(), course.is_closed()));
    assert_eq!(shapes, [(3, true), (4, true), (4, false)]);
}

#[test]
fn lines_that_meet_are_turned_to_follow_each_other() {
    let [a, b, c, d] = [0.0, 0.01, 0.02, 0.03].map(|east| [east, 0.0]);
    let ways = json!({"type": "MultiLineString", "coordinates": [[b, a], [b, c], [d, c]]});
    let joined = route("ways.geojson", ways.to_string()).place(None).unwrap();
    assert_eq!(joined, line(&[a, b, c, d]).place(None).unwrap());
}

#[test]
fn a_fault_is_named_with_its_place() {
    let feature = |coordinates: &str| {
        let geometry = format!(r#"{{"type": "LineString", "coordinates": {coordinates}}}"#);
        format!(r#"{{"type": "Feature", "geometry": {geometry}}}"#)
    };
    for (text, cause) in [
        (GPX[..GPX.find("</trkseg>").unwrap()].into(), "line 7: the file is cut short"),
        (GPX.replace("45.02", "north"), "line 9: `lat` is `north`"),
        (GPX.replace("45.02", "NaN"), "line 9: longitude 7.0 and latitude NaN"),
        (GPX.replace(r#"lat="45.02""#, ""), "line 9: a point lacks `lat`"),
        (GPX.replace("</wpt>", ""), "not well-formed XML"),
        ("<gpx><wpt lat='1' lon='1'/></gpx>".into(), "no track, route or line"),
        ("<kml/>".into(), "not GPX, but XML of the kind `kml`"),
        (feature("[[1, 2], [3]]"), "at `geometry.coordinates[1]`: `[3]` is no longitude"),
        (feature("[[361015, 70223]]"), "no place in degrees"),
        (feature("[[1, 2]]")[..50].into(), "line 1: the file is cut short"),
        (r#"{"name": "tilewood"}"#.into(), "it has no `type`"),
        ("[".repeat(100_000), "recursion limit"),
        ("lat,lon".into(), "neither GPX nor GeoJSON"),
        (String::new(), "the file is empty"),
    ] {
        let error = Route::read(&Folder::new().write("my route", text)).unwrap_err().to_string();
        assert!(error.contains("my route`") && error.contains(cause), "{error}");
    }
}
