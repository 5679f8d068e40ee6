#include "sql/aggregate.h"

#include "sql/argument.h"
#include "sql/result.h"

Aggregate *aggregate_start(sqlite3_context *context, Aggregate *aggregate) {
  if (!aggregate) {
    fail_for_memory(context);
    return NULL;
  }
  aggregate->binding = binding_of(context);
  aggregate->calculation.statistic = aggregate->binding->function->of.statistic;
  aggregate->calculation.frame.rows.timed = aggregate->binding->variant->data_arguments == 2;
  return aggregate;
}

void aggregate_free(sqlite3_context *context) {
  Aggregate *aggregate = sqlite3_aggregate_context(context, 0);
  if (aggregate) {
    calculation_free(&aggregate->calculation);
    sqlite3_free(aggregate->json_answer.text);
  }
}

bool aggregate_report(sqlite3_context *context, Aggregate *aggregate, FrameStatus status) {
  const Frame *frame = &aggregate->calculation.frame;
  aggregate->failed = true;
  switch (status) {
  case FRAME_TOO_LONG_TO_SLIDE:
    return fail(
        context,
        "a sliding frame can hold at most 16,777,215 rows; use a shorter frame, or rollups");
  case FRAME_TOO_LONG_TO_KEEP:
    return fail(
        context,
        "this function keeps its rows, and at most 100,000,000; split the series, for example with "
        "diff_rollup and diff_merge");
  case FRAME_OUT_OF_ORDER:
    return fail(context, "a window frame that moves or grows needs its rows in order of t; write "
                         "OVER (ORDER BY t ...), and for times held as text, order by their value");
  case FRAME_EQUAL_TIMES:
    return fail(
        context,
        "two rows have equal times, %s; average them first with GROUP BY t, or use "
        "diffvar_by or diffsd_by",
        quote_time(row_time(&frame->rows, frame->distinct_end), frame->rows.time_kind).text);
  default:
    return fail_for_memory(context);
  }
}

static inline bool make_room(sqlite3_context *context, Aggregate *aggregate) {
  Calculation *calculation = &aggregate->calculation;
  return !frame_is_full(&calculation->frame) ||
         aggregate_allows(context, aggregate, calculation_make_room(calculation));
}

static bool take_time_kind(sqlite3_context *context, Aggregate *aggregate, TimeKind kind,
                           sqlite3_value *time) {
  static const char *const kinds[] = {"a number", "a date", "a time of day"};
  Calculation *calculation = &aggregate->calculation;
  Rows *rows = &calculation->frame.rows;
  if (aggregate->has_time_kind) {
    return fail(context,
                "the time %s is %s, but an earlier one is %s; do not mix numbers, dates "
                "and times of day",
                quote_value(time).text, kinds[kind], kinds[rows->time_kind]);
  }
  aggregate->has_time_kind = true;
  rows->time_kind = kind;
  options_store(&aggregate->options, aggregate->binding, kind, &calculation->arguments);
  rows->max_gap = calculation->arguments.max_gap;
  return true;
}

static bool take_timed_row(sqlite3_context *context, Aggregate *aggregate, Number value,
                           sqlite3_value **arguments) {
  Frame *frame = &aggregate->calculation.frame;
  Number time;
  TimeKind kind = TIME_NUMBER;
  if (!read_datum(context, arguments[1], &time, &kind)) {
    return false;
  }
  if (isnan(time.high)) {
    aggregate->has_ignored_rows = true;
    return isnan(value.high) ||
           fail(context, "the value %s has no time; give it one, or leave it out with WHERE",
                quote_value(arguments[0]).text);
  }
  if ((!aggregate->has_time_kind || kind != frame->rows.time_kind) &&
      !take_time_kind(context, aggregate, kind, arguments[1])) {
    return false;
  }
  return make_room(context, aggregate) &&
         aggregate_allows(context, aggregate, frame_append_timed(frame, value, time));
}

static inline bool take_value(sqlite3_context *context, Aggregate *aggregate, int count,
                              sqlite3_value **arguments, int data_arguments, Number *value) {
  int option_count = count - data_arguments;
  sqlite3_value **options = arguments + data_arguments;
  aggregate->answered = false;
  if (!options_are_same(&aggregate->options, aggregate->binding, option_count, options)) {
    bool is_first = !aggregate->options.known;
    if (!options_take(&aggregate->options, context, option_count, options)) {
      return false;
    }
    if (is_first) {
      options_store(&aggregate->options, aggregate->binding, TIME_NUMBER,
                    &aggregate->calculation.arguments);
    }
  }
  return read_datum(context, arguments[0], value, NULL);
}

void aggregate_step(sqlite3_context *context, int count, sqlite3_value **arguments) {
  Aggregate *aggregate = aggregate_of(context);
  Number value;
  if (aggregate &&
      !(take_value(context, aggregate, count, arguments, 1, &value) &&
        make_room(context, aggregate) &&
        aggregate_allows(context, aggregate, frame_append(&aggregate->calculation.frame, value)))) {
    aggregate->failed = true;
  }
}

void aggregate_step_timed(sqlite3_context *context, int count, sqlite3_value **arguments) {
  Aggregate *aggregate = aggregate_of(context);
  Number value;
  if (aggregate && !(take_value(context, aggregate, count, arguments, 2, &value) &&
                     take_timed_row(context, aggregate, value, arguments))) {
    aggregate->failed = true;
  }
}

static bool drop_row(sqlite3_context *context, Aggregate *aggregate, sqlite3_value **arguments) {
  Number time = number_of(0);
  TimeKind kind;
  if (aggregate->has_ignored_rows && !read_datum(context, arguments[1], &time, &kind)) {
    return false;
  }
  return isnan(time.high) ||
         aggregate_allows(context, aggregate, frame_remove_oldest(&aggregate->calculation.frame));
}

void aggregate_inverse(sqlite3_context *context, int count, sqlite3_value **arguments) {
  (void)count;
  Aggregate *aggregate = aggregate_of(context);
  if (aggregate) {
    aggregate->answered = false;
    aggregate->failed = !drop_row(context, aggregate, arguments);
  }
}
