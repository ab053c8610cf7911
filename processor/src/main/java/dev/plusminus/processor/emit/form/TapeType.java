package dev.plusminus.processor.emit.form;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.lang.model.element.Modifier;

/** The class that records slopes in reverse mode, of which a companion carries its own copy. */
final class TapeType {
  /** A thread keeps its tape for the next call, unless that has grown past this many slopes. */
  private static final int KEPT_SLOPES = 1 << 20;

  private TapeType() {}

  static TypeSpec of(ClassName name) {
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
        .addField(field(int[][].class, "inputArrays", "{}"))
        .addField(field(double[][].class, "sumSlopes", "{}"))
        .addField(field(int[].class, "sumEntries", "{}"))
        .addField(int.class, "size", Modifier.PRIVATE)
        .addField(int.class, "nodes", Modifier.PRIVATE)
        .addField(int.class, "inputs", Modifier.PRIVATE)
        .addField(int.class, "arrays", Modifier.PRIVATE)
        .addField(int.class, "sums", Modifier.PRIVATE)
        .addField(boolean.class, "busy", Modifier.PRIVATE)
        .addMethods(lifeCycle(name))
        .addMethods(inputs())
        .addMethods(recording())
        .addMethods(sums())
        .addMethods(sweep())
        .build();
  }

  private static FieldSpec field(Class<?> type, String name, String initial) {
    return FieldSpec.builder(type, name, Modifier.PRIVATE).initializer(initial).build();
  }

  /** A method with parameters such as "int a". */
  private static MethodSpec.Builder method(Class<?> result, String name, String... parameters) {
    MethodSpec.Builder method = MethodSpec.methodBuilder(name).returns(result);
    Map<String, Class<?>> types =
        Map.of("int", int.class, "double", double.class, "double[]", double[].class);
    for (String parameter : parameters) {
      int space = parameter.indexOf(' ');
      method.addParameter(
          Objects.requireNonNull(types.get(parameter.substring(0, space))),
          parameter.substring(space + 1));
    }
    return method;
  }

  private static List<MethodSpec> lifeCycle(ClassName name) {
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
                tape.size = tape.nodes = tape.arrays = tape.sums = 0;
                return tape;
                """,
                name)
            .build(),
        method(void.class, "release")
            .addCode(
                """
                busy = false;
                if (size > $1L || nodes > $1L) {
                  SPARE.remove();
                }
                """,
                KEPT_SLOPES)
            .build());
  }

  private static List<MethodSpec> inputs() {
    return List.of(
        method(int.class, "input").addStatement("return ++nodes").build(),
        method(int[].class, "inputs", "int count")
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
        method(int[].class, "unchangingInputs", "int count")
            .addJavadoc("The nodes of an array that is only read: those of the last call may do.\n")
            .addCode(
                """
                if (arrays == inputArrays.length) {
                  inputArrays = $T.copyOf(inputArrays, arrays + 1);
                }
                int[] last = inputArrays[arrays++];
                if (last == null || last.length < count || last.length == 0 || last[0] != nodes + 1) {
                  return inputArrays[arrays - 1] = inputs(count);
                }
                nodes += count;
                return last;
                """,
                Arrays.class)
            .build(),
        method(int.class, "inputCount").addStatement("return inputs = nodes").build());
  }

  private static List<MethodSpec> recording() {
    return List.of(
        method(int.class, "node", "int a", "double byA")
            .addStatement("add(++nodes, a, byA)")
            .addStatement("return nodes")
            .build(),
        method(int.class, "node", "int a", "double byA", "int b", "double byB")
            .addStatement("int node = node(a, byA)")
            .addStatement("add(node, b, byB)")
            .addStatement("return node")
            .build(),
        method(void.class, "add", "int node", "int operand", "double slope")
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
        method(void.class, "grow")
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

  private static List<MethodSpec> sums() {
    return List.of(
        method(int.class, "sum", "int start")
            .addJavadoc("A node for a sum, with an array for its slopes on all earlier nodes.\n")
            .addCode(
                """
                if (sums == sumSlopes.length) {
                  sumSlopes = $1T.copyOf(sumSlopes, sums + 1);
                  sumEntries = $1T.copyOf(sumEntries, sums + 1);
                }
                sumEntries[sums] = size;
                int node = node(start, 1);
                sumSlopes[sums] = zeros(sumSlopes[sums], node);
                sums++;
                return node;
                """,
                Arrays.class)
            .build(),
        method(double[].class, "sumSlopes").addStatement("return sumSlopes[sums - 1]").build(),
        method(
                void.class,
                "addToSum",
                "int sum",
                "double[] onEarlier",
                "int operand",
                "double slope")
            .addCode(
                """
                if (operand < sum) {
                  onEarlier[operand] += slope;
                } else {
                  add(sum, operand, slope);
                }
                """)
            .build(),
        method(double[].class, "zeros", "double[] spare", "int count")
            .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
            .addCode(
                """
                if (spare == null || spare.length < count) {
                  return new double[count];
                }
                for (int i = 0; i < count; i++) {
                  spare[i] = 0;
                }
                return spare;
                """)
            .build());
  }

  private static List<MethodSpec> sweep() {
    return List.of(
        method(void.class, "gradient", "int result", "double[] partials")
            .addCode(
                """
                adjoints = zeros(adjoints, nodes + 1);
                adjoints[result] = 1;
                int end = size;
                for (int sum = sums - 1; sum >= 0; sum--) {
                  sweep(sumEntries[sum], end);
                  end = sumEntries[sum];
                  spread(targets[end], sumSlopes[sum]);
                }
                sweep(0, end);
                $T.arraycopy(adjoints, 1, partials, 0, inputs);
                """,
                System.class)
            .build(),
        method(void.class, "sweep", "int start", "int end")
            .addJavadoc("A zero factor wins over an infinite one, here and in a sum.\n")
            .addModifiers(Modifier.PRIVATE)
            .addCode(
                """
                double[] all = adjoints;
                for (int i = end - 1; i >= start; i--) {
                  double adjoint = all[targets[i]];
                  if (adjoint != 0 && slopes[i] != 0) {
                    all[operands[i]] += adjoint * slopes[i];
                  }
                }
                """)
            .build(),
        method(void.class, "spread", "int sum", "double[] onEarlier")
            .addModifiers(Modifier.PRIVATE)
            .addCode(
                """
                double[] all = adjoints;
                double adjoint = all[sum];
                if (adjoint - adjoint != 0) {
                  for (int i = 0; i < sum; i++) {
                    all[i] += onEarlier[i] == 0 ? 0 : adjoint * onEarlier[i];
                  }
                } else if (adjoint != 0) {
                  for (int i = 0; i < sum; i++) {
                    all[i] += adjoint * onEarlier[i];
                  }
                }
                """)
            .build());
  }
}
