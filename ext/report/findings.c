#include "report/findings.h"

static double innovation_kurtosis(const Report *report) {
  const Trace *trace = &report->explanation.trace;
  double unit = 1 / fitted_sigma(&report->explanation.fit);
  double squares = 0;
  double fourth_powers = 0;
  for (int64_t row = 0; row < trace->count && !watch_stops(trace->watch, row); row++) {
    double size = square(scaled_innovation(&report->levels.rows[row]) * unit);
    squares += size;
    fourth_powers += square(size);
  }
  return fitted_likelihood(&report->explanation.fit)->count * fourth_powers / square(squares);
}

Findings findings_of(const Report *report) {
  double level = report->level;
  const Explanation *explanation = &report->explanation;
  const Units *units = &report->units;
  Findings findings = {report,
                       level,
                       {report->sigma, report->sigma},
                       .correlation = NAN,
                       .drift = report->levels.moves ? in_units(units, report->levels.range) : NAN};
  if (report->sigma > 0) {
    SigmaLimits limits =
        sigma_limits(&explanation->trace, &explanation->fit, level, innovation_kurtosis(report));
    findings.limits = (SigmaLimits){in_units(units, limits.lower), in_units(units, limits.upper)};
    findings.correlation = fitted_model(&explanation->fit)->rho;
  }
  findings.cycle_count = cycles_of(findings.cycles, &explanation->waves, &report->workspace.phasors,
                                   &explanation->trace);
  for (int i = 0; i < findings.cycle_count; i++) {
    Cycle *cycle = &findings.cycles[i];
    *cycle = (Cycle){report_duration(report, cycle->period * units->step),
                     in_units(units, cycle->amplitude)};
  }
  findings.notes = notes_of(report, findings.limits.lower, findings.limits.upper);
  return findings;
}
