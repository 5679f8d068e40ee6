#include "sql/argument.h"

#include "sql/cell.h"

bool refuse_parameter(sqlite3_context *context, const Parameter *parameter, sqlite3_value *value) {
  return fail(context, "%s must be %s, not %s", parameter->name, parameter->rule,
              quote_value(value).text);
}

static int index_of_choice(const Parameter *parameter, const char *text) {
  int index = MAX_CHOICES - 1;
  while (index >= 0 && sqlite3_stricmp(text, parameter->choices[index]) != 0) {
    index--;
  }
  return index;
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
    *number = parameter->decode ? parameter->decode(text) : index_of_choice(parameter, text);
    if (*number >= 0) {
      return true;
    }
  }
  return refuse_parameter(context, parameter, value);
}

bool read_parameter(sqlite3_context *context, const Parameter *parameter, sqlite3_value *value,
                    double *number, bool *has_unit) {
  if (parameter->type == TYPE_CHOICE) {
    return read_choice(context, parameter, value, number);
  }
  Datum datum = {0};
  Reading reading;
  if (!cell_read(context, value, AS_VALUE, ANY_ORDER, &datum, &reading)) {
    return false;
  }
  *number = datum.value.high;
  bool is_number = reading == READ_OK || sqlite3_value_type(value) == SQLITE_FLOAT;
  if (reading == READ_NOT_A_NUMBER && parameter->type == TYPE_DURATION) {
    const char *text = (const char *)sqlite3_value_text(value);
    is_number = *has_unit = read_duration(text, (size_t)sqlite3_value_bytes(value), number);
  }
  bool whole = parameter->type == TYPE_INT || parameter->type == TYPE_COUNT;
  bool allowed = is_number && is_in_range(parameter, *number) && (!whole || is_whole(*number));
  return allowed || reading == READ_MISSING || refuse_parameter(context, parameter, value);
}

bool read_title(sqlite3_context *context, sqlite3_value *value, Text *title) {
  const char *text = "";
  int length = 0;
  bool is_read = sqlite3_value_type(value) == SQLITE_NULL || value_as_text(value, &text, &length);
  *title = (Text){(char *)text, .length = length};
  return is_read || fail_for_memory(context);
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
