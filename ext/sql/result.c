#include "sql/result.h"

#include "base/real_text.h"
#include "base/time_text.h"
#include "sql/lookout.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { JSON_SUBTYPE = 'J' };

void result_number(sqlite3_context *context, double number) {
  if (isnan(number)) {
    sqlite3_result_null(context);
  } else {
    sqlite3_result_double(context, number);
  }
}

bool result_text(sqlite3_context *context, const Text *text) {
  if (text->out_of_memory) {
    return fail_for_memory(context);
  }
  sqlite3_result_text(context, text->text, (int)text->length, SQLITE_TRANSIENT);
  return true;
}

void result_json(sqlite3_context *context, const Json *json) {
  if (result_text(context, json)) {
    sqlite3_result_subtype(context, JSON_SUBTYPE);
  }
}

bool fail(sqlite3_context *context, const char *format, ...) {
  char problem[MAX_PROBLEM_BYTES];
  va_list details;
  va_start(details, format);
  (void)vsnprintf(problem, sizeof problem, format, details);
  va_end(details);

  char message[sizeof problem + 40];
  (void)snprintf(message, sizeof message, "%s: %s", binding_of(context)->name, problem);
  lookout_note_failure(context);
  sqlite3_result_error(context, message, -1);
  return false;
}

bool fail_for_memory(sqlite3_context *context) {
  lookout_note_failure(context);
  sqlite3_result_error_nomem(context);
  return false;
}

bool fail_for_interrupt(sqlite3_context *context) {
  lookout_note_failure(context);
  sqlite3_result_error_code(context, SQLITE_INTERRUPT);
  return false;
}

Quotation quote_bytes(const char *text, int length) {
  Quotation quotation;
  int shown = (int)lesser(length, MAX_QUOTED_BYTES);
  while (shown > 0 && shown < length && (text[shown] & 0xC0) == 0x80) { // inside a character
    shown--;
  }
  char *at = quotation.text;
  *at++ = '\'';
  for (int i = 0; i < shown && text[i]; i++) {
    *at++ = text[i];
    if (text[i] == '\'') {
      *at++ = '\'';
    }
  }
  const char *end = shown < length ? "...'" : "'";
  memcpy(at, end, strlen(end) + 1);
  return quotation;
}

Quotation quote_value(sqlite3_value *value) {
  Quotation quotation;
  char *text = quotation.text;
  size_t room = sizeof quotation.text;
  switch (sqlite3_value_type(value)) {
  case SQLITE_INTEGER:
    (void)snprintf(text, room, "%lld", sqlite3_value_int64(value));
    break;
  case SQLITE_FLOAT:
    (void)snprintf(text, room, "%s", real_text(sqlite3_value_double(value)).text);
    break;
  case SQLITE_TEXT: {
    const char *bytes = (const char *)sqlite3_value_text(value);
    return quote_bytes(bytes, bytes ? sqlite3_value_bytes(value) : 0);
  }
  case SQLITE_BLOB:
    (void)snprintf(text, room, "a BLOB of %d bytes", sqlite3_value_bytes(value));
    break;
  default:
    (void)snprintf(text, room, "NULL");
  }
  return quotation;
}

Quotation quote_time(Number time, TimeKind kind) {
  Quotation quotation;
  if (kind == TIME_NUMBER) {
    (void)snprintf(quotation.text, sizeof quotation.text, "%s",
                   time_text(time, TIME_NUMBER, false).text);
  } else {
    (void)snprintf(
        quotation.text, sizeof quotation.text, "%s(%s, 'unixepoch')",
        kind == TIME_DATE ? "datetime" : "time",
        time_text(number_of(time.high / NANOSECONDS_PER_SECOND), TIME_NUMBER, false).text);
  }
  return quotation;
}
