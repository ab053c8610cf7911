package dev.plusminus.processor.random;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a statement can see: variables, the places that it can jump to, and its method. */
record Scope(Frame frame, List<Variable> variables, List<String> jumps, boolean canReturn) {
  /** Names that generated code, a field or a package could also want. */
  private static final List<String> NAMES =
      Stream.concat(
              Stream.of(
                  """
                  x y z a b i j t u w T dx dy ux uX uT dX dF_dx dF_dy dx_dx dY_dx t1 t2 tmp value
                  values result results partials jacobian uncertainty uncertainties instance self
                  tape slope slopes row from to starts arguments SIGNATURE Measured Column java dev
                  θ x$1 _x x1 x2 f fGradient gain offset K record out"""
                      .split("\\s+")),
              IntStream.range(0, 12).mapToObj(i -> "v" + i))
          .toList();

  /** A method. It may call the helpers of a higher rank, so that all recursion is planned. */
  record Frame(Kind result, boolean isStatic, int rank) {}

  /** A variable. One of kind {@code VOID} only holds its name, as during its own initializer. */
  record Variable(String name, Kind kind, boolean assignable) {
    Code code() {
      return Code.of(name, name + "_");
    }

    Code declaration() {
      return Code.same("#0 #1", kind.type(), code());
    }

    @Override
    public String toString() {
      return name;
    }
  }

  static Scope of(Frame frame) {
    return new Scope(frame, List.of(), List.of(), true);
  }

  Variable fresh(Dice dice, Kind kind, boolean assignable) {
    List<String> free = NAMES.stream().filter(name -> !has(name)).toList();
    String name = free.isEmpty() ? "w" + variables.size() : dice.steady(free);
    return new Variable(name, kind, assignable);
  }

  boolean has(String name) {
    return variables.stream().anyMatch(variable -> variable.name().equals(name));
  }

  Scope with(Variable variable) {
    List<Variable> more = new ArrayList<>(variables);
    more.add(variable);
    return new Scope(frame, more, jumps, canReturn);
  }

  Scope reserving(Variable variable) {
    return with(new Variable(variable.name(), Kind.VOID, false));
  }

  Scope withJumps(String... more) {
    return new Scope(
        frame, variables, Stream.concat(jumps.stream(), Stream.of(more)).toList(), canReturn);
  }

  /** The scope inside a switch expression, which nothing can jump out of. */
  Scope sealed() {
    return new Scope(frame, variables, List.of(), false);
  }

  Optional<Code> read(Dice dice, Kind kind) {
    return choose(dice, variables.stream().filter(v -> v.kind() == kind));
  }

  Optional<Code> target(Dice dice, Kind kind) {
    return choose(dice, variables.stream().filter(v -> v.kind() == kind && v.assignable()));
  }

  private static Optional<Code> choose(Dice dice, Stream<Variable> candidates) {
    Dice own = dice.child();
    List<Variable> all = candidates.toList();
    return all.isEmpty() ? Optional.empty() : Optional.of(own.steady(all).code());
  }
}
