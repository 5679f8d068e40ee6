// The table-valued functions. One virtual table serves them all: it lists the records of the JSON
// that is its argument, by the layout in its row of the function table.
#ifndef MSSD_SQL_EACH_H
#define MSSD_SQL_EACH_H

#include "sql/function.h"

// Its client data is the row.
INTERNAL_EXTERN const sqlite3_module EACH_MODULE;

// The error for a text in which the reader has found a fault, without the function's name.
typedef struct {
  char text[300];
} RecordsProblem;

INTERNAL RecordsProblem records_problem(const Records *records, Cursor text);

#endif
