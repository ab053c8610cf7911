package dev.plusminus.processor.emit.java.access;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import dev.plusminus.processor.emit.java.text.FreshNames;
import dev.plusminus.processor.emit.java.types.TypeNames;
import dev.plusminus.processor.emit.java.types.Visibility;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Type;
import java.lang.invoke.MethodHandle;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;

/** Static methods that stand for members to which the companion has no access. */
public final class Accessors {
  private record Key(String kind, Object member) {}

  /**
   * The types that a handle takes and gives.
   *
   * @param member the member, which gives type variables and exceptions
   */
  private record Shape(Element member, Map<String, TypeMirror> parameters, TypeMirror result) {}

  private final Program program;
  private final Types types;
  private final Visibility visibility;
  private final Handles handles;
  private final Map<Key, String> made = new HashMap<>();

  Accessors(Program program, Visibility visibility, Handles handles) {
    this.program = program;
    this.types = program.types();
    this.visibility = visibility;
    this.handles = handles;
  }

  Handles handles() {
    return handles;
  }

  /** A method that takes the receiver, if there is one, and gives the field's value. */
  String getter(VariableElement field, TypeElement user) {
    return once(
        new Key("get", List.of(field, host(field, user))),
        field.getSimpleName().toString(),
        name -> {
          Shape shape = new Shape(field, receiver(field), field.asType());
          define(name, shape, fieldHandle(field, "Getter", user), false);
        });
  }

  /** A method that takes the receiver, if there is one, and a value that it stores and gives. */
  String setter(VariableElement field, TypeElement user) {
    return once(
        new Key("set", List.of(field, host(field, user))),
        "set" + FreshNames.capitalized(field.getSimpleName().toString()),
        name -> {
          Map<String, TypeMirror> parameters = receiver(field);
          parameters.put("value", field.asType());
          Shape shape = new Shape(field, parameters, types.getNoType(TypeKind.VOID));
          define(name, shape, fieldHandle(field, "Setter", user), true);
        });
  }

  /** A method that does {@code field++} or {@code field--}. */
  String stepper(VariableElement field, Operator operator, TypeElement user) {
    String getter = getter(field, user);
    String setter = setter(field, user);
    return once(
        new Key(operator.symbol(), getter),
        (operator == Operator.ADD ? "increment" : "decrement")
            + FreshNames.capitalized(field.getSimpleName().toString()),
        name -> {
          String self = isStatic(field) ? "" : "self";
          handles.addAccessor(
              declare(name, new Shape(field, receiver(field), field.asType()))
                  .addStatement("$T value = $L($L)", field.asType(), getter, self)
                  .addStatement("$1T old = value$2L$2L", field.asType(), operator.symbol())
                  .addStatement("$L($Lvalue)", setter, self.isEmpty() ? "" : "self, ")
                  .addStatement("return old")
                  .build());
        });
  }

  /** Overloads that take the receiver or enclosing instance, if there is one, and the arguments. */
  String caller(List<ExecutableElement> methods, TypeElement user) {
    ExecutableElement first = methods.get(0);
    return once(
        new Key("call", List.of(methods, host(first, user))),
        first.getKind() == ElementKind.CONSTRUCTOR
            ? "new" + Visibility.owner(first).getSimpleName()
            : first.getSimpleName().toString(),
        name -> methods.forEach(m -> define(name, shape(m), methodHandle(m, user), false)));
  }

  /** A method that calls just this one on a receiver of the given class, as super does. */
  String superCaller(ExecutableElement method, TypeElement receiver) {
    TypeElement owner = Visibility.owner(method);
    TypeElement caller =
        program.hasSource(owner)
                || !(program.hasSource(receiver) || (isJdk(owner) && !isJdk(receiver)))
                || !inherits(receiver.asType(), owner)
            ? owner
            : firstOpenHeir(owner, receiver);
    TypeMirror parent =
        caller.equals(owner)
            ? owner.asType()
            : types.directSupertypes(caller.asType()).stream()
                .filter(type -> inherits(type, owner))
                .map(TypeMirror.class::cast)
                .findFirst()
                .orElse(owner.asType());
    return once(
        new Key("super", List.of(method, caller)),
        "super" + FreshNames.capitalized(method.getSimpleName().toString()),
        name ->
            define(
                name,
                shape(method),
                CodeBlock.of(
                    "$L.findSpecial($L,$W$S,$W$L,$W$L)",
                    handles.lookupIn(caller),
                    handles.classOf(parent),
                    method.getSimpleName().toString(),
                    handles.methodType(method.getReturnType(), parameterTypes(method)),
                    handles.classOf(caller.asType())),
                false));
  }

  private static boolean isJdk(TypeElement type) {
    return type.getQualifiedName().toString().startsWith("java.");
  }

  /** The topmost class that is, like the heir, in source or in a library. */
  private TypeElement firstOpenHeir(TypeElement owner, TypeElement heir) {
    TypeElement parent = Type.of(heir.getSuperclass()).element();
    return parent != null
            && (program.hasSource(heir) ? program.hasSource(parent) : !isJdk(parent))
            && inherits(parent.asType(), owner)
        ? firstOpenHeir(owner, parent)
        : heir;
  }

  /** A method that gives the enclosing instance of an instance of this class. */
  String outer(TypeElement inner) {
    TypeElement outer = Visibility.owner(inner);
    return once(
        new Key("outer", inner),
        "enclosing" + outer.getSimpleName(),
        name ->
            define(
                name,
                new Shape(inner, Map.of("self", inner.asType()), outer.asType()),
                CodeBlock.of(
                    "$L.unreflectGetter($L)", handles.lookupIn(inner), handles.outerField(inner)),
                false));
  }

  private String once(Key key, String wish, Consumer<String> definition) {
    String name = made.get(key);
    if (name == null) {
      name = handles.methodName(wish);
      made.put(key, name);
      definition.accept(name);
    }
    return name;
  }

  public static boolean isStatic(Element member) {
    return member.getModifiers().contains(Modifier.STATIC);
  }

  static boolean isInner(TypeElement type) {
    return type.getNestingKind() == NestingKind.MEMBER && !isStatic(type);
  }

  private static Map<String, TypeMirror> receiver(Element member) {
    Map<String, TypeMirror> parameters = new LinkedHashMap<>();
    TypeElement owner = Visibility.owner(member);
    if (member.getKind() == ElementKind.CONSTRUCTOR) {
      if (isInner(owner)) {
        parameters.put("outer", Visibility.owner(owner).asType());
      }
    } else if (!isStatic(member)) {
      parameters.put("self", owner.asType());
    }
    return parameters;
  }

  private static Shape shape(ExecutableElement method) {
    Map<String, TypeMirror> parameters = receiver(method);
    for (TypeMirror type : parameterTypes(method)) {
      parameters.put("p" + parameters.size(), type);
    }
    boolean constructs = method.getKind() == ElementKind.CONSTRUCTOR;
    return new Shape(
        method,
        parameters,
        constructs ? Visibility.owner(method).asType() : method.getReturnType());
  }

  private static List<TypeMirror> parameterTypes(ExecutableElement method) {
    return method.getParameters().stream().map(Element::asType).toList();
  }

  private CodeBlock fieldHandle(VariableElement field, String kind, TypeElement user) {
    if (kind.equals("Setter") && field.getModifiers().contains(Modifier.FINAL)) {
      return CodeBlock.of(
          "$L.unreflectSetter($L)", handles.lookupIn(host(field, user)), handles.openField(field));
    }
    // Unlike a VarHandle, this does not initialize the class, and it honours volatile by itself.
    return CodeBlock.of(
        "$L.find$L($L,$W$S,$W$L)",
        handles.lookupIn(host(field, user)),
        (isStatic(field) ? "Static" : "") + kind,
        handles.classOf(Visibility.owner(field).asType()),
        field.getSimpleName().toString(),
        handles.classOf(field.asType()));
  }

  private CodeBlock methodHandle(ExecutableElement method, TypeElement user) {
    CodeBlock lookup = handles.lookupIn(host(method, user));
    CodeBlock owner = handles.classOf(Visibility.owner(method).asType());
    if (method.getKind() == ElementKind.CONSTRUCTOR) {
      CodeBlock type =
          handles.methodType(method.getReturnType(), shape(method).parameters().values());
      return CodeBlock.of("$L.findConstructor($L,$W$L)", lookup, owner, type);
    }
    return CodeBlock.of(
        "$L.find$L($L,$W$S,$W$L)",
        lookup,
        isStatic(method) ? "Static" : "Virtual",
        owner,
        method.getSimpleName().toString(),
        handles.methodType(method.getReturnType(), parameterTypes(method)));
  }

  /** The class with whose rights a member is looked up. A library's module may not be open. */
  private TypeElement host(Element member, TypeElement user) {
    TypeElement owner = Visibility.owner(member);
    if (program.hasSource(owner) || !member.getModifiers().contains(Modifier.PROTECTED)) {
      return owner;
    }
    for (Element e = user; e instanceof TypeElement type; e = e.getEnclosingElement()) {
      if (program.hasSource(type) && inherits(type.asType(), owner)) {
        return firstOpenHeir(owner, type);
      }
    }
    return owner;
  }

  private boolean inherits(TypeMirror type, TypeElement ancestor) {
    return types.isSubtype(types.erasure(type), types.erasure(ancestor.asType()));
  }

  private Visibility view(Shape shape) {
    return visibility.with(Visibility.typeVariables(shape.member()));
  }

  /** A parameter of a hidden class takes any object, so that no caller needs a cast. */
  private TypeMirror accepted(TypeMirror type, Shape shape) {
    return visibility.isClassHidden(Type.of(type)) && type.getKind() != TypeKind.ARRAY
        ? program.elements().getTypeElement("java.lang.Object").asType()
        : view(shape).visible(type);
  }

  private MethodSpec.Builder declare(String name, Shape shape) {
    TypeNames names = new TypeNames(view(shape));
    MethodSpec.Builder accessor =
        MethodSpec.methodBuilder(name)
            .addModifiers(Modifier.STATIC)
            .addTypeVariables(names.declarations(Visibility.typeVariables(shape.member())))
            .returns(names.of(shape.result()));
    shape
        .parameters()
        .forEach((p, type) -> accessor.addParameter(names.of(accepted(type, shape)), p));
    if (shape.member() instanceof ExecutableElement method) {
      method.getThrownTypes().forEach(thrown -> accessor.addException(names.of(thrown)));
      accessor.varargs(method.isVarArgs());
    }
    return accessor;
  }

  private void define(String name, Shape shape, CodeBlock found, boolean givesValueBack) {
    TypeNames names = new TypeNames(view(shape));
    TypeMirror result = view(shape).visible(shape.result());
    List<TypeMirror> taken =
        shape.parameters().values().stream().map(t -> accepted(t, shape)).toList();
    boolean varargs = shape.member() instanceof ExecutableElement method && method.isVarArgs();
    String handle =
        handles.field(
            ClassName.get(MethodHandle.class),
            name,
            CodeBlock.of(
                "$L$L$Z.asType($L)",
                found,
                varargs ? ".asFixedArity()" : "",
                handles.methodType(result, taken)));
    String call = handle + ".invokeExact(" + String.join(", ", shape.parameters().keySet()) + ")";
    MethodSpec.Builder accessor = declare(name, shape);
    CodeBlock.Builder body = CodeBlock.builder();
    if (result.getKind() == TypeKind.VOID) {
      body.addStatement("$L", call);
    } else {
      body.addStatement("return ($T) $L", names.of(result), call);
    }
    if (givesValueBack) {
      TypeName value = names.of(shape.member().asType());
      boolean widened = visibility.isClassHidden(Type.of(shape.member().asType()));
      accessor.returns(value);
      body.addStatement("return $Lvalue", widened ? CodeBlock.of("($T) ", value) : "");
    }
    handles.addInvoker(accessor, body.build());
  }
}
