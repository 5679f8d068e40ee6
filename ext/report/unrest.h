// Lets the level bend faster where it must, as at a kink or a tall peak. One speed for all rows
// would take part of the noise for bends everywhere else.
#ifndef MSSD_REPORT_UNREST_H
#define MSSD_REPORT_UNREST_H

#include "report/explanation.h"

// Sets the trace's unrest, or leaves it NULL, and refits the model.
INTERNAL void find_unrest(Explanation *explanation);

#endif
