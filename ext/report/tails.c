#include "report/tails.h"

#define ONE_SIGMA_SHARE 0.3173

static double bin_start(int bin) {
  return ldexp(1 + bin % 16 / 16.0, bin / 16 + FIRST_TAIL_OCTAVE);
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
  return high + (high - low) * log(RARELY * fmax(k, 0.5)) / log(4);
}

_Static_assert(TAIL_PART == 20, "the normal quantiles below are those at 0.8 and 0.95");
double tails_normal_reach(const Tails *tails) {
  return tails_scale(tails) * exponential_reach(0.842, 1.645, tails->count / TAIL_PART);
}

// The tail is drawn through the highest twentieth, or through any smaller share that says less:
// spikes that are still among the scores can only raise it. From few scores, a tail that reaches a
// little further than the normal's is probably chance.
double tails_reach(const Tails *tails, TailSide side, double grid) {
  double reach = INFINITY;
  for (int64_t part = TAIL_PART; part == TAIL_PART || tails->count > (double)part * NORMAL_ROWS / 4;
       part *= 4) {
    double high = tails_size(tails, side, 1 / (double)part);
    double low = fmin(tails_size(tails, side, 4 / (double)part), high - grid / 2);
    reach = fmin(reach, exponential_reach(low, high, tails->count / (double)part));
  }
  double excess = fmax(reach - tails_normal_reach(tails), 0);
  return reach - excess / (1 + square(excess / tails_scale(tails)) * tails->count / NORMAL_ROWS);
}
