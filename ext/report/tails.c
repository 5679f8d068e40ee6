#include "report/tails.h"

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

// The tail is taken to be exponential through the scores that a fifth and a twentieth exceed.
static double exponential_reach(double low, double high, double count) {
  return high + (high - low) * log(40 * fmax(count / 20, 0.5)) / log(4);
}

double tails_normal_reach(const Tails *tails) {
  return tails_scale(tails) * exponential_reach(0.842, 1.645, tails->count);
}

// From few scores, a tail that reaches a little further than the normal's is probably chance.
double tails_reach(const Tails *tails, TailSide side, double grid) {
  double high = tails_size(tails, side, 0.05);
  double reach =
      exponential_reach(fmin(tails_size(tails, side, 0.2), high - grid / 2), high, tails->count);
  double excess = fmax(reach - tails_normal_reach(tails), 0);
  return reach - excess / (1 + square(excess / tails_scale(tails)) * tails->count / NORMAL_ROWS);
}
