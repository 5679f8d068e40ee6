// Lets a long loop learn that its query was interrupted. It then stops with any result, and its
// caller looks at `interrupted`.
#ifndef MSSD_BASE_WATCH_H
#define MSSD_BASE_WATCH_H

#include "base/internal.h"

enum { STEPS_BETWEEN_LOOKS = 4096 };

typedef struct {
  void *host;
  bool interrupted;
} Watch;

// The host supplies it: see sql/host.c.
INTERNAL bool host_is_interrupted(void *host);

// These take NULL for work that nobody watches.
static inline bool watch_has_stopped(const Watch *watch) {
  return watch && watch->interrupted;
}

static inline bool watch_look(Watch *watch) {
  if (watch && !watch->interrupted) {
    watch->interrupted = host_is_interrupted(watch->host);
  }
  return watch_has_stopped(watch);
}

// For a loop's condition. Most steps cost one test.
static inline bool watch_stops(Watch *watch, int64_t step) {
  return (step + 1) % STEPS_BETWEEN_LOOKS == 0 && watch_look(watch);
}

#endif
