package dev.plusminus.processor.frontend.rounds;

import dev.plusminus.processor.frontend.syntax.Obstruction;
import dev.plusminus.processor.library.Members;
import java.util.List;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/**
 * A class of the sources. javac keeps its element from round to round, and renews only its members.
 *
 * @param companion the qualified name of its companion, if it has one
 */
record SourceClass(TypeElement type, String name, @Nullable String companion) {
  static SourceClass of(TypeElement type, Elements elements) {
    PackageElement owner = elements.getPackageOf(type);
    String prefix = owner.isUnnamed() ? "" : owner.getQualifiedName() + ".";
    String name = type.getQualifiedName().toString();
    String companion = prefix + Members.companionName(type);
    return new SourceClass(type, name, Dependencies.hasCompanion(type) ? companion : null);
  }

  boolean companionExists(Elements elements) {
    ModuleElement module = elements.getModuleOf(type);
    return companion != null
        && (module == null
                ? elements.getTypeElement(companion)
                : elements.getTypeElement(module, companion))
            != null;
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
}
