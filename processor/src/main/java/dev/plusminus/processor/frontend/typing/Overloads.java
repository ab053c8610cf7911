package dev.plusminus.processor.frontend.typing;

import dev.plusminus.processor.frontend.typing.JType.Declared;
import dev.plusminus.processor.frontend.typing.JType.Intersection;
import dev.plusminus.processor.frontend.typing.JType.Special;
import dev.plusminus.processor.frontend.typing.JType.Variable;
import dev.plusminus.processor.frontend.typing.Solver.Context;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses among methods for the arguments of one call (JLS 15.12.2). It never guesses. */
public final class Overloads {
  private enum Phase {
    STRICT,
    LOOSE,
    SPREAD
  }

  /**
   * A method, and how it takes the arguments.
   *
   * @param spread whether its variable arguments are given one by one
   */
  public record Choice(MethodSymbol method, boolean spread, Overloads call) {
    /** Gives the arguments their targets for good, and infers the type arguments. */
    public Invocation apply() {
      return call.apply(method, spread);
    }
  }

  /**
   * A call whose method is known.
   *
   * @param packed the type of the array that the last arguments are packed into, if they are
   */
  public record Invocation(MethodSymbol method, @Nullable JType packed, Operand result) {}

  private final List<Operand> arguments;
  private final Solver solver;

  public Overloads(List<Operand> arguments, Solver solver) {
    this.arguments = arguments;
    this.solver = solver;
  }

  /** The one method that is meant; or none, if none applies; or all that it may be. */
  public List<Choice> choose(List<MethodSymbol> candidates) {
    Set<Choice> possible = new LinkedHashSet<>();
    for (Phase phase : Phase.values()) {
      List<Choice> sure = new ArrayList<>();
      for (MethodSymbol method : candidates) {
        int doubts = solver.doubts;
        if (solver.test(() -> applies(method, phase))) {
          (solver.doubts == doubts ? sure : possible)
              .add(new Choice(method, phase == Phase.SPREAD, this));
        }
      }
      if (!sure.isEmpty()) {
        possible.addAll(possible.isEmpty() ? mostSpecific(sure) : sure);
        break;
      }
    }
    return List.copyOf(possible);
  }

  /**
   * The methods that would apply if generic types were left out of account. This keeps a gap in the
   * inference from being taken for a mistake of the user's.
   */
  public List<Choice> chooseLeniently(List<MethodSymbol> candidates) {
    List<Operand> vague =
        arguments.stream()
            .map(
                a ->
                    a.isStandalone() && isPlain(a.type()) ? a : Operand.of(Special.UNKNOWN, solver))
            .toList();
    return new Overloads(vague, solver)
        .choose(candidates).stream().map(c -> new Choice(c.method(), c.spread(), this)).toList();
  }

  private static boolean isPlain(JType type) {
    return !type.has(
        part ->
            part instanceof Variable
                || part instanceof Intersection
                || (part instanceof Declared declared && !declared.arguments().isEmpty()));
  }

  /**
   * Leaves the call to javac, and gives the type that all the choices agree on, if there is one.
   */
  public JType leaveOpen(List<Choice> choices) {
    arguments.forEach(argument -> argument.assignTo(Special.UNKNOWN));
    List<JType> results =
        choices.stream()
            .map(Choice::method)
            .map(m -> isPlain(m.result()) ? m.result() : Special.UNKNOWN)
            .distinct()
            .toList();
    return results.size() == 1 ? results.get(0) : Special.UNKNOWN;
  }

  /** The types of the arguments, in parentheses. */
  @Override
  public String toString() {
    return arguments.stream()
        .map(a -> a.type().toString())
        .collect(Collectors.joining(", ", "(", ")"));
  }

  private boolean applies(MethodSymbol method, Phase phase) {
    boolean spread = phase == Phase.SPREAD;
    int count = arguments.size();
    if (!(spread ? method.varargs() && method.takes(count) : method.parameters().size() == count)) {
      return false;
    }
    Map<Variable, JType> holes = solver.open(method.typeParameters());
    Context context = phase == Phase.STRICT ? Context.STRICT : Context.LOOSE;
    Agenda unused = new Agenda();
    return IntStream.range(0, count)
        .allMatch(
            i ->
                arguments
                    .get(i)
                    .fits(method.parameter(i, spread).substitute(holes), context, unused));
  }

  private List<Choice> mostSpecific(List<Choice> applicable) {
    for (Choice choice : applicable) {
      if (applicable.stream().allMatch(other -> other.equals(choice) || beats(choice, other))) {
        return List.of(choice);
      }
    }
    return applicable;
  }

  private boolean beats(Choice first, Choice second) {
    int doubts = solver.doubts;
    return solver.test(() -> isAsSpecific(first.method(), second.method(), first.spread()))
        && doubts == solver.doubts;
  }

  private boolean isAsSpecific(MethodSymbol first, MethodSymbol second, boolean spread) {
    Map<Variable, JType> holes = solver.open(second.typeParameters());
    int count =
        Math.max(arguments.size(), Math.max(first.parameters().size(), second.parameters().size()));
    for (int i = 0; i < count; i++) {
      JType narrow = first.parameter(i, spread);
      JType wide = second.parameter(i, spread).substitute(holes);
      int unchecked = solver.uncheckedConversions;
      boolean below =
          solver.attempt(
              () -> solver.subtype(narrow, wide) && unchecked == solver.uncheckedConversions);
      if (!below && !(i < arguments.size() && suitsBetter(arguments.get(i), narrow, wide))) {
        return false;
      }
    }
    return true;
  }

  private boolean suitsBetter(Operand argument, JType first, JType second) {
    FunctionType a = FunctionType.of(first, solver.symbols);
    FunctionType b = FunctionType.of(second, solver.symbols);
    return a != null
        && b != null
        && !a.owner().symbol().isSubclassOf(b.owner().symbol())
        && !b.owner().symbol().isSubclassOf(a.owner().symbol())
        && argument.prefers(a, b);
  }

  private Invocation apply(MethodSymbol method, boolean spread) {
    Map<Variable, JType> holes = solver.open(method.typeParameters());
    Agenda agenda = new Agenda();
    agenda.open(holes.values());
    boolean unchecked = false;
    for (int i = 0; i < arguments.size(); i++) {
      Operand argument = arguments.get(i);
      JType parameter = method.parameter(i, spread).substitute(holes);
      int before = solver.uncheckedConversions;
      argument.commit(parameter, Context.LOOSE, agenda);
      unchecked |= !(argument instanceof Functional) && solver.uncheckedConversions != before;
    }
    JType packed =
        spread ? method.parameters().get(method.parameters().size() - 1).substitute(holes) : null;
    boolean stated = method.name().equals(MethodSymbol.CONSTRUCTOR) && holes.isEmpty();
    JType result = unchecked && !stated ? Hierarchy.erasure(method.result()) : method.result();
    if (result.has(holes::containsKey)) {
      return new Invocation(
          method, packed, new GenericCall(result.substitute(holes), agenda, solver));
    }
    agenda.finish(solver);
    return new Invocation(method, packed, Operand.of(Hierarchy.capture(result), solver));
  }
}
