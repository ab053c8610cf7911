package dev.plusminus.processor.frontend.typing;

import dev.plusminus.processor.frontend.typing.JType.Declared;
import dev.plusminus.processor.frontend.typing.JType.Intersection;
import dev.plusminus.processor.frontend.typing.JType.Variable;
import dev.plusminus.processor.frontend.typing.JType.Wildcard;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/**
 * What a functional interface takes and gives (JLS 9.9).
 *
 * @param owner the interface, with no wildcard among its arguments
 */
record FunctionType(Declared owner, List<JType> parameters, JType result) {
  /** The function type of a target, if that is a functional interface. */
  static @Nullable FunctionType of(JType target, Symbols symbols) {
    if (target.actual() instanceof Intersection intersection) {
      return intersection.parts().stream()
          .map(part -> of(part, symbols))
          .filter(Objects::nonNull)
          .findFirst()
          .orElse(null);
    }
    if (!(target.actual() instanceof Declared declared)
        || !declared.symbol().kind().isInterface()) {
      return null;
    }
    MethodSymbol method = symbols.functionalMethod(declared.symbol());
    if (method == null) {
      return null;
    }
    Declared ground = ground(declared, symbols);
    MethodSymbol member = method.in(ground);
    return new FunctionType(ground, member.parameters(), member.result());
  }

  /** The one abstract method of an interface, those of Object aside. */
  static Optional<MethodSymbol> soleMethod(ClassSymbol symbol, Symbols symbols) {
    List<MethodSymbol> found =
        symbol.ancestors().keySet().stream()
            .flatMap(above -> above.declaredMethodNames().stream())
            .distinct()
            .flatMap(name -> symbol.methods(name).stream())
            .filter(method -> method.isAbstract() && !isOfObject(method, symbols))
            .toList();
    return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
  }

  private static boolean isOfObject(MethodSymbol method, Symbols symbols) {
    return symbols.object().symbol().declaredMethods(method.name()).stream()
        .anyMatch(
            other ->
                other.modifiers().contains(Modifier.PUBLIC)
                    && other.parameters().equals(method.parameters()));
  }

  private static Declared ground(Declared type, Symbols symbols) {
    List<JType> arguments = new ArrayList<>(type.arguments());
    for (int i = 0; i < arguments.size(); i++) {
      if (arguments.get(i) instanceof Wildcard wildcard) {
        JType bound = type.symbol().typeParameters().get(i).upper();
        JType usable = bound.has(Variable.class::isInstance) ? symbols.object() : bound;
        JType lower = wildcard.lower();
        arguments.set(i, lower != null ? lower : Hierarchy.both(wildcard.upper(), usable));
      }
    }
    return new Declared(type.symbol(), arguments);
  }
}
