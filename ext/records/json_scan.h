// The values of a JSON text (RFC 8259), one at a time. Nothing is allocated, copied or converted.
#ifndef MSSD_RECORDS_JSON_SCAN_H
#define MSSD_RECORDS_JSON_SCAN_H

#include "input/cursor.h"

typedef enum { JSON_NULL, JSON_NUMBER, JSON_STRING, JSON_OTHER } JsonType;

// All zeros is null.
typedef struct {
  JsonType type;
  Cursor text; // of a string, without its quotes
} JsonValue;

static inline void take_json_spaces(Cursor *cursor) {
  while (next_byte(cursor) <= ' ' && (take_byte(cursor, ' ') || take_byte(cursor, '\n') ||
                                      take_byte(cursor, '\r') || take_byte(cursor, '\t'))) {
  }
}

// A bracket, a comma or a colon.
static inline bool take_json_mark(Cursor *cursor, char mark) {
  take_json_spaces(cursor);
  return take_byte(cursor, mark);
}

// These leave the cursor at the fault when they fail. A key comes with its colon, and a value is
// taken whole, with up to 64 arrays and objects inside each other.
INTERNAL bool take_json_key(Cursor *cursor, Cursor *key);
INTERNAL bool take_json_value(Cursor *cursor, JsonValue *value);

// Writes the UTF-8 that a string stands for, which is never longer, and returns its length.
INTERNAL int64_t json_unescape(Cursor string, char *utf8);

#endif
