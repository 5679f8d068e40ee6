// The numbers that were chosen for how well the report then does, on the made-up and the real
// series of docs/report.md. The others in this folder come from the manual or a formula, set the
// grain of a table or a search, or guard against rounding and overflow.
#ifndef MSSD_REPORT_TUNING_H
#define MSSD_REPORT_TUNING_H

// Words that mean the same in every stage.
#define PRICE 6            // of a finding in the deviance, beyond that of its place: 1 chance in 70
#define BEYOND_CHANCE 2.5  // a normal score that chance reaches once in 160 tries
#define CLEAR 4.8          // and one that it reaches once in 600,000 rows
#define MOSTLY 0.8         // of a whole
#define MAJORITY 0.6       // a share that is clearly more than half
#define NEGLIGIBLE 0.05    // a share that no reader would miss
enum { HABITUAL = 8 };     // what occurs less often is an event, and not the series' habit
enum { MOST_PASSES = 10 }; // of any loop that improves something: further ones only creep

// The fit. Prices and tolerances are in the deviance.
#define SLOPE_PRICE 4.5  // of a slope of one sigma over the whole trace
#define VARIANCE_PRICE 3 // of each way to wander, and of each passage's own loudness
#define MOST_WANDER 1e4  // in one step, in variances of the noise
#define FAST_BEND 0.003  // shows within a few rows, and so can pass for a negative correlation
#define START_RHO 0.9    // of the start in which noise stands in for wander
#define SLOWER 4         // each start's wander takes so many times more rows to show than the next
#define LONGEST_FALL 4   // e-folds of a variance in one step: further out the bowl is no guide
#define LONGEST_TURN 0.7 // the same for the correlation, as a share of the way to 1 or -1
#define ROUGHLY 0.5      // a gain too small to change which events and cycles are found
#define CLOSELY 0.1      // and one too small to change the shape, or sigma by a third of its error
#define COSTLY_ROWS 1000 // so many rows more double both, since each pass takes longer

// Cycles.
#define FEWEST_TURNS 2.9   // three, for a period that is not known exactly
#define SHOWS 6            // the surprise of a peak whose place is named: 1 chance in 400
#define ROWS_PER_PLACE 6   // a search of the periodogram takes one chance for so many rows
#define TOWERS 4           // the power of a day over that of the week's harmonics just below it
#define BACKGROUND_BINS 12 // on each side of a peak: with more, the colour of the noise shows
#define OWN_BINS 2         // on each side of a harmonic, which its changes fill
#define LEVEL_FOLLOWS 6    // periods and slower: a freer level takes the slow changes of the cycle
#define LONE_HARMONIC 2.5  // times its noise, which a tenth of the empty ones reach
#define FINER_HARMONICS 8  // times its finest octave, which a profile may miss between the steps
#define BINS_PER_STEP 8    // at most: a fractional period shows what lies between the steps
#define TESTED_BINS 128    // that tell whether the turns agree; finer ones only cost time
#define CHANGING_HARMONICS 12 // may change by themselves: all those of a day in hours
#define FASTEST_CHANGE 2      // its variance in a turn over that of the noise: faster is no cycle
#define FEWEST_IN_BLOCK 4     // rows that measure a cosine and a sine

// Loudness and unrest.
#define QUIETEST 1e-4 // of the mean variance: a sensor that sticks is not taken for exact
#define RUNG 3        // the factor between two variances that the search tells apart
#define KINK_REACH 3  // rows on each side that add up, so that a gentle curve stands out too

// Events.
#define EMPTY_CLASSES 3   // half octaves without any difference set the gross ones apart
#define SUSPECT_SPIKE 3.5 // sigmas: well below CLEAR, since spikes hide each other
#define SUSPECT_SHIFT 2.8 // lower still, since wander takes up most of a shift that is not marked
#define STEADY_PASSES 2   // that allow no wander: each halves the stretches between suspects
#define HEAVINESS 4       // the power of the tails' reach by which a sudden shift costs more
enum { FEWEST_AROUND = 32 }; // rows on each side of an event, in which the filter settles
enum { MOST_AROUND = 250 };  // enough for a shift of one sigma

// Tails and predictions.
enum { TAIL_PART = 20 }; // one score in so many is in the tail
#define RARELY 40        // one series in so many has a false spike on a given side
#define NORMAL_ROWS 200  // the normal distribution counts as much as so many of the series' own
#define SLOPE_KEPT 0.97  // at most, from step to step of a forecast: no real slope lasts
#define FITTED_NUMBERS 8 // of the model, which a row to come has not helped to fit

#endif
