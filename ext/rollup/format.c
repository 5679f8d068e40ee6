// The layout is written once: each code_ function writes its part, or reads and checks it.
#include "rollup/format.h"

#include <stdlib.h>
#include <string.h>

#define SIGNATURE 0x4453534D // "MSSD"
enum { SIGNATURE_BYTES = 4, CHECKSUM_BYTES = 8, MAX_EXPONENT = 2400 };

// The second differs only in that a stretch may end before it starts, and is written only then.
enum { FIRST_FORMAT = 1, FORMAT_WITH_CLOCK_CHANGES = 2 };

typedef struct {
  const uint8_t *input; // NULL when writing
  uint8_t *output;      // NULL when reading or only measuring
  size_t position, size;
  RollupStatus status; // the first problem
} Codec;

static void require(Codec *codec, bool holds, RollupStatus otherwise) {
  if (codec->input && !holds && codec->status == ROLLUP_OK) {
    codec->status = otherwise;
  }
}

// Little-endian. After a problem, all reads give 0.
static uint64_t code_bits(Codec *codec, uint64_t bits, size_t width) {
  require(codec, codec->position + width <= codec->size, ROLLUP_DAMAGED);
  if (codec->status != ROLLUP_OK) {
    return 0;
  }
  uint64_t read = 0;
  for (size_t i = 0; i < width; i++, codec->position++) {
    if (codec->input) {
      read |= (uint64_t)codec->input[codec->position] << 8 * i;
    } else if (codec->output) {
      codec->output[codec->position] = (uint8_t)(bits >> 8 * i);
    }
  }
  return codec->input ? read : bits;
}

static int64_t code_count(Codec *codec, int64_t count, size_t width, int64_t most) {
  uint64_t bits = code_bits(codec, (uint64_t)count, width);
  require(codec, bits <= (uint64_t)most, ROLLUP_DAMAGED);
  return codec->status == ROLLUP_OK ? (int64_t)bits : 0;
}

static int code_short(Codec *codec, int number) {
  int bits = (int)code_bits(codec, (uint16_t)number, 2);
  return bits < 0x8000 ? bits : bits - 0x10000;
}

static double code_real(Codec *codec, double real) {
  uint64_t bits;
  memcpy(&bits, &real, sizeof bits);
  bits = code_bits(codec, bits, sizeof bits);
  memcpy(&real, &bits, sizeof bits);
  return real;
}

// A value or a time, as Rows hold it.
static void code_datum(Codec *codec, Number *number) {
  number->high = code_real(codec, number->high);
  number->low = code_short(codec, (int)number->low);
  require(codec, isfinite(number->high), ROLLUP_DAMAGED);
}

static void code_number(Codec *codec, Number *number) {
  number->high = code_real(codec, number->high);
  number->low = code_real(codec, number->low);
}

static void code_total(Codec *codec, Sum *sum) {
  Scaled *total = &sum->total;
  code_number(codec, &total->mantissa);
  total->exponent = code_short(codec, total->exponent);
  require(codec, total->exponent % 2 == 0 && abs(total->exponent) <= MAX_EXPONENT, ROLLUP_DAMAGED);
}

static void code_sums(Codec *codec, Sum *sums) {
  code_total(codec, &sums[SUMMARY_TOTAL]);
  code_number(codec, &sums[SUMMARY_SPREAD].mean);
  code_total(codec, &sums[SUMMARY_SPREAD]);
  code_total(codec, &sums[SUMMARY_STEP_SIZES]);
  for (int p = 1; p <= SUMMARY_ORDERS; p++) {
    code_total(codec, &sums[p]);
  }
}

static void code_inner_runs(Codec *codec, RunCounts *runs) {
  int64_t size = code_count(codec, runs->size, 4, INT32_MAX);
  int64_t last_length = 0;
  for (int64_t i = 0; i < size && codec->status == ROLLUP_OK; i++) {
    RunClass run = codec->input ? (RunClass){0} : runs->classes[i];
    run.length = code_count(codec, run.length, 8, MAX_ROLLUP_ROWS);
    run.count = code_count(codec, run.count, 8, MAX_ROLLUP_ROWS / greater(run.length, 1));
    require(codec, run.length > last_length && run.count > 0, ROLLUP_DAMAGED);
    last_length = run.length;
    if (codec->input && codec->status == ROLLUP_OK) {
      require(codec, run_counts_change(runs, run.length, run.count), ROLLUP_OUT_OF_MEMORY);
    }
  }
}

static void code_edge(Codec *codec, Edge *edge) {
  edge->length = code_count(codec, edge->length, 8, MAX_ROLLUP_ROWS);
  for (int i = 0; i < edge_values(edge); i++) {
    code_datum(codec, &edge->values[i]);
  }
}

static void code_stretch(Codec *codec, Stretch *stretch) {
  code_datum(codec, &stretch->first_time);
  code_datum(codec, &stretch->last_time);
  stretch->unbroken = code_count(codec, stretch->unbroken, 1, 1);
  code_edge(codec, &stretch->head);
  code_edge(codec, &stretch->tail);
  require(codec, !stretch->unbroken || stretch->head.length == stretch->tail.length,
          ROLLUP_DAMAGED);
}

static void code_stretches(Codec *codec, Rollup *rollup) {
  int64_t count = code_count(codec, rollup->stretch_count, 4, INT32_MAX);
  for (int64_t i = 0; i < count && codec->status == ROLLUP_OK; i++) {
    Stretch *stretch = codec->input ? rollup_add_stretch(rollup) : &rollup->stretches[i];
    require(codec, stretch != NULL, ROLLUP_OUT_OF_MEMORY);
    if (stretch) {
      code_stretch(codec, stretch);
    }
  }
}

// FNV-1a, which any change of a single byte alters.
uint64_t rollup_checksum(const uint8_t *bytes, size_t size) {
  uint64_t hash = UINT64_C(0xCBF29CE484222325);
  for (size_t i = 0; bytes && i < size; i++) {
    hash = (hash ^ bytes[i]) * UINT64_C(0x100000001B3);
  }
  return hash;
}

static uint64_t format_for(const Rollup *rollup) {
  for (int64_t i = 0; i < rollup->stretch_count; i++) {
    if (stretch_goes_back(&rollup->stretches[i])) {
      return FORMAT_WITH_CLOCK_CHANGES;
    }
  }
  return FIRST_FORMAT;
}

static void code_rollup(Codec *codec, Rollup *rollup) {
  require(codec, codec->size > SIGNATURE_BYTES, ROLLUP_FOREIGN);
  require(codec, code_bits(codec, SIGNATURE, SIGNATURE_BYTES) == SIGNATURE, ROLLUP_FOREIGN);
  uint64_t format = code_bits(codec, format_for(rollup), 1);
  require(codec, format == FIRST_FORMAT || format == FORMAT_WITH_CLOCK_CHANGES, ROLLUP_NEWER);
  rollup->time_kind = (TimeKind)code_count(codec, rollup->time_kind, 1, TIME_OF_DAY);
  rollup->max_gap = code_real(codec, rollup->max_gap);
  rollup->longest_step = code_real(codec, rollup->longest_step);
  require(codec, rollup->max_gap >= 0 && rollup->longest_step >= 0, ROLLUP_DAMAGED);
  rollup->missing = code_count(codec, rollup->missing, 8, MAX_ROLLUP_ROWS);
  code_sums(codec, rollup->sums);
  code_inner_runs(codec, &rollup->inner_runs);
  code_stretches(codec, rollup);
  require(codec,
          format == format_for(rollup) &&
              (format == FIRST_FORMAT || rollup->time_kind != TIME_NUMBER),
          ROLLUP_DAMAGED);
  uint64_t sum = rollup_checksum(codec->input ? codec->input : codec->output, codec->position);
  require(codec, code_bits(codec, sum, CHECKSUM_BYTES) == sum, ROLLUP_DAMAGED);
  require(codec, codec->position == codec->size, ROLLUP_DAMAGED);
}

size_t rollup_encode(Rollup *rollup, uint8_t *bytes) {
  Codec codec = {0};
  codec.output = bytes;
  code_rollup(&codec, rollup);
  return codec.position;
}

// In doubles, which cannot overflow on forged lengths and are exact up to the limit.
static double count_differences(const Rollup *rollup, int order) {
  double count = 0;
  for (int64_t i = 0; i < rollup->inner_runs.size; i++) {
    RunClass run = rollup->inner_runs.classes[i];
    count += (double)(run.count * greater(run.length - order, 0));
  }
  for (int64_t i = 0; i < rollup->stretch_count; i++) {
    const Stretch *stretch = &rollup->stretches[i];
    count += (double)greater(stretch->head.length - order, 0);
    count += stretch->unbroken ? 0 : (double)greater(stretch->tail.length - order, 0);
  }
  return count;
}

// The counts of the sums are not stored, since they follow from the runs.
RollupStatus rollup_decode(Rollup *rollup, const uint8_t *bytes, size_t size) {
  *rollup = (Rollup){0};
  if (!bytes) {
    return ROLLUP_FOREIGN;
  }
  Codec codec = {.input = bytes, .size = size};
  code_rollup(&codec, rollup);
  double values = count_differences(rollup, 0);
  require(&codec, values + (double)rollup->missing <= MAX_ROLLUP_ROWS, ROLLUP_DAMAGED);
  if (codec.status == ROLLUP_OK) {
    Needs needs = summary_needs(NULL);
    for (int i = 0; i < SUMMARY_SUMS; i++) {
      rollup->sums[i].count = (int64_t)count_differences(rollup, needs.sums[i].order);
    }
  }
  return codec.status;
}
