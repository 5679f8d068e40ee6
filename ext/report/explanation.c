#include "report/explanation.h"

#include <string.h>

void explanation_copy(Explanation *to, const Explanation *from) {
  double *value = to->trace.value;
  uint8_t *marks = to->trace.marks;
  *to = *from;
  to->trace.value = memcpy(value, from->trace.value, (size_t)from->trace.count * sizeof *value);
  to->trace.marks = memcpy(marks, from->trace.marks, (size_t)from->trace.count);
}

// Its frequency was picked from about as many as there are rows.
double family_price(const Trace *trace) {
  return 2 * log((double)trace->count) + 2;
}

// The more events of a kind there are, the less another one surprises.
static double price_of_marks(const Trace *trace, Mark mark) {
  double price = 0;
  for (int64_t k = count_marks(trace, mark); k > 0; k--) {
    price += event_price((double)trace->count, (double)k);
  }
  return price;
}

double explanation_cost(const Explanation *explanation) {
  const Trace *trace = &explanation->trace;
  int waves = explanation->waves.count;
  double families = trace->spent - 2 * waves;
  return explanation->fit.cost + price_of_marks(trace, MARK_SPIKE) +
         price_of_marks(trace, MARK_SHIFT) + waves * WAVE_PRICE + families * family_price(trace);
}
