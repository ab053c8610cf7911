package dev.plusminus.processor.emit.carried;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Tells which lambda in the source an object is. Its class does not say, so the object must come
 * from the same class, capture the same types, and give the very same results as a copy of that
 * lambda, at the point in hand and to either side of it.
 */
final class Lookalike extends ClassValue<Map<String, Field>> {
  private static final Lookalike CAPTURES = new Lookalike();
  private static final double STEP = 1e-3;

  private Lookalike() {}

  @Override
  protected Map<String, Field> computeValue(Class<?> type) {
    Map<String, Field> fields = new HashMap<>();
    for (Field field : type.getDeclaredFields()) {
      field.setAccessible(true);
      fields.put(field.getName().replaceFirst("^this.*", "this"), field);
    }
    return fields;
  }

  /**
   * What an object has captured, after an unused element; or null if it is of another shape.
   *
   * @param fields the name and the type of each in turn, which are empty where there is none
   */
  static Object @Nullable [] captured(Object object, String host, String... fields) {
    Class<?> type = object.getClass();
    if (!type.getName().startsWith(host) || !(type.isSynthetic() || type.isAnonymousClass())) {
      return null;
    }
    Object[] values = new Object[1 + fields.length / 2];
    for (int i = 0; i < fields.length; i += 2) {
      Field field = CAPTURES.get(type).get(fields[i]);
      if (field != null && field.getType().getTypeName().equals(fields[i + 1])) {
        try {
          values[1 + i / 2] = field.get(object);
        } catch (IllegalAccessException e) {
          return null;
        }
      } else if (!fields[i].isEmpty()) {
        return null;
      }
    }
    return values;
  }

  /** Whether a method of two objects gives the same, here and nearby. */
  static boolean agrees(Object object, Object copy, Class<?> owner, String name, Object[] at) {
    for (Method method : owner.getDeclaredMethods()) {
      if (method.getName().equals(name) && method.getParameterCount() == at.length) {
        method.setAccessible(true);
        int answers = 0;
        for (int side = -1; side <= 1; side++) {
          Object[] point = (Object[]) moved(at, side * STEP);
          Object result = outcome(method, object, point);
          if (!Objects.deepEquals(result, outcome(method, copy, point))) {
            return false;
          }
          answers += result instanceof Class ? 0 : 1;
        }
        if (answers > 1 || outcome(method, object, at) instanceof Class) {
          return true;
        }
      }
    }
    return false;
  }

  /** The result, or the class of what is thrown. */
  private static Object outcome(Method method, Object object, Object[] arguments) {
    try {
      return method.invoke(object, arguments);
    } catch (InvocationTargetException e) {
      return e.getTargetException().getClass();
    } catch (IllegalAccessException e) {
      throw new LinkageError("Cannot call " + method, e);
    } catch (IllegalArgumentException e) {
      return e;
    }
  }

  /** A copy in which each real number has moved, by a share of its own. */
  private static Object moved(Object value, double share) {
    if (value instanceof Double || value instanceof Float) {
      double x = ((Number) value).doubleValue();
      double y = share == 0 ? x : x == 0 ? share : x + share * x;
      return value instanceof Float ? (Object) (float) y : (Object) y;
    }
    if (value == null || !value.getClass().isArray()) {
      return value;
    }
    Object copy = Array.newInstance(value.getClass().getComponentType(), Array.getLength(value));
    for (int i = 0; i < Array.getLength(value); i++) {
      Array.set(copy, i, moved(Array.get(value, i), share / Math.sqrt(i + 1.3)));
    }
    return copy;
  }
}
