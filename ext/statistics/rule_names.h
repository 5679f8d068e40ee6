// Sets of a control chart's rules, to and from their names. A set has a bit for each rule.
#ifndef MSSD_STATISTICS_RULE_NAMES_H
#define MSSD_STATISTICS_RULE_NAMES_H

#include "base/internal.h"

enum {
  RULE_BEYOND = 1 << 7,
  RULE_RUN = 1 << 6,
  RULE_TREND = 1 << 5,
  RULE_ALTERNATING = 1 << 4,
  RULE_TWO_OF_THREE = 1 << 3,
  RULE_FOUR_OF_FIVE = 1 << 2,
  RULE_HUGGING = 1 << 1,
  RULE_MIXTURE = 1 << 0,
  ALL_RULES = (1 << 8) - 1,
  NELSONS_RUN = 1 << 8, // not a rule: it sets the default of `run`

  WESTERN_ELECTRIC = RULE_BEYOND | RULE_RUN | RULE_TWO_OF_THREE | RULE_FOUR_OF_FIVE,
  NELSON = ALL_RULES | NELSONS_RUN
};

enum { LONGEST_RUN = 100 }; // that `run` may ask for

#define RULES_ALLOWED                                                                              \
  "'western electric', 'nelson', or some of 'beyond, run, trend, alternating, two_of_three, "      \
  "four_of_five, hugging, mixture'"

// Negative for text that is not allowed.
INTERNAL int rules_named(const char *text);

// Joined by commas; NULL for none.
INTERNAL const char *rule_names_of(int rules);

#endif
