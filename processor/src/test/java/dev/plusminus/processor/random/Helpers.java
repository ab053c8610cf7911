package dev.plusminus.processor.random;

import static dev.plusminus.processor.random.Kind.ARRAY;
import static dev.plusminus.processor.random.Kind.DOUBLE;
import static dev.plusminus.processor.random.Kind.INT;
import static dev.plusminus.processor.random.Kind.PAIR;

import dev.plusminus.processor.random.Scope.Frame;
import dev.plusminus.processor.random.Scope.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The random helper methods of one program: small, large and recursive, static and instance. */
final class Helpers {
  private static final int COUNT = 4;

  /** A recursive helper takes, as its last parameter, how many more times to call itself. */
  private record Helper(Dice dice, Scope scope, boolean recursive) {
    Frame frame() {
      return scope.frame();
    }

    @Override
    public String toString() {
      return "helper" + frame().rank();
    }
  }

  private final List<Helper> helpers = new ArrayList<>();

  Helpers(Dice dice, boolean instances) {
    for (int rank = 1; rank <= COUNT; rank++) {
      Dice own = dice.child();
      Kind result =
          own.percent(50)
              ? DOUBLE
              : own.oneOf(Kind.VOID, Kind.VOID, ARRAY, PAIR, Kind.FLOAT, Kind.BOOLEAN, Kind.STATE);
      Scope scope = Scope.of(new Frame(result, !instances || own.percent(50), rank));
      scope = scope.with(scope.fresh(own, result == Kind.VOID ? ARRAY : DOUBLE, true));
      for (int i = own.below(3); i > 0; i--) {
        Kind kind =
            own.oneOf(
                DOUBLE,
                DOUBLE,
                DOUBLE,
                ARRAY,
                ARRAY,
                Kind.TABLE,
                Kind.MATRIX,
                PAIR,
                INT,
                Kind.FLOAT,
                Kind.BOX,
                Kind.READING,
                Kind.STATE);
        scope = scope.with(scope.fresh(own, kind, true));
      }
      helpers.add(new Helper(own, scope, own.percent(22)));
    }
  }

  /** A call of a helper that gives this kind, if the site may call one. */
  Optional<Code> call(Site site, Kind result) {
    Frame caller = site.scope.frame();
    List<Helper> callable =
        helpers.stream()
            .filter(h -> h.frame().result() == result && h.frame().rank() > caller.rank())
            .filter(h -> h.frame().isStatic() || !caller.isStatic())
            .toList();
    if (callable.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(call(site, site.dice.steady(callable), "" + site.dice.below(3)));
  }

  private static Code call(Site site, Helper helper, String levels) {
    List<Code> arguments = new ArrayList<>();
    helper.scope.variables().forEach(parameter -> arguments.add(site.whole(parameter.kind())));
    if (helper.recursive) {
      arguments.add(Code.same(levels));
    }
    return Code.same("#0(#1)", helper, Code.join(", ", arguments)).using(helper.toString());
  }

  /** The declaration of a helper, if the key is one's. Each is to be asked for once. */
  Optional<Code> declare(String key) {
    return helpers.stream().filter(h -> h.toString().equals(key)).findFirst().map(this::declare);
  }

  private Code declare(Helper helper) {
    Dice dice = helper.dice;
    int size = dice.oneOf(0, 0, 1, 2, 3, 7);
    Statements statements = new Statements(dice.child(), this, size > 1 ? 2 : 0);
    Statements last = new Statements(dice.child(), this, 0);
    Code body =
        statements.block(
            helper.scope,
            helper.frame().result() == Kind.VOID ? size + 1 : size,
            end -> helper.recursive ? recursion(helper, last, end) : last.finish(end));
    return Code.of(
        "#0#1#2 #3(#4#5) {\n#6\n}",
        "static #2 #3(#4#5) {\n#6\n}",
        dice.oneOf("private ", "private ", ""),
        helper.frame().isStatic() ? "static " : "",
        helper.frame().result().type(),
        helper,
        Code.join(", ", helper.scope.variables().stream().map(Variable::declaration).toList()),
        helper.recursive ? ", int levels" : "",
        body);
  }

  private static Code recursion(Helper helper, Statements statements, Scope scope) {
    Kind result = helper.frame().result();
    Variable inner = scope.fresh(statements.dice(), result, true);
    Code call = call(statements.site(scope.reserving(inner)), helper, "levels - 1");
    if (result == Kind.VOID) {
      return Code.same("if (levels > 0) {\n#0;\n}", call);
    }
    return Code.same(
        "if (levels > 0) {\n#0 = #1;\n#2\n}\n#3",
        inner.declaration(),
        call,
        statements.finish(scope.with(inner)),
        statements.finish(scope));
  }
}
