package dev.plusminus.processor.frontend.syntax;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.util.regex.Pattern;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/** One compilation unit, as text and as a place for diagnostics. */
public final class SourceFile {
  /** A literal, which is kept, or a run of space and comments, which is not. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "(\"(?:\\\\.|[^\"\\\\\\n])*+\"|'(?:\\\\.|[^'\\\\\\n])++')|(?:\\s++|//.*+|/\\*(?s:.*?)\\*/)++");

  public final CompilationUnitTree unit;
  private final Trees trees;
  private @Nullable String text;

  public SourceFile(CompilationUnitTree unit, Trees trees) {
    this.unit = unit;
    this.trees = trees;
  }

  public TreePosition at(Tree tree) {
    return new TreePosition(this, tree);
  }

  public long start(Tree tree) {
    return trees.getSourcePositions().getStartPosition(unit, tree);
  }

  long end(Tree tree) {
    return trees.getSourcePositions().getEndPosition(unit, tree);
  }

  /** The source of a tree on one line, without comments. */
  public String text(Tree tree) {
    int start = (int) start(tree);
    int end = (int) end(tree);
    String whole = text();
    String source =
        0 <= start && start < end && end <= whole.length()
            ? whole.substring(start, end)
            : tree.toString();
    return TOKEN.matcher(source).replaceAll(match -> match.group(1) != null ? "$1" : " ").strip();
  }

  public String where(Tree tree) {
    String path = unit.getSourceFile().getName();
    String name = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    long start = start(tree);
    return start < 0 ? name : name + ":" + unit.getLineMap().getLineNumber(start);
  }

  public void print(Diagnostic.Kind kind, String message, Tree tree) {
    trees.printMessage(kind, message, tree, unit);
  }

  private String text() {
    if (text == null) {
      try {
        text = unit.getSourceFile().getCharContent(true).toString();
      } catch (IOException e) {
        // The trees can still print themselves.
        text = "";
      }
    }
    return text;
  }
}
