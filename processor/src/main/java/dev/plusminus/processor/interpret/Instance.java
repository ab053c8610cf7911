package dev.plusminus.processor.interpret;

import java.util.HashMap;
import java.util.Map;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** An object of one of the user's classes. */
final class Instance {
  final TypeElement type;

  /** Whether all its fields are known. If not, only the final ones can be. */
  boolean constructed;

  /** The name of the enum constant that it is, if it is one. */
  @Nullable String name;

  final Map<String, @Nullable Object> fields = new HashMap<>();

  Instance(TypeElement type, boolean constructed) {
    this.type = type;
    this.constructed = constructed;
  }

  @Override
  public String toString() {
    return name == null ? "a " + type.getSimpleName() : name;
  }

  /** The key of a field or of a record's accessor or parameter, which a subclass may hide. */
  static String key(Element owner, Element member) {
    return owner + "." + member.getSimpleName();
  }
}
