package dev.plusminus.processor.emit.java;

import static com.google.common.truth.Truth.assertThat;
import static com.google.testing.compile.CompilationSubject.assertThat;

import dev.plusminus.processor.diagnostic.EmitProblem;
import dev.plusminus.processor.emit.split.CodeSize;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Label;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.util.ElementFilter;
import javax.tools.JavaFileObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Functions that are too large for one method, and what cannot be printed at all. */
class LimitsTest {
  private static final String SMALL = "\ndouble test() { return 0; }";

  private static Expr plus(Expr a, double b) {
    return Build.binary(Operator.ADD, a, Build.number(b));
  }

  @Test
  void twelveThousandStatementsInALoopStayWithinTheJitsLimit(@TempDir Path folder)
      throws Exception {
    Label loop = new Label("loop");
    Var sum = new Var("sum", Basic.DOUBLE);
    List<Stmt> body = new ArrayList<>();
    Expr last = sum.read();
    for (int i = 1; i <= 12_000; i++) {
      Var next = new Var("t", Basic.DOUBLE);
      body.add(new Stmt.Declare(next, plus(last, i)));
      last = next.read();
      if (i % 1_000 == 0) {
        body.add(
            Build.when(
                Build.binary(Operator.GREATER, last, Build.number(1e8)), new Stmt.Return(last)));
        body.add(
            Build.when(Build.binary(Operator.LESS, last, Build.number(0)), new Stmt.Break(loop)));
      }
    }
    body.add(Build.assign(sum.read(), last));
    Stmt.Block all =
        Build.block(
            new Stmt.Declare(sum, Build.number(0)),
            Build.count(
                loop,
                new Var("i", Basic.INT),
                Build.integer(0),
                Build.integer(9),
                new Stmt.Block(body)),
            new Stmt.Return(Build.number(-1)));
    RoundTrip trip = RoundTrip.ofMembers(SMALL, f -> f.withBody(all));
    assertThat(trip.source()).contains("TestFrame");
    // One whole round, and 8,000 terms of the second.
    assertThat(trip.outcome("test", true))
        .isEqualTo("[" + (12_000.0 * 12_001 / 2 + 8_000.0 * 8_001 / 2) + "]");
    assertThat(longestMethod(trip, folder)).isLessThan(CodeSize.JIT_LIMIT);
  }

  private static int longestMethod(RoundTrip trip, Path folder) throws Exception {
    StringWriter listing = new StringWriter();
    for (JavaFileObject file : trip.compilation().generatedFiles()) {
      if (file.getKind() == JavaFileObject.Kind.CLASS) {
        try (InputStream in = file.openInputStream()) {
          Path copy = Files.write(folder.resolve("Any.class"), in.readAllBytes());
          PrintWriter out = new PrintWriter(listing);
          ToolProvider.findFirst("javap").orElseThrow().run(out, out, "-c", "-p", copy.toString());
        }
      }
    }
    return Pattern.compile("(?m)^ *(\\d+): [a-z]")
        .matcher(listing.toString())
        .results()
        .mapToInt(offset -> Integer.parseInt(offset.group(1)))
        .max()
        .orElseThrow();
  }

  @Test
  void deepBranchesAreSplit() throws Exception {
    Var x = new Var("x", Basic.DOUBLE);
    Stmt.Block nested = Build.block(new Stmt.Return(x.read()));
    for (int i = 0; i < 200; i++) {
      Expr positive = Build.binary(Operator.GREATER, x.read(), Build.number(0));
      nested =
          Build.block(
              Build.assign(x.read(), plus(x.read(), 1)),
              new Stmt.If(positive, nested, Stmt.Block.EMPTY));
    }
    Stmt.Block all = Build.block(new Stmt.Declare(x, Build.number(0)), nested);
    RoundTrip trip = RoundTrip.ofMembers(SMALL, f -> f.withBody(all));
    assertThat(trip.source()).doesNotContain(" ".repeat(120));
    assertThat(trip.outcome("test", true)).isEqualTo("[200.0]");
  }

  private static void assertRefused(RoundTrip trip, EmitProblem problem, int line) {
    assertThat(trip.compilation()).hadErrorCount(1);
    assertThat(trip.compilation())
        .hadErrorContaining(problem.key())
        .inFile(trip.compilation().sourceFiles().get(0))
        .onLine(line);
  }

  private static RoundTrip withBody(Stmt... body) {
    return RoundTrip.ofMembers(SMALL, f -> f.withBody(Build.block(body)));
  }

  @Test
  void anExpressionMayBeTooDeep() {
    Expr sum = Build.number(0);
    for (int i = 0; i < 1_100; i++) {
      sum = plus(sum, i);
    }
    assertRefused(withBody(new Stmt.Return(sum)), EmitProblem.NESTED_TOO_DEEPLY, 2);
  }

  @Test
  void javacSurvivesExpressionsUpToTheLimit() throws Exception {
    Var x = new Var("x", Basic.DOUBLE);
    Expr sum = x.read();
    Expr calls = x.read();
    Expr horner = x.read();
    for (int i = 0; i < 730; i++) {
      sum = plus(sum, 1);
      calls = i < 120 ? Build.math("abs", calls) : calls;
      horner = i < 320 ? Build.binary(Operator.ADD, x.read(), horner) : horner;
    }
    RoundTrip trip =
        withBody(
            new Stmt.Declare(x, Build.number(1)),
            Build.assign(x.read(), calls),
            Build.assign(x.read(), horner),
            new Stmt.Return(sum));
    assertThat(trip.source()).contains("test()");
    assertThat(trip.outcome("test", true)).isEqualTo("[1051.0]");
  }

  @Test
  void aStatementMayBeTooLarge() {
    List<Expr> table = IntStream.range(0, 9_000).mapToObj(Build::number).toList();
    Expr array = new Expr.ArrayOf(table, false, Basic.DOUBLE.arrayOf(1), Position.NONE);
    assertRefused(withBody(new Stmt.Evaluate(array)), EmitProblem.METHOD_TOO_LARGE, 2);
  }

  @Test
  void thereMayBeTooManyParameters() {
    List<Var> parameters = Stream.generate(() -> new Var("x", Basic.DOUBLE)).limit(128).toList();
    RoundTrip trip =
        RoundTrip.ofMembers(
            SMALL, f -> new Function(f.name(), f.origin(), parameters, f.result(), f.body()));
    assertRefused(trip, EmitProblem.TOO_MANY_PARAMETERS, 2);
  }

  @Test
  void aCompanionMayHaveTooManyConstants() {
    String methods =
        IntStream.range(0, 40)
            .mapToObj(i -> "void test" + i + "() {}")
            .collect(Collectors.joining());
    Random random = new Random(1);
    UnaryOperator<Function> table =
        f -> {
          List<Expr> numbers = random.doubles(900).mapToObj(Build::number).toList();
          return f.withBody(
              Build.block(
                  new Stmt.Evaluate(
                      new Expr.ArrayOf(numbers, false, Basic.DOUBLE.arrayOf(1), Position.NONE))));
        };
    assertRefused(RoundTrip.ofMembers(methods, table), EmitProblem.COMPANION_TOO_LARGE, 1);
  }

  @Test
  void aVariableNeedsAType() {
    assertRefused(
        withBody(new Stmt.Declare(new Var("x", Basic.UNKNOWN), null)),
        EmitProblem.UNKNOWN_VARIABLE_TYPE,
        2);
  }

  @Test
  void aBoundReferenceMustMeanOnePrivateMethod() {
    Rewriter unresolved =
        new Rewriter() {
          @Override
          public Expr expr(Expr expr) {
            if (!(expr instanceof Expr.MethodRef r)) {
              return expr.rewriteParts(this);
            }
            List<ExecutableElement> both =
                ElementFilter.methodsIn(r.qualifier().element().getEnclosedElements())
                    .subList(0, 2);
            return new Expr.MethodRef(
                r.receiver(), r.qualifier(), r.name(), both, Basic.UNKNOWN, r.position());
          }
        };
    String members =
        "private void f() {} private void f(int i) {} Runnable test() {\n return this::f; }";
    assertRefused(
        RoundTrip.ofMembers(members, f -> f.withBody(unresolved.block(f.body()))),
        EmitProblem.AMBIGUOUS_REFERENCE,
        2);
  }

  @Test
  void aPrivateConstructorCannotBeInherited() {
    String members =
        "static class Shape { private Shape() {} } Object test() {\n return new Shape() {}; }";
    assertRefused(RoundTrip.ofMembers(members), EmitProblem.PRIVATE_SUPERTYPE, 2);
  }

  @Test
  void aPrivateInnerClassCannotBeExtended() {
    String members = "private class Shape {} Object test() {\n return new Shape() {}; }";
    assertRefused(RoundTrip.ofMembers(members), EmitProblem.PRIVATE_SUPERTYPE, 2);
  }

  @Test
  void aPrivateClassCannotBeExtended() {
    String members = "private static class Shape {} Object test() {\n return new Shape() {}; }";
    assertRefused(RoundTrip.ofMembers(members), EmitProblem.PRIVATE_SUPERTYPE, 2);
  }
}
