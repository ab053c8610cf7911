package dev.plusminus.processor.flow.prepare;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import java.util.List;
import java.util.function.Supplier;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** Spells out the calls of {@code close} that a try statement implies (JLS 14.20.3). */
final class Resources {
  private static final String CLOSEABLE = "java.lang.AutoCloseable";
  private static final String THROWABLE = "java.lang.Throwable";

  private final Jdk jdk;

  Resources(Jdk jdk) {
    this.jdk = jdk;
  }

  /** Whether code of the user's may close a resource, and so do anything with its numbers. */
  boolean isClosedBySource(Stmt resource) {
    TypeElement type = ((Stmt.Declare) resource).variable().type().element();
    return type != null
        && jdk.dispatch.subtypes(type).stream()
            .anyMatch(each -> jdk.program.function(close(each)).isPresent());
  }

  private ExecutableElement close(TypeElement type) {
    return jdk.dispatch.resolve(
        ElementFilter.methodsIn(jdk.element(CLOSEABLE).getEnclosedElements()).get(0), type);
  }

  Stmt spelledOut(Stmt.Try attempt) {
    Stmt.Block body = attempt.body();
    for (int i = attempt.resources().size() - 1; i >= 0; i--) {
      body = closing((Stmt.Declare) attempt.resources().get(i), body, attempt.position());
    }
    return attempt.catches().isEmpty() && attempt.always().statements().isEmpty()
        ? body
        : new Stmt.Try(List.of(), body, attempt.catches(), attempt.always(), attempt.position());
  }

  private Stmt.Block closing(Stmt.Declare resource, Stmt.Block body, Position at) {
    Var held = resource.variable();
    TypeElement type = held.type().element();
    if (type == null) {
      return Build.block(new Stmt.Try(List.of(resource), body, List.of(), Stmt.Block.EMPTY, at));
    }
    Type throwable = jdk.type(THROWABLE);
    Var first = new Var("failure", throwable);
    Var thrown = new Var("thrown", throwable);
    Var second = new Var("suppressed", throwable);
    Supplier<Stmt.Block> close =
        () -> Build.block(new Stmt.Evaluate(jdk.call(held.read(), close(type), at, List.of())));
    Stmt suppress =
        new Stmt.Evaluate(
            Marker.BLIND.of(
                Basic.VOID, jdk.call(first.read(), THROWABLE, "addSuppressed", at, second.read())));
    Stmt quietly =
        new Stmt.Try(
            List.of(),
            close.get(),
            List.of(new Stmt.Catch(List.of(throwable), second, Build.block(suppress))),
            Stmt.Block.EMPTY,
            at);
    return Build.block(
        resource,
        new Stmt.Declare(first, Build.zero(throwable)),
        new Stmt.Try(
            List.of(),
            body,
            List.of(
                new Stmt.Catch(
                    List.of(throwable),
                    thrown,
                    Build.block(
                        Build.assign(first.read(), thrown.read()), new Stmt.Throw(thrown.read())))),
            Build.block(
                Build.when(
                    Build.not(Build.isNull(held.read())),
                    new Stmt.If(Build.isNull(first.read()), close.get(), Build.block(quietly)))),
            at));
  }
}
