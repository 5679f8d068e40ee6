// The result of a statistic for the rows now in its frame.
#ifndef MSSD_SQL_ANSWER_H
#define MSSD_SQL_ANSWER_H

#include "sql/function.h"

INTERNAL ResultCallback answer_value, answer_final;

#endif
