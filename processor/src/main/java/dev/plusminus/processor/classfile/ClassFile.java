package dev.plusminus.processor.classfile;

import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Member;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.JSRInlinerAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/** One class of a jar or of the JDK. */
public final class ClassFile {
  /** A method with more instructions is not read. */
  public static final int MAX_INSTRUCTIONS = 20_000;

  private static final String UNCERTAIN = "Ldev/plusminus/annotation/Uncertain;";
  private static final int CLASS_TAG = 7;

  private final ClassReader reader;
  private final ClassNode node = new ClassNode();
  private final boolean isJdk;
  private final Map<Member, Declaration> members = new LinkedHashMap<>();

  /** A field or method as its class declares it. */
  public final class Declaration {
    private final Member member;
    private final int access;
    private final @Nullable MethodNode code;
    private final @Nullable FieldNode field;
    private boolean isLifted;
    private @Nullable Function lifted;

    private Declaration(
        Member member, int access, @Nullable MethodNode code, @Nullable FieldNode field) {
      this.member = member;
      this.access = access;
      this.code = code;
      this.field = field;
    }

    public Member member() {
      return member;
    }

    public ClassFile file() {
      return ClassFile.this;
    }

    public boolean isAbstract() {
      return (access & Opcodes.ACC_ABSTRACT) != 0;
    }

    public boolean isPrivate() {
      return (access & Opcodes.ACC_PRIVATE) != 0;
    }

    public boolean isFinal() {
      return (access & Opcodes.ACC_FINAL) != 0;
    }

    boolean isEnumConstant() {
      return field != null && (access & Opcodes.ACC_ENUM) != 0;
    }

    boolean isBridge() {
      return code != null && (access & Opcodes.ACC_BRIDGE) != 0;
    }

    boolean isSynchronized() {
      return code != null && (access & Opcodes.ACC_SYNCHRONIZED) != 0;
    }

    List<AbstractInsnNode> instructions() {
      return code == null ? List.of() : List.of(code.instructions.toArray());
    }

    /** Why there is no {@link #function}, in words that follow the method's name. */
    String whyUnread() {
      if ((access & Opcodes.ACC_NATIVE) != 0) {
        return "is native code";
      }
      return instructions().size() > MAX_INSTRUCTIONS
          ? "has more than " + MAX_INSTRUCTIONS + " instructions"
          : "has code that is damaged, or a loop with two entries";
    }

    public boolean isMethod() {
      return code != null;
    }

    /** Whether a subclass can replace the method. */
    public boolean isOverridable() {
      return !member.isStatic()
          && !member.isConstructor()
          && !isPrivate()
          && !isFinal()
          && !ClassFile.this.isFinal();
    }

    /** Whether this is a field that is marked {@code @Uncertain}. */
    public boolean isUncertain() {
      return field != null
          && Stream.of(field.invisibleAnnotations, field.visibleAnnotations)
              .filter(Objects::nonNull)
              .flatMap(List::stream)
              .anyMatch(mark -> mark.desc.equals(UNCERTAIN));
    }

    /** The value of a constant field, which javac has copied to every use. */
    public @Nullable Object constant() {
      return field == null ? null : field.value;
    }

    /** The method in the IR, unless it has no code, too much, or code that no compiler writes. */
    public Optional<Function> function() {
      if (!isLifted) {
        isLifted = true;
        lifted = lift().orElse(null);
      }
      return Optional.ofNullable(lifted);
    }

    private Optional<Function> lift() {
      if (code == null
          || code.instructions.size() == 0
          || code.instructions.size() > MAX_INSTRUCTIONS) {
        return Optional.empty();
      }
      try {
        return Optional.of(new ControlFlow(code, new Operands(node.name, code)).function(member));
      } catch (AnalyzerException | RuntimeException | StackOverflowError unreadable) {
        // Nothing has verified the code, so it may break any rule that the JVM has.
        return Optional.empty();
      }
    }
  }

  ClassFile(ClassReader reader, boolean isJdk) {
    this.reader = reader;
    this.isJdk = isJdk;
    reader.accept(
        node,
        ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES | (isJdk ? ClassReader.SKIP_CODE : 0));
    for (MethodNode given : node.methods) {
      MethodNode method = withoutSubroutines(given);
      Member member =
          Descriptors.method(
              node.name, method.name, method.desc, (method.access & Opcodes.ACC_STATIC) != 0);
      method.tryCatchBlocks.removeIf(Locks::onlyReleases);
      members.put(member, new Declaration(member, method.access, method, null));
    }
    for (FieldNode field : node.fields) {
      Member member =
          Descriptors.field(
              node.name, field.name, field.desc, (field.access & Opcodes.ACC_STATIC) != 0);
      members.put(member, new Declaration(member, field.access, null, field));
    }
  }

  /** Up to Java 5, a compiler could write a finally block once, and jump to it with jsr. */
  private MethodNode withoutSubroutines(MethodNode method) {
    if ((node.version & 0xFFFF) > Opcodes.V1_6
        || Stream.of(method.instructions.toArray())
            .noneMatch(each -> each.getOpcode() == Opcodes.JSR)) {
      return method;
    }
    MethodNode inlined =
        new JSRInlinerAdapter(null, method.access, method.name, method.desc, null, null);
    method.accept(inlined);
    return inlined;
  }

  public String name() {
    return Descriptors.className(node.name);
  }

  public boolean isJdk() {
    return isJdk;
  }

  public boolean isFinal() {
    return (node.access & Opcodes.ACC_FINAL) != 0;
  }

  /** Whether there can be objects of exactly this class. */
  public boolean isConcrete() {
    return (node.access & (Opcodes.ACC_ABSTRACT | Opcodes.ACC_INTERFACE)) == 0;
  }

  public boolean isEnum() {
    return (node.access & Opcodes.ACC_ENUM) != 0;
  }

  /** Whether it is anonymous, or declared in a method. Before Java 5, only its own entry tells. */
  boolean isLocal() {
    return node.outerClass != null
        || node.innerClasses.stream()
            .anyMatch(
                each ->
                    each.name.equals(node.name)
                        && (each.outerName == null || each.innerName == null));
  }

  /** The class of which this is a member, if any. */
  Optional<String> outer() {
    return node.innerClasses.stream()
        .filter(each -> each.name.equals(node.name) && each.outerName != null)
        .map(each -> Descriptors.className(each.outerName))
        .findAny();
  }

  /** The superclass, then the interfaces. */
  List<String> parents() {
    return Stream.concat(Stream.ofNullable(node.superName), node.interfaces.stream())
        .map(Descriptors::className)
        .toList();
  }

  public Collection<Declaration> declarations() {
    return members.values();
  }

  Optional<Declaration> declaration(Member member) {
    return Optional.ofNullable(members.get(member.in(name())));
  }

  /**
   * Every class that this one names: itself, those nested in it, and those whose constants it has.
   */
  public List<String> namedClasses() {
    List<String> names = new ArrayList<>();
    char[] buffer = new char[reader.getMaxStringLength()];
    for (int i = 1; i < reader.getItemCount(); i++) {
      int at = reader.getItem(i);
      if (at > 0 && reader.readByte(at - 1) == CLASS_TAG) {
        names.add(Descriptors.className(reader.readUTF8(at, buffer)));
      }
    }
    return names;
  }
}
