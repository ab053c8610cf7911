package dev.plusminus.processor.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Loads a compilation and its libraries together, as one class path would. */
final class MemoryLoader extends ClassLoader {
  private final Map<String, byte[]> classFiles;
  private final List<Path> libraries;

  MemoryLoader(Map<String, byte[]> classFiles, List<Path> libraries) {
    super(MemoryLoader.class.getClassLoader());
    this.classFiles = classFiles;
    this.libraries = libraries;
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    String path = name.replace('.', '/') + ".class";
    byte[] bytes = classFiles.get(path);
    try {
      for (Path library : libraries) {
        if (bytes == null && Files.exists(library.resolve(path))) {
          bytes = Files.readAllBytes(library.resolve(path));
        }
      }
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
    if (bytes == null) {
      throw new ClassNotFoundException(name);
    }
    return defineClass(name, bytes, 0, bytes.length);
  }
}
