// What the functions that show the report share.
#ifndef MSSD_STATISTICS_NOISE_H
#define MSSD_STATISTICS_NOISE_H

#include "report/report.h"
#include "statistics/statistic.h"

typedef void ReportWriter(const Series *series, const Report *report);

INTERNAL Needs report_needs(const Arguments *arguments);

// Makes the report and hands it to the writer, which may be NULL. Returns sigma.
INTERNAL double with_report(Series *series, ReportWriter *write);

#endif
