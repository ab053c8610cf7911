package dev.plusminus.companion;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The fields in which one method may find, or leave, numbers that are uncertain. */
@SuppressWarnings("exports") // Users need not have JSpecify.
public final class State {
  final String method;
  final List<Place> statics = new ArrayList<>();
  final List<Object> constants = new ArrayList<>();

  private final MethodHandles.Lookup lookup;
  private final List<Place> fields = new ArrayList<>();
  private final Map<Class<?>, List<Place>> byClass = new ConcurrentHashMap<>();

  /** One field. */
  static final class Place {
    final Field field;
    final MethodHandle getter;

    /** Stands for the holder of a static field, as it does in derived code. */
    final String name;

    /** Which of its object's fields it is, and which of its numbers. */
    final int index;

    final int slot;

    Place(Field field, MethodHandles.Lookup lookup, int index, int slot)
        throws IllegalAccessException {
      MethodHandle read =
          MethodHandles.privateLookupIn(field.getDeclaringClass(), lookup).unreflectGetter(field);
      this.getter =
          (Modifier.isStatic(field.getModifiers())
                  ? MethodHandles.dropArguments(read, 0, Object.class)
                  : read)
              .asType(MethodType.genericMethodType(1));
      this.field = field;
      this.name = (field.getDeclaringClass().getName() + "." + field.getName()).intern();
      this.index = index;
      this.slot = slot;
    }

    @Nullable Object in(Object holder) {
      try {
        return getter.invokeExact(holder);
      } catch (Throwable e) {
        throw new LinkageError("Cannot read " + name, e);
      }
    }
  }

  /**
   * Describes the state of a method.
   *
   * @param lookup that of the companion
   * @param method the method's name, for messages
   * @param places for each field, its qualified name, its index and its slot, with spaces between
   */
  public State(MethodHandles.Lookup lookup, String method, String... places) {
    this.lookup = lookup;
    this.method = method;
    for (String place : places) {
      String[] words = place.split(" ", -1);
      int dot = words[0].lastIndexOf('.');
      try {
        Class<?> owner =
            Class.forName(words[0].substring(0, dot), false, lookup.lookupClass().getClassLoader());
        Field field = owner.getDeclaredField(words[0].substring(dot + 1));
        (Modifier.isStatic(field.getModifiers()) ? statics : fields)
            .add(new Place(field, lookup, Integer.parseInt(words[1]), Integer.parseInt(words[2])));
        if (owner.isEnum()) {
          constants.addAll(List.of(owner.getEnumConstants()));
        }
      } catch (ReflectiveOperationException e) {
        throw new LinkageError(
            method + " keeps state in " + words[0] + ": keep shrinkers from renaming it", e);
      }
    }
  }

  /**
   * Starts a call.
   *
   * @param arguments its uncertain arguments, or null if it is to stand on its own
   * @param roots the receiver, and the exact arguments that are objects
   * @return the call
   */
  public StateCall begin(@Nullable Arguments arguments, @Nullable Object[] roots) {
    return new StateCall(this, arguments, roots);
  }

  /** The fields of a class that are part of the state, and the one for its enclosing instance. */
  List<Place> of(Class<?> type) {
    List<Place> own = byClass.get(type);
    if (own == null) {
      own = new ArrayList<>();
      for (Place place : fields) {
        if (place.field.getDeclaringClass().isAssignableFrom(type)) {
          own.add(place);
        }
      }
      for (Field field :
          type.getModule() == lookup.lookupClass().getModule()
              ? type.getDeclaredFields()
              : new Field[0]) {
        try {
          if (field.isSynthetic() && field.getName().startsWith("this$")) {
            own.add(new Place(field, lookup, -1, 0));
          }
        } catch (IllegalAccessException e) {
          throw new LinkageError("Cannot read " + field, e);
        }
      }
      byClass.put(type, own);
    }
    return own;
  }
}
