package dev.plusminus.processor.frontend;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import dev.plusminus.processor.diagnostic.Reporter;
import dev.plusminus.processor.frontend.lower.LoweredBody;
import dev.plusminus.processor.frontend.lower.MemberLowering;
import dev.plusminus.processor.frontend.resolve.Body;
import dev.plusminus.processor.frontend.resolve.Imports;
import dev.plusminus.processor.frontend.resolve.LocalClass;
import dev.plusminus.processor.frontend.syntax.Obstruction;
import dev.plusminus.processor.frontend.syntax.SourceFile;
import dev.plusminus.processor.frontend.typing.IrTypes;
import dev.plusminus.processor.frontend.typing.Symbols;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Piece;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Program.Obstacle;
import dev.plusminus.processor.ir.Stmt;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import javax.annotation.processing.Filer;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.Name;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

/** The {@link Program} of one round of javac. */
public final class SourceProgram implements Program {
  /** A class that is being compiled. */
  private record Source(
      ClassTree tree, SourceFile file, Imports imports, Map<String, List<Tree>> members) {}

  public final Symbols symbols;
  final IrTypes irTypes;
  private final int release;
  private final Filer filer;
  private final Trees trees;
  private final Elements elements;
  private final Types types;
  private final List<TypeElement> sourceTypes;
  private final Map<TypeElement, Optional<Source>> sources = new HashMap<>();
  private final Map<CompilationUnitTree, SourceFile> files = new HashMap<>();
  private final Map<CompilationUnitTree, Imports> imports = new HashMap<>();
  private final Map<ExecutableElement, Optional<Function>> functions = new HashMap<>();
  private final Map<VariableElement, Optional<Expr>> initializers = new HashMap<>();
  private final Map<Tree, Stmt.Block> blocks = new HashMap<>();
  private final Map<Object, Obstruction> obstructions = new HashMap<>();
  private final Set<Obstruction> unresolved = new LinkedHashSet<>();

  /** Is shown each body after it is lowered, so that tests can compare its facts with javac's. */
  Consumer<Body> observer = body -> {};

  /** A program made of the given classes, and of any other that javac has the source of. */
  public SourceProgram(
      Filer filer,
      Trees trees,
      Elements elements,
      Types types,
      List<TypeElement> sourceTypes,
      int release) {
    this.release = release;
    this.filer = filer;
    this.trees = trees;
    this.elements = elements;
    this.types = types;
    this.sourceTypes = List.copyOf(sourceTypes);
    this.symbols = new Symbols(elements);
    this.irTypes = new IrTypes(types);
  }

  @Override
  public Optional<Function> function(ExecutableElement method) {
    Optional<Function> known = functions.get(method);
    if (known == null) {
      known =
          elements.getOrigin(method) == Elements.Origin.EXPLICIT
                  && tree(method) instanceof MethodTree tree
                  && tree.getBody() != null
              ? lower(method, method, tree, lowering -> lowering.function(method, tree))
              : Optional.empty();
      functions.put(method, known);
    }
    noteUnresolved(method);
    return known;
  }

  @Override
  public Optional<Expr> initializer(VariableElement field) {
    Optional<Expr> known = initializers.get(field);
    if (known == null) {
      known =
          field.getKind().isField()
                  && tree(field) instanceof VariableTree tree
                  && tree.getInitializer() != null
              ? lower(
                  field,
                  field,
                  tree,
                  lowering -> lowering.initializer(field, tree.getInitializer()))
              : Optional.empty();
      initializers.put(field, known);
    }
    noteUnresolved(field);
    return known;
  }

  /** A block that cannot be lowered is given as foreign Java, which may have any effect. */
  @Override
  public List<Stmt.Block> initializerBlocks(TypeElement type, boolean isStatic) {
    List<Stmt.Block> found = new ArrayList<>();
    for (Tree member : source(type).map(source -> source.tree().getMembers()).orElse(List.of())) {
      if (member instanceof BlockTree tree && tree.isStatic() == isStatic) {
        Position at = source(type).orElseThrow().file().at(tree);
        Expr opaque = new Expr.Foreign(List.of(new Piece.Text(at.text())), Basic.VOID, at);
        found.add(
            blocks.computeIfAbsent(
                tree,
                key ->
                    lower(type, isStatic, key, key, lowering -> lowering.block(tree))
                        .orElse(Build.block(new Stmt.Evaluate(opaque)))));
        noteUnresolved(tree);
      }
    }
    return found;
  }

  @Override
  public int blocksBefore(VariableElement field) {
    Tree own = tree(field);
    return (int)
        source((TypeElement) Objects.requireNonNull(field.getEnclosingElement())).stream()
            .flatMap(source -> source.tree().getMembers().stream())
            .takeWhile(member -> !member.equals(own))
            .filter(member -> member instanceof BlockTree block && !block.isStatic())
            .count();
  }

  private <T> Optional<T> lower(
      Element member, Object key, Tree tree, java.util.function.Function<MemberLowering, T> work) {
    boolean isStatic = member.getModifiers().contains(Modifier.STATIC);
    return lower(
        (TypeElement) Objects.requireNonNull(member.getEnclosingElement()),
        isStatic,
        key,
        tree,
        work);
  }

  private <T> Optional<T> lower(
      TypeElement owner,
      boolean isStatic,
      Object key,
      Tree tree,
      java.util.function.Function<MemberLowering, T> work) {
    Source source = source(owner).orElseThrow();
    if (Member.isKotlin(owner)) {
      obstructions.put(
          key,
          Obstruction.unsupported(
              "Kotlin, of which kapt shows only a stub",
              "write the formula in Java",
              source.file().at(tree)));
      return Optional.empty();
    }
    LoweredBody body =
        new LoweredBody(
            this, symbols, irTypes, source.file(), source.imports(), symbols.of(owner), isStatic);
    try {
      T lowered = work.apply(new MemberLowering(body, tree));
      observer.accept(body);
      return Optional.of(lowered);
    } catch (Obstruction obstruction) {
      obstructions.put(key, obstruction);
      return Optional.empty();
    }
  }

  private void noteUnresolved(Object key) {
    Obstruction obstruction = obstructions.get(key);
    if (obstruction != null && obstruction.obstacle.unresolved()) {
      unresolved.add(obstruction);
    }
  }

  /** What did not resolve in the bodies that were asked for since the last call. */
  public List<Obstruction> takeUnresolved() {
    List<Obstruction> taken = List.copyOf(unresolved);
    unresolved.clear();
    return taken;
  }

  /** Reports the annotations in a class that would otherwise be passed over in silence. */
  public void reportUnreachable(TypeElement type, Reporter reporter) {
    source(type)
        .ifPresent(
            source ->
                LocalAnnotations.report(source.tree(), source.file(), source.imports(), reporter));
  }

  /** Whether a class is that of a compact source file, or inside it. */
  public boolean isImplicit(TypeElement type) {
    return source(type).filter(source -> source.imports().isCompact).isPresent();
  }

  @Override
  public boolean hasSource(TypeElement type) {
    return source(type).isPresent();
  }

  @Override
  public Optional<byte[]> classFile(String name) {
    int dot = name.lastIndexOf('.');
    String folder = name.substring(0, Math.max(dot, 0));
    String file = name.substring(dot + 1) + ".class";
    return read(StandardLocation.CLASS_PATH, folder, file)
        .or(
            () ->
                elements.getAllPackageElements(folder).stream()
                    .map(elements::getModuleOf)
                    .filter(module -> module != null && !module.isUnnamed())
                    .flatMap(
                        module ->
                            read(StandardLocation.MODULE_PATH, module + "/" + folder, file)
                                .stream())
                    .findFirst());
  }

  private Optional<byte[]> read(StandardLocation location, String folder, String file) {
    try (InputStream in = filer.getResource(location, folder, file).openInputStream()) {
      return Optional.of(in.readAllBytes());
    } catch (IOException | RuntimeException e) {
      // javac answers with a NullPointerException for a module that is not on the module path.
      return Optional.empty();
    }
  }

  @Override
  public Optional<Obstacle> obstacle(Element member) {
    Optional<?> lowered =
        member instanceof ExecutableElement method
            ? function(method)
            : initializer((VariableElement) member);
    return lowered.isPresent()
        ? Optional.empty()
        : Optional.ofNullable(obstructions.get(member)).map(o -> o.obstacle);
  }

  /** Whether any body that was asked for names something that does not exist yet. */
  public boolean hasUnresolved() {
    return obstructions.values().stream().anyMatch(each -> each.isName);
  }

  @Override
  public List<TypeElement> sourceTypes() {
    return sourceTypes;
  }

  @Override
  public Position position(Element element) {
    Element outer = element;
    while (outer != null && !(outer instanceof TypeElement)) {
      outer = outer.getEnclosingElement();
    }
    Source source = outer instanceof TypeElement type ? source(type).orElse(null) : null;
    if (source == null) {
      return Position.NONE;
    }
    Tree tree = tree(element);
    if (tree == null) {
      // An accessor or a parameter that a record implies is at its component.
      String name = element.getSimpleName().toString();
      tree =
          LocalClass.components(source.tree()).stream()
              .filter(c -> c.getName().contentEquals(name))
              .findAny()
              .orElse(null);
    }
    return source.file().at(tree != null ? tree : source.tree());
  }

  @Override
  public int release() {
    return release;
  }

  @Override
  public Elements elements() {
    return elements;
  }

  @Override
  public Types types() {
    return types;
  }

  private @Nullable Tree tree(Element element) {
    if (element instanceof TypeElement type) {
      return source(type).map(Source::tree).orElse(null);
    }
    Element parent = element.getEnclosingElement();
    if (parent instanceof ExecutableElement method) {
      int index = method.getParameters().indexOf(element);
      return index >= 0
              && elements.getOrigin(method) == Elements.Origin.EXPLICIT
              && tree(method) instanceof MethodTree tree
          ? tree.getParameters().get(index)
          : null;
    }
    Source source = parent instanceof TypeElement type ? source(type).orElse(null) : null;
    if (source == null || element.getKind() == ElementKind.TYPE_PARAMETER) {
      return null;
    }
    // javac would search the whole class for the tree, which is needed only among overloads.
    List<Tree> named =
        source.members().getOrDefault(element.getSimpleName().toString(), List.of()).stream()
            .filter(tree -> (tree instanceof MethodTree) == (element instanceof ExecutableElement))
            .filter(
                tree ->
                    !(tree instanceof MethodTree m)
                        || m.getParameters().size()
                            == ((ExecutableElement) element).getParameters().size())
            .toList();
    boolean mayBeImplied =
        element instanceof ExecutableElement && source.tree().getKind() != Tree.Kind.CLASS;
    return named.isEmpty()
        ? null
        : named.size() == 1 && !mayBeImplied ? named.get(0) : trees.getTree(element);
  }

  private Optional<Source> source(TypeElement type) {
    return sources.computeIfAbsent(
        type, key -> Optional.ofNullable(trees.getPath(key)).map(path -> read(key, path)));
  }

  private Source read(TypeElement type, TreePath path) {
    ClassTree tree = (ClassTree) path.getLeaf();
    Map<String, List<Tree>> members = new HashMap<>();
    for (Tree member : tree.getMembers()) {
      Name name =
          member instanceof MethodTree m
              ? m.getName()
              : member instanceof VariableTree v ? v.getName() : null;
      if (name != null) {
        members.computeIfAbsent(name.toString(), key -> new ArrayList<>()).add(member);
      }
    }
    CompilationUnitTree unit = path.getCompilationUnit();
    SourceFile file = files.computeIfAbsent(unit, key -> new SourceFile(key, trees));
    return new Source(
        tree,
        file,
        imports.computeIfAbsent(unit, key -> new Imports(key, type, elements, symbols)),
        members);
  }
}
