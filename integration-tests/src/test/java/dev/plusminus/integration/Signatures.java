package dev.plusminus.integration;

import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The public API of a folder of jars, as lines that each start with the name of a type. */
final class Signatures {
  private static final String API = "dev/plusminus/((annotation|companion)/)?[A-Z][\\w$]*\\.class";

  private Signatures() {}

  static Set<String> of(Path folder) throws IOException {
    List<URL> jars = new ArrayList<>();
    List<String> names = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        jars.add(file.toUri().toURL());
        try (JarFile jar = new JarFile(file.toFile())) {
          jar.stream().map(JarEntry::getName).filter(name -> name.matches(API)).forEach(names::add);
        }
      }
    }
    Set<String> lines = new TreeSet<>();
    try (URLClassLoader loader =
        new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      for (String name : names) {
        Class<?> type = loader.loadClass(name.replace(".class", "").replace('/', '.'));
        if (Modifier.isPublic(type.getModifiers())) {
          describe(type).forEach(line -> lines.add(type.getName() + " " + line));
        }
      }
    } catch (ClassNotFoundException e) {
      throw new IOException(e);
    }
    return lines;
  }

  private static List<String> describe(Class<?> type) {
    List<String> lines = new ArrayList<>(List.of(type.toGenericString()));
    for (Type parent : type.getGenericInterfaces()) {
      lines.add("is " + parent.getTypeName());
    }
    Stream.of(type.getConstructors()).map(Constructor::toGenericString).forEach(lines::add);
    Stream.of(type.getFields()).map(Field::toGenericString).forEach(lines::add);
    for (Method method : type.getDeclaredMethods()) {
      if (Modifier.isPublic(method.getModifiers()) && !method.isSynthetic()) {
        lines.add(
            method.toGenericString() + (method.getDefaultValue() == null ? "" : " with a default"));
      }
    }
    if (type.isAnnotation()) {
      boolean kept = type.getAnnotation(Retention.class).value() != RetentionPolicy.SOURCE;
      lines.add(kept ? "is in class files" : "is in sources only");
      // On a record component stands whatever may stand on its field.
      Stream.of(type.getAnnotation(Target.class).value())
          .map(place -> "stands on " + place.name().replace("RECORD_COMPONENT", "FIELD"))
          .forEach(lines::add);
    }
    return lines;
  }

  static String owner(String line) {
    return line.substring(0, line.indexOf(' '));
  }

  static Set<String> owners(List<String> lines) {
    return lines.stream().map(Signatures::owner).collect(Collectors.toSet());
  }
}
