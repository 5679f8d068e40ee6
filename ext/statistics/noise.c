// The report as a number, as JSON and as text.
#include "statistics/noise.h"

#include "report/report.h"

enum { OF_VALUES, OF_DEVIATIONS };

Needs report_needs(const Arguments *arguments) {
  (void)arguments;
  return (Needs){.sums = {[OF_VALUES] = sum_of(SUM_OF_TERMS, 0),
                          [OF_DEVIATIONS] = sum_of(SUM_OF_SQUARED_DEVIATIONS, 0)}};
}

double with_report(Series *series, ReportWriter *write) {
  const Sum *sums = series->totals.sums;
  Report report = {series->frame,
                   series->start,
                   series->end,
                   .values = sums[OF_VALUES].count,
                   .mean = scaled_value(sum_mean(&sums[OF_VALUES], 1)),
                   .sd = sum_standard_deviation(&sums[OF_DEVIATIONS]),
                   .level = series->arguments->level > 0 ? series->arguments->level : USUAL_LEVEL};
  series->out_of_memory = !report_start(&report);
  if (write && !series->out_of_memory) {
    write(series, &report);
  }
  explanation_free(&report.explanation);
  return report.sigma;
}

static void as_findings(const Series *series, const Report *report) {
  write_report(series->text, report);
}

static void as_rows(const Series *series, const Report *report) {
  write_rows(series->text, report);
}

static void as_text(const Series *series, const Report *report) {
  word_report(series->text, report);
}

static double noise_text_formula(Series *series) {
  return with_report(series, as_text);
}

static double noise_report_formula(Series *series) {
  return with_report(series, as_findings);
}

static double noise_sd_formula(Series *series) {
  return with_report(series, NULL);
}

static double noise_rows_formula(Series *series) {
  return with_report(series, as_rows);
}

INTERNAL const Statistic noise_report = {
    .of_rows = noise_report_formula, .needs = report_needs, .most_rows = MOST_REPORT_ROWS};
INTERNAL const Statistic noise_sd = {
    .of_rows = noise_sd_formula, .needs = report_needs, .most_rows = MOST_REPORT_ROWS};
INTERNAL const Statistic noise_rows = {
    .of_rows = noise_rows_formula, .needs = report_needs, .most_rows = MOST_LISTED_ROWS};
INTERNAL const Statistic noise_text = {
    .of_rows = noise_text_formula, .needs = report_needs, .most_rows = MOST_REPORT_ROWS};
