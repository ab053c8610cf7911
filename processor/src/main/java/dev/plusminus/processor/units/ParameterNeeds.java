package dev.plusminus.processor.units;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.units.ParameterNeed.Form;
import dev.plusminus.processor.units.ParameterNeed.Given;
import dev.plusminus.processor.units.declared.DeclaredUnits;
import dev.plusminus.processor.units.solve.Assumption;
import dev.plusminus.processor.units.solve.Assumption.LiteralsBeside;
import dev.plusminus.processor.units.value.Amount;
import dev.plusminus.processor.units.value.LiteralKind;
import dev.plusminus.processor.units.value.Undeclared;
import dev.plusminus.processor.units.value.Undeclared.Kind;
import dev.plusminus.processor.units.walk.MethodSummary;
import dev.plusminus.unit.Rational;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;

/** Sorts the equations of a body into groups of parameters that share a unit, and products. */
final class ParameterNeeds {
  private final Function function;
  private final List<List<Element>> uncertain;

  /** A fit may add numbers of different dimensions. */
  private final boolean fitted;

  private final List<ParameterNeed> groups = new ArrayList<>();
  private final Set<ParameterNeed> products = new LinkedHashSet<>();

  /** The sets of parameters that meet somewhere beside a literal that may convert. */
  private final Set<Set<Given>> converted = new HashSet<>();

  private final Set<Given> contradicted = new HashSet<>();

  ParameterNeeds(Function function, List<List<Element>> uncertain) {
    this.function = function;
    this.uncertain = uncertain;
    this.fitted =
        function
            .body()
            .contains(
                node ->
                    node instanceof Expr.Literal literal
                        && literal.value() instanceof Double number
                        && number > 0
                        && LiteralKind.of(number) == LiteralKind.COEFFICIENT);
  }

  List<ParameterNeed> of(MethodSummary summary, boolean declaresResult) {
    for (Assumption made : summary.assumptions()) {
      if (made.literals() == LiteralsBeside.OTHER) {
        parameters(made.unknowns()).ifPresent(found -> converted.add(found.keySet()));
      }
    }
    for (Assumption made : summary.assumptions()) {
      parameters(made.unknowns())
          .filter(found -> !converted.contains(found.keySet()))
          .ifPresent(found -> add(made, found));
    }
    // A declared length times a share is a length, though no declared result says so.
    if (!declaresResult
        && summary.result() instanceof Amount result
        && !result.unit().isDimensionless()
        && result.unit().parts().stream().noneMatch(UnitOfMeasure::isDimensionless)
        && LiteralsBeside.of(result).compareTo(LiteralsBeside.PURE) <= 0) {
      parameters(result.undeclared())
          .filter(
              found ->
                  found.size() == 1
                      && groups.stream()
                          .allMatch(
                              group ->
                                  Collections.disjoint(group.exponents().keySet(), found.keySet()))
                      && !converted.contains(found.keySet()))
          .ifPresent(
              found -> join(Form.IF_CONVERTIBLE, Optional.of(UnitOfMeasure.ONE), found.keySet()));
    }
    return Stream.concat(
            groups.stream()
                .filter(group -> Collections.disjoint(group.exponents().keySet(), contradicted)),
            products.stream())
        .toList();
  }

  /** The exponents by parameter, if each unknown is one. */
  private Optional<Map<Given, Double>> parameters(Map<Undeclared, Double> unknowns) {
    Map<Given, Double> found = new LinkedHashMap<>();
    for (List<Element> path : uncertain) {
      unknowns.forEach(
          (name, exponent) -> meant(name, path).ifPresent(it -> found.put(it, exponent)));
    }
    return found.size() == unknowns.size() && !found.isEmpty()
        ? Optional.of(found)
        : Optional.empty();
  }

  private Optional<Given> meant(Undeclared name, List<Element> path) {
    Given whole = new Given(path, Given.ALL);
    if (isArray(whole)) {
      String array = path.stream().map(DeclaredUnits::name).collect(Collectors.joining("."));
      Matcher element = Pattern.compile(Pattern.quote(array) + "\\[(\\d+)]").matcher(name.name());
      return name.kind() == Kind.NAMED && element.matches()
          ? Optional.of(new Given(path, Integer.parseInt(element.group(1))))
          : Optional.of(whole)
              .filter(all -> name.kind() == Kind.VARYING && name.name().equals(array));
    }
    int index = function.origin().getParameters().indexOf(path.get(0));
    Object identity =
        path.size() > 1 ? path : index < 0 ? path.get(0) : function.parameters().get(index);
    return Optional.of(whole).filter(number -> identity.equals(name.identity()));
  }

  private static boolean isArray(Given given) {
    return given.element() == Given.ALL
        && DeclaredUnits.typeOf(given.path().get(given.path().size() - 1)) instanceof Type.Array;
  }

  private void add(Assumption made, Map<Given, Double> exponents) {
    List<Double> powers = List.copyOf(exponents.values());
    double power = powers.get(0);
    boolean turned = made.literals() == LiteralsBeside.PI;
    Form form = made.literals() == LiteralsBeside.NONE && !fitted ? Form.SAME : Form.LIKELY;
    if (powers.size() == 1 && power == 0 && made.unit().isOne()) {
      join(Form.LIKELY, Optional.empty(), exponents.keySet());
    } else if (made.binds() == Assumption.Binds.IF_ANGLE) {
      if (powers.equals(List.of(1.0)) && !turned) {
        join(Form.IF_CONVERTIBLE, Optional.of(made.unit()), exponents.keySet());
      }
    } else if (powers.size() == 1 && Math.abs(power) == 1 && !turned) {
      UnitOfMeasure unit = power > 0 ? made.unit() : inverse(made.unit());
      // A fit may well take the exponential of a number of volts.
      join(unit.isDimensionless() ? Form.LIKELY : form, Optional.of(unit), exponents.keySet());
    } else if (powers.size() == 2
        && power != 0
        && power == -powers.get(1)
        && made.unit().isOne()
        && !turned) {
      join(form, Optional.empty(), exponents.keySet());
    } else if (exponents.keySet().stream().noneMatch(ParameterNeeds::isArray)
        && powers.stream().allMatch(each -> Rational.near(each).isPresent())) {
      UnitOfMeasure unit =
          turned && made.unit().isDimensionless() && made.unit().scale() == 1
              ? UnitOfMeasure.ONE
              : made.unit();
      if (!turned || unit.scale() == 1) {
        products.add(new ParameterNeed(Form.PRODUCT, Optional.of(unit), exponents));
      }
    }
  }

  /** The unit of k where a declared number meets it from the left, as in {@code t + k}. */
  private static UnitOfMeasure inverse(UnitOfMeasure unit) {
    UnitOfMeasure inverse = UnitOfMeasure.ONE.timesSizeOf(unit, Rational.of(-1));
    return inverse.parts().size() == 1
            && inverse.exponentOf(inverse.parts().get(0)).equals(Rational.ONE)
        ? inverse.parts().get(0)
        : inverse;
  }

  /** Merges the groups that share a parameter. One that would need two units needs nothing. */
  private void join(Form form, Optional<UnitOfMeasure> unit, Set<Given> parameters) {
    List<ParameterNeed> met =
        groups.stream()
            .filter(group -> !Collections.disjoint(group.exponents().keySet(), parameters))
            .toList();
    groups.removeAll(met);
    Map<Given, Double> all = new LinkedHashMap<>();
    Stream.concat(
            parameters.stream(), met.stream().flatMap(group -> group.exponents().keySet().stream()))
        .sorted(
            Comparator.comparingInt((Given each) -> uncertain.indexOf(each.path()))
                .thenComparingInt(Given::element))
        .forEach(each -> all.put(each, 1.0));
    List<UnitOfMeasure> units =
        Stream.concat(met.stream().flatMap(group -> group.unit().stream()), unit.stream()).toList();
    boolean agree =
        units.stream()
            .allMatch(
                each ->
                    each.isConvertibleTo(units.get(0))
                        && each.conversionTo(units.get(0)).isIdentity());
    Form weakest =
        Stream.concat(met.stream().map(ParameterNeed::form), Stream.of(form))
            .max(Comparator.naturalOrder())
            .orElseThrow();
    if (!agree) {
      contradicted.addAll(all.keySet());
    }
    groups.add(new ParameterNeed(weakest, units.stream().findFirst(), all));
  }
}
