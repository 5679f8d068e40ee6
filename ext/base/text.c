#include "base/text.h"

#include "base/memory.h"

#include <string.h>

enum { FIRST_TEXT_BYTES = 1024 };

void text_append(Text *text, const char *more) {
  text_append_bytes(text, more, (int64_t)strlen(more));
}

void text_append_bytes(Text *text, const char *more, int64_t count) {
  int64_t length = text->length + count;
  char *bytes = memory_reserve(text->text, &text->capacity, greater(length, FIRST_TEXT_BYTES), 1);
  if (!bytes) {
    text->out_of_memory = true;
    return;
  }
  memcpy(bytes + text->length, more, (size_t)count);
  text->text = bytes;
  text->length = length;
}
