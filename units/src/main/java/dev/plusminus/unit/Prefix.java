package dev.plusminus.unit;

import java.util.List;

/** An SI prefix: its symbol, its name and its power of ten. */
record Prefix(String symbol, String name, int power) {
  /** The first of two spellings is the one that is printed. */
  static final List<Prefix> ALL =
      List.of(
          new Prefix("k", "kilo", 3),
          new Prefix("m", "milli", -3),
          new Prefix("M", "mega", 6),
          new Prefix("µ", "micro", -6),
          new Prefix("n", "nano", -9),
          new Prefix("G", "giga", 9),
          new Prefix("p", "pico", -12),
          new Prefix("c", "centi", -2),
          new Prefix("h", "hecto", 2),
          new Prefix("da", "deca", 1),
          new Prefix("da", "deka", 1),
          new Prefix("d", "deci", -1),
          new Prefix("T", "tera", 12),
          new Prefix("f", "femto", -15),
          new Prefix("P", "peta", 15),
          new Prefix("a", "atto", -18),
          new Prefix("E", "exa", 18),
          new Prefix("z", "zepto", -21),
          new Prefix("Z", "zetta", 21),
          new Prefix("y", "yocto", -24),
          new Prefix("Y", "yotta", 24),
          new Prefix("r", "ronto", -27),
          new Prefix("R", "ronna", 27),
          new Prefix("q", "quecto", -30),
          new Prefix("Q", "quetta", 30));
}
