package dev.plusminus.processor.frontend;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreeScanner;
import dev.plusminus.processor.diagnostic.BuildProblem;
import dev.plusminus.processor.diagnostic.Reporter;
import dev.plusminus.processor.frontend.resolve.Imports;
import dev.plusminus.processor.frontend.syntax.SourceFile;
import dev.plusminus.processor.frontend.syntax.Syntax;
import dev.plusminus.processor.frontend.typing.ClassSymbol;
import org.jspecify.annotations.Nullable;

/** Finds annotations on code that no companion could name, which javac shows to no processor. */
final class LocalAnnotations extends TreeScanner<@Nullable Void, Boolean> {
  private final SourceFile file;
  private final Imports imports;
  private final Reporter reporter;

  private LocalAnnotations(SourceFile file, Imports imports, Reporter reporter) {
    this.file = file;
    this.imports = imports;
    this.reporter = reporter;
  }

  /** Reports them in one class, its member classes aside. */
  static void report(ClassTree type, SourceFile file, Imports imports, Reporter reporter) {
    LocalAnnotations scanner = new LocalAnnotations(file, imports, reporter);
    for (Tree member : type.getMembers()) {
      if (!(member instanceof ClassTree)) {
        scanner.scan(member, false);
      }
    }
  }

  @Override
  public @Nullable Void visitClass(ClassTree tree, Boolean local) {
    return super.visitClass(tree, true);
  }

  @Override
  public @Nullable Void visitAnnotation(AnnotationTree tree, Boolean local) {
    String name = Syntax.lastName(tree.getAnnotationType());
    if (local && (name.equals("Propagate") || name.equals("DerivativeOf"))) {
      String written = tree.getAnnotationType().toString();
      ClassSymbol type = written.equals(name) ? imports.type(name) : imports.qualified(written);
      if (type != null && type.packageName().equals("dev.plusminus.annotation")) {
        reporter.report(BuildProblem.UNNAMED_CLASS, file.at(tree), "@" + name);
      }
    }
    return null;
  }
}
