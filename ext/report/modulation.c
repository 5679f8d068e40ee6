// Lets a cycle change slowly. Its size, and then each of its first harmonics, may take a random
// walk from turn to turn, if that earns its price.
#include "report/cycles.h"

enum { CIRCLE_POINTS = 1024 };

// The rows of about one or more whole turns.
typedef struct {
  double time;      // of its middle
  Complex measured; // how much of the carrier is in it
  double weight;    // its precision
  Complex size;     // filtered, and then smoothed
  double variance;  // of that
} TurnBlock;

typedef struct {
  Explanation *explanation;
  const Profile *profile;
  TurnBlock *blocks;
  int64_t count, rows; // of the blocks, and of each but the first
  uint32_t harmonic;   // that is the carrier; 0 for the whole profile
  double parts;        // 2 if that has a sine as well as a cosine
  Complex circle[CIRCLE_POINTS];
} Modulation;

static inline Complex carrier_at(const Modulation *modulation, int64_t row) {
  uint32_t phase = modulation->explanation->phases[row];
  return modulation->harmonic == 0
             ? profile_at(modulation->profile, phase)
             : modulation->circle[bin_of(phase * modulation->harmonic, CIRCLE_POINTS)];
}

// They are counted from the end, so that the newest is whole.
static void measure_blocks(const Modulation *modulation) {
  const Trace *trace = &modulation->explanation->trace;
  double total = DBL_MIN;
  for (int64_t i = 0, row = 0; i < modulation->count; i++) {
    int64_t end = trace->count - (modulation->count - 1 - i) * modulation->rows;
    TurnBlock block = {.time = (trace->time[row] + trace->time[end - 1]) / 2};
    for (; row < end && !watch_stops(trace->watch, row); row++) {
      double remains = modulation->explanation->rows[row].noise;
      Complex carrier = carrier_at(modulation, row);
      block.measured += isnan(remains) ? 0 : remains * carrier;
      block.weight += isnan(remains) ? 0 : complex_norm(carrier);
    }
    block.measured *= modulation->parts / (block.weight + DBL_MIN);
    total += block.weight / (double)modulation->count;
    modulation->blocks[i] = block;
  }
  for (int64_t i = 0; i < modulation->count; i++) {
    modulation->blocks[i].weight = modulation->blocks[i].weight / total + 1e-9;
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
  for (int64_t i = 1; i < modulation->count && !watch_stops(watch, i); i++) {
    Complex error = blocks[i].measured - blocks[i - 1].size;
    double before = blocks[i - 1].variance + speed;
    double excess = 1 + before * blocks[i].weight;
    blocks[i].variance = before / excess;
    blocks[i].size = blocks[i - 1].size + blocks[i].variance * blocks[i].weight * error;
    squares += complex_norm(error) * blocks[i].weight / excess;
    logs += log(excess);
  }
  return modulation->parts * ((double)(modulation->count - 1) * log(squares) + logs);
}

// From the fastest speed down, as long as slower is better. 0 if none earns its price.
static double best_change(const Modulation *modulation) {
  double least = filter_blocks(modulation, 0) - PRICE;
  double best = 0;
  for (int64_t slowness = 1; 2 * slowness < modulation->count * modulation->count; slowness *= 4) {
    double deviance = filter_blocks(modulation, FASTEST_CHANGE / (double)slowness);
    if (deviance < least) {
      least = deviance;
      best = FASTEST_CHANGE / (double)slowness;
    } else if (best > 0) {
      break;
    }
  }
  return best;
}

// Rauch, Tung and Striebel's smoother, and straight lines between the blocks.
static void apply_blocks(const Modulation *modulation, double speed) {
  Trace *trace = &modulation->explanation->trace;
  TurnBlock *block = modulation->blocks + modulation->count - 1;
  filter_blocks(modulation, speed);
  while (block > modulation->blocks) {
    block--;
    double gain = block->variance / (block->variance + speed);
    block->size += gain * (block[1].size - block->size);
    block->variance += square(gain) * (block[1].variance - block->variance - speed);
    trace->spent += modulation->parts * block->variance * block->weight;
  }
  EACH_ROW_AND_BLANK(row, trace) {
    block = row == trace->count ? modulation->blocks : block;
    while (block + 2 < modulation->blocks + modulation->count && block[1].time < trace->time[row]) {
      block++;
    }
    double share =
        clamp((trace->time[row] - block->time) / (block[1].time - block->time + DBL_MIN), 0, 1);
    double change = creal(complex_times(conj(carrier_at(modulation, row)),
                                        block->size + share * (block[1].size - block->size)));
    set_cycle(trace, row, trace->cycle[row] + change);
    modulation->explanation->rows[row].noise -= change;
    modulation->explanation->rows[row].error += change; // this cycle alone
  }
}

void add_modulation(Explanation *explanation, Profile *profile) {
  Trace *trace = &explanation->trace;
  set_phases(explanation, profile);
  remove_level(explanation, profile->period);
  double turns = 0; // but not those that a gap skips
  EACH_ROW(row, trace) {
    explanation->rows[row].error = profile_at(profile, explanation->phases[row]);
    turns += (explanation->phases[row] - explanation->phases[greater(row - 1, 0)]) * 0x1p-32;
  }
  double turn = (double)(trace->count - 1) / fmax(turns, 1);
  Modulation modulation = {explanation, profile,
                           .rows = llround(turn * ceil((FEWEST_IN_BLOCK - 0.5) / turn))};
  modulation.count = (trace->count + modulation.rows - FEWEST_IN_BLOCK) / modulation.rows;
  modulation.blocks = memory_resize(NULL, modulation.count, sizeof(TurnBlock));
  if (!has_room(explanation, modulation.blocks)) {
    return;
  }
  fill_circle(modulation.circle, 0, CIRCLE_POINTS, 2 * PI / CIRCLE_POINTS);
  double last = fmin(fmin(profile->period, (double)profile->bins) / 2, CHANGING_HARMONICS);
  for (uint32_t k = 0; k <= last && modulation.count > 2 && !has_stopped(explanation); k++) {
    if (k == 0 || profile->harmonics[k] != 0) {
      modulation.harmonic = k;
      modulation.parts = 1 + (k > 0 && 2 * k != profile->period);
      measure_blocks(&modulation);
      double speed = best_change(&modulation);
      if (speed > 0) {
        apply_blocks(&modulation, speed);
      }
    }
  }
  profile->range = (Range){0};
  EACH_ROW(row, trace) {
    range_include(&profile->range, explanation->rows[row].error);
  }
  memory_free(modulation.blocks);
}
