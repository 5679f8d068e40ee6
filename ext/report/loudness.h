// Gives each row its own variance, if the noise follows a cycle or changes by over a factor of 2.
#ifndef MSSD_REPORT_LOUDNESS_H
#define MSSD_REPORT_LOUDNESS_H

#include "report/explanation.h"

#define NOISIER 2 // in sigma

// Sets the trace's loudness, or leaves it NULL, and refits the model.
INTERNAL void find_loudness(Explanation *explanation);

#endif
