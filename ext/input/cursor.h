// A place in UTF-8 text. A take_ function moves past what it names, or stays put if that is absent.
#ifndef MSSD_INPUT_CURSOR_H
#define MSSD_INPUT_CURSOR_H

#include "base/internal.h"

#define NO_BREAK_SPACE "\xC2\xA0"
#define NARROW_SPACE "\xE2\x80\xAF"
#define THIN_SPACE "\xE2\x80\x89"
#define BYTE_ORDER_MARK "\xEF\xBB\xBF"
#define MINUS_SIGN "\xE2\x88\x92"
#define CURLY_APOSTROPHE "\xE2\x80\x99"

typedef struct {
  const char *at, *end;
} Cursor;

typedef struct {
  const char *start;
  int64_t count;
  uint64_t value; // UINT64_MAX from 10^19 on
} Digits;

// The next byte, or 0 at the end.
static inline int next_byte(const Cursor *cursor) {
  return cursor->at < cursor->end ? (unsigned char)*cursor->at : 0;
}

// The next byte, in lower case if it is an ASCII letter.
static inline int next_folded(const Cursor *cursor) {
  int byte = next_byte(cursor);
  return byte >= 'A' && byte <= 'Z' ? byte - 'A' + 'a' : byte;
}

static inline bool is_ascii_digit(int byte) {
  return byte >= '0' && byte <= '9';
}

static inline bool next_is_digit(const Cursor *cursor) {
  return is_ascii_digit(next_byte(cursor));
}

static inline bool next_is_letter(const Cursor *cursor) {
  return next_folded(cursor) >= 'a' && next_folded(cursor) <= 'z';
}

static inline bool take_byte(Cursor *cursor, char byte) {
  if (next_byte(cursor) != byte) {
    return false;
  }
  cursor->at++;
  return true;
}

// The text is given in lower case, and matches in any case.
static inline bool take_text(Cursor *cursor, const char *text) {
  Cursor ahead = *cursor;
  for (; *text; text++, ahead.at++) {
    if (next_folded(&ahead) != (unsigned char)*text) {
      return false;
    }
  }
  *cursor = ahead;
  return true;
}

static inline bool take_space(Cursor *cursor) {
  int byte = next_byte(cursor);
  if (byte > 127) {
    return take_text(cursor, NO_BREAK_SPACE) || take_text(cursor, NARROW_SPACE) ||
           take_text(cursor, THIN_SPACE) || take_text(cursor, BYTE_ORDER_MARK);
  }
  bool space = byte == ' ' || (byte >= '\t' && byte <= '\r');
  if (space) {
    cursor->at++;
  }
  return space;
}

static inline bool take_spaces(Cursor *cursor) {
  const char *start = cursor->at;
  while (take_space(cursor)) {
  }
  return cursor->at > start;
}

static inline bool only_spaces_remain(Cursor cursor) {
  while (cursor.at < cursor.end) {
    if (!take_space(&cursor)) {
      return false;
    }
  }
  return true;
}

static inline bool rest_is_word(Cursor cursor, const char *word) {
  return take_text(&cursor, word) && only_spaces_remain(cursor);
}

// Without regard to the case of ASCII letters, or to outer spaces.
static inline bool are_same_words(Cursor a, Cursor b) {
  take_spaces(&a);
  take_spaces(&b);
  while (!only_spaces_remain(a) && b.at < b.end && next_folded(&a) == next_folded(&b)) {
    a.at++;
    b.at++;
  }
  return only_spaces_remain(a) && only_spaces_remain(b);
}

// +1 or -1, or 0 if there is no sign.
static inline int take_sign(Cursor *cursor) {
  if (take_byte(cursor, '-') || take_text(cursor, MINUS_SIGN)) {
    return -1;
  }
  return take_byte(cursor, '+');
}

static inline bool take_decimal_mark(Cursor *cursor) {
  return take_byte(cursor, '.') || take_byte(cursor, ',');
}

// Takes digits that continue a number whose value so far is given.
static inline Digits take_further_digits(Cursor *cursor, uint64_t value) {
  const char *start = cursor->at;
  const char *at = start;
  for (unsigned digit; at < cursor->end && (digit = (unsigned)(*at - '0')) <= 9; at++) {
    value = value < UINT64_C(1000000000000000000) ? 10 * value + digit : UINT64_MAX;
  }
  cursor->at = at;
  return (Digits){start, cursor->at - start, value};
}

static inline Digits take_digits(Cursor *cursor) {
  return take_further_digits(cursor, 0);
}

static inline bool take_two_digits(Cursor *cursor, int *value) {
  if (cursor->end - cursor->at < 2 || !is_ascii_digit(cursor->at[0]) ||
      !is_ascii_digit(cursor->at[1])) {
    return false;
  }
  *value = 10 * (cursor->at[0] - '0') + (cursor->at[1] - '0');
  cursor->at += 2;
  return true;
}

// A colon and two digits.
static inline bool take_sixtieths(Cursor *cursor, int *value) {
  Cursor ahead = *cursor;
  if (!take_byte(&ahead, ':') || !take_two_digits(&ahead, value)) {
    return false;
  }
  *cursor = ahead;
  return true;
}

// The value of `count` digits from place `first` on. Places past the last digit count as zeros.
static inline int digits_slice(Digits digits, int first, int count) {
  int value = 0;
  for (int i = first; i < first + count; i++) {
    value = 10 * value + (i < digits.count ? digits.start[i] - '0' : 0);
  }
  return value;
}

#endif
