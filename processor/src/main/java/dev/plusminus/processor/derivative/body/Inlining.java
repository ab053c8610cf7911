package dev.plusminus.processor.derivative.body;

import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.Flow;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.library.Members;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/**
 * Which helpers are written in place. That lets the optimizer see through them and needs no array
 * for their slopes, so it is done for all that allow it, unless the method would grow too large.
 */
public final class Inlining {
  /** In expressions of the user's code. */
  private static final int BUDGET = 3_000;

  private static final int MAX_DEPTH = 64;

  private final Set<Activation> inlined = new HashSet<>();

  public Inlining(Flow flow) {
    int size = 0;
    for (Activation activation : flow.activations()) {
      size += activation.needsCopy() ? activation.expressions().size() : 0;
      if (activation != flow.root() && allows(activation, flow)) {
        inlined.add(activation);
      }
    }
    if (size > BUDGET) {
      inlined.clear();
    }
    flow.activations().stream()
        .filter(each -> each.mustBeInlined() && !each.isShared() && each != flow.root())
        .forEach(inlined::add);
  }

  private static boolean allows(Activation activation, Flow flow) {
    return !activation.isShared()
        && activation.depth() % MAX_DEPTH != 0
        && activation
            .method()
            .filter(method -> hasOwnTypeVariables(activation, method, flow))
            .isEmpty()
        && !activation.function().body().contains(node -> node instanceof Stmt.LocalType);
  }

  private static boolean hasOwnTypeVariables(
      Activation activation, ExecutableElement method, Flow flow) {
    TypeElement owner = Members.owner(method);
    return !method.getTypeParameters().isEmpty()
        || (!Members.isStatic(method)
            && isGeneric(owner)
            && !(activation.isOnInstance()
                && owner.equals(Members.owner(flow.method()))
                && Objects.requireNonNull(activation.caller())
                    .method()
                    .map(Members::owner)
                    .filter(owner::equals)
                    .isPresent()));
  }

  private static boolean isGeneric(TypeElement type) {
    return !type.getTypeParameters().isEmpty()
        || (!type.getModifiers().contains(Modifier.STATIC)
            && type.getEnclosingElement() instanceof TypeElement outer
            && isGeneric(outer));
  }

  boolean isInlined(Activation activation) {
    return inlined.contains(activation);
  }
}
