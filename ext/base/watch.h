// Lets a long loop learn that its query was interrupted. It then stops with any result, and its
// caller looks at `interrupted`.
#ifndef MSSD_BASE_WATCH_H
#define MSSD_BASE_WATCH_H

#include "base/internal.h"

// A step is about the work of reading a row.
enum { STEPS_BETWEEN_LOOKS = 4096, STEPS_COUNTED_AT_ONCE = 16 };

typedef struct {
  void *host;
  bool interrupted;
  int steps; // since the last look
} Watch;

// The host supplies it: see sql/lookout.c.
INTERNAL bool host_is_interrupted(void *host);

// These take NULL for work that nobody watches.
static inline bool watch_has_stopped(const Watch *watch) {
  return watch && watch->interrupted;
}

static inline bool watch_look(Watch *watch) {
  if (watch && !watch->interrupted) {
    watch->steps = 0;
    watch->interrupted = host_is_interrupted(watch->host);
  }
  return watch_has_stopped(watch);
}

// For work that is worth several steps. They add up from loop to loop, so many short ones are seen.
static inline bool watch_stops_after(Watch *watch, int steps) {
  return watch && (watch->interrupted ||
                   ((watch->steps += steps) >= STEPS_BETWEEN_LOOKS && watch_look(watch)));
}

// For a loop's condition. Most steps cost one test. A loop that goes by blocks gives the last step
// of each.
static inline bool watch_stops(Watch *watch, int64_t step) {
  return (step + 1) % STEPS_COUNTED_AT_ONCE == 0 &&
         ((step + 1) % STEPS_BETWEEN_LOOKS == 0 ? watch_look(watch)
                                                : watch_stops_after(watch, STEPS_COUNTED_AT_ONCE));
}

#endif
