package dev.plusminus.processor.units;

import dev.plusminus.processor.frontend.rounds.Rounds;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.testing.TestProcessor;
import dev.plusminus.processor.units.declared.DeclaredUnits;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;

/** A processor that runs the unit checker alone, and notes the unit of each method's result. */
final class UnitsOnly extends TestProcessor {
  final Map<String, String> results = new HashMap<>();

  @Override
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    run(round, false, (program, reporter) -> new Passes(new UnitChecker(program, reporter, true)));
    return true;
  }

  private final class Passes implements Rounds.Passes {
    private final UnitChecker checker;

    Passes(UnitChecker checker) {
      this.checker = checker;
    }

    @Override
    public void process(TypeElement type) {
      for (Element member : type.getEnclosedElements()) {
        if (member instanceof ExecutableElement method) {
          checker.check(method);
          results.put(
              method.getSimpleName().toString(),
              describe(method, List.of(), Type.of(method.getReturnType())));
        } else {
          checker.checkDeclaration(member);
        }
      }
    }

    private String describe(
        ExecutableElement method, List<RecordComponentElement> path, Type type) {
      if (!type.isRecord()) {
        return checker.resultUnit(method, path).map(Object::toString).orElse("none");
      }
      return DeclaredUnits.components(type.element()).stream()
          .map(
              c ->
                  describe(
                      method,
                      Stream.concat(path.stream(), Stream.of(c)).toList(),
                      Type.of(c.asType())))
          .collect(Collectors.joining(", ", "(", ")"));
    }

    @Override
    public void recheck(TypeElement type) {
      process(type);
    }
  }
}
