// The salts that a landscape is made with. As in `shared/salts.wgsl`, each use has its own, and a
// value never changes.

const SALT_SIMPLEX = 0x100u;
const SALT_SITE_TILE = 0x200u;
const SALT_SITE_CHANCE = 0x300u;
const SALT_GROVES = 0x400u;
const SALT_BEARING = 0x500u;
