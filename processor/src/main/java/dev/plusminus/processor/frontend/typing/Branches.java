package dev.plusminus.processor.frontend.typing;

import dev.plusminus.processor.frontend.typing.JType.Primitive;
import dev.plusminus.processor.frontend.typing.JType.Special;
import dev.plusminus.processor.frontend.typing.JType.Variable;
import dev.plusminus.processor.frontend.typing.Solver.Context;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A conditional or a switch expression (JLS 15.25, 15.28.1). */
public final class Branches extends Operand {
  /**
   * One of the results.
   *
   * @param constant gives its value, if it is a constant
   */
  public record Branch(Operand operand, Supplier<Optional<Object>> constant) {}

  private final List<Branch> branches;
  private JType type = Special.UNKNOWN;

  private Branches(List<Branch> branches, Solver solver) {
    super(solver);
    this.branches = branches;
  }

  /** A switch expression, each of whose results is converted to the target if there is one. */
  public static Operand ofSwitch(List<Branch> results, Solver solver) {
    return new Branches(results, solver);
  }

  /** A conditional, which has a type of its own if it chooses between numbers or booleans. */
  public static Operand ofConditional(Branch then, Branch otherwise, Solver solver) {
    Branches both = new Branches(List.of(then, otherwise), solver);
    boolean unknown =
        both.branches.stream()
            .anyMatch(b -> b.operand().isStandalone() && b.operand().type().isUnknown());
    return unknown || (isPlain(then.operand()) && isPlain(otherwise.operand()))
        ? Operand.of(both.alone(), solver)
        : both;
  }

  private static boolean isPlain(Operand operand) {
    JType type = operand.type();
    return operand.isStandalone()
        && (type == Special.NULL || (type.unboxed() != null && !(type instanceof Variable)));
  }

  @Override
  public JType type() {
    return type;
  }

  @Override
  boolean accepts(JType wanted, Context context, Agenda agenda) {
    type = wanted;
    return branches.stream().allMatch(branch -> branch.operand().fits(wanted, context, agenda));
  }

  @Override
  boolean prefers(FunctionType first, FunctionType second) {
    return branches.stream().allMatch(branch -> branch.operand().prefers(first, second));
  }

  @Override
  JType settle() {
    List<JType> types = branches.stream().map(branch -> branch.operand().alone()).toList();
    type = common(types);
    branches.forEach(branch -> branch.operand().convertTo(type));
    return type;
  }

  private JType common(List<JType> types) {
    if (types.isEmpty() || types.stream().anyMatch(JType::isUnknown)) {
      return Special.UNKNOWN;
    }
    if (types.stream().distinct().count() == 1) {
      return types.get(0);
    }
    List<Primitive> primitives =
        types.stream().map(JType::unboxed).filter(Objects::nonNull).toList();
    if (primitives.size() == types.size()) {
      for (Primitive candidate : Primitive.values()) {
        if ((primitives.contains(candidate) || candidate == Primitive.INT)
            && IntStream.range(0, types.size())
                .allMatch(i -> primitives.get(i).widensTo(candidate) || holds(candidate, i))) {
          return candidate;
        }
      }
    }
    List<JType> boxed = types.stream().map(solver.symbols::boxed).toList();
    return Hierarchy.capture(new CommonSupertype(solver).of(boxed));
  }

  /** Whether a branch is an int constant that a narrower type has room for. */
  private boolean holds(Primitive narrow, int index) {
    Branch branch = branches.get(index);
    if (branch.operand().type() != Primitive.INT
        || !(branch.constant().get().orElse(null) instanceof Integer boxed)) {
      return false;
    }
    int value = boxed;
    return switch (narrow) {
      case BYTE -> value == (byte) value;
      case SHORT -> value == (short) value;
      case CHAR -> value == (char) value;
      default -> false;
    };
  }
}
