// Every SQL function. A row's kind says which variants it has, such as the twin or the quantile.
#include "distributions/approximations.h"
#include "sql/aggregate.h"
#include "sql/answer.h"
#include "sql/convert.h"
#include "sql/curve.h"
#include "sql/each.h"
#include "sql/rollups.h"
#include "sql/scalar.h"
#include "statistics/rule_names.h"

// clang-format off

#define NAMED(name) #name, offsetof(Arguments, name)
#define WHOLE(from, to) TYPE_INT, "a whole number from " #from " to " #to, .least = (from), .most = (to)
#define SIZE TYPE_COUNT, "a whole number from 0 to 1e12", .most = 1e12
#define REAL(rule, from, to) TYPE_REAL, rule, .least = (from), .most = (to)
#define FRACTION REAL("above 0 and below 1", DBL_MIN, 1 - DBL_EPSILON / 2)
#define NOT_NEGATIVE REAL("a finite number, 0 or more", 0, DBL_MAX)
#define ONE_OF(a, b, c) TYPE_CHOICE, "'" a "', '" b "' or '" c "'", .choices = {a, b, c}
#define DURATION(rule) TYPE_DURATION, rule " (in seconds, for dates and times of day), or text such as '250 ms', '5 min', '6 hours' or '2 days'"
#define DEFAULT(value) .optional = true, .fallback = (value)

static const Parameter
  P_0_TO_20          = {NAMED(p),           WHOLE(0, 20)},
  P_1_TO_20          = {NAMED(p),           WHOLE(1, 20)},
  P_0_TO_10          = {NAMED(p),           WHOLE(0, 10)},
  P_1_TO_9           = {NAMED(p),           WHOLE(1, 9)},
  OPTIONAL_P_0_TO_20 = {NAMED(p),           WHOLE(0, 20), DEFAULT(1)},
  OPTIONAL_P_0_TO_10 = {NAMED(p),           WHOLE(0, 10), DEFAULT(1)},
  OPTIONAL_P_1_TO_9  = {NAMED(p),           WHOLE(1, 9), DEFAULT(1)},
  UNEVEN_P           = {NAMED(p),           WHOLE(0, 20), DEFAULT(2)},
  DEGREE             = {NAMED(degree),      WHOLE(0, 9)},
  MOMENT_ORDER       = {NAMED(r),           WHOLE(0, 20)},
  ALPHA              = {NAMED(alpha),       FRACTION, DEFAULT(USUAL_ALPHA)},
  LEVEL              = {NAMED(level),       FRACTION, DEFAULT(USUAL_LEVEL)},
  MU                 = {NAMED(mu),          REAL("a finite number", -DBL_MAX, DBL_MAX), DEFAULT(0)},
  ALTERNATIVE        = {NAMED(alternative), ONE_OF("trend", "oscillation", "two-sided"), DEFAULT(ALTERNATIVE_TREND)},
  VN_RATIO_METHOD    = {NAMED(method),      ONE_OF("exact", "hart", "normal"), DEFAULT(0)},
  MSSD_METHOD        = {NAMED(method),      ONE_OF("exact", "pearson6", "normal"), DEFAULT(0)},
  MAX_GAP            = {NAMED(max_gap),     DURATION("NULL, a number from 0"), .most = INFINITY, .nullable = true, DEFAULT(INFINITY)},
  LAG                = {NAMED(lag),         DURATION("a finite number from 0"), .most = DBL_MAX},
  TOLERANCE          = {NAMED(tolerance),   DURATION("NULL, a number from 0"), .most = INFINITY, .nullable = true, DEFAULT(-1)},
  TAU                = {NAMED(tau),         DURATION("a finite number from 0"), .most = DBL_MAX},
  ALLAN_KIND         = {NAMED(kind),        ONE_OF("allan", "hadamard", "modified"), DEFAULT(KIND_ALLAN)},
  THRESHOLD          = {NAMED(threshold),   NOT_NEGATIVE},
  CENTRE             = {"centre", 0,        REAL("a finite number", -DBL_MAX, DBL_MAX)},
  SIGMA              = {"sigma", 0,         REAL("positive (nullif(sigma, 0) makes a gap of a row with 0)", DBL_TRUE_MIN, DBL_MAX)},
  RULES              = {NAMED(rules),       TYPE_CHOICE, RULES_ALLOWED, .decode = rules_named, DEFAULT(WESTERN_ELECTRIC)},
  RUN                = {NAMED(run),         WHOLE(2, 100), DEFAULT(0)},
  TITLE              = {NAMED(title),       TYPE_TITLE, .optional = true},
  DATE_ORDER         = {"order", 0,         ONE_OF("dmy", "mdy", "ymd"), DEFAULT(ANY_ORDER)},
  TIME_FORMAT        = {"format", .optional = true}, // its function reads it
  FIRST_YEAR         = {"first_year", 0,    WHOLE(0, 9900), DEFAULT(1969)},
  ANY_POINT          = {NAMED(x),           REAL("a number", -INFINITY, INFINITY)},
  PROBABILITY        = {NAMED(prob),        REAL("a probability from 0 to 1", 0, 1)},
  SAMPLE_SIZE        = {NAMED(n),           SIZE},
  FIRST_SIZE         = {"n1", offsetof(Arguments, n), SIZE},
  SECOND_SIZE        = {NAMED(n2),          SIZE},
  SPAN               = {NAMED(span),        NOT_NEGATIVE},
  MEAN_SQUARE        = {NAMED(mean_square), NOT_NEGATIVE};

#define VARIANT(...) (&(const Variant){__VA_ARGS__})
#define WINDOW .inverse = aggregate_inverse, .value = answer_value, .final = answer_final
#define WIDE(columns, ...) {{VARIANT("",    1 + (columns), {__VA_ARGS__}, .step = aggregate_step_wide, WINDOW), \
                             VARIANT("_by", 2 + (columns), {__VA_ARGS__}, .step = aggregate_step_wide, WINDOW, .trailing = &MAX_GAP)}}

static const Kind
  STATISTIC      = {{VARIANT("",    1, .step = aggregate_step,       WINDOW),
                     VARIANT("_by", 2, .step = aggregate_step_timed, WINDOW, .trailing = &MAX_GAP)}},
  CHART          = WIDE(2, &CENTRE, &SIGMA),
  TIMED_ONLY     = {{VARIANT("",    2, .step = aggregate_step_timed, WINDOW, .trailing = &MAX_GAP)}},
  TIME_SCALE     = {{VARIANT("",    2, .step = aggregate_step_timed, WINDOW)}},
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
  TIME_OF_TEXT   = {{VARIANT("",    1, .scalar = call_mssd_time)}},
  STAMP_OF_TIME  = {{VARIANT("",    1, .scalar = call_mssd_datetime)}},
  NUMBER_OF_TEXT = {{VARIANT("",    ANY_ARGUMENTS, .scalar = call_mssd_number)}},
  RELEASE        = {{VARIANT("",                .scalar = call_version)}},
  CURVE_PICTURE  = {{VARIANT("",    1, .scalar = call_allan_svg)}},
  TABLE_VALUED   = {{VARIANT("",    1, .module = &EACH_MODULE)}};

#define TAKES(...) .parameters = {__VA_ARGS__}

// Each has the name of its definition in statistics/ or pictures/. The list both declares and
// registers them.
#define STATISTICS(ROW) \
  ROW(mssd,                   &STATISTIC) \
  ROW(rmssd,                  &STATISTIC) \
  ROW(masd,                   &STATISTIC) \
  ROW(sdsd,                   &STATISTIC) \
  ROW(diffvar,                &STATISTIC,  TAKES(&OPTIONAL_P_0_TO_20)) \
  ROW(diffsd,                 &STATISTIC,  TAKES(&OPTIONAL_P_0_TO_20)) \
  ROW(diff_count,             &STATISTIC,  TAKES(&OPTIONAL_P_0_TO_20), .returns = RETURNS_INTEGER) \
  ROW(diffsd_robust,          &STATISTIC,  TAKES(&OPTIONAL_P_0_TO_20)) \
  ROW(diffsd_lower,           &STATISTIC,  TAKES(&OPTIONAL_P_0_TO_10, &LEVEL)) \
  ROW(diffsd_upper,           &STATISTIC,  TAKES(&OPTIONAL_P_0_TO_10, &LEVEL)) \
  ROW(diffsd_lower_adjusted,  &STATISTIC,  TAKES(&OPTIONAL_P_0_TO_10, &LEVEL)) \
  ROW(diffsd_upper_adjusted,  &STATISTIC,  TAKES(&OPTIONAL_P_0_TO_10, &LEVEL)) \
  ROW(diffvar_uneven,         &TIMED_ONLY, TAKES(&UNEVEN_P)) \
  ROW(diffsd_uneven,          &TIMED_ONLY, TAKES(&UNEVEN_P)) \
  ROW(vn_ratio,               &STATISTIC) \
  ROW(vn_ratio_pvalue,        &STATISTIC,  TAKES(&ALTERNATIVE)) \
  ROW(rank_vn_ratio,          &STATISTIC) \
  ROW(rank_vn_ratio_pvalue,   &STATISTIC,  TAKES(&ALTERNATIVE)) \
  ROW(diff_share_above,       &STATISTIC,  TAKES(&THRESHOLD)) \
  ROW(poincare_sd1,           &STATISTIC) \
  ROW(poincare_sd2,           &STATISTIC) \
  ROW(pairvar,                &STATISTIC) \
  ROW(mmssd,                  &STATISTIC) \
  ROW(geisser_t,              &STATISTIC,  TAKES(&MU)) \
  ROW(diffvar_ratio,          &STATISTIC,  TAKES(&OPTIONAL_P_1_TO_9)) \
  ROW(diffvar_ratio_pvalue,   &STATISTIC,  TAKES(&OPTIONAL_P_1_TO_9)) \
  ROW(polyfit_ratio,          &STATISTIC,  TAKES(&DEGREE)) \
  ROW(polyfit_ratio_pvalue,   &STATISTIC,  TAKES(&DEGREE)) \
  ROW(diff_order,             &STATISTIC,  TAKES(&ALPHA), .returns = RETURNS_INTEGER) \
  ROW(control_rules,          &CHART,      TAKES(&RULES, &RUN), .returns = RETURNS_LABEL) \
  ROW(lag_mssd,               &TIME_SCALE, TAKES(&LAG, &TOLERANCE)) \
  ROW(lag_masd,               &TIME_SCALE, TAKES(&LAG, &TOLERANCE)) \
  ROW(lag_sdsd,               &TIME_SCALE, TAKES(&LAG, &TOLERANCE)) \
  ROW(lag_count,              &TIME_SCALE, TAKES(&LAG, &TOLERANCE), .returns = RETURNS_INTEGER) \
  ROW(allan_dev,              &TIME_SCALE, TAKES(&TAU, &ALLAN_KIND)) \
  ROW(allan_curve,            &TIME_SCALE, TAKES(&ALLAN_KIND, &LEVEL), .returns = RETURNS_JSON) \
  ROW(allan_phase_dev,        &TIME_SCALE, TAKES(&TAU, &ALLAN_KIND)) \
  ROW(allan_phase_curve,      &TIME_SCALE, TAKES(&ALLAN_KIND, &LEVEL), .returns = RETURNS_JSON) \
  ROW(noise_report,           &TIME_SCALE, TAKES(&LEVEL), .returns = RETURNS_JSON) \
  ROW(noise_sd,               &TIME_SCALE) \
  ROW(noise_rows,             &TIME_SCALE, TAKES(&LEVEL), .returns = RETURNS_JSON) \
  ROW(noise_text,             &TIME_SCALE, .returns = RETURNS_TEXT) \
  ROW(noise_svg,              &TIME_SCALE, TAKES(&TITLE), .returns = RETURNS_TEXT) \
  ROW(control_svg,            &TIME_SCALE, TAKES(&TITLE), .returns = RETURNS_TEXT) \
  ROW(diff_summary,           &STATISTIC,  .returns = RETURNS_JSON)

#define DECLARED(name, ...) INTERNAL_EXTERN const Statistic name;
#define REGISTERED(name, ...) {#name, __VA_ARGS__, .of.statistic = &(name)},

STATISTICS(DECLARED)

static const Function FUNCTIONS[] = {
  {"mssd_version", .kind = &RELEASE},
  {"mssd_time",    &TIME_OF_TEXT, TAKES(&DATE_ORDER)},
  {"mssd_datetime", &STAMP_OF_TIME, TAKES(&TIME_FORMAT, &FIRST_YEAR)},
  {"mssd_number",  .kind = &NUMBER_OF_TEXT},

  STATISTICS(REGISTERED)

  {"diff_rollup",         &NEW_ROLLUP,     .of.statistic = &diff_summary},
  {"diff_merge",          .kind = &MERGED_ROLLUP},
  {"diff_rollup_summary", &ROLLUP_SUMMARY, .returns = RETURNS_JSON},

  {"noise_each",   &TABLE_VALUED, .of.layout = &LAYOUT_OF_ROWS},
  {"noise_events", &TABLE_VALUED, .of.layout = &LAYOUT_OF_EVENTS},
  {"allan_each",   &TABLE_VALUED, .of.layout = &LAYOUT_OF_CURVE},
  {"allan_svg",    &CURVE_PICTURE, TAKES(&TITLE), .returns = RETURNS_TEXT},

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
