// The share of ignitions that fail in the heaviest rain.
const DAMPED_BY_RAIN = 0.92;
// The chance that it puts a fire out in a tick.
const QUENCHED_BY_RAIN = 0.015;
