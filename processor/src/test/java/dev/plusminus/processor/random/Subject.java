package dev.plusminus.processor.random;

import dev.plusminus.Measured;
import dev.plusminus.processor.random.RandomProgram.Parameter;
import dev.plusminus.processor.testing.Compiled;
import dev.plusminus.processor.testing.Handle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A compiled program. Each accessor starts it afresh, with its counter of side effects at 0. */
record Subject(RandomProgram program, Compiled compiled) {
  /** What the wrapped instance holds in its uncertain fields, and no form may use. */
  private static final double DECOY = 99;

  Handle original() {
    return reset(compiled.type("random." + program.name())).create();
  }

  Handle twin(Point point) {
    Handle twin = reset(compiled.type("random.Twin" + program.name()));
    for (int i = 0; i < point.fields().size(); i++) {
      twin.set(program.fields().get(i).name(), point.fields().get(i));
    }
    return twin;
  }

  Handle companion() {
    Handle instance = original();
    Handle type = compiled.type("random.Uncertain" + program.name());
    if (program.frame().isStatic()) {
      return type;
    }
    List<Object> arguments = new ArrayList<>(List.of(instance));
    for (Members.Field field : program.fields()) {
      if (!field.constant()) {
        instance.set(field.name(), DECOY);
        arguments.add(Measured.of(field.value(), field.uncertainty()));
      }
    }
    return type.create(arguments.toArray());
  }

  private Handle reset(Handle type) {
    if (program.members().plain().contains("ticks")) {
      type.set("ticks", 0);
    }
    return type;
  }

  static Class<?>[] parameterTypes(Handle owner, String method) {
    return Arrays.stream(owner.type().getDeclaredMethods())
        .filter(m -> m.getName().equals(method))
        .findFirst()
        .orElseThrow(() -> new AssertionError("there is no " + method))
        .getParameterTypes();
  }

  /** Calls a method that takes plain numbers, perhaps with more arguments after them. */
  Outcome callPlain(Handle owner, String method, Point point, Object... more) {
    Object[] arguments = point.build(parameterTypes(owner, method));
    List<Object> all = new ArrayList<>(List.of(arguments));
    all.addAll(List.of(more));
    Outcome outcome = Outcome.of(Shapes.values(owner.call(method, all.toArray())));
    return outcome.withArraysAfter(arraysIn(arguments));
  }

  double[] arraysIn(Object[] arguments) {
    List<Parameter> parameters = program.parameters();
    return Shapes.values(
        IntStream.range(0, parameters.size())
            .filter(i -> !parameters.get(i).kind().isScalar())
            .mapToObj(i -> arguments[i])
            .toArray());
  }
}
