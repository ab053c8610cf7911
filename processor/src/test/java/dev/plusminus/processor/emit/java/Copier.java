package dev.plusminus.processor.emit.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.plusminus.processor.diagnostic.Reporter;
import dev.plusminus.processor.emit.java.access.Accessors;
import dev.plusminus.processor.frontend.rounds.Rounds;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.testing.TestProcessor;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** A processor that prints each chosen method of a class X into a class CopyOfX. */
final class Copier extends TestProcessor {
  private final int methodLimit;
  private final Predicate<ExecutableElement> chosen;
  private final UnaryOperator<Function> change;

  Copier(int methodLimit, Predicate<ExecutableElement> chosen, UnaryOperator<Function> change) {
    this.methodLimit = methodLimit;
    this.chosen = chosen;
    this.change = change;
  }

  @Override
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    // The copies are not to be copied, and diagnostics are printed in the last round.
    if (!hasRun() || round.processingOver()) {
      run(round, false, this::passes);
    }
    return true;
  }

  private Rounds.Passes passes(Program program, Reporter reporter) {
    program.sourceTypes().forEach(type -> copy(type, program, reporter));
    return new Rounds.Passes() {
      @Override
      public void process(TypeElement type) {}

      @Override
      public void recheck(TypeElement type) {}
    };
  }

  private void copy(TypeElement type, Program program, Reporter reporter) {
    List<Function> functions =
        ElementFilter.methodsIn(type.getEnclosedElements()).stream()
            .filter(chosen)
            .flatMap(method -> program.function(method).stream())
            .map(change)
            .toList();
    if (functions.isEmpty()) {
      return;
    }
    ClassName original = ClassName.get(type);
    ClassName name =
        ClassName.get(original.packageName(), "CopyOf" + String.join("_", original.simpleNames()));
    JavaWriter writer = new JavaWriter(program, reporter, type, name, Set.of(), methodLimit);
    TypeName self = writer.typeName(Type.of(type.asType()));
    TypeSpec.Builder copy =
        TypeSpec.classBuilder(name)
            .addTypeVariables(writer.typeVariables())
            .addField(self, writer.instanceField(), Modifier.FINAL)
            .addMethod(
                MethodSpec.constructorBuilder()
                    .addParameter(self, "original")
                    .addStatement("this.$L = original", writer.instanceField())
                    .build());
    for (Function f : functions) {
      boolean isStatic = Accessors.isStatic(f.origin());
      Function renamed =
          new Function(
              writer.memberName(f.name()), f.origin(), f.parameters(), f.result(), f.body());
      MethodSpec.Builder method = writer.method(renamed, isStatic);
      copy.addMethod((isStatic ? method.addModifiers(Modifier.STATIC) : method).build());
    }
    writer.addSupport(copy);
    write(
        processingEnv.getFiler(),
        name.canonicalName(),
        JavaWriter.ascii(JavaFile.builder(name.packageName(), copy.build()).build().toString()));
  }
}
