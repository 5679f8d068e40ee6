#include "base/real_text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  char digits[DBL_DECIMAL_DIG];
  int count;
  int exponent; // of the first digit
} Rounded;

// Takes only the digits from printf, since its decimal mark depends on the locale.
static Rounded round_to_digits(double size, int count) {
  char printed[64];
  (void)snprintf(printed, sizeof printed, "%.*e", count - 1, size);
  const char *exponent = strrchr(printed, 'e');
  Rounded rounded = {{printed[0]}, count, (int)strtol(exponent + 1, NULL, 10)};
  memcpy(rounded.digits + 1, exponent - (count - 1), (size_t)count - 1);
  while (rounded.count > 1 && rounded.digits[rounded.count - 1] == '0') {
    rounded.count--;
  }
  return rounded;
}

static bool reads_back(const Rounded *rounded, double size) {
  char text[64];
  (void)snprintf(text, sizeof text, "%.*se%d", rounded->count, rounded->digits,
                 rounded->exponent - rounded->count + 1);
  return strtod(text, NULL) == size;
}

// 15 digits if they read back, or else 17. To read back they must lie within half an ulp, which is
// at most 11 in the 17th digit of a normal number, so most numbers are spared the trial.
static Rounded round_to_read_back(double size) {
  Rounded all = round_to_digits(size, DBL_DECIMAL_DIG);
  int last_two = 10 * (all.digits[DBL_DIG] - '0') + (all.digits[DBL_DIG + 1] - '0');
  if (lesser(last_two, 100 - last_two) > 11 && size >= DBL_MIN) {
    return all;
  }
  Rounded fewer = round_to_digits(size, DBL_DIG);
  return reads_back(&fewer, size) ? fewer : all;
}

// With a digit on each side of the point; `first` is the power of ten of the first one.
static char *write_digits(char *at, const Rounded *rounded, int first) {
  int last = (int)lesser(first - rounded->count + 1, -1);
  for (int power = (int)greater(first, 0); power >= last; power--) {
    int index = first - power;
    *at++ = (char)(index >= 0 && index < rounded->count ? rounded->digits[index] : '0');
    if (power == 0) {
      *at++ = '.';
    }
  }
  return at;
}

static RealText text_of_rounded(double x, const Rounded *rounded, bool needs_point) {
  RealText result = {"-"};
  bool plain = rounded->exponent >= -4 && rounded->exponent < (needs_point ? DBL_DECIMAL_DIG : 12);
  char *at = write_digits(result.text + (x < 0), rounded, plain ? rounded->exponent : 0);
  if (!needs_point && at[-1] == '0' && at[-2] == '.') {
    at -= 2;
    *at = 0;
  }
  if (!plain) {
    (void)snprintf(at, sizeof result.text - (size_t)(at - result.text), "e%+03d",
                   rounded->exponent);
  }
  return result;
}

static RealText infinite_text(double x) {
  return x < 0 ? (RealText){"-Inf"} : (RealText){"Inf"};
}

RealText real_text(double x) {
  if (isinf(x)) {
    return infinite_text(x);
  }
  Rounded rounded = round_to_read_back(fabs(x));
  return text_of_rounded(x, &rounded, true);
}

RealText rounded_text(double x, int digits) {
  if (isinf(x)) {
    return infinite_text(x);
  }
  Rounded rounded = round_to_digits(fabs(x), digits);
  return text_of_rounded(x, &rounded, false);
}

RealText count_text(int64_t count) {
  RealText result = {""};
  char *at = result.text;
  int64_t unit = 1;
  int digits = 1;
  for (; count / unit >= 10; digits++) {
    unit *= 10;
  }
  for (; digits > 0; digits--, unit /= 10) {
    *at++ = (char)('0' + count / unit % 10);
    if (digits > 1 && digits % 3 == 1) {
      *at++ = ',';
    }
  }
  return result;
}
