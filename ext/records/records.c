#include "records/records.h"

#include "input/reading.h"

#include <string.h>

enum { LABEL_FIELD, ORDER_FIELD }; // of a record from merged lists

double json_number(const JsonValue *value) {
  Datum datum = {.value = number_of(NAN)};
  if (value->type == JSON_NUMBER) {
    read_number(value->text.at, (size_t)(value->text.end - value->text.at), &datum);
  }
  return datum.value.high;
}

static inline bool field_has_key(const Field *field, Cursor key) {
  const char *letter = field->key;
  while (*letter && take_byte(&key, *letter)) {
    letter++;
  }
  return !*letter && key.at == key.end;
}

// The keys nearly always come in order, so the search starts at a guess. NULL for an unknown one.
static inline const Field *find_field(const Field *fields, const Field *guess, Cursor key) {
  if (guess->key && field_has_key(guess, key)) {
    return guess;
  }
  while (fields->key && !field_has_key(fields, key)) {
    fields++;
  }
  return fields->key ? fields : NULL;
}

static inline bool field_takes(const Field *field, const JsonValue *value) {
  switch (value->type) {
  case JSON_NUMBER:
    return field->type != FIELD_TEXT && field->type != FIELD_LIST;
  case JSON_STRING:
    return field->type == FIELD_TEXT || field->type == FIELD_TIME;
  case JSON_OTHER:
    return field->type == FIELD_LIST && next_byte(&value->text) == '[';
  default:
    return true;
  }
}

// Like the scanner, it leaves the cursor at the fault.
static bool take_object(Cursor *cursor, const Field *fields, bool may_be_empty,
                        JsonValue values[MAX_FIELDS]) {
  memset(values, 0, MAX_FIELDS * sizeof *values);
  const char *start = cursor->at;
  if (!take_json_mark(cursor, '{')) {
    return false;
  }
  if (may_be_empty && take_json_mark(cursor, '}')) {
    return true;
  }
  bool is_known = false;
  const Field *guess = fields;
  do {
    Cursor key;
    JsonValue value = {JSON_NULL, {NULL, NULL}};
    if (!take_json_key(cursor, &key) || !take_json_value(cursor, &value)) {
      return false;
    }
    const Field *field = find_field(fields, guess, key);
    if (field && !field_takes(field, &value)) {
      cursor->at = key.at - 1;
      return false;
    }
    if (field) {
      values[field - fields] = value;
      is_known |= !field->is_common;
      guess = field + 1;
    }
  } while (take_json_mark(cursor, ','));
  cursor->at = is_known ? cursor->at : start;
  return is_known && take_json_mark(cursor, '}');
}

static bool take_end_of_json(Cursor *cursor) {
  take_json_spaces(cursor);
  return cursor->at == cursor->end;
}

// After the opening bracket, or after a record.
static bool take_element(RecordList *list, const Field *fields) {
  Cursor *rest = &list->rest;
  bool follows_record = list->has_record;
  list->has_record = !take_json_mark(rest, ']');
  return list->has_record ? (!follows_record || take_json_mark(rest, ',')) &&
                                take_object(rest, fields, true, list->record)
                          : take_end_of_json(rest);
}

static bool records_fail(Records *records, Cursor at) {
  records->record = NULL;
  records->fault = at.at;
  return false;
}

static void choose_record(Records *records) {
  const Layout *layout = records->layout;
  RecordList *first = NULL;
  for (RecordList *list = records->lists; list < records->lists + MAX_LISTS; list++) {
    if (list->has_record && (!first || json_number(&list->record[ORDER_FIELD]) <
                                           json_number(&first->record[ORDER_FIELD]))) {
      first = list;
    }
  }
  const char *label = first ? layout->labels[first - records->lists] : NULL;
  if (label) {
    first->record[LABEL_FIELD] = (JsonValue){JSON_STRING, {label, label + strlen(label)}};
  }
  records->record = first ? first->record : NULL;
  records->current = first;
}

bool records_start(Records *records, const Layout *layout, Cursor text) {
  *records = (Records){.layout = layout};
  JsonValue arrays[MAX_FIELDS] = {{JSON_OTHER, text}};
  take_json_spaces(&text);
  if (layout->lists[0].key || next_byte(&text) != '[') {
    bool is_record = !layout->lists[0].key;
    JsonValue *values = is_record ? records->lists[0].record : arrays;
    if (!take_object(&text, is_record ? layout->fields : layout->lists, false, values) ||
        !take_end_of_json(&text)) {
      return records_fail(records, text);
    }
    if (is_record) {
      records->record = values;
      return true;
    }
  }
  for (int i = 0; i < MAX_LISTS; i++) {
    RecordList *list = &records->lists[i];
    list->rest = arrays[i].text;
    if (take_json_mark(&list->rest, '[') && !take_element(list, layout->fields)) {
      return records_fail(records, list->rest);
    }
  }
  choose_record(records);
  return true;
}

bool records_next(Records *records) {
  RecordList *list = records->current;
  if (list && !take_element(list, records->layout->fields)) {
    return records_fail(records, list->rest);
  }
  choose_record(records);
  return true;
}
