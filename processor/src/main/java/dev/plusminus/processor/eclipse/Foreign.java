package dev.plusminus.processor.eclipse;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An object of Eclipse's, whose classes a processor cannot be compiled against. */
record Foreign(@Nullable Object value) {
  /** Calls the public method of this name that takes these arguments. */
  Foreign call(String name, Object... arguments) {
    Object[] plain =
        Stream.of(arguments).map(each -> each instanceof Foreign it ? it.value : each).toArray();
    Class<?> type = as(Object.class).getClass();
    Method method =
        Stream.of(type.getMethods())
            .filter(each -> each.getName().equals(name) && takes(each, plain))
            .findFirst()
            .orElseThrow(() -> new IllegalStateException(type.getName() + " has no " + name));
    try {
      method.setAccessible(true);
      return new Foreign(method.invoke(value, plain));
    } catch (IllegalAccessException | InvocationTargetException e) {
      throw new IllegalStateException(name + ": " + Objects.requireNonNullElse(e.getCause(), e), e);
    }
  }

  /** Makes an object of a class that this one's loader knows. */
  Foreign create(String name, Object... arguments) {
    try {
      Class<?> type = Class.forName(name, true, as(Object.class).getClass().getClassLoader());
      for (Constructor<?> constructor : type.getConstructors()) {
        if (takes(constructor, arguments)) {
          return new Foreign(constructor.newInstance(arguments));
        }
      }
      throw new NoSuchMethodException(name);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static boolean takes(Executable method, Object[] arguments) {
    Class<?>[] types = method.getParameterTypes();
    return types.length == arguments.length
        && IntStream.range(0, types.length)
            .allMatch(
                i ->
                    types[i].isPrimitive()
                        ? arguments[i] instanceof Number || arguments[i] instanceof Boolean
                        : types[i].isInstance(arguments[i]));
  }

  Foreign field(String name) {
    for (Class<?> type = as(Object.class).getClass(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (field.getName().equals(name)) {
          try {
            field.setAccessible(true);
            return new Foreign(field.get(value));
          } catch (IllegalAccessException e) {
            throw new IllegalStateException(name, e);
          }
        }
      }
    }
    throw new IllegalStateException(as(Object.class).getClass().getName() + " has no " + name);
  }

  /** Sets a public field. */
  void set(String name, Foreign content) {
    try {
      as(Object.class).getClass().getField(name).set(value, content.value);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  boolean has(String method) {
    return Stream.of(as(Object.class).getClass().getMethods())
        .anyMatch(each -> each.getName().equals(method));
  }

  <T> T as(Class<T> type) {
    return type.cast(Objects.requireNonNull(value));
  }

  /** The elements of an array. */
  List<Foreign> elements() {
    return Stream.of(as(Object[].class)).map(Foreign::new).toList();
  }
}
