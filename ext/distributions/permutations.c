// For each way to share the scores between the two halves, each half is ordered by itself: 120
// orders each at most, in place of 14,400 together.
#include "distributions/arrangement.h"

enum { MAX_HALF = MAX_PERMUTED / 2, MAX_HALF_ORDERS = 24 }; // with a given score in the middle

// The sums of one half, by its score next to the middle.
typedef struct {
  int size;
  int scores[MAX_HALF];
  bool joined[MAX_HALF]; // to the place before, going out from the middle
  int16_t sums[MAX_HALF][MAX_HALF_ORDERS];
  int orders; // in each row
} Half;

// NOLINTNEXTLINE(misc-no-recursion)
static void list_sums(Half *half, int16_t *sums, unsigned used, int place, int last, int sum) {
  if (place == half->size) {
    sums[half->orders++] = (int16_t)sum;
    return;
  }
  for (int i = 0; i < half->size; i++) {
    if (!(used >> i & 1)) {
      int step = half->joined[place] ? half->scores[i] - last : 0;
      list_sums(half, sums, used | 1U << i, place + 1, half->scores[i], sum + step * step);
    }
  }
}

static void order_half(Half *half) {
  for (int i = 0; i < half->size; i++) {
    for (int k = 0; k < MAX_HALF_ORDERS; k++) {
      half->sums[i][k] = INT16_MAX;
    }
    half->orders = 0;
    list_sums(half, half->sums[i], 1U << i, 1, half->scores[i], 0);
  }
}

// Over a whole row, so that it becomes a few vectors.
static inline int count_at_most(const int16_t *sums, int16_t limit) {
  int16_t count = 0;
  for (int k = 0; k < MAX_HALF_ORDERS; k++) {
    count = (int16_t)(count + (sums[k] <= limit));
  }
  return count;
}

static int count_joint_orders(const Half *left, const Half *right, bool joined, int limit) {
  int count = 0;
  for (int i = 0; i < left->size; i++) {
    for (int j = 0; j < right->size; j++) {
      int step = joined ? left->scores[i] - right->scores[j] : 0;
      for (int k = 0; k < left->orders; k++) {
        count += count_at_most(right->sums[j], (int16_t)(limit - step * step - left->sums[i][k]));
      }
    }
  }
  return count;
}

// False unless the bits give each half its size.
static bool deal_scores(const Arrangement *arrangement, unsigned bits, Half halves[2]) {
  int dealt[2] = {0, 0};
  for (int i = 0; i < arrangement->count; i++) {
    unsigned side = bits >> i & 1;
    if (dealt[side] == halves[side].size) {
      return false;
    }
    halves[side].scores[dealt[side]++] = arrangement->scores[i];
  }
  return true;
}

double share_of_orders(const Arrangement *arrangement, bool upper) {
  int count = (int)arrangement->count;
  int limit = (int)arrangement->sum;
  int middle = count / 2;
  Half halves[2] = {{.size = middle}, {.size = count - middle}};
  for (int place = 1; place < halves[1].size; place++) {
    halves[0].joined[place] = arrangement->joined[middle - place];
    halves[1].joined[place] = arrangement->joined[middle + place];
  }
  int at_most = 0;
  for (unsigned bits = 0; bits < 1U << count; bits++) {
    if (deal_scores(arrangement, bits, halves)) {
      order_half(&halves[0]);
      order_half(&halves[1]);
      at_most +=
          count_joint_orders(&halves[0], &halves[1], arrangement->joined[middle], limit - upper);
    }
  }
  watch_stops_after(arrangement->watch, 1 << count);
  int all = 1;
  for (int i = 2; i <= count; i++) {
    all *= i;
  }
  return (double)(upper ? all - at_most : at_most) / all;
}
