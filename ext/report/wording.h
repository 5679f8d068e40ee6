// The findings in plain sentences.
#ifndef MSSD_REPORT_WORDING_H
#define MSSD_REPORT_WORDING_H

#include "base/text.h"
#include "report/findings.h"

// The text needs no escapes in JSON.
INTERNAL void word_findings(Text *text, const Findings *findings);

#endif
