#include "sql/each.h"

#include "base/memory.h"
#include "input/reading.h"
#include "sql/result.h"

#include <stdio.h>

// SQLite cannot index this table, so it should be the outer loop of a join, and be read once.
enum { GUESSED_RECORDS = 1000, COST_OF_READING = 1000000 };
#define COST_WITHOUT_ARGUMENT 1e99 // refusing the plan takes SQLite 3.26

typedef struct {
  sqlite3_vtab base;
  const Function *function;
  int argument; // its column, which is hidden and follows the fields
} EachTable;

typedef struct {
  sqlite3_vtab_cursor base;
  char *text; // a copy, since the argument lasts only for the call
  int length;
  Records records;
  sqlite3_int64 rowid;
} EachCursor;

RecordsProblem records_problem(const Records *records, Cursor text) {
  RecordsProblem problem;
  int rest = (int)(text.end - records->fault);
  (void)snprintf(problem.text, sizeof problem.text,
                 "the argument must be the JSON that %s gives, but %s%s", records->layout->maker,
                 rest                        ? "has "
                 : records->fault == text.at ? "is empty"
                                             : "is cut short",
                 rest ? quote_bytes(records->fault, rest).text : "");
  return problem;
}

static int each_fails(EachTable *table, const char *problem) {
  size_t size = strlen(table->function->name) + sizeof ": " + strlen(problem);
  memory_free(table->base.zErrMsg);
  table->base.zErrMsg = memory_resize(NULL, (int64_t)size, 1);
  if (!table->base.zErrMsg) {
    return SQLITE_NOMEM;
  }
  (void)snprintf(table->base.zErrMsg, size, "%s: %s", table->function->name, problem);
  return SQLITE_ERROR;
}

// The hidden column has a name that no query is likely to use: in noise_events(report), a column
// `report` of its own would make the caller's ambiguous.
static int each_connect(sqlite3 *db, void *row, int count, const char *const *arguments,
                        sqlite3_vtab **result, char **error) {
  (void)count, (void)arguments, (void)error;
  static const char *const types[] = {
      [FIELD_INTEGER] = "INTEGER", [FIELD_REAL] = "REAL", [FIELD_TEXT] = "TEXT", [FIELD_TIME] = ""};
  EachTable table = {.function = row};
  char sql[MAX_FIELDS * 32] = "CREATE TABLE x(";
  size_t length = strlen(sql);
  for (const Field *field = table.function->of.layout->fields; field->key; field++) {
    length += (size_t)snprintf(sql + length, sizeof sql - length, "\"%s\" %s, ", field->key,
                               types[field->type]);
    table.argument++;
  }
  (void)snprintf(sql + length, sizeof sql - length, "mssd_json HIDDEN)");
  int code = sqlite3_declare_vtab(db, sql);
  if (code != SQLITE_OK) {
    return code;
  }
  declare_innocuous_table(db);
  EachTable *owned = memory_resize(NULL, 1, sizeof table);
  if (!owned) {
    return SQLITE_NOMEM;
  }
  *owned = table;
  *result = &owned->base;
  return SQLITE_OK;
}

static int each_disconnect(sqlite3_vtab *table) {
  memory_free(table);
  return SQLITE_OK;
}

static int each_plan(sqlite3_vtab *table, sqlite3_index_info *plan) {
  plan->estimatedRows = GUESSED_RECORDS;
  plan->estimatedCost = COST_WITHOUT_ARGUMENT;
  for (int i = 0; i < plan->nConstraint; i++) {
    const struct sqlite3_index_constraint *constraint = &plan->aConstraint[i];
    if (constraint->iColumn == ((EachTable *)table)->argument && constraint->usable &&
        constraint->op == SQLITE_INDEX_CONSTRAINT_EQ) {
      plan->aConstraintUsage[i].argvIndex = 1;
      plan->aConstraintUsage[i].omit = true;
      plan->estimatedCost = COST_OF_READING;
      break;
    }
  }
  return SQLITE_OK;
}

static int each_open(sqlite3_vtab *table, sqlite3_vtab_cursor **result) {
  (void)table;
  *result = memory_zeroed(1, sizeof(EachCursor));
  return *result ? SQLITE_OK : SQLITE_NOMEM;
}

static int each_close(sqlite3_vtab_cursor *cursor) {
  memory_free(((EachCursor *)cursor)->text);
  memory_free(cursor);
  return SQLITE_OK;
}

static Cursor text_of_each(const EachCursor *cursor) {
  return (Cursor){cursor->text, cursor->text + cursor->length};
}

static int each_refuses_text(EachCursor *cursor) {
  return each_fails((EachTable *)cursor->base.pVtab,
                    records_problem(&cursor->records, text_of_each(cursor)).text);
}

static int each_filter(sqlite3_vtab_cursor *base, int plan, const char *plan_text, int count,
                       sqlite3_value **arguments) {
  (void)plan, (void)plan_text;
  EachCursor *cursor = (EachCursor *)base;
  EachTable *table = (EachTable *)base->pVtab;
  memory_free(cursor->text);
  *cursor = (EachCursor){*base, .rowid = 1};
  if (count == 0) {
    char problem[MAX_PROBLEM_BYTES];
    (void)snprintf(problem, sizeof problem,
                   "it needs the JSON that %s gives as its argument, from a table to its left "
                   "or from a subquery; in a subquery, check the names of the columns",
                   table->function->of.layout->maker);
    return each_fails(table, problem);
  }
  if (sqlite3_value_type(arguments[0]) == SQLITE_NULL) {
    return SQLITE_OK;
  }
  Cursor text;
  if (!value_as_text(arguments[0], &text.at, &cursor->length) ||
      !(cursor->text = memory_resize(NULL, (int64_t)cursor->length + 1, 1))) {
    return SQLITE_NOMEM;
  }
  memcpy(cursor->text, text.at, (size_t)cursor->length);
  return records_start(&cursor->records, table->function->of.layout, text_of_each(cursor))
             ? SQLITE_OK
             : each_refuses_text(cursor);
}

static int each_next(sqlite3_vtab_cursor *base) {
  EachCursor *cursor = (EachCursor *)base;
  cursor->rowid++;
  return records_next(&cursor->records) ? SQLITE_OK : each_refuses_text(cursor);
}

static int each_has_ended(sqlite3_vtab_cursor *cursor) {
  return !((EachCursor *)cursor)->records.record;
}

static int give_json_string(sqlite3_context *context, Cursor string) {
  char *utf8 = memory_resize(NULL, string.end - string.at + 1, 1);
  if (!utf8) {
    return SQLITE_NOMEM;
  }
  sqlite3_result_text(context, utf8, (int)json_unescape(string, utf8), memory_free);
  return SQLITE_OK;
}

static void give_json_number(sqlite3_context *context, Cursor number, FieldType type) {
  Datum datum;
  read_number(number.at, (size_t)(number.end - number.at), &datum);
  if (datum.is_integer && type != FIELD_REAL) {
    sqlite3_result_int64(context, integer_of_number(datum.value));
  } else {
    sqlite3_result_double(context, datum.value.high);
  }
}

// A value is converted only here, so a column that is not asked for costs next to nothing.
static int each_column(sqlite3_vtab_cursor *base, sqlite3_context *context, int column) {
  const EachCursor *cursor = (EachCursor *)base;
  const Field *field = &cursor->records.layout->fields[column];
  if (!field->key) {
    sqlite3_result_text(context, cursor->text, cursor->length, SQLITE_TRANSIENT);
    return SQLITE_OK;
  }
  const JsonValue *value = &cursor->records.record[column];
  if (value->type == JSON_NUMBER) {
    give_json_number(context, value->text, field->type);
  }
  return value->type == JSON_STRING ? give_json_string(context, value->text) : SQLITE_OK;
}

static int each_rowid(sqlite3_vtab_cursor *cursor, sqlite3_int64 *rowid) {
  *rowid = ((EachCursor *)cursor)->rowid;
  return SQLITE_OK;
}

// Without xCreate it is a function alone, and no CREATE VIRTUAL TABLE can name it.
INTERNAL const sqlite3_module EACH_MODULE = {.xConnect = each_connect,
                                             .xBestIndex = each_plan,
                                             .xDisconnect = each_disconnect,
                                             .xOpen = each_open,
                                             .xClose = each_close,
                                             .xFilter = each_filter,
                                             .xNext = each_next,
                                             .xEof = each_has_ended,
                                             .xColumn = each_column,
                                             .xRowid = each_rowid};
