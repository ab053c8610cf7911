package dev.plusminus.processor.emit.form;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.plusminus.processor.derivative.code.Host;
import dev.plusminus.processor.derivative.code.SlopeNames;
import dev.plusminus.processor.emit.java.JavaWriter;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Members;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/** A companion class while its members are added, with what they share. */
final class Companion implements Host {
  /** A holder's initializer must fit in one method, however long the formulas are. */
  private static final int CONSTANTS_PER_HOLDER = 12;

  /** javac makes one method, of at most 64 KB, for all serialisable lambdas of a class. */
  private static final int MAX_RECIPES = 250;

  private static final String GENERATED = "dev.plusminus.annotation.generated.Generated";

  /**
   * The line that declares the companion or a member class, which a local class is too deep for.
   */
  private static final Pattern OWN_CLASS =
      Pattern.compile("(?m)^((?:  )?)(?:public |private static )?final class ");

  final Program program;
  final RuntimeTypes library;
  final JavaWriter writer;
  final TypeSpec.Builder type;
  private final ClassName name;
  private final Map<String, String> support = new HashMap<>();
  private final List<Runnable> supportWriters = new ArrayList<>();
  private final Map<ExecutableElement, String> overrideChecks = new HashMap<>();
  private final Map<String, TypeSpec.Builder> holders = new LinkedHashMap<>();
  private final Map<String, String> carried = new LinkedHashMap<>();
  private final SharedHelpers helpers = new SharedHelpers();
  private String holder = "";
  private int held;
  private int recipes;

  Companion(Program program, RuntimeTypes library, JavaWriter writer, ClassName name) {
    this.program = program;
    this.library = library;
    this.writer = writer;
    this.name = name;
    this.type = TypeSpec.classBuilder(name).addTypeVariables(writer.typeVariables());
  }

  @Override
  public String memberName(String wish) {
    return writer.memberName(wish);
  }

  @Override
  public String share(Function helper) {
    return helpers.share(helper);
  }

  /** The name of a piece of support code, which is written once, after the forms. */
  private String support(String wish, Consumer<String> write) {
    return support.computeIfAbsent(
        wish,
        w -> {
          String given = memberName(w);
          supportWriters.add(() -> write.accept(given));
          return given;
        });
  }

  @Override
  public Type carried(String className) {
    return new Type.Named(
        support(
            className,
            given ->
                carried.put(
                    given, CarriedClass.source(className, name -> carried(name).toString()))));
  }

  @Override
  public Stmt initialize(TypeElement helper) {
    String binary = Member.binaryName(helper);
    String loader =
        support(
            "Initialize" + binary.replaceAll("\\W", "_"),
            given ->
                type.addType(
                    TypeSpec.classBuilder(given)
                        .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
                        .addStaticBlock(SupportTypes.initialization(binary, name))
                        .addMethod(
                            MethodSpec.methodBuilder("once").addModifiers(Modifier.STATIC).build())
                        .build()));
    return new Stmt.Evaluate(Build.java(Basic.VOID, loader + ".once()"));
  }

  /** A number that is worked out when a form first needs it, with no library. */
  Expr lazyNumber(String wish, Expr value) {
    return Build.java(
        Basic.DOUBLE,
        support(
                wish,
                given ->
                    type.addType(
                        TypeSpec.classBuilder(given)
                            .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
                            .addField(
                                FieldSpec.builder(
                                        double.class, "VALUE", Modifier.STATIC, Modifier.FINAL)
                                    .initializer(writer.expression(value))
                                    .build())
                            .build()))
            + ".VALUE");
  }

  /** Whether one more model can be made serialisable. */
  boolean takesRecipe() {
    return library.has("dev.plusminus.companion.ModelMaker") && recipes++ < MAX_RECIPES;
  }

  String rangeTest() {
    return support("isInRange", n -> type.addMethod(SupportTypes.rangeTest(n)));
  }

  String quadrature() {
    return support("inQuadrature", n -> type.addMethod(SupportTypes.quadrature(n)));
  }

  @Override
  public Stmt requireNoOverride(ExecutableElement method, Expr receiver) {
    return new Stmt.Evaluate(
        new Expr.Invoke(overrideCheck(method), "require", List.of(receiver), Basic.VOID));
  }

  @Override
  public Expr runs(ExecutableElement method, Expr receiver) {
    return new Expr.Invoke(overrideCheck(method), "runs", List.of(receiver), Basic.BOOLEAN);
  }

  private Expr overrideCheck(ExecutableElement method) {
    Type check = carried("NoOverride");
    String field = overrideChecks.get(method);
    if (field == null) {
      field = memberName(SlopeNames.constant(method.getSimpleName() + "NotOverridden"));
      overrideChecks.put(method, field);
      type.addField(
          FieldSpec.builder(
                  writer.typeName(check), field, Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
              .initializer(
                  "new $T($L, $S)",
                  writer.typeName(check),
                  writer.expression(
                      Build.java(
                          Basic.OBJECT,
                          Type.of(program.types().erasure(Members.owner(method).asType())),
                          ".class")),
                  Members.signature(method))
              .build());
    }
    return Build.java(Basic.OBJECT, field);
  }

  @Override
  public Stmt.Block passingExceptions(Stmt body) {
    Var thrown = new Var("thrown", new Type.Named("java.lang.Throwable"));
    String passOn = support("passOn", n -> type.addMethod(SupportTypes.passOn(n)));
    Stmt raise =
        new Stmt.Throw(
            new Expr.Invoke(
                null,
                passOn,
                List.of(thrown.read()),
                new Type.Named("java.lang.RuntimeException")));
    Stmt.Catch handler = new Stmt.Catch(List.of(thrown.type()), thrown, Build.block(raise));
    return Build.block(
        new Stmt.Try(
            List.of(), Build.block(body), List.of(handler), Stmt.Block.EMPTY, Position.NONE));
  }

  /** A constant of the runtime, in a class that is not loaded until a form needs it. */
  Expr runtimeConstant(String wish, Type constantType, CodeBlock initializer) {
    if (held++ % CONSTANTS_PER_HOLDER == 0) {
      holder = memberName("Described");
      holders.put(
          holder,
          TypeSpec.classBuilder(holder)
              .addJavadoc("Loaded on first use, so that the plain forms run with no library.\n")
              .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL));
    }
    String field = memberName(SlopeNames.constant(wish));
    Objects.requireNonNull(holders.get(holder))
        .addField(
            FieldSpec.builder(writer.typeName(constantType), field, Modifier.STATIC, Modifier.FINAL)
                .initializer(initializer)
                .build());
    return Build.java(constantType, holder + "." + field);
  }

  /** Adds a private final field, and gives the expression that reads it. */
  Expr instanceField(String wish, Type fieldType) {
    String field = memberName(wish);
    type.addField(writer.typeName(fieldType), field, Modifier.PRIVATE, Modifier.FINAL);
    return Build.java(fieldType, field);
  }

  /** Adds a private method. */
  void addPrivate(Function function, boolean isStatic, String javadoc) {
    MethodSpec.Builder method = writer.method(function, isStatic).addModifiers(Modifier.PRIVATE);
    if (isStatic) {
      method.addModifiers(Modifier.STATIC);
    }
    type.addMethod(method.addJavadoc(JavaWriter.javadoc(javadoc) + "\n").build());
  }

  /** The source of the whole file. */
  String finish() {
    holders.values().forEach(each -> type.addType(each.build()));
    // One carried class may ask for another.
    for (int i = 0; i < supportWriters.size(); i++) {
      supportWriters.get(i).run();
    }
    writer.addSupport(type);
    String file =
        JavaFile.builder(name.packageName(), type.build())
            .addFileComment(Members.COMPANION_HEADER + " Edit the annotated class, not this file.")
            .build()
            .toString();
    // Optimization may have taken away every use of one.
    String nested = "";
    for (boolean more = true; more; ) {
      String text = file + nested;
      Optional<String> used =
          carried.keySet().stream().filter(each -> mentions(text, each)).findFirst();
      nested += used.map(each -> "\n" + carried.remove(each)).orElse("");
      more = used.isPresent();
    }

    return JavaWriter.ascii(
        marked(
            writer.withoutNeedlessImports(file.substring(0, file.lastIndexOf('}')))
                + writer.withShortNames(nested, file)
                + "}\n"));
  }

  /** Marks the companion and each member class: JaCoCo looks at one class file at a time. */
  private String marked(String source) {
    return library.has(GENERATED)
        ? OWN_CLASS.matcher(source).replaceAll("$1@" + GENERATED + "(\"Plusminus\")\n$0")
        : source;
  }

  /** A pattern that begins with its text is searched for many times faster. */
  private static boolean mentions(String text, String name) {
    String word = Pattern.quote(name);
    return Pattern.compile(word + "(?<=\\b" + word + ")\\b").matcher(text).find();
  }
}
