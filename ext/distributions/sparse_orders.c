// Where most scores are the same, the sum depends on how often the odd ones meet each other or the
// end of a run. It moves in a few large jumps, which no smooth curve follows until they are many.
#include "base/memory.h"
#include "distributions/arrangement.h"

#define MANY_JUMPS 5.0 // in a standard deviation of the sum

// So many independent orders put a tail of 1e-4 within a factor of 2, by about four standard
// errors. So many hits give a larger tail to about 3%.
#define MOST_ORDERS 4e5
enum { ENOUGH_HITS = 500 };

// The middle score is the common one. This is 0 for it.
static int32_t odd_part(const Arrangement *arrangement, int64_t index) {
  return arrangement->scores[index] - arrangement->scores[arrangement->count / 2];
}

typedef struct {
  int64_t count;
  double mean_square, largest_square;
  bool all_alike;
} OddScores;

static OddScores odd_scores(const Arrangement *arrangement) {
  OddScores odd = {.all_alike = true};
  double last = 0;
  for (int64_t i = 0; i < arrangement->count && !watch_stops(arrangement->watch, i); i++) {
    double part = odd_part(arrangement, i);
    if (part != 0) {
      odd.all_alike = odd.all_alike && (odd.count == 0 || part == last);
      odd.mean_square += (square(part) - odd.mean_square) / (double)++odd.count;
      odd.largest_square = fmax(odd.largest_square, square(part));
      last = part;
    }
  }
  return odd;
}

// With two values and no gap the sum counts the changes, as in Wald and Wolfowitz's test. Of the
// orders, C(odd - 1, runs - 1) C(common + 1, runs) put the odd values in so many runs. Each run
// makes two changes, less one at an end of the series.
static double share_by_changes(const Arrangement *arrangement, OddScores odd, bool upper) {
  double observed = round(arrangement->sum / odd.mean_square);
  double common = (double)(arrangement->count - odd.count);
  double orders = 1; // up to a factor
  double tail = 0;
  double all = 0;
  for (int64_t i = 1; orders > 0 && !watch_stops(arrangement->watch, i); i++) {
    double runs = (double)i;
    double spare = common + 1 - runs;
    double by_ends[] = {spare * (spare - 1), 2 * spare * runs, runs * (runs - 1)};
    for (int ends = 0; ends <= 2; ends++) {
      double excess = 2 * runs - ends - observed;
      tail += (upper ? excess >= 0 : excess <= 0) ? orders * by_ends[ends] : 0;
      all += orders * by_ends[ends];
    }
    double shrink = orders > 0x1p500 ? 0x1p-500 : 1;
    orders *= shrink * (double)(odd.count - i) / runs * spare / (runs + 1);
    tail *= shrink;
    all *= shrink;
  }
  return tail / all;
}

// To the leading order. With scores b about their mean, the sum is that of b^2 times the place's
// number of neighbours, less twice the products of neighbours.
static double skewness_of_sum(const Arrangement *arrangement) {
  const bool *joined = arrangement->joined;
  double n = (double)arrangement->count;
  double steps = (double)arrangement->steps;
  double centre = 0;
  for (int64_t i = 0; i < arrangement->count && !watch_stops(arrangement->watch, i); i++) {
    centre += odd_part(arrangement, i) / n;
  }
  double moments[7] = {0};
  double squares = 0; // of the numbers of neighbours, about their mean
  double cubes = 0;
  double products = 0;
  double last = 0;
  for (int64_t i = 0; i < arrangement->count && !watch_stops(arrangement->watch, i); i++) {
    double b = odd_part(arrangement, i) - centre;
    moments[2] += square(b) / n;
    moments[3] += square(b) * b / n;
    moments[4] += square(square(b)) / n;
    moments[6] += square(square(b) * b) / n;
    double neighbours = joined[i] + joined[i + 1] - 2 * steps / n;
    squares += square(neighbours);
    cubes += square(neighbours) * neighbours;
    products += joined[i] ? neighbours * last : 0;
    last = neighbours;
  }
  double spread = moments[4] - square(moments[2]); // of b^2
  double third = cubes * (moments[6] - moments[2] * (3 * spread + square(moments[2]))) +
                 12 * squares * moments[2] * spread -
                 (12 * products + 8 * steps) * square(moments[3]);
  return third / pow(arrangement->variance, 1.5);
}

// The upper tail of a standardised gamma distribution, by Wilson and Hilferty's cube root.
static double skewed_tail(double z, double skewness) {
  double root = cbrt(fmax(1 + skewness * z / 2, 0));
  return erfc((3 * z / (square(root) + root + 1) + skewness / 6) / sqrt(2)) / 2;
}

// Bennett's bound on a tail of independent jumps, which are the unit here.
static double tail_bound(double distance, double variance) {
  return exp(distance - (variance + distance) * log1p(distance / variance));
}

typedef struct {
  int32_t part, place;
} OddScore;

// What a score adds to the sum at a place, beside the common one. `parts` has a margin either side.
static inline uint64_t added_at(const int32_t *parts, const bool *joined, OddScore odd) {
  int64_t left = joined[odd.place] ? odd.part - 2 * parts[odd.place - 1] : 0;
  int64_t right = joined[odd.place + 1] ? odd.part - 2 * parts[odd.place + 1] : 0;
  return (uint64_t)(odd.part * (left + right));
}

// Moves each odd score in turn to a random free place, which keeps all orders equally likely, and
// looks after every move. The seed is fixed, so the result is too.
static double share_by_moves(const Arrangement *arrangement, OddScore *list, int64_t count,
                             int32_t *parts, double rounds, bool upper) {
  const bool *joined = arrangement->joined;
  uint64_t excess = -arrangement->exact_sum; // a few standard deviations, which fit
  uint64_t random = 0;
  int64_t enough = ENOUGH_HITS * greater(count, 40);
  int64_t hits = 0;
  int64_t round = 0; // the first only places them
  for (; (double)round <= rounds && hits < enough; round++) {
    for (OddScore *odd = list; odd < list + count; odd++) {
      if (round > 0) {
        excess -= added_at(parts, joined, *odd);
        parts[odd->place] = 0;
      }
      do {
        random = random * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
        odd->place = (int32_t)((random >> 28) * (uint64_t)arrangement->count >> 36);
      } while (parts[odd->place] != 0);
      parts[odd->place] = odd->part;
      excess += added_at(parts, joined, *odd);
      hits += round > 0 && (upper ? excess : -excess) <= INT64_MAX;
    }
    if (watch_stops_after(arrangement->watch, (int)count)) {
      return 1;
    }
  }
  return (double)hits / (double)(count * (round - 1));
}

static double simulated_share(const Arrangement *arrangement, int64_t count, double rounds,
                              bool upper) {
  OddScore *list = memory_resize(NULL, count, sizeof *list);
  int32_t *parts = memory_zeroed(arrangement->count + 2, sizeof *parts);
  double share = NAN;
  if (list && parts) {
    for (int64_t i = 0, listed = 0; listed < count; i++) {
      list[listed] = (OddScore){odd_part(arrangement, i), 0};
      listed += list[listed].part != 0;
    }
    share = share_by_moves(arrangement, list, count, parts + 1, rounds, upper);
  }
  memory_free(list);
  memory_free(parts);
  return share;
}

double share_of_sparse_orders(const Arrangement *arrangement, bool upper) {
  OddScores odd = odd_scores(arrangement);
  if (watch_has_stopped(arrangement->watch)) {
    return 1;
  }
  if (odd.all_alike && arrangement->steps == arrangement->count - 1) {
    return share_by_changes(arrangement, odd, upper);
  }
  double sign = upper ? 1 : -1;
  double distance = sign * (arrangement->sum - arrangement->mean);
  double deviation = sqrt(arrangement->variance);
  double jump = 2 * odd.mean_square; // when two odd scores meet
  if (deviation >= MANY_JUMPS * jump) {
    // Between no correction for continuity, and that for equal jumps.
    return skewed_tail((distance - jump / 4) / deviation, sign * skewness_of_sum(arrangement));
  }
  double longest = 2 * odd.largest_square;
  double bound = tail_bound(fabs(distance) / longest, square(deviation / longest));
  if (bound < 1 / MOST_ORDERS) {
    return distance > 0 ? fmax(bound, DBL_MIN) : 1;
  }
  // A rare sum takes several meetings, and ends with any of them. So a round of moves is worth
  // several independent orders.
  double rounds = MOST_ORDERS / fmin(1 + 2 * deviation / jump, 5);
  double share = simulated_share(arrangement, odd.count, rounds, upper);
  return clamp(share, 1 / MOST_ORDERS, 1);
}
