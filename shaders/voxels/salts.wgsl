// The salts of the land of blocks, which no world shares with the land of tiles. As in
// `shared/salts.wgsl`, each use has its own, and a value never changes.

const SALT_WARMTH = 10u;
const SALT_WETNESS = 12u;
const SALT_BROAD_HILLS = 16u;
const SALT_BROAD_RIDGES = 19u;
const SALT_FINE_RIDGES = 20u;
const SALT_BROAD_CAVES = 21u;
const SALT_MEDIUM_CAVES = 22u;
const SALT_FINE_CAVES = 23u;
const SALT_TUNNELS = 24u;
const SALT_FINE_BUMPS = 28u;
const SALT_CAVE_OPENINGS = 30u;
const SALT_STRATA = 41u;
const SALT_VEIN_KIND = 42u;
const SALT_BIOME_DITHER = 46u;
const SALT_SPORES = 48u;
const SALT_MUSHROOMS = 50u;
const SALT_SITES = 60u;
const SALT_PLANTING = 61u;
const SALT_SOWING = 62u;
const SALT_SCATTERING = 63u;
const SALT_LANDING = 76u;
const SALT_MOTTLING = 96u;
const SALT_RUGGEDNESS = 100u;
const SALT_CONTINENTS = 101u;
const SALT_WARP = vec2u(102u, 103u);
const SALT_CRAGS = 104u;
const SALT_DUNES = vec2u(105u, 106u);
const SALT_MESAS = 107u;
const SALT_RIVERS = 108u;
const SALT_CROSS_TUNNELS = 109u;
const SALT_DRIPSTONES = 110u;
const SALT_PATCHES = 111u;
const SALT_REEFS = 112u;
const SALT_SHRUBS = 113u;
const SALT_SPECIMENS = 114u;

// Textures.
const SALT_SPECKS = 120u;
const SALT_BLOTCHES = 121u;
const SALT_STREAKS = 122u;
const SALT_PEBBLES = 123u;
const SALT_FOLIAGE = 124u;
const SALT_BLADES = 125u;
const SALT_COURSES = 126u;
const SALT_EARTH_SPECKS = 140u;
const SALT_EARTH_STREAKS = 141u;
const SALT_HERBS_BLADES = 142u;
const SALT_HERBS_SPECKS = 143u;
const SALT_TIMBER_STREAKS = 144u;
const SALT_TIMBER_BLOTCHES = 145u;
const SALT_TIMBER_SPECKS = 146u;
const SALT_TIMBER_FOLIAGE = 147u;
const SALT_TIMBER_BLADES = 148u;
