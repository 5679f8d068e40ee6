#include "report/event_search.h"

#include "report/events.h"

#include <string.h>

enum { MOST_ROUNDS = 8 };

#define SMALL_MOVEMENT 0.05
#define NO_MOVEMENT 0.001

#define FAR_FROM_BEST 30 // in the cost; such a stage gets less care
#define CANDIDATE_STRENGTH 0.7
#define CERTAIN_STRENGTH 2.5 // no wander explains such a shift

static EventSearch start_search(Explanation *explanation, Workspace *workspace) {
  EventSearch search = {&explanation->trace, *fitted_model(&explanation->fit),
                        &workspace->yardstick, workspace->rows};
  smooth(search.trace, &search.model, search.rows);
  yardstick_measure(&workspace->yardstick, search.trace, &explanation->fit, search.rows);
  return search;
}

// While the events that are added change the model much, it makes the others look weak, so they are
// reviewed only after that.
static bool run_rounds(Explanation *explanation, Workspace *workspace, int rounds_that_add) {
  Trace *trace = &explanation->trace;
  double movement = INFINITY; // of the innovations' size in the last round, as a share
  int rounds = 0;
  while (rounds < MOST_ROUNDS && !watch_has_stopped(trace->watch)) {
    EventSearch search = start_search(explanation, workspace);
    bool changed = rounds < rounds_that_add && add_events(&search, 1);
    if (spike_short_levels(trace)) {
      smooth(trace, &search.model, search.rows);
      changed = true;
    }
    bool reviews = !changed || movement < SMALL_MOVEMENT;
    if (reviews) {
      changed |= drop_weak_shifts(&search, 1);
      changed |= review_events(&search);
    }
    if (!changed) {
      break;
    }
    rounds++;
    double before = fitted_unexplained(&explanation->fit);
    fit_model(&explanation->fit, trace);
    movement = fabs(fitted_unexplained(&explanation->fit) / before - 1);
    if (reviews && movement < NO_MOVEMENT && trace->count > LONG_TRACE) {
      break;
    }
  }
  return rounds > 0;
}

bool settle_events(Explanation *explanation, Workspace *workspace) {
  return run_rounds(explanation, workspace, MOST_ROUNDS - 2);
}

bool recheck_events(Explanation *explanation, Workspace *workspace) {
  return run_rounds(explanation, workspace, 0);
}

static double weakest_shift(const EventSearch *search) {
  double weakest = INFINITY;
  for (int64_t row = 0; row < search->trace->count; row++) {
    if (search->trace->marks[row] == MARK_SHIFT) {
      weakest = fmin(weakest, strength_of_shift(search, row));
    }
  }
  return weakest;
}

// Takes the weakest shifts from the trial in turn, and keeps any stage that is the best so far.
static bool thin_out(Explanation *best, Workspace *workspace) {
  Explanation *trial = &workspace->trial;
  bool improved = false;
  int most_stages = best->trace.count > LONG_TRACE ? MOST_ROUNDS : 4 * MOST_ROUNDS;
  for (int stages = 0;
       stages < most_stages && !watch_has_stopped(best->trace.watch) &&
       memcmp(trial->trace.marks, best->trace.marks, (size_t)best->trace.count) != 0;
       stages++) {
    bool is_far = stages > 0 && explanation_cost(trial) > explanation_cost(best) + FAR_FROM_BEST;
    if (is_far) {
      refit_model(&trial->fit, &best->fit, &trial->trace);
    } else {
      fit_model(&trial->fit, &trial->trace);
    }
    EventSearch search = start_search(trial, workspace);
    double weakest = weakest_shift(&search);
    double excess = explanation_cost(trial) - explanation_cost(best);
    if (weakest >= 1 && excess < 0) {
      explanation_copy(best, trial);
      if (is_far) {
        fit_model(&best->fit, &best->trace);
      }
      improved = true;
    }
    if (weakest > CERTAIN_STRENGTH) {
      break;
    }
    drop_weak_shifts(&search, weakest < CANDIDATE_STRENGTH
                                  ? CANDIDATE_STRENGTH
                                  : (excess > FAR_FROM_BEST ? 1.2 : 1.05) * weakest);
    review_events(&search);
  }
  return improved;
}

static bool try_stiffer(Explanation *best, Workspace *workspace, Model model) {
  Explanation *trial = &workspace->trial;
  explanation_copy(trial, best);
  EventSearch search = start_search(trial, workspace);
  if (model.rho != search.model.rho || model.walk != search.model.walk) {
    workspace->yardstick.sigma = fitted_unexplained(&best->fit);
  }
  search.model = model;
  smooth(search.trace, &search.model, search.rows);
  if (!add_events(&search, CANDIDATE_STRENGTH)) {
    return false;
  }
  review_events(&search);
  drop_weak_shifts(&search, CANDIDATE_STRENGTH);
  return thin_out(best, workspace);
}

unsigned uncover_shifts(Explanation *explanation, Workspace *workspace, unsigned starts) {
  Model models[] = {*fitted_model(&explanation->fit), {.sloped = false}, {.sloped = true}};
  unsigned paid = 0;
  for (unsigned i = 0;
       i < COUNT_OF(models) && !fit_is_exact(&explanation->fit, &explanation->trace); i++) {
    if (starts >> i & 1 && try_stiffer(explanation, workspace, models[i])) {
      paid |= 1U << i;
    }
  }
  return paid;
}
