// Reads any bytes as the JSON of each table, and draws them as a curve and as a title.
#undef NDEBUG
#include "host.h"
#include "pictures/allan_picture.h"

#include <assert.h>
#include <stdlib.h>

static void check_record(const Records *records) {
  for (int i = 0; records->layout->fields[i].key; i++) {
    const JsonValue *value = &records->record[i];
    assert(value->type != JSON_OTHER && isnan(json_number(value)) == (value->type != JSON_NUMBER));
    if (value->type == JSON_STRING && value->text.end > value->text.at) {
      char *utf8 = malloc((size_t)(value->text.end - value->text.at));
      assert(json_unescape(value->text, utf8) > 0);
      free(utf8);
    }
  }
}

static void check_layout(const Layout *layout, Cursor text) {
  Records records;
  bool is_sound = records_start(&records, layout, text);
  for (int64_t count = 1; records.record; count++) {
    assert(is_sound && 2 * count <= text.end - text.at);
    check_record(&records);
    is_sound = records_next(&records);
  }
  assert(is_sound ? !records.fault : records.fault >= text.at && records.fault <= text.end);
  JsonValue whole;
  assert(!is_sound || take_json_value(&text, &whole) || next_byte(&text) == '[' ||
         next_byte(&text) == '{'); // the last two: it is too deep when taken whole
}

// Every tag is one of the picture's own, and no control character gets through.
static void check_picture(Cursor text) {
  Text title = {(char *)text.at, .length = text.end - text.at};
  Text svg = {0};
  Records records;
  draw_allan_curve(&svg, &title, text, &records, NULL);
  assert(svg.length < 300000);
  for (Cursor rest = {svg.text, svg.text + svg.length}; rest.at < rest.end; rest.at++) {
    assert(next_byte(&rest) >= ' ' || next_byte(&rest) == '\n');
    assert(!take_byte(&rest, '<') || take_text(&rest, "path") || take_text(&rest, "text") ||
           take_text(&rest, "/text") || take_text(&rest, "rect") || take_text(&rest, "svg") ||
           take_text(&rest, "/svg"));
  }
  free(svg.text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  Cursor text = {(const char *)data, (const char *)data + size};
  check_layout(&LAYOUT_OF_ROWS, text);
  check_layout(&LAYOUT_OF_EVENTS, text);
  check_layout(&LAYOUT_OF_CURVE, text);
  check_picture(text);
  return 0;
}
