package dev.plusminus.processor.emit.java.access;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.plusminus.processor.emit.java.text.Literals;
import dev.plusminus.processor.emit.java.text.MemberNames;
import dev.plusminus.processor.emit.java.text.SourceText;
import dev.plusminus.processor.emit.java.text.VariableNames;
import dev.plusminus.processor.emit.java.types.Visibility;
import dev.plusminus.processor.ir.Program;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** What printed code needs in the companion besides itself. */
public final class Support {
  private final ClassName companion;
  private final MemberNames members;
  private final String instanceField;
  private final Accessors accessors;
  private final LambdaAdapters twins;
  private final Map<VariableElement, String> constants = new LinkedHashMap<>();
  private final List<TypeSpec> frames = new ArrayList<>();
  private @Nullable String times;

  public Support(Program program, Visibility visibility, ClassName companion, MemberNames members) {
    this.companion = companion;
    this.members = members;
    this.instanceField = members.fresh("instance");
    Handles handles = new Handles(program, visibility, companion, members);
    this.accessors = new Accessors(program, visibility, handles);
    this.twins = new LambdaAdapters(program, visibility, handles);
  }

  public ClassName companion() {
    return companion;
  }

  public String instanceField() {
    return instanceField;
  }

  LambdaAdapters twins() {
    return twins;
  }

  Accessors accessors() {
    return accessors;
  }

  /** Whether the companion has its own copy of this field. */
  public static boolean isInlined(VariableElement field, Visibility visibility) {
    return field.getConstantValue() != null
        && !(field.getModifiers().contains(Modifier.STATIC)
            && visibility.admits(field)
            && visibility.isAccessible(Visibility.owner(field)));
  }

  public String constant(VariableElement field) {
    return constants.computeIfAbsent(field, f -> members.fresh(f.getSimpleName().toString()));
  }

  /** The name of a function of the companion. */
  public String function(String name) {
    if (!name.equals("times")) {
      return name;
    }
    if (times == null) {
      times = members.fresh(name);
    }
    return times;
  }

  public void addFrame(TypeSpec frame) {
    frames.add(frame);
  }

  public void addTo(TypeSpec.Builder type) {
    constants.forEach(
        (field, name) -> {
          SourceText value = new SourceText();
          Literals.print(field.getConstantValue(), value);
          type.addField(
              FieldSpec.builder(TypeName.get(field.asType()), name)
                  .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
                  .initializer(value.render(new VariableNames(List.of()), members::has))
                  .build());
        });
    if (times != null) {
      type.addMethod(
          MethodSpec.methodBuilder(times)
              .addJavadoc("A product in which zero wins over infinity and NaN.\n")
              .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
              .returns(double.class)
              .addParameter(double.class, "a")
              .addParameter(double.class, "b")
              .addStatement("double product = a * b")
              .addStatement("return product == product || (a != 0 && b != 0) ? product : 0")
              .build());
    }
    type.addTypes(frames);
    accessors.handles().addTo(type);
  }
}
