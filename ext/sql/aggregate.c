#include "sql/aggregate.h"

Aggregate *aggregate_start(sqlite3_context *context, Aggregate *aggregate) {
  if (!aggregate) {
    fail_for_memory(context);
    return NULL;
  }
  aggregate->binding = binding_of(context);
  aggregate->calculation.statistic = aggregate->binding->function->of.statistic;
  aggregate->calculation.frame.rows.timed = aggregate->binding->variant->data_arguments == 2;
  aggregate->watch.host = sqlite3_context_db_handle(context);
  aggregate->calculation.frame.rows.watch = &aggregate->watch;
  aggregate->times.role = AS_TIME;
  return aggregate;
}

void aggregate_free(sqlite3_context *context) {
  Aggregate *aggregate = sqlite3_aggregate_context(context, 0);
  if (aggregate) {
    calculation_free(&aggregate->calculation);
    memory_free(aggregate->backlog.rows);
    memory_free(aggregate->text_answer.text);
  }
}

bool aggregate_report(sqlite3_context *context, Aggregate *aggregate, FrameStatus status) {
  const Frame *frame = &aggregate->calculation.frame;
  aggregate->failed = true;
  switch (aggregate->watch.interrupted ? FRAME_INTERRUPTED : status) {
  case FRAME_INTERRUPTED:
    return fail_for_interrupt(context);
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
                         "OVER (ORDER BY mssd_time(t) ...)");
  case FRAME_EQUAL_TIMES:
    return fail(context,
                "two rows have equal times, %s; average them first with GROUP BY t, or, if the "
                "rows are evenly spaced and in order, use rowid",
                quote_time(frame_clock_time(frame, row_time(&frame->rows, frame->distinct_end)),
                           frame->rows.time_kind)
                    .text);
  default:
    return fail_for_memory(context);
  }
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
  rows->max_gap = aggregate->binding->variant->trailing ? calculation->arguments.max_gap : INFINITY;
  return kind != TIME_NUMBER || options_have_no_unit(&aggregate->options, context);
}

static inline bool is_waiting(const Aggregate *aggregate) {
  return aggregate->values.waiting || aggregate->times.waiting;
}

// Puts the row in the backlog, and moves on those that are settled by now.
static bool take_waiting_row(sqlite3_context *context, Aggregate *aggregate, const Cell *value,
                             const Cell *time) {
  Backlog *backlog = &aggregate->backlog;
  Calculation *calculation = &aggregate->calculation;
  FrameStatus status = backlog_add(backlog, value, time) ? FRAME_OK : FRAME_OUT_OF_MEMORY;
  Number x = {0};
  Number t = {0};
  while (status == FRAME_OK &&
         backlog_take(backlog, &aggregate->values, &aggregate->times, &x, &t)) {
    status = calculation->frame.rows.timed ? calculation_append_timed(calculation, x, t)
                                           : calculation_append(calculation, x);
    status = watch_stops(&aggregate->watch, backlog->first) ? FRAME_INTERRUPTED : status;
  }
  return aggregate_allows(context, aggregate, status);
}

static inline bool take_row(sqlite3_context *context, Aggregate *aggregate, const Cell *value) {
  if (aggregate->values.waiting) {
    return take_waiting_row(context, aggregate, value, &(Cell){.unsettled = false});
  }
  return aggregate_allows(context, aggregate,
                          calculation_append(&aggregate->calculation, value->value));
}

static inline bool take_timed_row(sqlite3_context *context, Aggregate *aggregate, const Cell *value,
                                  sqlite3_value **arguments) {
  Frame *frame = &aggregate->calculation.frame;
  Cell time;
  if (!column_read(&aggregate->times, context, arguments[1], &time)) {
    return false;
  }
  if (isnan(time.value.high)) {
    aggregate->has_ignored_rows = true;
    return isnan(value->value.high) ||
           fail(context,
                "the value %s has no time; give it one, or leave it out with WHERE t IS NOT %s",
                quote_value(arguments[0]).text, quote_value(arguments[1]).text);
  }
  if ((!aggregate->has_time_kind || time.kind != frame->rows.time_kind) &&
      !take_time_kind(context, aggregate, time.kind, arguments[1])) {
    return false;
  }
  frame->has_zones = aggregate->times.evidence & HAS_ZONE;
  if (is_waiting(aggregate)) {
    return take_waiting_row(context, aggregate, value, &time);
  }
  return aggregate_allows(
      context, aggregate,
      calculation_append_timed(&aggregate->calculation, value->value, time.value));
}

static bool take_options(sqlite3_context *context, Aggregate *aggregate, int count,
                         sqlite3_value **options) {
  bool is_first = !aggregate->options.known;
  if (!options_take(&aggregate->options, context, count, options)) {
    return false;
  }
  if (is_first) {
    options_store(&aggregate->options, aggregate->binding, TIME_NUMBER,
                  &aggregate->calculation.arguments);
  }
  return true;
}

static inline bool take_value(sqlite3_context *context, Aggregate *aggregate, int count,
                              sqlite3_value **arguments, int data_arguments, Cell *value) {
  int option_count = count - data_arguments;
  sqlite3_value **options = arguments + data_arguments;
  aggregate->answered = false;
  return (options_are_same(&aggregate->options, option_count, options) ||
          take_options(context, aggregate, option_count, options)) &&
         column_read(&aggregate->values, context, arguments[0], value);
}

// Takes a row of any kind.
static void step_with_care(sqlite3_context *context, int count, sqlite3_value **arguments,
                           Aggregate *aggregate) {
  aggregate = aggregate && aggregate->binding ? aggregate : aggregate_start(context, aggregate);
  if (!aggregate) {
    return;
  }
  const Rows *rows = &aggregate->calculation.frame.rows;
  Cell value;
  aggregate->failed =
      !take_value(context, aggregate, count, arguments, (int)rows_width(rows), &value) ||
      !(rows->timed ? take_timed_row(context, aggregate, &value, arguments)
                    : take_row(context, aggregate, &value));
  aggregate->expects_plain_row = !aggregate->values.has_text && !aggregate->times.has_text &&
                                 !is_waiting(aggregate) && rows->time_kind == TIME_NUMBER &&
                                 aggregate->has_time_kind == rows->timed;
}

// Most rows are plain numbers like the last, with the same options, and only need storing. False
// if this one needs more, and then nothing has been taken.
static inline bool take_plain_row(Aggregate *aggregate, int count, sqlite3_value **arguments,
                                  int data_arguments) {
  Number value;
  Number time;
  if (!aggregate || !aggregate->expects_plain_row ||
      !options_are_same(&aggregate->options, count - data_arguments, arguments + data_arguments) ||
      !column_read_plain(&aggregate->values, arguments[0], &value) ||
      (data_arguments == 2 && !column_read_plain(&aggregate->times, arguments[1], &time))) {
    return false;
  }
  Frame *frame = &aggregate->calculation.frame;
  aggregate->answered = false;
  return !frame_is_full(frame) && (data_arguments == 2 ? frame_append_timed(frame, value, time)
                                                       : frame_append(frame, value)) == FRAME_OK;
}

void aggregate_step(sqlite3_context *context, int count, sqlite3_value **arguments) {
  Aggregate *aggregate = sqlite3_aggregate_context(context, sizeof *aggregate);
  if (!take_plain_row(aggregate, count, arguments, 1)) {
    step_with_care(context, count, arguments, aggregate);
  }
}

void aggregate_step_timed(sqlite3_context *context, int count, sqlite3_value **arguments) {
  Aggregate *aggregate = sqlite3_aggregate_context(context, sizeof *aggregate);
  if (!take_plain_row(aggregate, count, arguments, 2)) {
    step_with_care(context, count, arguments, aggregate);
  }
}

static bool drop_row(sqlite3_context *context, Aggregate *aggregate, sqlite3_value **arguments) {
  Datum time;
  Reading reading = READ_OK;
  if (aggregate->has_ignored_rows &&
      !cell_read(context, arguments[1], AS_TIME, ANY_ORDER, &time, &reading)) {
    return false;
  }
  return reading == READ_MISSING ||
         ((!is_waiting(aggregate) || aggregate_is_ready(context, aggregate)) &&
          aggregate_allows(context, aggregate, frame_remove_oldest(&aggregate->calculation.frame)));
}

void aggregate_inverse(sqlite3_context *context, int count, sqlite3_value **arguments) {
  (void)count;
  Aggregate *aggregate = aggregate_of(context);
  if (aggregate) {
    aggregate->answered = false;
    aggregate->failed = !drop_row(context, aggregate, arguments);
  }
}
