package dev.plusminus.processor.emit.form;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.TypeVariableName;
import com.palantir.javapoet.WildcardTypeName;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import javax.lang.model.element.Modifier;

/** The code that a companion carries with it, since its plain forms run with no library. */
final class SupportTypes {
  /** A thread keeps its tape for the next call, unless that has grown past this many slopes. */
  private static final int KEPT_SLOPES = 1 << 20;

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

  /** The record of slopes for reverse mode. */
  static TypeSpec tape(ClassName name) {
    TypeName spare = ParameterizedTypeName.get(ClassName.get(ThreadLocal.class), name);
    return TypeSpec.classBuilder(name)
        .addJavadoc(
            """
            The slope of each assignment on its operands, to be chained from the result back.
            Node 0 stands for any exact number, and the inputs are the nodes from 1 on.
            """)
        .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
        .addField(
            FieldSpec.builder(spare, "SPARE", Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
                .initializer("new $T<>()", ThreadLocal.class)
                .build())
        .addField(field(int[].class, "targets", "new int[64]"))
        .addField(field(int[].class, "operands", "new int[64]"))
        .addField(field(double[].class, "slopes", "new double[64]"))
        .addField(field(double[].class, "adjoints", "new double[64]"))
        .addField(int.class, "size", Modifier.PRIVATE)
        .addField(int.class, "nodes", Modifier.PRIVATE)
        .addField(int.class, "inputs", Modifier.PRIVATE)
        .addField(boolean.class, "busy", Modifier.PRIVATE)
        .addMethods(tapeLifeCycle(name))
        .addMethods(tapeRecording())
        .addMethod(tapeSweep())
        .build();
  }

  private static FieldSpec field(Class<?> type, String name, String initial) {
    return FieldSpec.builder(type, name, Modifier.PRIVATE).initializer(initial).build();
  }

  private static List<MethodSpec> tapeLifeCycle(ClassName name) {
    return List.of(
        MethodSpec.methodBuilder("take")
            .addModifiers(Modifier.STATIC)
            .returns(name)
            .addCode(
                """
                $1T tape = SPARE.get();
                if (tape == null || tape.busy) {
                  tape = new $1T();
                  SPARE.set(tape);
                }
                tape.busy = true;
                tape.size = 0;
                tape.nodes = 0;
                return tape;
                """,
                name)
            .build(),
        MethodSpec.methodBuilder("release")
            .addCode(
                """
                busy = false;
                if (slopes.length > $1L || adjoints.length > $1L) {
                  SPARE.remove();
                }
                """,
                KEPT_SLOPES)
            .build(),
        MethodSpec.methodBuilder("input").returns(int.class).addStatement("return ++nodes").build(),
        MethodSpec.methodBuilder("inputs")
            .returns(int[].class)
            .addParameter(int.class, "count")
            .addCode(
                """
                int[] made = new int[count];
                for (int i = 0; i < count; i++) {
                  made[i] = nodes + 1 + i;
                }
                nodes += count;
                return made;
                """)
            .build(),
        MethodSpec.methodBuilder("inputCount")
            .returns(int.class)
            .addStatement("return inputs = nodes")
            .build());
  }

  private static List<MethodSpec> tapeRecording() {
    return List.of(
        MethodSpec.methodBuilder("node")
            .returns(int.class)
            .addParameter(int.class, "a")
            .addParameter(double.class, "byA")
            .addStatement("add(++nodes, a, byA)")
            .addStatement("return nodes")
            .build(),
        MethodSpec.methodBuilder("node")
            .returns(int.class)
            .addParameter(int.class, "a")
            .addParameter(double.class, "byA")
            .addParameter(int.class, "b")
            .addParameter(double.class, "byB")
            .addStatement("int node = node(a, byA)")
            .addStatement("add(node, b, byB)")
            .addStatement("return node")
            .build(),
        MethodSpec.methodBuilder("add")
            .addParameter(int.class, "node")
            .addParameter(int.class, "operand")
            .addParameter(double.class, "slope")
            .addCode(
                """
                int next = size;
                if (next == slopes.length) {
                  grow();
                }
                targets[next] = node;
                operands[next] = operand;
                slopes[next] = slope;
                size = next + 1;
                """)
            .build(),
        MethodSpec.methodBuilder("grow")
            .addModifiers(Modifier.PRIVATE)
            .addCode(
                """
                if (size == 1 << 30) {
                  throw new $1T("more than 2^30 slopes in one call: split the computation");
                }
                targets = $2T.copyOf(targets, 2 * size);
                operands = $2T.copyOf(operands, 2 * size);
                slopes = $2T.copyOf(slopes, 2 * size);
                """,
                IllegalStateException.class,
                Arrays.class)
            .build());
  }

  private static MethodSpec tapeSweep() {
    return MethodSpec.methodBuilder("gradient")
        .addParameter(int.class, "result")
        .addParameter(double[].class, "partials")
        .addCode(
            """
            if (adjoints.length <= nodes) {
              adjoints = new double[nodes + 1];
            } else {
              $T.fill(adjoints, 0, nodes + 1, 0);
            }
            double[] sums = adjoints;
            sums[result] = 1;
            for (int i = size - 1; i >= 0; i--) {
              double adjoint = sums[targets[i]];
              // A zero factor wins over an infinite one.
              if (adjoint != 0 && slopes[i] != 0) {
                sums[operands[i]] += adjoint * slopes[i];
              }
            }
            $T.arraycopy(sums, 1, partials, 0, inputs);
            """,
            Arrays.class,
            System.class)
        .build();
  }
}
