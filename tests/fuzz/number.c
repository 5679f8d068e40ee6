// Checks read_number against the C library, which runs here in the "C" locale.
#undef NDEBUG
#include "input/reading.h"

#include <assert.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Drops spaces and marks of thousands, and turns the Unicode minus and the decimal comma into what
// strtod reads.
static char *plain_copy(const char *text, size_t length, char thousands) {
  char *plain = calloc(length + 1, 1);
  char *end = plain;
  for (size_t i = 0; i < length; i++) {
    if (length - i >= 3 && memcmp(text + i, "\xE2\x88\x92", 3) == 0) {
      *end++ = '-';
    } else if ((unsigned char)text[i] > ' ' && (unsigned char)text[i] < 128 &&
               text[i] != thousands && text[i] != '\'') {
      *end++ = (char)(text[i] == ',' ? '.' : text[i]);
    }
  }
  return plain;
}

// Of a point and a comma it is the first, and otherwise the one that is repeated.
static char thousands_mark(const char *text, size_t length) {
  char first = 0;
  for (size_t i = 0; i < length; i++) {
    if (text[i] == '.' || text[i] == ',') {
      if (first) {
        return first;
      }
      first = text[i];
    }
  }
  return 0;
}

static void check_value(const char *plain, Number number) {
  char *end;
  assert(number.high == strtod(plain, &end) && end > plain && *end == 0);
  assert(isfinite(number.high));
  errno = 0;
  long long integer = strtoll(plain, &end, 10);
  bool is_integer = *end == 0 && errno == 0;
  assert(number.low == (is_integer ? number_of_integer(integer).low : 0));
}

static bool is_plain_decimal(const char *plain) {
  char *end;
  (void)strtod(plain, &end);
  return end > plain && *end == 0 && plain[strspn(plain, "0123456789+-.eE")] == 0;
}

static void check_padding_changes_nothing(const char *text, size_t length, Reading reading,
                                          Number number) {
  char *padded = malloc(length + 2);
  memcpy(padded + 1, text, length);
  padded[0] = padded[length + 1] = '\t';
  Datum again;
  assert(read_number(padded, length + 2, &again) == reading);
  assert(reading != READ_OK || number_minus(again.value, number) == 0);
  free(padded);
}

static void check_text(const char *text, size_t length) {
  Datum datum = {0};
  Reading reading = read_number(text, length, &datum);
  Number number = datum.value;
  assert(strlen(reading_problem(reading)) > 0);
  char *plain = plain_copy(text, length, thousands_mark(text, length));
  if (reading == READ_OK) {
    check_value(plain, number);
  } else if (reading == READ_AMBIGUOUS_COMMA) {
    char *grouped = plain_copy(text, length, ',');
    assert(datum.readings.by_convention[COMMA_IS_DECIMAL] == strtod(plain, NULL));
    assert(datum.readings.by_convention[COMMA_MARKS_THOUSANDS] == strtod(grouped, NULL));
    free(grouped);
  } else if (reading == READ_INFINITE) {
    assert(isinf(strtod(plain, NULL)));
  } else if (strlen(plain) == length && memcmp(plain, text, length) == 0) {
    assert(!is_plain_decimal(plain));
  }
  free(plain);
  check_padding_changes_nothing(text, length, reading, number);
}

// Random bytes rarely come near a midpoint between two doubles, where rounding is hardest.
static void check_near_midpoint(const uint8_t *data) {
  double x;
  memcpy(&x, data, sizeof x);
  long double midpoint = ((long double)x + nextafter(x, 0)) / 2;
  char text[1024];
  int digits = data[sizeof x] < 128 ? 14 + data[sizeof x] % 8 : 700 + data[sizeof x];
  check_text(text, (size_t)snprintf(text, sizeof text, "%.*Le", digits, midpoint));
}

static void check_duration(const char *text, size_t length) {
  double seconds;
  Datum datum;
  assert(!read_duration(text, length, &seconds) ||
         (!isnan(seconds) && read_number(text, length, &datum) == READ_NOT_A_NUMBER));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  check_text((const char *)data, size);
  check_duration((const char *)data, size);
  if (size == sizeof(double) + 1) {
    check_near_midpoint(data);
  }
  return 0;
}
