#include "sql/options.h"

#include "sql/argument.h"
#include "sql/result.h"

static bool read_option(sqlite3_context *context, const Parameter *parameter, sqlite3_value *value,
                        double *option) {
  if (!read_parameter(context, parameter, value, option)) {
    return false;
  }
  if (isnan(*option) && parameter->nullable) {
    *option = parameter->fallback;
  }
  return !isnan(*option) || refuse_parameter(context, parameter, value);
}

bool options_take(Options *options, sqlite3_context *context, int count,
                  sqlite3_value **arguments) {
  const Binding *binding = binding_of(context);
  for (int i = 0; i < binding->parameter_count; i++) {
    const Parameter *parameter = binding->parameters[i];
    double option = parameter->fallback;
    if (i < count && !read_option(context, parameter, arguments[i], &option)) {
      return false;
    }
    if (options->known && option != options->given[i]) {
      return fail(context, "%s must be the same on every row, but changes to %s", parameter->name,
                  quote_value(arguments[i]).text);
    }
    options->given[i] = option;
  }
  options->known = true;
  return true;
}

void options_store(const Options *options, const Binding *binding, TimeKind time_kind,
                   Arguments *named) {
  for (int i = 0; i < binding->parameter_count; i++) {
    const Parameter *parameter = binding->parameters[i];
    double option = options->given[i];
    bool in_seconds = parameter->type == TYPE_DURATION && time_kind != TIME_NUMBER;
    store_parameter(named, parameter, in_seconds ? round(option * NANOSECONDS_PER_SECOND) : option);
  }
}
