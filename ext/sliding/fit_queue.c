#include "sliding/fit_queue.h"

#include "base/memory.h"

static bool fit_queue_turn_over(FitQueue *queue, const Rows *rows, int degree, int64_t start,
                                int64_t end) {
  int64_t blocks = (end - start - 1) / BLOCK_TERMS;
  Fit *by_block =
      memory_reserve(queue->by_block, &queue->by_block_capacity, blocks + 1, sizeof(Fit));
  if (!by_block) {
    return false;
  }
  *queue = (FitQueue){
      end, {0}, by_block, queue->by_row, queue->by_block_capacity, queue->by_row_capacity, -1};
  Fit fit = by_block[0] = (Fit){0};
  while (fit.count < blocks * BLOCK_TERMS && !watch_stops(rows->watch, fit.count)) {
    fit_add(&fit, degree, value_term(rows, end - 1 - fit.count));
    if (fit.count % BLOCK_TERMS == 0) {
      by_block[fit.count / BLOCK_TERMS] = fit;
    }
  }
  return !watch_has_stopped(rows->watch);
}

// NULL when memory runs out.
static const Fit *backward_fit(FitQueue *queue, const Rows *rows, int degree, int64_t start) {
  int64_t block = (queue->split - start - 1) / BLOCK_TERMS;
  int64_t more = queue->split - start - block * BLOCK_TERMS;
  if (block != queue->open_block) {
    Fit *by_row = memory_reserve(queue->by_row, &queue->by_row_capacity, more, sizeof(Fit));
    if (!by_row) {
      return NULL;
    }
    queue->by_row = by_row;
    queue->open_block = block;
    Fit fit = queue->by_block[block];
    for (int64_t i = 0; i < more; i++) {
      fit_add(&fit, degree, value_term(rows, start + more - 1 - i));
      by_row[i] = fit;
    }
  }
  return &queue->by_row[more - 1];
}

bool fit_queue_squares(FitQueue *queue, const Rows *rows, int degree, int64_t start, int64_t end,
                       Scaled *squares) {
  Fit *forward = &queue->forward;
  if (start >= queue->split + forward->count) {
    queue->split = start;
    *forward = (Fit){0};
  } else if (start > queue->split && !fit_queue_turn_over(queue, rows, degree, start, end)) {
    return false;
  }
  for (int64_t row = queue->split + forward->count; row < end && !watch_stops(rows->watch, row);
       row++) {
    fit_add(forward, degree, value_term(rows, row));
  }
  if (start == queue->split) {
    *squares = fit_squares(forward);
  } else {
    const Fit *backward = backward_fit(queue, rows, degree, start);
    if (!backward) {
      return false;
    }
    *squares =
        forward->count ? joint_fit_squares(backward, forward, degree) : fit_squares(backward);
  }
  squares->exponent += 2 * TERM_EXPONENT;
  return true;
}

void fit_queue_free(FitQueue *queue) {
  memory_free(queue->by_block);
  memory_free(queue->by_row);
}
