#include "base/select.h"

// Hoare's selection. The pivots are scattered, so that no pattern of numbers makes it slow.
void select_place(double *numbers, int64_t count, int64_t place, Watch *watch) {
  uint64_t scatter = 0;
  for (int64_t low = 0, high = count - 1; low < high && !watch_has_stopped(watch);) {
    scatter = next_scatter(scatter);
    double pivot = numbers[low + (int64_t)((scatter >> 32) % (uint64_t)(high - low + 1))];
    int64_t left = low;
    int64_t right = high;
    for (int64_t swaps = 0; left <= right && !watch_stops(watch, swaps); swaps++) {
      while (numbers[left] < pivot) {
        left++;
      }
      while (numbers[right] > pivot) {
        right--;
      }
      if (left <= right) {
        double held = numbers[left];
        numbers[left++] = numbers[right];
        numbers[right--] = held;
      }
    }
    low = place > right ? left : low;
    high = place < left ? right : high;
  }
}
