#include "report/notes.h"

#define UNEVEN_SHARE 0.05
#define NOISIER 2
#define UNSETTLED_RATIO 4

static void count_steps(Notes *notes, const Report *report) {
  const Rows *rows = &report->frame->rows;
  double half_median = report->spacing.longest / 3;
  bool time_has_value = false;
  for (int64_t row = report->start; row < report->end && !watch_stops(rows->watch, row); row++) {
    if (row > report->start) {
      double step = row_step(rows, row);
      notes->gaps += row_follows_dropout(&report->spacing, rows, row);
      notes->short_steps +=
          half_median - step > spacing_rounding(&report->spacing, row_time(rows, row).high);
      time_has_value = time_has_value && step == 0;
    }
    notes->ties += time_has_value && !row_is_missing(rows, row);
    time_has_value = time_has_value || !row_is_missing(rows, row);
  }
}

// The sizes of the innovations, in running totals over blocks of rows.
enum { MOST_BLOCKS = 40, FEWEST_IN_BLOCK = 5, FEWEST_IN_STRETCH = 15 };
typedef struct {
  double count, sizes;
  double changes; // their squared successive differences, which give their variance
} SizeTotals;

#define NORMAL_SPREAD 0.755 // of the size of a normal value, over its mean

static void total_sizes(SizeTotals *totals, int64_t blocks, const Report *report) {
  const Trace *trace = &report->explanation.trace;
  SizeTotals sum = {0};
  double last = NAN;
  for (int64_t block = 0, row = 0; block <= blocks; block++) {
    for (; row < block * trace->count / blocks && !watch_stops(trace->watch, row); row++) {
      if (report->levels.rows[row].use == DIFFERENCE_USED) {
        // Where the level moves fast the innovations are large, but no row stands out.
        double size = fmin(fabs(scaled_innovation(&report->levels.rows[row])),
                           2 * fabsf(report->levels.rows[row].spike));
        sum = (SizeTotals){sum.count + 1, sum.sizes + size,
                           sum.changes + (isnan(last) ? 0 : square(size - last))};
        last = size;
      }
    }
    totals[block] = sum;
  }
}

// Of all stretches, the one that is most surely loud against the one that is most surely quiet.
// Less than the grid shows cannot be called quiet.
static bool find_changing_noise(Notes *notes, const Report *report) {
  const Trace *trace = &report->explanation.trace;
  const ModelFit *fit = &report->explanation.fit;
  int64_t blocks = lesser(trace->count / FEWEST_IN_BLOCK, MOST_BLOCKS);
  SizeTotals totals[MOST_BLOCKS + 1];
  total_sizes(totals, blocks, report);
  double least = fitted_sigma(fit) * fmax(trace->grid / 2 / fitted_unexplained(fit), 1e-9);
  // In standard errors: about how far the loudest of so many separate stretches stands out anyway.
  double chance =
      sqrt(2 * log(clamp((double)trace->count / FEWEST_IN_STRETCH, 8, MOST_BLOCKS))) - 0.6;
  double surely_loud = 0;
  double surely_quiet = INFINITY;
  for (int64_t first = 0; first < blocks; first++) {
    for (int64_t end = first + 1; end <= blocks; end++) {
      double count = totals[end].count - totals[first].count;
      if (count < FEWEST_IN_STRETCH) {
        continue;
      }
      Passage passage = {first * trace->count / blocks, end * trace->count / blocks - 1,
                         fmax((totals[end].sizes - totals[first].sizes) / count, least)};
      double spread = sqrt((totals[end].changes - totals[first].changes) / count / 2);
      double doubt = 1 + chance * fmax(spread / passage.size, NORMAL_SPREAD) / sqrt(count);
      if (passage.size / doubt > surely_loud) {
        surely_loud = passage.size / doubt;
        notes->loudest = passage;
      }
      if (passage.size * doubt < surely_quiet) {
        surely_quiet = passage.size * doubt;
        notes->quietest = passage;
      }
    }
  }
  return surely_loud > NOISIER * surely_quiet;
}

static void passage_in_frame(Passage *passage, const Report *report) {
  passage->first = report_row_at(report, passage->first);
  passage->last = report_row_at(report, passage->last);
}

Notes notes_of(const Report *report, double sigma_lower, double sigma_upper) {
  Notes notes = {0};
  bool *applies = notes.applies;
  count_steps(&notes, report);
  applies[NOTE_SHORT] = !report_is_fitted(report);
  applies[NOTE_UNORDERED] = report->frame->misplaced > 0;
  applies[NOTE_EQUAL_TIMES] = notes.ties > 0;
  applies[NOTE_UNEVEN] =
      !isnan(report->spacing.usual) && (double)(notes.gaps + notes.short_steps) >
                                           UNEVEN_SHARE * (double)(report->end - report->start - 1);
  if (report->sigma > 0) {
    notes.grid = in_units(&report->units, report->explanation.trace.grid);
    applies[NOTE_ROUNDED] = notes.grid > report->sigma;
    applies[NOTE_CHANGING_NOISE] = find_changing_noise(&notes, report);
    applies[NOTE_UNSETTLED] = sigma_upper / UNSETTLED_RATIO > sigma_lower;
  }
  if (applies[NOTE_CHANGING_NOISE]) {
    passage_in_frame(&notes.loudest, report);
    passage_in_frame(&notes.quietest, report);
  }
  return notes;
}
