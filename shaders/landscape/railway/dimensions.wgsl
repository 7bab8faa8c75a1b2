// The models' dimensions in metres. The host's constants are whole numbers.

#import "host/railway"

const RAILWAY_SPAN = f32(RAILWAY_SPAN_MM) / 1000.0;
const RAIL_OFFSET = f32(RAIL_OFFSET_MM) / 1000.0;
const PIER_FOOT = f32(PIER_FOOT_MM) / 1000.0;
const ARCH_RADIUS = f32(ARCH_RADIUS_MM) / 1000.0;
const ARCH_CENTRE = -f32(ARCH_DEPTH_MM) / 1000.0;
const BORE_RADIUS = f32(BORE_RADIUS_MM) / 1000.0;
const BORE_CENTRE = f32(BORE_HEIGHT_MM) / 1000.0;
