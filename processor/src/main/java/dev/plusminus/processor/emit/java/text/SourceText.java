package dev.plusminus.processor.emit.java.text;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeVariableName;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Java text in which variables have no names yet. They are named last, when it is known which names
 * the text needs for other things.
 */
public final class SourceText {
  private static final int WIDTH = 96;
  private static final Pattern WORD =
      Pattern.compile(
          "\"(?:\\\\.|[^\"\\\\])*+\"|\\.?\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*+");

  /** Layout and scope. */
  public enum Mark {
    LINE,
    /** A space, or a line break where the line would be too long. */
    WRAP,
    INDENT,
    OUTDENT,
    OPEN_SCOPE,
    CLOSE_SCOPE
  }

  /** A label's declaration, which stays empty unless a jump names it. */
  public static final class Slot {
    public String text = "";
  }

  private record Declaration(Var variable, boolean keepsName) {}

  private final List<Object> tokens = new ArrayList<>();
  private final Set<String> qualifiers = new HashSet<>();
  private final Set<String> words = new HashSet<>();
  private final Set<String> usersNames = new HashSet<>();

  /** Adds text, marks, slots, type names and variables. */
  public void add(Object... more) {
    Collections.addAll(tokens, more);
  }

  /** Adds a type where a variable of the same name would obscure it. */
  public void qualifier(TypeName type) {
    if (type instanceof ParameterizedTypeName generic) {
      protect(generic.rawType());
    } else if (type instanceof ClassName name) {
      protect(name);
    } else if (type instanceof TypeVariableName variable) {
      qualifiers.add(variable.name());
    }
    tokens.add(type);
  }

  private void protect(ClassName name) {
    qualifiers.add(name.topLevelClassName().simpleName());
    int dot = name.packageName().indexOf('.');
    qualifiers.add(dot < 0 ? name.packageName() : name.packageName().substring(0, dot));
  }

  /** Keeps variables from having the name of a field that this text reads. */
  public void reserve(String field) {
    words.add(field);
  }

  /** Adds source that may declare or use names of its own. */
  public void verbatim(String text) {
    Matcher word = WORD.matcher(text);
    while (word.find()) {
      words.add(word.group());
    }
    String separator = "";
    for (String line : text.split("\\r\\n|[\\r\\n]", -1)) {
      if (!separator.isEmpty()) {
        tokens.add(Mark.LINE);
      }
      tokens.add(line);
      separator = "\n";
    }
  }

  /** Brings a variable into scope, and prints nothing. */
  public void declare(Var variable) {
    if (variable.position() != Position.NONE) {
      usersNames.add(variable.name());
    }
    tokens.add(new Declaration(variable, false));
  }

  /** Declares a member of a local class, which other text may know by its name. */
  public void declareMember(Var variable) {
    words.add(variable.name());
    tokens.add(new Declaration(variable, true));
  }

  /** The names of types and packages that a field or variable must not obscure. */
  public Set<String> qualifiers() {
    return qualifiers;
  }

  /** Whether a variable cannot have this name. */
  boolean needs(String name) {
    return qualifiers.contains(name) || words.contains(name);
  }

  boolean isUsersName(String name) {
    return usersNames.contains(name);
  }

  /**
   * The finished code.
   *
   * @param shadowed the simple names that mean something else here than the class of that name
   */
  public CodeBlock render(VariableNames names, Predicate<String> shadowed) {
    List<Object> named = new ArrayList<>(tokens.size());
    for (Object token : tokens) {
      if (token instanceof Declaration declaration) {
        names.declare(declaration.variable(), declaration.keepsName());
      } else if (token == Mark.OPEN_SCOPE) {
        names.open();
      } else if (token == Mark.CLOSE_SCOPE) {
        names.close();
      } else if (token instanceof Var variable) {
        named.add(names.of(variable));
      } else if (token instanceof ClassName type
          && shadowed.test(type.topLevelClassName().simpleName())) {
        named.add(type.canonicalName());
      } else {
        named.add(token instanceof Slot slot ? slot.text : token);
      }
    }
    return layOut(named);
  }

  // JavaPoet gets a few long literals, which cost it far less than a format for each token.
  private static CodeBlock layOut(List<Object> tokens) {
    CodeBlock.Builder code = CodeBlock.builder();
    StringBuilder text = new StringBuilder();
    int indent = 0;
    int column = 0;
    for (int i = 0; i < tokens.size(); i++) {
      Object token = tokens.get(i);
      if (token == Mark.INDENT || token == Mark.OUTDENT) {
        indent += token == Mark.INDENT ? 2 : -2;
      } else if (token == Mark.LINE) {
        text.append('\n');
        column = 0;
      } else if (token == Mark.WRAP && column + widthToNextMark(tokens, i + 1) >= WIDTH) {
        column = indent + 4;
        text.append('\n').append(" ".repeat(column));
      } else if (width(token) > 0) {
        if (column == 0) {
          text.append(" ".repeat(indent));
          column = indent;
        }
        column += width(token);
        if (token instanceof TypeName type) {
          code.add("$L$T", Escapes.ascii(text.toString()), type);
          text.setLength(0);
        } else {
          text.append(token == Mark.WRAP ? " " : token);
        }
      }
    }
    return code.add("$L", Escapes.ascii(text.toString())).build();
  }

  private static int widthToNextMark(List<Object> tokens, int from) {
    int width = 0;
    for (int i = from; i < tokens.size() && !(tokens.get(i) instanceof Mark); i++) {
      width += width(tokens.get(i));
    }
    return width;
  }

  private static int width(Object token) {
    if (token instanceof String text) {
      return text.length();
    }
    if (token instanceof ClassName name) {
      return name.simpleName().length();
    }
    return token instanceof TypeName ? 12 : 1;
  }
}
