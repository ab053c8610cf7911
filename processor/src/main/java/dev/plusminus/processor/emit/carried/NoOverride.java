package dev.plusminus.processor.emit.carried;

import java.lang.reflect.Method;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Checks that an object's class runs the method that was differentiated. */
final class NoOverride extends ClassValue<String> {
  private final Class<?> owner;
  private final String signature;

  NoOverride(Class<?> owner, String signature) {
    this.owner = owner;
    this.signature = signature;
  }

  void require(Object instance) {
    if (instance.getClass() != owner && !get(instance.getClass()).isEmpty()) {
      throw new IllegalArgumentException(get(instance.getClass()));
    }
  }

  boolean runs(Object instance) {
    return instance.getClass() == owner || get(instance.getClass()).isEmpty();
  }

  /** What is wrong with a class, or nothing. */
  @Override
  protected String computeValue(Class<?> type) {
    if (find(owner.getDeclaredMethods()) == null) {
      return "Cannot tell whether "
          + type.getName()
          + " overrides "
          + signature
          + ", because "
          + owner.getName()
          + " has no method of that name any more. Have the shrinker keep its name and those of its parameter types, or make the method final.";
    }
    Method found = null;
    for (Class<?> c = type; c != null && found == null; c = c.getSuperclass()) {
      found = find(c.getDeclaredMethods());
    }
    found = found == null ? find(type.getMethods()) : found;
    return found == null || found.getDeclaringClass() == owner
        ? ""
        : found.getDeclaringClass().getName()
            + " overrides "
            + signature
            + ", but the derivatives are those of "
            + owner.getName()
            + ". Put @Propagate on a method of the subclass and use its companion, or make the method final.";
  }

  private @Nullable Method find(Method[] methods) {
    for (Method method : methods) {
      StringJoiner found = new StringJoiner(",", method.getName() + "(", ")");
      for (Class<?> parameter : method.getParameterTypes()) {
        found.add(parameter.getTypeName());
      }
      if (found.toString().equals(signature)
          && (!method.isBridge() || isBridged(method, methods))) {
        return method;
      }
    }
    return null;
  }

  /** Whether a bridge leads to an override, and does not just make a method public. */
  private static boolean isBridged(Method bridge, Method[] methods) {
    for (Method method : methods) {
      if (!method.isBridge()
          && method.getName().equals(bridge.getName())
          && method.getParameterCount() == bridge.getParameterCount()) {
        return true;
      }
    }
    return false;
  }
}
