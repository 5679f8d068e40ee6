// A summary as JSON.
#ifndef MSSD_SQL_JSON_H
#define MSSD_SQL_JSON_H

#include "base/json.h"
#include "series/digest.h"

INTERNAL void summary_json(Json *json, Digest *digest);

#endif
