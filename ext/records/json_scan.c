#include "records/json_scan.h"

enum { DEEPEST_JSON = 64, NO_ESCAPE = -1 };

// What follows a backslash, as a unit of UTF-16.
static int32_t take_escape(Cursor *cursor) {
  static const char letters[] = "\"\\/bfnrt";
  static const char meanings[] = "\"\\/\b\f\n\r\t";
  for (int i = 0; letters[i]; i++) {
    if (take_byte(cursor, letters[i])) {
      return meanings[i];
    }
  }
  if (!take_byte(cursor, 'u')) {
    return NO_ESCAPE;
  }
  int32_t unit = 0;
  for (int i = 0; i < 4; i++, cursor->at++) {
    int digit = next_folded(cursor);
    if (!is_ascii_digit(digit) && (digit < 'a' || digit > 'f')) {
      return NO_ESCAPE;
    }
    unit = 16 * unit + (is_ascii_digit(digit) ? digit - '0' : digit - 'a' + 10);
  }
  return unit;
}

static inline bool take_json_string(Cursor *cursor, Cursor *string) {
  if (!take_byte(cursor, '"')) {
    return false;
  }
  string->at = cursor->at;
  do {
    const char *at = cursor->at;
    while (at < cursor->end && *at != '"' && *at != '\\' && (unsigned char)*at >= ' ') {
      at++;
    }
    string->end = cursor->at = at;
    if (take_byte(cursor, '"')) {
      return true;
    }
  } while (take_byte(cursor, '\\') && take_escape(cursor) != NO_ESCAPE);
  return false;
}

static inline bool pass_digits(Cursor *cursor) {
  const char *start = cursor->at;
  const char *at = start;
  while (at < cursor->end && is_ascii_digit(*at)) {
    at++;
  }
  cursor->at = at;
  return at > start;
}

static inline bool take_json_number(Cursor *cursor) {
  take_byte(cursor, '-');
  if ((!take_byte(cursor, '0') && !pass_digits(cursor)) ||
      (take_byte(cursor, '.') && !pass_digits(cursor))) {
    return false;
  }
  if (!take_text(cursor, "e")) {
    return true;
  }
  if (!take_byte(cursor, '-')) {
    take_byte(cursor, '+');
  }
  return pass_digits(cursor);
}

static bool take_json_word(Cursor *cursor, const char *word) {
  while (*word && take_byte(cursor, *word)) {
    word++;
  }
  return !*word;
}

static inline bool take_json_scalar(Cursor *cursor, JsonValue *value) {
  value->type = JSON_OTHER;
  switch (next_byte(cursor)) {
  case '"':
    value->type = JSON_STRING;
    return take_json_string(cursor, &value->text);
  case 'n':
    value->type = JSON_NULL;
    return take_json_word(cursor, "null");
  case 't':
    return take_json_word(cursor, "true");
  case 'f':
    return take_json_word(cursor, "false");
  default:
    value->type = JSON_NUMBER;
    value->text.at = cursor->at;
    bool is_number = take_json_number(cursor);
    value->text.end = cursor->at;
    return is_number;
  }
}

bool take_json_key(Cursor *cursor, Cursor *key) {
  take_json_spaces(cursor);
  return take_json_string(cursor, key) && take_json_mark(cursor, ':');
}

static bool next_opens_json(const Cursor *cursor) {
  return next_byte(cursor) == '[' || next_byte(cursor) == '{';
}

// An array or an object. It keeps a stack of its own, since the text decides how deep it goes.
static bool take_json_container(Cursor *cursor) {
  char closers[DEEPEST_JSON];
  int depth = 0;
  JsonValue ignored;
  for (;;) {
    take_json_spaces(cursor);
    bool has_opened = next_opens_json(cursor) && depth < DEEPEST_JSON;
    if (has_opened) {
      closers[depth++] = *cursor->at++ == '[' ? ']' : '}';
    } else if (!take_json_scalar(cursor, &ignored)) {
      return false;
    }
    for (; depth > 0 && take_json_mark(cursor, closers[depth - 1]); depth--) {
      has_opened = false;
    }
    if (depth == 0) {
      return true;
    }
    if ((!has_opened && !take_json_mark(cursor, ',')) ||
        (closers[depth - 1] == '}' && !take_json_key(cursor, &ignored.text))) {
      return false;
    }
  }
}

bool take_json_value(Cursor *cursor, JsonValue *value) {
  take_json_spaces(cursor);
  if (!next_opens_json(cursor)) {
    return take_json_scalar(cursor, value);
  }
  const char *start = cursor->at;
  bool is_whole_value = take_json_container(cursor);
  *value = (JsonValue){JSON_OTHER, {start, cursor->at}};
  return is_whole_value;
}

// Half a surrogate pair becomes U+FFFD.
static int32_t take_escaped_character(Cursor *cursor) {
  int32_t unit = take_escape(cursor);
  if (unit < 0xD800 || unit > 0xDFFF) {
    return unit;
  }
  Cursor ahead = *cursor;
  int32_t second = unit < 0xDC00 && take_byte(&ahead, '\\') ? take_escape(&ahead) : NO_ESCAPE;
  if (second < 0xDC00 || second > 0xDFFF) {
    return 0xFFFD;
  }
  *cursor = ahead;
  return 0x10000 + ((unit - 0xD800) << 10) + (second - 0xDC00);
}

int64_t json_unescape(Cursor string, char *utf8) {
  static const unsigned char leads[] = {0, 0xC0, 0xE0, 0xF0};
  char *at = utf8;
  while (string.at < string.end) {
    if (!take_byte(&string, '\\')) {
      *at++ = *string.at++;
      continue;
    }
    int32_t character = take_escaped_character(&string);
    int further = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    *at++ = (char)(leads[further] | character >> 6 * further);
    while (further-- > 0) {
      *at++ = (char)(0x80 | (character >> 6 * further & 0x3F));
    }
  }
  return at - utf8;
}
