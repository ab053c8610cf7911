package dev.plusminus.processor.random;

import dev.plusminus.processor.testing.Handle;
import java.lang.reflect.Array;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Iterator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Builds arguments from flat numbers, and flattens results, for a program and its twin alike. */
final class Shapes {
  private Shapes() {}

  static Object build(Class<?> type, Iterator<Dual> numbers) {
    if (type.isArray()) {
      Object array = Array.newInstance(type.componentType(), Kind.LENGTH);
      for (int i = 0; i < Kind.LENGTH; i++) {
        Array.set(array, i, build(type.componentType(), numbers));
      }
      return array;
    }
    if (type != Dual.class && type.isRecord()) {
      Stream<Class<?>> types =
          Arrays.stream(type.getRecordComponents()).map(RecordComponent::getType);
      return new Handle(type, null).create(types.map(t -> build(t, numbers)).toArray()).instance();
    }
    Dual number = numbers.next();
    return switch (type.getSimpleName()) {
      case "Dual" -> number;
      case "int" -> (int) number.value();
      case "long" -> (long) number.value();
      case "float", "Float" -> (float) number.value();
      default -> number.value();
    };
  }

  static Stream<Dual> flatten(Object value) {
    if (value instanceof Dual dual) {
      return Stream.of(dual);
    }
    if (value instanceof Number number) {
      return Stream.of(Dual.exact(number.doubleValue()));
    }
    Stream<Object> parts =
        value.getClass().isArray()
            ? IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i))
            : Arrays.stream(value.getClass().getRecordComponents())
                .map(component -> Handle.of(value).call(component.getName()));
    return parts.flatMap(Shapes::flatten);
  }

  static double[] values(Object value) {
    return flatten(value).mapToDouble(Dual::value).toArray();
  }
}
