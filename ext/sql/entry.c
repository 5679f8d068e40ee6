// The entry point: checks the host, and registers every variant of every row of the table.
#define MSSD_BUILDING
#include "sql/lookout.h"

#include "base/arithmetic.h"
#include "mssd.h"

#include <stdio.h>
#include <string.h>

#ifndef MSSD_SINGLE_FILE
SQLITE_EXTENSION_INIT1
#endif

enum { OLDEST_SQLITE = 3025000 }; // the first with window functions
enum { FIRST_TO_DROP_MODULES = 3030000 };
enum { MAX_REFUSAL = 250 };

typedef int Registration(Lookout *lookout, const Binding *binding, int arguments);

static void leave_lookout(Lookout *lookout) {
  if (--lookout->users == 0) {
    sqlite3_free(lookout);
  }
}

static void free_binding(void *binding) {
  leave_lookout(lookout_of(binding));
  sqlite3_free(binding);
}

static int add_function(Lookout *lookout, const Binding *binding, int arguments) {
  WatchedBinding *owned = sqlite3_malloc(sizeof *owned);
  if (!owned) {
    return SQLITE_NOMEM;
  }
  *owned = (WatchedBinding){*binding, lookout};
  lookout->users++;
  sqlite3 *db = lookout->db;
  const Variant *variant = binding->variant;
  int flags = SQLITE_UTF8 | SQLITE_DETERMINISTIC | SQLITE_INNOCUOUS |
              (binding->function->returns == RETURNS_JSON ? SQLITE_RESULT_SUBTYPE : 0);
  if (variant->scalar) {
    return sqlite3_create_function_v2(db, binding->name, arguments, flags, owned, variant->scalar,
                                      NULL, NULL, free_binding);
  }
  return sqlite3_create_window_function(db, binding->name, arguments, flags, owned, variant->step,
                                        variant->final, variant->value, variant->inverse,
                                        free_binding);
}

// SQLITE_BUSY if the function exists and a statement is running, as SELECT load_extension() is.
static int remove_function(Lookout *lookout, const Binding *binding, int arguments) {
  return sqlite3_create_function(lookout->db, binding->name, arguments, SQLITE_UTF8, NULL, NULL,
                                 NULL, NULL);
}

// A release that cannot drop a module does not replace one either: it is there from an earlier
// load.
static int add_module(Lookout *lookout, const Binding *binding, int arguments) {
  (void)arguments;
  int code = sqlite3_create_module(lookout->db, binding->name, binding->variant->module,
                                   (void *)binding->function);
  return code == SQLITE_MISUSE ? SQLITE_OK : code;
}

static int remove_module(Lookout *lookout, const Binding *binding, int arguments) {
  (void)arguments;
  return sqlite3_libversion_number() < FIRST_TO_DROP_MODULES
             ? SQLITE_BUSY
             : sqlite3_create_module(lookout->db, binding->name, NULL, NULL);
}

// One registration applied to all the table's functions, or to all its modules.
typedef struct {
  Lookout *lookout;
  Registration *registration;
  int tried, busy;
  int code;        // of the first failure
  Binding culprit; // likewise
} Pass;

static void pass_over_function(Pass *pass, const Binding *binding, int arguments) {
  int code = pass->registration(pass->lookout, binding, arguments);
  pass->tried++;
  pass->busy += code == SQLITE_BUSY;
  if (code != SQLITE_OK && pass->code == SQLITE_OK) {
    pass->code = code;
    pass->culprit = *binding;
  }
}

static void bind_parameter(Binding *binding, const Parameter *parameter) {
  if (parameter) {
    binding->parameters[binding->parameter_count++] = parameter;
  }
}

// Once for each number of arguments, so that SQLite refuses a wrong call before it runs.
static void pass_over_variant(Pass *pass, const Function *function, const Variant *variant) {
  Binding binding = {.function = function, .variant = variant};
  (void)snprintf(binding.name, sizeof binding.name, "%s%s", function->name, variant->suffix);
  bind_parameter(&binding, variant->leading);
  for (int i = 0; i < MAX_PARAMETERS; i++) {
    bind_parameter(&binding, function->parameters[i]);
  }
  bind_parameter(&binding, variant->trailing);
  for (int given = 0; given <= binding.parameter_count; given++) {
    if (given == binding.parameter_count || binding.parameters[given]->optional) {
      pass_over_function(pass, &binding, variant->data_arguments + given);
    }
  }
}

static Pass pass_over_table(Lookout *lookout, Registration *registration) {
  Pass pass = {.lookout = lookout, .registration = registration};
  bool is_for_modules = registration == add_module || registration == remove_module;
  for (const Function *function = function_table(); function->name; function++) {
    for (int i = 0; i < MAX_VARIANTS && function->kind->variants[i]; i++) {
      const Variant *variant = function->kind->variants[i];
      if (is_for_modules == (variant->module != NULL)) {
        pass_over_variant(&pass, function, variant);
      }
    }
  }
  return pass;
}

// SQLite unloads a library that fails, and must then keep no pointer into it. So the names are
// cleared first, which finds a clash while there is nothing to undo.
static int register_table(Lookout *lookout, char *refusal) {
  Pass pass = pass_over_table(lookout, remove_function);
  if (pass.busy == pass.tried) { // loaded already
    return SQLITE_OK;
  }
  if (pass.code == SQLITE_BUSY) {
    (void)snprintf(refusal, MAX_REFUSAL,
                   "mssd cannot replace this connection's own function %s while a statement "
                   "runs; rename that function, or load mssd with .load or "
                   "sqlite3_load_extension() while none does",
                   pass.culprit.name);
    return pass.code;
  }
  pass = pass_over_table(lookout, add_function);
  bool has_modules = pass.code == SQLITE_OK;
  pass = has_modules ? pass_over_table(lookout, add_module) : pass;
  if (pass.code == SQLITE_OK) {
    return SQLITE_OK;
  }
  (void)snprintf(refusal, MAX_REFUSAL, "mssd cannot register %s: %s", pass.culprit.name,
                 sqlite3_errstr(pass.code));
  if ((!has_modules || pass_over_table(lookout, remove_module).busy == 0) &&
      pass_over_table(lookout, remove_function).busy == 0) {
    return pass.code;
  }
  // Memory ran out, and some functions cannot be taken back. Only a code of success keeps the
  // library loaded for them, so the running statement is failed instead.
#ifndef __wasm__ // SQLite's build for the browser has no interrupts
  sqlite3_interrupt(lookout->db);
#endif
  return SQLITE_OK_LOAD_PERMANENTLY;
}

static int serve_connection(sqlite3 *db, char *refusal) {
  Lookout *lookout = sqlite3_malloc(sizeof *lookout);
  if (!lookout) {
    (void)snprintf(refusal, MAX_REFUSAL, "mssd cannot load: %s", sqlite3_errstr(SQLITE_NOMEM));
    return SQLITE_NOMEM;
  }
  *lookout = (Lookout){.db = db, .users = 1};
  int code = register_table(lookout, refusal);
  leave_lookout(lookout);
  return code;
}

// A process can hold several copies of SQLite, and the library serves the first that loads it.
static bool attach_to_host(const sqlite3_api_routines *api) {
#ifdef SQLITE_CORE
  (void)api;
  return true;
#else
  const sqlite3_api_routines *first = NULL; // two drivers may be loading it on two threads
  return __atomic_compare_exchange_n(&sqlite3_api, &first, api, false, __ATOMIC_SEQ_CST,
                                     __ATOMIC_SEQ_CST) ||
         first == api;
#endif
}

// The parameter hides the library's pointer, so that the calls here go to the SQLite that asks.
// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name)
int sqlite3_mssd_init(sqlite3 *db, char **error, const sqlite3_api_routines *sqlite3_api) {
#ifndef SQLITE_CORE
  if (!sqlite3_api) { // linked in, but compiled to be loaded
    return SQLITE_MISUSE;
  }
#endif
  char refusal[MAX_REFUSAL] = "";
  int code = SQLITE_ERROR;
  const char *flag = flag_for_sound_arithmetic();
  if (sqlite3_libversion_number() < OLDEST_SQLITE) {
    (void)snprintf(refusal, sizeof refusal, "mssd needs SQLite 3.25 or later, and this is %s",
                   sqlite3_libversion());
  } else if (flag) {
    (void)snprintf(refusal, sizeof refusal,
                   "mssd was compiled with a flag that would make its results wrong; compile it "
                   "again, with %s after the other flags",
                   flag);
  } else if (!attach_to_host(sqlite3_api)) {
    (void)snprintf(refusal, sizeof refusal,
                   "mssd is in use by another copy of SQLite in this process; copy the library "
                   "to another directory, and load that copy");
  } else {
    code = serve_connection(db, refusal);
  }
  if (error && code != SQLITE_OK && code != SQLITE_OK_LOAD_PERMANENTLY) {
    *error = sqlite3_malloc(sizeof refusal);
    if (*error) {
      memcpy(*error, refusal, sizeof refusal);
    }
  }
  return code;
}
