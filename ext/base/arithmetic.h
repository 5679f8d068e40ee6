// Finds the faults of a build's arithmetic that internal.h cannot see when it is compiled.
#ifndef MSSD_BASE_ARITHMETIC_H
#define MSSD_BASE_ARITHMETIC_H

#include "base/internal.h"

// NULL if the arithmetic is sound, or else the flag that would mend it.
INTERNAL const char *flag_for_sound_arithmetic(void);

#endif
