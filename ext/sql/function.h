// A row of the function table, and the SQL functions that come from it.
#ifndef MSSD_SQL_FUNCTION_H
#define MSSD_SQL_FUNCTION_H

#include "distributions/families.h"
#include "distributions/moments.h"
#include "distributions/precision.h"
#include "series/digest.h"
#include "sql/host.h"

enum { MAX_PARAMETERS = 4, MAX_VARIANTS = 4, MAX_CHOICES = 3 };

// What a parameter means, whatever its place in a call.
typedef enum {
  ARG_POINT, // x or a probability
  ARG_N,
  ARG_SECOND_N,
  ARG_ORDER,   // p, a degree or r
  ARG_SETTING, // a level, alpha, mu, an alternative or a method
  ARG_MAX_GAP,
  ARG_SPAN,
  ARG_MEAN_SQUARE,
  ROLE_COUNT
} Role;

// An argument that is not data: a number in a range, or one of a few words, read as its index.
typedef struct {
  const char *name;
  Role role;
  const char *rule; // completes "must be"
  double least, most;
  bool whole;
  const char *choices[MAX_CHOICES];
  bool optional;
  double fallback;
} Parameter;

typedef void RowCallback(sqlite3_context *context, int count, sqlite3_value **arguments);
typedef void ResultCallback(sqlite3_context *context);

// One way to call a row, such as mssd_by or vn_ratio_cdf. Its arguments are the data, `leading`,
// the row's own parameters and `trailing`, in that order.
typedef struct {
  const char *suffix;
  int data_arguments;
  const Parameter *leading, *trailing;
  RowCallback *scalar, *step, *inverse;
  ResultCallback *value, *final;
} Variant;

typedef struct {
  const Variant *variants[MAX_VARIANTS];
} Kind;

typedef enum { RETURNS_REAL, RETURNS_INTEGER, RETURNS_JSON } Returns;

typedef struct {
  const char *name;
  const Kind *kind;
  union {
    struct {
      Statistic *value;
      unsigned needs;
    } statistic;
    Family *methods[MAX_CHOICES]; // in the order of the method's choices
    Moment *moment;
    Precision *precision;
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
