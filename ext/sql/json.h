// A summary as JSON.
#ifndef MSSD_SQL_JSON_H
#define MSSD_SQL_JSON_H

#include "series/digest.h"
#include "sql/host.h"

// Text for sqlite3_free, or NULL when memory runs out.
INTERNAL char *summary_json(Digest *digest);

// Copies the text, and marks it so that json_object() and the like nest it instead of quoting it.
// NULL reports that memory ran out.
INTERNAL void result_json(sqlite3_context *context, const char *json);

#endif
