package dev.plusminus.processor.emit.carried;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Makes objects without their constructors, and reaches the members of classes with no name. */
final class Reflection {
  private static final Map<Class<?>, Constructor<?>> BLANKS = new ConcurrentHashMap<>();
  private static final Map<Class<?>, Map<String, Field>> FIELDS = new ConcurrentHashMap<>();

  private Reflection() {}

  /** An object whose fields are all zero, but for its enclosing instance. */
  static Object blank(Class<?> type, @Nullable Object outer) {
    try {
      Constructor<?> blank = BLANKS.get(type);
      if (blank == null) {
        Class<?> factory = Class.forName("sun.reflect.ReflectionFactory");
        blank =
            (Constructor<?>)
                factory
                    .getMethod("newConstructorForSerialization", Class.class, Constructor.class)
                    .invoke(
                        factory.getMethod("getReflectionFactory").invoke(null),
                        type,
                        Object.class.getConstructor());
        BLANKS.put(type, blank);
      }
      Object made = blank.newInstance();
      if (outer != null) {
        for (Field field : fields(type).values()) {
          if (field.isSynthetic() && field.getName().startsWith("this$")) {
            field.set(made, enclosing(outer, field.getType()));
          }
        }
      }
      return made;
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(
          "Cannot follow the constructor of "
              + type.getName()
              + ". Run with the module jdk.unsupported, or let the constructor only check and store its arguments.",
          e);
    }
  }

  /** The innermost instance of a class among an object and those that enclose it. */
  private static Object enclosing(Object inner, Class<?> type) throws IllegalAccessException {
    for (Field field : fields(inner.getClass()).values()) {
      if (!type.isInstance(inner) && field.isSynthetic() && field.getName().startsWith("this$")) {
        return enclosing(field.get(inner), type);
      }
    }
    return inner;
  }

  /** An object with the same fields. */
  static Object copy(Object original) {
    Object copy = blank(original.getClass(), null);
    fields(original.getClass()).keySet().forEach(name -> set(copy, name, get(original, name)));
    return copy;
  }

  /** The instance fields by name. Each that is hidden has a prime for every one that hides it. */
  private static Map<String, Field> fields(Class<?> type) {
    Map<String, Field> fields = FIELDS.get(type);
    if (fields == null) {
      fields = new HashMap<>();
      for (Class<?> owner = type;
          owner != null && owner.getClassLoader() != null;
          owner = owner.getSuperclass()) {
        for (Field field : owner.getDeclaredFields()) {
          String name = field.getName();
          while (fields.containsKey(name)) {
            name += "'";
          }
          if (!java.lang.reflect.Modifier.isStatic(field.getModifiers())) {
            field.setAccessible(true);
            fields.put(name, field);
          }
        }
      }
      FIELDS.put(type, fields);
    }
    return fields;
  }

  private static Field field(Object object, String name) throws NoSuchFieldException {
    Field field = fields(object.getClass()).get(name);
    if (field == null) {
      throw new NoSuchFieldException(name);
    }
    return field;
  }

  static Object get(Object object, String name) {
    try {
      return field(object, name).get(object);
    } catch (ReflectiveOperationException e) {
      throw unreachable(object, name, e);
    }
  }

  static <V> V set(Object object, String name, V value) {
    try {
      field(object, name).set(object, value);
      return value;
    } catch (ReflectiveOperationException e) {
      throw unreachable(object, name, e);
    }
  }

  /** Calls the method with a name and so many parameters. */
  @SuppressWarnings("unchecked")
  static <X extends Throwable> Object call(Object object, String name, Object[] arguments)
      throws X {
    try {
      for (Method method : object.getClass().getDeclaredMethods()) {
        if (method.getName().equals(name) && method.getParameterCount() == arguments.length) {
          method.setAccessible(true);
          return method.invoke(object, arguments);
        }
      }
      throw new NoSuchMethodException(name);
    } catch (InvocationTargetException e) {
      throw (X) e.getTargetException();
    } catch (ReflectiveOperationException e) {
      throw unreachable(object, name, e);
    }
  }

  private static LinkageError unreachable(Object object, String name, Exception cause) {
    return new LinkageError(
        "Cannot reach "
            + name
            + " in "
            + object.getClass().getName()
            + ": keep shrinkers from renaming it",
        cause);
  }
}
