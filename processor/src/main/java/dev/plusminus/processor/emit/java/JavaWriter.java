package dev.plusminus.processor.emit.java;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.TypeVariableName;
import dev.plusminus.processor.diagnostic.EmitProblem;
import dev.plusminus.processor.diagnostic.Reporter;
import dev.plusminus.processor.emit.java.access.HiddenTypes;
import dev.plusminus.processor.emit.java.access.PrintContext;
import dev.plusminus.processor.emit.java.access.Relocation;
import dev.plusminus.processor.emit.java.access.Support;
import dev.plusminus.processor.emit.java.print.ExpressionPrinter.Place;
import dev.plusminus.processor.emit.java.print.StatementPrinter;
import dev.plusminus.processor.emit.java.text.Escapes;
import dev.plusminus.processor.emit.java.text.FreshNames;
import dev.plusminus.processor.emit.java.text.MemberNames;
import dev.plusminus.processor.emit.java.text.VariableNames;
import dev.plusminus.processor.emit.java.types.ArgumentCasts;
import dev.plusminus.processor.emit.java.types.TypeNames;
import dev.plusminus.processor.emit.java.types.Visibility;
import dev.plusminus.processor.emit.split.CodeSize;
import dev.plusminus.processor.emit.split.ConstantPool;
import dev.plusminus.processor.emit.split.SplitFunction;
import dev.plusminus.processor.emit.split.Splitter;
import dev.plusminus.processor.emit.tidy.Captures;
import dev.plusminus.processor.emit.tidy.Catches;
import dev.plusminus.processor.emit.tidy.Patterns;
import dev.plusminus.processor.emit.tidy.Reachability;
import dev.plusminus.processor.emit.tidy.Scopes;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;

/** Writes functions and expressions as members of one companion class. */
public final class JavaWriter {
  /**
   * javac recurses on expressions: its usual stack holds a sum of 900 terms, but not always more.
   */
  private static final int DEEPEST = 3_000;

  private static final int PARAMETER_SLOTS = 255;
  private static final Pattern DECLARED_NAME =
      Pattern.compile("[. ](?=[A-Z])(?<!java\\.lang\\.)(\\w++)(?: =|;| extends)");
  private static final Pattern JAVA_LANG_NAME = Pattern.compile("java\\.lang\\.([A-Z]\\w*)");
  private static final Pattern JAVA_LANG_IMPORT =
      Pattern.compile("(?m)^import java\\.lang\\.(\\w+);\n");

  private final Program program;
  private final Reporter reporter;
  private final TypeElement subject;
  private final Visibility visibility;
  private final MemberNames members;
  private final Support support;
  private final ArgumentCasts overloads;
  private final ConstantPool pool = new ConstantPool();
  private final int methodLimit;
  private final Warnings warnings;

  /**
   * A writer for the companion of the subject.
   *
   * @param takenMemberNames names that {@link #memberName} must not give
   */
  public JavaWriter(
      Program program,
      Reporter reporter,
      TypeElement subject,
      ClassName companion,
      Set<String> takenMemberNames) {
    this(program, reporter, subject, companion, takenMemberNames, CodeSize.JIT_LIMIT - 200);
  }

  JavaWriter(
      Program program,
      Reporter reporter,
      TypeElement subject,
      ClassName companion,
      Set<String> takenMemberNames,
      int methodLimit) {
    this.program = program;
    this.reporter = reporter;
    this.subject = subject;
    this.methodLimit = methodLimit;
    this.warnings = new Warnings(program, subject);
    this.visibility = new Visibility(program, program.elements().getPackageOf(subject));
    this.members = new MemberNames(program.elements(), companion, takenMemberNames);
    this.support = new Support(program, visibility, companion, members);
    this.overloads = new ArgumentCasts(program.elements(), visibility);
  }

  /**
   * A fresh name for a field, method or nested class of the companion. No printed code that names
   * it has a local that shadows it.
   */
  public String memberName(String wish) {
    return members.fresh(wish);
  }

  /** The simple name of the companion. */
  public String companionName() {
    return support.companion().simpleName();
  }

  /** The name of the field that {@link Expr.This} reads, which the caller declares. */
  public String instanceField() {
    return support.instanceField();
  }

  /** The type, or its nearest supertype that the companion can name. */
  public TypeName typeName(Type type) {
    return new TypeNames(visibility).of(type);
  }

  /** The type variables of a companion that is generic like its subject. */
  public List<TypeVariableName> typeVariables() {
    return new TypeNames(visibility).declarations(Visibility.typeVariables(subject));
  }

  /** The function as a method, but for its modifiers and Javadoc. */
  public MethodSpec.Builder method(Function function, boolean isStatic) {
    warnings.note(function);
    // A closure has no element, and so neither type variables nor checked exceptions.
    Optional<ExecutableElement> written =
        function.member().element().map(ExecutableElement.class::cast);
    Element origin = written.isPresent() ? written.get() : subject;

    List<TypeParameterElement> declared =
        written
            .map(
                own ->
                    isStatic
                        ? Visibility.typeVariables(own)
                        : List.<TypeParameterElement>copyOf(own.getTypeParameters()))
            .orElse(List.of());
    List<TypeParameterElement> inScope = new ArrayList<>(declared);
    if (!isStatic) {
      inScope.addAll(Visibility.typeVariables(subject));
    }
    PrintContext context = context(origin, inScope);
    TypeNames names = context.names();
    MethodSpec.Builder method =
        MethodSpec.methodBuilder(function.name())
            .addTypeVariables(names.declarations(declared))
            .returns(names.of(function.result()));
    written.ifPresent(
        own -> own.getThrownTypes().forEach(thrown -> method.addException(names.of(thrown))));
    int slots = CodeSize.slots(function.parameters()) + (isStatic ? 0 : 1);
    if (slots > PARAMETER_SLOTS) {
      context.report(EmitProblem.TOO_MANY_PARAMETERS, Position.NONE, origin.getSimpleName(), slots);
    }
    try {
      print(function.withBody(body(function, isStatic, declared, context)), context, method);
    } catch (StackOverflowError e) {
      context.report(EmitProblem.NESTED_TOO_DEEPLY, Position.NONE, origin.getSimpleName());
    }
    return method;
  }

  /** The expression as the initializer of a field. */
  public CodeBlock expression(Expr expr) {
    PrintContext context = context(subject, Visibility.typeVariables(subject));
    Stmt.Block tidy = tidied(Build.block(new Stmt.Return(expr)), expr.type());
    Stmt.Block moved =
        (Stmt.Block) new Relocation(context, Patterns.inScope(tidy)).body(tidy, expr.type());
    List<Stmt> all = Captures.tidy(moved, Set.of()).statements();
    Expr value = Objects.requireNonNull(((Stmt.Return) all.get(all.size() - 1)).value());
    StatementPrinter printer = new StatementPrinter(context, Place.ELSEWHERE, Basic.UNKNOWN);
    printer.expressions().print(Scopes.let(all.subList(0, all.size() - 1), value));
    pool.add(value);
    warnings.note(value);
    return render(printer, new VariableNames(List.of(printer.source())));
  }

  /** Adds what the printed code needs, and the class's {@code @SuppressWarnings}. Call it last. */
  public void addSupport(TypeSpec.Builder companion) {
    if (pool.overflows()) {
      reporter.report(
          EmitProblem.COMPANION_TOO_LARGE, program.position(subject), subject.getSimpleName());
    }
    support.addTo(companion);
    // Code that reaches private members or passes exceptions on has casts that cannot be checked.
    TypeSpec written = companion.build();
    if (Stream.concat(Stream.of(written), written.typeSpecs().stream())
        .anyMatch(JavaWriter::castsUnchecked)) {
      warnings.add("cast", "rawtypes", "unchecked");
    }
    if (!written.superinterfaces().isEmpty()) {
      warnings.add("serial");
    }
    CodeBlock keys =
        warnings.keys().stream()
            .map(key -> CodeBlock.of("$S", key))
            .collect(CodeBlock.joining(",$W", "{", "}"));
    companion.addAnnotation(
        AnnotationSpec.builder(SuppressWarnings.class).addMember("value", keys).build());
  }

  private static boolean castsUnchecked(TypeSpec type) {
    return !type.typeVariables().isEmpty()
        || type.methodSpecs().stream().anyMatch(method -> !method.typeVariables().isEmpty());
  }

  /**
   * A whole file, without the imports from {@code java.lang} that no class of its package hides.
   */
  public String withoutNeedlessImports(String source) {
    return JAVA_LANG_IMPORT
        .matcher(source)
        .replaceAll(found -> isInPackage(found.group(1)) ? "$0" : "");
  }

  /**
   * Member classes for a file, with the short name for each class of {@code java.lang} that nothing
   * hides.
   */
  public String withShortNames(String members, String file) {
    Set<String> taken = namesTaken(file);
    Map<String, Boolean> hidden = new HashMap<>();
    return JAVA_LANG_NAME
        .matcher(members)
        .replaceAll(
            found ->
                hidden.computeIfAbsent(
                        found.group(1), name -> taken.contains(name) || isHidden(name))
                    ? "$0"
                    : "$1");
  }

  /** The names that an import, a field or a type variable in a file may take. */
  private static Set<String> namesTaken(String file) {
    return DECLARED_NAME
        .matcher(file)
        .results()
        .map(found -> found.group(1))
        .collect(Collectors.toSet());
  }

  private boolean isHidden(String name) {
    return isInPackage(name)
        || subject.getTypeParameters().stream()
            .anyMatch(each -> each.getSimpleName().contentEquals(name));
  }

  private boolean isInPackage(String simpleName) {
    PackageElement home = program.elements().getPackageOf(subject);
    ModuleElement module = program.elements().getModuleOf(subject);
    String name = (home.isUnnamed() ? "" : home.getQualifiedName() + ".") + simpleName;
    return (module == null
            ? program.elements().getTypeElement(name)
            : program.elements().getTypeElement(module, name))
        != null;
  }

  /** The text, made safe for Javadoc and for a JavaPoet format. */
  public static String javadoc(String usersText) {
    return Escapes.javadoc(usersText);
  }

  /** A whole file in ASCII. JavaPoet takes no escapes in the names that it declares. */
  public static String ascii(String source) {
    return Escapes.ascii(source);
  }

  private PrintContext context(Element origin, List<TypeParameterElement> typeVariables) {
    return new PrintContext(
        program, reporter, support, overloads, visibility.with(typeVariables), origin);
  }

  private Stmt.Block tidied(Stmt.Block body, Type result) {
    return new Catches(program).block(Reachability.tidy(body, result));
  }

  /** The body as it is printed: the function's own, or one that runs its frame. */
  private Stmt.Block body(
      Function function,
      boolean isStatic,
      List<TypeParameterElement> typeVariables,
      PrintContext context) {
    Type result = function.result();
    Stmt.Block tidy = tidied(function.body(), result);
    Stmt.Block moved =
        (Stmt.Block) new Relocation(context, Patterns.inScope(tidy)).body(tidy, result);
    warnings.note(tidy);
    if (!Splitter.isNeeded(function.withBody(moved), methodLimit)) {
      return Captures.tidy(moved, Set.of());
    }
    moved = (Stmt.Block) new Relocation(context, Set.of()).body(tidy, result);
    SplitFunction frame = Splitter.split(function.withBody(moved), methodLimit, members::fresh);
    String name = members.fresh(FreshNames.capitalized(function.name()) + "Frame");
    TypeSpec.Builder type =
        TypeSpec.classBuilder(name)
            .addJavadoc(
                "One call of $L, in parts that the JIT can compile.\n", javadoc(function.name()))
            .addModifiers(Modifier.PRIVATE, Modifier.FINAL)
            .addTypeVariables(context.names().declarations(typeVariables));
    if (isStatic) {
      type.addModifiers(Modifier.STATIC);
    }
    VariableNames fields = addParts(frame, context, type);
    support.addFrame(type.build());
    return entry(function, frame, fields, new Type.Named(name), typeVariables, context);
  }

  private VariableNames addParts(SplitFunction frame, PrintContext context, TypeSpec.Builder type) {
    Set<Var> fields = new HashSet<>(frame.fields());
    ConstantPool constants = new ConstantPool();
    constants.addMembers(fields.size() + frame.parts().size());
    List<StatementPrinter> printers = new ArrayList<>();
    for (Function part : frame.parts()) {
      Stmt.Block body = Captures.tidy(Reachability.tidy(part.body(), part.result()), fields);
      constants.add(body);
      if (CodeSize.wide().of(body) > CodeSize.CLASS_FILE_LIMIT) {
        tooLarge(context, "a statement that cannot be split may need more than 65,535 bytes");
      }
      printers.add(printer(body, part.result(), Place.FRAME, context));
    }
    if (constants.overflows()) {
      tooLarge(context, "it needs more than 65,535 constants");
    }
    VariableNames names =
        new VariableNames(printers.stream().map(StatementPrinter::source).toList());
    for (Var field : frame.fields()) {
      names.declare(field, false);
      type.addField(context.names().of(field.type()), names.of(field));
    }
    for (int i = 0; i < printers.size(); i++) {
      Function part = frame.parts().get(i);
      names.open();
      type.addMethod(
          MethodSpec.methodBuilder(part.name())
              .returns(context.names().of(part.result()))
              .addException(Throwable.class)
              .addCode(render(printers.get(i), names))
              .build());
      names.close();
    }
    return names;
  }

  private static void tooLarge(PrintContext context, String why) {
    context.report(
        EmitProblem.METHOD_TOO_LARGE, Position.NONE, context.origin().getSimpleName(), why);
  }

  private static Stmt.Block entry(
      Function function,
      SplitFunction frame,
      VariableNames fields,
      Type type,
      List<TypeParameterElement> typeVariables,
      PrintContext context) {
    String arguments =
        typeVariables.isEmpty()
            ? ""
            : typeVariables.stream()
                .map(TypeParameterElement::getSimpleName)
                .collect(Collectors.joining(", ", "<", ">"));
    Var instance = new Var("frame", Basic.UNKNOWN);
    List<Stmt> statements = new ArrayList<>();
    statements.add(new Stmt.Declare(instance, Build.java(type, "new ", type, arguments + "()")));
    for (Var parameter : function.parameters()) {
      Expr field = Build.java(parameter.type(), instance.read(), "." + fields.of(parameter));
      statements.add(Build.assign(field, parameter.read()));
    }
    Expr run =
        new Expr.Invoke(instance.read(), frame.parts().get(0).name(), List.of(), function.result());
    Var thrown = new Var("thrown", new Type.Named("java.lang.Throwable"));
    Stmt rethrow = new HiddenTypes(context).rethrow(thrown.read());
    statements.add(
        new Stmt.Try(
            List.of(),
            Build.block(
                function.result() == Basic.VOID ? new Stmt.Evaluate(run) : new Stmt.Return(run)),
            List.of(new Stmt.Catch(List.of(thrown.type()), thrown, Build.block(rethrow))),
            Stmt.Block.EMPTY,
            Position.NONE));
    return new Stmt.Block(statements);
  }

  private void print(Function function, PrintContext context, MethodSpec.Builder method) {
    pool.addMembers(1);
    pool.add(function.body());
    StatementPrinter printer = printer(function.body(), function.result(), Place.METHOD, context);
    VariableNames names = new VariableNames(List.of(printer.source()));
    for (boolean users : new boolean[] {true, false}) {
      for (Var parameter : function.parameters()) {
        if ((parameter.position() != Position.NONE) == users) {
          names.declare(parameter, false);
        }
      }
    }
    for (Var parameter : function.parameters()) {
      if (!Scopes.isKnown(parameter.type())) {
        context.report(EmitProblem.UNKNOWN_VARIABLE_TYPE, parameter.position(), parameter.name());
      }
      method.addParameter(context.names().of(parameter.type()), names.of(parameter));
    }
    method.addCode(render(printer, names));
  }

  private StatementPrinter printer(
      Stmt.Block body, Type result, Place place, PrintContext context) {
    if (CodeSize.depth(body) > DEEPEST) {
      context.report(
          EmitProblem.NESTED_TOO_DEEPLY, Position.NONE, context.origin().getSimpleName());
    }
    warnings.note(body);
    StatementPrinter printer = new StatementPrinter(context, place, result);
    printer.statements(body.statements());
    members.avoid(printer.source().qualifiers());
    return printer;
  }

  private CodeBlock render(StatementPrinter printer, VariableNames names) {
    return printer.source().render(names, name -> members.has(name) || printer.declaresClass(name));
  }
}
