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

// The wave whose size this one changes, or else the largest that it is a sideband of, or itself.
static int carrier_of(const Waves *waves, const double *sizes, const Trace *trace, int wave) {
  const Wave *own = &waves->list[wave];
  int carrier = wave;
  for (int i = 0; i < waves->count; i++) {
    const Wave *other = &waves->list[i];
    double distance = fabs(other->frequency - own->frequency);
    if (own->degree > 0) {
      carrier = distance == 0 && other->degree < waves->list[carrier].degree ? i : carrier;
    } else if (other->family != own->family && other->degree == 0 && sizes[i] > sizes[carrier] &&
               (distance * trace->covered < SIDEBAND_REACH ||
                distance < SIDEBAND_SHARE * other->frequency)) {
      carrier = i;
    }
  }
  return carrier;
}

static bool is_harmonic(const Waves *waves, const double *sizes, const Trace *trace, int wave,
                        int base) {
  double frequency = waves->list[wave].frequency;
  double lower = waves->list[base].frequency;
  double multiple = round(frequency / lower);
  return multiple >= 2 &&
         fabs(frequency - multiple * lower) < HARMONIC_REACH * sqrt(multiple) / trace->covered &&
         (multiple <= LOW_MULTIPLE || sizes[wave] < CLEARLY_LARGER * sizes[base]);
}

// Gives each wave the one that names its cycle.
static void find_leaders(int leaders[MOST_WAVES], const Waves *waves, const Trace *trace) {
  double sizes[MOST_WAVES];
  for (int i = 0; i < waves->count; i++) {
    sizes[i] = wave_size(&waves->list[i], trace);
  }
  int order[MOST_WAVES]; // by frequency
  for (int i = 0; i < waves->count; i++) {
    int place = i;
    for (; place > 0 && waves->list[order[place - 1]].frequency > waves->list[i].frequency;
         place--) {
      order[place] = order[place - 1];
    }
    order[place] = i;
    leaders[i] = carrier_of(waves, sizes, trace, i);
  }
  for (int i = 0; i < waves->count; i++) {
    int wave = order[i];
    for (int j = i - 1; j >= 0 && leaders[wave] == wave; j--) {
      int base = order[j];
      if (leaders[base] == base && is_harmonic(waves, sizes, trace, wave, base)) {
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
