// The results that can be read back. The fields are the columns of their tables, in order.
#include "records/records.h"

// clang-format off

INTERNAL const Layout LAYOUT_OF_ROWS = {
  "noise_rows(x, t)",
  .fields = {{"row",      .type = FIELD_INTEGER},
             {"t",        .type = FIELD_TIME},
             {"x",        .type = FIELD_REAL},
             {"level",    .type = FIELD_REAL},
             {"cycle",    .type = FIELD_REAL},
             {"residual", .type = FIELD_REAL},
             {"event",    .type = FIELD_TEXT},
             {"sigma",    .type = FIELD_REAL, .is_common = true},
             {"expected", .type = FIELD_REAL},
             {"lower",    .type = FIELD_REAL, .is_common = true},
             {"upper",    .type = FIELD_REAL, .is_common = true}}};

INTERNAL const Layout LAYOUT_OF_EVENTS = {
  "noise_report(x, t)",
  .fields = {{"event",    .type = FIELD_TEXT},
             {"row",      .type = FIELD_INTEGER},
             {"t",        .type = FIELD_TIME},
             {"size",     .type = FIELD_REAL},
             {"until",    .type = FIELD_TIME}},
  .lists  = {{"shifts",   .type = FIELD_LIST},
             {"spikes",   .type = FIELD_LIST}},
  .labels = {"shift", "spike"}};

INTERNAL const Layout LAYOUT_OF_CURVE = {
  "allan_curve(x, t) or allan_phase_curve(x, t)",
  .fields = {[CURVE_TAU]   = {"tau",   .type = FIELD_REAL},
             [CURVE_COUNT] = {"count", .type = FIELD_INTEGER, .is_common = true},
             [CURVE_DEV]   = {"dev",   .type = FIELD_REAL},
             [CURVE_LOWER] = {"lower", .type = FIELD_REAL, .is_common = true},
             [CURVE_UPPER] = {"upper", .type = FIELD_REAL, .is_common = true},
             [CURVE_ALPHA] = {"alpha", .type = FIELD_INTEGER}}};
