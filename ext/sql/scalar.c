#include "sql/scalar.h"

#include "distributions/quantile.h"
#include "sql/argument.h"
#include "sql/lookout.h"
#include "sql/result.h"

// False if the result is settled already: an error, or NULL.
static bool read_scalars(sqlite3_context *context, int count, sqlite3_value **arguments,
                         Arguments *named) {
  const Binding *binding = binding_of(context);
  bool complete = true;
  for (int i = 0; i < binding->parameter_count; i++) {
    const Parameter *parameter = binding->parameters[i];
    double number = parameter->fallback;
    if (i < count && !read_parameter(context, parameter, arguments[i], &number, NULL)) {
      return false;
    }
    complete = complete && !isnan(number);
    store_parameter(named, parameter, complete ? number : 0);
  }
  return complete;
}

static void call_distribution(sqlite3_context *context, int count, sqlite3_value **arguments,
                              double evaluate(const Distribution *, double)) {
  Arguments named = {0};
  if (!read_scalars(context, count, arguments, &named)) {
    return;
  }
  Family *family = binding_of(context)->function->of.methods[named.method];
  Sample sample = {.runs = runs_of_equal_length(named.n, 1),
                   .denominator_runs = runs_of_equal_length(named.n2, 1),
                   .order = named.p ? named.p : named.degree}; // no family has both
  Distribution distribution;
  if (!family(&distribution, &sample)) {
    return;
  }
  Watch watch = lookout_watch(lookout_of(binding_of(context)));
  distribution.watch = &watch;
  double result = evaluate(&distribution, evaluate == distribution_quantile ? named.prob : named.x);
  if (watch_has_stopped(&watch)) {
    fail_for_interrupt(context);
  } else {
    result_number(context, result);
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
  Arguments named = {0};
  if (read_scalars(context, count, arguments, &named)) {
    Moment *moment = binding_of(context)->function->of.moment;
    result_number(context, moment(named.r, named.n, central));
  }
}

void call_moment(sqlite3_context *context, int count, sqlite3_value **arguments) {
  call_any_moment(context, count, arguments, false);
}

void call_central_moment(sqlite3_context *context, int count, sqlite3_value **arguments) {
  call_any_moment(context, count, arguments, true);
}

void call_precision(sqlite3_context *context, int count, sqlite3_value **arguments) {
  Arguments named = {0};
  if (read_scalars(context, count, arguments, &named)) {
    Precision *precision = binding_of(context)->function->of.precision;
    result_number(context, precision(named.n, named.p));
  }
}

void call_bias_bound(sqlite3_context *context, int count, sqlite3_value **arguments) {
  Arguments named = {0};
  if (read_scalars(context, count, arguments, &named)) {
    result_number(context, diffvar_bias_bound(named.n, named.p, named.span, named.mean_square));
  }
}

void call_version(sqlite3_context *context, int count, sqlite3_value **arguments) {
  (void)count;
  (void)arguments;
  sqlite3_result_text(context, MSSD_VERSION, -1, SQLITE_STATIC);
}
