package dev.limen.study.seismic;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The units in which records come. */
enum AccelerationUnit {
  G("g", 1),
  METRES("m/s2", 1 / 9.80665),
  CENTIMETRES("cm/s2", 0.01 / 9.80665),
  MILLIMETRES("mm/s2", 0.001 / 9.80665),
  INCHES("in/s2", 0.0254 / 9.80665),
  FEET("ft/s2", 0.3048 / 9.80665);

  static final String CHOICES = "g, m/s2, cm/s2, mm/s2, in/s2 or ft/s2";

  final String symbol;
  final double inG;

  AccelerationUnit(String symbol, double inG) {
    this.symbol = symbol;
    this.inG = inG;
  }

  /** In any usual spelling, such as CM/SEC/SEC or gal. */
  static Optional<AccelerationUnit> named(String text) {
    String plain =
        text.toLowerCase(Locale.ROOT)
            .replaceAll("[\\s^*]|\\.$|'s$", "")
            .replace('²', '2')
            .replace("sec", "s")
            .replace("/s/s", "/s2")
            .replaceFirst("^gals?$", "cm/s2");
    return Stream.of(values()).filter(unit -> unit.symbol.equals(plain)).findFirst();
  }
}
