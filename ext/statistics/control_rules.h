// The `rules` argument of control_rules: a set with a bit for each rule.
#ifndef MSSD_STATISTICS_CONTROL_RULES_H
#define MSSD_STATISTICS_CONTROL_RULES_H

#include "base/internal.h"

// In the order in which they are reported.
enum {
  RULE_BEYOND = 1 << 0,
  RULE_RUN = 1 << 1,
  RULE_TREND = 1 << 2,
  RULE_ALTERNATING = 1 << 3,
  RULE_TWO_OF_THREE = 1 << 4,
  RULE_FOUR_OF_FIVE = 1 << 5,
  RULE_HUGGING = 1 << 6,
  RULE_MIXTURE = 1 << 7,
  NELSONS_RUN = 1 << 8, // not a rule: it sets the default of `run`

  WESTERN_ELECTRIC = RULE_BEYOND | RULE_RUN | RULE_TWO_OF_THREE | RULE_FOUR_OF_FIVE,
  NELSON = NELSONS_RUN | (NELSONS_RUN - 1)
};

#define CONTROL_RULES_ALLOWED                                                                      \
  "'western electric', 'nelson', or some of 'beyond, run, trend, alternating, two_of_three, "      \
  "four_of_five, hugging, mixture'"

// Negative for any other text.
INTERNAL int control_rules_decode(const char *text);

#endif
