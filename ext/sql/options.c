#include "sql/options.h"

#include "sql/argument.h"
#include "sql/cell.h"

#include <string.h>

static bool read_option(sqlite3_context *context, const Parameter *parameter, sqlite3_value *value,
                        Option *option) {
  if (!read_parameter(context, parameter, value, &option->number, &option->has_unit)) {
    return false;
  }
  if (!isnan(option->number)) {
    return true;
  }
  option->number = parameter->fallback;
  return parameter->nullable || refuse_parameter(context, parameter, value);
}

// It goes after that of the option before.
static void remember_text(Options *options, int index, sqlite3_value *value) {
  Option *option = &options->given[index];
  option->text_start = index > 0 ? option[-1].text_start + option[-1].text_length : 0;
  if (sqlite3_value_type(value) == SQLITE_TEXT &&
      sqlite3_value_bytes(value) <= MAX_REMEMBERED_BYTES - option->text_start) {
    option->text_length = (uint8_t)sqlite3_value_bytes(value);
    memcpy(options->texts + option->text_start, sqlite3_value_text(value), option->text_length);
  }
}

// Asking for the length makes the bytes UTF-8. Asking for text would copy them, to add a zero.
bool option_has_text(const Options *options, const Option *option, sqlite3_value *value) {
  const void *text =
      sqlite3_value_bytes(value) == option->text_length ? sqlite3_value_blob(value) : NULL;
  return text && memcmp(text, options->texts + option->text_start, option->text_length) == 0;
}

static bool is_same_option(const Option *a, const Option *b) {
  return a->number == b->number && a->has_unit == b->has_unit;
}

// Keeps the first row's title. As a number that one is infinite, and any other NaN.
static bool take_title(Options *options, sqlite3_context *context, sqlite3_value *value,
                       Option *option) {
  Text title;
  Text *kept = &options->title;
  if (!read_title(context, value, &title)) {
    return false;
  }
  if (!kept->text) {
    text_append_bytes(kept, title.text, title.length);
  }
  bool is_same = kept->text && kept->length == title.length &&
                 memcmp(kept->text, title.text, (size_t)title.length) == 0;
  option->number = is_same ? INFINITY : NAN;
  return kept->text || fail_for_memory(context);
}

bool options_take(Options *options, sqlite3_context *context, int count,
                  sqlite3_value **arguments) {
  const Binding *binding = binding_of(context);
  for (int i = 0; i < binding->parameter_count; i++) {
    const Parameter *parameter = binding->parameters[i];
    Option option = {.number = parameter->fallback};
    if (i < count &&
        !(parameter->type == TYPE_TITLE ? take_title(options, context, arguments[i], &option)
                                        : read_option(context, parameter, arguments[i], &option))) {
      return false;
    }
    if (options->known && !is_same_option(&option, &options->given[i])) {
      return fail(context, "%s must be the same on every row, but changes to %s", parameter->name,
                  quote_value(arguments[i]).text);
    }
    options->given[i] = option;
    if (i < count) {
      remember_text(options, i, arguments[i]);
    }
  }
  options->known = true;
  return true;
}

bool options_have_no_unit(const Options *options, sqlite3_context *context) {
  for (int i = 0; i < MAX_PARAMETERS; i++) {
    if (options->given[i].has_unit) {
      return refuse_unit(context, binding_of(context)->parameters[i]->name);
    }
  }
  return true;
}

void options_store(const Options *options, const Binding *binding, TimeKind time_kind,
                   Arguments *named) {
  for (int i = 0; i < binding->parameter_count; i++) {
    const Parameter *parameter = binding->parameters[i];
    double option = options->given[i].number;
    bool in_seconds = parameter->type == TYPE_DURATION && time_kind != TIME_NUMBER;
    if (parameter->type == TYPE_TITLE) {
      named->title = &options->title;
    } else {
      store_parameter(named, parameter,
                      in_seconds ? round(option * NANOSECONDS_PER_SECOND) : option);
    }
  }
}
