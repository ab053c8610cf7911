package dev.plusminus.processor.emit.form;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.MethodSpec;
import dev.plusminus.processor.diagnostic.Reporter;
import dev.plusminus.processor.emit.java.JavaWriter;
import dev.plusminus.processor.flow.result.Flow;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.library.Members;
import dev.plusminus.processor.library.UncertainFields;
import dev.plusminus.processor.units.UnitChecker;
import java.io.Serializable;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** Writes the companion of one class. */
public final class CompanionWriter {
  private final Program program;
  private final Reporter reporter;
  private final UnitChecker units;

  public CompanionWriter(Program program, Reporter reporter, UnitChecker units) {
    this.program = program;
    this.reporter = reporter;
    this.units = units;
  }

  /** The source of the companion for the given methods of a class. */
  public String source(TypeElement subject, List<Flow> flows) {
    RuntimeTypes library = new RuntimeTypes(program, subject);
    List<Method> methods = flows.stream().map(flow -> Method.of(flow, program, units)).toList();
    FormNames names = new FormNames(program, reporter, library, methods);
    String packageName = program.elements().getPackageOf(subject).getQualifiedName().toString();
    ClassName name = ClassName.get(packageName, Members.companionName(subject));
    Companion companion =
        new Companion(
            program, library, new JavaWriter(program, reporter, subject, name, names.all()), name);
    boolean hasInstance = methods.stream().anyMatch(method -> !method.isStatic());
    List<VariableElement> fields = hasInstance ? UncertainFields.ofInstance(subject) : List.of();
    Calibrations calibrations =
        new Calibrations(
            companion,
            subject,
            fields.stream().map(f -> FormOperand.of(f, program, units)).toList());
    Set<ExecutableElement> assumed = new LinkedHashSet<>();
    for (Method method : methods) {
      new Forms(companion, calibrations, method, names.of(method)).write();
      assumed.addAll(method.flow().assumed());
    }
    Modifier[] access = isPublic(subject) ? new Modifier[] {Modifier.PUBLIC} : new Modifier[0];
    companion
        .type
        .addModifiers(access)
        .addModifiers(Modifier.FINAL)
        .addJavadoc(
            "Propagates uncertainty through the methods of $L.\n",
            JavaWriter.javadoc(subject.getSimpleName().toString()))
        .addMethod(
            hasInstance
                ? calibrations.constructor(assumed).toBuilder().addModifiers(access).build()
                : MethodSpec.constructorBuilder().addModifiers(Modifier.PRIVATE).build());
    if (hasInstance) {
      companion.type.addSuperinterface(Serializable.class);
    }
    if (flows.stream().anyMatch(flow -> flow.root().mustInitializeClass())) {
      companion.type.addStaticBlock(SupportTypes.initialization(Member.binaryName(subject), name));
    }
    return companion.finish();
  }

  private static boolean isPublic(@Nullable Element type) {
    return !(type instanceof TypeElement)
        || (type.getModifiers().contains(Modifier.PUBLIC) && isPublic(type.getEnclosingElement()));
  }
}
