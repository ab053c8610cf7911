package dev.plusminus.processor.emit.java;

import static com.google.common.truth.Truth.assertThat;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Label;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** IR that no Java source lowers to. */
class TidyingTest {
  private static RoundTrip printed(Stmt... body) {
    return RoundTrip.ofMembers(
        "Object test() { return null; }", f -> f.withBody(Build.block(body)));
  }

  private static Stmt give(Expr value) {
    return new Stmt.Return(value);
  }

  private static String run(RoundTrip trip) throws Exception {
    assertThat(trip.source()).contains("test()");
    return trip.outcome("test", true);
  }

  private static Stmt loop(Label label, Expr condition, Stmt... body) {
    return new Stmt.Loop(
        label, List.of(), condition, List.of(), Build.block(body), true, Position.NONE);
  }

  @Test
  void unreachableCodeGoesAndAMissingEndComes() throws Exception {
    Label label = new Label("for");
    Var x = new Var("class", Basic.INT);
    Expr always = Build.binary(Operator.LESS, Build.integer(1), Build.integer(2));
    RoundTrip trip =
        printed(
            new Stmt.Declare(x, null),
            loop(new Label("never"), Build.truth(false), give(Build.integer(1))),
            loop(new Label("never"), Build.not(always), give(Build.integer(2))),
            new Stmt.Labelled(label, Build.block(new Stmt.Break(label), give(Build.integer(3)))),
            Build.when(always, Build.assign(x.read(), Build.integer(4))),
            new Stmt.Evaluate(Build.binary(Operator.DIVIDE, x.read(), x.read())),
            loop(new Label("once"), always, give(x.read()), give(Build.integer(5))));
    assertThat(run(trip)).isEqualTo("[4]");
  }

  @Test
  void aLambdaKeepsTheValueThatItCaptured() throws Exception {
    Var x = new Var("x", Basic.INT);
    Var kept = new Var("x", new Type.Named("java.util.function.IntSupplier"));
    RoundTrip trip =
        printed(
            new Stmt.Declare(x, Build.integer(1)),
            new Stmt.Declare(
                kept, new Expr.Lambda(List.of(), false, x.read(), kept.type(), Position.NONE)),
            Build.assign(x.read(), Build.integer(2)),
            give(new Expr.Invoke(kept.read(), "getAsInt", List.of(), Basic.INT)));
    assertThat(run(trip)).isEqualTo("[1]");
  }

  @Test
  void aCatchOutlivesTheCallThatThrew() throws Exception {
    Rewriter noCalls =
        new Rewriter() {
          @Override
          public Stmt stmt(Stmt stmt) {
            return stmt instanceof Stmt.Evaluate ? Stmt.Block.EMPTY : stmt.rewriteParts(this);
          }
        };
    RoundTrip.ofMembers(
            "int test() { try { Thread.sleep(0); } catch (InterruptedException e) { return 1; } return 2; }",
            f -> f.withBody(noCalls.block(f.body())))
        .assertSameBehaviour();
  }

  @Test
  void zeroTimesInfinityIsZeroAndNothingElseChanges() throws Exception {
    double[][] factors = {
      {0, Double.POSITIVE_INFINITY}, {Double.NaN, 0}, {Double.NaN, 2}, {-0.0, 2}, {3, 2}
    };
    List<Expr> products =
        Stream.of(factors)
            .<Expr>map(
                f ->
                    new Expr.Apply(
                        "",
                        "times",
                        List.of(Build.number(f[0]), Build.number(f[1])),
                        Basic.DOUBLE,
                        Position.NONE))
            .toList();
    Expr all = new Expr.ArrayOf(products, false, Basic.DOUBLE.arrayOf(1), Position.NONE);
    assertThat(run(printed(give(all)))).isEqualTo("[[0.0, 0.0, NaN, -0.0, 6.0]]");
  }

  @Test
  void textStaysText() throws Exception {
    String text = "*/ \\u000a \\µ \n\"$L ".repeat(8_000);
    RoundTrip trip = printed(give(Build.text(text)));
    assertThat(run(trip)).isEqualTo("[" + text + "]");
    assertThat(JavaWriter.javadoc("a*/b \\u @x <i> & $L {µ}\n"))
        .isEqualTo("a*&#47;b &#92;u &#64;x &lt;i&gt; &amp; &#36;L &#123;&#181;&#125; ");
  }
}
