#include "sql/scalar.h"

#include "sql/argument.h"
#include "sql/result.h"

// False if the result is settled already: an error, or NULL.
static bool read_scalars(sqlite3_context *context, int count, sqlite3_value **arguments,
                         double numbers[ROLE_COUNT]) {
  bool usable = read_parameters(context, count, arguments, numbers);
  for (int i = 0; i < ROLE_COUNT && usable; i++) {
    usable = !isnan(numbers[i]);
  }
  return usable;
}

static void call_distribution(sqlite3_context *context, int count, sqlite3_value **arguments,
                              double evaluate(const Distribution *, double)) {
  double numbers[ROLE_COUNT] = {0};
  if (!read_scalars(context, count, arguments, numbers)) {
    return;
  }
  Family *family = binding_of(context)->function->of.methods[(int)numbers[ARG_SETTING]];
  Sample sample = {.runs = runs_of_equal_length((int64_t)numbers[ARG_N], 1),
                   .denominator_runs = runs_of_equal_length((int64_t)numbers[ARG_SECOND_N], 1),
                   .order = (int)numbers[ARG_ORDER]};
  Distribution distribution;
  if (family(&distribution, &sample)) {
    result_number(context, evaluate(&distribution, numbers[ARG_POINT]));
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
  double numbers[ROLE_COUNT] = {0};
  if (read_scalars(context, count, arguments, numbers)) {
    Moment *moment = binding_of(context)->function->of.moment;
    result_number(context, moment((int)numbers[ARG_ORDER], (int64_t)numbers[ARG_N], central));
  }
}

void call_moment(sqlite3_context *context, int count, sqlite3_value **arguments) {
  call_any_moment(context, count, arguments, false);
}

void call_central_moment(sqlite3_context *context, int count, sqlite3_value **arguments) {
  call_any_moment(context, count, arguments, true);
}

void call_precision(sqlite3_context *context, int count, sqlite3_value **arguments) {
  double numbers[ROLE_COUNT] = {0};
  if (read_scalars(context, count, arguments, numbers)) {
    Precision *precision = binding_of(context)->function->of.precision;
    result_number(context, precision((int64_t)numbers[ARG_N], (int)numbers[ARG_ORDER]));
  }
}

void call_bias_bound(sqlite3_context *context, int count, sqlite3_value **arguments) {
  double numbers[ROLE_COUNT] = {0};
  if (read_scalars(context, count, arguments, numbers)) {
    result_number(context, diffvar_bias_bound((int64_t)numbers[ARG_N], (int)numbers[ARG_ORDER],
                                              numbers[ARG_SPAN], numbers[ARG_MEAN_SQUARE]));
  }
}

void call_version(sqlite3_context *context, int count, sqlite3_value **arguments) {
  (void)count;
  (void)arguments;
  sqlite3_result_text(context, MSSD_VERSION, -1, SQLITE_STATIC);
}
