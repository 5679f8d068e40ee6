// Putting rollups together. Each function leaves a rollup to be freed, also when it fails.
#ifndef MSSD_ROLLUP_MERGE_H
#define MSSD_ROLLUP_MERGE_H

#include "rollup/rollup.h"

// Takes in the other's stretches, in any order. Follow with rollup_join.
INTERNAL RollupStatus rollup_gather(Rollup *rollup, const Rollup *other);

// Orders the stretches and joins those that are neighbours.
INTERNAL RollupStatus rollup_join(Rollup *rollup);

// Joins all stretches, and writes the summary of the whole. The rollup can then only be freed.
INTERNAL RollupStatus rollup_summarise(Rollup *rollup, Json *json);

#endif
