#include "base/json.h"

#include "base/memory.h"
#include "base/real_text.h"

#include <stdio.h>
#include <string.h>

enum { FIRST_JSON_BYTES = 1024 };

static void json_append(Json *json, const char *more) {
  int64_t length = json->length + (int64_t)strlen(more);
  char *text = memory_reserve(json->text, &json->capacity, greater(length, FIRST_JSON_BYTES), 1);
  if (!text) {
    json->out_of_memory = true;
    return;
  }
  memcpy(text + json->length, more, (size_t)(length - json->length));
  json->text = text;
  json->length = length;
}

static void json_member(Json *json, const char *key, const char *value) {
  if (json->length > 0 && !strchr("[{", json->text[json->length - 1])) {
    json_append(json, ",");
  }
  if (key) {
    json_append(json, "\"");
    json_append(json, key);
    json_append(json, "\":");
  }
  json_append(json, value);
}

void json_open(Json *json, const char *key, const char *bracket) {
  json_member(json, key, bracket);
}

void json_close(Json *json, const char *bracket) {
  json_append(json, bracket);
}

void json_real(Json *json, const char *key, double real) {
  if (isinf(real)) { // JSON has no infinity, but SQLite reads this as one
    json_member(json, key, real < 0 ? "-9e999" : "9e999");
  } else {
    json_member(json, key, isnan(real) ? "null" : real_text(real).text);
  }
}

void json_whole(Json *json, const char *key, double whole) {
  char text[sizeof "-9223372036854775808"] = "null";
  if (!isnan(whole)) {
    (void)snprintf(text, sizeof text, "%lld", (long long)whole);
  }
  json_member(json, key, text);
}
