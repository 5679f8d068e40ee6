// Typical figures from a sample of the numbers on offer, so that no wild one decides them.
#ifndef MSSD_REPORT_SAMPLE_H
#define MSSD_REPORT_SAMPLE_H

#include "base/select.h"

// All zeros is empty.
enum { RESERVOIR_ROOM = 255 };
typedef struct {
  double numbers[RESERVOIR_ROOM];
  int64_t offered, kept;
  uint64_t scatter;
} Reservoir;

// Vitter's algorithm R, with a fixed sequence for chance.
static inline void reservoir_offer(Reservoir *reservoir, double number) {
  reservoir->scatter = next_scatter(reservoir->scatter);
  uint64_t place = reservoir->kept < RESERVOIR_ROOM
                       ? (uint64_t)reservoir->kept++
                       : (reservoir->scatter >> 32) * (uint64_t)(reservoir->offered + 1) >> 32;
  reservoir->offered++;
  if (place < RESERVOIR_ROOM) {
    reservoir->numbers[place] = number;
  }
}

// 0 if it is empty.
static inline double reservoir_quantile(Reservoir *reservoir, double share) {
  int64_t place = (int64_t)(share * (double)(reservoir->kept - 1));
  select_place(reservoir->numbers, reservoir->kept, place, NULL);
  return reservoir->numbers[place];
}

#endif
