package dev.plusminus.processor.random;

import static dev.plusminus.processor.random.Kind.ARRAY;
import static dev.plusminus.processor.random.Kind.DOUBLE;
import static dev.plusminus.processor.random.Kind.FLOAT;
import static dev.plusminus.processor.random.Kind.MATRIX;
import static dev.plusminus.processor.random.Kind.PAIR;
import static dev.plusminus.processor.random.Kind.STATE;
import static dev.plusminus.processor.random.Kind.TABLE;

/** Expressions that give arrays and records: new ones, copies and aliases. */
record Aggregates(Site site) {
  Code of(Kind kind) {
    if (site.dice.percent(40)) {
      return site.dice.either(
          () -> site.conditional(kind),
          () -> site.assignment(kind),
          () -> site.helpers.call(site, kind).orElseGet(() -> site.operand(kind)));
    }
    return switch (kind) {
      case ARRAY -> array();
      case TABLE -> site.operand(ARRAY);
      case FLOATS ->
          site.dice.either(
              () -> Code.of("(new float[3])", "zeros()"),
              () -> Code.same("#0.clone()", site.operand(kind)));
      case MATRIX ->
          site.dice.either(
              () -> Code.of("(new double[2][3])", "(new Dual[][] {zeros(), zeros()})"),
              () -> Code.same("#0.clone()", site.operand(MATRIX)),
              () ->
                  Code.of(
                      "(new double[][] {#0, {#1, 1, #2}})",
                      "(new Dual[][] {#0, {#1, exact(1), #2}})",
                      site.whole(ARRAY),
                      site.number(),
                      site.real()));
      case PAIR ->
          site.dice.either(
              () -> Code.same("new #0(#1, #2)", kind.type(), site.whole(DOUBLE), site.number()),
              () -> Code.same("#0.times(#1)", site.operand(PAIR), site.whole(PAIR)),
              () -> Code.same("#0[#1]", site.operand(Kind.PAIRS), site.index(2)),
              () ->
                  Code.same(
                      "new #0(#1, #2).pair()", Members.use("Scaled"), site.real(), site.real()),
              () -> Code.same("#0.pair()", site.operand(STATE)));
      case PAIRS -> Code.same("#0.clone()", site.operand(kind));
      default ->
          Code.same(
              "new #0(#1, #2, #3)",
              kind.type(),
              site.whole(PAIR),
              site.whole(FLOAT),
              site.whole(ARRAY));
    };
  }

  Code copy() {
    return site.dice.either(
        () -> Code.same("#0.clone()", site.operand(TABLE)),
        () -> Code.same("Arrays.copyOf(#0, 3)", site.whole(TABLE)),
        () -> Code.of("Arrays.copyOfRange(#0, 1, 4)", "shifted(#0)", site.whole(TABLE)));
  }

  private Code array() {
    return site.dice.either(
        () -> Code.of("(new double[3])", "zeros()"),
        () ->
            Code.of(
                "(new double[] {#0, #1, #2})",
                "(new Dual[] {#0, #1, #2})",
                site.whole(DOUBLE),
                site.number(),
                site.whole(DOUBLE)),
        this::copy,
        this::copy,
        () -> Code.same("#0[#1]", site.operand(MATRIX), site.index(2)),
        () -> Code.same("#0[#1]", site.operand(MATRIX), site.index(2)),
        () -> Code.same("#0.history()", site.operand(STATE)));
  }
}
