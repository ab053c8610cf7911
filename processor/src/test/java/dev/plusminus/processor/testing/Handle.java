package dev.plusminus.processor.testing;

import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A compiled class, or an instance of it, whose members are reached by name whatever their
 * visibility. Arguments choose among overloads by their exact types, so a {@code double} is written
 * {@code 2.0}. An unchecked exception comes through as it was thrown.
 */
public record Handle(Class<?> type, @Nullable Object instance) {
  /** The value and the partial derivatives that a gradient form gave. */
  public record Gradient(double value, double[] partials) {}

  /** A handle on any object, such as a record that a method returned. */
  public static Handle of(Object instance) {
    return new Handle(instance.getClass(), instance);
  }

  /** A new instance. An argument that is itself a handle stands for its instance. */
  public Handle create(@Nullable Object... arguments) {
    Object[] plain = unwrap(arguments);
    Constructor<?> constructor =
        choose(Arrays.stream(type.getDeclaredConstructors()), "new", plain);
    return new Handle(type, reflect(() -> constructor.newInstance(plain)));
  }

  /** Calls a method. A lone array of references must be cast to {@code Object}. */
  public <T> T call(String name, @Nullable Object... arguments) {
    Object[] plain = unwrap(arguments);
    Stream<Method> named =
        Stream.concat(Arrays.stream(type.getDeclaredMethods()), Arrays.stream(type.getMethods()))
            .filter(method -> method.getName().equals(name));
    Method method = choose(named, name, plain);
    return reflect(() -> method.invoke(instance, plain));
  }

  /** Calls a method that returns a number. */
  public double number(String name, @Nullable Object... arguments) {
    return this.<Number>call(name, arguments).doubleValue();
  }

  /**
   * Calls the gradient form of a method that has so many uncertain inputs. The partials go in as
   * NaN, so that one which is not written shows.
   */
  public Gradient gradient(String method, int inputs, @Nullable Object... arguments) {
    double[] partials = new double[inputs];
    Arrays.fill(partials, Double.NaN);
    Object[] all = Arrays.copyOf(arguments, arguments.length + 1, Object[].class);
    all[arguments.length] = partials;
    return new Gradient(number(method + "Gradient", all), partials);
  }

  /** Reads a field. */
  public <T> T field(String name) {
    return reflect(() -> open(name).get(instance));
  }

  /** Writes a field. */
  public void set(String name, Object value) {
    reflect(
        () -> {
          open(name).set(instance, value);
          return value;
        });
  }

  private Field open(String name) throws NoSuchFieldException {
    if (type.getSuperclass() != null
        && Arrays.stream(type.getDeclaredFields())
            .noneMatch(field -> field.getName().equals(name))) {
      return new Handle(type.getSuperclass(), instance).open(name);
    }
    Field field = type.getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }

  private <E extends Executable> E choose(Stream<E> named, String name, Object[] arguments) {
    List<E> all = named.toList();
    E chosen =
        all.stream()
            .filter(candidate -> accepts(candidate.getParameterTypes(), arguments))
            .findFirst()
            .orElseThrow(
                () ->
                    new AssertionError(
                        "%s has no %s for %s among %s"
                            .formatted(type, name, Arrays.deepToString(arguments), all)));
    chosen.trySetAccessible();
    return chosen;
  }

  private static boolean accepts(Class<?>[] parameters, Object[] arguments) {
    return parameters.length == arguments.length
        && IntStream.range(0, parameters.length)
            .allMatch(
                i ->
                    arguments[i] == null
                        ? !parameters[i].isPrimitive()
                        : boxed(parameters[i]).isInstance(arguments[i]));
  }

  private static Class<?> boxed(Class<?> type) {
    return MethodType.methodType(type).wrap().returnType();
  }

  private static Object[] unwrap(@Nullable Object[] arguments) {
    return Arrays.stream(arguments).map(a -> a instanceof Handle h ? h.instance() : a).toArray();
  }

  private interface Reflection {
    Object run() throws ReflectiveOperationException;
  }

  @SuppressWarnings("unchecked") // The test states the type that it expects.
  private static <T> T reflect(Reflection reflection) {
    try {
      return (T) reflection.run();
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof RuntimeException unchecked) {
        throw unchecked;
      }
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new UndeclaredThrowableException(e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new AssertionError(e);
    }
  }
}
