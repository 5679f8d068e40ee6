// The run rules that the last row of a frame completes.
#include "statistics/run_rules.h"
#include "statistics/statistic.h"

static double broken_rules(Series *series) {
  const Arguments *arguments = series->arguments;
  int usual_run = arguments->rules & NELSONS_RUN ? NELSONS_RUN_ROWS : USUAL_RUN_ROWS;
  int run = arguments->run ? arguments->run : usual_run;
  int64_t first_needed = greater(series->start, series->end - greater(run, HUGGING_ROWS));
  Chart *chart = series->state;
  chart->start = greater(chart->start, first_needed);
  chart->end = greater(chart->end, first_needed);
  while (chart->end < series->end) {
    const Rows *rows = series->rows;
    chart_add_row(chart, rows, row_further(rows, chart->end, 0),
                  row_further(rows, chart->end, 1).high);
  }
  return chart_rules(chart, run) & arguments->rules;
}

// The twin's rows have four cells, so half as many fit as usual.
INTERNAL const Statistic control_rules = {.of_rows = broken_rules,
                                          .most_rows = 50000000,
                                          .reach = LONGEST_RUN,
                                          .label = rule_names_of,
                                          .state_size = sizeof(Chart)};
