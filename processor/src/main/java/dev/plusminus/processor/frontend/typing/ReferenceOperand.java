package dev.plusminus.processor.frontend.typing;

import dev.plusminus.processor.frontend.typing.JType.Declared;
import dev.plusminus.processor.frontend.typing.JType.Primitive;
import dev.plusminus.processor.frontend.typing.Solver.Context;
import java.util.ArrayList;
import java.util.List;

/** A method reference (JLS 15.13). */
public final class ReferenceOperand extends Functional {
  private final JType qualifier;
  private final boolean mayTakeReceiver;
  private final List<MethodSymbol> candidates;
  private List<MethodSymbol> meant;

  /**
   * A reference to one of the candidates.
   *
   * @param mayTakeReceiver whether a type stands before the colons and a method's name after them
   * @param candidates as they are declared, but constructors as members of the qualifier
   */
  public ReferenceOperand(
      JType qualifier, boolean mayTakeReceiver, List<MethodSymbol> candidates, Solver solver) {
    super(solver);
    this.qualifier = qualifier;
    this.mayTakeReceiver = mayTakeReceiver;
    this.candidates = candidates;
    this.meant = candidates;
  }

  /** The method that is meant, or all that it may be. */
  public List<MethodSymbol> meant() {
    return meant;
  }

  @Override
  boolean implement(FunctionType function, Agenda agenda) {
    if (candidates.isEmpty()) {
      solver.doubts++;
      solver.obscure(function.result());
      return true;
    }
    int count = function.parameters().size();
    if (candidates.stream().noneMatch(m -> m.takes(takesReceiver(m) ? count - 1 : count))) {
      return false;
    }
    if (isExact()) {
      return implementExactly(function);
    }
    if (function.parameters().stream().allMatch(JType::isProper)
        && !solver.test(() -> !search(function.parameters()).isEmpty())) {
      return false;
    }
    agenda.add(function.parameters(), function.result(), later -> resolve(function, later));
    return true;
  }

  private boolean takesReceiver(MethodSymbol method) {
    return mayTakeReceiver && !method.isStatic();
  }

  private boolean isExact() {
    MethodSymbol first = candidates.get(0);
    return candidates.size() == 1
        && !first.varargs()
        && first.typeParameters().isEmpty()
        && !(mayTakeReceiver && qualifier instanceof Declared declared && declared.isRaw());
  }

  private boolean implementExactly(FunctionType function) {
    MethodSymbol method = member(candidates.get(0), Hierarchy.capture(qualifier));
    List<JType> given = function.parameters();
    if (takesReceiver(method)) {
      if (!solver.subtype(given.get(0), qualifier)) {
        return false;
      }
      given = given.subList(1, given.size());
    }
    return Solver.pairwise(
            given, method.parameters(), (a, p) -> solver.converts(a, p, Context.LOOSE))
        && (function.result() == Primitive.VOID
            || solver.converts(
                Hierarchy.capture(method.result()), function.result(), Context.LOOSE));
  }

  private void resolve(FunctionType function, Agenda agenda) {
    List<Overloads.Choice> found = search(function.parameters());
    if (found.size() != 1) {
      solver.obscure(function.result());
      return;
    }
    meant = List.of(found.get(0).method());
    Operand result = found.get(0).apply().result();
    if (function.result() == Primitive.VOID) {
      result.alone();
    } else {
      result.commit(function.result(), Context.LOOSE, agenda);
    }
  }

  /** The two searches of JLS 15.13.1: with all parameters as arguments, and with a receiver. */
  private List<Overloads.Choice> search(List<JType> parameters) {
    List<Operand> arguments =
        parameters.stream()
            .map(type -> Operand.of(Hierarchy.capture(type.resolved()), solver))
            .toList();
    List<Overloads.Choice> found = new ArrayList<>(search(qualifier, arguments, false));
    if (mayTakeReceiver && !arguments.isEmpty()) {
      JType receiver = arguments.get(0).type();
      if (receiver.isUnknown()) {
        return List.of();
      }
      if (solver.test(() -> solver.subtype(receiver, Hierarchy.erasure(qualifier)))) {
        Declared view =
            qualifier instanceof Declared declared && declared.isRaw()
                ? Hierarchy.asSuper(receiver, declared.symbol())
                : null;
        List<Operand> rest = arguments.subList(1, arguments.size());
        found.addAll(search(view != null ? view : qualifier, rest, true));
      }
    }
    return found;
  }

  private List<Overloads.Choice> search(JType site, List<Operand> arguments, boolean withReceiver) {
    JType captured = Hierarchy.capture(site);
    List<MethodSymbol> members = candidates.stream().map(m -> member(m, captured)).toList();
    return new Overloads(arguments, solver)
        .choose(members).stream()
            .filter(choice -> takesReceiver(choice.method()) == withReceiver)
            .toList();
  }

  private static MethodSymbol member(MethodSymbol method, JType site) {
    return method.name().equals(MethodSymbol.CONSTRUCTOR) ? method : method.in(site);
  }

  @Override
  void withoutTarget(Agenda agenda) {
    meant = candidates;
  }

  @Override
  boolean prefers(FunctionType first, FunctionType second) {
    return !candidates.isEmpty()
        && isExact()
        && prefersResult(first, second, List.of(candidates.get(0).result() instanceof Primitive));
  }
}
