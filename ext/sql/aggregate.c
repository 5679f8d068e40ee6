#include "sql/aggregate.h"

#include "base/real_text.h"
#include "sql/argument.h"
#include "sql/lookout.h"

enum { VALUES, TIMES }; // the first columns

Aggregate *aggregate_start(sqlite3_context *context) {
  const Binding *binding = binding_of(context);
  int width = binding->variant->data_arguments;
  Aggregate *aggregate =
      sqlite3_aggregate_context(context, (int)(sizeof *aggregate + (size_t)width * sizeof(Column)));
  if (!aggregate) {
    fail_for_memory(context);
    return NULL;
  }
  aggregate->binding = binding;
  aggregate->width = width;
  aggregate->calculation.statistic = binding->function->of.statistic;
  aggregate->watch = lookout_watch(lookout_of(aggregate->binding));
  Rows *rows = &aggregate->calculation.frame.rows;
  rows->watch = &aggregate->watch;
  for (int i = 0; i < MAX_FURTHER_COLUMNS; i++) {
    rows->further_columns += binding->variant->further[i] != NULL;
  }
  int first_further = width - rows->further_columns;
  rows->timed = first_further > TIMES;
  for (int i = TIMES; i < width; i++) {
    aggregate->columns[i].role =
        i < first_further ? AS_TIME : (CellRole)(AS_FURTHER + i - first_further);
  }
  return aggregate;
}

void aggregate_free(sqlite3_context *context) {
  Aggregate *aggregate = sqlite3_aggregate_context(context, 0);
  if (aggregate) {
    calculation_free(&aggregate->calculation);
    memory_free(aggregate->backlog.cells);
    memory_free(aggregate->options.title.text);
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
    return fail(context, "this function keeps its rows, and at most %s; split the series%s",
                count_text(calculation_most_rows(&aggregate->calculation)).text,
                aggregate->calculation.statistic->most_rows
                    ? " with GROUP BY, or average it first"
                    : ", for example with diff_rollup and diff_merge");
  case FRAME_OUT_OF_ORDER:
    return fail(context, "a window frame that moves or grows needs its rows in order of t; write "
                         "OVER (ORDER BY mssd_time(t) ...), or, if the clock goes back, ORDER BY "
                         "rowid, with DESC for a file that is newest first");
  case FRAME_EQUAL_TIMES:
    return fail(
        context,
        "two rows have equal times, %s; average them first with avg(mssd_number(x)) and GROUP BY "
        "t, or, if the rows are evenly spaced and in order, use rowid",
        quote_time(frame_shown_time(frame, frame->distinct_end), frame->rows.time_kind).text);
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

// Puts the row in the backlog, and moves on those that are settled by now.
static FrameStatus take_waiting_row(Aggregate *aggregate, const Cell *cells) {
  Backlog *backlog = &aggregate->backlog;
  int width = aggregate->width;
  FrameStatus status = backlog_add(backlog, width, cells) ? FRAME_OK : FRAME_OUT_OF_MEMORY;
  Number numbers[MAX_COLUMNS] = {{0}};
  while (status == FRAME_OK && backlog_take(backlog, width, aggregate->columns, numbers)) {
    status = calculation_append(&aggregate->calculation, numbers);
    status = watch_stops(&aggregate->watch, backlog->first) ? FRAME_INTERRUPTED : status;
  }
  return status;
}

// Text that is ambiguous is refused if no reading of it is in range.
static bool column_allows(const Parameter *column, const Cell *cell) {
  for (int i = 0; cell->unsettled && i < CONVENTIONS; i++) {
    if (is_in_range(column, cell->readings.by_convention[i])) {
      return true;
    }
  }
  return !cell->unsettled && (isnan(cell->value.high) || is_in_range(column, cell->value.high));
}

// A row while it is being read.
typedef struct {
  Cell cells[MAX_COLUMNS];
  Number numbers[MAX_COLUMNS];
  bool must_wait, has_text;
} NewRow;

static inline bool read_new_cell(sqlite3_context *context, Aggregate *aggregate,
                                 sqlite3_value **arguments, int column, NewRow *row) {
  Cell *cell = &row->cells[column];
  if (!column_read(&aggregate->columns[column], context, arguments[column], cell)) {
    return false;
  }
  row->numbers[column] = cell->value;
  row->must_wait |= cell->unsettled;
  row->has_text |= aggregate->columns[column].has_text;
  return true;
}

static bool read_further_cells(sqlite3_context *context, Aggregate *aggregate,
                               sqlite3_value **arguments, NewRow *row) {
  int first = rows_first_further(&aggregate->calculation.frame.rows);
  for (int i = first; i < aggregate->width; i++) {
    const Parameter *column = aggregate->binding->variant->further[i - first];
    if (!read_new_cell(context, aggregate, arguments, i, row) ||
        !(column_allows(column, &row->cells[i]) ||
          refuse_parameter(context, column, arguments[i]))) {
      return false;
    }
  }
  return true;
}

static inline bool take_row(sqlite3_context *context, Aggregate *aggregate,
                            sqlite3_value **arguments, NewRow *row) {
  Calculation *calculation = &aggregate->calculation;
  Frame *frame = &calculation->frame;
  row->must_wait = !backlog_is_empty(&aggregate->backlog);
  row->has_text = false;
  if (!read_new_cell(context, aggregate, arguments, VALUES, row)) {
    return false;
  }
  if (frame->rows.timed) {
    if (!read_new_cell(context, aggregate, arguments, TIMES, row)) {
      return false;
    }
    if (isnan(row->numbers[TIMES].high)) {
      aggregate->has_ignored_rows = true;
      return isnan(row->numbers[VALUES].high) ||
             fail(context,
                  "the value %s has no time; give it one, or leave it out with WHERE t IS NOT %s",
                  quote_value(arguments[VALUES]).text, quote_value(arguments[TIMES]).text);
    }
    TimeKind kind = row->cells[TIMES].kind;
    if ((!aggregate->has_time_kind || kind != frame->rows.time_kind) &&
        !take_time_kind(context, aggregate, kind, arguments[TIMES])) {
      return false;
    }
    frame->has_zones = aggregate->columns[TIMES].evidence & HAS_ZONE;
  }
  if (frame->rows.further_columns && !read_further_cells(context, aggregate, arguments, row)) {
    return false;
  }
  aggregate->expects_plain_row = !row->has_text && !row->must_wait;
  return aggregate_allows(context, aggregate,
                          row->must_wait ? take_waiting_row(aggregate, row->cells)
                                         : calculation_append(calculation, row->numbers));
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

// Takes a row of any kind.
static void step_with_care(sqlite3_context *context, int count, sqlite3_value **arguments,
                           Aggregate *aggregate) {
  aggregate = aggregate ? aggregate : aggregate_start(context);
  if (!aggregate) {
    return;
  }
  aggregate->watch = lookout_watch(lookout_of(aggregate->binding));
  NewRow row;
  int option_count = count - aggregate->width;
  sqlite3_value **options = arguments + aggregate->width;
  aggregate->answered = false;
  aggregate->failed = !(options_are_same(&aggregate->options, option_count, options) ||
                        take_options(context, aggregate, option_count, options)) ||
                      !take_row(context, aggregate, arguments, &row);
}

// Most rows are plain numbers like the last, with the same options, and only need storing. False
// if this one needs more, and then nothing has been taken.
static inline bool take_plain_row(Aggregate *aggregate, int count, sqlite3_value **arguments,
                                  int data_arguments) {
  Number value;
  Number time;
  if (!aggregate || !aggregate->expects_plain_row ||
      !options_are_same(&aggregate->options, count - data_arguments, arguments + data_arguments) ||
      !column_read_plain(&aggregate->columns[VALUES], arguments[VALUES], &value) ||
      (data_arguments == 2 &&
       !column_read_plain(&aggregate->columns[TIMES], arguments[TIMES], &time))) {
    return false;
  }
  Frame *frame = &aggregate->calculation.frame;
  aggregate->answered = false;
  return !frame_is_full(frame) && (data_arguments == 2 ? frame_append_timed(frame, value, time)
                                                       : frame_append(frame, value)) == FRAME_OK;
}

void aggregate_step(sqlite3_context *context, int count, sqlite3_value **arguments) {
  Aggregate *aggregate = sqlite3_aggregate_context(context, 0);
  if (!take_plain_row(aggregate, count, arguments, 1)) {
    step_with_care(context, count, arguments, aggregate);
  }
}

void aggregate_step_timed(sqlite3_context *context, int count, sqlite3_value **arguments) {
  Aggregate *aggregate = sqlite3_aggregate_context(context, 0);
  if (!take_plain_row(aggregate, count, arguments, 2)) {
    step_with_care(context, count, arguments, aggregate);
  }
}

static inline bool read_plain_cells(Aggregate *aggregate, sqlite3_value **arguments,
                                    Number *cells) {
  const Parameter *const *further = aggregate->binding->variant->further;
  int first_further = rows_first_further(&aggregate->calculation.frame.rows);
  for (int i = 0; i < aggregate->width; i++) {
    if (!column_read_plain(&aggregate->columns[i], arguments[i], &cells[i]) ||
        (i >= first_further && !is_in_range(further[i - first_further], cells[i].high))) {
      return false;
    }
  }
  return true;
}

void aggregate_step_wide(sqlite3_context *context, int count, sqlite3_value **arguments) {
  Aggregate *aggregate = sqlite3_aggregate_context(context, 0);
  Number cells[MAX_COLUMNS] = {{0}};
  if (aggregate && aggregate->expects_plain_row &&
      options_are_same(&aggregate->options, count - aggregate->width,
                       arguments + aggregate->width) &&
      read_plain_cells(aggregate, arguments, cells)) {
    aggregate->watch = lookout_watch(lookout_of(aggregate->binding));
    aggregate->answered = false;
    aggregate_allows(context, aggregate, calculation_append(&aggregate->calculation, cells));
  } else {
    step_with_care(context, count, arguments, aggregate);
  }
}

static bool drop_row(sqlite3_context *context, Aggregate *aggregate, sqlite3_value **arguments) {
  Datum time;
  Reading reading = READ_OK;
  if (aggregate->has_ignored_rows &&
      !cell_read(context, arguments[TIMES], AS_TIME, ANY_ORDER, &time, &reading)) {
    return false;
  }
  return reading == READ_MISSING ||
         ((backlog_is_empty(&aggregate->backlog) || aggregate_is_ready(context, aggregate)) &&
          aggregate_allows(context, aggregate, calculation_remove_oldest(&aggregate->calculation)));
}

void aggregate_inverse(sqlite3_context *context, int count, sqlite3_value **arguments) {
  (void)count;
  Aggregate *aggregate = aggregate_of(context);
  if (aggregate) {
    aggregate->answered = false;
    aggregate->failed = !drop_row(context, aggregate, arguments);
  }
}
