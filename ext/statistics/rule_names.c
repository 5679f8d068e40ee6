#include "statistics/rule_names.h"

#include <string.h>

// The text of every set, with a comma before each name. Each line doubles the table: the sets
// without its rule, and then those with it.
#define FROM_BEYOND(s) FROM_RUN(s), FROM_RUN(s ",beyond")
#define FROM_RUN(s) FROM_TREND(s), FROM_TREND(s ",run")
#define FROM_TREND(s) FROM_ALTERNATING(s), FROM_ALTERNATING(s ",trend")
#define FROM_ALTERNATING(s) FROM_TWO_OF_THREE(s), FROM_TWO_OF_THREE(s ",alternating")
#define FROM_TWO_OF_THREE(s) FROM_FOUR_OF_FIVE(s), FROM_FOUR_OF_FIVE(s ",two_of_three")
#define FROM_FOUR_OF_FIVE(s) FROM_HUGGING(s), FROM_HUGGING(s ",four_of_five")
#define FROM_HUGGING(s) FROM_MIXTURE(s), FROM_MIXTURE(s ",hugging")
#define FROM_MIXTURE(s) s, s ",mixture"

static const char *const rule_lists[ALL_RULES + 1] = {FROM_BEYOND("")};

const char *rule_names_of(int rules) {
  return rules ? rule_lists[rules] + 1 : NULL;
}

// Whether the text up to `end` is this name, in any case and with any blanks around it.
static bool spells_name(const char *text, const char *end, const char *name) {
  static const char blanks[] = " \t\r\n";
  text += strspn(text, blanks);
  for (; *name; name++, text++) {
    if ((*text >= 'A' && *text <= 'Z' ? *text - 'A' + 'a' : *text) != *name) {
      return false;
    }
  }
  return text + strspn(text, blanks) == end;
}

int rules_named(const char *text) {
  if (spells_name(text, text + strlen(text), "western electric")) {
    return WESTERN_ELECTRIC;
  }
  if (spells_name(text, text + strlen(text), "nelson")) {
    return NELSON;
  }
  int rules = 0;
  for (bool more = true; more;) {
    const char *end = text + strcspn(text, ",");
    int rule = RULE_BEYOND;
    while (rule && !spells_name(text, end, rule_names_of(rule))) {
      rule >>= 1;
    }
    if (!rule) {
      return -1;
    }
    rules |= rule;
    more = *end == ',';
    text = end + 1;
  }
  return rules;
}
