package dev.plusminus.processor.interpret;

import java.util.HashMap;
import java.util.Map;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** An object of one of the user's classes. */
final class Instance {
  final TypeElement type;

  /** Whether a constructor made it. If none did, only its final fields' initializers are known. */
  final boolean constructed;

  final Map<String, @Nullable Object> fields = new HashMap<>();

  Instance(TypeElement type, boolean constructed) {
    this.type = type;
    this.constructed = constructed;
  }

  /** The key of a field or of a record's accessor or parameter, which a subclass may hide. */
  static String key(Element owner, Element member) {
    return owner + "." + member.getSimpleName();
  }
}
