// A product of complex factors that counts its turns around 0, so that one logarithm at the end is
// the sum of the logarithms of the factors. It does not overflow.
#ifndef MSSD_DISTRIBUTIONS_PRODUCT_H
#define MSSD_DISTRIBUTIONS_PRODUCT_H

#include "distributions/lanes.h"

// (1 + excess) 2^exponent exp(2 pi i turns); all zeros is the empty product. The excess is kept
// apart from the 1, since the number of factors multiplies its error.
typedef struct {
  ComplexLanes excess;
  IntegerLanes exponent, turns;
} Product;

static inline IntegerLanes below_axis(ComplexLanes z) {
  return lanes_less(z.imaginary, lanes_of(0));
}

// Keeps 1 + excess from losing digits or overflowing, by bringing it back to about 2^32.
static inline void product_rescale(Product *product) {
  Lanes norm = lanes_norm(one_plus(product->excess));
  IntegerLanes outside = lanes_less(norm, lanes_of(0x1p-4)) | lanes_less(lanes_of(0x1p256), norm);
  if (any_lane(outside)) {
    IntegerLanes halvings = (lanes_exponent(norm) >> 1) - 32;
    Lanes factor = lanes_power_of_two(-halvings);
    ComplexLanes scaled = {(1 + product->excess.real) * factor - 1,
                           product->excess.imaginary * factor};
    product->excess = lanes_choose(outside, scaled, product->excess);
    product->exponent += outside & halvings;
  }
}

// Gives the product a new value, which is less than half a circle from the old.
static inline void product_move(Product *product, ComplexLanes excess, IntegerLanes exponent) {
  IntegerLanes crossed = below_axis(excess) ^ below_axis(product->excess);
  if (any_lane(crossed)) {
    ComplexLanes from = one_plus(product->excess);
    ComplexLanes to = one_plus(excess);
    IntegerLanes leftward = lanes_less(from.imaginary * to.real, from.real * to.imaginary);
    product->turns +=
        (crossed & ~leftward & below_axis(from)) - (crossed & leftward & below_axis(to));
  }
  product->excess = excess;
  product->exponent = exponent;
}

static inline void product_times(Product *product, Product factor) {
  ComplexLanes excess = excess_times(product->excess, factor.excess);
  IntegerLanes both_above = ~(below_axis(product->excess) | below_axis(factor.excess));
  IntegerLanes both_below = below_axis(product->excess) & below_axis(factor.excess);
  product->turns +=
      factor.turns + (both_below & ~below_axis(excess)) - (both_above & below_axis(excess));
  product->exponent += factor.exponent;
  product->excess = excess;
  product_rescale(product);
}

// Multiplies by the factor `count` > 0 times.
static inline void product_times_power(Product *product, Product factor, int64_t count) {
  product_rescale(&factor);
  for (; count > 1; count /= 2) {
    if (count % 2) {
      product_times(product, factor);
    }
    product_times(&factor, factor);
  }
  product_times(product, factor);
}

static inline ComplexLanes product_log(const Product *product) {
  ComplexLanes rest = {log(2) * lanes_of_integers(product->exponent),
                       2 * PI * lanes_of_integers(product->turns)};
  return lanes_add(lanes_log1p(product->excess), rest);
}

#endif
