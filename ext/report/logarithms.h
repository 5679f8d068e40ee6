// Where the noise grows in proportion to level and cycles, the model is one of logarithms.
#ifndef MSSD_REPORT_LOGARITHMS_H
#define MSSD_REPORT_LOGARITHMS_H

#include "report/explanation.h"

// If they are better, puts them in the trace, without any cycle, and returns true.
INTERNAL bool take_logarithms(Explanation *explanation);

#endif
