#include "report/modulation.h"

#include "base/memory.h"
#include "report/fourier.h"

enum { CHANGING_HARMONICS = 12, FEWEST_IN_BLOCK = 4, CIRCLE_BITS = 10 };
#define CHANGE_PRICE 7   // in the deviance
#define FASTEST_CHANGE 2 // its variance in a turn, over that of a turn's noise

// One or more whole turns.
typedef struct {
  int64_t end;       // of its rows
  double time;       // their mean
  Harmonic measured; // how much of the carrier is in them
  double weight;     // its precision
  Harmonic size;     // filtered, and then smoothed
  double variance;   // of that
} Block;

typedef struct {
  Explanation *explanation;
  const Profile *profile;
  Block *blocks;
  int64_t count;
  int harmonic; // that is the carrier; 0 for the whole profile
  Point circle[1 << CIRCLE_BITS];
} Modulation;

// Counted from the end, so that the newest block is whole.
static int64_t mark_blocks(Block *blocks, const Trace *trace, double period) {
  int64_t count = 0;
  double end = trace->time[trace->count - 1] + 0.5;
  double next_turn = end - ceil((end - trace->time[0]) / period) * period + period;
  double times = 0;
  int64_t start = 0;
  EACH_ROW(row, trace) {
    times += trace->time[row];
    double next = row + 1 < trace->count ? trace->time[row + 1] : end + period;
    if (next < next_turn) {
      continue;
    }
    next_turn += (floor((next - next_turn) / period) + 1) * period;
    if (row + 1 - start >= FEWEST_IN_BLOCK || row + 1 == trace->count) {
      if (blocks) {
        blocks[count] = (Block){row + 1, .time = times / (double)(row + 1 - start)};
      }
      count++;
      start = row + 1;
      times = 0;
    }
  }
  return count;
}

static inline Harmonic carrier_at(const Modulation *modulation, int64_t row) {
  uint32_t phase = modulation->explanation->phases[row];
  if (modulation->harmonic == 0) {
    double unused;
    return (Harmonic){profile_at(modulation->profile, phase, &unused), 0};
  }
  uint32_t rounded = phase * (uint32_t)modulation->harmonic + (UINT32_C(1) << (31 - CIRCLE_BITS));
  Point point = modulation->circle[rounded >> (32 - CIRCLE_BITS)];
  return (Harmonic){point.real, point.imaginary};
}

// Whether the carrier has a sine as well as a cosine.
static double parts_of(const Modulation *modulation) {
  return modulation->harmonic > 0 && 2 * modulation->harmonic != modulation->profile->period ? 2
                                                                                             : 1;
}

static void measure_blocks(const Modulation *modulation) {
  const Explanation *explanation = modulation->explanation;
  double total = DBL_MIN;
  int64_t row = 0;
  for (Block *block = modulation->blocks; block < modulation->blocks + modulation->count; block++) {
    Harmonic sum = {0};
    double weight = 0;
    for (; row < block->end && !watch_stops(explanation->trace.watch, row); row++) {
      double remains = explanation->rows[row].noise;
      if (!isnan(remains)) {
        Harmonic carrier = carrier_at(modulation, row);
        sum = (Harmonic){sum.real + remains * carrier.real,
                         sum.imaginary + remains * carrier.imaginary};
        weight += harmonic_norm(carrier);
      }
    }
    double factor = parts_of(modulation) / (weight + DBL_MIN);
    block->measured = (Harmonic){sum.real * factor, sum.imaginary * factor};
    block->weight = weight;
    total += weight;
  }
  for (int64_t i = 0; i < modulation->count; i++) {
    modulation->blocks[i].weight =
        modulation->blocks[i].weight / total * (double)modulation->count + 1e-9;
  }
}

// Kalman's filter for a random walk in noise, which starts unknown. Returns the deviance.
static double filter_blocks(const Modulation *modulation, double speed) {
  Block *blocks = modulation->blocks;
  Watch *watch = modulation->explanation->trace.watch;
  blocks[0].size = blocks[0].measured;
  blocks[0].variance = 1 / blocks[0].weight;
  double squares = DBL_MIN;
  double logs = 0;
  double product = 1;
  for (int64_t i = 1; i < modulation->count && !watch_stops(watch, i); i++) {
    Harmonic size = blocks[i - 1].size;
    Harmonic error = {blocks[i].measured.real - size.real,
                      blocks[i].measured.imaginary - size.imaginary};
    double before = blocks[i - 1].variance + speed;
    double excess = 1 + before * blocks[i].weight;
    blocks[i].variance = before / excess;
    double gain = blocks[i].variance * blocks[i].weight;
    blocks[i].size =
        (Harmonic){size.real + gain * error.real, size.imaginary + gain * error.imaginary};
    squares += harmonic_norm(error) * blocks[i].weight / excess;
    product *= excess;
    if (product > 1e100) {
      logs += log(product);
      product = 1;
    }
  }
  return parts_of(modulation) *
         ((double)(modulation->count - 1) * log(squares) + logs + log(product));
}

// From the slowest speed that shows, as long as faster is better. 0 if none earns its price.
static double best_change(const Modulation *modulation) {
  double steady = filter_blocks(modulation, 0);
  double least = steady - CHANGE_PRICE;
  double best = 0;
  double speed = FASTEST_CHANGE;
  for (double last = INFINITY; speed * square((double)modulation->count) > 4; speed /= 4) {
    double deviance = filter_blocks(modulation, speed);
    if (deviance > last && best > 0) {
      break;
    }
    best = deviance < least ? speed : best;
    least = fmin(least, deviance);
    last = deviance;
  }
  return best;
}

// Rauch, Tung and Striebel's smoother. Returns the degrees of freedom that it takes.
static double smooth_blocks(const Modulation *modulation, double speed) {
  Block *blocks = modulation->blocks;
  filter_blocks(modulation, speed);
  double spent = 0;
  for (int64_t i = modulation->count - 2; i >= 0; i--) {
    double gain = blocks[i].variance / (blocks[i].variance + speed);
    blocks[i].size.real += gain * (blocks[i + 1].size.real - blocks[i].size.real);
    blocks[i].size.imaginary += gain * (blocks[i + 1].size.imaginary - blocks[i].size.imaginary);
    blocks[i].variance += square(gain) * (blocks[i + 1].variance - blocks[i].variance - speed);
    spent += blocks[i].variance * blocks[i].weight;
  }
  return parts_of(modulation) * spent;
}

// On straight lines between the blocks, and level beyond them. The rows' `error` adds it up.
static void apply_blocks(const Modulation *modulation) {
  Trace *trace = &modulation->explanation->trace;
  const Block *block = modulation->blocks;
  EACH_ROW_AND_BLANK(row, trace) {
    block = row == trace->count ? modulation->blocks : block;
    while (block + 2 < modulation->blocks + modulation->count && block[1].time < trace->time[row]) {
      block++;
    }
    double share = clamp((trace->time[row] - block->time) / (block[1].time - block->time), 0, 1);
    Harmonic carrier = carrier_at(modulation, row);
    double change =
        carrier.real * (block->size.real + share * (block[1].size.real - block->size.real)) +
        carrier.imaginary *
            (block->size.imaginary + share * (block[1].size.imaginary - block->size.imaginary));
    trace->cycle[row] += change;
    modulation->explanation->rows[row].noise -= change;
    modulation->explanation->rows[row].error += change;
  }
}

void add_modulation(Explanation *explanation, Profile *profile) {
  Trace *trace = &explanation->trace;
  Modulation modulation = {explanation, profile,
                           .count = mark_blocks(NULL, trace, profile->period)};
  modulation.blocks = memory_zeroed(modulation.count + 1, sizeof(Block));
  if (!has_room(explanation, modulation.blocks)) {
    return;
  }
  mark_blocks(modulation.blocks, trace, profile->period);
  fill_circle(modulation.circle, 1 << CIRCLE_BITS, 2 * PI / (1 << CIRCLE_BITS));
  set_phases(explanation, profile);
  remove_level(explanation, profile->period);
  EACH_ROW(row, trace) {
    explanation->rows[row].error = carrier_at(&modulation, row).real;
  }
  int last = (int)fmin(fmin(profile->period, (double)profile->bins) / 2, CHANGING_HARMONICS);
  for (; modulation.harmonic <= last && modulation.count > 2 && !has_stopped(explanation);
       modulation.harmonic++) {
    if (modulation.harmonic > 0 && harmonic_norm(profile->harmonics[modulation.harmonic]) == 0) {
      continue;
    }
    measure_blocks(&modulation);
    double speed = best_change(&modulation);
    if (speed > 0) {
      trace->spent += smooth_blocks(&modulation, speed);
      apply_blocks(&modulation);
    }
  }
  profile->lowest = profile->highest = 0;
  EACH_ROW(row, trace) {
    double own = explanation->rows[row].error;
    profile->lowest = own < profile->lowest ? own : profile->lowest;
    profile->highest = own > profile->highest ? own : profile->highest;
    trace->value[row] = trace->measured[row] - trace->cycle[row];
  }
  memory_free(modulation.blocks);
}
