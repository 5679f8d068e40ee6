#include "report/tails.h"

enum { FEWEST_IN_TAIL = 50 }; // that say more about it than four times as many further in
#define TAIL_SHARE 0.05
#define ONE_SIGMA_SHARE 0.3173

static double bin_start(int64_t bin) {
  int64_t bits = (bin + FIRST_TAIL_BIN) << 48;
  double size;
  memcpy(&size, &bits, sizeof size);
  return size;
}

double tails_size(const Tails *tails, TailSide side, double share) {
  double larger = share * tails->count;
  for (int bin = TAIL_BINS - 1; bin >= 0; bin--) {
    double count = (side != SIDE_ABOVE) * tails->sides[SIDE_BELOW][bin] +
                   (side != SIDE_BELOW) * tails->sides[SIDE_ABOVE][bin];
    if (count > larger) {
      return bin_start(bin + 1) - larger / count * (bin_start(bin + 1) - bin_start(bin));
    }
    larger -= count;
  }
  return 0;
}

double tails_scale(const Tails *tails) {
  return fmax(tails_size(tails, SIDE_EITHER, ONE_SIGMA_SHARE), bin_start(0));
}

// Of an exponential tail through the scores that 4 k and k rows exceed.
static double exponential_reach(double low, double high, double k) {
  return high + (high - low) * log(40 * k) / log(4);
}

static double normal_reach(double k) {
  return exponential_reach(0.842, 1.645, k); // its quantiles at 0.8 and 0.95
}

// From few scores, a tail that reaches a little further than the normal's is probably chance.
static double discount_chance(double reach, double k) {
  double excess = reach - normal_reach(k);
  double chance = 4 / sqrt(k); // one and a half standard errors
  return excess > 0 ? reach - excess / (1 + square(excess / chance)) : reach;
}

// The tail is drawn through the highest twentieth, or through any smaller share that says less:
// spikes that are still among the scores can only raise it.
double tails_reach(const Tails *tails, TailSide side, double grid) {
  double scale = tails_scale(tails);
  double reach = INFINITY;
  double share = TAIL_SHARE;
  double low = tails_size(tails, side, 4 * share);
  do {
    double k = fmax(share * tails->count, 0.5);
    double high = tails_size(tails, side, share);
    reach = fmin(
        reach, discount_chance(exponential_reach(fmin(low, high - grid / 2), high, k) / scale, k));
    low = high;
    share /= 4;
  } while (share * tails->count >= FEWEST_IN_TAIL);
  return reach * scale;
}

// A heavy tail goes on further than an exponential one, but rounding does not.
double tails_heaviness(const Tails *tails, TailSide side, double grid) {
  double normal =
      tails_scale(tails) * normal_reach(clamp(TAIL_SHARE * tails->count, 0.5, 4 * FEWEST_IN_TAIL));
  return fmax(square(tails_reach(tails, side, 0) / normal),
              tails_reach(tails, side, grid) / normal);
}
