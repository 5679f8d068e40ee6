#include "base/real_text.h"

#include "base/number.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  char digits[DBL_DECIMAL_DIG];
  int count;
  int exponent; // of the first digit
} Rounded;

static bool is_exact_ten(double power) {
  return power >= 0 && power < EXACT_TENS;
}

// Many times faster than printf, from an exact product. False for an extreme size, or a close call.
static bool round_by_product(Rounded *rounded, double size) {
  double exponent = floor(log10(size));
  double power = rounded->count - 1 - exponent;
  if (!is_exact_ten(power)) {
    return false;
  }
  Number product = exact_product(size, exact_ten((int)power));
  int64_t whole = (int64_t)product.high;
  double rest = (product.high - (double)whole) + product.low;
  whole += (int64_t)round(rest);
  if (fabs(rest - round(rest)) > 0.499 || whole <= (int64_t)exact_ten(rounded->count - 1) ||
      whole >= (int64_t)exact_ten(rounded->count)) {
    return false;
  }
  rounded->exponent = (int)exponent;
  for (int i = rounded->count - 1; i >= 0; i--, whole /= 10) {
    rounded->digits[i] = (char)('0' + whole % 10);
  }
  return true;
}

// Takes only the digits from printf, since its decimal mark depends on the locale.
static void round_by_printf(Rounded *rounded, double size) {
  char printed[64];
  (void)snprintf(printed, sizeof printed, "%.*e", rounded->count - 1, size);
  const char *exponent = strrchr(printed, 'e');
  rounded->exponent = (int)strtol(exponent + 1, NULL, 10);
  rounded->digits[0] = printed[0];
  memcpy(rounded->digits + 1, exponent - (rounded->count - 1), (size_t)rounded->count - 1);
}

static Rounded round_to_digits(double size, int count) {
  Rounded rounded = {.count = count};
  if (size == 0) {
    memset(rounded.digits, '0', sizeof rounded.digits);
  } else if (!round_by_product(&rounded, size)) {
    round_by_printf(&rounded, size);
  }
  while (rounded.count > 1 && rounded.digits[rounded.count - 1] == '0') {
    rounded.count--;
  }
  return rounded;
}

// Of at most 15 digits, which a double holds exactly. So one division rounds as reading does.
static bool reads_back(const Rounded *rounded, double size) {
  int power = rounded->count - 1 - rounded->exponent;
  if (is_exact_ten(power)) {
    double whole = 0;
    for (int i = 0; i < rounded->count; i++) {
      whole = 10 * whole + (rounded->digits[i] - '0');
    }
    return whole / exact_ten(power) == size;
  }
  char text[64];
  (void)snprintf(text, sizeof text, "%.*se%d", rounded->count, rounded->digits, -power);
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
