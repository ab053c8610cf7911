package dev.plusminus.processor.frontend;

import java.util.List;
import java.util.Objects;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/**
 * A class, by what stays the same from round to round.
 *
 * @param companion the qualified name of its companion, if it has one
 */
record ClassKey(@Nullable String module, String name, @Nullable String companion) {
  static ClassKey of(TypeElement type, Elements elements) {
    ModuleElement module = elements.getModuleOf(type);
    PackageElement owner = elements.getPackageOf(type);
    String prefix = owner.isUnnamed() ? "" : owner.getQualifiedName() + ".";
    String name = type.getQualifiedName().toString();
    return new ClassKey(
        module == null ? null : module.getQualifiedName().toString(),
        name,
        Reach.hasCompanion(type)
            ? prefix + "Uncertain" + name.substring(prefix.length()).replace('.', '_')
            : null);
  }

  TypeElement type(Elements elements) {
    return Objects.requireNonNull(find(name, elements), name);
  }

  boolean companionExists(Elements elements) {
    return companion != null && find(companion, elements) != null;
  }

  String simpleCompanion() {
    return companion == null ? "" : companion.substring(companion.lastIndexOf('.') + 1);
  }

  /** Whether what is missing is this class's companion, or a member of it. */
  boolean provides(Obstruction missing) {
    return companion != null
        && missing.isName
        && List.of(missing.obstacle.what().split("[.<]")).contains(simpleCompanion());
  }

  private @Nullable TypeElement find(String wanted, Elements elements) {
    return module == null
        ? elements.getTypeElement(wanted)
        : elements.getTypeElement(elements.getModuleElement(module), wanted);
  }
}
