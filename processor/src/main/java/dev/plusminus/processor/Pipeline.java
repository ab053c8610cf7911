package dev.plusminus.processor;

import dev.plusminus.annotation.DerivativeOf;
import dev.plusminus.annotation.Numerical;
import dev.plusminus.annotation.Propagate;
import dev.plusminus.processor.analysis.effects.EffectAnalysis;
import dev.plusminus.processor.classfile.ClassPath;
import dev.plusminus.processor.classfile.Libraries;
import dev.plusminus.processor.diagnostic.DeclarationProblem;
import dev.plusminus.processor.diagnostic.FlowProblem;
import dev.plusminus.processor.diagnostic.Reporter;
import dev.plusminus.processor.emit.form.CompanionWriter;
import dev.plusminus.processor.flow.FlowAnalyzer;
import dev.plusminus.processor.flow.result.CallChains;
import dev.plusminus.processor.flow.result.Flow;
import dev.plusminus.processor.frontend.rounds.Rounds;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.library.Members;
import dev.plusminus.processor.units.UnitChecker;
import dev.plusminus.processor.verify.DerivativeCheck;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import javax.annotation.processing.Filer;
import javax.annotation.processing.FilerException;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** The passes, in order. There is one for each round of compilation. */
final class Pipeline implements Rounds.Passes {
  private final Program program;
  private final Reporter reporter;
  private final Filer filer;
  private final Declarations declarations;
  private final UnitChecker units;
  private final FlowAnalyzer analyzer;
  private final DerivativeCheck derivatives;

  /**
   * For each method that has forms, those whose overrides its companion refuses. It outlasts the
   * round.
   */
  private final Map<Member, FlowAnalyzer.Written> guarded;

  Pipeline(
      Program program,
      Reporter reporter,
      Filer filer,
      boolean listsAssumptions,
      Map<Member, FlowAnalyzer.Written> guarded) {
    this.guarded = guarded;
    this.program = program;
    this.reporter = reporter;
    this.filer = filer;
    ClassPath classes = new ClassPath(program);
    Program withLibraries = new Libraries(program, classes);
    this.declarations = new Declarations(withLibraries, reporter);
    this.units = new UnitChecker(program, reporter, listsAssumptions);
    this.analyzer =
        new FlowAnalyzer(program, withLibraries, new EffectAnalysis(program, classes), reporter);
    this.derivatives = new DerivativeCheck(program, reporter, units);
  }

  /** Checks one class of the sources, not its member classes, and writes its companion. */
  @Override
  public void process(TypeElement type) {
    int errors = reporter.errorCount();
    check(type);
    List<Flow> flows = new ArrayList<>();
    for (Element member : type.getEnclosedElements()) {
      if (declarations.check(member)
          && member instanceof ExecutableElement method
          && method.getAnnotation(Propagate.class) != null) {
        analyze(method).ifPresent(flows::add);
      }
    }
    if (!flows.isEmpty()
        && reporter.errorCount() == errors
        && declarations.checkRuntime(type, flows.get(0).method())) {
      String source =
          new CompanionWriter(program, new CallChains(reporter, flows), units).source(type, flows);
      if (reporter.errorCount() == errors) {
        write(type, source);
        Set<Member> checked =
            flows.stream()
                .flatMap(flow -> flow.assumed().stream())
                .map(Member::of)
                .collect(Collectors.toSet());
        flows.forEach(
            flow ->
                guarded.put(
                    Member.of(flow.method()),
                    new FlowAnalyzer.Written(
                        flow.tracking(), flow.program() instanceof Libraries, checked)));
      }
    }
    // Last, so that a wrong derivative does not also make its class's companion go missing.
    for (ExecutableElement method : ElementFilter.methodsIn(type.getEnclosedElements())) {
      if (method.getAnnotation(DerivativeOf.class) != null) {
        derivatives.check(method);
      }
    }
  }

  @Override
  public void recheck(TypeElement type) {
    check(type);
    for (ExecutableElement method : ElementFilter.methodsIn(type.getEnclosedElements())) {
      FlowAnalyzer.Written checked = guarded.get(Member.of(method));
      if (checked != null && program.function(method).isPresent()) {
        analyzer.review(method, checked);
      }
    }
  }

  private void check(TypeElement type) {
    analyzer.checkUses(type);
    for (Element member : type.getEnclosedElements()) {
      if (member instanceof ExecutableElement method) {
        units.check(method);
      } else {
        units.checkDeclaration(member);
      }
    }
  }

  private Optional<Flow> analyze(ExecutableElement method) {
    if (program.function(method).isEmpty() && !isNumericalDespiteSyntax(method)) {
      Optional<Program.Obstacle> obstacle = program.obstacle(method);
      if (obstacle.isEmpty()) {
        reporter.report(
            DeclarationProblem.NO_BODY, program.position(method), method.getSimpleName());
      } else if (!obstacle.get().unresolved()) {
        reporter.report(
            FlowProblem.UNSUPPORTED_SYNTAX, obstacle.get().position(), obstacle.get().what());
      }
      return Optional.empty();
    }
    Optional<Flow> flow = analyzer.analyze(method);
    if (flow.isPresent() && flow.get().boundary().state() != null) {
      // What earlier calls have left is an input, and what this one leaves a result.
      return flow.filter(known -> known.fields().stream().allMatch(declarations::check));
    }
    if (flow.isPresent() && flow.get().boundary().outputs().isEmpty()) {
      reporter.report(
          DeclarationProblem.RESULT_TYPE, program.position(method), method.getReturnType());
    } else if (flow.isPresent() && flow.get().inputs().isEmpty()) {
      reporter.report(
          DeclarationProblem.NO_INPUT, program.position(method), method.getSimpleName());
    }
    // A field of another class has its errors reported there, but must not be written about here.
    return flow.filter(known -> known.fields().stream().allMatch(declarations::check));
  }

  private boolean isNumericalDespiteSyntax(ExecutableElement method) {
    return method.getAnnotation(Numerical.class) != null
        && program.obstacle(method).filter(obstacle -> !obstacle.unresolved()).isPresent();
  }

  private void write(TypeElement type, String source) {
    PackageElement in = program.elements().getPackageOf(type);
    String simpleName = Members.companionName(type);
    String name = in.isUnnamed() ? simpleName : in.getQualifiedName() + "." + simpleName;
    try (Writer out = filer.createSourceFile(name, type).openWriter()) {
      out.write(source);
    } catch (FilerException taken) {
      reporter.report(
          DeclarationProblem.COMPANION_EXISTS,
          program.position(type),
          type.getSimpleName(),
          simpleName);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
