#include "series/queue.h"

#include "base/memory.h"

static int64_t whole_blocks_after(const TallyQueue *queue, int64_t row) {
  return (queue->split - row - 1) / BLOCK_TERMS;
}

static bool queue_turn_over(TallyQueue *queue, const Rows *rows, Measure measure, int64_t start,
                            int64_t end) {
  queue->split = queue->end = end;
  queue->back = (Tally){0};
  int64_t blocks = whole_blocks_after(queue, start);
  Tally *by_block =
      memory_reserve(queue->by_block, &queue->by_block_capacity, blocks + 1, sizeof(Tally));
  if (!by_block) {
    return false;
  }
  queue->by_block = by_block;
  by_block[0] = (Tally){0};
  for (int64_t k = 1; k <= blocks; k++, end -= BLOCK_TERMS) {
    by_block[k] = tally_rows(rows, measure, end - BLOCK_TERMS, end);
    tally_merge(&by_block[k], &by_block[k - 1]);
  }
  return true;
}

static bool queue_open_block(TallyQueue *queue, const Rows *rows, Measure measure, int64_t start) {
  int64_t blocks = whole_blocks_after(queue, start);
  int count = (int)(queue->split - blocks * BLOCK_TERMS - start);
  Tally *by_row = memory_reserve(queue->by_row, &queue->by_row_capacity, count, sizeof(Tally));
  if (!by_row) {
    return false;
  }
  queue->by_row = by_row;
  queue->by_row_start = start;
  queue->by_row_end = start + count;
  Terms terms;
  terms_load(&terms, rows, measure.source, measure.order, start, count);
  Tally rest = queue->by_block[blocks];
  for (int i = count - 1; i >= 0; i--) {
    Tally term = tally_of_term(measure.reduction, term_at(&terms, i));
    tally_merge(&rest, &term);
    by_row[i] = rest;
  }
  return true;
}

bool queue_tally(TallyQueue *queue, const Rows *rows, Measure measure, int64_t start, int64_t end,
                 Tally *tally) {
  if (start >= queue->end) {
    queue->split = queue->end = start;
    queue->back = (Tally){0};
  } else if (start > queue->split && !queue_turn_over(queue, rows, measure, start, end)) {
    return false;
  }
  if (end > queue->end) {
    Tally arrived = tally_rows(rows, measure, queue->end, end);
    tally_merge(&queue->back, &arrived);
    queue->end = end;
  }
  *tally = queue->back;
  if (start < queue->split) {
    if (start >= queue->by_row_end && !queue_open_block(queue, rows, measure, start)) {
      return false;
    }
    tally_merge(tally, &queue->by_row[start - queue->by_row_start]);
  }
  return true;
}

void queue_free(TallyQueue *queue) {
  memory_free(queue->by_block);
  memory_free(queue->by_row);
}
