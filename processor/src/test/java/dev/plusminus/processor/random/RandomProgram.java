package dev.plusminus.processor.random;

import static dev.plusminus.processor.random.Kind.DOUBLE;

import dev.plusminus.processor.random.Scope.Frame;
import dev.plusminus.processor.random.Scope.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * A class with one propagated method {@code f}, and its twin. It follows from its seed and the
 * shrinker's cuts alone.
 */
record RandomProgram(
    long seed,
    List<Long> nodes,
    Frame frame,
    List<Parameter> parameters,
    List<Members.Field> fields,
    Code members) {

  private static final String IMPORTS =
      """
      import dev.plusminus.processor.random.Trace;
      import java.time.LocalDate;
      import java.util.*;
      import java.util.stream.IntStream;
      """;

  record Parameter(Variable variable, boolean uncertain) {
    Kind kind() {
      return variable.kind();
    }

    Code declaration() {
      return Code.of(uncertain ? "@Uncertain #0" : "#0", "#0", variable.declaration());
    }
  }

  static RandomProgram of(long seed, Map<Long, Dice.Cut> cuts) {
    Set<Long> nodes = new LinkedHashSet<>();
    Dice dice = new Dice(seed, cuts, nodes);
    Kind result =
        dice.percent(72)
            ? DOUBLE
            : dice.oneOf(
                Kind.FLOAT,
                Kind.BOX,
                Kind.ARRAY,
                Kind.ARRAY,
                Kind.PAIR,
                Kind.PAIR,
                Kind.STATE,
                Kind.FLOATS,
                Kind.MATRIX);
    Frame frame = new Frame(result, dice.percent(60), 0);
    Helpers helpers = new Helpers(dice.child(), !frame.isStatic());
    List<Parameter> parameters = parameters(dice.child(), frame);
    Scope scope = Scope.of(frame);
    for (Parameter parameter : parameters) {
      scope = scope.with(parameter.variable());
    }
    Statements last = new Statements(dice.child(), helpers, 1);
    Code body =
        new Statements(dice.child(), helpers, dice.oneOf(0, 2, 2, 2, 3))
            .block(scope, dice.below(7), last::finish);
    Code method =
        Code.of(
            "@Propagate\n#0#1#2 f(#3) {\n#4\n}",
            "static #2 f(#3) {\n#4\n}",
            dice.oneOf("", "", "public ", "private "),
            frame.isStatic() ? "static " : "",
            result.type(),
            Code.join(", ", parameters.stream().map(Parameter::declaration).toList()),
            body);
    Map<String, Code> used = membersUsedBy(method, helpers);
    List<Members.Field> fields =
        Members.UNCERTAIN.stream().filter(field -> used.containsKey(field.name())).toList();
    List<Code> members = new ArrayList<>();
    fields.forEach(field -> members.add(used.remove(field.name())));
    members.add(method);
    members.addAll(used.values());
    Code all = members.stream().reduce((a, b) -> Code.same("#0\n#1", a, b)).orElseThrow();
    return new RandomProgram(seed, List.copyOf(nodes), frame, parameters, fields, all);
  }

  /** Scalars alone give forward slopes; arrays, or more than 16 scalars, give the reverse mode. */
  private static List<Parameter> parameters(Dice dice, Frame frame) {
    boolean aggregates = dice.percent(40);
    int count = dice.percent(7) ? 17 + dice.below(3) : 1 + dice.below(4);
    List<Parameter> parameters = new ArrayList<>();
    Scope scope = Scope.of(frame);
    for (int i = 0; i < count; i++) {
      Dice own = dice.child();
      boolean uncertain = i == 0 || count > 16 || own.percent(72);
      Kind kind;
      if (!uncertain) {
        kind = own.oneOf(Kind.INT, Kind.INT, DOUBLE, Kind.TABLE, Kind.FLOAT);
      } else if (aggregates && count < 17 && own.percent(60)) {
        kind = own.oneOf(Kind.ARRAY, Kind.ARRAY, Kind.ARRAY, Kind.FLOATS, Kind.PAIR, Kind.STATE);
      } else if (own.percent(75)) {
        kind = DOUBLE;
      } else {
        kind = own.oneOf(Kind.FLOAT, Kind.BOX, Kind.FLOAT_BOX, Kind.READING, Kind.LONG_READING);
      }
      Variable variable = scope.fresh(own, kind, true);
      if (i == 0 || own.cut() != Dice.Cut.DROP) {
        scope = scope.with(variable);
        parameters.add(own.below(parameters.size() + 1), new Parameter(variable, uncertain));
      }
    }
    return parameters;
  }

  private static Map<String, Code> membersUsedBy(Code method, Helpers helpers) {
    Map<String, Code> used = new TreeMap<>();
    Deque<String> pending = new ArrayDeque<>(method.uses());
    while (!pending.isEmpty()) {
      String key = pending.remove();
      if (!used.containsKey(key)) {
        Code member = Members.declare(key).or(() -> helpers.declare(key)).orElseThrow();
        used.put(key, member);
        pending.addAll(member.uses());
      }
    }
    return used;
  }

  String name() {
    return "P" + seed;
  }

  String source() {
    return """
        package random;
        import static java.lang.Math.*;
        import dev.plusminus.annotation.*;
        import %s.FastMath;
        %s
        class %s extends Base {
        %s
        }
        """
        .formatted(Dual.FAST_MATH, IMPORTS, name(), indent(members.plain()))
        .replace(Members.OWNER, name());
  }

  /** The whole program as a class of a library, in which {@code f} is called {@code g}. */
  String librarySource() {
    return source()
        .replaceAll("\\b" + name() + "\\b", "Library" + name())
        .replaceFirst("@Propagate\\s+(?:public |private )?(.*) f\\(", "$1 g(")
        .replaceAll("@Uncertain (?!private)", "");
  }

  /** A class whose {@code f} only calls the library's {@code g}. */
  String callerSource() {
    return """
        package random;
        import dev.plusminus.annotation.*;
        class %1$s extends Library%1$s {
          @Propagate %2$s%3$s f(%4$s) { return g(%5$s); }
        }
        """
        .formatted(
            name(),
            frame.isStatic() ? "static " : "",
            frame.result().type().plain(),
            Code.join(", ", parameters.stream().map(Parameter::declaration).toList()).plain(),
            Code.join(", ", parameters.stream().map(each -> each.variable().code()).toList())
                .plain());
  }

  String twinSource() {
    return """
        package random;
        import static dev.plusminus.processor.random.Dual.*;
        import dev.plusminus.processor.random.Dual;
        %s
        class Twin%s {
        %s
        }
        """
        .formatted(IMPORTS, name(), members.twin());
  }

  private static String indent(String text) {
    StringBuilder out = new StringBuilder();
    int level = 1;
    for (String line : text.strip().split("\\s*\n\\s*", -1)) {
      out.append("  ".repeat(line.startsWith("}") ? level - 1 : level)).append(line).append('\n');
      level += line.chars().map(c -> c == '{' ? 1 : c == '}' ? -1 : 0).sum();
    }
    return out.toString().stripTrailing();
  }
}
