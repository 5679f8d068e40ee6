#ifndef MSSD_BASE_TIME_H
#define MSSD_BASE_TIME_H

// Times of different kinds cannot be compared. Dates count nanoseconds from 1970 in UTC, and times
// of day from midnight.
typedef enum { TIME_NUMBER, TIME_DATE, TIME_OF_DAY } TimeKind;

#define NANOSECONDS_PER_SECOND 1e9
#define NANOSECONDS_PER_HOUR (3600 * NANOSECONDS_PER_SECOND)
#define NANOSECONDS_PER_DAY (24 * NANOSECONDS_PER_HOUR)

#endif
