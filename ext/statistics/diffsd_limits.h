#include "distributions/limits.h"
#include "statistics/diffvar.h"
