package dev.plusminus.processor.units;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.units.ParameterNeed.Form;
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
  private final Set<Set<List<Element>>> converted = new HashSet<>();

  private final Set<List<Element>> contradicted = new HashSet<>();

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
  private Optional<Map<List<Element>, Double>> parameters(Map<Undeclared, Double> unknowns) {
    Map<List<Element>, Double> found = new LinkedHashMap<>();
    for (List<Element> parameter : uncertain) {
      unknowns.forEach(
          (name, exponent) -> {
            if (standsFor(name, parameter)) {
              found.put(parameter, exponent);
            }
          });
    }
    return found.size() == unknowns.size() && !found.isEmpty()
        ? Optional.of(found)
        : Optional.empty();
  }

  private boolean standsFor(Undeclared name, List<Element> path) {
    Element first = path.get(0);
    if (path.size() > 1) {
      return path.equals(name.identity());
    }
    int index = function.origin().getParameters().indexOf(first);
    return (isArray(path) && name.kind() == Kind.VARYING)
        ? name.name().equals(DeclaredUnits.name(first))
        : (index < 0 ? first : function.parameters().get(index)).equals(name.identity());
  }

  private static boolean isArray(List<Element> path) {
    return DeclaredUnits.typeOf(path.get(path.size() - 1)) instanceof Type.Array;
  }

  private void add(Assumption made, Map<List<Element>, Double> exponents) {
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
  private void join(Form form, Optional<UnitOfMeasure> unit, Set<List<Element>> parameters) {
    List<ParameterNeed> met =
        groups.stream()
            .filter(group -> !Collections.disjoint(group.exponents().keySet(), parameters))
            .toList();
    groups.removeAll(met);
    Map<List<Element>, Double> all = new LinkedHashMap<>();
    uncertain.stream()
        .filter(
            each ->
                parameters.contains(each)
                    || met.stream().anyMatch(group -> group.exponents().containsKey(each)))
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
