#include "sql/result.h"

#include "sql/function.h"

#include <stdarg.h>

void result_number(sqlite3_context *context, double number) {
  if (isnan(number)) {
    sqlite3_result_null(context);
  } else {
    sqlite3_result_double(context, number);
  }
}

bool fail(sqlite3_context *context, const char *format, ...) {
  char problem[400];
  va_list details;
  va_start(details, format);
  sqlite3_vsnprintf(sizeof problem, problem, format, details);
  va_end(details);

  char message[sizeof problem + 40];
  sqlite3_snprintf(sizeof message, message, "%s: %s", binding_of(context)->name, problem);
  sqlite3_result_error(context, message, -1);
  return false;
}

bool fail_for_memory(sqlite3_context *context) {
  sqlite3_result_error_nomem(context);
  return false;
}

static void quote_text(Quotation *quotation, sqlite3_value *value) {
  const unsigned char *text = sqlite3_value_text(value);
  int length = text ? sqlite3_value_bytes(value) : 0;
  int shown = (int)lesser(length, MAX_QUOTED_BYTES);
  while (shown > 0 && shown < length && (text[shown] & 0xC0) == 0x80) { // inside a character
    shown--;
  }
  sqlite3_snprintf(sizeof quotation->text, quotation->text, "'%.*s%s'", shown, text,
                   shown < length ? "..." : "");
}

Quotation quote_value(sqlite3_value *value) {
  Quotation quotation;
  char *text = quotation.text;
  int room = sizeof quotation.text;
  switch (sqlite3_value_type(value)) {
  case SQLITE_INTEGER:
    sqlite3_snprintf(room, text, "%lld", sqlite3_value_int64(value));
    break;
  case SQLITE_FLOAT:
    sqlite3_snprintf(room, text, "%!.15g", sqlite3_value_double(value));
    break;
  case SQLITE_TEXT:
    quote_text(&quotation, value);
    break;
  case SQLITE_BLOB:
    sqlite3_snprintf(room, text, "a BLOB of %d bytes", sqlite3_value_bytes(value));
    break;
  default:
    sqlite3_snprintf(room, text, "NULL");
  }
  return quotation;
}

Quotation quote_time(Number time, TimeKind kind) {
  Quotation quotation;
  char *text = quotation.text;
  int room = sizeof quotation.text;
  if (kind != TIME_NUMBER) {
    sqlite3_snprintf(room, text, "%s(%.15g, 'unixepoch')", kind == TIME_DATE ? "datetime" : "time",
                     time.high / NANOSECONDS_PER_SECOND);
  } else if (time.high == floor(time.high) && fabs(time.high) < 0x1p63) {
    sqlite3_snprintf(room, text, "%lld", (sqlite3_int64)time.high + (sqlite3_int64)time.low);
  } else {
    sqlite3_snprintf(room, text, "%.15g", time.high);
  }
  return quotation;
}
