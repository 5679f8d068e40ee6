// A rollup as bytes, the same on every platform. docs/rollups.md has the layout. Users store
// these: a change needs a new version, and the old ones must still be read.
#ifndef MSSD_ROLLUP_FORMAT_H
#define MSSD_ROLLUP_FORMAT_H

#include "rollup/rollup.h"

// Returns the size, and writes the bytes unless they are NULL. The rollup is not changed.
INTERNAL size_t rollup_encode(Rollup *rollup, uint8_t *bytes);

// Leaves a rollup to be freed, also when it fails.
INTERNAL RollupStatus rollup_decode(Rollup *rollup, const uint8_t *bytes, size_t size);

INTERNAL uint64_t rollup_checksum(const uint8_t *bytes, size_t size);

#endif
