// Text that grows.
#ifndef MSSD_BASE_TEXT_H
#define MSSD_BASE_TEXT_H

#include "base/internal.h"

// All zeros is empty. The text does not end with a zero, and is for memory_free.
typedef struct {
  char *text;
  int64_t length, capacity;
  bool out_of_memory;
} Text;

INTERNAL void text_append(Text *text, const char *more);
INTERNAL void text_append_bytes(Text *text, const char *more, int64_t count);

#endif
