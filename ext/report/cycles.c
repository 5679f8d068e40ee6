// The stage that finds the cycles, one at a time, and takes them out of the trace's values.
#include "report/cycles.h"

#define RECURRING_SHARE 0.4 // of the rows at a phase: a pulse may fall on either of two
#define FINER_HARMONICS 8   // times the power of a profile's last octave
#define NAMED_PRICE 8       // in the deviance
#define TABLE_ERROR 1e-8    // of its power, from transforms in single precision

// Events at the same phase of most turns are part of the cycle. Returns whether there were any.
static bool unmark_recurring(Explanation *explanation, const Profile *profile) {
  Trace *trace = &explanation->trace;
  int64_t bins = (int64_t)fmin(round(profile->period), (double)trace->count / FEWEST_TURNS);
  struct {
    int32_t rows, events;
  } *counts = memory_zeroed(bins, sizeof *counts);
  bool found = false;
  if (has_room(explanation, counts)) {
    set_phases(explanation, profile);
    EACH_ROW(row, trace) {
      int64_t bin = bin_of(explanation->phases[row], bins);
      counts[bin].rows++;
      counts[bin].events += trace->marks[row] != MARK_NONE;
    }
    int64_t reach = !is_whole(profile->period) || !trace->is_on_steps;
    EACH_ROW(row, trace) {
      int64_t own = bin_of(explanation->phases[row], bins) + bins;
      for (int64_t bin = own - reach; trace->marks[row] && bin <= own + reach; bin++) {
        if (counts[bin % bins].events > fmax(RECURRING_SHARE * counts[bin % bins].rows, 2)) {
          trace->marks[row] = MARK_NONE;
          found = true;
        }
      }
    }
  }
  memory_free(counts);
  return found;
}

static void remove_cycle(Explanation *explanation, Profile *cycle) {
  set_phases(explanation, cycle);
  add_profile(explanation, cycle, -1);
  profile_free(cycle);
  memmove(cycle, cycle + 1,
          (size_t)(explanation->cycles + --explanation->cycle_count - cycle) * sizeof *cycle);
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
  bool had_events = unmark_recurring(explanation, cycle);
  fit_profile(explanation, cycle);
  if (had_events && !has_stopped(explanation)) {
    mark_gross_events(trace);
    fit_profile(explanation, cycle);
  }
  double before = fitted_unexplained(&explanation->fit);
  fit_roughly(&explanation->fit, trace);
  double gain = 2 * (double)trace->count * log(before / fitted_unexplained(&explanation->fit));
  if (!is_named || had_events || gain > cycle->spent + NAMED_PRICE || has_stopped(explanation)) {
    return true;
  }
  remove_cycle(explanation, cycle);
  fit_roughly(&explanation->fit, trace);
  return false;
}

static void refit_profiles(Explanation *explanation) {
  for (int i = explanation->cycle_count - 1; i >= 0 && !has_stopped(explanation); i--) {
    fit_profile(explanation, &explanation->cycles[i]);
  }
}

static void remove_modulation(Explanation *explanation) {
  Trace *trace = &explanation->trace;
  memset(trace->cycle, 0, (size_t)trace->extent * sizeof(double));
  for (int i = 0; i < explanation->cycle_count; i++) {
    set_phases(explanation, &explanation->cycles[i]);
    add_profile(explanation, &explanation->cycles[i], 1);
  }
  trace->spent = 0;
}

// What a profile cannot draw would pass for more cycles: its rounding, and between the steps about
// as much as its finest harmonics hold.
static bool is_more_to_find(const Explanation *explanation) {
  double flaws = 0;
  for (int i = 0; i < explanation->cycle_count && !has_stopped(explanation); i++) {
    const Profile *cycle = &explanation->cycles[i];
    for (int64_t k = 1; k <= cycle->bins / 2; k++) {
      bool is_finest = 4 * k > cycle->bins && (double)k > cycle->period / 2;
      flaws += harmonic_norm(cycle->harmonics[k]) * (is_finest ? FINER_HARMONICS : TABLE_ERROR);
    }
  }
  return explanation->cycle_count < MOST_CYCLES && !has_stopped(explanation) &&
         !fit_is_exact(&explanation->fit, &explanation->trace) &&
         square(fitted_unexplained(&explanation->fit)) > flaws;
}

void find_cycles(Explanation *explanation) {
  Trace *trace = &explanation->trace;
  if (explanation->cycle_count > 0) {
    remove_modulation(explanation);
    refit_profiles(explanation);
  }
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
    profile_free(&explanation->cycles[--explanation->cycle_count]);
  }
}
