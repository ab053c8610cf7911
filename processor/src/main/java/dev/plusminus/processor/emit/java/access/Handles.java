package dev.plusminus.processor.emit.java.access;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.TypeVariableName;
import com.palantir.javapoet.WildcardTypeName;
import dev.plusminus.processor.emit.java.text.FreshNames;
import dev.plusminus.processor.emit.java.text.MemberNames;
import dev.plusminus.processor.emit.java.types.Visibility;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Type;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * The nested class through which the companion reaches what is private. It is initialized on first
 * use and runs none of the user's code then, so no order of initialization can show it half made.
 */
final class Handles {
  private static final ClassName LOOKUP = ClassName.get(MethodHandles.Lookup.class);
  private static final TypeName ANY_CLASS =
      ParameterizedTypeName.get(
          ClassName.get(Class.class), WildcardTypeName.subtypeOf(Object.class));

  private final Program program;
  private final Visibility visibility;
  private final ClassName companion;
  private final MemberNames members;
  private final FreshNames names = new FreshNames();
  private final Set<String> taken =
      new HashSet<>(Set.of("lookupIn", "outerField", "rethrow", "fill", "open", "proxy"));
  private final Map<Object, String> constants = new HashMap<>();
  private final List<FieldSpec> fields = new ArrayList<>();
  private final CodeBlock.Builder initializer = CodeBlock.builder();
  private final Map<String, MethodSpec> helpers = new LinkedHashMap<>();
  private final List<MethodSpec> accessors = new ArrayList<>();
  private final List<TypeSpec> types = new ArrayList<>();
  private @Nullable String name;

  Handles(Program program, Visibility visibility, ClassName companion, MemberNames members) {
    this.program = program;
    this.visibility = visibility;
    this.companion = companion;
    this.members = members;
  }

  /** The nested class. */
  Type type() {
    if (name == null) {
      name = members.fresh("Private");
    }
    return new Type.Named(name);
  }

  Expr call(String method, List<Expr> arguments, Type result) {
    return new Expr.Invoke(Build.java(Basic.UNKNOWN, type()), method, arguments, result);
  }

  String methodName(String wish) {
    String fresh = names.fresh(wish, n -> taken.contains(n) || MemberNames.isOfObject(n));
    taken.add(fresh);
    return fresh;
  }

  void addAccessor(MethodSpec accessor) {
    accessors.add(accessor);
  }

  /** Adds a method that invokes a handle, and lets whatever that throws pass unchanged. */
  void addInvoker(MethodSpec.Builder method, CodeBlock body) {
    addAccessor(
        method
            .beginControlFlow("try")
            .addCode(body)
            .nextControlFlow("catch ($T e)", Throwable.class)
            .addStatement("throw $L(e)", rethrow())
            .endControlFlow()
            .build());
  }

  ClassName addType(String wish, java.util.function.Function<String, TypeSpec> definition) {
    String simpleName = members.fresh(wish);
    types.add(definition.apply(simpleName));
    return companion.nestedClass(type().toString()).nestedClass(simpleName);
  }

  CodeBlock methodType(TypeMirror result, Collection<? extends TypeMirror> parameters) {
    CodeBlock classes =
        Stream.concat(Stream.of(result), parameters.stream())
            .map(this::classOf)
            .collect(CodeBlock.joining(",$W"));
    return CodeBlock.of("$T.methodType($L)", MethodType.class, classes);
  }

  /** Adds a static final field, and gives its name. */
  String field(TypeName type, String wish, CodeBlock value) {
    // The dollar keeps the field from obscuring a class whose name is all capitals.
    String field = methodName(FreshNames.upperCase(wish) + "$");
    fields.add(FieldSpec.builder(type, field, Modifier.STATIC, Modifier.FINAL).build());
    initializer.addStatement("$L =$W$L", field, value);
    return field;
  }

  /** The class of a type, for use inside the nested class. */
  CodeBlock classOf(TypeMirror type) {
    TypeMirror erased = type.getKind() == TypeKind.VOID ? type : program.types().erasure(type);
    if (!visibility.isHidden(erased)) {
      return CodeBlock.of("$T.class", TypeName.get(erased));
    }
    if (erased.getKind() == TypeKind.ARRAY) {
      return CodeBlock.of(
          "$T.newInstance($L, 0).getClass()",
          Array.class,
          classOf(((ArrayType) erased).getComponentType()));
    }
    return CodeBlock.of("$L", hiddenClass((TypeElement) program.types().asElement(erased)));
  }

  private String hiddenClass(TypeElement type) {
    return constants.computeIfAbsent(
        type,
        key ->
            field(
                ANY_CLASS,
                type.getSimpleName() + "Class",
                CodeBlock.of(
                    "$T.forName($S, false, $T.class.getClassLoader())",
                    Class.class,
                    program.elements().getBinaryName(type).toString(),
                    companion)));
  }

  /** The class of a type whose class is hidden, for use in the companion. */
  Expr classValue(Type type) {
    Type result = new Type.Named("java.lang.Class");
    if (type instanceof Type.Array array) {
      Expr arrays = Build.java(Basic.UNKNOWN, new Type.Named(Array.class.getName()));
      Expr empty =
          new Expr.Invoke(
              arrays,
              "newInstance",
              List.of(classValue(array.component()), Build.integer(0)),
              Basic.OBJECT);
      return new Expr.Invoke(empty, "getClass", List.of(), result);
    }
    return Build.java(result, type(), "." + hiddenClass(Objects.requireNonNull(type.element())));
  }

  /** Whether assertions are on for the top-level class around this element. */
  Expr assertionsEnabled(Element user) {
    Element top = user;
    while (!(top instanceof TypeElement type && type.getNestingKind() == NestingKind.TOP_LEVEL)) {
      top = Objects.requireNonNull(top.getEnclosingElement());
    }
    CodeBlock status = CodeBlock.of("$L.desiredAssertionStatus()", classOf(top.asType()));
    String field =
        constants.computeIfAbsent(
            List.of(top), key -> field(TypeName.BOOLEAN, "assertions", status));
    return Build.java(Basic.BOOLEAN, type(), "." + field);
  }

  CodeBlock lookupIn(TypeElement type) {
    helper(
        "lookupIn",
        method ->
            method
                .returns(LOOKUP)
                .addParameter(ANY_CLASS, "type")
                .addException(ReflectiveOperationException.class)
                .addCode(privateLookup()));
    return CodeBlock.of("lookupIn($L)", classOf(type.asType()));
  }

  /** Code for Java 8 may run on any Java, and each way works on only some. */
  private CodeBlock privateLookup() {
    if (program.release() > 8) {
      return CodeBlock.of("return $1T.privateLookupIn(type, $1T.lookup());\n", MethodHandles.class);
    }
    return CodeBlock.builder()
        .beginControlFlow("try")
        .addStatement(
            "return ($1T) $2T.class.getMethod($3S, $4T.class, $1T.class)$Z.invoke(null, type, $2T.lookup())",
            LOOKUP,
            MethodHandles.class,
            "privateLookupIn",
            Class.class)
        .nextControlFlow("catch ($T onJava8)", NoSuchMethodException.class)
        .addStatement(
            "$1T<$2T> make = $2T.class.getDeclaredConstructor($3T.class)",
            Constructor.class,
            LOOKUP,
            Class.class)
        .addStatement("make.setAccessible(true)")
        .addStatement("return make.newInstance(type)")
        .endControlFlow()
        .build();
  }

  /** The synthetic field in which an inner class keeps its enclosing instance. */
  CodeBlock outerField(TypeElement inner) {
    helper(
        "outerField",
        method ->
            method
                .returns(java.lang.reflect.Field.class)
                .addParameter(ANY_CLASS, "inner")
                .addException(NoSuchFieldException.class)
                .beginControlFlow(
                    "for ($T field : inner.getDeclaredFields())", java.lang.reflect.Field.class)
                .beginControlFlow(
                    "if (field.isSynthetic() && field.getName().startsWith($S))", "this$")
                .addStatement("return field")
                .endControlFlow()
                .endControlFlow()
                .addStatement(
                    "throw new $T(inner + $S)",
                    NoSuchFieldException.class,
                    " keeps no enclosing instance"));
    return CodeBlock.of("outerField($L)", classOf(inner.asType()));
  }

  /** A field that can be set though it is final. */
  CodeBlock openField(VariableElement field) {
    helper(
        "open",
        method ->
            method
                .returns(java.lang.reflect.Field.class)
                .addParameter(java.lang.reflect.Field.class, "field")
                .addStatement("field.setAccessible(true)")
                .addStatement("return field"));
    return CodeBlock.of(
        "open($L.getDeclaredField($S))",
        classOf(Visibility.owner(field).asType()),
        field.getSimpleName().toString());
  }

  /** The name of a method that throws any exception as it is, checked or not. */
  String rethrow() {
    TypeVariableName thrown = TypeVariableName.get("X", Throwable.class);
    return helper(
        "rethrow",
        method ->
            method
                .addTypeVariable(thrown)
                .returns(RuntimeException.class)
                .addParameter(Throwable.class, "thrown")
                .addException(thrown)
                .addStatement("throw ($T) thrown", thrown));
  }

  /** The name of a method that makes an array of a given class from the elements of another. */
  String fill() {
    return helper(
        "fill",
        method ->
            method
                .returns(Object.class)
                .addParameter(ANY_CLASS, "type")
                .addParameter(Object[].class, "elements")
                .addStatement(
                    "return $T.copyOf(elements, elements.length, type.asSubclass($T.class))",
                    Arrays.class,
                    Object[].class));
  }

  /** The name of a method that makes an object of an interface, whose abstract method is given. */
  String proxy() {
    return helper(
        "proxy",
        method ->
            method
                .returns(Object.class)
                .addParameter(LOOKUP, "lookup")
                .addParameter(MethodHandle.class, "body")
                .addStatement("$T type = lookup.lookupClass()", ANY_CLASS)
                .addCode(
                    """
                    return $1T.newProxyInstance(type.getClassLoader(), new $2T[] {type}, (self, method, given) -> {
                      if (method.getDeclaringClass() == $3T.class) {
                        return given == null ? method.invoke(body) : self == given[0];
                      }
                      return (method.isDefault() ? lookup.unreflectSpecial(method, type).bindTo(self) : body)
                          .invokeWithArguments(given);
                    });
                    """,
                    Proxy.class,
                    ANY_CLASS,
                    Object.class));
  }

  private String helper(String method, UnaryOperator<MethodSpec.Builder> definition) {
    helpers.computeIfAbsent(
        method,
        key ->
            definition.apply(MethodSpec.methodBuilder(key).addModifiers(Modifier.STATIC)).build());
    return method;
  }

  void addTo(TypeSpec.Builder type) {
    if (name == null) {
      return;
    }
    TypeSpec.Builder nested =
        TypeSpec.classBuilder(name)
            .addJavadoc("Reaches what this class has no access to, at no cost once compiled.\n")
            .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
            .addFields(fields)
            .addTypes(types)
            .addMethods(accessors)
            .addMethods(helpers.values());
    if (!fields.isEmpty()) {
      nested.addStaticBlock(
          CodeBlock.builder()
              .beginControlFlow("try")
              .add(initializer.build())
              .nextControlFlow("catch ($T e)", Exception.class)
              .addStatement(
                  "throw new $T($S, e)",
                  LinkageError.class,
                  companion.simpleName()
                      + " cannot reach a private member: compile it again with its class,"
                      + " and keep shrinkers from renaming that class's members")
              .endControlFlow()
              .build());
    }
    type.addType(nested.build());
  }
}
