package dev.plusminus.processor.library;

import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Type;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;

/** What a method without source does with the values that it is given. */
public enum CallEffect {
  /** {@code Arrays.fill}. */
  FILL,
  /** {@code Arrays.setAll}. */
  SET_ALL,
  /** Returns an array that nothing else refers to: {@code DoubleStream.toArray}. */
  NEW_ARRAY,
  /** {@code Arrays.copyOf} and {@code copyOfRange}. */
  COPY,
  /** {@code System.arraycopy}. */
  ARRAY_COPY,
  /** Returns its first argument: {@code Objects.requireNonNull}. */
  IDENTITY,
  /** Only compares its arguments, to find something: {@code binarySearch}, {@code floorEntry}. */
  LOOKUP,
  /** Keeps its arguments in its receiver, a collection. */
  STORE,
  /** Changes neither its receiver nor its arguments. */
  QUERY,
  /** Anything. */
  UNKNOWN;

  private static final Set<String> LOOKUPS =
      words(
          "binarySearch compareTo contains containsKey containsValue indexOf lastIndexOf get equals"
              + " floor ceiling lower higher floorKey ceilingKey lowerKey higherKey floorEntry"
              + " ceilingEntry lowerEntry higherEntry headMap tailMap subMap");
  private static final Set<String> STORES =
      words(
          "add addAll addFirst addLast offer offerFirst offerLast push put putAll putIfAbsent set"
              + " merge replace");
  private static final Set<String> QUERIES =
      words(
          "toString deepToString hashCode deepHashCode deepEquals stream forEach size isEmpty"
              + " getOrDefault format formatted valueOf print println printf");

  /** By convention, methods with such names validate or describe. */
  private static final List<String> QUERY_PREFIXES =
      List.of("check", "require", "validate", "verify", "assert", "is", "has", "contains");

  private static Set<String> words(String text) {
    return Set.of(text.split(" "));
  }

  /** The effect of a method. */
  public static CallEffect of(Program program, ExecutableElement method) {
    TypeElement owner = Members.owner(method);
    String ownerName = owner.getQualifiedName().toString();
    String name = method.getSimpleName().toString();
    return switch (ownerName + "." + name) {
      case "java.util.Arrays.fill" -> FILL;
      case "java.util.Arrays.setAll" -> SET_ALL;
      case "java.util.stream.DoubleStream.toArray" -> NEW_ARRAY;
      case "java.util.Arrays.copyOf", "java.util.Arrays.copyOfRange" -> COPY;
      case "java.lang.System.arraycopy" -> ARRAY_COPY;
      case "java.util.Objects.requireNonNull" -> IDENTITY;
      default -> {
        if (ownerName.startsWith("java.")) {
          boolean collection = isCollection(program, owner);
          if (LOOKUPS.contains(name)
              && (collection || name.equals("binarySearch") || name.equals("compareTo"))) {
            yield LOOKUP;
          }
          if (collection && STORES.contains(name)) {
            yield STORE;
          }
          if (QUERIES.contains(name) || name.equals("equals")) {
            yield QUERY;
          }
        }
        yield QUERY_PREFIXES.stream().anyMatch(p -> startsWithWord(name, p)) ? QUERY : UNKNOWN;
      }
    };
  }

  private static boolean startsWithWord(String name, String word) {
    return name.startsWith(word)
        && (name.length() == word.length() || Character.isUpperCase(name.charAt(word.length())));
  }

  private static boolean isCollection(Program program, TypeElement type) {
    if (type.getQualifiedName().contentEquals("java.util.Collection")
        || type.getQualifiedName().contentEquals("java.util.Map")) {
      return true;
    }
    return program.types().directSupertypes(type.asType()).stream()
        .map(supertype -> Type.of(supertype).element())
        .anyMatch(supertype -> supertype != null && isCollection(program, supertype));
  }
}
