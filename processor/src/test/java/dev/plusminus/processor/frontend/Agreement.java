package dev.plusminus.processor.frontend;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import dev.plusminus.processor.frontend.resolve.Body;
import dev.plusminus.processor.frontend.resolve.Meaning;
import dev.plusminus.processor.frontend.resolve.Meaning.FieldUse;
import dev.plusminus.processor.frontend.resolve.Meaning.MethodUse;
import dev.plusminus.processor.frontend.syntax.SourceFile;
import dev.plusminus.processor.frontend.typing.Hierarchy;
import dev.plusminus.processor.frontend.typing.JType;
import dev.plusminus.processor.frontend.typing.JType.Declared;
import dev.plusminus.processor.frontend.typing.JType.Special;
import dev.plusminus.processor.frontend.typing.Operand;
import dev.plusminus.processor.frontend.typing.ReferenceOperand;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Program.Obstacle;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.testing.TestProcessor;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;

/**
 * Lowers every body of some sources, lets javac attribute the same trees afterwards, and lists
 * where the two differ on the type of an expression or on the member that it uses.
 *
 * <p>As a program it takes a folder of sources and then options for javac, and prints the list.
 */
final class Agreement extends TestProcessor {
  /** What the frontend said of a tree, as text, since javac renews its symbols between rounds. */
  private record Claim(@Nullable String type, @Nullable String erasure, @Nullable String member) {}

  final List<String> differences = new ArrayList<>();
  final List<String> obstacles = new ArrayList<>();
  final List<String> unknown = new ArrayList<>();
  int compared;
  private final Map<Tree, Claim> claims = new IdentityHashMap<>();
  private final Map<CompilationUnitTree, SourceFile> files = new LinkedHashMap<>();

  public static void main(String[] arguments) throws IOException {
    Agreement result = of(Path.of(arguments[0]), List.of(arguments).subList(1, arguments.length));
    result.differences.forEach(line -> System.out.println("differs " + line));
    result.obstacles.forEach(line -> System.out.println("obstacle " + line));
    result.unknown.forEach(line -> System.out.println("unknown " + line));
    System.out.println(result.compared + " expressions compared");
  }

  static Agreement of(Path folder, List<String> options) throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    try (StandardJavaFileManager manager =
            compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8);
        Stream<Path> paths = Files.walk(folder)) {
      List<Path> sources =
          paths
              .filter(
                  path -> path.toString().endsWith(".java") && !path.endsWith("module-info.java"))
              .sorted()
              .toList();
      JavacTask task =
          (JavacTask)
              compiler.getTask(
                  null,
                  manager,
                  diagnostics,
                  options,
                  null,
                  manager.getJavaFileObjectsFromPaths(sources));
      Agreement agreement = new Agreement();
      task.setProcessors(List.of(agreement));
      task.analyze();
      diagnostics.getDiagnostics().stream()
          .filter(diagnostic -> diagnostic.getKind() == Diagnostic.Kind.ERROR)
          .forEach(error -> agreement.differences.add("does not compile: " + error));
      agreement
          .files
          .values()
          .forEach(file -> agreement.compare(file, Trees.instance(task), task.getTypes()));
      return agreement;
    }
  }

  @Override
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    SourceProgram program =
        new SourceProgram(
            processingEnv.getFiler(),
            Trees.instance(processingEnv),
            processingEnv.getElementUtils(),
            processingEnv.getTypeUtils(),
            List.of(),
            Runtime.version().feature());
    program.observer = this::note;
    round.getRootElements().forEach(element -> lower(element, program));
    return false;
  }

  private void lower(Element element, SourceProgram program) {
    try {
      if (element instanceof TypeElement type) {
        type.getEnclosedElements().forEach(member -> lower(member, program));
        program.initializerBlocks(type, true);
        program.initializerBlocks(type, false);
      } else if (element instanceof VariableElement field) {
        program.initializer(field).ifPresent(value -> differences.addAll(IrRules.broken(value)));
      } else if (element instanceof ExecutableElement method) {
        program
            .function(method)
            .ifPresent(function -> differences.addAll(IrRules.broken(function)));
        program
            .obstacle(method)
            .filter(obstacle -> !obstacle.unresolved())
            .ifPresent(this::noteObstacle);
      }
    } catch (RuntimeException | StackOverflowError e) {
      differences.add(
          program.position(element).where()
              + ": "
              + e
              + Stream.of(e.getStackTrace()).limit(6).toList());
    }
    program.takeUnresolved().forEach(cause -> noteObstacle(cause.obstacle));
  }

  private void noteObstacle(Obstacle obstacle) {
    obstacles.add(obstacle.position().where() + ": " + obstacle.what());
  }

  private void note(Body body) {
    files.putIfAbsent(body.file.unit, body.file);
    body.facts.operands.forEach(
        (tree, operand) -> {
          JType type = operand.type().resolved();
          if (type.has(JType::isUnknown)) {
            unknown.add(
                body.file.where(tree) + ": " + type + " of " + shorten(body.file.text(tree)));
          }
          Type written = body.ir(type);
          boolean comparable =
              written != Basic.UNKNOWN && type != Special.NULL && !type.has(Agreement::isLocal);
          boolean exact = comparable && Hierarchy.project(type).equals(type);
          Element member = member(body.facts.meanings.get(tree), operand);
          claims.put(
              tree,
              new Claim(
                  exact ? written.toString() : null,
                  comparable ? Hierarchy.erasure(type).toString() : null,
                  member == null ? null : describe(member)));
        });
  }

  private static boolean isLocal(JType type) {
    return type instanceof Declared declared && declared.symbol().element() == null;
  }

  private static @Nullable Element member(@Nullable Meaning meaning, Operand operand) {
    if (meaning instanceof MethodUse use && use.invocation() != null) {
      return use.invocation().method().element();
    }
    if (operand instanceof ReferenceOperand reference && reference.meant().size() == 1) {
      return reference.meant().get(0).element();
    }
    return meaning instanceof FieldUse use ? use.field().element() : null;
  }

  private static String describe(Element member) {
    // javac takes an interface's own toString, equals or hashCode to be Object's.
    // Of two abstract methods with one signature it may take either.
    boolean anyOwner =
        member.getModifiers().contains(Modifier.ABSTRACT)
            || Set.of("toString()", "hashCode()", "equals(java.lang.Object)")
                .contains(member.toString());
    return (anyOwner ? "" : member.getEnclosingElement()) + "#" + member;
  }

  private void compare(SourceFile file, Trees trees, Types types) {
    new TreePathScanner<@Nullable Void, @Nullable Void>() {
      @Override
      public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
        Claim claim = claims.get(tree);
        if (claim != null) {
          TreePath path = new TreePath(getCurrentPath(), tree);
          compared++;
          TypeMirror type = trees.getTypeMirror(path);
          if (type != null && !hasUnwrittenType(tree, type)) {
            expect(file, tree, claim.erasure(), types.erasure(type).toString());
            if (!type.toString().contains("capture#")) {
              expect(file, tree, claim.type(), type.toString());
            }
          }
          Element member = trees.getElement(path);
          if (member != null
              && !(tree instanceof NewClassTree creation && creation.getClassBody() != null)) {
            expect(file, tree, claim.member(), describe(member));
          }
        }
        return super.scan(tree, null);
      }
    }.scan(new TreePath(file.unit), null);
  }

  /** javac gives an anonymous diamond a class of its own, and a lambda all that it is cast to. */
  private static boolean hasUnwrittenType(Tree tree, TypeMirror type) {
    return tree instanceof NewClassTree
        ? type.toString().startsWith("<anonymous")
        : tree instanceof LambdaExpressionTree && type.getKind() == TypeKind.INTERSECTION;
  }

  private void expect(SourceFile file, Tree tree, @Nullable String ours, String javacs) {
    if (ours != null && !plain(ours).equals(plain(javacs))) {
      differences.add(
          file.where(tree) + ": " + ours + ", not " + javacs + ", in " + shorten(file.text(tree)));
    }
  }

  /** The text without what javac prints in more than one way. */
  private static String plain(String text) {
    return text.replaceAll("@[\\w.]+(\\([^)]*\\))? ", "")
        .replace(". ", ".")
        .replace("...", "[]")
        .replace("? extends java.lang.Object", "?");
  }

  private static String shorten(String text) {
    return text.substring(0, Math.min(text.length(), 120));
  }
}
