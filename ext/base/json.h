// Writes JSON. NaN becomes null.
#ifndef MSSD_BASE_JSON_H
#define MSSD_BASE_JSON_H

#include "base/text.h"

typedef Text Json;

// The key is NULL outside an object.
INTERNAL void json_open(Json *json, const char *key, const char *bracket);
INTERNAL void json_close(Json *json, const char *bracket);
INTERNAL void json_real(Json *json, const char *key, double real);
INTERNAL void json_whole(Json *json, const char *key, double whole);

// The value holds nothing that needs an escape, and is null if it is NULL.
INTERNAL void json_string(Json *json, const char *key, const char *value);

// The value is JSON already.
INTERNAL void json_member(Json *json, const char *key, const char *value);

#endif
