#include "input/zone.h"

// Those of RFC 5322, and Europe's. Most other names stand for several zones.
static const struct {
  const char *name;
  int hours;
} zone_names[] = {
    {"z", 0},    {"utc", 0},  {"gmt", 0},  {"ut", 0},   {"est", -5}, {"edt", -4},
    {"cst", -6}, {"cdt", -5}, {"mst", -7}, {"mdt", -6}, {"pst", -8}, {"pdt", -7},
    {"wet", 0},  {"west", 1}, {"cet", 1},  {"cest", 2}, {"eet", 2},  {"eest", 3},
};

static void take_zone_name(Cursor *cursor, Zone *zone) {
  for (size_t i = 0; i < COUNT_OF(zone_names) && next_is_letter(cursor); i++) {
    Cursor ahead = *cursor;
    if (take_text(&ahead, zone_names[i].name) && !next_is_letter(&ahead)) {
      *cursor = ahead;
      *zone = (Zone){true, 60 * zone_names[i].hours};
    }
  }
}

Reading take_offset(Cursor *cursor, Zone *zone) {
  Cursor ahead = *cursor;
  int sign = take_sign(&ahead);
  Digits digits = take_digits(&ahead);
  if (sign == 0 || !(digits.count == 1 || digits.count == 2 || digits.count == 4)) {
    return READ_MISSING;
  }
  int hours = (int)digits.value;
  int minutes = 0;
  if (digits.count == 4) {
    minutes = hours % 100;
    hours /= 100;
  } else {
    take_sixtieths(&ahead, &minutes);
  }
  *cursor = ahead;
  *zone = (Zone){true, sign * (60 * hours + minutes)};
  return hours > 23 || minutes > 59 ? READ_IMPOSSIBLE_CLOCK : READ_OK;
}

// Go repeats an offset as a name or a number, and may add its monotonic clock: "+03 m=+0.25".
static void take_repeated_zone(Cursor *cursor, Zone zone) {
  Cursor ahead = *cursor;
  Zone again;
  if (take_offset(&ahead, &again) == READ_OK && again.minutes == zone.minutes) {
    *cursor = ahead;
  }
  for (ahead = *cursor; next_is_letter(&ahead);) {
    ahead.at++;
  }
  if (ahead.at - cursor->at >= 3) { // not a misplaced AM or PM
    *cursor = ahead;
  }
  take_spaces(cursor);
  if (take_text(cursor, "m=") && take_sign(cursor)) {
    take_digits(cursor);
    take_byte(cursor, '.');
    take_digits(cursor);
  }
}

// JavaScript and e-mail add the zone's name in brackets.
static void take_comment(Cursor *cursor) {
  Cursor ahead = *cursor;
  if (take_byte(&ahead, '(')) {
    while (ahead.at < ahead.end && *ahead.at != ')') {
      ahead.at++;
    }
    if (take_byte(&ahead, ')')) {
      *cursor = ahead;
    }
  }
}

Reading take_zone(Cursor *cursor, bool after_date, Zone *zone) {
  take_spaces(cursor);
  take_zone_name(cursor, zone);
  Reading offset = after_date && zone->minutes == 0 ? take_offset(cursor, zone) : READ_MISSING;
  if (take_spaces(cursor) && offset == READ_OK) {
    take_repeated_zone(cursor, *zone);
  }
  if (zone->given) {
    take_comment(cursor);
    take_spaces(cursor);
  }
  if (next_is_letter(cursor)) {
    return READ_UNKNOWN_ZONE;
  }
  return offset == READ_MISSING ? READ_OK : offset;
}
