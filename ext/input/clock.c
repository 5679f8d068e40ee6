// A clock reading is its digits, then AM or PM, then a zone; all but the hour are optional.
#include "input/clock.h"

typedef struct {
  int hour, minute, second, nanosecond;
} ClockFace;

typedef enum { HOURS_24, HOURS_AM, HOURS_PM } HourStyle;

typedef struct {
  int sign, hours, minutes;
} ZoneOffset;

static bool take_sixtieths(Cursor *cursor, int *value) {
  Cursor ahead = *cursor;
  if (!take_byte(&ahead, ':') || !take_two_digits(&ahead, value)) {
    return false;
  }
  *cursor = ahead;
  return true;
}

// Digits past the ninth are dropped.
static int take_nanoseconds(Cursor *cursor) {
  return take_decimal_mark(cursor) ? digits_slice(take_digits(cursor), 0, 9) : 0;
}

// 9, 09:30, 9:30:15.5, 0930 or 093015.5.
static bool take_clock_face(Cursor *cursor, ClockFace *face) {
  Digits digits = take_digits(cursor);
  bool has_seconds;
  if (digits.count == 1 || digits.count == 2) {
    face->hour = (int)digits.value;
    has_seconds = take_sixtieths(cursor, &face->minute) && take_sixtieths(cursor, &face->second);
  } else if (digits.count == 4 || digits.count == 6) {
    *face = (ClockFace){digits_slice(digits, 0, 2), digits_slice(digits, 2, 2),
                        digits_slice(digits, 4, 2), 0};
    has_seconds = digits.count == 6;
  } else {
    return false;
  }
  face->nanosecond = has_seconds ? take_nanoseconds(cursor) : 0;
  return true;
}

static HourStyle take_hour_style(Cursor *cursor) {
  if (take_text(cursor, "am") || take_text(cursor, "a.m.")) {
    return HOURS_AM;
  }
  return take_text(cursor, "pm") || take_text(cursor, "p.m.") ? HOURS_PM : HOURS_24;
}

static bool take_utc_name(Cursor *cursor) {
  return take_text(cursor, "z") || take_text(cursor, "utc") || take_text(cursor, "gmt");
}

// +2, +02, +0200 or +02:00; zero if there is none.
static ZoneOffset take_zone_offset(Cursor *cursor) {
  Cursor ahead = *cursor;
  ZoneOffset offset = {.sign = take_sign(&ahead)};
  Digits digits = take_digits(&ahead);
  if (offset.sign == 0 || !(digits.count == 1 || digits.count == 2 || digits.count == 4)) {
    return (ZoneOffset){0, 0, 0};
  }
  if (digits.count == 4) {
    offset.hours = digits_slice(digits, 0, 2);
    offset.minutes = digits_slice(digits, 2, 2);
  } else {
    offset.hours = (int)digits.value;
    take_sixtieths(&ahead, &offset.minutes);
  }
  *cursor = ahead;
  return offset;
}

// 24:00 is the end of the day. A leap second is refused, as it would sort among the next second.
static bool clock_face_exists(ClockFace face, HourStyle style) {
  if (face.minute > 59 || face.second > 59) {
    return false;
  }
  if (style != HOURS_24) {
    return face.hour >= 1 && face.hour <= 12;
  }
  return face.hour < 24 || (face.hour == 24 && face.minute + face.second + face.nanosecond == 0);
}

static int64_t utc_nanoseconds(ClockFace face, HourStyle style, ZoneOffset offset) {
  int hour = style == HOURS_24 ? face.hour : face.hour % 12 + 12 * (style == HOURS_PM);
  int minutes = 60 * hour + face.minute - offset.sign * (60 * offset.hours + offset.minutes);
  return (60 * minutes + face.second) * (int64_t)NANOSECONDS_PER_SECOND + face.nanosecond;
}

Reading read_clock(Cursor cursor, bool after_date, int64_t *nanoseconds) {
  ClockFace face = {0, 0, 0, 0};
  Cursor after_hour = cursor;
  take_digits(&after_hour);
  if (!take_clock_face(&cursor, &face)) {
    return READ_NOT_A_TIME;
  }
  take_spaces(&cursor);
  HourStyle style = take_hour_style(&cursor);
  if (!after_date && style == HOURS_24 && next_byte(&after_hour) != ':') {
    return READ_NOT_A_TIME;
  }
  take_spaces(&cursor);
  take_utc_name(&cursor);
  ZoneOffset offset = after_date ? take_zone_offset(&cursor) : (ZoneOffset){0, 0, 0};
  if (!only_spaces_remain(cursor)) {
    return next_is_letter(&cursor) ? READ_UNKNOWN_ZONE : READ_NOT_A_TIME;
  }
  if (!clock_face_exists(face, style) || offset.hours > 23 || offset.minutes > 59) {
    return READ_IMPOSSIBLE_CLOCK;
  }
  *nanoseconds = utc_nanoseconds(face, style, offset);
  return READ_OK;
}
