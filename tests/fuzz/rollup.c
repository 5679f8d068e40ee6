// Reads, merges and summarises any bytes as a rollup. Their checksum is made right first, or the
// fuzzer would never get past it.
#undef NDEBUG
#include "host.h"
#include "rollup/format.h"
#include "rollup/merge.h"
#include "statistics/summary.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

static uint8_t *with_checksum(const uint8_t *data, size_t size) {
  uint8_t *bytes = memcpy(malloc(size + 8), data, size);
  uint64_t sum = rollup_checksum(bytes, size);
  for (size_t i = 0; i < 8; i++) {
    bytes[size + i] = (uint8_t)(sum >> 8 * i);
  }
  return bytes;
}

static void check_round_trip(Rollup *rollup, const uint8_t *bytes, size_t size) {
  assert(rollup_encode(rollup, NULL) == size);
  uint8_t *again = malloc(size);
  rollup_encode(rollup, again);
  assert(memcmp(again, bytes, size) == 0);
  free(again);
}

static void check_summary(Rollup *rollup) {
  Json json = {0};
  if (rollup_summarise(rollup, &json) == ROLLUP_OK) {
    Runs runs = run_counts_view(&rollup->inner_runs);
    assert(rollup->sums[SUMMARY_TOTAL].count == runs_differences(&runs, 0));
    json.text[json.length - 1] = 0;
    for (char *at = json.text; (at = strstr(at, "pvalue\":")) != NULL; at++) {
      double pvalue = strtod(strchr(at, ':') + 1, NULL); // 0 for null
      assert(pvalue >= 0 && pvalue <= 1);
    }
  }
  free(json.text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  uint8_t *bytes = with_checksum(data, size);
  Rollup rollup;
  Rollup merged = {0};
  if (rollup_decode(&rollup, bytes, size + 8) == ROLLUP_OK) {
    check_round_trip(&rollup, bytes, size + 8);
    if (rollup_gather(&merged, &rollup) == ROLLUP_OK && rollup_join(&merged) == ROLLUP_OK) {
      check_summary(&merged);
    }
    check_summary(&rollup);
  }
  rollup_free(&merged);
  rollup_free(&rollup);
  free(bytes);
  return 0;
}
