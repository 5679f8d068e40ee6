// Clang has no macro for most of its liberties, nor has GCC before 12. Each test here invites one.
// Its inputs are volatile, so that the compiler must rewrite the formula and cannot work it out.
#include "base/arithmetic.h"

#include "base/number.h"

static bool keeps_order_of_operations(void) {
  volatile double one = 1;
  volatile double tiny = 0x1p-60;
  volatile double three = 3;
  volatile double minus_zero = -0.0;
  volatile double lost = exact_sum(one, tiny).low;
  volatile double tenth = three / 10; // 3 * 0.1 is a bit more
  volatile double zero = minus_zero + 0.0;
  return lost == 0x1p-60 && tenth == 0.3 && !signbit(zero);
}

static bool keeps_nan_and_infinity(void) {
  volatile double huge = DBL_MAX;
  volatile double infinite = huge * 2;
  volatile double undefined = infinite * 0;
  return isinf(infinite) && isnan(undefined);
}

static bool rounds_products(void) {
  volatile double factor = 1 + 0x1p-30;
  volatile double rounded = 1 + 0x1p-29;
  return factor * factor - rounded == 0;
}

const char *flag_for_sound_arithmetic(void) {
  if (!keeps_order_of_operations() || !keeps_nan_and_infinity()) {
    return "-fno-fast-math";
  }
  return rounds_products() ? NULL : "-ffp-contract=off";
}
