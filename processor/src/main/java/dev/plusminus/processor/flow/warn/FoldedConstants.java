package dev.plusminus.processor.flow.warn;

import dev.plusminus.processor.analysis.effects.EffectAnalysis;
import dev.plusminus.processor.analysis.effects.Effects;
import dev.plusminus.processor.diagnostic.FlowProblem;
import dev.plusminus.processor.diagnostic.Reporter;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.Flow;
import dev.plusminus.processor.flow.result.Plan;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Lifted;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Set;

/**
 * Says where a number in a class file is taken as exact, though it may hide an uncertain constant.
 */
public final class FoldedConstants {
  private FoldedConstants() {}

  public static void report(Flow flow, EffectAnalysis effects, Reporter reporter) {
    if (effects.of(flow.method()).trusted().isEmpty()) {
      return;
    }
    Set<Effects.Trusted> said = new HashSet<>();
    for (Activation activation : flow.activations()) {
      for (Expr call : activation.expressions()) {
        // A companion was written from the source, where nothing is folded yet.
        if ((call instanceof Expr.Call || call instanceof Expr.New)
            && !(call.position() instanceof Lifted)
            && !(activation.plan(call) instanceof Plan.Companion)) {
          effects.of(call, null).trusted().stream()
              .filter(said::add)
              .sorted(Comparator.comparing(Effects.Trusted::isCommon))
              .findFirst()
              .ifPresent(
                  it ->
                      reporter.report(
                          it.isCommon() ? FlowProblem.SMALL_NUMBER : FlowProblem.FOLDED_CONSTANT,
                          call.position(),
                          it.method().shown(),
                          it.number(),
                          it.constant().shown()));
        }
      }
    }
  }
}
