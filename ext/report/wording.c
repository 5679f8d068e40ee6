#include "report/wording.h"

#include "report/phrases.h"

#include <stdarg.h>
#include <stdio.h>

enum { MOST_NAMED = 3 }; // of the events or cycles of one kind

__attribute__((format(printf, 2, 3))) static void say(Text *text, const char *format, ...) {
  char words[400];
  va_list details;
  va_start(details, format);
  (void)vsnprintf(words, sizeof words, format, details);
  va_end(details);
  text_append(text, words);
}

// What goes before an item of a list.
static const char *separator(int64_t item, int64_t items) {
  if (item == 0) {
    return "";
  }
  return item + 1 < items ? ", " : " and ";
}

// The size of what a typical row brings that is new: events are known no better.
static double doubt_of_sizes(const Report *report) {
  return in_units(&report->units, fitted_unexplained(&report->explanation.fit));
}

static Phrase size_phrase(const Report *report, double size) {
  return number_phrase(size, doubt_of_sizes(report));
}

static void word_noise(Text *text, const Findings *findings) {
  const Report *report = findings->report;
  SigmaLimits limits = findings->limits;
  if (report->sigma == 0) {
    say(text, "There is no noise.");
    return;
  }
  double doubt = (limits.upper - limits.lower) / 4;
  say(text, "The noise has a standard deviation, sigma, of %s%s (%s%% limits: ",
      findings->notes.applies[NOTE_UNSETTLED] ? "perhaps " : "",
      number_phrase(report->sigma, doubt).text, number_phrase(100 * findings->level, 1e-4).text);
  if (isinf(limits.upper)) {
    say(text, limits.lower > 0 ? "%s or more)" : "none)", number_phrase(limits.lower, doubt).text);
  } else {
    say(text, "%s to %s)", number_phrase(limits.lower, doubt).text,
        number_phrase(limits.upper, doubt).text);
  }
  // Only one that is beyond chance, and large enough to matter.
  if (fabs(findings->correlation) > fmax(0.1, 2.5 / sqrt((double)report->values)) &&
      !findings->notes.applies[NOTE_UNSETTLED]) {
    say(text, ", and a correlation of %s from one row to the next",
        number_phrase(findings->correlation, 1 - fabs(findings->correlation)).text);
  }
  say(text, ".");
}

static void word_level(Text *text, const Findings *findings) {
  const Report *report = findings->report;
  const Levels *levels = &report->levels;
  const Model *model = fitted_model(&report->explanation.fit);
  say(text, levels->events[MARK_SHIFT] ? " Apart from shifts, the level " : " The level ");
  bool is_settled = !findings->notes.applies[NOTE_UNSETTLED];
  bool goes_one_way = fabs(levels->rise) > 0.8 * levels->range;
  if (!levels->moves) {
    say(text, is_settled ? "is steady." : "may be steady.");
    return;
  }
  if (goes_one_way) {
    say(text, "%s by %s over the series.", levels->rise > 0 ? "rises" : "falls",
        size_phrase(report, in_units(&report->units, fabs(levels->rise))).text);
  } else {
    say(text, "wanders over a range of %s.", size_phrase(report, findings->drift).text);
  }
  double over_a_hundred_rows = model->walk * 1e2 + model->bend * 1e6 / 3; // beside the noise's 1
  if ((!goes_one_way || over_a_hundred_rows > 0.25) && report->sigma > 0 && is_settled) {
    say(text, " Sigma is the short-term noise; allan_curve gives it over longer times.");
  }
}

// Keeps the largest, in order of time. Returns their number.
static int largest_events(ReportRow named[MOST_NAMED + 1], const Report *report, Mark event) {
  int count = 0;
  for (ReportRow at = before_first_row(report); report_next_event(report, &at, event);) {
    named[count++] = at;
    if (count > MOST_NAMED) {
      int least = --count;
      for (int i = count - 1; i >= 0; i--) {
        least = fabs(named[i].size) < fabs(named[least].size) ? i : least;
      }
      for (int i = least; i < count; i++) {
        named[i] = named[i + 1];
      }
    }
  }
  return count;
}

static void word_events(Text *text, const Report *report, Mark event) {
  int64_t total = report->levels.events[event];
  ReportRow named[MOST_NAMED + 1];
  int count = largest_events(named, report, event);
  if (count == 0) {
    return;
  }
  say(text, " There %s %s%s%s", total == 1 ? "is" : "are",
      count_phrase(total, event == MARK_SHIFT ? "shift" : "spike").text,
      event == MARK_SPIKE ? ", not counted as noise" : "",
      total > count ? ". The largest are " : ": ");
  for (int i = 0; i < count; i++) {
    say(text, "%s%s %s at %s", separator(i, count), named[i].size > 0 ? "up" : "down",
        size_phrase(report, fabs(named[i].size)).text, time_phrase(report, named[i].row).text);
  }
  say(text, ".");
}

static void word_cycles(Text *text, const Findings *findings) {
  const Report *report = findings->report;
  for (int i = 0; i < findings->cycle_count && i < MOST_NAMED; i++) {
    const Cycle *cycle = &findings->cycles[i];
    say(text, " %s repeats", i == 0 ? "A cycle" : "Another");
    if (!isnan(cycle->period)) {
      say(text, " every %s", period_phrase(report, cycle->period, cycle->period / 100).text);
    }
    say(text, ", and swings by %s each way.", size_phrase(report, cycle->amplitude).text);
  }
  if (findings->cycle_count > MOST_NAMED) {
    say(text, " The report lists %s in all.", count_phrase(findings->cycle_count, "cycle").text);
  }
}

static void word_what_is_absent(Text *text, const Findings *findings) {
  const int64_t *events = findings->report->levels.events;
  const char *absent[3];
  int count = 0;
  const char *kinds[] = {"shifts", "spikes", "cycles"};
  int64_t found[] = {events[MARK_SHIFT], events[MARK_SPIKE], findings->cycle_count};
  for (int i = 0; i < 3; i++) {
    absent[count] = kinds[i];
    count += found[i] == 0;
  }
  for (int i = 0; i < count; i++) {
    say(text, "%s%s%s", i == 0 ? " No " : (i + 1 < count ? ", " : " or "), absent[i],
        i + 1 == count ? " were found." : "");
  }
}

static void word_changing_noise(Text *text, const Findings *findings) {
  const Report *report = findings->report;
  Passage loudest = findings->notes.loudest;
  Passage quietest = findings->notes.quietest;
  double ratio = loudest.size / quietest.size;
  say(text,
      " The noise changes: from %s to %s it is %s%s times that from %s to %s, so sigma is an "
      "average.",
      time_phrase(report, loudest.first).text, time_phrase(report, loudest.last).text,
      ratio > 100 ? "over " : "", number_phrase(fmin(ratio, 100), ratio).text,
      time_phrase(report, quietest.first).text, time_phrase(report, quietest.last).text);
}

static void word_notes(Text *text, const Findings *findings) {
  const Report *report = findings->report;
  const Notes *notes = &findings->notes;
  if (notes->applies[NOTE_UNSETTLED]) {
    say(text,
        " These data cannot tell noise from a wandering level. What is new in each row is "
        "about %s; allan_curve gives the noise at each time scale.",
        number_phrase(doubt_of_sizes(report), INFINITY).text);
  }
  if (notes->applies[NOTE_CHANGING_NOISE]) {
    word_changing_noise(text, findings);
  }
  if (notes->applies[NOTE_ROUNDED]) {
    say(text,
        " The values lie on a grid of %s, which is coarser than the noise, so sigma includes "
        "their rounding.",
        number_phrase(notes->grid, notes->grid / 100).text);
  }
  if (notes->applies[NOTE_UNORDERED]) {
    say(text,
        " %s arrived out of place, and the rows were sorted by time; to keep a file's order, "
        "use rowid as the time.",
        count_phrase(report->frame->misplaced, "row").text);
  }
  if (notes->applies[NOTE_EQUAL_TIMES]) {
    say(text, " The time repeats for %s. If the column holds several series, use GROUP BY.",
        count_phrase(notes->ties, "value").text);
  }
  if (notes->applies[NOTE_UNEVEN]) {
    say(text,
        " The times are uneven, with %s and %s. If the stamps are rounded or bunched, and the "
        "rows were really taken evenly, use rowid times the true step as the time.",
        count_phrase(notes->gaps, "gap").text, count_phrase(notes->short_steps, "short step").text);
  }
}

void word_findings(Text *text, const Findings *findings) {
  const Report *report = findings->report;
  if (report_is_fitted(report)) {
    word_noise(text, findings);
    word_level(text, findings);
    word_events(text, report, MARK_SHIFT);
    word_cycles(text, findings);
    word_events(text, report, MARK_SPIKE);
    word_what_is_absent(text, findings);
  } else {
    say(text, "With %s nothing is fitted: that takes at least %d.",
        count_phrase(report->values, "value").text, FEWEST_VALUES);
  }
  word_notes(text, findings);
}
