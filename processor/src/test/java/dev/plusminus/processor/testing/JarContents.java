package dev.plusminus.processor.testing;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/** What is in the libraries on the class path of the tests. */
public final class JarContents {
  private JarContents() {}

  /** The classes of the jar that a class is in. None is initialized. */
  public static List<Class<?>> classesBeside(Class<?> member) throws Exception {
    List<Class<?>> found = new ArrayList<>();
    try (JarFile jar =
        new JarFile(new File(member.getProtectionDomain().getCodeSource().getLocation().toURI()))) {
      for (String file : jar.stream().map(JarEntry::getName).toList()) {
        if (file.endsWith(".class") && !file.contains("-")) {
          String name = file.replace(".class", "").replace('/', '.');
          found.add(Class.forName(name, false, member.getClassLoader()));
        }
      }
    }
    return found;
  }
}
