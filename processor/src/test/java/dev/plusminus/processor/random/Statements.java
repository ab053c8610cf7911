package dev.plusminus.processor.random;

import static dev.plusminus.processor.random.Kind.ARRAY;
import static dev.plusminus.processor.random.Kind.BOOLEAN;
import static dev.plusminus.processor.random.Kind.DOUBLE;
import static dev.plusminus.processor.random.Kind.INT;
import static dev.plusminus.processor.random.Kind.MATRIX;
import static dev.plusminus.processor.random.Kind.TABLE;

import dev.plusminus.processor.random.Scope.Variable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Statements. Every loop has a bound, and every jump a condition, so that all are reachable. */
record Statements(Dice dice, Helpers helpers, int nesting) {
  private static final int EXPRESSION_DEPTH = 3;

  /** So many statements, then an ending that sees their variables. */
  Code block(Scope outer, int count, Function<Scope, Code> ending) {
    List<Code> lines = new ArrayList<>();
    Scope scope = outer;
    for (int i = 0; i < count; i++) {
      Statements next = new Statements(dice.child(), helpers, nesting);
      if (next.dice.cut() == Dice.Cut.DROP) {
        continue;
      }
      if (nesting > 1 && next.dice.percent(12)) {
        Variable sum = scope.fresh(next.dice, DOUBLE, true);
        lines.add(next.declaration(sum, scope.reserving(sum)));
        lines.add(next.loop(scope.with(new Variable(sum.name(), Kind.SUM, true))));
        scope = scope.with(sum);
      } else if (next.dice.percent(12)) {
        Variable array = scope.fresh(next.dice, ARRAY, true);
        lines.add(next.declaration(array, scope.reserving(array)));
        scope = scope.with(array);
        lines.add(next.arrayOperation(next.site(scope)));
      } else if (next.dice.percent(nesting > 1 ? 42 : 22)) {
        Variable variable = scope.fresh(next.dice, next.localKind(), next.dice.percent(85));
        lines.add(next.declaration(variable, scope.reserving(variable)));
        scope = scope.with(variable);
      } else {
        lines.add(nesting > 0 && next.dice.percent(50) ? next.compound(scope) : next.simple(scope));
      }
    }
    lines.add(ending.apply(scope));
    return Code.join("\n", lines);
  }

  /** The end of a method. A double result takes in much of what was computed on the way. */
  Code finish(Scope scope) {
    Kind result = scope.frame().result();
    if (result == Kind.VOID) {
      return Code.EMPTY;
    }
    Code value = site(scope).operand(result);
    if (result == DOUBLE) {
      value = plusSome(value, scope.variables());
    }
    Dice branch = dice.child();
    if (branch.cut() != Dice.Cut.DROP && branch.percent(15)) {
      Site site = new Site(branch, scope, helpers, EXPRESSION_DEPTH);
      return Code.same(
          "if (#0) {\nreturn #1;\n} else {\nreturn #2;\n}",
          site.whole(BOOLEAN),
          site.whole(result),
          value);
    }
    return Code.same("return #0;", value);
  }

  private Code plusSome(Code start, List<Variable> variables) {
    Code sum = start;
    for (Variable variable : variables) {
      Kind kind = variable.kind();
      int terms =
          EnumSet.of(INT, BOOLEAN, Kind.SUM, Kind.VOID).contains(kind)
              ? 0
              : kind.isScalar() ? 1 : 3;
      for (int i = 0; i < terms; i++) {
        Dice term = dice.child(variable.name() + i);
        if (term.cut() != Dice.Cut.DROP && term.percent(70)) {
          sum = Code.of("#0 + #1", "op(#0, '+', #1)", sum, numberIn(variable, i, term));
        }
      }
    }
    return sum;
  }

  /** The end of an inner block, which adds some of its own variables to an outer one. */
  private Code handOut(Scope outer, Scope inner) {
    List<Variable> own =
        inner.variables().subList(outer.variables().size(), inner.variables().size());
    return outer
        .target(dice, DOUBLE)
        .filter(target -> !plusSome(target, own).equals(target))
        .map(target -> Code.same("#0 = #1;", target, plusSome(target, own)))
        .orElse(Code.EMPTY);
  }

  private static Code numberIn(Variable variable, int index, Dice dice) {
    String path =
        switch (variable.kind()) {
          case ARRAY, TABLE, FLOATS -> "#0[#1]";
          case MATRIX -> "#0[#2][#1]";
          case PAIR -> "#0.#3()";
          case PAIRS -> "#0[#2].#3()";
          case STATE -> dice.oneOf("#0.pair().#3()", "#0.weight()", "#0.history()[#1]");
          default -> "#0";
        };
    return Code.same(path, variable.code(), index, dice.below(2), dice.oneOf("a", "b"));
  }

  Site site(Scope scope) {
    return new Site(dice, scope, helpers, EXPRESSION_DEPTH + (nesting > 0 ? 1 : 0) - dice.below(2));
  }

  private Kind localKind() {
    if (dice.percent(45)) {
      return DOUBLE;
    }
    return dice.oneOf(
        ARRAY,
        ARRAY,
        ARRAY,
        ARRAY,
        TABLE,
        MATRIX,
        Kind.PAIR,
        Kind.PAIR,
        Kind.PAIRS,
        Kind.STATE,
        Kind.FLOAT,
        Kind.FLOATS,
        Kind.BOX,
        Kind.READING,
        INT,
        INT,
        BOOLEAN);
  }

  private Code declaration(Variable variable, Scope scope) {
    Site site = site(scope);
    Kind kind = variable.kind();
    Code value = site.whole(kind);
    return switch (dice.below(8)) {
      case 0 -> Code.same("var #0 = #1;", variable.code(), value);
      case 1 ->
          Code.same(
              "#0;\nif (#2) {\n#1 = #3;\n} else {\n#1 = #4;\n}",
              variable.declaration(),
              variable.code(),
              site.whole(BOOLEAN),
              value,
              site.whole(kind));
      default ->
          Code.same(
              "#0#1 = #2;", variable.assignable() ? "" : "final ", variable.declaration(), value);
    };
  }

  private Code simple(Scope scope) {
    Site site = site(scope);
    Optional<Code> sum = scope.target(dice, Kind.SUM);
    if (dice.percent(60) && sum.isPresent()) {
      return Code.of(
          dice.oneOf("#0 #1= #2;", "#0 = #0 #1 #2;"),
          "#0 = op(#0, '#1', #2);",
          sum.get(),
          dice.oneOf("+", "+", "-"),
          site.number());
    }
    if (dice.percent(50)) {
      return Code.same("#0;", new Reals(site).update());
    }
    return dice.either(
        () -> Code.same("#0;", new Reals(site).updateSingle()),
        () -> reassignment(site),
        () -> arrayOperation(site),
        () -> jump(site),
        () -> jump(site),
        () -> helpers.call(site, Kind.VOID).map(c -> Code.same("#0;", c)).orElse(Code.EMPTY),
        () ->
            Code.of("Trace.note(\"at \" + #0);", "Trace.note(\"at \" + #0.value());", site.real()));
  }

  private Code reassignment(Site site) {
    Kind kind = dice.oneOf(ARRAY, ARRAY, TABLE, MATRIX, Kind.PAIR, Kind.STATE, INT, BOOLEAN);
    Code value = site.whole(kind);
    return site.scope
        .target(dice, kind)
        .map(v -> Code.same("#0 = #1;", v, value))
        .orElse(Code.EMPTY);
  }

  private Code arrayOperation(Site site) {
    Code any = site.whole(ARRAY);
    Code target = site.scope.read(dice, ARRAY).filter(v -> dice.percent(70)).orElse(any);
    Code source = dice.percent(30) ? Members.use("TABLE") : site.whole(TABLE);
    Code copy =
        Code.same(
            "System.arraycopy(#0, #1, #2, #3, 2);", source, site.index(2), target, site.index(2));
    Code replaced = site.scope.target(dice, ARRAY).orElse(Code.same("#0[0]", site.operand(MATRIX)));
    return dice.either(
        () ->
            Code.same(
                dice.oneOf("Arrays.fill(#0, #1);", "Arrays.fill(#0, 1, 3, #1);"),
                target,
                site.whole(DOUBLE)),
        () -> copy,
        () -> copy,
        () -> Code.same("#0 = #1;", replaced, new Aggregates(site).copy()),
        () ->
            Code.same(
                "#0[#1] = #2;", site.operand(Kind.PAIRS), site.index(2), site.whole(Kind.PAIR)),
        () -> Code.same("#0[#1] = #2;", site.operand(MATRIX), site.index(2), target));
  }

  private Code jump(Site site) {
    Scope scope = site.scope;
    Code condition = site.whole(BOOLEAN);
    Kind result = scope.frame().result();
    Code jump;
    if (!scope.jumps().isEmpty() && dice.percent(80)) {
      jump = Code.same(dice.steady(scope.jumps()));
    } else if (scope.canReturn() && dice.percent(75)) {
      jump = result == Kind.VOID ? Code.same("return") : Code.same("return #0", site.whole(result));
    } else {
      jump =
          Code.of(
              "throw new IllegalStateException(\"got \" + #0)",
              "throw new IllegalStateException(\"got \" + #0.value())",
              site.real());
    }
    return Code.same("if (#0) {\n#1;\n}", condition, jump);
  }

  private Code body(Scope scope) {
    Statements inner = new Statements(dice.child(), helpers, nesting - 1);
    return inner.block(scope, 1 + inner.dice.below(3), end -> inner.handOut(scope, end));
  }

  private Code compound(Scope scope) {
    Site site = site(scope);
    return dice.either(
        () -> Code.same("if (#0) {\n#1\n}", site.whole(BOOLEAN), body(scope)),
        () ->
            Code.same(
                "if (#0) {\n#1\n} else {\n#2\n}", site.whole(BOOLEAN), body(scope), body(scope)),
        () -> loop(scope),
        () -> loop(scope),
        () -> loop(scope),
        () -> switchStatement(site),
        () -> dice.either(() -> attempt(scope), () -> attempt(scope), () -> labelledBlock(scope)));
  }

  private String label(Scope scope) {
    return dice.oneOf("outer", "loop", "block", "done") + scope.jumps().size();
  }

  private Code labelledBlock(Scope scope) {
    String label = label(scope);
    return Code.same("#0: {\n#1\n}", label, body(scope.withJumps("break " + label)));
  }

  private Code loop(Scope outer) {
    String label = label(outer);
    Scope scope = outer.withJumps("break", "continue", "break " + label, "continue " + label);
    int form = dice.below(7);
    Variable variable = scope.fresh(dice, form == 0 ? DOUBLE : form == 1 ? ARRAY : INT, form < 2);
    Site before = site(outer.reserving(variable));
    Site inside = site(outer.with(variable));
    Code body = body(scope.with(variable));
    Code i = variable.code();
    Code declared = variable.declaration();
    return switch (form) {
      case 0, 1 ->
          Code.same(
              "#0: for (#1 : #2) {\n#3\n}",
              label,
              declared,
              before.whole(form == 0 ? TABLE : MATRIX),
              body);
      case 2 ->
          Code.same(
              "{\n#1 = 0;\n#0: while (#2++ < 3 && #3) {\n#4\n}\n}",
              label,
              declared,
              i,
              inside.operand(BOOLEAN),
              body);
      case 3 ->
          Code.same(
              "{\n#1 = 0;\n#0: do {\n#4\n} while (#3 && ++#2 < 3);\n}",
              label,
              declared,
              i,
              inside.operand(BOOLEAN),
              body);
      case 4 ->
          Code.same(
              "#0: for (#1 = 2; #2 >= 0; #2--, #3) {\n#4\n}",
              label,
              declared,
              i,
              new Reals(inside).update(),
              body);
      default -> Code.same("#0: for (#1 = 0; #2 < 3; #2++) {\n#3\n}", label, declared, i, body);
    };
  }

  private Code switchStatement(Site site) {
    Scope scope = site.scope.withJumps("break");
    Code selector = site.index(4);
    return Code.same(
        dice.oneOf(
            "switch (#0) {\ncase 0: {\n#1\n}\ncase 1: {\n#2\nbreak;\n}\ndefault: {\n#3\n}\n}",
            "switch (#0) {\ncase 2: {\n#1\nbreak;\n}\ndefault: {\n#2\n}\ncase 0: case 1: {\n#3\n}\n}",
            "switch (#0) {\ncase 0, 2 -> {\n#1\n}\ncase 1 -> {\n#2\n}\n}",
            "switch (\"k\" + #0) {\ncase \"k0\" -> {\n#1\n}\ndefault -> {\n#2\n}\n}"),
        selector,
        body(scope),
        body(scope),
        body(scope));
  }

  private Code attempt(Scope scope) {
    Variable caught = scope.fresh(dice, Kind.VOID, false);
    Code guarded = Code.same("{\n#0\n}\n#1", body(scope), jump(site(scope.sealed())));
    return Code.same(
        dice.oneOf(
            "try {\n#0\n} finally {\n#1\n}",
            "try {\n#0\n} catch (IllegalStateException #2) {\n#3\n}",
            "try {\n#0\n} catch (IllegalStateException #2) {\n#3\n} finally {\n#1\n}"),
        guarded,
        body(scope),
        caught.code(),
        body(scope.with(caught)));
  }
}
