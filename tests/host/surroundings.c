// The results must not depend on other threads or on the host's locale.
#include "host.h"

#include <locale.h>
#include <pthread.h>
#include <stdio.h>

#ifndef THREADS
#define THREADS 4
#endif
enum { ROUNDS = 10 };

static Result run_all_queries(sqlite3 *db) {
  Result all = {SQLITE_DONE, 0};
  for (const char *const *sql = sample_queries; *sql && all.code == SQLITE_DONE; sql++) {
    Result result = run_query(db, *sql);
    all = (Result){result.code, all.hash * 31 + result.hash};
  }
  return all;
}

static Result run_on_new_connection(const char *extension) {
  sqlite3 *db = open_sample(extension);
  Result result = run_all_queries(db);
  sqlite3_close(db);
  return result;
}

typedef struct {
  pthread_t thread;
  const char *extension;
  Result expected;
  int agreeing_rounds;
} Worker;

static void *work(void *argument) {
  Worker *worker = argument;
  for (int round = 0; round < ROUNDS; round++) {
    Result result = run_on_new_connection(worker->extension);
    worker->agreeing_rounds += is_same_success(result, worker->expected);
  }
  return NULL;
}

void test_threads(const char *extension) {
  Result alone = run_on_new_connection(extension);
  Worker workers[THREADS];
  for (int i = 0; i < THREADS; i++) {
    workers[i] = (Worker){.extension = extension, .expected = alone};
    pthread_create(&workers[i].thread, NULL, work, &workers[i]);
  }
  for (int i = 0; i < THREADS; i++) {
    pthread_join(workers[i].thread, NULL);
    check(workers[i].agreeing_rounds == ROUNDS, "the same results", "on several threads");
  }
}

void test_locale(const char *extension) {
  Result plain = run_on_new_connection(extension);
  if (!setlocale(LC_ALL, "de_DE.UTF-8")) {
    puts("skipped: there is no German locale");
    return;
  }
  check(*localeconv()->decimal_point == ',' &&
            is_same_success(run_on_new_connection(extension), plain),
        "the same results", "with a decimal comma in the locale");
}
