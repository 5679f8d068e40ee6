#include "sql/cell.h"

#include "sql/function.h"

#include <stdio.h>

static Reading datum_of_number(Datum *datum, Number number, bool is_integer) {
  datum->value = number;
  datum->kind = TIME_NUMBER;
  datum->evidence = 0;
  datum->is_integer = is_integer;
  if (isnan(number.high)) {
    return READ_MISSING;
  }
  return isinf(number.high) ? READ_INFINITE : READ_OK;
}

bool cell_read(sqlite3_context *context, sqlite3_value *cell, CellRole role, DateOrder order,
               Datum *datum, Reading *reading) {
  switch (sqlite3_value_type(cell)) {
  case SQLITE_TEXT:
    return cell_read_text(context, cell, role, order, datum, reading);
  case SQLITE_INTEGER:
    *reading = datum_of_number(datum, number_of_integer(sqlite3_value_int64(cell)), true);
    break;
  case SQLITE_FLOAT:
    *reading = datum_of_number(datum, number_of(sqlite3_value_double(cell)), false);
    break;
  default:
    datum_of_number(datum, number_of(NAN), false);
    *reading = sqlite3_value_type(cell) == SQLITE_NULL ? READ_MISSING : READ_BLOB;
  }
  return true;
}

bool refuse_text(sqlite3_context *context, CellRole role, const char *quoted, Reading reading) {
  const char *name = role == AS_TIME ? "t" : "x";
  const char *noun = role == AS_TIME ? "time" : "value";
  if (role >= AS_FURTHER) {
    name = noun = binding_of(context)->variant->further[role - AS_FURTHER]->name;
  }
  char problem[MAX_PROBLEM_BYTES];
  size_t length = 0;
  const char *mark = quoted[0] == '\'' ? "" : "'"; // a REAL's infinity is not SQL
  for (const char *at = reading_problem(reading); *at && length < sizeof problem; at++) {
    char *end = problem + length;
    size_t room = sizeof problem - length;
    if (*at == '$') {
      length += (size_t)snprintf(end, room, "%s%s%s", mark, quoted, mark);
    } else {
      length +=
          (size_t)(*at == '@' ? snprintf(end, room, "%s", name) : snprintf(end, room, "%c", *at));
    }
  }
  return fail(context, "the %s%s%s%s %s", noun, reading == READ_BLOB ? ", " : " ", quoted,
              reading == READ_BLOB ? "," : "", problem);
}

bool refuse_cell(sqlite3_context *context, sqlite3_value *cell, CellRole role, Reading reading) {
  Datum time;
  Reading as_time;
  if (role == AS_VALUE && reading == READ_NOT_A_NUMBER) {
    if (!cell_read(context, cell, AS_TIME, ANY_ORDER, &time, &as_time)) {
      return false;
    }
    reading = as_time == READ_OK || is_ambiguous(as_time) ? READ_TIME_AS_VALUE : reading;
  }
  return refuse_text(context, role, quote_value(cell).text, reading);
}

// A number of seconds would be no remedy: it runs, and is wrong beside 202403051450.
bool refuse_unit(sqlite3_context *context, const char *parameter_name) {
  return fail(context,
              "%s has a unit, but the times are numbers, whose unit is unknown; %s. Where t only "
              "counts rows, give a count",
              parameter_name, FORMAT_REMEDIES);
}
