package dev.plusminus.processor.emit.form;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.TypeSpec;
import dev.plusminus.processor.emit.carried.Fingerprint;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.Flow;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Lifted;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.library.Members;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/** The check, at the start of each form, that what it copied from libraries is still in them. */
final class CopyCheck {
  private static final Map<String, String> DESCRIPTORS =
      Map.of(
          "void", "V", "boolean", "Z", "byte", "B", "char", "C", "short", "S", "int", "I", "long",
          "J", "float", "F", "double", "D");

  private CopyCheck() {}

  /** No statement if nothing was copied. The class files are read once, on the first call. */
  static List<Stmt> of(Companion companion, Flow flow) {
    List<CodeBlock> rows = new ArrayList<>();
    Map<String, Optional<Fingerprint>> files = new HashMap<>();
    for (Member method : copied(flow)) {
      String key =
          method.name()
              + method.parameters().stream()
                  .map(CopyCheck::descriptor)
                  .collect(Collectors.joining("", "(", ")"))
              + descriptor(method.type());
      files
          .computeIfAbsent(
              method.owner(), name -> companion.program.classFile(name).map(Fingerprint::new))
          .ifPresent(
              file ->
                  rows.add(
                      CodeBlock.of(
                          "$L, $L, $S",
                          companion.writer.expression(Build.text(method.owner())),
                          companion.writer.expression(Build.text(key)),
                          Long.toString(file.of(key), 16))));
    }
    if (rows.isEmpty()) {
      return List.of();
    }
    Type check = companion.carried("Fingerprint");
    String holder = companion.memberName("Copied");
    companion.type.addType(
        TypeSpec.classBuilder(holder)
            .addJavadoc("The methods of libraries whose logic is in this class.\n")
            .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
            .addField(
                FieldSpec.builder(String.class, "CHANGED", Modifier.STATIC, Modifier.FINAL)
                    .initializer("$L.changed($>$>\n$L$<$<)", check, CodeBlock.join(rows, ",\n"))
                    .build())
            .build());
    Expr subject = Build.text(Members.owner(flow.method()).getSimpleName().toString());
    return List.of(
        new Stmt.Evaluate(
            Build.java(Basic.VOID, check, ".require(" + holder + ".CHANGED, ", subject, ")")));
  }

  private static List<Member> copied(Flow flow) {
    return flow.activations().stream()
        .filter(Activation::isReliedOn)
        .flatMap(CopyCheck::origins)
        .distinct()
        .flatMap(each -> flow.program().basis(each).stream())
        .distinct()
        .toList();
  }

  /**
   * A closure's function is no member of a library, but its expressions know where they are from.
   */
  private static Stream<Member> origins(Activation activation) {
    return Stream.concat(
        Stream.of(activation.function().member()),
        activation.expressions().stream()
            .map(Expr::position)
            .filter(Lifted.class::isInstance)
            .map(place -> ((Lifted) place).method()));
  }

  private static String descriptor(String type) {
    return type.endsWith("[]")
        ? "[" + descriptor(type.substring(0, type.length() - 2))
        : DESCRIPTORS.getOrDefault(
            type, Fingerprint.unqualified("L" + type.replace('.', '/') + ";"));
  }
}
