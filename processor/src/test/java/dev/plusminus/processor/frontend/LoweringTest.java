package dev.plusminus.processor.frontend;

import static com.google.common.truth.Truth.assertThat;
import static com.google.testing.compile.CompilationSubject.assertThat;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Label;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.util.ElementFilter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The shape of the IR where it is not simply that of the source. */
class LoweringTest {
  /** Gives the program, and the member named f or else the constructor of the class A. */
  private static void inspect(String source, BiConsumer<Program, ExecutableElement> check) {
    Harness harness =
        new Harness(
            (type, round) -> {
              if (type.getSimpleName().contentEquals("A")) {
                check.accept(
                    round.program,
                    ElementFilter.methodsIn(type.getEnclosedElements()).stream()
                        .filter(method -> method.getSimpleName().contentEquals("f"))
                        .findAny()
                        .orElseGet(
                            () -> ElementFilter.constructorsIn(type.getEnclosedElements()).get(0)));
              }
            });
    assertThat(harness.compile(source)).succeeded();
    assertThat(harness.calls).contains("process A");
  }

  private static void lower(String source, Consumer<Function> check) {
    inspect(source, (program, method) -> check.accept(program.function(method).orElseThrow()));
  }

  private static <T> List<T> all(Function function, Class<T> kind) {
    List<Node> nodes = new ArrayList<>();
    function.body().forEach(nodes::add);
    return nodes.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  @Test
  void boxesAndUnboxesInSingleSteps() {
    lower(
        "class A { Double f(Integer i) { return Double.valueOf(i.floatValue()); } }",
        f ->
            assertThat(
                    all(f, Expr.Convert.class).stream()
                        .map(step -> step.type().toString())
                        .toList())
                .containsExactly("java.lang.Double", "double", "float", "int")
                .inOrder());
  }

  @Test
  void onlyPureFunctionsOfPrimitivesAreApplied() {
    lower(
        "import static java.lang.StrictMath.*; class A { double f() { return sqrt(2) + random() + Double.parseDouble(\"1\"); } }",
        f ->
            assertThat(
                    all(f, Expr.Apply.class).stream().map(a -> a.owner() + "." + a.name()).toList())
                .containsExactly("java.lang.StrictMath.sqrt"));
  }

  @Test
  void knowsUnitsAndConstantsOfLocals() {
    lower(
        """
        class A {
          static final String C = "C";
          void f() { final double k = 1 / 2 + 'a'; @In(value = "deg" + C, difference = true) double t = 1; }
        }
        """,
        f -> {
          List<Var> locals =
              all(f, Stmt.Declare.class).stream().map(Stmt.Declare::variable).toList();
          assertThat(locals.get(0).constant()).isEqualTo(97.0);
          assertThat(locals.get(1).constant()).isNull();
          assertThat(locals.get(1).unit().text()).isEqualTo("degC");
          assertThat(locals.get(1).unit().difference()).isTrue();
        });
  }

  @Test
  void eachCaseDeclaresTheVariablesThatItUses() {
    lower(
        "class A { int f(byte k) { switch (k) { case 1: int y = 1; case 2: y = 2; break; case 3: break; default: y = 4; return y; } return 0; } }",
        f -> {
          assertThat(IrRules.broken(f)).isEmpty();
          assertThat(
                  all(f, Stmt.Declare.class).stream()
                      .map(Stmt.Declare::variable)
                      .distinct()
                      .count())
              .isEqualTo(3);
          assertThat(
                  ((Expr.Literal) all(f, Stmt.Switch.class).get(0).cases().get(0).labels().get(0))
                      .value())
              .isEqualTo((byte) 1);
        });
  }

  @Test
  void anArrowCaseBreaksUnlessItsEndIsUnreachable() {
    lower(
        "class A { void f(int k) { switch (k) { case 1 -> k++; case 2 -> { return; } default -> { while (1 < 2) {} } } } }",
        f -> assertThat(all(f, Stmt.Break.class)).hasSize(1));
  }

  @Test
  void jumpsFindTheirTargets() {
    lower(
        "class A { void f(int k) { a: b: for (;;) { switch (k) { case 1: continue; case 2: break a; default: break; } } } }",
        f -> {
          Label loop = all(f, Stmt.Loop.class).get(0).label();
          assertThat(all(f, Stmt.Continue.class).get(0).target()).isSameInstanceAs(loop);
          assertThat(all(f, Stmt.Break.class).stream().map(Stmt.Break::target).toList())
              .containsExactly(loop, all(f, Stmt.Switch.class).get(0).label())
              .inOrder();
        });
  }

  @Test
  void aCompactConstructorAssignsItsFields() {
    lower(
        "record A(double x, double y) { A { x = -x; } }",
        f ->
            assertThat(
                    all(f, Expr.Field.class).stream()
                        .map(field -> field.field().toString())
                        .toList())
                .containsExactly("x", "y")
                .inOrder());
  }

  @Test
  void whatARecordImpliesHasNoBodyButAPlace() {
    inspect(
        "record A(\n double f) {}",
        (program, accessor) -> {
          assertThat(program.function(accessor)).isEmpty();
          assertThat(program.obstacle(accessor)).isEmpty();
          assertThat(program.position(accessor).where()).isEqualTo("A.java:2");
        });
  }

  @Test
  void anAnonymousClassShowsWhatItCaptures() {
    lower(
        "class A { double gain; Object f(double x) { return new Object() { double own; double g() { return own * x * gain; } }; } }",
        f -> {
          assertThat(all(f, Expr.Local.class).stream().map(Expr.Local::variable).toList())
              .isEqualTo(f.parameters());
          assertThat(
                  all(f, Expr.Field.class).stream().map(field -> field.field().toString()).toList())
              .containsExactly("gain");
        });
  }

  @Test
  void anOverloadInSourceIsNeverGuessed() {
    inspect(
        """
        class A {
          static <T, I extends java.util.Iterator<? extends T> & Comparable<I>> I some() { return null; }
          double g(java.util.Iterator<?> x) { return 1; }
          double g(Object x) { return 2; }
          double f() { var vague = some(); return g(vague); }
        }
        """,
        (program, f) ->
            assertThat(program.obstacle(f).orElseThrow().what())
                .contains("give the value a declared type"));
  }

  @Test
  void deeplyNestedGenericCallsAreLookedAtOnce() {
    String nested = "same(".repeat(25) + "x" + ")".repeat(25);
    lower(
        "class A { static <T> T same(T x) { return x; } double f(double x) { return "
            + nested
            + "; } }",
        f ->
            assertThat(
                    all(f, Expr.Call.class).stream()
                        .filter(call -> call.type().is("java.lang.Double"))
                        .count())
                .isEqualTo(25));
  }

  @ParameterizedTest
  @EnabledForJreRange(min = JRE.JAVA_21)
  @ValueSource(
      strings = {
        "return switch (o) { case R r when o instanceof R s -> s.x(); default -> 2; };|a type pattern in a guard",
      })
  void newerSyntaxIsAnObstacle(String example) {
    String[] parts = example.split("\\|");
    inspect(
        "class A { record R(double x) {} double f(Object o) { " + parts[0] + " } }",
        (program, f) -> {
          assertThat(program.obstacle(f).orElseThrow().unresolved()).isFalse();
          assertThat(program.obstacle(f).orElseThrow().what()).startsWith(parts[1]);
        });
  }

  @Test
  @EnabledForJreRange(minVersion = 25)
  void unnamedVariablesAndModuleImportsWork() {
    lower(
        "import module java.base; class A { int f() { int n = 0; for (var _ : List.of(1f)) { var _ = n++; } return n; } }",
        f -> {
          assertThat(all(f, Stmt.ForEach.class).get(0).variable().type().is("java.lang.Float"))
              .isTrue();
          assertThat(all(f, Stmt.ForEach.class).get(0).variable().name()).isEqualTo("unused");
        });
  }
}
