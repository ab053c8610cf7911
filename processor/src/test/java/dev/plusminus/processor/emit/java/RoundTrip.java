package dev.plusminus.processor.emit.java;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import com.google.testing.compile.JavaFileObjects;
import dev.plusminus.processor.ir.Function;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.tools.JavaFileObject;
import javax.tools.StandardLocation;

/** A class whose methods named test... were printed into a copy, to compare with the original. */
record RoundTrip(String name, Compilation compilation) {
  static final int WHOLE = 7_800;

  static RoundTrip of(
      String name, int methodLimit, UnaryOperator<Function> change, JavaFileObject... files) {
    Copier copier =
        new Copier(methodLimit, m -> m.getSimpleName().toString().startsWith("test"), change);
    return new RoundTrip(
        name,
        Compiler.javac()
            .withProcessors(copier)
            .withOptions("-Xlint:all", "-Werror", "-g")
            .compile(files));
  }

  /** A class called Subject in the unnamed package. */
  static RoundTrip ofMembers(String members, UnaryOperator<Function> change) {
    return of(
        "Subject",
        WHOLE,
        change,
        JavaFileObjects.forSourceString("Subject", "class Subject { " + members + " }"));
  }

  static RoundTrip ofMembers(String members) {
    return ofMembers(members, function -> function);
  }

  String source() throws IOException {
    assertWithMessage("%s", compilation.diagnostics())
        .that(compilation.status())
        .isEqualTo(Compilation.Status.SUCCESS);
    return compilation
        .generatedSourceFile(copyName())
        .orElseThrow()
        .getCharContent(true)
        .toString();
  }

  private String copyName() {
    return name.replaceFirst("[^.]+$", "CopyOf$0");
  }

  /** Runs each test in the original and in the copy, each with a class loader of its own. */
  RoundTrip assertSameBehaviour() throws IOException, ReflectiveOperationException {
    assertThat(source().chars().allMatch(c -> c < 0x80)).isTrue();
    List<String> tests =
        Stream.of(loader().loadClass(name).getDeclaredMethods())
            .map(Method::getName)
            .filter(method -> method.startsWith("test"))
            .sorted()
            .toList();
    assertThat(tests).isNotEmpty();
    for (String test : tests) {
      assertWithMessage(test).that(outcome(test, true)).isEqualTo(outcome(test, false));
    }
    return this;
  }

  String outcome(String test, boolean ofCopy) throws ReflectiveOperationException {
    ClassLoader loader = loader();
    Object receiver = create(loader.loadClass(name));
    if (ofCopy) {
      receiver = create(loader.loadClass(copyName()), receiver);
    }
    Method method = receiver.getClass().getDeclaredMethod(test);
    method.setAccessible(true);
    try {
      return Arrays.deepToString(new Object[] {method.invoke(receiver)});
    } catch (InvocationTargetException e) {
      assertWithMessage("%s throws", test).that(test).startsWith("testThrows");
      return e.getCause().toString();
    }
  }

  private static Object create(Class<?> type, Object... arguments)
      throws ReflectiveOperationException {
    Constructor<?> constructor = type.getDeclaredConstructors()[0];
    constructor.setAccessible(true);
    return constructor.newInstance(arguments);
  }

  private ClassLoader loader() {
    ClassLoader loader =
        new ClassLoader(getClass().getClassLoader()) {
          @Override
          protected Class<?> findClass(String type) throws ClassNotFoundException {
            JavaFileObject file =
                compilation
                    .generatedFile(StandardLocation.CLASS_OUTPUT, type.replace('.', '/') + ".class")
                    .orElseThrow(() -> new ClassNotFoundException(type));
            try (InputStream in = file.openInputStream()) {
              byte[] bytes = in.readAllBytes();
              return defineClass(type, bytes, 0, bytes.length);
            } catch (IOException e) {
              throw new ClassNotFoundException(type, e);
            }
          }
        };
    loader.setClassAssertionStatus(name, true);
    loader.setClassAssertionStatus(copyName(), false);
    return loader;
  }
}
