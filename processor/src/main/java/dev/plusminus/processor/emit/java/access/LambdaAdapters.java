package dev.plusminus.processor.emit.java.access;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.TypeVariableName;
import dev.plusminus.processor.emit.java.text.MemberNames;
import dev.plusminus.processor.emit.java.types.TypeNames;
import dev.plusminus.processor.emit.java.types.Visibility;
import dev.plusminus.processor.ir.Program;
import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/**
 * Lets a lambda implement a private interface. It implements a twin with the same method, which the
 * JVM's own maker of lambdas then wraps in the real one. That maker needs both to be of one module
 * and class loader, so for the interface of a library a proxy does it.
 */
final class LambdaAdapters {
  private final Program program;
  private final Visibility visibility;
  private final Handles handles;
  private final Map<TypeElement, String> adapters = new HashMap<>();

  LambdaAdapters(Program program, Visibility visibility, Handles handles) {
    this.program = program;
    this.visibility = visibility;
    this.handles = handles;
  }

  /** The name of a method that makes a lambda an instance of the interface, if there can be one. */
  Optional<String> adapter(TypeElement type) {
    List<ExecutableElement> methods =
        ElementFilter.methodsIn(program.elements().getAllMembers(type)).stream()
            .filter(method -> method.getModifiers().contains(Modifier.ABSTRACT))
            .filter(method -> !MemberNames.isOfObject(method.getSimpleName().toString()))
            .toList();
    return methods.size() == 1 && methods.get(0).getTypeParameters().isEmpty()
        ? Optional.of(adapters.computeIfAbsent(type, key -> define(type, methods.get(0))))
        : Optional.empty();
  }

  private String define(TypeElement type, ExecutableElement method) {
    Visibility view = visibility.with(Visibility.typeVariables(type));
    TypeNames names = new TypeNames(view);
    List<TypeVariableName> variables = names.declarations(Visibility.typeVariables(type));
    ExecutableType signature =
        (ExecutableType) program.types().asMemberOf((DeclaredType) type.asType(), method);
    MethodSpec.Builder apply =
        MethodSpec.methodBuilder("apply")
            .addModifiers(Modifier.PUBLIC, Modifier.ABSTRACT)
            .returns(names.of(signature.getReturnType()));
    List<TypeMirror> taken = signature.getParameterTypes().stream().map(view::visible).toList();
    for (int i = 0; i < taken.size(); i++) {
      apply.addParameter(names.of(taken.get(i)), "p" + i);
    }
    signature.getThrownTypes().forEach(thrown -> apply.addException(names.of(thrown)));
    ClassName twin =
        handles.addType(
            type.getSimpleName() + "Twin",
            name ->
                TypeSpec.interfaceBuilder(name)
                    .addModifiers(Modifier.PUBLIC)
                    .addTypeVariables(variables)
                    .addMethod(apply.build())
                    .build());

    String name = handles.methodName("as" + type.getSimpleName());
    CodeBlock lookup = handles.lookupIn(type);
    CodeBlock shape = handles.methodType(view.visible(signature.getReturnType()), taken);
    CodeBlock made;
    if (program.sourceTypes().contains(type)) {
      ExecutableType declared = (ExecutableType) method.asType();
      CodeBlock factory =
          CodeBlock.of(
              "$1T.metafactory($2L,$W$3S,$W$4T.methodType($5L, $6T.class),$W$7L,$W"
                  + "$2L.findVirtual($6T.class, \"apply\",$W$8L),$W$9L).getTarget()$Z"
                  + ".asType($4T.genericMethodType(1))",
              LambdaMetafactory.class,
              lookup,
              method.getSimpleName().toString(),
              MethodType.class,
              handles.classOf(type.asType()),
              twin,
              handles.methodType(declared.getReturnType(), declared.getParameterTypes()),
              shape,
              handles.methodType(signature.getReturnType(), signature.getParameterTypes()));
      made =
          CodeBlock.of(
              "($1T) $2L.invokeExact(($1T) lambda)",
              Object.class,
              handles.field(ClassName.get(MethodHandle.class), name, factory));
    } else {
      CodeBlock body =
          CodeBlock.of(
              "$T.lookup().findVirtual($T.class, \"apply\",$W$L)",
              MethodHandles.class,
              twin,
              shape);
      made =
          CodeBlock.of(
              "$L($L, $L.bindTo(lambda))",
              handles.proxy(),
              handles.field(ClassName.get(MethodHandles.Lookup.class), name + "Lookup", lookup),
              handles.field(ClassName.get(MethodHandle.class), name, body));
    }
    MethodSpec.Builder adapter =
        MethodSpec.methodBuilder(name)
            .addModifiers(Modifier.STATIC)
            .addTypeVariables(variables)
            .returns(names.of(type.asType()))
            .addParameter(
                variables.isEmpty()
                    ? twin
                    : ParameterizedTypeName.get(twin, variables.toArray(TypeName[]::new)),
                "lambda");
    handles.addInvoker(adapter, CodeBlock.of("return ($T) ($L);\n", names.of(type.asType()), made));
    return name;
  }
}
