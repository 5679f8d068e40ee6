// All of the extension in one file. It needs SQLite's headers, libc and libm. See mssd.h.
//
//   to load at run time:     cc -O2 -shared -fPIC mssd.c -o mssd.so -lm
//   to link into a program:  cc -O2 -DSQLITE_CORE -c mssd.c
#define MSSD_SINGLE_FILE
#define MSSD_BUILDING
#define INTERNAL static
#define INTERNAL_EXTERN static

// Contracting a * b + c would break the error-free sums of base/number.h. GCC does it by default
// and ignores the standard pragma.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC optimize("fp-contract=off")
#else
#pragma STDC FP_CONTRACT OFF
#endif
