package dev.plusminus.processor.frontend.lower;

import dev.plusminus.processor.frontend.resolve.LocalClass;
import dev.plusminus.processor.frontend.typing.ClassSymbol;
import dev.plusminus.processor.frontend.typing.FieldSymbol;
import dev.plusminus.processor.frontend.typing.Hierarchy;
import dev.plusminus.processor.frontend.typing.JType;
import dev.plusminus.processor.frontend.typing.MethodSymbol;
import dev.plusminus.processor.ir.Member;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The members that are used through a local class, as the IR names them. */
final class LocalMembers {
  private final LoweredBody body;

  LocalMembers(LoweredBody body) {
    this.body = body;
  }

  static @Nullable String id(@Nullable ClassSymbol type) {
    return type instanceof LocalClass local ? local.id() : null;
  }

  Member of(FieldSymbol field, String name) {
    return field.element() != null
        ? Member.of(field.element())
        : Member.field(
            Objects.requireNonNull(id(field.owner())),
            name,
            erased(field.type()),
            field.isStatic());
  }

  Member of(MethodSymbol method) {
    return method.element() != null
        ? Member.of(method.element())
        : Member.method(
            Objects.requireNonNull(id(method.owner())),
            method.name(),
            method.parameters().stream().map(this::erased).toList(),
            erased(method.result()),
            method.isStatic());
  }

  private String erased(JType type) {
    return body.ir(Hierarchy.erasure(type)).erasedName();
  }
}
