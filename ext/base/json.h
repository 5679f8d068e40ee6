// Writes JSON. NaN becomes null.
#ifndef MSSD_BASE_JSON_H
#define MSSD_BASE_JSON_H

#include "base/internal.h"

// All zeros is empty. The text does not end with a zero, and is for memory_free.
typedef struct {
  char *text;
  int64_t length, capacity;
  bool out_of_memory;
} Json;

// The key is NULL outside an object.
INTERNAL void json_open(Json *json, const char *key, const char *bracket);
INTERNAL void json_close(Json *json, const char *bracket);
INTERNAL void json_real(Json *json, const char *key, double real);
INTERNAL void json_whole(Json *json, const char *key, double whole);

#endif
