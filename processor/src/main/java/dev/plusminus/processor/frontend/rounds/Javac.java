package dev.plusminus.processor.frontend.rounds;

import com.sun.source.util.Trees;
import java.lang.reflect.Field;
import java.lang.reflect.Proxy;
import java.util.Optional;
import javax.annotation.processing.ProcessingEnvironment;
import org.jspecify.annotations.Nullable;

/** Finds javac's trees behind the wrappers that build tools put around its environment. */
final class Javac {
  private static final int MAX_WRAPPERS = 8;

  private Javac() {}

  /** The trees, or nothing under another compiler. */
  static Optional<Trees> trees(ProcessingEnvironment environment) {
    return trees(environment, MAX_WRAPPERS);
  }

  /**
   * Gradle's wrapper holds the environment in a field. IntelliJ's is a proxy whose handler holds it
   * in one.
   */
  private static Optional<Trees> trees(Object wrapper, int depth) {
    if (wrapper instanceof ProcessingEnvironment environment) {
      try {
        return Optional.of(Trees.instance(environment));
      } catch (IllegalArgumentException e) {
        // It is not javac's own, but may hold that.
      }
    }
    if (depth == 0) {
      return Optional.empty();
    }
    if (Proxy.isProxyClass(wrapper.getClass())) {
      return trees(Proxy.getInvocationHandler(wrapper), depth - 1);
    }
    for (Class<?> type = wrapper.getClass(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        Optional<Trees> found =
            read(field, wrapper) instanceof ProcessingEnvironment inner
                ? trees(inner, depth - 1)
                : Optional.empty();
        if (found.isPresent()) {
          return found;
        }
      }
    }
    return Optional.empty();
  }

  private static @Nullable Object read(Field field, Object holder) {
    try {
      return field.trySetAccessible() ? field.get(holder) : null;
    } catch (IllegalAccessException e) {
      return null;
    }
  }
}
