// Checks read_number against the C library, which runs here in the "C" locale.
#undef NDEBUG
#include "input/reading.h"

#include <assert.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Drops spaces, and turns the Unicode minus and the decimal comma into what strtod reads.
static char *plain_copy(const char *text, size_t length) {
  char *plain = calloc(length + 1, 1);
  char *end = plain;
  for (size_t i = 0; i < length; i++) {
    if (length - i >= 3 && memcmp(text + i, "\xE2\x88\x92", 3) == 0) {
      *end++ = '-';
    } else if ((unsigned char)text[i] > ' ' && (unsigned char)text[i] < 128) {
      *end++ = (char)(text[i] == ',' ? '.' : text[i]);
    }
  }
  return plain;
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
  Number again;
  assert(read_number(padded, length + 2, &again) == reading);
  assert(reading != READ_OK || number_minus(again, number) == 0);
  free(padded);
}

static void check_text(const char *text, size_t length) {
  Number number = {0, 0};
  Reading reading = read_number(text, length, &number);
  assert(strlen(reading_problem(reading)) > 0);
  char *plain = plain_copy(text, length);
  if (reading == READ_OK) {
    check_value(plain, number);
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

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  check_text((const char *)data, size);
  if (size == sizeof(double) + 1) {
    check_near_midpoint(data);
  }
  return 0;
}
