#include "series/digester.h"

#include "base/memory.h"
#include "series/polyfit.h"

// One call's work. It takes the queues in the same order each time, so each keeps its measure.
typedef struct {
  Digester *digester;
  const Rows *rows;
  int next_queue;
  bool ok;
} Pass;

static bool digester_add_queue(Digester *digester) {
  TallyQueue *queues = memory_resize(digester->queues, digester->queue_count + 1, sizeof *queues);
  if (queues) {
    digester->queues = queues;
    queues[digester->queue_count++] = (TallyQueue){0};
  }
  return queues != NULL;
}

// Of the terms that lie wholly within the rows from `start` up to `end`.
static void pass_tally(Pass *pass, const Measure *measure, int64_t start, int64_t end,
                       Tally *tally) {
  Digester *digester = pass->digester;
  int queue = pass->next_queue++;
  pass->ok = pass->ok && (queue < digester->queue_count || digester_add_queue(digester)) &&
             queue_tally(&digester->queues[queue], pass->rows, measure, start + measure->order, end,
                         tally);
}

static void pass_tally_all(Pass *pass, Reduction reduction, int order, TermSource source,
                           Tally *tally) {
  Measure measure = {reduction, order, source};
  pass_tally(pass, &measure, pass->digester->start, pass->digester->end, tally);
}

static void digest_squares(Pass *pass, Digest *digest) {
  unsigned needs = pass->digester->needs;
  int order = pass->digester->order;
  int lowest = needs & NEED_SQUARES ? order : order + 1;
  int highest = needs & NEED_NEXT_SQUARES ? order + 1 : order;
  if (needs & NEED_ALL_SQUARES) {
    lowest = 1;
    highest = SUMMARY_ORDERS;
  }
  for (int p = lowest; p <= highest; p++) {
    pass_tally_all(pass, SUM_OF_SQUARES, p, DIFFERENCES, &digest->sums.squares[p]);
  }
}

// The pairs change over with each row that leaves, so both pairings are kept.
static void digest_pairs(Pass *pass, Digest *digest) {
  Tally unused;
  bool odd_start = pass->digester->start % 2;
  pass_tally_all(pass, SUM_OF_SQUARES, 1, EVEN_ROW_DIFFERENCES,
                 odd_start ? &digest->pairs : &unused);
  pass_tally_all(pass, SUM_OF_SQUARES, 1, ODD_ROW_DIFFERENCES,
                 odd_start ? &unused : &digest->pairs);
}

static void digest_tallies(Pass *pass, Digest *digest) {
  unsigned needs = pass->digester->needs;
  digest_squares(pass, digest);
  if (needs & NEED_TOTAL) {
    pass_tally_all(pass, SUM_OF_TERMS, 0, DIFFERENCES, &digest->sums.total);
  }
  if (needs & NEED_SPREAD) {
    pass_tally_all(pass, SUM_OF_SQUARED_DEVIATIONS, 0, DIFFERENCES, &digest->sums.spread);
  }
  if (needs & NEED_STEP_SIZES) {
    pass_tally_all(pass, SUM_OF_SIZES, 1, DIFFERENCES, &digest->sums.step_sizes);
  }
  if (needs & NEED_STEP_SPREAD) {
    pass_tally_all(pass, SUM_OF_SQUARED_DEVIATIONS, 1, DIFFERENCES, &digest->step_spread);
  }
  if (needs & NEED_DIVIDED) {
    pass_tally_all(pass, SUM_OF_SQUARES, pass->digester->order, DIVIDED_DIFFERENCES,
                   &digest->divided);
  }
  if (needs & NEED_PAIRS) {
    digest_pairs(pass, digest);
  }
}

// This comes last in a pass, since it takes queues only when there is a single run.
static void digest_single_run(Pass *pass, Digest *digest) {
  const Digester *digester = pass->digester;
  const RunCounts *counts = &digester->runs.counts;
  digest->halves = digest->residuals = (Tally){0};
  if (counts->size != 1 || counts->classes[0].count != 1) {
    return;
  }
  int64_t length = counts->classes[0].length;
  int64_t end = digester->runs.last_run_end;
  int64_t start = end - length;
  if (digester->needs & NEED_HALVES) {
    Measure steps = {SUM_OF_SQUARES, 1, DIFFERENCES};
    Tally second = {0};
    pass_tally(pass, &steps, start, start + length / 2, &digest->halves);
    pass_tally(pass, &steps, end - length / 2, end, &second);
    tally_merge(&digest->halves, &second);
  }
  if (digester->needs & NEED_RESIDUALS && length > digester->order + 1) {
    digest->residuals.count = length - digester->order - 1;
    digest->residuals.sum = polyfit_residual_squares(pass->rows, start, length, digester->order);
  }
}

bool digester_run(Digester *digester, const Rows *rows, int64_t start, Digest *digest) {
  int64_t end = rows_end(rows);
  digester->start = start;
  digester->end = end;
  digest->rows = end - start;
  Pass pass = {digester, rows, .ok = true};
  digest_tallies(&pass, digest);
  if (digester->needs & NEED_MEDIAN) {
    pass.ok = pass.ok && median_move(&digester->median, rows, digester->order,
                                     start + digester->order, end, &digest->median);
  }
  if (digester->needs & (NEED_RUNS | NEED_HALVES | NEED_RESIDUALS)) {
    pass.ok = pass.ok && run_tracker_move(&digester->runs, rows, start, end);
    digest->runs = run_counts_view(&digester->runs.counts);
    if (pass.ok) {
      digest_single_run(&pass, digest);
    }
  }
  return pass.ok;
}

void digester_reset(Digester *digester) {
  for (int i = 0; i < digester->queue_count; i++) {
    queue_free(&digester->queues[i]);
  }
  memory_free(digester->queues);
  memory_free(digester->runs.counts.classes);
  median_free(&digester->median);
  *digester = (Digester){.needs = digester->needs, .order = digester->order};
}
