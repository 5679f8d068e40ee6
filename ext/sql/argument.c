#include "sql/argument.h"

#include "sql/result.h"

// False if the text cannot be had for lack of memory.
static bool convert_value(sqlite3_value *value, Number *number, TimeKind *kind, Reading *reading) {
  switch (sqlite3_value_type(value)) {
  case SQLITE_NULL:
    *reading = READ_MISSING;
    break;
  case SQLITE_INTEGER:
    *number = number_of_integer(sqlite3_value_int64(value));
    *reading = READ_OK;
    break;
  case SQLITE_FLOAT:
    *number = number_of(sqlite3_value_double(value));
    *reading = isinf(number->high) ? READ_INFINITE : READ_OK;
    break;
  case SQLITE_TEXT: {
    const char *text = (const char *)sqlite3_value_text(value);
    if (!text) {
      return false;
    }
    size_t length = (size_t)sqlite3_value_bytes(value);
    *reading = kind ? read_time(text, length, number, kind) : read_number(text, length, number);
    break;
  }
  default:
    *reading = READ_NOT_A_NUMBER;
  }
  if (*reading == READ_MISSING) {
    *number = number_of(NAN);
  }
  return true;
}

bool read_any_datum(sqlite3_context *context, sqlite3_value *value, Number *number,
                    TimeKind *kind) {
  Reading reading;
  if (!convert_value(value, number, kind, &reading)) {
    return fail_for_memory(context);
  }
  if (reading == READ_OK || reading == READ_MISSING) {
    return true;
  }
  const char *role = kind ? "time" : "value";
  if (sqlite3_value_type(value) == SQLITE_BLOB) {
    return fail(context, "the %s is %s; if it holds text, pass CAST(... AS TEXT)", role,
                quote_value(value).text);
  }
  return fail(context, "the %s %s %s", role, quote_value(value).text, reading_problem(reading));
}

bool refuse_parameter(sqlite3_context *context, const Parameter *parameter, sqlite3_value *value) {
  return fail(context, "%s must be %s, not %s", parameter->name, parameter->rule,
              quote_value(value).text);
}

static bool read_choice(sqlite3_context *context, const Parameter *parameter, sqlite3_value *value,
                        double *number) {
  if (sqlite3_value_type(value) == SQLITE_NULL) {
    *number = NAN;
    return true;
  }
  if (sqlite3_value_type(value) == SQLITE_TEXT) {
    const char *text = (const char *)sqlite3_value_text(value);
    if (!text) {
      return fail_for_memory(context);
    }
    for (int i = 0; i < MAX_CHOICES; i++) {
      if (sqlite3_stricmp(text, parameter->choices[i]) == 0) {
        *number = i;
        return true;
      }
    }
  }
  return refuse_parameter(context, parameter, value);
}

bool read_parameter(sqlite3_context *context, const Parameter *parameter, sqlite3_value *value,
                    double *number) {
  if (parameter->type == TYPE_CHOICE) {
    return read_choice(context, parameter, value, number);
  }
  Number read = number_of(NAN);
  Reading reading;
  if (!convert_value(value, &read, NULL, &reading)) {
    return fail_for_memory(context);
  }
  *number = read.high;
  bool is_number = reading == READ_OK || sqlite3_value_type(value) == SQLITE_FLOAT;
  bool whole = parameter->type == TYPE_INT || parameter->type == TYPE_COUNT;
  bool allowed = is_number && *number >= parameter->least && *number <= parameter->most &&
                 (!whole || *number == floor(*number));
  return allowed || reading == READ_MISSING || refuse_parameter(context, parameter, value);
}

void store_parameter(Arguments *arguments, const Parameter *parameter, double number) {
  void *place = (char *)arguments + parameter->place;
  if (parameter->type == TYPE_INT || parameter->type == TYPE_CHOICE) {
    *(int *)place = (int)number;
  } else if (parameter->type == TYPE_COUNT) {
    *(int64_t *)place = (int64_t)number;
  } else {
    *(double *)place = number;
  }
}
