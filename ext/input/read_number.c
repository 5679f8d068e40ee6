// The spellings of a number and of a missing value.
#include "input/decimal.h"
#include "input/reading.h"

// Beyond the length of any text, so that no run of zeros brings a capped exponent back in range.
#define EXPONENT_CAP INT64_C(1000000000000000)

static const char *const missing_marks[] = {"",     "na",   "n/a",  "nan",     "-nan",
                                            "null", "none", "<na>", "#n/a",    "#null!",
                                            "\\n",  ".",    "--",   "unknown", "unavailable"};

static const char *const thousands_marks[] = {",",          ".",        " ", NO_BREAK_SPACE,
                                              NARROW_SPACE, THIN_SPACE, "'", CURLY_APOSTROPHE};

static bool could_lead_thousands(Digits digits) {
  return digits.count >= 1 && digits.count <= 3 && digits.start[0] != '0';
}

// Extends the leading digits by their groups. With commas, those before the last may have two
// digits each, as in the Indian 12,34,567.
static bool take_groups(Cursor *cursor, const char *mark, Digits *whole) {
  int64_t first_width = 0;
  int64_t width = 0;
  int64_t leading = whole->count;
  for (Cursor ahead = *cursor; take_text(&ahead, mark) && next_is_digit(&ahead); *cursor = ahead) {
    if (width != first_width) {
      return false;
    }
    Digits group = take_further_digits(&ahead, whole->value);
    *whole = (Digits){whole->start, ahead.at - whole->start, group.value};
    width = group.count;
    first_width = first_width ? first_width : width;
  }
  return width == 3 && (first_width == 3 || (first_width == 2 && *mark == ',' && leading <= 2));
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

static Reading why_not_a_number(Cursor cursor, Datum *datum) {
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
  int sign = take_sign(&cursor);
  if (rest_is_word(cursor, "inf") || rest_is_word(cursor, "infinity")) {
    datum->value = number_of(sign < 0 ? -INFINITY : INFINITY);
    return READ_INFINITE;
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

static inline Reading datum_of_decimal(Datum *datum, const Decimal *decimal, bool negative,
                                       bool is_bare) {
  datum->is_integer = is_bare && fits_in_64_bits(decimal->whole.value, negative);
  Number size = datum->is_integer ? number_of_size(decimal->whole.value)
                                  : number_of(decimal_to_double(decimal));
  datum->value = number_scale(size, negative ? -1 : 1);
  return isinf(size.high) ? READ_INFINITE : READ_OK;
}

static Reading read_grouped_by(Cursor cursor, const char *mark, Datum *datum) {
  bool negative = take_sign(&cursor) < 0;
  Decimal decimal = {.whole = take_digits(&cursor)};
  if (!could_lead_thousands(decimal.whole) || !take_groups(&cursor, mark, &decimal.whole)) {
    return READ_NOT_A_NUMBER;
  }
  int decimal_mark = next_byte(&cursor);
  bool has_mark = decimal_mark != *mark && take_decimal_mark(&cursor);
  decimal.fraction = take_further_digits(&cursor, decimal.whole.value);
  if (!only_spaces_remain(cursor)) {
    return READ_NOT_A_NUMBER;
  }
  datum->evidence = (*mark == ',') << COMMA_IS_DECIMAL |
                    (decimal_mark == ',') << COMMA_MARKS_THOUSANDS |
                    (*mark == '.' ? POINTS_MARK_THOUSANDS : 0);
  return datum_of_decimal(datum, &decimal, negative, !has_mark);
}

static Reading read_unusual_number(Cursor cursor, Datum *datum) {
  Cursor ahead = cursor;
  take_sign(&ahead);
  take_digits(&ahead);
  int next = next_byte(&ahead);
  if (next == '/' || next == ':') { // spares a column of dates or times the searches below
    return READ_NOT_A_NUMBER;
  }
  Reading reading = READ_NOT_A_NUMBER;
  for (size_t i = 0; i < COUNT_OF(thousands_marks) && reading == READ_NOT_A_NUMBER; i++) {
    if (next == (unsigned char)*thousands_marks[i]) {
      reading = read_grouped_by(cursor, thousands_marks[i], datum);
    }
  }
  return reading == READ_NOT_A_NUMBER ? why_not_a_number(cursor, datum) : reading;
}

Reading read_number(const char *text, size_t length, Datum *datum) {
  datum->kind = TIME_NUMBER;
  datum->evidence = 0;
  Cursor cursor = {text, text + length};
  Cursor start = cursor;
  bool negative = false;
  if (!next_is_digit(&cursor)) {
    take_spaces(&cursor);
    start = cursor;
    negative = take_sign(&cursor) < 0;
  }
  Decimal decimal = {.whole = take_digits(&cursor)};
  bool has_comma = next_byte(&cursor) == ',';
  bool has_mark = take_decimal_mark(&cursor);
  decimal.fraction = take_further_digits(&cursor, decimal.whole.value);
  bool has_exponent = cursor.at < cursor.end && take_exponent(&cursor, &decimal.exponent);

  if (decimal.whole.count + decimal.fraction.count == 0) {
    return why_not_a_number(start, datum);
  }
  if (!only_spaces_remain(cursor)) {
    return read_unusual_number(start, datum);
  }
  Reading reading = datum_of_decimal(datum, &decimal, negative, !has_mark && !has_exponent);
  bool could_be_grouped =
      decimal.fraction.count == 3 && !has_exponent && could_lead_thousands(decimal.whole);
  if (!has_comma) {
    datum->evidence = could_be_grouped ? HAS_POINT_AND_THREE : 0;
  } else if (!could_be_grouped) {
    datum->evidence = 1 << COMMA_MARKS_THOUSANDS;
  } else {
    double grouped = copysign((double)decimal.fraction.value, datum->value.high);
    datum->readings = (Readings){{datum->value.high, grouped}, 0};
    datum->evidence = ALL_CONVENTIONS & ~(1 << COMMA_IS_DECIMAL | 1 << COMMA_MARKS_THOUSANDS);
    return READ_AMBIGUOUS_COMMA;
  }
  return reading;
}
