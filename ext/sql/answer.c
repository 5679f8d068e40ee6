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

void answer_value(sqlite3_context *context) {
  Aggregate *aggregate = aggregate_of(context);
  if (!aggregate || !(aggregate->answered || compute_answer(context, aggregate))) {
    return;
  }
  Returns returns = aggregate->binding->function->returns;
  if (returns == RETURNS_JSON) {
    result_json(context, &aggregate->text_answer);
  } else if (returns == RETURNS_TEXT) {
    result_text(context, &aggregate->text_answer);
  } else if (returns == RETURNS_INTEGER && !isnan(aggregate->answer)) {
    sqlite3_result_int64(context, (sqlite3_int64)aggregate->answer);
  } else {
    result_number(context, aggregate->answer);
  }
}

void answer_final(sqlite3_context *context) {
  answer_value(context);
  aggregate_free(context);
}
