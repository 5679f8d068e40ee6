#include "sql/rollups.h"

#include "rollup/format.h"
#include "rollup/merge.h"
#include "sql/aggregate.h"
#include "sql/lookout.h"
#include "sql/result.h"

static bool rollup_allows(sqlite3_context *context, const Rollup *rollup, RollupStatus status) {
  switch (status) {
  case ROLLUP_OK:
    return true;
  case ROLLUP_INTERRUPTED:
    return fail_for_interrupt(context);
  case ROLLUP_FOREIGN:
    return fail(context, "the BLOB is not a rollup; pass what diff_rollup or diff_merge gave");
  case ROLLUP_NEWER:
    return fail(context, "the rollup has a format version that mssd " MSSD_VERSION
                         " does not know; it is damaged, or needs a later release");
  case ROLLUP_DAMAGED:
    return fail(context, "the rollup is damaged; make it again from its rows with diff_rollup");
  case ROLLUP_OTHER_TIME_KIND:
    return fail(context, "the rollups mix numbers, dates and times of day; make them all from "
                         "one kind of time");
  case ROLLUP_OTHER_MAX_GAP:
    return fail(context, "the rollups differ in max_gap; make them all with the same one");
  case ROLLUP_TOO_LONG:
    return fail(context, "the rollups hold more than 1e12 rows; merge fewer of them");
  case ROLLUP_OVERLAP:
    return fail(context,
                "two rollups overlap at the time %s; make each from its own range of times in one "
                "series, and merge it once",
                quote_time(rollup->overlap, rollup->time_kind).text);
  default:
    return fail_for_memory(context);
  }
}

// Leaves a rollup to be freed, also when it fails.
static bool read_rollup(sqlite3_context *context, sqlite3_value *value, Rollup *rollup) {
  *rollup = (Rollup){0};
  if (sqlite3_value_type(value) != SQLITE_BLOB) {
    return fail(context, "%s is not a rollup; pass the BLOB that diff_rollup or diff_merge gave",
                quote_value(value).text);
  }
  const uint8_t *bytes = sqlite3_value_blob(value);
  size_t size = (size_t)sqlite3_value_bytes(value);
  return rollup_allows(context, rollup, rollup_decode(rollup, bytes, size));
}

static void result_rollup(sqlite3_context *context, Rollup *rollup) {
  size_t size = rollup_encode(rollup, NULL);
  uint8_t *bytes = sqlite3_malloc64(size);
  if (!bytes) {
    fail_for_memory(context);
    return;
  }
  rollup_encode(rollup, bytes);
  sqlite3_result_blob(context, bytes, (int)size, sqlite3_free); // SQLite allocates under 2 GiB
}

static void give_rollup(sqlite3_context *context, Aggregate *aggregate) {
  aggregate->watch = lookout_watch(lookout_of(aggregate->binding));
  Series series;
  if (aggregate_is_ready(context, aggregate) &&
      aggregate_allows(context, aggregate, calculation_series(&aggregate->calculation, &series))) {
    Rollup rollup;
    if (rollup_allows(context, &rollup,
                      rollup_of_frame(&rollup, &aggregate->calculation.frame, &series.totals))) {
      result_rollup(context, &rollup);
    }
    rollup_free(&rollup);
  }
}

void rollup_final(sqlite3_context *context) {
  Aggregate *aggregate = aggregate_of(context);
  if (aggregate && lookout_wants_final(context, aggregate->binding)) {
    give_rollup(context, aggregate);
  }
  aggregate_free(context);
}

typedef struct {
  Rollup rollup;
  bool failed;
} Merge;

void merge_step(sqlite3_context *context, int count, sqlite3_value **arguments) {
  (void)count;
  if (sqlite3_value_type(arguments[0]) == SQLITE_NULL) {
    return;
  }
  Merge *merge = sqlite3_aggregate_context(context, sizeof *merge);
  if (!merge) {
    fail_for_memory(context);
    return;
  }
  lookout_of(binding_of(context))->statement_has_failed = false;
  Rollup next;
  merge->failed = !read_rollup(context, arguments[0], &next) ||
                  !rollup_allows(context, &next, rollup_gather(&merge->rollup, &next));
  rollup_free(&next);
}

void merge_final(sqlite3_context *context) {
  Merge *merge = sqlite3_aggregate_context(context, 0);
  if (!merge) {
    return;
  }
  if (!merge->failed && lookout_wants_final(context, binding_of(context))) {
    Watch watch = lookout_watch(lookout_of(binding_of(context)));
    merge->rollup.watch = &watch;
    if (rollup_allows(context, &merge->rollup, rollup_join(&merge->rollup))) {
      result_rollup(context, &merge->rollup);
    }
  }
  rollup_free(&merge->rollup);
}

void call_rollup_summary(sqlite3_context *context, int count, sqlite3_value **arguments) {
  (void)count;
  if (sqlite3_value_type(arguments[0]) == SQLITE_NULL) {
    return;
  }
  Rollup rollup;
  Json json = {0};
  Watch watch = lookout_watch(lookout_of(binding_of(context)));
  if (read_rollup(context, arguments[0], &rollup)) {
    rollup.watch = &watch;
    if (rollup_allows(context, &rollup, rollup_summarise(&rollup, &json))) {
      result_json(context, &json);
    }
  }
  sqlite3_free(json.text);
  rollup_free(&rollup);
}
