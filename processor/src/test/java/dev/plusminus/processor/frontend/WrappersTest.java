package dev.plusminus.processor.frontend;

import static com.google.common.truth.Truth.assertThat;
import static com.google.testing.compile.CompilationSubject.assertThat;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import dev.plusminus.processor.PlusminusProcessor;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.annotation.processing.Filer;
import javax.annotation.processing.Messager;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.Processor;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import org.junit.jupiter.api.Test;

/** Stand-ins with the shapes in which build tools hand javac's environment to a processor. */
class WrappersTest {
  private static final String FORMULA =
      "class A { @Propagate static double f(@Uncertain double x) { return B.g(x); } }";
  private static final String HELPER = "class B { static double g(double x) { return x * x; } }";

  /** The origins of the generated sources, as IntelliJ would record them. */
  private final List<String> origins = new ArrayList<>();

  /** Gradle's: a class that keeps the environment in a private field and has a filer of its own. */
  private record Decorator(ProcessingEnvironment delegate, Filer getFiler)
      implements ProcessingEnvironment {
    @Override
    public Map<String, String> getOptions() {
      return delegate.getOptions();
    }

    @Override
    public Messager getMessager() {
      return delegate.getMessager();
    }

    @Override
    public Elements getElementUtils() {
      return delegate.getElementUtils();
    }

    @Override
    public Types getTypeUtils() {
      return delegate.getTypeUtils();
    }

    @Override
    public SourceVersion getSourceVersion() {
      return delegate.getSourceVersion();
    }

    @Override
    public Locale getLocale() {
      return delegate.getLocale();
    }
  }

  /** IntelliJ's: a proxy whose handler is an anonymous class that captures the real object. */
  private <T> T proxy(Class<T> type, T delegateTo) {
    InvocationHandler handler =
        new InvocationHandler() {
          @Override
          public Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
            if (method.getName().equals("createSourceFile")) {
              Stream.of((Element[]) arguments[1]).forEach(origin -> origins.add(origin.toString()));
            }
            Object result = method.invoke(delegateTo, arguments);
            return result instanceof Filer filer ? proxy(Filer.class, filer) : result;
          }
        };
    return type.cast(
        Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {type}, handler));
  }

  private static Compilation compile(UnaryOperator<ProcessingEnvironment> wrap) {
    Processor real = new PlusminusProcessor();
    InvocationHandler handler =
        (proxy, method, arguments) ->
            method.getName().equals("init")
                ? method.invoke(real, wrap.apply((ProcessingEnvironment) arguments[0]))
                : method.invoke(real, arguments);
    Processor wrapped =
        (Processor)
            Proxy.newProxyInstance(
                WrappersTest.class.getClassLoader(), new Class<?>[] {Processor.class}, handler);
    return Compiler.javac()
        .withProcessors(wrapped)
        .compile(Harness.file(FORMULA), Harness.file(HELPER));
  }

  @Test
  void worksBehindGradlesDecoratorAndWritesThroughIt() {
    Compilation result = compile(real -> new Decorator(real, proxy(Filer.class, real.getFiler())));

    assertThat(result).generatedSourceFile("UncertainA");
    assertThat(origins).contains("A");
  }

  @Test
  void worksBehindIntellijsProxyAndNamesHelpersAsOrigins() {
    Compilation result = compile(real -> proxy(ProcessingEnvironment.class, real));

    assertThat(result).generatedSourceFile("UncertainA");
    assertThat(origins).containsExactly("A", "B");
  }

  @Test
  void worksBehindBoth() {
    Compilation result =
        compile(real -> new Decorator(proxy(ProcessingEnvironment.class, real), real.getFiler()));

    assertThat(result).generatedSourceFile("UncertainA");
  }
}
