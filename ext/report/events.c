#include "report/events.h"

#include "report/gross.h"

#include <string.h>

// A little under the 1 that adds a spike, since a review sees fewer rows.
#define KEEPING_STRENGTH 0.96

enum { MOST_PASSES = 64 };
enum { CONTEXT_ROWS = 40 }; // on each side of what is reviewed

static int64_t next_shift(const Trace *trace, int64_t row) {
  do {
    row++;
  } while (row < trace->count && trace->marks[row] != MARK_SHIFT);
  return row;
}

bool spike_short_levels(Trace *trace) {
  bool changed = false;
  int64_t spikes = count_marks(trace, MARK_SPIKE);
  for (int64_t start = 0, end; start < trace->count; start = end) {
    end = next_shift(trace, start);
    if (end - start <= longest_spike(trace) && 2 * (spikes + end - start) < trace->count) {
      memset(trace->marks + start, MARK_SPIKE, (size_t)(end - start));
      spikes += end - start;
      changed = true;
    }
  }
  int64_t first = next_kept(trace, -1, 1);
  if (first < trace->count) {
    trace->marks[first] = MARK_NONE; // it has nothing to shift from
  }
  return changed;
}

static void mark_spike(Trace *trace, int64_t row) {
  int64_t next = next_kept(trace, row, 1);
  if (trace->marks[row] == MARK_SHIFT && next < trace->count) {
    trace->marks[next] = MARK_SHIFT;
  }
  trace->marks[row] = MARK_SPIKE;
}

static bool is_near_a_shift(const Trace *trace, int64_t row) {
  int64_t few = longest_spike(trace);
  return row <= few || row + few >= trace->count ||
         memchr(trace->marks + row - few, MARK_SHIFT, (size_t)(2 * few + 1));
}

// There are few rows beside a spike, so one that stands out is less often chance.
static double strength_of_spike(const EventSearch *search, int64_t row) {
  const Trace *trace = search->trace;
  bool is_in_run = (row > 0 && trace->marks[row - 1] == MARK_SPIKE) ||
                   (row + 1 < trace->count && trace->marks[row + 1] == MARK_SPIKE);
  return spike_strength(search->yardstick, row, search->rows[row].spike) * (is_in_run ? 1.3 : 1);
}

// The likelier of the two events at a row.
typedef struct {
  int64_t row;
  double score;
  Mark mark; // MARK_NONE if it is too weak
} Candidate;

static inline Candidate candidate_at(const EventSearch *search, int64_t row, double strength,
                                     double least_score) {
  const Smoothed *here = &search->rows[row];
  double spike = strength < 1 ? 0 : fabsf(here->spike);
  double shift = here->use == DIFFERENCE_LEFT_OUT ? 0 : fabsf(here->shift);
  // At either end a spike and a shift are the same thing.
  Candidate candidate = {row, spike > shift ? spike : shift, MARK_NONE};
  if (candidate.score <= least_score) {
    return candidate;
  }
  if (spike >= 0.999 * shift) {
    bool strong = strength_of_spike(search, row) > strength;
    candidate.mark = strong ? MARK_SPIKE : MARK_NONE;
  } else if (strength_of_shift(search, row) > strength && row > 1 &&
             !(strength < 1 && is_near_a_shift(search->trace, row))) {
    candidate.mark = MARK_SHIFT;
  }
  return candidate;
}

// An event raises the scores around it, and some far away. So a pass takes only the top of each
// hill of scores, and only of hills at least a third as high as the highest.
static int64_t take_hilltops(const EventSearch *search, double strength, int64_t most) {
  Trace *trace = search->trace;
  double least = 3 * strength * search->yardstick->sigma; // of any event
  double highest = 0;
  for (int64_t row = 0; row < trace->count && !watch_stops(trace->watch, row); row++) {
    Candidate candidate = candidate_at(search, row, strength, fmax(least, highest));
    highest = candidate.mark ? candidate.score : highest;
  }
  least = fmax(least, highest / 3);
  int64_t taken = 0;
  Candidate top = {0};
  for (int64_t row = next_kept(trace, -1, 1);
       highest > 0 && taken < most && row <= trace->count && !watch_stops(trace->watch, row);
       row = next_kept(trace, row, 1)) {
    Candidate candidate = row < trace->count
                              ? candidate_at(search, row, strength, fmax(least, top.score))
                              : (Candidate){0};
    if (candidate.mark) {
      top = candidate;
    } else if (top.mark && candidate.score < least / 2) {
      if (top.mark == MARK_SPIKE) {
        mark_spike(trace, top.row);
      } else {
        trace->marks[top.row] = MARK_SHIFT;
      }
      top = (Candidate){0};
      taken++;
    }
  }
  return taken;
}

bool add_events(const EventSearch *search, double strength) {
  Trace *trace = search->trace;
  int64_t room = count_marks(trace, MARK_NONE) - trace->count * 2 / 3; // most rows are no events
  int passes = 0;
  for (int64_t taken; passes < MOST_PASSES && (taken = take_hilltops(search, strength, room)) > 0;
       passes++) {
    room -= taken;
    smooth(trace, &search->model, search->rows);
  }
  return passes > 0;
}

// Two shifts can each make the other needless, so a pass drops no neighbours.
static bool drop_some_shifts(const EventSearch *search, double strength) {
  Trace *trace = search->trace;
  bool changed = false;
  for (int64_t row = next_shift(trace, 0); row < trace->count;) {
    int64_t next = next_shift(trace, row);
    double own = strength_of_shift(search, row);
    if (own < strength && (next == trace->count || own <= strength_of_shift(search, next))) {
      trace->marks[row] = MARK_NONE;
      changed = true;
      next = next < trace->count ? next_shift(trace, next) : next;
    }
    row = next;
  }
  return changed;
}

bool drop_weak_shifts(const EventSearch *search, double strength) {
  int passes = 0;
  for (; passes < MOST_PASSES && !watch_has_stopped(search->trace->watch) &&
         drop_some_shifts(search, strength);
       passes++) {
    smooth(search->trace, &search->model, search->rows);
  }
  return passes > 0;
}

static void smooth_around(const EventSearch *search, int64_t first, int64_t last) {
  int64_t start = greater(first - CONTEXT_ROWS, 0);
  Trace part = trace_part(search->trace, start, lesser(last + CONTEXT_ROWS, search->trace->count));
  smooth(&part, &search->model, search->rows + start);
}

// Returns its new row, between those of its neighbours.
static int64_t move_shift(const EventSearch *search, int64_t before, int64_t row, int64_t after) {
  uint8_t *marks = search->trace->marks;
  marks[row] = MARK_NONE;
  smooth_around(search, before, after);
  int64_t best = row;
  for (int64_t other = before + 1; other < after; other++) {
    const Smoothed *here = &search->rows[other];
    if (here->use != DIFFERENCE_LEFT_OUT &&
        fabsf(here->shift) > 1.000001F * fabsf(search->rows[best].shift)) {
      best = other;
    }
  }
  marks[best] = MARK_SHIFT;
  return best;
}

static bool is_explained_as(const EventSearch *search, int64_t row, Mark mark) {
  search->trace->marks[row] = (uint8_t)mark;
  smooth_around(search, row, row);
  return strength_of_spike(search, row) < KEEPING_STRENGTH;
}

// Beside a shift, the row may belong to either level.
static bool take_back_spike(const EventSearch *search, int64_t row) {
  Trace *trace = search->trace;
  if (is_explained_as(search, row, MARK_NONE)) {
    return true;
  }
  int64_t next = next_kept(trace, row, 1);
  if (next < trace->count && trace->marks[next] == MARK_SHIFT) {
    trace->marks[next] = MARK_NONE;
    if (is_explained_as(search, row, MARK_SHIFT)) {
      return true;
    }
    trace->marks[next] = MARK_SHIFT;
  }
  trace->marks[row] = MARK_SPIKE;
  return false;
}

bool review_events(const EventSearch *search) {
  Trace *trace = search->trace;
  bool changed = false;
  bool has_events = false;
  for (int64_t before = 0, row = next_shift(trace, 0);
       row < trace->count && !watch_has_stopped(trace->watch);) {
    int64_t after = next_shift(trace, row);
    before = move_shift(search, before, row, after);
    changed |= before != row;
    has_events = true;
    row = after;
  }
  for (int64_t row = trace->count - 1; row >= 0 && !watch_stops(trace->watch, row); row--) {
    if (trace->marks[row] == MARK_SPIKE) {
      changed |= take_back_spike(search, row);
      has_events = true;
    }
  }
  if (has_events) {
    smooth(trace, &search->model, search->rows);
  }
  return changed;
}
