// Results and errors. Each error starts with the name of the SQL function.
#ifndef MSSD_SQL_RESULT_H
#define MSSD_SQL_RESULT_H

#include "base/json.h"
#include "base/number.h"
#include "base/time.h"
#include "sql/host.h"

// NaN, which the mathematics gives for "undefined", becomes NULL.
INTERNAL void result_number(sqlite3_context *context, double number);

// For text that lasts as long as the library. NULL stays NULL.
static inline void result_label(sqlite3_context *context, const char *label) {
  sqlite3_result_text(context, label, -1, SQLITE_STATIC);
}

// Copies the text. False if memory had run out for it.
INTERNAL bool result_text(sqlite3_context *context, const Text *text);

// Also marks it, so that json_object() and the like nest it instead of quoting it.
INTERNAL void result_json(sqlite3_context *context, const Json *json);

// These return false, so that a check can end with `return fail(...)`.
INTERNAL bool fail(sqlite3_context *context, const char *format, ...);
INTERNAL bool fail_for_memory(sqlite3_context *context);
INTERNAL bool fail_for_interrupt(sqlite3_context *context);

enum { MAX_QUOTED_BYTES = 60, MAX_PROBLEM_BYTES = 500 };

// A value as an error message shows it: as SQL, unless it is long or a BLOB.
typedef struct {
  char text[(size_t)2 * MAX_QUOTED_BYTES + sizeof "''..."];
} Quotation;

INTERNAL Quotation quote_value(sqlite3_value *value);
INTERNAL Quotation quote_bytes(const char *text, int length);

// For a time whose text is gone. A date is shown as the SQL that spells it.
INTERNAL Quotation quote_time(Number time, TimeKind kind);

#endif
