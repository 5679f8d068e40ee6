// The findings in plain sentences.
#include "report/phrases.h"

#include <limits.h>
#include <stdarg.h>

// Fewer events and cycles of each kind are named if the text would be longer.
enum { MOST_NAMED = 3, MOST_WORDS = 80 };

__attribute__((format(printf, 2, 3))) static void say(Text *text, const char *format, ...) {
  char words[400];
  va_list details;
  va_start(details, format);
  (void)vsnprintf(words, sizeof words, format, details);
  va_end(details);
  text_append(text, words);
}

// What goes before an item of a list.
static const char *separator(int64_t item, int64_t items, const char *last) {
  const char *between = item + 1 < items ? ", " : last;
  return item > 0 ? between : "";
}

// Nothing is known better than what is new in a row.
static Phrase size_phrase(const Report *report, double size) {
  return number_phrase(size, report->sigma_next);
}

static Phrase place_phrase(const Report *report, int64_t place) {
  return time_phrase(report, report_row_at(report, before_first_row(report), place));
}

static void word_event(Text *text, const Report *report, const ReportRow *at) {
  int64_t until = at->event == MARK_SHIFT ? report_until(report, at) : -1;
  static const char *const ways[2][2] = {{"down", "up"}, {"a dip of", "a rise of"}};
  say(text, "%s %s", ways[until >= 0][at->size > 0], size_phrase(report, fabs(at->size)).text);
  double before =
      report_parts(report, &(ReportRow){at->row, .place = greater(at->place - 1, 0)}).level;
  if (at->event == MARK_SHIFT && !report->explanation.units.has_negatives &&
      before > fmax(report->sigma, -at->size)) {
    say(text, " (%s%%)", number_phrase(100 * fabs(at->size) / before, 10).text);
  }
  if (until >= 0) {
    const Rows *rows = &report->frame->rows;
    double length = number_minus(row_time(rows, until), row_time(rows, at->row));
    say(text, " for %s", duration_phrase(report, report_duration(report, length), INFINITY).text);
  }
  say(text, " %s %s", until >= 0 ? "from" : "at", time_phrase(report, at->row).text);
}

static void word_recent(Text *text, const Report *report) {
  const Smoothed *rows = report->explanation.rows;
  ReportRow at = before_first_row(report);
  while (report_next_event(report, &at, rows[report->recent].told.event) &&
         at.place < report->recent) {
  }
  say(text,
      at.event == MARK_SHIFT ? "The level has just shifted: " : "The newest rows have a spike: ");
  word_event(text, report, &at);
  bool is_open = at.event == MARK_SPIKE && rows[report->values - 1].told.event == MARK_SPIKE;
  say(text, is_open ? ". It is too soon to tell it from a shift. " : ". ");
}

static void word_idling(Text *text, const Report *report) {
  const Explanation *explanation = &report->explanation;
  say(text,
      "%s%% of the values are idle at %s, and the others come in bursts of up to about %s; sigma "
      "describes neither. ",
      number_phrase(100 * explanation->idling.share, 100 - 100 * explanation->idling.share).text,
      number_phrase(value_in_units(&explanation->units, 0), 0).text,
      number_phrase(value_in_units(&explanation->units, explanation->idling.burst), INFINITY).text);
}

static void word_noise(Text *text, const Report *report) {
  Range limits = report->limits;
  double doubt = (limits.high - limits.low) / 4;
  Phrase sigma = number_phrase(report->sigma, doubt);
  if (report->sigma == 0) {
    say(text, "There is no noise.");
  } else if (report->notes[NOTE_UNSETTLED]) {
    say(text,
        "What is new in each row is about %s. The data cannot tell noise from wander, so sigma is "
        "perhaps %s.",
        number_phrase(report->sigma_next, INFINITY).text, sigma.text);
  } else {
    if (report->relative_sigma > 0) {
      say(text, "The noise is %s%% of the level, with",
          number_phrase(100 * report->relative_sigma, INFINITY).text);
    } else {
      say(text, "The noise has");
    }
    say(text, " a sigma of %s (%s%% limits: %s %s%s)", sigma.text,
        number_phrase(100 * report->level, 1e-4).text, number_phrase(limits.low, doubt).text,
        isinf(limits.high) ? "or more" : "to ",
        isinf(limits.high) ? "" : number_phrase(limits.high, doubt).text);
    // Only one that is beyond chance, and large enough to matter.
    if (fabs(report->correlation) >
        fmax(2 * NEGLIGIBLE, BEYOND_CHANCE / sqrt((double)report->values))) {
      say(text, " and a correlation of %s",
          number_phrase(report->correlation, 1 - fabs(report->correlation)).text);
    }
    say(text, ".");
  }
}

static void word_changing_noise(Text *text, const Report *report) {
  const Explanation *explanation = &report->explanation;
  double ratio = fmax(report->stretch, sqrt(explanation->loudness_range));
  if (ratio == report->stretch) {
    say(text, " It follows the level");
  } else if (explanation->follows_cycle) {
    say(text, " It follows the cycle");
  } else {
    say(text, " It changes, and is loudest from %s to %s",
        place_phrase(report, explanation->loudest[0]).text,
        place_phrase(report, explanation->loudest[1]).text);
  }
  say(text, ", by a factor of %s%s.", ratio > 100 ? "over " : "",
      number_phrase(fmin(ratio, 100), ratio).text);
}

static void word_level(Text *text, const Report *report) {
  Drift drift = report->drift;
  say(text, report->events[MARK_SHIFT] ? " Between shifts the level " : " The level ");
  if (!drift.moves) {
    say(text, report->notes[NOTE_UNSETTLED] ? "may be steady." : "is steady.");
  } else if (fabs(drift.rise) <= MOSTLY * drift.range) {
    say(text, "wanders over a range of %s.", size_phrase(report, drift.range).text);
  } else if (drift.is_undone) {
    say(text, "%s, but the shifts undo %sthat.", drift.rise > 0 ? "rises" : "falls",
        drift.shifted / drift.rise > -MOSTLY ? "some of " : "");
  } else {
    say(text, "%s by %s.", drift.rise > 0 ? "rises" : "falls",
        size_phrase(report, fabs(drift.rise)).text);
  }
}

// Names the largest, in order of time. A shift that brings the level back is told with the first.
static void word_events(Text *text, const Report *report, Mark event, int most) {
  ReportRow named[MOST_NAMED + 1];
  int64_t told = 0;
  int64_t closing = -1;
  for (ReportRow at = before_first_row(report); report_next_event(report, &at, event);) {
    if (at.place != closing) {
      int64_t until = report->explanation.rows[at.place].told.until;
      closing = until > 0 ? greater(closing, until) : closing;
      named[lesser(told++, most)] = at;
      int least = most;
      for (int i = most - 1; i >= 0 && told > most; i--) {
        least = fabs(named[i].size) < fabs(named[least].size) ? i : least;
      }
      memmove(named + least, named + least + 1, (size_t)(most - least) * sizeof *named);
    }
  }
  if (told == 0 || (told == 1 && report->recent > 0 && named[0].place == report->recent)) {
    return;
  }
  int64_t total = report->events[event];
  say(text, " There %s %s%s", total == 1 ? "is" : "are",
      count_phrase(total, event == MARK_SHIFT ? "shift" : "spike").text,
      told > most ? ", the largest " : ": ");
  for (int i = 0; i < lesser(told, most); i++) {
    say(text, "%s", separator(i, lesser(told, most), " and "));
    word_event(text, report, &named[i]);
  }
  say(text, ".");
}

static void word_cycles(Text *text, const Report *report, int most) {
  int count = (int)lesser(report->cycle_count, most + 1);
  if (count == 0) {
    return;
  }
  say(text, count == 1 ? " A cycle repeats " : " %s repeat%s ",
      count_phrase(report->cycle_count, "cycle").text,
      count < report->cycle_count ? ", the largest" : ":");
  for (int i = 0; i < count; i++) {
    const Cycle *cycle = &report->cycles[i];
    Phrase period = duration_phrase(report, cycle->period, PERIOD_DOUBT * cycle->period);
    say(text, "%s%s%s by %s%s", separator(i, count, " and "),
        isnan(cycle->period) ? "in rows" : "every ",
        isnan(cycle->period)
            ? ""
            : period.text + (period.text[0] == '1' && period.text[1] == ' ' ? 2 : 0),
        size_phrase(report, cycle->amplitude).text, i == 0 ? " each way" : "");
  }
  say(text, ".");
}

static void word_what_is_absent(Text *text, const Report *report) {
  const char *kinds[] = {"shifts", "spikes", "cycles"};
  bool absent[] = {!report->events[MARK_SHIFT], !report->events[MARK_SPIKE], !report->cycle_count};
  for (int i = 0, told = 0, count = absent[0] + absent[1] + absent[2]; told < count; i++) {
    if (absent[i]) {
      say(text, "%s%s", told == 0 ? " No " : separator(told, count, " or "), kinds[i]);
      text_append(text, ++told == count ? " were found." : "");
    }
  }
}

// What needs another query comes last.
static void word_notes(Text *text, const Report *report) {
  const bool *notes = report->notes;
  if (notes[NOTE_ROUNDED]) {
    say(text, " Sigma includes the rounding to a grid of %s.",
        number_phrase(report->grid, report->grid / 100).text);
  }
  if (notes[NOTE_UNEVEN]) {
    bool has_gaps = report->gaps >= report->short_steps;
    say(text, " The times are uneven, with %s.",
        has_gaps ? count_phrase(report->gaps, "gap").text
                 : count_phrase(report->short_steps, "short step").text);
  }
  if (notes[NOTE_COUNTER]) {
    say(text, " The values keep rising, as a counter's do: report on their differences, x - lag(x) "
              "OVER (ORDER BY t).");
  }
  if (notes[NOTE_UNORDERED]) {
    say(text, " %s arrived out of place; to keep a file's order, use rowid as the time.",
        count_phrase(report->frame->misplaced, "row").text);
  }
  if (notes[NOTE_EQUAL_TIMES]) {
    say(text, " The time repeats for %s%s.", count_phrase(report->ties, "value").text,
        HABITUAL * report->ties > report->values
            ? "; if the column holds several series, use GROUP BY"
            : "");
  }
}

static void word_fit(Text *text, const Report *report, int most_named) {
  if (report->notes[NOTE_RECENT]) {
    word_recent(text, report);
  }
  if (report->notes[NOTE_INTERMITTENT]) {
    word_idling(text, report);
  }
  word_noise(text, report);
  if (report->notes[NOTE_CHANGING_NOISE] &&
      (isnan(report->relative_sigma) || report->notes[NOTE_UNSETTLED])) {
    word_changing_noise(text, report);
  }
  word_level(text, report);
  word_events(text, report, MARK_SHIFT, most_named);
  word_cycles(text, report, most_named);
  word_events(text, report, MARK_SPIKE, most_named);
  if (most_named == MOST_NAMED) {
    word_what_is_absent(text, report);
  }
}

void word_report(Text *text, const Report *report) {
  int64_t start = text->length;
  for (int most_named = MOST_NAMED, words = INT_MAX; most_named > 0 && words > MOST_WORDS;
       most_named--) {
    text->length = start;
    if (report_is_fitted(report)) {
      word_fit(text, report, most_named);
    } else {
      say(text, "With %s nothing is fitted: that takes at least %d.",
          count_phrase(report->values, "value").text, FEWEST_VALUES);
    }
    word_notes(text, report);
    words = 1;
    for (int64_t i = start; i < text->length; i++) {
      words += text->text[i] == ' ';
    }
  }
}
