#include "sql/convert.h"

#include "base/time_text.h"
#include "input/cursor.h"
#include "input/time_format.h"
#include "sql/argument.h"
#include "sql/cell.h"

// False for a cell that is missing, or that has been refused.
static bool has_one_reading(sqlite3_context *context, sqlite3_value *cell, CellRole role,
                            Datum *datum, Reading reading) {
  return settle_alone(datum, reading) == READ_OK ||
         (reading != READ_MISSING && refuse_cell(context, cell, role, reading));
}

static void result_datum(sqlite3_context *context, sqlite3_value *cell, CellRole role, Datum datum,
                         Reading reading) {
  if (!has_one_reading(context, cell, role, &datum, reading)) {
    return;
  }
  Number number = datum.value;
  if (datum.kind != TIME_NUMBER) {
    number = number_divide(number, number_of(NANOSECONDS_PER_SECOND));
    datum.is_integer = is_whole(number.high) && fabs(number.low) < 0.5 / NANOSECONDS_PER_SECOND;
  }
  if (datum.is_integer) {
    sqlite3_result_int64(context, integer_of_number(number));
  } else {
    sqlite3_result_double(context, number.high);
  }
}

void call_mssd_time(sqlite3_context *context, int count, sqlite3_value **arguments) {
  const Parameter *parameter = binding_of(context)->parameters[0];
  double order = parameter->fallback;
  Datum datum;
  Reading reading;
  if ((count < 2 || read_parameter(context, parameter, arguments[1], &order, NULL)) &&
      !isnan(order) &&
      cell_read(context, arguments[0], AS_TIME, (DateOrder)order, &datum, &reading)) {
    result_datum(context, arguments[0], AS_TIME, datum, reading);
  }
}

// False for a format that is NULL, or after an error.
static bool read_format(sqlite3_context *context, sqlite3_value *value, TimeFormat *format) {
  if (sqlite3_value_type(value) == SQLITE_NULL) {
    return false;
  }
  const char *text = "";
  if (sqlite3_value_type(value) == SQLITE_TEXT) {
    text = (const char *)sqlite3_value_text(value);
  }
  if (!text) {
    return fail_for_memory(context);
  }
  return time_format_choose(format, text) ||
         fail(context, "format must be %s, not %s", TIME_FORMATS, quote_value(value).text);
}

void call_mssd_datetime(sqlite3_context *context, int count, sqlite3_value **arguments) {
  const Parameter *year_parameter = binding_of(context)->parameters[1];
  double first_year = year_parameter->fallback;
  TimeFormat format = {.style.order = ANY_ORDER};
  if ((count > 1 && !read_format(context, arguments[1], &format)) ||
      (count > 2 && !read_parameter(context, year_parameter, arguments[2], &first_year, NULL)) ||
      isnan(first_year)) {
    return;
  }
  format.style.first_year = (int)first_year;
  sqlite3_value *cell = arguments[0];
  Datum datum;
  Reading reading;
  if (sqlite3_value_type(cell) == SQLITE_TEXT) {
    const char *text = (const char *)sqlite3_value_text(cell);
    if (!text) {
      fail_for_memory(context);
      return;
    }
    reading = time_format_read_text(&format, text, (size_t)sqlite3_value_bytes(cell), &datum);
  } else {
    cell_read(context, cell, AS_TIME, ANY_ORDER, &datum, &reading);
    reading = reading == READ_OK ? time_format_read_number(&format, &datum) : reading;
  }
  if (has_one_reading(context, cell, AS_TIME, &datum, reading)) {
    TimeText stamp = time_text(datum.value, datum.kind, datum.evidence & HAS_ZONE);
    sqlite3_result_text(context, stamp.text, -1, SQLITE_TRANSIENT);
  }
}

// Of a cell that has been read, so that its text is at hand.
static bool have_same_text(sqlite3_value *a, sqlite3_value *b) {
  if (sqlite3_value_type(a) != SQLITE_TEXT || sqlite3_value_type(b) != SQLITE_TEXT) {
    return false;
  }
  const char *first = (const char *)sqlite3_value_text(a);
  const char *second = (const char *)sqlite3_value_text(b);
  return are_same_words((Cursor){first, first + sqlite3_value_bytes(a)},
                        (Cursor){second, second + sqlite3_value_bytes(b)});
}

static bool is_number_or_infinite(Reading reading) {
  return reading == READ_OK || reading == READ_INFINITE;
}

void call_mssd_number(sqlite3_context *context, int count, sqlite3_value **arguments) {
  Datum datum;
  Reading reading;
  if (count == 0) {
    fail(context, "it needs a value: mssd_number(x [, code, ...])");
    return;
  }
  if (!cell_read(context, arguments[0], AS_VALUE, ANY_ORDER, &datum, &reading)) {
    return;
  }
  for (int i = 1; i < count && reading != READ_MISSING; i++) {
    Datum code;
    Reading code_reading;
    if (!cell_read(context, arguments[i], AS_VALUE, ANY_ORDER, &code, &code_reading)) {
      return;
    }
    bool matches = is_number_or_infinite(reading) && is_number_or_infinite(code_reading)
                       ? datum.value.high == code.value.high && datum.value.low == code.value.low
                       : have_same_text(arguments[0], arguments[i]);
    reading = matches ? READ_MISSING : reading;
  }
  result_datum(context, arguments[0], AS_VALUE, datum, reading);
}
