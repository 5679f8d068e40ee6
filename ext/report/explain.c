#include "report/explain.h"

#include "base/memory.h"
#include "report/cycle_search.h"
#include "report/event_search.h"
#include "report/events.h"
#include "report/gross.h"
#include "report/jumps.h"

enum { MOST_ALTERNATIONS = 3 };

static bool explanation_make_room(Explanation *explanation, int64_t count) {
  explanation->trace.value = memory_resize(NULL, count, sizeof(double));
  explanation->trace.marks = memory_resize(NULL, count, 1);
  return explanation->trace.value && explanation->trace.marks;
}

static void explanation_free(Explanation *explanation) {
  memory_free(explanation->trace.value);
  memory_free(explanation->trace.marks);
}

static bool workspace_start(Workspace *workspace, const Trace *trace) {
  phasors_start(&workspace->phasors);
  workspace->rows = memory_resize(NULL, trace->count, sizeof *workspace->rows);
  workspace->yardstick.swell = memory_resize(NULL, trace->count, sizeof(float));
  workspace->equations = memory_resize(NULL, 1, sizeof *workspace->equations);
  if (!workspace->rows || !workspace->yardstick.swell || !workspace->equations) {
    return false;
  }
  // A pass that is interrupted leaves rows unwritten, and the next may still read them.
  for (int64_t row = 0; row < trace->count && !watch_stops(trace->watch, row); row++) {
    workspace->rows[row] = (Smoothed){0};
    workspace->yardstick.swell[row] = 1;
  }
  return !watch_has_stopped(trace->watch) &&
         explanation_make_room(&workspace->trial, trace->count) &&
         periodogram_start(&workspace->periodogram, trace);
}

void workspace_free(Workspace *workspace) {
  memory_free(workspace->rows);
  memory_free(workspace->equations);
  memory_free(workspace->yardstick.swell);
  memory_free(workspace->periodogram.power);
  explanation_free(&workspace->trial);
}

// A long trace is searched for hidden shifts only from the starts that pay on a part.
static unsigned promising_starts(const Explanation *explanation, Explanation *spare,
                                 Workspace *workspace) {
  const Trace *trace = &explanation->trace;
  if (trace->count <= LONG_TRACE) {
    return ALL_STARTS;
  }
  Explanation part = {trace_sample(trace), .fit.cost = 0};
  explanation_copy(spare, &part);
  fit_model(&spare->fit, &spare->trace);
  return uncover_shifts(spare, workspace, ALL_STARTS);
}

// Events and cycles each spoil the search for the other, so the two take turns.
static void alternate(Explanation *explanation, Explanation *spare, Workspace *workspace) {
  settle_events(explanation, workspace);
  for (int turn = 0; turn < MOST_ALTERNATIONS; turn++) {
    bool cycles_changed = settle_cycles(explanation, workspace);
    if (turn > 0 && !cycles_changed) {
      return;
    }
    bool events_changed = cycles_changed && settle_events(explanation, workspace);
    if (uncover_shifts(explanation, workspace, promising_starts(explanation, spare, workspace))) {
      settle_events(explanation, workspace);
    } else if (!events_changed) {
      return;
    }
  }
}

// Even stairs are also a slope with a sawtooth. Their places are then no surprise, and need no
// price.
static bool is_cycle_better(const Explanation *cycle, const Explanation *events) {
  bool are_stairs = fitted_model(&cycle->fit)->sloped && !fitted_model(&events->fit)->sloped &&
                    events->waves.count == 0;
  return explanation_cost(cycle) < (are_stairs ? events->fit.cost : explanation_cost(events));
}

// Steps or pulses that recur can pass for events or for a cycle, and whichever is found first
// stays. So this starts again with only the cycles, or only the events.
static void try_other_order(Explanation *best, Explanation *rival, Explanation *spare,
                            Workspace *workspace) {
  bool has_cycles = best->waves.count > 0;
  if (!has_cycles && best->trace.count - count_marks(&best->trace, MARK_NONE) < 3) {
    return;
  }
  explanation_copy(rival, best);
  if (has_cycles) {
    if (best->trace.count > LONG_TRACE) {
      return;
    }
    rival->waves.count = 0;
    waves_subtract(&rival->waves, &workspace->phasors, &rival->trace);
  } else {
    memset(rival->trace.marks, MARK_NONE, (size_t)rival->trace.count);
  }
  fit_model(&rival->fit, &rival->trace);
  if (has_cycles ? uncover_shifts(rival, workspace, ALL_STARTS) != 0
                 : settle_cycles(rival, workspace)) {
    alternate(rival, spare, workspace);
    if (has_cycles ? !is_cycle_better(best, rival) : is_cycle_better(rival, best)) {
      explanation_copy(best, rival);
    }
  }
}

bool explain(Explanation *explanation, Workspace *workspace) {
  Trace *trace = &explanation->trace;
  Explanation rival = {0};
  Explanation spare = {0};
  bool has_room = workspace_start(workspace, trace) &&
                  explanation_make_room(&rival, trace->count) &&
                  (trace->count <= LONG_TRACE || explanation_make_room(&spare, PART_OF_LONG_TRACE));
  if (has_room) {
    explanation->waves.middle = fmax(round(trace->time[trace->count - 1] / 2), 1);
    mark_gross_events(trace);
    spike_short_levels(trace);
    fit_model(&explanation->fit, trace);
    alternate(explanation, &spare, workspace);
    try_other_order(explanation, &rival, &spare, workspace);
    if (keep_only_jumps(explanation, workspace, rival.trace.marks)) {
      fit_model(&explanation->fit, trace);
      recheck_events(explanation, workspace);
    }
  }
  explanation_free(&rival);
  explanation_free(&spare);
  return has_room && !watch_has_stopped(trace->watch);
}
