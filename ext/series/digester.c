#include "series/digester.h"

#include "base/memory.h"
#include "series/polyfit.h"

enum { MAX_PARTS = SUMMARY_ORDERS + 9 }; // all that plan_tallies can add

typedef struct {
  unsigned needs;
  int count;
  Measure measures[MAX_PARTS];
  size_t places[MAX_PARTS];
} Plan;

static void plan_for(Plan *plan, Needs need, size_t place, Measure measure) {
  if (plan->needs & need) {
    plan->measures[plan->count] = measure;
    plan->places[plan->count++] = place;
  }
}

static void plan_squares(Plan *plan, Needs need, int order) {
  size_t place = offsetof(Digest, sums.squares) + (size_t)order * sizeof(Tally);
  plan_for(plan, need, place, (Measure){SUM_OF_SQUARES, order, DIFFERENCES});
}

#define PLAN(need, member, ...)                                                                    \
  plan_for(plan, need, offsetof(Digest, member), (Measure){__VA_ARGS__})

static void plan_tallies(Plan *plan, int order) {
  plan_squares(plan, NEED_SQUARES, order);
  plan_squares(plan, NEED_NEXT_SQUARES, order + 1);
  for (int p = 1; p <= SUMMARY_ORDERS; p++) {
    plan_squares(plan, NEED_ALL_SQUARES, p);
  }
  PLAN(NEED_TOTAL, sums.total, SUM_OF_TERMS, 0, DIFFERENCES);
  PLAN(NEED_SPREAD, sums.spread, SUM_OF_SQUARED_DEVIATIONS, 0, DIFFERENCES);
  PLAN(NEED_STEP_SIZES, sums.step_sizes, SUM_OF_SIZES, 1, DIFFERENCES);
  PLAN(NEED_STEP_SPREAD, step_spread, SUM_OF_SQUARED_DEVIATIONS, 1, DIFFERENCES);
  PLAN(NEED_DIVIDED, divided, SUM_OF_SQUARES, order, DIVIDED_DIFFERENCES);
  // The pairs change over with each row that leaves, so both pairings are kept.
  PLAN(NEED_PAIRS, pairings[0], SUM_OF_SQUARES, 1, ODD_ROW_DIFFERENCES);
  PLAN(NEED_PAIRS, pairings[1], SUM_OF_SQUARES, 1, EVEN_ROW_DIFFERENCES);
}

static bool digester_make_parts(Digester *digester) {
  Plan plan;
  plan.needs = digester->needs;
  plan.count = 0;
  plan_tallies(&plan, digester->order);
  // At least one, so that the parts are known to be made.
  digester->parts = memory_resize(NULL, greater(plan.count, 1), sizeof(DigestPart));
  if (!digester->parts) {
    return false;
  }
  digester->part_count = plan.count;
  for (int i = 0; i < plan.count; i++) {
    digester->parts[i] = (DigestPart){.measure = plan.measures[i], .place = plan.places[i]};
  }
  return true;
}

static bool digest_tallies(Digester *digester, const Rows *rows, Digest *digest) {
  if (!digester->parts && !digester_make_parts(digester)) {
    return false;
  }
  for (DigestPart *part = digester->parts; part < digester->parts + digester->part_count; part++) {
    Tally *tally = (Tally *)((char *)digest + part->place);
    if (!queue_tally(&part->queue, rows, &part->measure, digester->start + part->measure.order,
                     digester->end, tally)) {
      return false;
    }
  }
  return true;
}

static bool digest_halves(Digester *digester, const Rows *rows, int64_t start, int64_t end,
                          Tally *halves) {
  static const Measure steps = {SUM_OF_SQUARES, 1, DIFFERENCES};
  int64_t half = (end - start) / 2;
  Tally second;
  if (!queue_tally(&digester->halves[0], rows, &steps, start + 1, start + half, halves) ||
      !queue_tally(&digester->halves[1], rows, &steps, end - half + 1, end, &second)) {
    return false;
  }
  tally_merge(halves, &second);
  return true;
}

static bool digest_runs(Digester *digester, const Rows *rows, Digest *digest) {
  if (!run_tracker_move(&digester->runs, rows, digester->start, digester->end)) {
    return false;
  }
  const RunCounts *counts = &digester->runs.counts;
  digest->runs = run_counts_view(counts);
  digest->halves = digest->residuals = (Tally){0};
  if (counts->size != 1 || counts->classes[0].count != 1) {
    return true;
  }
  int64_t length = counts->classes[0].length;
  int64_t end = digester->runs.last_run_end;
  if (digester->needs & NEED_RESIDUALS && length > digester->order + 1) {
    digest->residuals.count = length - digester->order - 1;
    digest->residuals.sum = polyfit_residual_squares(rows, end - length, length, digester->order);
  }
  return !(digester->needs & NEED_HALVES) ||
         digest_halves(digester, rows, end - length, end, &digest->halves);
}

bool digester_run(Digester *digester, const Rows *rows, int64_t start, Digest *digest) {
  digester->start = start;
  digester->end = rows_end(rows);
  digest->first_row = start;
  digest->rows = digester->end - start;
  if (digester->needs & NEED_MEDIAN &&
      !median_move(&digester->median, rows, digester->order, start + digester->order, digester->end,
                   &digest->median)) {
    return false;
  }
  if (digester->needs & (NEED_RUNS | NEED_HALVES | NEED_RESIDUALS) &&
      !digest_runs(digester, rows, digest)) {
    return false;
  }
  return digest_tallies(digester, rows, digest);
}

void digester_reset(Digester *digester) {
  for (int i = 0; i < digester->part_count; i++) {
    queue_free(&digester->parts[i].queue);
  }
  memory_free(digester->parts);
  queue_free(&digester->halves[0]);
  queue_free(&digester->halves[1]);
  memory_free(digester->runs.counts.classes);
  median_free(&digester->median);
  *digester = (Digester){.needs = digester->needs, .order = digester->order};
}
