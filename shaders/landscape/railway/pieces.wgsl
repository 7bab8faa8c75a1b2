// The pieces of the railway in this frame. The first is the locomotive.

#import "host/railway"

var<storage> railway_pieces: array<RailwayPiece>;
