// Every SQL function. A row's kind says which variants it has, such as the twin or the quantile.
#include "distributions/approximations.h"
#include "series/estimates.h"
#include "series/inference.h"
#include "sql/aggregate.h"
#include "sql/answer.h"
#include "sql/rollups.h"
#include "sql/scalar.h"

// clang-format off

#define WHOLE(from, to) "a whole number from " #from " to " #to, (from), (to), .whole = true
#define FRACTION "above 0 and below 1", DBL_MIN, 1 - DBL_EPSILON / 2
#define NOT_NEGATIVE "a finite number, 0 or more", 0, DBL_MAX
#define ONE_OF(a, b, c) "'" a "', '" b "' or '" c "'", .choices = {a, b, c}
#define DEFAULT(value) .optional = true, .fallback = (value)

static const Parameter
  P_0_TO_20          = {"p",           ARG_ORDER,       WHOLE(0, 20)},
  P_1_TO_20          = {"p",           ARG_ORDER,       WHOLE(1, 20)},
  P_0_TO_10          = {"p",           ARG_ORDER,       WHOLE(0, 10)},
  P_1_TO_9           = {"p",           ARG_ORDER,       WHOLE(1, 9)},
  OPTIONAL_P_0_TO_20 = {"p",           ARG_ORDER,       WHOLE(0, 20), DEFAULT(1)},
  OPTIONAL_P_0_TO_10 = {"p",           ARG_ORDER,       WHOLE(0, 10), DEFAULT(1)},
  OPTIONAL_P_1_TO_9  = {"p",           ARG_ORDER,       WHOLE(1, 9), DEFAULT(1)},
  UNEVEN_P           = {"p",           ARG_ORDER,       WHOLE(0, 20), DEFAULT(2)},
  DEGREE             = {"degree",      ARG_ORDER,       WHOLE(0, 9)},
  MOMENT_ORDER       = {"r",           ARG_ORDER,       WHOLE(0, 20)},
  ALPHA              = {"alpha",       ARG_SETTING,     FRACTION, DEFAULT(USUAL_ALPHA)},
  LEVEL              = {"level",       ARG_SETTING,     FRACTION, DEFAULT(USUAL_LEVEL)},
  MU                 = {"mu",          ARG_SETTING,     "a finite number", -DBL_MAX, DBL_MAX, DEFAULT(0)},
  ALTERNATIVE        = {"alternative", ARG_SETTING,     ONE_OF("trend", "oscillation", "two-sided"), DEFAULT(ALTERNATIVE_TREND)},
  VN_RATIO_METHOD    = {"method",      ARG_SETTING,     ONE_OF("exact", "hart", "normal"), DEFAULT(0)},
  MSSD_METHOD        = {"method",      ARG_SETTING,     ONE_OF("exact", "pearson6", "normal"), DEFAULT(0)},
  MAX_GAP            = {"max_gap",     ARG_MAX_GAP,     "NULL or a number from 0 (seconds, for dates and times)", 0, INFINITY, DEFAULT(INFINITY)},
  ANY_POINT          = {"x",           ARG_POINT,       "a number", -INFINITY, INFINITY, .whole = false},
  PROBABILITY        = {"prob",        ARG_POINT,       "a probability from 0 to 1", 0, 1, .whole = false},
  SAMPLE_SIZE        = {"n",           ARG_N,           WHOLE(0, 1e12)},
  FIRST_SIZE         = {"n1",          ARG_N,           WHOLE(0, 1e12)},
  SECOND_SIZE        = {"n2",          ARG_SECOND_N,    WHOLE(0, 1e12)},
  SPAN               = {"span",        ARG_SPAN,        NOT_NEGATIVE, .whole = false},
  MEAN_SQUARE        = {"mean_square", ARG_MEAN_SQUARE, NOT_NEGATIVE, .whole = false};

#define VARIANT(...) (&(const Variant){__VA_ARGS__})
#define WINDOW .inverse = aggregate_inverse, .value = answer_value, .final = answer_final

static const Kind
  STATISTIC      = {{VARIANT("",    1, .step = aggregate_step,       WINDOW),
                     VARIANT("_by", 2, .step = aggregate_step_timed, WINDOW, .trailing = &MAX_GAP)}},
  TIMED_ONLY     = {{VARIANT("",    2, .step = aggregate_step_timed, WINDOW, .trailing = &MAX_GAP)}},
  NEW_ROLLUP     = {{VARIANT("",    2, .step = aggregate_step_timed, .final = rollup_final, .trailing = &MAX_GAP)}},
  MERGED_ROLLUP  = {{VARIANT("",    1, .step = merge_step, .final = merge_final)}},
  ROLLUP_SUMMARY = {{VARIANT("",    1, .scalar = call_rollup_summary)}},
  DISTRIBUTION   = {{VARIANT("_cdf",            .leading = &ANY_POINT,    .scalar = call_cdf),
                     VARIANT("_sf",             .leading = &ANY_POINT,    .scalar = call_sf),
                     VARIANT("_pdf",            .leading = &ANY_POINT,    .scalar = call_pdf),
                     VARIANT("_quantile",       .leading = &PROBABILITY,  .scalar = call_quantile)}},
  MOMENTS        = {{VARIANT("_moment",         .leading = &MOMENT_ORDER, .scalar = call_moment),
                     VARIANT("_central_moment", .leading = &MOMENT_ORDER, .scalar = call_central_moment)}},
  PRECISION      = {{VARIANT("",                .leading = &SAMPLE_SIZE,  .scalar = call_precision)}},
  BIAS_BOUND     = {{VARIANT("",                .leading = &SAMPLE_SIZE,  .scalar = call_bias_bound)}},
  RELEASE        = {{VARIANT("",                .scalar = call_version)}};

// A statistic has the name of the C function that computes it.
#define COMPUTED(function, kind_of_row, parts) .name = #function, .kind = &(kind_of_row), .of.statistic = {function, parts}
#define TAKES(...) .parameters = {__VA_ARGS__}

static const Function FUNCTIONS[] = {
  {"mssd_version", .kind = &RELEASE},

  {COMPUTED(mssd,                 STATISTIC,  NEED_SQUARES)},
  {COMPUTED(rmssd,                STATISTIC,  NEED_SQUARES)},
  {COMPUTED(masd,                 STATISTIC,  NEED_STEP_SIZES)},
  {COMPUTED(sdsd,                 STATISTIC,  NEED_STEP_SPREAD)},
  {COMPUTED(diffvar,              STATISTIC,  NEED_SQUARES),                                     TAKES(&OPTIONAL_P_0_TO_20)},
  {COMPUTED(diffsd,               STATISTIC,  NEED_SQUARES),                                     TAKES(&OPTIONAL_P_0_TO_20)},
  {COMPUTED(diff_count,           STATISTIC,  NEED_SQUARES),                                     TAKES(&OPTIONAL_P_0_TO_20), RETURNS_INTEGER},
  {COMPUTED(diffsd_robust,        STATISTIC,  NEED_MEDIAN),                                      TAKES(&OPTIONAL_P_0_TO_20)},
  {COMPUTED(diffsd_lower,         STATISTIC,  NEED_SQUARES | NEED_RUNS),                         TAKES(&OPTIONAL_P_0_TO_10, &LEVEL)},
  {COMPUTED(diffsd_upper,         STATISTIC,  NEED_SQUARES | NEED_RUNS),                         TAKES(&OPTIONAL_P_0_TO_10, &LEVEL)},
  {COMPUTED(diffvar_uneven,       TIMED_ONLY, NEED_DIVIDED),                                     TAKES(&UNEVEN_P)},
  {COMPUTED(diffsd_uneven,        TIMED_ONLY, NEED_DIVIDED),                                     TAKES(&UNEVEN_P)},
  {COMPUTED(vn_ratio,             STATISTIC,  NEED_SQUARES | NEED_SPREAD)},
  {COMPUTED(vn_ratio_pvalue,      STATISTIC,  NEED_SQUARES | NEED_SPREAD | NEED_RUNS),           TAKES(&ALTERNATIVE)},
  {COMPUTED(pairvar,              STATISTIC,  NEED_PAIRS)},
  {COMPUTED(mmssd,                STATISTIC,  NEED_HALVES)},
  {COMPUTED(geisser_t,            STATISTIC,  NEED_HALVES | NEED_TOTAL),                         TAKES(&MU)},
  {COMPUTED(diffvar_ratio,        STATISTIC,  NEED_SQUARES | NEED_NEXT_SQUARES),                 TAKES(&OPTIONAL_P_1_TO_9)},
  {COMPUTED(diffvar_ratio_pvalue, STATISTIC,  NEED_SQUARES | NEED_NEXT_SQUARES | NEED_RUNS),     TAKES(&OPTIONAL_P_1_TO_9)},
  {COMPUTED(polyfit_ratio,        STATISTIC,  NEED_RESIDUALS | NEED_NEXT_SQUARES),               TAKES(&DEGREE)},
  {COMPUTED(polyfit_ratio_pvalue, STATISTIC,  NEED_RESIDUALS | NEED_NEXT_SQUARES | NEED_RUNS),   TAKES(&DEGREE)},
  {COMPUTED(diff_order,           STATISTIC,  NEED_ALL_SQUARES | NEED_RUNS),                     TAKES(&ALPHA), RETURNS_INTEGER},

  {"diff_summary",        &STATISTIC,      .of.statistic.needs = NEED_SUMMARY, .returns = RETURNS_JSON},
  {"diff_rollup",         &NEW_ROLLUP,     .of.statistic.needs = NEED_SUMMARY},
  {"diff_merge",          .kind = &MERGED_ROLLUP},
  {"diff_rollup_summary", &ROLLUP_SUMMARY, .returns = RETURNS_JSON},

  {"vn_ratio",      &DISTRIBUTION, .of.methods = {vn_ratio_family, vn_ratio_hart_family, vn_ratio_normal_family}, TAKES(&SAMPLE_SIZE, &VN_RATIO_METHOD)},
  {"mssd",          &DISTRIBUTION, .of.methods = {mssd_family, mssd_pearson6_family, mssd_normal_family},         TAKES(&SAMPLE_SIZE, &MSSD_METHOD)},
  {"diffvar",       &DISTRIBUTION, .of.methods = {diffvar_family},       TAKES(&SAMPLE_SIZE, &P_0_TO_10)},
  {"mmssd",         &DISTRIBUTION, .of.methods = {mmssd_family},         TAKES(&SAMPLE_SIZE)},
  {"geisser_t",     &DISTRIBUTION, .of.methods = {geisser_t_family},     TAKES(&SAMPLE_SIZE)},
  {"geisser_f",     &DISTRIBUTION, .of.methods = {geisser_f_family},     TAKES(&FIRST_SIZE, &SECOND_SIZE)},
  {"diffvar_ratio", &DISTRIBUTION, .of.methods = {diffvar_ratio_family}, TAKES(&SAMPLE_SIZE, &P_1_TO_9)},
  {"polyfit_ratio", &DISTRIBUTION, .of.methods = {polyfit_ratio_family}, TAKES(&SAMPLE_SIZE, &DEGREE)},

  {"mssd",     &MOMENTS, .of.moment = mssd_moment,     TAKES(&SAMPLE_SIZE)},
  {"mmssd",    &MOMENTS, .of.moment = mmssd_moment,    TAKES(&SAMPLE_SIZE)},
  {"vn_ratio", &MOMENTS, .of.moment = vn_ratio_moment, TAKES(&SAMPLE_SIZE)},

  {"diffvar_efficiency",    &PRECISION,  .of.precision = diffvar_efficiency,    TAKES(&P_0_TO_20)},
  {"diffvar_df",            &PRECISION,  .of.precision = diffvar_df,            TAKES(&P_0_TO_20)},
  {"diffsd_standard_error", &PRECISION,  .of.precision = diffsd_standard_error, TAKES(&P_0_TO_20)},
  {"diffsd_probable_error", &PRECISION,  .of.precision = diffsd_probable_error, TAKES(&P_0_TO_20)},
  {"diffsd_c4",             &PRECISION,  .of.precision = diffsd_c4,             TAKES(&OPTIONAL_P_0_TO_10)},
  {"diffvar_bias_bound",    &BIAS_BOUND,                                        TAKES(&P_1_TO_20, &SPAN, &MEAN_SQUARE)},
  {0},
};

// clang-format on

const Function *function_table(void) {
  return FUNCTIONS;
}
