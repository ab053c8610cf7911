package dev.plusminus.processor.frontend.rounds;

import java.io.IOException;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.annotation.processing.Filer;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.tools.FileObject;
import javax.tools.JavaFileManager.Location;
import javax.tools.JavaFileObject;

/**
 * Names every class that a companion is derived from as its origin. IntelliJ then compiles them all
 * together whenever one changes.
 */
final class OriginFiler implements Filer {
  private final Filer filer;
  private final Set<String> created = new HashSet<>();
  private Collection<TypeElement> origins = List.of();

  OriginFiler(Filer filer) {
    this.filer = filer;
  }

  /** Sets the origins of the files that are created from now on. */
  void deriveFrom(Collection<TypeElement> types) {
    origins = types;
  }

  boolean hasCreated(String name) {
    return created.contains(name);
  }

  @Override
  public JavaFileObject createSourceFile(CharSequence name, Element... given) throws IOException {
    created.add(name.toString());
    return filer.createSourceFile(
        name, Stream.concat(Stream.of(given), origins.stream()).distinct().toArray(Element[]::new));
  }

  @Override
  public JavaFileObject createClassFile(CharSequence name, Element... given) throws IOException {
    return filer.createClassFile(name, given);
  }

  @Override
  public FileObject createResource(
      Location location, CharSequence folder, CharSequence name, Element... given)
      throws IOException {
    return filer.createResource(location, folder, name, given);
  }

  @Override
  public FileObject getResource(Location location, CharSequence folder, CharSequence name)
      throws IOException {
    return filer.getResource(location, folder, name);
  }
}
