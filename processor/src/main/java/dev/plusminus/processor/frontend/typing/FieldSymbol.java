package dev.plusminus.processor.frontend.typing;

import dev.plusminus.processor.frontend.typing.JType.Declared;
import java.util.Set;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** A field or an enum constant. One of a local class has no element. */
public record FieldSymbol(
    ClassSymbol owner, Set<Modifier> modifiers, JType type, @Nullable VariableElement element) {
  public boolean isStatic() {
    return modifiers.contains(Modifier.STATIC);
  }

  /** The type of this field in a value of the given type. */
  public JType typeIn(JType site) {
    Declared view = isStatic() ? null : Hierarchy.asSuper(site, owner);
    if (view == null) {
      return type;
    }
    return view.isRaw() ? Hierarchy.erasure(type) : type.substitute(view.bindings());
  }
}
