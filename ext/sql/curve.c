#include "sql/curve.h"

#include "base/memory.h"
#include "pictures/allan_picture.h"
#include "sql/argument.h"
#include "sql/each.h"
#include "sql/lookout.h"
#include "sql/result.h"

void call_allan_svg(sqlite3_context *context, int count, sqlite3_value **arguments) {
  Text title = {0};
  if (sqlite3_value_type(arguments[0]) == SQLITE_NULL ||
      (count > 1 && !read_title(context, arguments[1], &title))) {
    return;
  }
  Cursor curve;
  int length;
  if (!value_as_text(arguments[0], &curve.at, &length)) {
    fail_for_memory(context);
    return;
  }
  curve.end = curve.at + length;
  Watch watch = lookout_watch(lookout_of(binding_of(context)));
  Records records = {0};
  Text picture = {0};
  draw_allan_curve(&picture, &title, curve, &records, &watch);
  if (watch_has_stopped(&watch)) {
    fail_for_interrupt(context);
  } else if (records.fault) {
    fail(context, "%s", records_problem(&records, curve).text);
  } else {
    result_text(context, &picture);
  }
  memory_free(picture.text);
}
