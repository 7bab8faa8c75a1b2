//! Questions about the generator's horizon, which only the GPU can work out.

use tilewood_framegraph::{
    Condition, Data, Download, Duty, Inputs, Interface, gpu_struct, handles,
};

use crate::coords::TilePos;

gpu_struct! {
    /// The generated horizon at one x.
    pub struct Column {
        height: i32,
        /// Tiles up for each tile to the right, of the land without its roughness.
        slope: f32,
        temperature: f32,
        humidity: f32,
        turf_depth: f32,
        soil_depth: f32,
        /// From 0, where caves stay shut below the surface, to 1, where they break through it.
        opening: f32,
        /// Whether there is no cave near the surface.
        is_firm: u32,
    }
}

handles! {
    const HANDLES;
    const SURVEYING: Condition = Condition::new("surveying");
    const SURVEY_REQUEST: Data<i32> = Data::new("survey_request").up_to(2);
    const COLUMNS: Download<Column> = Download::new("survey_download");
}

impl Column {
    /// The answer to a [`Step::survey`](crate::Step::survey).
    pub const SURVEY: Download<Self> = COLUMNS;
    /// The columns in one survey, and in the horizon round a column of new chunks.
    pub const PER_SURVEY: usize = 512;

    /// The y of the highest ground tile.
    pub fn height(&self) -> i32 {
        self.height
    }

    /// Temperature and humidity, each from 0 to 1.
    pub fn climate(&self) -> (f32, f32) {
        (self.temperature, self.humidity)
    }

    /// A place to start, among `columns` that lie `spacing` apart from `first_x`: mild, wooded,
    /// level ground with water in sight, not too far from the origin.
    pub fn place_to_start(columns: &[Self], first_x: i32, spacing: i32) -> TilePos {
        let spots = (4..).map(|index| first_x + index * spacing).zip(columns.windows(9));
        let appeal = |&(x, around): &(i32, &[Self])| {
            let (temperature, humidity) = around[4].climate();
            let is_shore = around.iter().any(|column| column.height < -4)
                && around[3..6].iter().all(|column| column.height > 2);
            let roughness = around[3].height.abs_diff(around[5].height);
            let harshness = 1500.0 * (temperature - 0.48).abs() + 900.0 * (humidity - 0.55).abs();
            let penalties = [harshness as u32, roughness.saturating_mul(3), x.unsigned_abs() / 60];
            300 * i64::from(is_shore) - penalties.map(i64::from).iter().sum::<i64>()
        };
        let feet =
            |(x, around): (i32, &[Self])| TilePos::new(x, around[4].height.saturating_add(2));
        spots.max_by_key(appeal).map(feet).unwrap_or_default()
    }

    pub(crate) fn declare(interface: &mut Interface) {
        interface.module("world").integer("HORIZON", Self::PER_SURVEY as u32).structure::<Self>();
        let harm = "the surface could not be found";
        let whole =
            Duty::only_when(SURVEYING, const { &[COLUMNS.node()] }, harm).returning("HORIZON * 32");
        interface.declare(HANDLES).declare(&[&whole]);
    }

    /// `request` is the first x and the distance between columns.
    pub(crate) fn feed(request: Option<[i32; 2]>, inputs: &mut Inputs) {
        SURVEYING.set(inputs, request.is_some());
        SURVEY_REQUEST.set(inputs, &request.unwrap_or_default());
    }
}
