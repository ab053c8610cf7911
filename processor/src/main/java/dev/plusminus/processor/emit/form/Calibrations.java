package dev.plusminus.processor.emit.form;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.NameAllocator;
import com.palantir.javapoet.TypeName;
import dev.plusminus.annotation.Uncertain;
import dev.plusminus.processor.emit.java.JavaWriter;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.library.Members;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;

/**
 * The uncertain fields and constants of one companion, and the constructor that takes the fields.
 */
final class Calibrations {
  private final Companion companion;
  private final RuntimeTypes library;
  private final TypeElement subject;
  private final List<FormOperand> instanceFields;
  private final Map<VariableElement, Expr> measured = new HashMap<>();
  private final Map<VariableElement, Expr> values = new HashMap<>();

  /** What the instance held in each field that can change, when the companion was made. */
  private final Map<VariableElement, Expr> originals = new HashMap<>();

  private final Map<List<FormOperand>, Expr> combined = new HashMap<>();
  private final List<CodeBlock> assignments = new ArrayList<>();

  Calibrations(Companion companion, TypeElement subject, List<FormOperand> instanceFields) {
    this.companion = companion;
    this.library = companion.library;
    this.subject = subject;
    this.instanceFields = instanceFields;
    for (FormOperand field : instanceFields) {
      Expr given = companion.instanceField(field.name() + "Measured", field.measuredType(library));
      Type numbers = field.isScalar() ? Basic.DOUBLE : Basic.DOUBLE.arrayOf(1);
      Expr value = companion.instanceField(field.name() + "Value", numbers);
      measured.put(field.element(), given);
      values.put(field.element(), value);
      List<Expr> arguments =
          List.of(
              Build.text(subject.getSimpleName().toString()),
              field.quantities().get(0).port(library),
              given);
      assign(
          value,
          RuntimeTypes.call(
              numbers,
              library.support("Calibration"),
              field.isScalar() ? "value" : "values",
              arguments));
      boolean mayChange =
          !field.isScalar() || !field.element().getModifiers().contains(Modifier.FINAL);
      if (mayChange && companion.program.hasSource(Members.owner(field.element()))) {
        Type type = field.type().isPrimitive() ? Basic.DOUBLE : Basic.OBJECT;
        Expr original = companion.instanceField(field.name() + "AtFirst", type);
        originals.put(field.element(), original);
        assign(
            original,
            type == Basic.DOUBLE
                ? held(field)
                : RuntimeTypes.call(
                    type, library.support("Models"), "copyOf", List.of(held(field))));
      }
    }
  }

  private Expr held(FormOperand field) {
    Expr self = new Expr.This(Type.of(subject.asType()), Position.NONE);
    TypeElement owner = Members.owner(field.element());
    Expr holder =
        owner.equals(subject)
            ? self
            : new Expr.Convert(
                self, Type.of(companion.program.types().erasure(owner.asType())), Position.NONE);
    return new Expr.Field(holder, field.element(), field.type(), Position.NONE);
  }

  /** The measured value of a field, with a caution if the instance's own has changed since. */
  Expr current(FormOperand field) {
    Expr given = measured(field);
    Expr original = originals.get(field.element());
    return original == null
        ? given
        : RuntimeTypes.call(
            given.type(),
            library.support("Calibration"),
            "current",
            List.of(Build.text(field.name()), given, original, held(field)));
  }

  private void assign(Expr field, Expr value) {
    JavaWriter writer = companion.writer;
    assignments.add(
        CodeBlock.of("this.$L = $L", writer.expression(field), writer.expression(value)));
  }

  /** The number that a field stands for, as a double or an array of them. */
  Expr value(FormOperand field) {
    return Members.isStatic(field.element())
        ? Build.convert(
            new Expr.Field(null, field.element(), field.type(), Position.NONE), Basic.DOUBLE)
        : Objects.requireNonNull(values.get(field.element()));
  }

  /** The measured value that a field stands for. */
  Expr measured(FormOperand field) {
    return measured.computeIfAbsent(field.element(), element -> constant(field));
  }

  private Expr constant(FormOperand field) {
    Type type = library.measured(Optional.empty());
    List<Expr> arguments =
        List.of(
            Build.text(qualifiedName(field.element())),
            Build.text(field.name()),
            value(field),
            uncertainty(field),
            field.quantities().get(0).unitText(),
            Build.truth(false));
    Expr made = RuntimeTypes.call(type, library.support("Constants"), "of", arguments);
    return companion.runtimeConstant(
        field.name() + "Measured", type, companion.writer.expression(made));
  }

  static String qualifiedName(VariableElement field) {
    return Members.owner(field).getQualifiedName() + "." + field.getSimpleName();
  }

  /** The standard uncertainty of a constant. Another jar's may change without a new compilation. */
  Expr uncertainty(FormOperand constant) {
    VariableElement field = constant.element();
    if (companion.program.hasSource(Members.owner(field))) {
      return Build.number(field.getAnnotation(Uncertain.class).u());
    }
    Member member = Member.of(field);
    Expr copied =
        Build.number(
            field.getConstantValue() instanceof Number value ? value.doubleValue() : Double.NaN);
    Expr read =
        RuntimeTypes.call(
            Basic.DOUBLE,
            companion.carried("Published"),
            "uncertainty",
            List.of(Build.text(member.owner()), Build.text(member.name()), copied));
    return companion.lazyNumber("UncertaintyOf" + qualifiedName(field).replace('.', '_'), read);
  }

  /** The runtime's object that gives what some fields contribute together. */
  Expr together(List<FormOperand> fields, Expr signature) {
    Expr field = combined.get(fields);
    if (field == null) {
      Type type = library.support("Fields");
      field = companion.instanceField("calibration", type);
      combined.put(fields, field);
      assign(
          field,
          new Expr.Invoke(signature, "fields", fields.stream().map(this::measured).toList(), type));
    }
    return field;
  }

  /** The constructor, after all the forms have said what they need. */
  MethodSpec constructor(Set<ExecutableElement> assumed) {
    JavaWriter writer = companion.writer;
    TypeName subjectType = writer.typeName(Type.of(subject.asType()));
    companion.type.addField(subjectType, writer.instanceField(), Modifier.PRIVATE, Modifier.FINAL);
    NameAllocator names = new NameAllocator();
    // A parameter must not hide a class that the constructor names.
    List.of("Calibration", "Port", "Described").forEach(names::newName);
    List<String> given = instanceFields.stream().map(field -> names.newName(field.name())).toList();
    String instance = names.newName("instance");
    MethodSpec.Builder constructor =
        MethodSpec.constructorBuilder()
            .addJavadoc("Propagates uncertainty through the methods of one object.\n\n")
            .addJavadoc(
                "@param $L the object, which must not override what was differentiated\n", instance)
            .addParameter(subjectType, instance)
            .beginControlFlow("if ($L == null)", instance)
            .addStatement("throw new $T($S)", NullPointerException.class, "the instance is null")
            .endControlFlow()
            .addStatement("this.$L = $L", writer.instanceField(), instance);
    for (int i = 0; i < given.size(); i++) {
      FormOperand field = instanceFields.get(i);
      constructor
          .addJavadoc(
              "@param $L what stands for the field of this name\n",
              JavaWriter.javadoc(given.get(i)))
          .addParameter(writer.typeName(field.measuredType(library)), given.get(i))
          .addStatement("this.$L = $L", writer.expression(measured(field)), given.get(i));
    }
    List<CodeBlock> rest = new ArrayList<>();
    Expr self = new Expr.This(Type.of(subject.asType()), Position.NONE);
    for (ExecutableElement method : assumed) {
      rest.add(
          writer.expression(((Stmt.Evaluate) companion.requireNoOverride(method, self)).expr()));
    }
    if (instanceFields.size() > 1) {
      List<Expr> arguments =
          new ArrayList<>(
              List.of(
                  Build.text(subject.getSimpleName().toString()),
                  new Expr.ArrayOf(
                      instanceFields.stream().map(field -> Build.text(field.name())).toList(),
                      false,
                      Basic.STRING.arrayOf(1),
                      Position.NONE)));
      instanceFields.forEach(field -> arguments.add(measured(field)));
      rest.add(
          writer.expression(
              RuntimeTypes.call(
                  Basic.VOID, library.support("Calibration"), "requireInOrder", arguments)));
    }
    rest.addAll(assignments);
    rest.forEach(constructor::addStatement);
    return constructor.build();
  }
}
