package dev.plusminus.processor.endtoend;

import dev.plusminus.processor.testing.Handle;
import java.lang.reflect.Array;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.PrimitiveIterator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns a flat list of numbers into arguments, and a result into a flat list. */
final class Flat {
  private final PrimitiveIterator.OfDouble numbers;
  private final int arrayLength;

  private Flat(double[] numbers, int arrayLength) {
    this.numbers = Arrays.stream(numbers).iterator();
    this.arrayLength = arrayLength;
  }

  static Object[] arguments(Class<?>[] types, double[] numbers) {
    int fixed = Arrays.stream(types).mapToInt(type -> size(type, 0)).sum();
    int arrays = Arrays.stream(types).mapToInt(type -> size(type, 1)).sum() - fixed;
    Flat flat = new Flat(numbers, arrays == 0 ? 0 : (numbers.length - fixed) / arrays);
    return Arrays.stream(types).map(flat::next).toArray();
  }

  static double[] numbers(Object value) {
    if (value.getClass().isArray()) {
      return flatten(IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i)));
    }
    if (value instanceof Record) {
      return flatten(
          Arrays.stream(value.getClass().getRecordComponents())
              .map(component -> Handle.of(value).call(component.getName())));
    }
    // An enum or a boolean only has to take up its place.
    return new double[] {value instanceof Number number ? number.doubleValue() : 0};
  }

  private static double[] flatten(Stream<Object> parts) {
    return parts.flatMapToDouble(part -> DoubleStream.of(numbers(part))).toArray();
  }

  private static int size(Class<?> type, int arrayLength) {
    if (type.isRecord()) {
      return components(type).mapToInt(component -> size(component, arrayLength)).sum();
    }
    return type.isArray() ? arrayLength * size(type.componentType(), arrayLength) : 1;
  }

  private static Stream<Class<?>> components(Class<?> type) {
    return Arrays.stream(type.getRecordComponents()).map(RecordComponent::getType);
  }

  private Object next(Class<?> type) {
    if (type.isArray()) {
      Object array = Array.newInstance(type.componentType(), arrayLength);
      IntStream.range(0, arrayLength).forEach(i -> Array.set(array, i, next(type.componentType())));
      return array;
    }
    if (type.isRecord()) {
      return new Handle(type, null).create(components(type).map(this::next).toArray()).instance();
    }
    double number = numbers.nextDouble();
    return switch (type.getSimpleName()) {
      case "boolean" -> number != 0;
      case "byte" -> (byte) number;
      case "short" -> (short) number;
      case "int", "Integer" -> (int) number;
      case "long", "Long" -> (long) number;
      case "float", "Float" -> (float) number;
      default -> type.isEnum() ? type.getEnumConstants()[(int) number] : number;
    };
  }
}
