#include "sql/options.h"

#include "sql/argument.h"
#include "sql/result.h"

// An option cannot be missing, except that max_gap then has no limit.
static bool read_option(sqlite3_context *context, const Parameter *parameter, sqlite3_value *value,
                        double *option) {
  if (!read_parameter(context, parameter, value, option)) {
    return false;
  }
  if (isnan(*option) && parameter->role == ARG_MAX_GAP) {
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
    if (options->known && option != options->by_role[parameter->role]) {
      return fail(context, "%s must be the same on every row, but changes to %s", parameter->name,
                  quote_value(arguments[i]).text);
    }
    options->by_role[parameter->role] = option;
  }
  options->known = true;
  return true;
}
