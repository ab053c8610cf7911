package dev.plusminus.processor.emit.form;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeVariableName;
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
        .addStatement("boolean addsNone = u == 0 || (slope == 0 && !$T.isNaN(u))", Double.class)
        .addStatement("return addsNone ? sum : $T.hypot(sum, slope * u)", Math.class)
        .build();
  }

  /** Tells whether a plain sum of squares can be trusted. */
  static MethodSpec rangeTest(String name) {
    return MethodSpec.methodBuilder(name)
        .addJavadoc("Whether no square has overflowed, and none that matters has vanished.\n")
        .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
        .returns(boolean.class)
        .addParameter(double.class, "uncertainty")
        .addComment("From 2^-511 up to 2^513, in one test.")
        .addStatement(
            "return ($T.doubleToRawLongBits(uncertainty) - (1L << 61)) >>> 62 == 0", Double.class)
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

  /** Initializes a class, as a call of one of its static methods would have. */
  static CodeBlock initialization(String type, ClassName companion) {
    return CodeBlock.builder()
        .beginControlFlow("try")
        .addStatement(
            "$T.forName($S, true, $T.class.getClassLoader())", Class.class, type, companion)
        .nextControlFlow("catch ($T missing)", ClassNotFoundException.class)
        .addStatement("throw new $T($S)", NoClassDefFoundError.class, type)
        .endControlFlow()
        .build();
  }
}
