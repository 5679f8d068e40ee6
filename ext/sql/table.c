// Every SQL function. A row's kind says which variants it has, such as the twin or the quantile.
#include "dist/approximations.h"
#include "sql/scalar.h"

// Parameters

#define WHOLE(from, to)                                                                            \
  .rule = "a whole number from " #from " to " #to, .least = (from), .most = (to), .whole = true
#define ONE_OF(first, second, third)                                                               \
  .rule = "'" first "', '" second "' or '" third "'", .choices = {first, second, third}
#define NOT_NEGATIVE .rule = "a finite number, 0 or more", .most = DBL_MAX
#define DEFAULT(value) .optional = true, .fallback = (value)

static const Parameter POINT = {"x", "a number", .least = -INFINITY, .most = INFINITY};
static const Parameter PROBABILITY = {"the probability", "from 0 to 1", .most = 1};
static const Parameter SAMPLE_SIZE = {"n", WHOLE(0, 1e12)};
static const Parameter MOMENT_ORDER = {"r", WHOLE(0, 20)};
static const Parameter P_0_TO_20 = {"p", WHOLE(0, 20)};
static const Parameter P_1_TO_20 = {"p", WHOLE(1, 20)};
static const Parameter P_0_TO_10 = {"p", WHOLE(0, 10)};
static const Parameter P_1_TO_9 = {"p", WHOLE(1, 9)};
static const Parameter OPTIONAL_P_0_TO_10 = {"p", WHOLE(0, 10), DEFAULT(1)};
static const Parameter DEGREE = {"degree", WHOLE(0, 9)};
static const Parameter SPAN = {"span", NOT_NEGATIVE};
static const Parameter MEAN_SQUARE = {"mean_square", NOT_NEGATIVE};
static const Parameter VN_RATIO_METHOD = {"method", ONE_OF("exact", "hart", "normal"), DEFAULT(0)};
static const Parameter MSSD_METHOD = {"method", ONE_OF("exact", "pearson6", "normal"), DEFAULT(0)};

// Kinds

#define VARIANT(...) (&(const Variant){__VA_ARGS__})

static const Kind DISTRIBUTION = {{
    VARIANT("_cdf", .leading = &POINT, .scalar = call_cdf),
    VARIANT("_sf", .leading = &POINT, .scalar = call_sf),
    VARIANT("_pdf", .leading = &POINT, .scalar = call_pdf),
    VARIANT("_quantile", .leading = &PROBABILITY, .scalar = call_quantile),
}};
static const Kind MOMENTS = {{
    VARIANT("_moment", .leading = &MOMENT_ORDER, .scalar = call_moment),
    VARIANT("_central_moment", .leading = &MOMENT_ORDER, .scalar = call_central_moment),
}};
static const Kind PRECISION = {{VARIANT("", .leading = &SAMPLE_SIZE, .scalar = call_precision)}};
static const Kind BIAS_BOUND = {{VARIANT("", .leading = &SAMPLE_SIZE, .scalar = call_bias_bound)}};
static const Kind RELEASE = {{VARIANT("", .scalar = call_version)}};

// clang-format off
static const Function FUNCTIONS[] = {
  {"mssd_version", &RELEASE, .parameters = {0}},

  {"vn_ratio",      &DISTRIBUTION, .of.methods = {vn_ratio_family, vn_ratio_hart_family, vn_ratio_normal_family}, {&SAMPLE_SIZE, &VN_RATIO_METHOD}},
  {"mssd",          &DISTRIBUTION, .of.methods = {mssd_family, mssd_pearson6_family, mssd_normal_family}, {&SAMPLE_SIZE, &MSSD_METHOD}},
  {"diffvar",       &DISTRIBUTION, .of.methods = {diffvar_family},       {&SAMPLE_SIZE, &P_0_TO_10}},
  {"mmssd",         &DISTRIBUTION, .of.methods = {mmssd_family},         {&SAMPLE_SIZE}},
  {"geisser_t",     &DISTRIBUTION, .of.methods = {geisser_t_family},     {&SAMPLE_SIZE}},
  {"geisser_f",     &DISTRIBUTION, .of.methods = {geisser_f_family},     {&SAMPLE_SIZE, &SAMPLE_SIZE}},
  {"diffvar_ratio", &DISTRIBUTION, .of.methods = {diffvar_ratio_family}, {&SAMPLE_SIZE, &P_1_TO_9}},
  {"polyfit_ratio", &DISTRIBUTION, .of.methods = {polyfit_ratio_family}, {&SAMPLE_SIZE, &DEGREE}},

  {"mssd",     &MOMENTS, .of.moment = mssd_moment,     {&SAMPLE_SIZE}},
  {"mmssd",    &MOMENTS, .of.moment = mmssd_moment,    {&SAMPLE_SIZE}},
  {"vn_ratio", &MOMENTS, .of.moment = vn_ratio_moment, {&SAMPLE_SIZE}},

  {"diffvar_efficiency",    &PRECISION, .of.precision = diffvar_efficiency,    {&P_0_TO_20}},
  {"diffvar_df",            &PRECISION, .of.precision = diffvar_df,            {&P_0_TO_20}},
  {"diffsd_standard_error", &PRECISION, .of.precision = diffsd_standard_error, {&P_0_TO_20}},
  {"diffsd_probable_error", &PRECISION, .of.precision = diffsd_probable_error, {&P_0_TO_20}},
  {"diffsd_c4",             &PRECISION, .of.precision = diffsd_c4,             {&OPTIONAL_P_0_TO_10}},
  {"diffvar_bias_bound",    &BIAS_BOUND, .parameters = {&P_1_TO_20, &SPAN, &MEAN_SQUARE}},
  {0},
};
// clang-format on

const Function *function_table(void) {
  return FUNCTIONS;
}
