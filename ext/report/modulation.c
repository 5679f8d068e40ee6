// Lets a cycle change slowly. Its size, and then each of its first harmonics, may take a random
// walk from turn to turn, if that earns its price.
#include "report/cycles.h"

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
} TurnBlock;

typedef struct {
  Explanation *explanation;
  const Profile *profile;
  TurnBlock *blocks;
  int64_t count;
  int harmonic; // that is the carrier; 0 for the whole profile
  Point circle[1 << CIRCLE_BITS];
} Modulation;

// Counted from the end, so that the newest block is whole.
static int64_t mark_blocks(TurnBlock *blocks, const Trace *trace, double period) {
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
      blocks[count++] = (TurnBlock){row + 1, .time = times / (double)(row + 1 - start)};
      start = row + 1;
      times = 0;
    }
  }
  return count;
}

static inline Harmonic carrier_at(const Modulation *modulation, int64_t row) {
  uint32_t phase = modulation->explanation->phases[row];
  if (modulation->harmonic == 0) {
    return (Harmonic){profile_at(modulation->profile, phase), 0};
  }
  uint32_t rounded = phase * (uint32_t)modulation->harmonic + (UINT32_C(1) << (31 - CIRCLE_BITS));
  Point point = modulation->circle[rounded >> (32 - CIRCLE_BITS)];
  return (Harmonic){point.real, point.imaginary};
}

// Whether the carrier has a sine as well as a cosine.
static double parts_of(const Modulation *modulation) {
  return 1 + (modulation->harmonic > 0 && 2 * modulation->harmonic != modulation->profile->period);
}

static void measure_blocks(const Modulation *modulation) {
  const Explanation *explanation = modulation->explanation;
  double total = DBL_MIN;
  int64_t row = 0;
  for (TurnBlock *block = modulation->blocks; block < modulation->blocks + modulation->count;
       block++) {
    Harmonic sum = {0};
    double weight = 0;
    for (; row < block->end && !watch_stops(explanation->trace.watch, row); row++) {
      double remains = explanation->rows[row].noise;
      if (!isnan(remains)) {
        Harmonic carrier = carrier_at(modulation, row);
        sum += remains * carrier;
        weight += harmonic_norm(carrier);
      }
    }
    block->measured = sum * (parts_of(modulation) / (weight + DBL_MIN));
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
  TurnBlock *blocks = modulation->blocks;
  Watch *watch = modulation->explanation->trace.watch;
  blocks[0].size = blocks[0].measured;
  blocks[0].variance = 1 / blocks[0].weight;
  double squares = DBL_MIN;
  double logs = 0;
  double product = 1;
  for (int64_t i = 1; i < modulation->count && !watch_stops(watch, i); i++) {
    Harmonic error = blocks[i].measured - blocks[i - 1].size;
    double before = blocks[i - 1].variance + speed;
    double excess = 1 + before * blocks[i].weight;
    blocks[i].variance = before / excess;
    blocks[i].size = blocks[i - 1].size + blocks[i].variance * blocks[i].weight * error;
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

// From the fastest speed down, as long as slower is better. 0 if none earns its price.
static double best_change(const Modulation *modulation) {
  double least = filter_blocks(modulation, 0) - CHANGE_PRICE;
  double best = 0;
  for (int64_t slowness = 1; 2 * slowness < modulation->count * modulation->count; slowness *= 4) {
    double speed = FASTEST_CHANGE / (double)slowness;
    double deviance = filter_blocks(modulation, speed);
    if (deviance > least && best > 0) {
      break;
    }
    best = deviance < least ? speed : best;
    least = fmin(least, deviance);
  }
  return best;
}

// Rauch, Tung and Striebel's smoother. Returns the degrees of freedom that it takes.
static double smooth_blocks(const Modulation *modulation, double speed) {
  TurnBlock *blocks = modulation->blocks;
  filter_blocks(modulation, speed);
  double spent = 0;
  for (int64_t i = modulation->count - 2; i >= 0; i--) {
    double gain = blocks[i].variance / (blocks[i].variance + speed);
    blocks[i].size += gain * (blocks[i + 1].size - blocks[i].size);
    blocks[i].variance += square(gain) * (blocks[i + 1].variance - blocks[i].variance - speed);
    spent += blocks[i].variance * blocks[i].weight;
  }
  return parts_of(modulation) * spent;
}

// On straight lines between the blocks, and level beyond them. The rows' `error` adds it up.
static void apply_blocks(const Modulation *modulation) {
  Trace *trace = &modulation->explanation->trace;
  const TurnBlock *block = modulation->blocks;
  EACH_ROW_AND_BLANK(row, trace) {
    block = row == trace->count ? modulation->blocks : block;
    while (block + 2 < modulation->blocks + modulation->count && block[1].time < trace->time[row]) {
      block++;
    }
    double share = clamp((trace->time[row] - block->time) / (block[1].time - block->time), 0, 1);
    Harmonic parts =
        carrier_at(modulation, row) * (block->size + share * (block[1].size - block->size));
    double change = parts[0] + parts[1];
    trace->cycle[row] += change;
    modulation->explanation->rows[row].noise -= change;
    modulation->explanation->rows[row].error += change;
  }
}

void add_modulation(Explanation *explanation, Profile *profile) {
  Trace *trace = &explanation->trace;
  double turns = (trace->time[trace->count - 1] - trace->time[0]) / profile->period;
  int64_t room = (int64_t)fmin(turns, (double)trace->count / FEWEST_IN_BLOCK) + 3;
  Modulation modulation = {explanation, profile, .blocks = memory_zeroed(room, sizeof(TurnBlock))};
  if (!has_room(explanation, modulation.blocks)) {
    return;
  }
  modulation.count = mark_blocks(modulation.blocks, trace, profile->period);
  fill_circle(modulation.circle, 1 << CIRCLE_BITS, 2 * PI / (1 << CIRCLE_BITS));
  set_phases(explanation, profile);
  remove_level(explanation, profile->period);
  EACH_ROW(row, trace) {
    explanation->rows[row].error = carrier_at(&modulation, row)[0];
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
  profile->range = (Range){0};
  EACH_ROW(row, trace) {
    range_include(&profile->range, explanation->rows[row].error);
    trace->value[row] = trace->measured[row] - trace->cycle[row];
  }
  memory_free(modulation.blocks);
}
