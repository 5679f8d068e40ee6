// The stage that finds the cycles, one at a time, and takes them out of the trace's values.
#include "report/cycles.h"

// Events at the same phase of most turns are part of the cycle. Between the steps, a pulse may fall
// into either of two bins. Returns whether there were any.
static bool unmark_recurring(Explanation *explanation, double period) {
  Trace *trace = &explanation->trace;
  int64_t bins = (int64_t)fmin(round(period), (double)trace->count / FEWEST_TURNS);
  int64_t reach = !is_whole(period) || !trace->is_on_steps;
  int32_t(*counts)[2] = memory_zeroed(bins, sizeof *counts); // of rows without and with an event
  if (!has_room(explanation, counts)) {
    return false;
  }
  EACH_ROW(row, trace) {
    counts[bin_of(explanation->phases[row], bins)][trace->marks[row] != MARK_NONE]++;
  }
  bool found = false;
  EACH_ROW(row, trace) {
    for (int64_t away = -reach; trace->marks[row] && away <= reach; away++) {
      const int32_t *count = counts[(bin_of(explanation->phases[row], bins) + away + bins) % bins];
      if (count[1] > FEWEST_TURNS && count[0] < MAJORITY * (count[0] + count[1])) {
        trace->marks[row] = MARK_NONE;
        found = true;
      }
    }
  }
  memory_free(counts);
  return found;
}

static void remove_cycle(Explanation *explanation, Profile *cycle) {
  set_phases(explanation, cycle);
  add_profile(explanation, cycle, -1);
  memory_free(cycle->table);
  memmove(cycle, cycle + 1,
          (size_t)(explanation->cycles + --explanation->cycle_count - cycle) * sizeof *cycle);
}

// An hour, a day and a week are no part of a longer cycle, and without dates nor is a seventh.
static bool stands_alone(const Explanation *explanation, const Profile *shorter, double longer) {
  return shorter->by_clock ||
         turns_from_harmonic(&explanation->trace, 1 / shorter->period, longer) > 0.5 ||
         (explanation->units.day == 0 && round(longer / shorter->period) == DAYS_IN_WEEK);
}

// They stay in order of period. A new one takes over those that are only its harmonics. A named
// period has passed the weaker test, so it goes again unless the model gains more than the cycle
// spends.
static bool try_cycle(Explanation *explanation, Profile added, bool is_named) {
  Trace *trace = &explanation->trace;
  Profile *cycle = explanation->cycles;
  while (cycle < explanation->cycles + explanation->cycle_count && cycle->period < added.period) {
    if (stands_alone(explanation, cycle, added.period)) {
      cycle++;
    } else {
      remove_cycle(explanation, cycle);
    }
  }
  memmove(cycle + 1, cycle,
          (size_t)(explanation->cycles + explanation->cycle_count++ - cycle) * sizeof *cycle);
  *cycle = added;
  bool had_events =
      lay_out(explanation, cycle, MOST_BINS) && unmark_recurring(explanation, cycle->period);
  fit_profile(explanation, cycle);
  double before = explanation->fit.unexplained;
  fit_roughly(&explanation->fit, trace);
  double gain = 2 * (double)trace->count * log(before / explanation->fit.unexplained);
  if (!is_named || had_events || gain > cycle->spent + PRICE || has_stopped(explanation)) {
    return true;
  }
  remove_cycle(explanation, cycle);
  fit_roughly(&explanation->fit, trace);
  return false;
}

// Without their changes, and the longest first.
static void refit_profiles(Explanation *explanation) {
  Trace *trace = &explanation->trace;
  memset(trace->cycle, 0, (size_t)trace->extent * sizeof(double));
  trace->spent = 0;
  for (int i = 0; i < explanation->cycle_count && !has_stopped(explanation); i++) {
    set_phases(explanation, &explanation->cycles[i]);
    add_profile(explanation, &explanation->cycles[i], 1);
  }
  for (int i = explanation->cycle_count - 1; i >= 0; i--) {
    fit_profile(explanation, &explanation->cycles[i]);
  }
}

// What a profile cannot draw would pass for more cycles.
static bool is_more_to_find(const Explanation *explanation) {
  double left = square(explanation->fit.unexplained);
  for (int i = 0; i < explanation->cycle_count; i++) {
    left -= explanation->cycles[i].flaws;
  }
  return left > 0 && explanation->cycle_count < MOST_CYCLES && !explanation->fit.is_exact &&
         !has_stopped(explanation);
}

void find_cycles(Explanation *explanation) {
  Trace *trace = &explanation->trace;
  refit_profiles(explanation);
  int added = 0;
  for (int tried = 0; added < MOST_CYCLES && is_more_to_find(explanation);) {
    bool is_named;
    Profile next = next_period(explanation, &tried, &is_named);
    if (!(next.period > 0)) {
      break;
    }
    added += try_cycle(explanation, next, is_named);
  }
  if (added > 0 && explanation->cycle_count > 1) {
    refit_profiles(explanation);
  }
  for (int i = 0; i < explanation->cycle_count && !has_stopped(explanation); i++) {
    trace->spent += explanation->cycles[i].spent;
    add_modulation(explanation, &explanation->cycles[i]);
  }
  trace->spent = fmin(trace->spent, (double)trace->count / 2);
  if (explanation->cycle_count > 0) {
    refit_roughly(&explanation->fit, trace);
  }
}

void forget_cycles(Explanation *explanation) {
  while (explanation->cycle_count > 0) {
    memory_free(explanation->cycles[--explanation->cycle_count].table);
  }
}
