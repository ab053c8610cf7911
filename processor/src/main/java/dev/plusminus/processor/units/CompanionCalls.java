package dev.plusminus.processor.units;

import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.diagnostic.UnitProblem;
import dev.plusminus.processor.ir.ConstantExpressions;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.library.FormUse;
import dev.plusminus.processor.units.check.Finding;
import dev.plusminus.processor.units.declared.DeclaredUnits;
import dev.plusminus.processor.units.value.SourceAmount;
import dev.plusminus.processor.units.value.UnitWords;
import dev.plusminus.unit.UnitException;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/**
 * Checks the dimensions of what is passed to a companion. Its forms take any {@code Measured} and
 * convert it, so only a wrong dimension is a fault, and only where a type or a literal shows it.
 */
final class CompanionCalls {
  private static final String MEASURED = "dev.plusminus.Measured";
  private static final String QUANTITIES = "javax.measure.quantity.";
  private static final Set<String> CARRIERS = Set.of(MEASURED, "dev.plusminus.Column");

  /** What an argument is known to be, in words, and which declared units it suits. */
  private record Known(String words, Predicate<UnitOfMeasure> suits) {}

  private final Program program;
  private final DeclaredUnits declarations;

  CompanionCalls(Program program, DeclaredUnits declarations) {
    this.program = program;
    this.declarations = declarations;
  }

  List<Finding> check(Node body) {
    List<FormUse> uses = new ArrayList<>();
    body.forEach(node -> FormUse.of(program, node).ifPresent(uses::add));
    if (uses.isEmpty()) {
      return List.of();
    }
    Usage usage = Usage.of(body);
    List<Finding> findings = new ArrayList<>();
    for (FormUse use : uses) {
      use.arguments()
          .forEach(
              (parameter, argument) ->
                  declarations
                      .unit(parameter)
                      .ifPresent(
                          unit ->
                              known(argument, usage)
                                  .filter(given -> !given.suits.test(unit))
                                  .ifPresent(
                                      given ->
                                          findings.add(
                                              Finding.of(
                                                  UnitProblem.DIMENSION,
                                                  argument.position(),
                                                  SourceAmount.quote(argument.position()),
                                                  given.words,
                                                  DeclaredUnits.name(parameter)
                                                      + " declares "
                                                      + UnitWords.declared(unit),
                                                  "pass a value in any unit of "
                                                      + unit.quantityName()
                                                          .orElse("that dimension"))))));
    }
    return findings;
  }

  private static Optional<Known> known(Expr argument, Usage usage) {
    if (argument instanceof Expr.Convert cast) {
      return known(cast.operand(), usage);
    }
    return written(argument, usage).or(() -> typed(argument.type()));
  }

  /** By the text of a unit where the value was made. */
  private static Optional<Known> written(Expr argument, Usage usage) {
    if (argument instanceof Expr.Local local) {
      return Optional.ofNullable(usage.definition(local.variable()))
          .flatMap(value -> known(value, usage));
    }
    if (!(argument instanceof Expr.Call call)
        || !call.callee().owner().startsWith("dev.plusminus.")
        || CARRIERS.stream().noneMatch(DeclaredUnits.typeOf(call.method())::is)) {
      return Optional.empty();
    }
    Expr receiver = call.receiver();
    if (receiver != null) {
      // A method that keeps Q, as named and add do, keeps the dimension.
      boolean keeps =
          call.method().getTypeParameters().isEmpty()
              && call.callee().owner().equals(MEASURED)
              && quantityOf(call.method().getReturnType())
                  .filter(q -> q.getKind() == TypeKind.TYPEVAR)
                  .isPresent();
      return keeps ? known(receiver, usage) : Optional.empty();
    }
    List<Expr> arguments = call.arguments();
    if (arguments.size() == 1) {
      return call.callee().name().equals("repeat")
          ? known(arguments.get(0), usage)
          : Optional.empty();
    }
    if (!arguments.isEmpty()
        && ConstantExpressions.valueOf(arguments.get(arguments.size() - 1))
            instanceof String text) {
      try {
        UnitOfMeasure unit = UnitOfMeasure.parse(text);
        return Optional.of(
            new Known(
                UnitWords.unit(unit),
                declared -> unit.hasDimensionOf(declared) || unit.isConvertibleTo(declared)));
      } catch (UnitException e) {
        // The factory says so when it runs.
      }
    }
    return Optional.empty();
  }

  /** By the Q of {@code Measured<Q>}. */
  private static Optional<Known> typed(Type type) {
    return (type.is(MEASURED) && type instanceof Type.Reference reference
            ? quantityOf(reference.mirror())
            : Optional.<TypeMirror>empty())
        .map(Object::toString)
        .filter(name -> name.startsWith(QUANTITIES))
        .map(name -> name.substring(QUANTITIES.length()))
        .map(name -> new Known("a unit of " + name, declared -> declared.measures(name)));
  }

  private static Optional<TypeMirror> quantityOf(TypeMirror measured) {
    return measured instanceof DeclaredType declared && declared.getTypeArguments().size() == 1
        ? Optional.of(declared.getTypeArguments().get(0))
        : Optional.empty();
  }
}
