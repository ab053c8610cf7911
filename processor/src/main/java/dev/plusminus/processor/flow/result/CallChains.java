package dev.plusminus.processor.flow.result;

import dev.plusminus.processor.analysis.Dispatch;
import dev.plusminus.processor.diagnostic.FlowProblem;
import dev.plusminus.processor.diagnostic.Problem;
import dev.plusminus.processor.diagnostic.Reporter;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Lifted;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Position;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Moves what is said of a library's code to the user's own call, and names the calls between. */
public final class CallChains implements Reporter {
  private final Reporter reporter;
  private final List<Flow> flows;

  /** An expression where it is evaluated. */
  private record Site(Flow flow, Activation activation, Expr expr) {}

  public CallChains(Reporter reporter, List<Flow> flows) {
    this.reporter = reporter;
    this.flows = flows;
  }

  @Override
  public void report(Problem problem, Position position, Object... arguments) {
    Site site = find(position).orElse(null);
    List<Member> callees = site == null ? List.of() : Dispatch.namedBy(site.expr());
    Optional<String> refusal =
        site == null || problem.severity() != Problem.Severity.ERROR
            ? Optional.empty()
            : callees.stream()
                .flatMap(
                    callee ->
                        site
                            .flow()
                            .program()
                            .refusal(callee)
                            .map(why -> callee.shown() + " " + why)
                            .stream())
                .findFirst();
    if (!(position instanceof Lifted) && refusal.isEmpty()) {
      reporter.report(problem, position, arguments);
      return;
    }
    Deque<String> chain = new ArrayDeque<>(callees.stream().map(Member::shown).toList());
    Position own =
        site == null ? flows.get(0).program().position(flows.get(0).method()) : climb(site, chain);
    String calls = chain.isEmpty() ? position.where() : String.join(" > ", chain);
    String message = problem.message(arguments).replaceAll(" #\\d+", "");
    if (problem.severity() == Problem.Severity.ERROR) {
      reporter.report(
          FlowProblem.IN_LIBRARY,
          own,
          calls,
          refusal.orElseGet(() -> cause(problem, message, callees)));
    } else {
      reporter.report(new Inside(problem, calls), own, arguments);
    }
  }

  /** The cure that follows the first sentence is for code that the user can change. */
  private static String cause(Problem problem, String message, List<Member> callees) {
    if (problem == FlowProblem.NO_DERIVATIVE
        && callees.stream()
            .anyMatch(each -> each.owner().matches("java\\.lang\\.(reflect|invoke)\\..*"))) {
      return "that is reflection";
    }
    return Character.toLowerCase(message.charAt(0)) + message.substring(1).split("\\. ", 2)[0];
  }

  private Optional<Site> find(Position position) {
    Optional<Site> exact =
        sites()
            .filter(site -> site.expr().position() == position)
            .reduce((inner, outer) -> Dispatch.namedBy(inner.expr()).isEmpty() ? outer : inner);
    return exact.or(
        () ->
            sites()
                .filter(
                    site ->
                        position instanceof Lifted place
                            && Dispatch.namedBy(site.expr()).contains(place.method()))
                .findFirst());
  }

  private Stream<Site> sites() {
    return flows.stream()
        .flatMap(
            flow ->
                flow.activations().stream()
                    .flatMap(
                        each ->
                            each.expressions().stream().map(expr -> new Site(flow, each, expr))));
  }

  /** The nearest call in source that leads to a site. */
  private static Position climb(Site site, Deque<String> chain) {
    Position at = site.expr().position();
    for (Activation inner = site.activation(); at instanceof Lifted || at == Position.NONE; ) {
      Activation callee = inner;
      inner = callee.caller();
      if (inner == null) {
        return site.flow().program().position(site.flow().method());
      }
      chain.push(callee.method().isPresent() ? callee.function().member().shown() : "a lambda");
      Activation caller = inner;
      at =
          caller.expressions().stream()
              .filter(expr -> caller.calleesOf(expr).contains(callee))
              .findFirst()
              .map(Expr::position)
              .orElse(Position.NONE);
    }
    return at;
  }

  @Override
  public boolean isSuppressed(Problem problem, Position position) {
    return reporter.isSuppressed(problem, position);
  }

  @Override
  public int errorCount() {
    return reporter.errorCount();
  }

  /** A warning that keeps its key, so that it is suppressed as any other. */
  private record Inside(Problem problem, String calls) implements Problem {
    @Override
    public String name() {
      return problem.name();
    }

    @Override
    public Severity severity() {
      return problem.severity();
    }

    @Override
    public String template() {
      return "In " + calls + ": " + problem.template();
    }
  }
}
