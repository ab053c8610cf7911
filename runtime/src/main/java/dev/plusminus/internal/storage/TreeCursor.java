package dev.plusminus.internal.storage;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A place in a tree that is being read. Whatever is not as expected is refused with its path. */
final class TreeCursor {
  private final Object value;
  private final @Nullable TreeCursor parent;
  private final Object step;

  private TreeCursor(Object value, @Nullable TreeCursor parent, Object step) {
    this.value = value;
    this.parent = parent;
    this.step = step;
  }

  static TreeCursor root(Object tree) {
    return new TreeCursor(tree, null, "$");
  }

  boolean isList() {
    return value instanceof List;
  }

  /** Refuses any other key, which would otherwise be passed over. */
  TreeCursor only(String... keys) {
    for (Object key : as(Map.class, "an object").keySet()) {
      if (!List.of(keys).contains(key)) {
        throw fault("has the unknown key " + key);
      }
    }
    return this;
  }

  boolean has(String key) {
    return value instanceof Map<?, ?> map && map.containsKey(key);
  }

  TreeCursor get(String key) {
    Object member = as(Map.class, "an object").get(key);
    if (member == null) {
      throw fault("has no " + key);
    }
    return new TreeCursor(member, this, key);
  }

  Map<String, TreeCursor> members() {
    Map<String, TreeCursor> members = new LinkedHashMap<>();
    for (Object key : as(Map.class, "an object").keySet()) {
      members.put((String) key, get((String) key));
    }
    return members;
  }

  List<TreeCursor> elements() {
    List<TreeCursor> elements = new ArrayList<>();
    for (Object element : as(List.class, "an array")) {
      elements.add(new TreeCursor(element, this, elements.size()));
    }
    return elements;
  }

  String text() {
    return as(String.class, "a string");
  }

  @Nullable String optionalText(String key) {
    return has(key) ? get(key).text() : null;
  }

  boolean flag(String key) {
    return has(key) && get(key).as(Boolean.class, "true or false");
  }

  double number() {
    if (value instanceof String text && text.matches("NaN|-?Infinity")) {
      return Double.parseDouble(text);
    }
    return as(Double.class, "a number");
  }

  /** The element of the list that this is the index of. */
  <T> T indexInto(List<T> list) {
    double index = number();
    if (index != Math.rint(index) || index < 0 || index >= list.size()) {
      throw fault("is not the index of one of " + list.size() + " entries");
    }
    return list.get((int) index);
  }

  UUID identity() {
    if (!text().matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}")) {
      throw fault("is not a UUID");
    }
    return UUID.fromString(text());
  }

  private <T> T as(Class<T> type, String expected) {
    if (!type.isInstance(value)) {
      throw fault("is not " + expected);
    }
    return type.cast(value);
  }

  IllegalArgumentException fault(String what) {
    return new IllegalArgumentException(path() + " " + what);
  }

  private String path() {
    return parent == null
        ? step.toString()
        : parent.path() + (step instanceof Integer ? "[" + step + "]" : "." + step);
  }
}
