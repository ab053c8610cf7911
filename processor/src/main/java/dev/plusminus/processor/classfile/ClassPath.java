package dev.plusminus.processor.classfile;

import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Program;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

/** The classes that have no source, by binary name: those of the JDK, and those on the path. */
public final class ClassPath {
  /** Where the major version stands in a class file. */
  private static final int VERSION = 6;

  private static final Set<String> JDK_PACKAGES = jdkPackages();

  private final Program program;
  private final Map<ClassFile, List<ClassFile.Declaration>> constants = new HashMap<>();
  private final Map<String, List<String>> lineages = new HashMap<>();
  private final Map<String, Optional<ClassFile>> classes = new HashMap<>();

  public ClassPath(Program program) {
    this.program = program;
  }

  /** The class, unless it is missing or damaged. The JDK's come without their code. */
  public Optional<ClassFile> find(String name) {
    return classes.computeIfAbsent(
        name, n -> inJdk(n).or(() -> program.classFile(n).flatMap(bytes -> parse(bytes, false))));
  }

  public boolean isJdk(String name) {
    return name.startsWith("java.") || find(name).filter(ClassFile::isJdk).isPresent();
  }

  public List<String> parents(String name) {
    return find(name).map(ClassFile::parents).orElse(List.of());
  }

  /** A class and all its supertypes, in the order in which the JVM searches them for a member. */
  public List<String> lineage(String name) {
    return lineages.computeIfAbsent(name, this::findLineage);
  }

  private List<String> findLineage(String name) {
    Set<String> found = new LinkedHashSet<>();
    for (String type = name; type != null && found.add(type); ) {
      type = parents(type).stream().findFirst().orElse(null);
    }
    List<String> all = new ArrayList<>(found);
    for (int i = 0; i < all.size(); i++) {
      parents(all.get(i)).stream().filter(found::add).forEach(all::add);
    }
    return List.copyOf(all);
  }

  /** The member that a use of it in the given class means, as its own class declares it. */
  public Optional<ClassFile.Declaration> resolve(Member member, String in) {
    for (String type : lineage(in)) {
      Optional<ClassFile> file = find(type);
      Optional<ClassFile.Declaration> found = file.flatMap(each -> each.declaration(member));
      if (file.isEmpty() || found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /** The uncertain constants of the classes that one names. */
  public List<ClassFile.Declaration> uncertainConstantsFor(ClassFile user) {
    return constants.computeIfAbsent(user, this::findConstants);
  }

  private List<ClassFile.Declaration> findConstants(ClassFile user) {
    return user.namedClasses().stream()
        .filter(name -> !isJdk(name))
        .flatMap(name -> find(name).stream())
        .flatMap(file -> file.declarations().stream())
        .filter(field -> field.isUncertain() && field.constant() != null)
        .toList();
  }

  private static Optional<ClassFile> inJdk(String name) {
    // A search for a resource that is not there opens every module.
    if (!JDK_PACKAGES.contains(name.substring(0, Math.max(0, name.lastIndexOf('.'))))) {
      return Optional.empty();
    }
    try (InputStream in =
        ClassLoader.getPlatformClassLoader()
            .getResourceAsStream(name.replace('.', '/') + ".class")) {
      return in == null ? Optional.empty() : parse(in.readAllBytes(), true);
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  static Optional<ClassFile> parse(byte[] bytes, boolean isJdk) {
    try {
      // ASM refuses versions newer than itself, though their instructions are the same.
      ByteBuffer header = ByteBuffer.wrap(bytes);
      header.putShort(VERSION, (short) Math.min(header.getShort(VERSION), Opcodes.V25));
      return Optional.of(new ClassFile(new ClassReader(bytes), isJdk));
    } catch (IllegalArgumentException
        | IndexOutOfBoundsException
        | NegativeArraySizeException damaged) {
      return Optional.empty();
    }
  }

  private static Set<String> jdkPackages() {
    Set<String> packages = new HashSet<>();
    ModuleLayer.boot().modules().forEach(module -> packages.addAll(module.getPackages()));
    return packages;
  }
}
