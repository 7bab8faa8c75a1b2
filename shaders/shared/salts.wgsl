// Each use of randomness has a salt of its own, so that no two draw the same numbers. A new use
// takes a new value. A value never changes, since a seed's land and its history follow from it.

// Tiles and their automata.
const SALT_SHADE = 0u;
const SALT_TRANSFORM = 1u;
const SALT_REACTIONS = 2u;
const SALT_FLUID_ORDER = 3u;
// A graph that moves fluids twice or more in a tick also draws on the values after this one.
const SALT_FLUID_MOVES = 4u;
const SALT_BRUSH = 5u;
const SALT_RAIN = 6u;
const SALT_LIGHTNING = 7u;
const SALT_QUENCHING = 8u;
const SALT_SOAKING = 100u;
const SALT_SOIL_GRAIN = 101u;
const SALT_ROTTING = 102u;
const SALT_TIMBER = 103u;
const SALT_SWEEPS = 104u;
const SALT_HEAT = 105u;
const SALT_BLAST_LOTS = 106u;
const SALT_RUBBLE = 107u;

// The shape of the land.
const SALT_WARMTH = 10u;
const SALT_WARMTH_DETAIL = 11u;
const SALT_WETNESS = 12u;
const SALT_WETNESS_DETAIL = 13u;
const SALT_DUNE_SPACING = 14u;
const SALT_DUNE_HEIGHT = 15u;
const SALT_BROAD_HILLS = 16u;
const SALT_MEDIUM_HILLS = 17u;
const SALT_FINE_HILLS = 18u;
const SALT_BROAD_RIDGES = 19u;
const SALT_FINE_RIDGES = 20u;
const SALT_BROAD_CAVES = 21u;
const SALT_MEDIUM_CAVES = 22u;
const SALT_FINE_CAVES = 23u;
const SALT_TUNNELS = 24u;
const SALT_CAVE_KIND = 25u;
const SALT_BROAD_BUMPS = 26u;
const SALT_MEDIUM_BUMPS = 27u;
const SALT_FINE_BUMPS = 28u;
const SALT_SOIL_DEPTH = 29u;
const SALT_CAVE_OPENINGS = 30u;
const SALT_BASINS = 31u;

// What the land is made of.
const SALT_ROCK_LUMPS = 40u;
const SALT_STRATA = 41u;
const SALT_VEIN_KIND = 42u;
const SALT_VEIN_RICHNESS = 43u;
const SALT_POOLS = 44u;
const SALT_POOL_OUTLINE = 45u;
const SALT_BIOME_DITHER = 46u;
const SALT_BIOME_BORDERS = 47u;
const SALT_SPORES = 48u;
const SALT_DRAFT_DITHER = 49u;
const SALT_MUSHROOMS = 50u;

// The underground regions.
const SALT_HALLS = 110u;
const SALT_THRESHOLDS = 111u;
const SALT_HALL_FLOORS = 112u;
const SALT_HALL_VAULTS = 113u;
const SALT_HALL_BUMPS = 114u;
const SALT_BRICKS = 115u;
const SALT_ORNAMENTS = 116u;
const SALT_REGION_DITHER = 117u;
const SALT_REGION_LUMPS = 118u;
const SALT_REGION_CRAGS = 119u;
const SALT_REGION_OUTLINE = 120u;
const SALT_HALL_ROWS = 121u;

// Plants.
const SALT_SITES = 60u;
const SALT_PLANTING = 61u;
const SALT_SOWING = 62u;
const SALT_SCATTERING = 63u;
const SALT_STOREYS = 64u;
const SALT_AGEING = 65u;
const SALT_LEAF_NEIGHBOURS = 66u;
const SALT_WITHERING = 67u;
const SALT_BROAD_GUSTS = 70u;
const SALT_FINE_GUSTS = 71u;
const SALT_EDDIES = 72u;
const SALT_GROWTH = 75u;
const SALT_LANDING = 76u;
const SALT_STRAIN = 77u;

// Pictures.
// One for each range of hills.
const SALT_SKYLINE = vec3u(80u, 81u, 82u);
const SALT_TREELINE = 84u;
const SALT_WOODS = 85u;
const SALT_STARS = 90u;
const SALT_WAVES = 95u;
const SALT_MOTTLING = 96u;
const SALT_BILLOWS = 108u;
const SALT_BROAD_CLOUDS = 0x1234567u;
const SALT_FINE_CLOUDS = 0x7654321u;
const SALT_BROAD_BILLOWS = 0x2468aceu;
const SALT_FINE_BILLOWS = 0x13579bdu;
// Shared, and harmlessly: lightning hashes the value with the seed and the tick first.
const SALT_DISPLAY_DITHER = SALT_LIGHTNING;

// Pictures of blocks. Their sky has the clouds of the tiles' sky.
const SALT_CLOUD_BANKS = vec2(SALT_BROAD_CLOUDS, SALT_FINE_CLOUDS);
const SALT_CLOUD_PUFFS = vec3(SALT_BROAD_BILLOWS, SALT_FINE_BILLOWS, 0x3c6ef37u);
const SALT_FIRMAMENT = 0x5000u;
const SALT_RAINDROPS = 0x10000u;
const SALT_BLOCK_MOTTLING = 0x20000u;

// Pictures of landscapes.
const SALT_GROUND_GRAIN = 0x30000u;
const SALT_LEAF_SPRAYS = 0x40000u;
const SALT_LEAF_CARDS = 0x50000u;
const SALT_RAILWAY_SPECKLE = 0x60000u;
