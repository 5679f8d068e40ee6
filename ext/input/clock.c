// A clock reading is its digits, then AM or PM; all but the hour are optional.
#include "input/clock.h"

enum { MAX_HOUR_DIGITS = 6 };

// Digits past the ninth are dropped.
static int take_nanoseconds(Cursor *cursor) {
  return take_decimal_mark(cursor) ? digits_slice(take_digits(cursor), 0, 9) : 0;
}

// 9, 09:30, 9:30:15.5, 0930 or 093015.5.
static bool take_clock_face(Cursor *cursor, bool after_date, ClockFace *face) {
  Digits digits = take_digits(cursor);
  bool has_seconds;
  int64_t longest_hour = !after_date && next_byte(cursor) == ':' ? MAX_HOUR_DIGITS : 2;
  if (digits.count >= 1 && digits.count <= longest_hour) {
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

HourStyle take_hour_style(Cursor *cursor) {
  if (!next_is_letter(cursor)) {
    return HOURS_24;
  }
  if (take_text(cursor, "am") || take_text(cursor, "a.m.")) {
    return HOURS_AM;
  }
  return take_text(cursor, "pm") || take_text(cursor, "p.m.") ? HOURS_PM : HOURS_24;
}

// 24:00 is the end of the day. A leap second is refused, as it would sort among the next second.
static bool clock_face_exists(ClockFace face, HourStyle style, bool after_date) {
  if (face.minute > 59 || face.second > 59) {
    return false;
  }
  if (style != HOURS_24) {
    return face.hour >= 1 && face.hour <= 12;
  }
  return face.hour < 24 || !after_date ||
         (face.hour == 24 && face.minute + face.second + face.nanosecond == 0);
}

Reading read_clock_face(ClockFace face, HourStyle style, bool after_date, int64_t *nanoseconds) {
  int64_t hour = style == HOURS_24 ? face.hour : face.hour % 12 + 12 * (style == HOURS_PM);
  *nanoseconds = ((60 * hour + face.minute) * 60 + face.second) * (int64_t)NANOSECONDS_PER_SECOND +
                 face.nanosecond;
  return clock_face_exists(face, style, after_date) ? READ_OK : READ_IMPOSSIBLE_CLOCK;
}

Reading take_clock(Cursor *cursor, bool after_date, int64_t *nanoseconds) {
  ClockFace face = {0, 0, 0, 0};
  Cursor after_hour = *cursor;
  if (!take_clock_face(cursor, after_date, &face)) {
    return READ_NOT_A_TIME;
  }
  take_spaces(cursor);
  HourStyle style = take_hour_style(cursor);
  if (!after_date && style == HOURS_24) {
    take_digits(&after_hour);
    if (next_byte(&after_hour) != ':') {
      return READ_NOT_A_TIME;
    }
  }
  return read_clock_face(face, style, after_date, nanoseconds);
}
