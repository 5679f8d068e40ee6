#include "sql/answer.h"

#include "sql/aggregate.h"
#include "sql/lookout.h"
#include "sql/result.h"

static bool compute_answer(sqlite3_context *context, Aggregate *aggregate) {
  aggregate->watch = lookout_watch(lookout_of(aggregate->binding));
  aggregate->text_answer.length = 0;
  aggregate->answered =
      aggregate_is_ready(context, aggregate) &&
      aggregate_allows(
          context, aggregate,
          calculation_result(&aggregate->calculation, &aggregate->answer, &aggregate->text_answer));
  return aggregate->answered;
}

static void give_answer(sqlite3_context *context, Aggregate *aggregate) {
  if (!aggregate->answered && !compute_answer(context, aggregate)) {
    return;
  }
  Returns returns = aggregate->binding->function->returns;
  if (returns == RETURNS_JSON) {
    result_json(context, &aggregate->text_answer);
  } else if (returns == RETURNS_TEXT) {
    result_text(context, &aggregate->text_answer);
  } else if (returns == RETURNS_LABEL) {
    result_label(context, aggregate->calculation.statistic->label((int)aggregate->answer));
  } else if (returns == RETURNS_INTEGER && !isnan(aggregate->answer)) {
    sqlite3_result_int64(context, (sqlite3_int64)aggregate->answer);
  } else {
    result_number(context, aggregate->answer);
  }
}

void answer_value(sqlite3_context *context) {
  Aggregate *aggregate = aggregate_of(context);
  if (aggregate) {
    aggregate->is_window = true;
    give_answer(context, aggregate);
  }
}

void answer_final(sqlite3_context *context) {
  Aggregate *aggregate = aggregate_of(context);
  if (aggregate && lookout_wants_final(context, aggregate->binding)) {
    give_answer(context, aggregate);
    if (aggregate->is_window) { // SQLite may drop this result, error and all, and go on
      lookout_of(aggregate->binding)->statement_has_failed = false;
    }
  }
  aggregate_free(context);
}
