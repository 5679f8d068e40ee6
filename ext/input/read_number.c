// The spellings of a number and of a missing value.
#include "input/decimal.h"
#include "input/reading.h"

// Beyond the length of any text, so that no run of zeros brings a capped exponent back in range.
#define EXPONENT_CAP INT64_C(1000000000000000)

static const char *const missing_marks[] = {"", "na", "n/a", "nan", "null"};

static const struct {
  const char *text;
  Reading problem;
} thousands_marks[] = {
    {",", READ_GROUPED_BY_COMMA},
    {".", READ_GROUPED_BY_POINT},
    {" ", READ_GROUPED_BY_SPACE},
    {NO_BREAK_SPACE, READ_GROUPED_BY_NO_BREAK_SPACE},
    {NARROW_SPACE, READ_GROUPED_BY_NARROW_SPACE},
    {THIN_SPACE, READ_GROUPED_BY_THIN_SPACE},
    {"'", READ_GROUPED_BY_APOSTROPHE},
    {CURLY_APOSTROPHE, READ_GROUPED_BY_CURLY_APOSTROPHE},
};

static bool rest_is_word(Cursor cursor, const char *word) {
  return take_text(&cursor, word) && only_spaces_remain(cursor);
}

static bool could_lead_thousands(Digits digits) {
  return digits.count >= 1 && digits.count <= 3 && digits.start[0] != '0';
}

// Groups before the last may have two digits, as in the Indian 12,34,567.
static bool rest_is_grouped(Cursor cursor, const char *mark) {
  if (!could_lead_thousands(take_digits(&cursor))) {
    return false;
  }
  int64_t width = 0;
  for (Cursor ahead = cursor; take_text(&ahead, mark) && next_is_digit(&ahead); cursor = ahead) {
    width = take_digits(&ahead).count;
    if (width != 2 && width != 3) {
      return false;
    }
  }
  if (take_decimal_mark(&cursor)) {
    take_digits(&cursor);
  }
  return width == 3 && only_spaces_remain(cursor);
}

static bool rest_is_figure_between(Cursor cursor, const char *before, const char *after) {
  if (!take_text(&cursor, before) || !next_is_digit(&cursor)) {
    return false;
  }
  while (take_digits(&cursor).count > 0 && take_decimal_mark(&cursor)) {
  }
  return rest_is_word(cursor, after);
}

// U+FF10 to U+FF19.
static bool next_is_wide_digit(Cursor cursor) {
  return take_text(&cursor, "\xEF\xBC") && next_byte(&cursor) >= 0x90 && next_byte(&cursor) <= 0x99;
}

static Reading why_not_a_number(Cursor cursor) {
  for (size_t i = 0; i < COUNT_OF(missing_marks); i++) {
    if (rest_is_word(cursor, missing_marks[i])) {
      return READ_MISSING;
    }
  }
  if (rest_is_figure_between(cursor, "(", ")")) {
    return READ_BRACKETED;
  }
  if (rest_is_figure_between(cursor, "", "-")) {
    return READ_TRAILING_MINUS;
  }
  take_sign(&cursor);
  if (rest_is_word(cursor, "inf") || rest_is_word(cursor, "infinity")) {
    return READ_INFINITE;
  }
  for (size_t i = 0; i < COUNT_OF(thousands_marks); i++) {
    if (rest_is_grouped(cursor, thousands_marks[i].text)) {
      return thousands_marks[i].problem;
    }
  }
  return next_is_wide_digit(cursor) ? READ_WIDE_DIGITS : READ_NOT_A_NUMBER;
}

static bool take_exponent(Cursor *cursor, int64_t *exponent) {
  Cursor ahead = *cursor;
  if (!take_text(&ahead, "e")) {
    return false;
  }
  bool negative = take_sign(&ahead) < 0;
  Digits digits = take_digits(&ahead);
  if (digits.count == 0) {
    return false;
  }
  int64_t size = digits.value < EXPONENT_CAP ? (int64_t)digits.value : EXPONENT_CAP;
  *exponent = negative ? -size : size;
  *cursor = ahead;
  return true;
}

static bool fits_in_64_bits(uint64_t size, bool negative) {
  return size <= (uint64_t)INT64_MAX + negative;
}

// 2^63 is no int64_t, but it is a double.
static Number number_of_size(uint64_t size) {
  bool is_double = size <= UINT64_C(1) << DBL_MANT_DIG || size > INT64_MAX;
  return is_double ? number_of((double)size) : number_of_integer((int64_t)size);
}

Reading read_number(const char *text, size_t length, Number *number) {
  Cursor cursor = {text, text + length};
  take_spaces(&cursor);
  Cursor start = cursor;
  bool negative = take_sign(&cursor) < 0;
  Decimal decimal = {.whole = take_digits(&cursor)};
  bool has_comma = next_byte(&cursor) == ',';
  bool has_mark = take_decimal_mark(&cursor);
  decimal.fraction = take_further_digits(&cursor, decimal.whole.value);
  bool has_exponent = take_exponent(&cursor, &decimal.exponent);

  if (decimal.whole.count + decimal.fraction.count == 0 || !only_spaces_remain(cursor)) {
    return why_not_a_number(start);
  }
  if (has_comma && !has_exponent && decimal.fraction.count == 3 &&
      could_lead_thousands(decimal.whole)) {
    return READ_AMBIGUOUS_COMMA;
  }
  bool is_integer = !has_mark && !has_exponent && fits_in_64_bits(decimal.whole.value, negative);
  Number size =
      is_integer ? number_of_size(decimal.whole.value) : number_of(decimal_to_double(&decimal));
  *number = number_scale(size, negative ? -1 : 1);
  return isinf(size.high) ? READ_INFINITE : READ_OK;
}
