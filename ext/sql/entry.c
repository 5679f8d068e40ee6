// The entry point: checks the host, and registers every variant of every row of the table.
#define MSSD_BUILDING
#include "sql/function.h"

#include "mssd.h"

#ifndef MSSD_SINGLE_FILE
SQLITE_EXTENSION_INIT1
#endif

enum { OLDEST_SQLITE = 3025000 }; // the first with window functions

typedef int Registration(sqlite3 *db, const Binding *binding, int arguments);

static int add_function(sqlite3 *db, const Binding *binding, int arguments) {
  Binding *owned = sqlite3_malloc(sizeof *owned);
  if (!owned) {
    return SQLITE_NOMEM;
  }
  *owned = *binding;
  const Variant *variant = binding->variant;
  int flags = SQLITE_UTF8 | SQLITE_DETERMINISTIC | SQLITE_INNOCUOUS |
              (binding->function->returns == RETURNS_JSON ? SQLITE_RESULT_SUBTYPE : 0);
  if (variant->scalar) {
    return sqlite3_create_function_v2(db, binding->name, arguments, flags, owned, variant->scalar,
                                      NULL, NULL, sqlite3_free);
  }
  return sqlite3_create_window_function(db, binding->name, arguments, flags, owned, variant->step,
                                        variant->final, variant->value, variant->inverse,
                                        sqlite3_free);
}

static int remove_function(sqlite3 *db, const Binding *binding, int arguments) {
  sqlite3_create_function(db, binding->name, arguments, SQLITE_UTF8, NULL, NULL, NULL, NULL);
  return SQLITE_OK;
}

static void bind_parameter(Binding *binding, const Parameter *parameter) {
  if (parameter) {
    binding->parameters[binding->parameter_count++] = parameter;
  }
}

// Once for each number of arguments, so that SQLite refuses a wrong call before it runs.
static int register_variant(sqlite3 *db, const Function *function, const Variant *variant,
                            Registration *registration) {
  Binding binding = {.function = function, .variant = variant};
  sqlite3_snprintf(sizeof binding.name, binding.name, "%s%s", function->name, variant->suffix);
  bind_parameter(&binding, variant->leading);
  for (int i = 0; i < MAX_PARAMETERS; i++) {
    bind_parameter(&binding, function->parameters[i]);
  }
  bind_parameter(&binding, variant->trailing);

  int code = SQLITE_OK;
  for (int given = 0; given <= binding.parameter_count && code == SQLITE_OK; given++) {
    if (given == binding.parameter_count || binding.parameters[given]->optional) {
      code = registration(db, &binding, variant->data_arguments + given);
    }
  }
  return code;
}

static int register_function(sqlite3 *db, const Function *function, Registration *registration) {
  int code = SQLITE_OK;
  for (int i = 0; i < MAX_VARIANTS && function->kind->variants[i] && code == SQLITE_OK; i++) {
    code = register_variant(db, function, function->kind->variants[i], registration);
  }
  return code;
}

static int refuse_to_load(int code, char **error, char *message) {
  if (error) {
    *error = message;
  } else {
    sqlite3_free(message);
  }
  return code;
}

int sqlite3_mssd_init(sqlite3 *db, char **error, const sqlite3_api_routines *api) {
  SQLITE_EXTENSION_INIT2(api)
  if (sqlite3_libversion_number() < OLDEST_SQLITE) {
    return refuse_to_load(
        SQLITE_ERROR, error,
        sqlite3_mprintf("mssd needs SQLite 3.25 or later, and this is %s", sqlite3_libversion()));
  }
  const Function *table = function_table();
  for (const Function *function = table; function->name; function++) {
    int code = register_function(db, function, add_function);
    // SELECT load_extension() cannot replace a function. The first row is mssd_version, so here it
    // means that the extension is loaded already.
    if (code == SQLITE_BUSY && function == table) {
      break;
    }
    if (code != SQLITE_OK) {
      // SQLite unloads the library now, and must keep no pointer into it.
      for (const Function *added = table; added <= function; added++) {
        register_function(db, added, remove_function);
      }
      return refuse_to_load(
          code, error,
          sqlite3_mprintf("mssd cannot register %s: %s", function->name, sqlite3_errstr(code)));
    }
  }
  return SQLITE_OK;
}
