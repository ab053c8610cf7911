package dev.plusminus.processor.eclipse;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;

/** Where Eclipse's compiler runs: on a command line, or in a workspace. */
interface EclipseHost {
  /**
   * What javac is to read.
   *
   * @param libraries the jars and class folders, whether they are modules or not
   * @param options further options for javac
   */
  record Inputs(List<Path> sources, List<Path> libraries, Charset encoding, List<String> options) {}

  Inputs inputs() throws IOException;

  /** The companions that earlier builds left and that Eclipse goes on using, by name. */
  Map<String, String> earlierCompanions() throws IOException;

  /** Where a file of this name is kept from one compilation of some sources to the next. */
  Optional<Path> ledger(String name);

  /**
   * Has Eclipse compile a companion, or says why it will not.
   *
   * @param owner its class, if Eclipse is compiling that now
   */
  Optional<EclipseDiagnostic> add(String name, String text, @Nullable Element owner)
      throws IOException;

  /** Shows these, in the place of those of the last build. */
  void show(List<EclipseDiagnostic> findings, Collection<? extends Element> roots);
}
