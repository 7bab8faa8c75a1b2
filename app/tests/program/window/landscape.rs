//! Riding through a landscape.

use super::*;
use crate::landscape::make_world;

#[test]
fn a_rider_drives_changes_seats_and_comes_back_to_the_same_place() {
    let desktop = Desktop::new();
    let home = &desktop.home;
    make_world(home, "Ride(100.0)");
    let place = || {
        let info = home.run("world info w");
        info.lines().find(|line| line.contains("yaw")).unwrap().to_owned()
    };
    let start = place();

    let window = desktop.open("--world w", "w", &[]);
    window.send("windowsize WINDOW 480 270 sleep 3 key p").send("key 2").send("key m");
    window.quit();
    let later = place();
    assert_ne!(later, start);

    // The free eye stays where the chase camera was, however far the train goes on.
    let window = desktop.open("", "w", &[]);
    window.send("key p key 3 windowsize WINDOW 480 270");
    window.quit();
    let freed = place();
    let window = desktop.open("", "w", &[]);
    window.send("windowsize WINDOW 480 270 sleep 2 key p");
    window.quit();
    assert_eq!(place(), freed);
}
