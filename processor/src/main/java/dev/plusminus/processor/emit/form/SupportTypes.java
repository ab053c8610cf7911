package dev.plusminus.processor.emit.form;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.TypeVariableName;
import com.palantir.javapoet.WildcardTypeName;
import java.util.StringJoiner;
import javax.lang.model.element.Modifier;

/** The code that a companion carries with it, since its plain forms run with no library. */
final class SupportTypes {
  private SupportTypes() {}

  /** Adds one contribution to a norm, whatever their sizes. */
  static MethodSpec quadrature(String name) {
    return MethodSpec.methodBuilder(name)
        .addJavadoc(
            "Adds a contribution in quadrature, with no overflow. An exact input adds none.\n")
        .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
        .returns(double.class)
        .addParameter(double.class, "sum")
        .addParameter(double.class, "slope")
        .addParameter(double.class, "u")
        .addStatement(
            "return u == 0 ? sum : slope == 0 && u == u ? sum : $T.hypot(sum, slope * u)",
            Math.class)
        .build();
  }

  /** Throws a checked exception out of a lambda. */
  static MethodSpec passOn(String name) {
    TypeVariableName any = TypeVariableName.get("Unchecked", Throwable.class);
    return MethodSpec.methodBuilder(name)
        .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
        .addTypeVariable(any)
        .returns(RuntimeException.class)
        .addParameter(Throwable.class, "thrown")
        .addException(any)
        .addStatement("throw ($T) thrown", any)
        .build();
  }

  /** The check that an object's class runs the method that was differentiated. */
  static TypeSpec overrideCheck(ClassName name) {
    TypeName anyClass =
        ParameterizedTypeName.get(
            ClassName.get(Class.class), WildcardTypeName.subtypeOf(Object.class));
    ClassName method = ClassName.get("java.lang.reflect", "Method");
    return TypeSpec.classBuilder(name)
        .addJavadoc("Finds the class whose code runs when a differentiated method is called.\n")
        .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
        .superclass(ParameterizedTypeName.get(ClassValue.class, String.class))
        .addField(String.class, "owner", Modifier.PRIVATE, Modifier.FINAL)
        .addField(String.class, "signature", Modifier.PRIVATE, Modifier.FINAL)
        .addMethod(
            MethodSpec.constructorBuilder()
                .addParameter(String.class, "owner")
                .addParameter(String.class, "signature")
                .addStatement("this.owner = owner")
                .addStatement("this.signature = signature")
                .build())
        .addMethod(
            MethodSpec.methodBuilder("require")
                .addParameter(Object.class, "instance")
                .addCode(
                    """
                    $T actual = get(instance.getClass());
                    if (!actual.equals(owner)) {
                      throw new $T(actual + " overrides " + signature + ", but the derivatives are"
                          + " those of " + owner + ". Put @Propagate on a method of the subclass and"
                          + " use its companion, or make the method final.");
                    }
                    """,
                    String.class,
                    IllegalArgumentException.class)
                .build())
        .addMethod(
            MethodSpec.methodBuilder("computeValue")
                .addModifiers(Modifier.PROTECTED)
                .returns(String.class)
                .addParameter(anyClass, "type")
                .addCode(
                    """
                    for ($T c = type; c != null; c = c.getSuperclass()) {
                      if (c.getName().equals(owner) || find(c.getDeclaredMethods()) != null) {
                        return c.getName();
                      }
                    }
                    $T inherited = find(type.getMethods());
                    return inherited == null ? owner : inherited.getDeclaringClass().getName();
                    """,
                    anyClass,
                    method)
                .build())
        .addMethod(
            MethodSpec.methodBuilder("find")
                .addModifiers(Modifier.PRIVATE)
                .returns(method)
                .addParameter(ArrayTypeName.of(method), "methods")
                .addCode(
                    """
                    for ($1T method : methods) {
                      $2T found = new $2T(",", method.getName() + "(", ")");
                      for ($3T parameter : method.getParameterTypes()) {
                        found.add(parameter.getTypeName());
                      }
                      if (found.toString().equals(signature) && (!method.isBridge() || isBridged(method, methods))) {
                        return method;
                      }
                    }
                    return null;
                    """,
                    method,
                    StringJoiner.class,
                    anyClass)
                .build())
        .addMethod(
            MethodSpec.methodBuilder("isBridged")
                .addJavadoc(
                    "Whether a bridge leads to an override, and does not just make a method public.\n")
                .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
                .returns(boolean.class)
                .addParameter(method, "bridge")
                .addParameter(ArrayTypeName.of(method), "methods")
                .addCode(
                    """
                    for ($T method : methods) {
                      if (!method.isBridge() && method.getName().equals(bridge.getName())
                          && method.getParameterCount() == bridge.getParameterCount()) {
                        return true;
                      }
                    }
                    return false;
                    """,
                    method)
                .build())
        .build();
  }
}
