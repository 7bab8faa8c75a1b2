//! How a material holds heat. `shaders/world/heat/thermal.wgsl` does the same sums.
//!
//! A block's heat is a whole number, counted from its material's own temperature. Whole numbers are
//! conserved exactly, and a block that nothing has warmed or cooled holds zero.

use glam::IVec4;

use super::syntax::{Celsius, Transition};
use super::{Material, MaterialId, Motion};

/// The heat that warms a tile of water by one degree.
pub(super) const HEAT_PER_DEGREE: f32 = 16.0;
const ROOM_TEMPERATURE: f32 = 20.0;
/// Of a material that is tagged `hot` and names no temperature.
const FLAME_TEMPERATURE: f32 = 800.0;
const KINDLING_POINT: f32 = 300.0;
const LEAST_CAPACITY: f32 = 0.05;
/// With more, the hottest water would not fit a block's 17 bits of heat.
const MOST_LATENT: f32 = 800.0;
/// More heat than a block holds, and more degrees too.
const NEVER: i32 = 1 << 20;

/// A field of a material, what is wrong with it, and what would mend it.
pub(super) type Mistake = (&'static str, String, String);

impl Material {
    /// The temperature in °C that a new block of it has.
    pub fn temperature(&self) -> f32 {
        let usual = if self.is_tagged_hot() { FLAME_TEMPERATURE } else { ROOM_TEMPERATURE };
        self.temperature.map_or(usual, |degrees| degrees.0)
    }

    /// The temperature in °C of a block that holds `heat`. It stands still while the block melts,
    /// boils or sets.
    pub(crate) fn temperature_at(&self, heat: i32) -> f32 {
        let [hot, cold] = [self.threshold(&self.heated, 1), self.threshold(&self.cooled, -1)];
        let latent = (heat - hot.0).clamp(0, hot.1) + (heat - cold.0).clamp(cold.1, 0);
        self.temperature() + (heat - latent) as f32 / (HEAT_PER_DEGREE * self.capacity())
    }

    fn is_tagged_hot(&self) -> bool {
        self.tags.iter().any(|tag| tag == "hot")
    }

    pub(super) fn is_steady(&self) -> bool {
        self.steady.unwrap_or(self.is_tagged_hot() && self.temperature.is_none())
    }

    pub(super) fn capacity(&self) -> f32 {
        self.capacity.unwrap_or(match self.motion {
            Motion::Gas => 0.2,
            Motion::Liquid => 1.0,
            Motion::Powder | Motion::Solid => 0.8,
        })
    }

    pub(super) fn conductivity(&self) -> f32 {
        let usual = match self.motion {
            Motion::Liquid => 0.3,
            _ if self.burns.is_some() => 0.03,
            Motion::Solid | Motion::Gas => 0.1,
            Motion::Powder => 0.05,
        };
        self.conductivity.map_or(usual, |share| share.0)
    }

    pub(super) fn ignition(&self) -> f32 {
        let usual = KINDLING_POINT.max(self.temperature() + 100.0);
        self.burns.as_ref().map_or(NEVER as f32, |_| self.ignites.map_or(usual, |at| at.0))
    }

    fn sensible_heat(&self, at: Celsius) -> i32 {
        ((at.0 - self.temperature()) * self.capacity() * HEAT_PER_DEGREE).round() as i32
    }

    /// The heat at which a transition begins, and its latent heat. `sign` is -1 for cooling.
    fn threshold(&self, transition: &Option<Transition>, sign: i32) -> (i32, i32) {
        transition.as_ref().map_or((sign * NEVER, 0), |transition| {
            (self.sensible_heat(transition.at), sign * (transition.latent * HEAT_PER_DEGREE) as i32)
        })
    }

    /// A transition for the shaders: its threshold, its latent heat, the heat that the product has
    /// at that temperature, and the product.
    pub(super) fn transition_row(
        &self,
        transition: &Option<Transition>,
        sign: i32,
        (id, product): (MaterialId, &Self),
    ) -> IVec4 {
        let (threshold, latent) = self.threshold(transition, sign);
        let start = transition.as_ref().map_or(0, |change| product.sensible_heat(change.at));
        IVec4::new(threshold, latent, start, id.0.into())
    }

    pub(super) fn mistake_in_heat(&self) -> Option<Mistake> {
        let own = self.temperature();
        let mistake = |field, what: &str, help: &str| Some((field, what.into(), help.into()));
        for (field, transition, sign) in
            [("heated", &self.heated, 1.0), ("cooled", &self.cooled, -1.0)]
        {
            let Some(Transition { at: Celsius(at), latent, into }) = transition else { continue };
            if (at - own) * sign < 0.0 {
                let what = format!("its own temperature, {own} °C, is already past {at} °C");
                return mistake(field, &what, "change `at`, or give it another `temperature`");
            } else if !(0.0..=MOST_LATENT).contains(latent) {
                let what = format!("a latent heat of {latent} is outside 0 to {MOST_LATENT}");
                return mistake(field, &what, "it is in degrees of water, which boils with 300");
            } else if *into == self.name {
                return mistake(field, "it would turn into itself", "name another material");
            } else if self.is_steady() {
                let help = "give it a `temperature`, and no `steady: true`";
                return mistake(field, "its temperature is steady, so it never changes", help);
            }
        }
        if !(LEAST_CAPACITY..=1.0).contains(&self.capacity()) {
            let what =
                format!("a capacity of {} is outside {LEAST_CAPACITY} to 1", self.capacity());
            mistake("capacity", &what, "it is a share of water's")
        } else if self.ignites.is_some() && self.burns.is_none() {
            mistake("ignites", "it has nothing to burn to", "add `burns`")
        } else if self.ignition() <= own {
            mistake("ignites", "it would ignite at its own temperature", "raise `ignites`")
        } else if self.bursts && self.motion != Motion::Gas {
            mistake("bursts", "only a gas can burst a vessel", "remove `bursts`")
        } else {
            None
        }
    }
}
