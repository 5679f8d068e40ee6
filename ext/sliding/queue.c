#include "sliding/queue.h"

#include "base/memory.h"

static int64_t whole_blocks_after(const SumQueue *queue, int64_t row) {
  return (queue->split - row - 1) / BLOCK_TERMS;
}

static bool queue_turn_over(SumQueue *queue, const Rows *rows, const SumKind *kind, int64_t start,
                            int64_t end) {
  queue->split = queue->end = end;
  queue->back = (Sum){0};
  int64_t blocks = whole_blocks_after(queue, start);
  Sum *by_block =
      memory_reserve(queue->by_block, &queue->by_block_capacity, blocks + 1, sizeof(Sum));
  if (!by_block) {
    return false;
  }
  queue->by_block = by_block;
  by_block[0] = (Sum){0};
  for (int64_t k = 1; k <= blocks; k++, end -= BLOCK_TERMS) {
    if (watch_has_stopped(rows->watch)) {
      return false;
    }
    by_block[k] = by_block[k - 1];
    sum_add_rows(&by_block[k], rows, kind, end - BLOCK_TERMS, end);
  }
  return true;
}

static bool queue_open_block(SumQueue *queue, const Rows *rows, const SumKind *kind,
                             int64_t start) {
  int64_t blocks = whole_blocks_after(queue, start);
  int count = (int)(queue->split - blocks * BLOCK_TERMS - start);
  Sum *by_row = memory_reserve(queue->by_row, &queue->by_row_capacity, count, sizeof(Sum));
  if (!by_row) {
    return false;
  }
  queue->by_row = by_row;
  queue->by_row_start = start;
  queue->by_row_end = start + count;
  Terms terms;
  sum_load_terms(&terms, rows, kind, start, count);
  Sum rest = queue->by_block[blocks];
  for (int i = count - 1; i >= 0; i--) {
    sum_add_term(&rest, kind->reduction, term_at(&terms, i));
    sum_copy(&by_row[i], &rest);
  }
  return true;
}

static void queue_extend(SumQueue *queue, const Rows *rows, const SumKind *kind, int64_t end) {
  // The usual move of a window is too small to be worth a block.
  if (end == queue->end + 1 && !kind->rule && kind->order <= 1) {
    Number term = kind->order ? step_term(rows, queue->end) : value_term(rows, queue->end);
    sum_add_term(&queue->back, kind->reduction, term);
  } else {
    sum_add_rows(&queue->back, rows, kind, queue->end, end);
  }
  queue->end = greater(queue->end, end);
}

bool queue_sum(SumQueue *queue, const Rows *rows, const SumKind *kind, int64_t start, int64_t end,
               Sum *sum) {
  if (start >= queue->end) {
    queue->split = queue->end = start;
    queue->back = (Sum){0};
  } else if (start > queue->split && !queue_turn_over(queue, rows, kind, start, end)) {
    return false;
  }
  queue_extend(queue, rows, kind, end);
  if (start == queue->split) {
    *sum = queue->back;
    return true;
  }
  if (start >= queue->by_row_end && !queue_open_block(queue, rows, kind, start)) {
    return false;
  }
  sum_copy(sum, &queue->by_row[start - queue->by_row_start]);
  sum_merge(sum, &queue->back);
  return true;
}

void queue_free(SumQueue *queue) {
  memory_free(queue->by_block);
  memory_free(queue->by_row);
}
