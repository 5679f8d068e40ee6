#include "series/queue.h"

#include "base/memory.h"

static int64_t whole_blocks_after(const TallyQueue *queue, int64_t row) {
  return (queue->split - row - 1) / BLOCK_TERMS;
}

static bool queue_turn_over(TallyQueue *queue, const Rows *rows, const Measure *measure,
                            int64_t start, int64_t end) {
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
    by_block[k] = by_block[k - 1];
    tally_add_rows(&by_block[k], rows, measure, end - BLOCK_TERMS, end);
  }
  return true;
}

static bool queue_open_block(TallyQueue *queue, const Rows *rows, const Measure *measure,
                             int64_t start) {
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
  terms_load(&terms, rows, measure->source, measure->order, start, count);
  Tally rest = queue->by_block[blocks];
  for (int i = count - 1; i >= 0; i--) {
    tally_add_term(&rest, measure->reduction, term_at(&terms, i));
    tally_copy(&by_row[i], &rest);
  }
  return true;
}

static void queue_extend(TallyQueue *queue, const Rows *rows, const Measure *measure, int64_t end) {
  // The usual move of a window is too small to be worth a block.
  if (end == queue->end + 1 && measure->source == DIFFERENCES && measure->order <= 1) {
    Number term = measure->order ? step_term(rows, queue->end) : value_term(rows, queue->end);
    tally_add_term(&queue->back, measure->reduction, term);
  } else {
    tally_add_rows(&queue->back, rows, measure, queue->end, end);
  }
  queue->end = greater(queue->end, end);
}

bool queue_tally(TallyQueue *queue, const Rows *rows, const Measure *measure, int64_t start,
                 int64_t end, Tally *tally) {
  if (start >= queue->end) {
    queue->split = queue->end = start;
    queue->back = (Tally){0};
  } else if (start > queue->split && !queue_turn_over(queue, rows, measure, start, end)) {
    return false;
  }
  queue_extend(queue, rows, measure, end);
  if (start == queue->split) {
    *tally = queue->back;
    return true;
  }
  if (start >= queue->by_row_end && !queue_open_block(queue, rows, measure, start)) {
    return false;
  }
  tally_copy(tally, &queue->by_row[start - queue->by_row_start]);
  tally_merge(tally, &queue->back);
  return true;
}

void queue_free(TallyQueue *queue) {
  memory_free(queue->by_block);
  memory_free(queue->by_row);
}
