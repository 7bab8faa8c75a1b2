// In the heaviest rain: the share of ignitions that fail, and the chance that a fire goes out in a tick.
const DAMPED_BY_RAIN = 0.92;
const QUENCHED_BY_RAIN = 0.015;
