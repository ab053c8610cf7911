package dev.plusminus.processor.units.walk;

import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.library.Members;
import dev.plusminus.processor.units.arithmetic.Joins;
import dev.plusminus.processor.units.declared.DeclaredUnits;
import dev.plusminus.processor.units.value.Amount;
import dev.plusminus.processor.units.value.Amount.Trait;
import dev.plusminus.processor.units.value.UnitValue;
import dev.plusminus.processor.units.value.UnitValue.Cause;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;

/** Gives a private or final field the unit that all its assignments agree on. */
public final class AssignedFields implements FieldUnits {
  /** A field that is given another's value needs a further round; the last one only confirms. */
  private static final int ROUNDS = 3;

  private final Program program;
  private final DeclaredUnits declarations;
  private final Map<TypeElement, Map<VariableElement, Amount>> byClass = new HashMap<>();

  public AssignedFields(Program program, DeclaredUnits declarations) {
    this.program = program;
    this.declarations = declarations;
  }

  @Override
  public Optional<Amount> of(VariableElement field) {
    return isCandidate(field)
        ? Optional.ofNullable(byClass.computeIfAbsent(Members.owner(field), this::infer).get(field))
        : Optional.empty();
  }

  private boolean isCandidate(VariableElement field) {
    return (field.getModifiers().contains(Modifier.PRIVATE)
            || field.getModifiers().contains(Modifier.FINAL))
        && field.getConstantValue() == null
        && DeclaredUnits.typeOf(field).isNumeric()
        && declarations.of(field).isEmpty();
  }

  private Map<VariableElement, Amount> infer(TypeElement type) {
    List<Function> writers = new ArrayList<>();
    addWriters(type, type, writers);
    UnitUse use = new UnitUse(program, declarations, NONE);
    if (writers.stream().noneMatch(use::touchesUnits)) {
      return Map.of();
    }
    Map<VariableElement, Amount> known = new HashMap<>();
    Set<VariableElement> refuted = new HashSet<>();
    for (int round = 1; round <= ROUNDS; round++) {
      Round assignments = new Round(Map.copyOf(known), new HashMap<>());
      MethodRuns runs = MethodRuns.inferring(program, declarations, assignments);
      writers.forEach(runs::run);
      boolean last = round == ROUNDS;
      assignments.joined.forEach(
          (field, value) -> {
            if (!(value instanceof Amount amount) || amount.is(Trait.DOUBTFUL)) {
              refuted.add(field);
            } else if (isCandidate(field) && (!last || known.containsKey(field))) {
              known.put(field, amount.withConstant(null).withoutLeftover());
            }
          });
      known.keySet().removeAll(refuted);
    }
    return known;
  }

  /** Adds the methods of a class and its member classes that assign a field of the owner. */
  private void addWriters(TypeElement type, TypeElement owner, List<Function> writers) {
    for (Element member : type.getEnclosedElements()) {
      if (member instanceof TypeElement inner) {
        addWriters(inner, owner, writers);
      } else if (member instanceof ExecutableElement method) {
        program
            .function(method)
            .filter(function -> function.body().contains(node -> assigns(node, owner)))
            .ifPresent(writers::add);
      }
    }
  }

  private boolean assigns(Node node, TypeElement owner) {
    return Usage.target(node) instanceof Expr.Field field
        && isCandidate(field.field())
        && Members.owner(field.field()).equals(owner);
  }

  /** One run through the writers, on the units that the round before has found. */
  private record Round(Map<VariableElement, Amount> known, Map<VariableElement, UnitValue> joined)
      implements FieldUnits {
    @Override
    public Optional<Amount> of(VariableElement field) {
      return Optional.ofNullable(known.get(field));
    }

    @Override
    public void noteAssignment(VariableElement field, UnitValue value) {
      if (value instanceof Amount amount
          && amount.is(Trait.DECLARED)
          && !amount.isBare()
          && !amount.hasUnknownPart()) {
        joined.merge(field, value, (a, b) -> Joins.join(a, b, Cause.BRANCHES, "", Position.NONE));
      }
    }
  }
}
