#include "base/json.h"

#include "base/real_text.h"

#include <stdio.h>
#include <string.h>

void json_member(Json *json, const char *key, const char *value) {
  if (json->length > 0 && !strchr("[{", json->text[json->length - 1])) {
    text_append(json, ",");
  }
  if (key) {
    text_append(json, "\"");
    text_append(json, key);
    text_append(json, "\":");
  }
  text_append(json, value);
}

void json_open(Json *json, const char *key, const char *bracket) {
  json_member(json, key, bracket);
}

void json_close(Json *json, const char *bracket) {
  text_append(json, bracket);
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

void json_string(Json *json, const char *key, const char *value) {
  json_member(json, key, value ? "\"" : "null");
  if (value) {
    text_append(json, value);
    text_append(json, "\"");
  }
}
