#include "sql/scalar.h"

#include "sql/argument.h"
#include "sql/result.h"

// False if the result is settled already: an error, or NULL.
static bool read_scalars(sqlite3_context *context, int count, sqlite3_value **arguments,
                         double numbers[MAX_PARAMETERS]) {
  bool usable = read_parameters(context, count, arguments, numbers);
  for (int i = 0; i < count && usable; i++) {
    usable = !isnan(numbers[i]);
  }
  return usable;
}

static void call_distribution(sqlite3_context *context, int count, sqlite3_value **arguments,
                              double evaluate(const Distribution *, double)) {
  double numbers[MAX_PARAMETERS] = {0};
  if (!read_scalars(context, count, arguments, numbers)) {
    return;
  }
  const Binding *binding = binding_of(context);
  const Parameter *last = binding->parameters[binding->parameter_count - 1];
  Sample sample = {.runs = runs_of_equal_length((int64_t)numbers[1], 1)};
  int method = 0;
  if (last->choices[0]) {
    method = (int)numbers[2];
  } else if (last->most <= MAX_DISTRIBUTION_ORDER) {
    sample.order = (int)numbers[2];
  } else {
    sample.denominator_runs = runs_of_equal_length((int64_t)numbers[2], 1);
  }
  Distribution distribution;
  if (binding->function->of.methods[method](&distribution, &sample)) {
    result_number(context, evaluate(&distribution, numbers[0]));
  }
}

void call_cdf(sqlite3_context *context, int count, sqlite3_value **arguments) {
  call_distribution(context, count, arguments, distribution_cdf);
}

void call_sf(sqlite3_context *context, int count, sqlite3_value **arguments) {
  call_distribution(context, count, arguments, distribution_sf);
}

void call_pdf(sqlite3_context *context, int count, sqlite3_value **arguments) {
  call_distribution(context, count, arguments, distribution_pdf);
}

void call_quantile(sqlite3_context *context, int count, sqlite3_value **arguments) {
  call_distribution(context, count, arguments, distribution_quantile);
}

static void call_any_moment(sqlite3_context *context, int count, sqlite3_value **arguments,
                            bool central) {
  double numbers[MAX_PARAMETERS] = {0};
  if (read_scalars(context, count, arguments, numbers)) {
    Moment *moment = binding_of(context)->function->of.moment;
    result_number(context, moment((int)numbers[0], (int64_t)numbers[1], central));
  }
}

void call_moment(sqlite3_context *context, int count, sqlite3_value **arguments) {
  call_any_moment(context, count, arguments, false);
}

void call_central_moment(sqlite3_context *context, int count, sqlite3_value **arguments) {
  call_any_moment(context, count, arguments, true);
}

void call_precision(sqlite3_context *context, int count, sqlite3_value **arguments) {
  double numbers[MAX_PARAMETERS] = {0};
  if (read_scalars(context, count, arguments, numbers)) {
    Precision *precision = binding_of(context)->function->of.precision;
    result_number(context, precision((int64_t)numbers[0], (int)numbers[1]));
  }
}

void call_bias_bound(sqlite3_context *context, int count, sqlite3_value **arguments) {
  double numbers[MAX_PARAMETERS] = {0};
  if (read_scalars(context, count, arguments, numbers)) {
    result_number(context,
                  diffvar_bias_bound((int64_t)numbers[0], (int)numbers[1], numbers[2], numbers[3]));
  }
}

void call_version(sqlite3_context *context, int count, sqlite3_value **arguments) {
  (void)count;
  (void)arguments;
  sqlite3_result_text(context, MSSD_VERSION, -1, SQLITE_STATIC);
}
