package dev.plusminus.processor.frontend.lower;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeParameterTree;
import com.sun.source.tree.VariableTree;
import dev.plusminus.processor.frontend.resolve.Local;
import dev.plusminus.processor.frontend.resolve.LocalClass;
import dev.plusminus.processor.frontend.syntax.Syntax;
import dev.plusminus.processor.frontend.typing.ClassSymbol;
import dev.plusminus.processor.frontend.typing.Hierarchy;
import dev.plusminus.processor.frontend.typing.JType;
import dev.plusminus.processor.frontend.typing.JType.Array;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Piece;
import dev.plusminus.processor.ir.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;

/**
 * Carries a local or anonymous class over as pieces. Its bodies are lowered, so that later passes
 * see what it captures. Its annotations are dropped.
 */
final class ClassCarrier {
  private final Pieces pieces;
  private final LoweredBody body;

  ClassCarrier(Pieces pieces, LoweredBody body) {
    this.pieces = pieces;
    this.body = body;
  }

  void declaration(ClassTree tree) {
    modifiers(tree.getModifiers());
    pieces.text(tree.getKind().name().toLowerCase(Locale.ROOT) + " " + tree.getSimpleName());
    typeParameters(tree.getTypeParameters());
    if (tree.getKind() == Tree.Kind.RECORD) {
      pieces.text("(").list("", LocalClass.components(tree), ", ", "", this::parameter).text(")");
    }
    if (tree.getExtendsClause() != null) {
      pieces.text(" extends ").type(body.facts.named(tree.getExtendsClause()));
    }
    String keyword = tree.getKind() == Tree.Kind.INTERFACE ? " extends " : " implements ";
    pieces.types(keyword, tree.getImplementsClause(), ", ", "");
    pieces.types(" permits ", tree.getPermitsClause(), ", ", "");
    members(tree);
  }

  /** The members, between their braces. */
  void members(ClassTree tree) {
    pieces.text(" {\n").add(describe(tree));
    List<Tree> members = new ArrayList<>(tree.getMembers());
    members.removeAll(LocalClass.components(tree));
    if (tree.getKind() == Tree.Kind.ENUM && !tree.getSimpleName().isEmpty()) {
      List<Tree> constants = members.stream().filter(Syntax::isEnumConstant).toList();
      pieces
          .list("", constants, ",\n", "", constant -> enumConstant((VariableTree) constant))
          .text(";\n");
      members.removeAll(constants);
    }
    for (Tree member : members) {
      if (member instanceof MethodTree method) {
        method(method, tree);
      } else if (member instanceof VariableTree field) {
        field(field);
      } else if (member instanceof ClassTree nested) {
        declaration(nested);
      } else if (member instanceof BlockTree block) {
        pieces.text(block.isStatic() ? "static " : "").add(code(block, "", tree));
      }
      pieces.text("\n");
    }
    pieces.text("}");
  }

  private Piece describe(ClassTree tree) {
    LocalClass type = Objects.requireNonNull(body.facts.classes.get(tree));
    LocalMembers names = new LocalMembers(body);
    List<Piece.Signature> methods = new ArrayList<>();
    boolean isSimple =
        type.typeParameters().isEmpty()
            && (type.kind() == ElementKind.CLASS || type.kind() == ElementKind.RECORD)
            && type.supertypes().stream()
                .noneMatch(parent -> body.ir(Hierarchy.erasure(parent)).element() == null);
    for (Tree member : tree.getMembers()) {
      if (member instanceof MethodTree method
          && method.getBody() != null
          && method.getTypeParameters().isEmpty()) {
        methods.add(
            new Piece.Signature(
                names.of(type.signature(method)), body.ir(type.signature(method).result())));
      } else {
        isSimple &= member instanceof VariableTree;
      }
    }
    List<Member> components =
        (tree.getKind() == Tree.Kind.RECORD
                ? LocalClass.components(tree).stream()
                : initialized(tree))
            .map(component -> component.getName().toString())
            .map(name -> names.of(Objects.requireNonNull(type.field(name)), name))
            .toList();
    return new Piece.Declares(
        type.id(),
        type.supertypes().stream().map(Hierarchy::erasure).map(body::ir).toList(),
        components,
        methods,
        isSimple);
  }

  private static Stream<VariableTree> initialized(ClassTree tree) {
    return tree.getMembers().stream()
        .filter(VariableTree.class::isInstance)
        .map(VariableTree.class::cast)
        .filter(field -> field.getInitializer() != null);
  }

  private Piece code(BlockTree block, String method, ClassTree owner) {
    ClassSymbol type = Objects.requireNonNull(body.facts.classes.get(owner));
    List<Type> parents = type.supertypes().stream().map(Hierarchy::erasure).map(body::ir).toList();
    return new Piece.Body(body.statementLowering.block(block), method, parents);
  }

  private void enumConstant(VariableTree constant) {
    NewClassTree creation = (NewClassTree) constant.getInitializer();
    pieces.text(constant.getName());
    if (!creation.getArguments().isEmpty()) {
      pieces.arguments(creation.getArguments());
    }
    if (creation.getClassBody() != null) {
      members(creation.getClassBody());
    }
  }

  private void field(VariableTree field) {
    modifiers(field.getModifiers());
    pieces.type(body.facts.named(field.getType())).text(" " + field.getName());
    if (field.getInitializer() != null) {
      pieces
          .text(" = ")
          .value(body.patterns.alone(() -> body.lowering.value(field.getInitializer())));
    }
    pieces.text(";");
  }

  private void method(MethodTree method, ClassTree owner) {
    modifiers(method.getModifiers());
    typeParameters(method.getTypeParameters());
    if (method.getReturnType() == null) {
      pieces.text(owner.getSimpleName());
    } else {
      pieces.type(body.facts.named(method.getReturnType())).text(" " + method.getName());
    }
    // A compact constructor has the parameters of the record's header, which stand before it.
    boolean compact =
        method.getParameters().stream()
            .anyMatch(p -> body.file.start(p.getType()) < body.file.start(method));
    if (!compact) {
      pieces.text("(").list("", method.getParameters(), ", ", "", this::parameter).text(")");
    }
    pieces.types(" throws ", method.getThrows(), ", ", "");
    if (method.getBody() == null) {
      pieces.text(";");
    } else {
      pieces.text(" ").add(code(method.getBody(), method.getName().toString(), owner));
    }
  }

  private void parameter(VariableTree parameter) {
    JType type = body.facts.named(parameter.getType());
    if (type instanceof Array array && Syntax.isVarargs(parameter)) {
      pieces.type(array.component()).text("... ");
    } else {
      pieces.type(type).text(" ");
    }
    if (body.facts.meanings.get(parameter) instanceof Local local && !local.verbatim) {
      pieces.add(new Piece.Binding(body.statementLowering.variable(local)));
    } else {
      pieces.text(parameter.getName());
    }
  }

  private void typeParameters(List<? extends TypeParameterTree> parameters) {
    pieces.<TypeParameterTree>list(
        "<",
        parameters,
        ", ",
        "> ",
        p -> pieces.text(p.getName()).types(" extends ", p.getBounds(), " & ", ""));
  }

  private void modifiers(ModifiersTree modifiers) {
    modifiers.getFlags().forEach(modifier -> pieces.text(modifier + " "));
  }
}
