#include "sql/column.h"

#include "base/real_text.h"

bool column_read(Column *column, sqlite3_context *context, sqlite3_value *value, Cell *cell) {
  column->has_text = sqlite3_value_type(value) == SQLITE_TEXT;
  cell->unsettled = false;
  Datum datum;
  Reading reading;
  if (!(column->has_text ? cell_read_text(context, value, column->role, ANY_ORDER, &datum, &reading)
                         : cell_read(context, value, column->role, ANY_ORDER, &datum, &reading))) {
    return false;
  }
  cell->kind = datum.kind;
  column->evidence |= datum.evidence;
  if (reading == READ_OK || reading == READ_MISSING) {
    cell->value = datum.value;
    if (datum.evidence & HAS_POINT_AND_THREE) {
      column->with_point = datum.value.high;
    } else if (!column->has_text && reading == READ_OK && !datum.is_integer) {
      column_note_real(column, datum.value.high);
    }
  } else if (is_ambiguous(reading)) {
    cell->value = number_of(0);
    cell->readings = datum.readings;
    cell->unsettled = !readings_settle(&datum.readings, column->evidence, &cell->value);
    if (column->ambiguity == READ_OK || (cell->unsettled && !column->waiting)) {
      column->ambiguity = reading;
      column->ambiguous = quote_value(value);
    }
    column->waiting |= cell->unsettled;
  } else {
    return refuse_cell(context, value, column->role, reading);
  }
  if ((column->evidence & BOTH_CENTURIES) == BOTH_CENTURIES) {
    return refuse_cell(context, value, column->role, READ_MIXED_CENTURIES);
  }
  if (column->ambiguity != READ_OK && (column->evidence & ALL_CONVENTIONS) == ALL_CONVENTIONS) {
    return refuse_text(context, column->role, column->ambiguous.text,
                       column->ambiguity == READ_AMBIGUOUS_DATE ? READ_MIXED_DATES
                                                                : READ_MIXED_COMMAS);
  }
  return true;
}

bool column_refuse(const Column *column, sqlite3_context *context) {
  if (column->waiting) {
    return refuse_text(context, column->role, column->ambiguous.text, column->ambiguity);
  }
  return refuse_text(context, column->role, real_text(column->with_point).text,
                     READ_AMBIGUOUS_POINT);
}
