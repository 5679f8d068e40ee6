#include "report/cycles.h"

// In turns over the whole trace. A cycle whose size or pace changes has weaker waves beside it.
#define SIDEBAND_REACH 2.8
#define SIDEBAND_SHARE 0.03 // of its frequency, if that is more
#define HARMONIC_REACH 0.3

// A high multiple that is clearly the larger is a cycle of its own, as a day is beside a week.
enum { LOW_MULTIPLE = 3 };
#define CLEARLY_LARGER 1.5

// Near a period of two steps the rows see little of the sine, whatever its size.
static double wave_size(const Wave *wave, const Trace *trace) {
  double seen = fmin(fabs(remainder(2 * wave->frequency, 1)) * trace->covered, 1);
  return hypot(wave->cosine, seen * wave->sine);
}

// The largest wave that this one is a sideband of, or itself.
static int carrier_of(const Waves *waves, const Trace *trace, int wave) {
  const Wave *own = &waves->list[wave];
  int carrier = wave;
  for (int i = 0; i < waves->count; i++) {
    const Wave *other = &waves->list[i];
    if (other->frequency == own->frequency && other->degree < own->degree) {
      return i;
    }
    double reach = fmax(SIDEBAND_REACH / trace->covered, SIDEBAND_SHARE * other->frequency);
    if (other->family != own->family && other->degree == 0 && own->degree == 0 &&
        fabs(other->frequency - own->frequency) < reach &&
        wave_size(other, trace) > wave_size(&waves->list[carrier], trace)) {
      carrier = i;
    }
  }
  return carrier;
}

static bool is_harmonic(const Wave *wave, const Wave *base, const Trace *trace) {
  double multiple = round(wave->frequency / base->frequency);
  return multiple >= 2 &&
         fabs(wave->frequency - multiple * base->frequency) <
             HARMONIC_REACH * sqrt(multiple) / trace->covered &&
         (multiple <= LOW_MULTIPLE ||
          wave_size(wave, trace) < CLEARLY_LARGER * wave_size(base, trace));
}

// Gives each wave the one that names its cycle.
static void find_leaders(int leaders[MOST_WAVES], const Waves *waves, const Trace *trace) {
  int order[MOST_WAVES]; // by frequency
  for (int i = 0; i < waves->count; i++) {
    int place = i;
    for (; place > 0 && waves->list[order[place - 1]].frequency > waves->list[i].frequency;
         place--) {
      order[place] = order[place - 1];
    }
    order[place] = i;
    leaders[i] = carrier_of(waves, trace, i);
  }
  for (int i = 0; i < waves->count; i++) {
    int wave = order[i];
    for (int j = i - 1; j >= 0 && leaders[wave] == wave; j--) {
      int base = order[j];
      if (leaders[base] == base && is_harmonic(&waves->list[wave], &waves->list[base], trace)) {
        leaders[wave] = base;
      }
    }
  }
  for (int i = 0; i < waves->count; i++) {
    while (leaders[leaders[i]] != leaders[i]) {
      leaders[i] = leaders[leaders[i]];
    }
  }
}

// Over the rows, since nothing is known of the phases that none of them has.
static double half_range(const Waves *waves, const Phasors *phasors, const Trace *trace) {
  double lowest = INFINITY;
  double highest = -INFINITY;
  for (int64_t row = 0; row < trace->count && !watch_stops(trace->watch, row); row++) {
    double sum = waves_at(waves, phasors, trace->time[row]);
    lowest = sum < lowest ? sum : lowest;
    highest = sum > highest ? sum : highest;
  }
  return (highest - lowest) / 2;
}

int cycles_of(Cycle cycles[MOST_WAVES], const Waves *waves, const Phasors *phasors,
              const Trace *trace) {
  int leaders[MOST_WAVES];
  find_leaders(leaders, waves, trace);
  int count = 0;
  for (int leader = 0; leader < waves->count; leader++) {
    if (leaders[leader] != leader) {
      continue;
    }
    Waves own = {.middle = waves->middle};
    for (int i = 0; i < waves->count; i++) {
      if (leaders[i] == leader) {
        own.list[own.count++] = waves->list[i];
      }
    }
    Cycle cycle = {1 / waves->list[leader].frequency, half_range(&own, phasors, trace)};
    int place = count++;
    for (; place > 0 && cycles[place - 1].amplitude < cycle.amplitude; place--) {
      cycles[place] = cycles[place - 1];
    }
    cycles[place] = cycle;
  }
  return count;
}
