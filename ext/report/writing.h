// The report and its rows as JSON.
#ifndef MSSD_REPORT_WRITING_H
#define MSSD_REPORT_WRITING_H

#include "base/json.h"
#include "report/report.h"

INTERNAL void write_report(Json *json, const Report *report);
INTERNAL void write_rows(Json *json, const Report *report);

#endif
