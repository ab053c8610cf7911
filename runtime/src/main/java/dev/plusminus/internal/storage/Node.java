package dev.plusminus.internal.storage;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A place in a tree that is being read. Whatever is not as expected is refused with its path. */
public final class Node {
  private final Object value;
  private final @Nullable Node parent;
  private final Object step;

  private Node(Object value, @Nullable Node parent, Object step) {
    this.value = value;
    this.parent = parent;
    this.step = step;
  }

  public static Node root(Object tree) {
    return new Node(tree, null, "$");
  }

  public boolean isList() {
    return value instanceof List;
  }

  /** Refuses any other key, which would otherwise be passed over. */
  public Node only(String... keys) {
    for (Object key : as(Map.class, "an object").keySet()) {
      if (!List.of(keys).contains(key)) {
        throw fault("has the unknown key " + key);
      }
    }
    return this;
  }

  public boolean has(String key) {
    return value instanceof Map<?, ?> map && map.containsKey(key);
  }

  public Node get(String key) {
    Object member = as(Map.class, "an object").get(key);
    if (member == null) {
      throw fault("has no " + key);
    }
    return new Node(member, this, key);
  }

  public Map<String, Node> members() {
    Map<String, Node> members = new LinkedHashMap<>();
    for (Object key : as(Map.class, "an object").keySet()) {
      members.put((String) key, get((String) key));
    }
    return members;
  }

  public List<Node> elements() {
    List<Node> elements = new ArrayList<>();
    for (Object element : as(List.class, "an array")) {
      elements.add(new Node(element, this, elements.size()));
    }
    return elements;
  }

  public String text() {
    return as(String.class, "a string");
  }

  public @Nullable String optionalText(String key) {
    return has(key) ? get(key).text() : null;
  }

  public boolean flag(String key) {
    return has(key) && get(key).as(Boolean.class, "true or false");
  }

  public double number() {
    if (value instanceof String text && text.matches("NaN|-?Infinity")) {
      return Double.parseDouble(text);
    }
    return as(Double.class, "a number");
  }

  /** The element of the list that this is the index of. */
  public <T> T indexInto(List<T> list) {
    double index = number();
    if (index != Math.rint(index) || index < 0 || index >= list.size()) {
      throw fault("is not the index of one of " + list.size() + " entries");
    }
    return list.get((int) index);
  }

  public UUID identity() {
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

  public IllegalArgumentException fault(String what) {
    return new IllegalArgumentException(path() + " " + what);
  }

  private String path() {
    return parent == null
        ? step.toString()
        : parent.path() + (step instanceof Integer ? "[" + step + "]" : "." + step);
  }
}
