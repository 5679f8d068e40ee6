// A row of the function table, and the SQL functions that come from it.
#ifndef MSSD_SQL_FUNCTION_H
#define MSSD_SQL_FUNCTION_H

#include "distributions/families.h"
#include "distributions/moments.h"
#include "distributions/precision.h"
#include "records/records.h"
#include "sql/host.h"
#include "statistics/statistic.h"

enum { MAX_PARAMETERS = 4, MAX_VARIANTS = 4, MAX_CHOICES = 3, ANY_ARGUMENTS = -1 };

// A statistic may take this many columns besides its value and time.
enum { MAX_FURTHER_COLUMNS = 2, MAX_COLUMNS = 2 + MAX_FURTHER_COLUMNS };

// A choice is one of a few words, held as its index, or any text that its `decode` knows. A
// duration is in the units of the times. A title is any value, as text.
typedef enum {
  TYPE_REAL,
  TYPE_INT,
  TYPE_COUNT,
  TYPE_CHOICE,
  TYPE_DURATION,
  TYPE_TITLE
} ParameterType;

// An argument that is not data, or the name and range of a further column.
typedef struct {
  const char *name;
  size_t place; // in Arguments
  ParameterType type;
  const char *rule; // completes "must be"
  double least, most;
  const char *choices[MAX_CHOICES];
  int (*decode)(const char *text); // negative for text that it does not know
  bool optional, nullable;         // the second lets an aggregate take NULL for the fallback
  double fallback;
} Parameter;

typedef void RowCallback(sqlite3_context *context, int count, sqlite3_value **arguments);
typedef void ResultCallback(sqlite3_context *context);

// One way to call a row, such as mssd_by or vn_ratio_cdf. Its arguments are the data, `leading`,
// the row's own parameters and `trailing`, in that order.
typedef struct {
  const char *suffix;
  int data_arguments;
  const Parameter *further[MAX_FURTHER_COLUMNS]; // the last of the data, each read like a value
  const Parameter *leading, *trailing;
  RowCallback *scalar, *step, *inverse;
  ResultCallback *value, *final;
  const sqlite3_module *module; // of a table-valued function, in place of those
} Variant;

typedef struct {
  const Variant *variants[MAX_VARIANTS];
} Kind;

typedef enum { RETURNS_REAL, RETURNS_INTEGER, RETURNS_LABEL, RETURNS_TEXT, RETURNS_JSON } Returns;

typedef struct {
  const char *name;
  const Kind *kind;
  union {
    const Statistic *statistic;
    Family *methods[MAX_CHOICES]; // in the order of the method's choices
    Moment *moment;
    Precision *precision;
    const Layout *layout;
  } of;
  const Parameter *parameters[MAX_PARAMETERS];
  Returns returns;
} Function;

// Ends with a row that has no name.
INTERNAL const Function *function_table(void);

// What each SQL function gets as its user data.
typedef struct {
  char name[32];
  const Function *function;
  const Variant *variant;
  const Parameter *parameters[MAX_PARAMETERS];
  int parameter_count;
} Binding;

static inline const Binding *binding_of(sqlite3_context *context) {
  return sqlite3_user_data(context);
}

#endif
