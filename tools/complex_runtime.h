// What Clang calls for the * and / of complex numbers. `make release` includes this before the
// one-file source, because Zig's own come in one piece with its exp, its log and a memcpy that
// moves a byte at a time, which would take the place of the C library's. These leave out what C's
// Annex G asks for infinities.

// (a + bi) * (c + di)
__attribute__((used)) static double _Complex __muldc3(double a, double b, double c, double d) {
  return __builtin_complex(a * c - b * d, a * d + b * c);
}

// (a + bi) / (c + di), by Smith's method, which never squares the divisor.
__attribute__((used)) static double _Complex __divdc3(double a, double b, double c, double d) {
  if (__builtin_fabs(c) >= __builtin_fabs(d)) {
    double ratio = d / c;
    double scale = c + d * ratio;
    return __builtin_complex((a + b * ratio) / scale, (b - a * ratio) / scale);
  }
  double ratio = c / d;
  double scale = d + c * ratio;
  return __builtin_complex((a * ratio + b) / scale, (b * ratio - a) / scale);
}
