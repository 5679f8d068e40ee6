// Reads the JSON of a result back, one record at a time, in one pass and in constant memory.
//
// A result is an array of objects, of which one alone will do, or an object that holds such
// arrays. A missing key is null and an unknown one is skipped, so that any release can read the
// results of any other. But an object must be known by at least one key, unless it is an empty
// element: that is how the result of the wrong function is found out.
#ifndef MSSD_RECORDS_RECORDS_H
#define MSSD_RECORDS_RECORDS_H

#include "records/json_scan.h"

enum { MAX_FIELDS = 11, MAX_LISTS = 2 };

// A time is a number or a string. A list is an array, and is not for a record.
typedef enum { FIELD_INTEGER, FIELD_REAL, FIELD_TEXT, FIELD_TIME, FIELD_LIST } FieldType;

typedef struct {
  const char *key;
  FieldType type;
  bool is_common; // other results have it too, so no object is known by it
} Field;

typedef struct {
  const char *maker;            // the function whose result it is
  Field fields[MAX_FIELDS + 1]; // the last has no key
  // If the result is an object: its arrays. They are merged by a record's second field, and its
  // first is the label of its array.
  Field lists[MAX_LISTS + 1];
  const char *labels[MAX_LISTS];
} Layout;

INTERNAL_EXTERN const Layout LAYOUT_OF_ROWS, LAYOUT_OF_EVENTS, LAYOUT_OF_CURVE;

enum { CURVE_TAU, CURVE_COUNT, CURVE_DEV, CURVE_LOWER, CURVE_UPPER, CURVE_ALPHA };

typedef struct {
  Cursor rest;
  bool has_record;
  JsonValue record[MAX_FIELDS];
} RecordList;

typedef struct {
  const Layout *layout;
  const JsonValue *record; // a value for each field; NULL after the last record, or a fault
  const char *fault;       // where the text stops being such a result, or NULL
  RecordList lists[MAX_LISTS], *current;
} Records;

// These move to the first and to the next record, and are false at a fault. The text must last.
INTERNAL bool records_start(Records *records, const Layout *layout, Cursor text);
INTERNAL bool records_next(Records *records);

// NaN for anything but a number.
INTERNAL double json_number(const JsonValue *value);

#endif
