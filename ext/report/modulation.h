// Lets a cycle change slowly. Its size, and then each of its first harmonics, may take a random
// walk from turn to turn, if that earns its price.
#ifndef MSSD_REPORT_MODULATION_H
#define MSSD_REPORT_MODULATION_H

#include "report/profile.h"

// Adds the changes to the trace's cycle, and their degrees of freedom to its `spent`. Sets the
// profile's range.
INTERNAL void add_modulation(Explanation *explanation, Profile *profile);

#endif
