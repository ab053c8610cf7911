package dev.plusminus.processor.emit.form;

import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import dev.plusminus.processor.emit.formula.CollectedTerms;
import dev.plusminus.processor.emit.java.JavaWriter;
import dev.plusminus.processor.library.Members;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;

/** The Javadoc of a method's forms. */
final class FormDocs {
  private final Method method;
  private final FormulaTexts formulas;
  private final StringBuilder text = new StringBuilder();

  FormDocs(Method method, FormulaTexts formulas) {
    this.method = method;
    this.formulas = formulas;
  }

  /** The Javadoc of a form, as a format for JavaPoet. */
  String of(Form form, MethodSpec written) {
    line(summary(form));
    if (form == method.partialsForm()) {
      text.append("\n<pre>\n");
      formulas.formula().lines().forEach(this::line);
      formulas.derivatives().forEach(derivative -> line(CollectedTerms.ascii(derivative)));
      text.append("</pre>\n");
    }
    text.append('\n');
    written
        .typeVariables()
        .forEach(v -> tag("param <" + JavaWriter.javadoc(v.name()) + ">", "as in the method"));
    Iterator<String> descriptions = parameters(form).iterator();
    written
        .parameters()
        .forEach(p -> tag("param " + JavaWriter.javadoc(p.name()), descriptions.next()));
    if (!written.returnType().equals(TypeName.VOID)) {
      tag("return", result(form));
    }
    return text.toString();
  }

  private void line(String words) {
    text.append(JavaWriter.javadoc(words)).append('\n');
  }

  private void tag(String tag, String words) {
    text.append('@').append(tag).append(' ');
    line(words);
  }

  private String summary(Form form) {
    String name = Members.shown(method.element());
    return switch (form) {
      case MEASURED -> name + ", with units converted and every correlation kept.";
      case GRADIENT -> name + ", with its partial derivatives.";
      case JACOBIAN, JACOBIAN_LIST -> name + ", with the partial derivatives of each result.";
      case UNCERTAINTY -> "The standard uncertainty of " + name + ", for independent parameters.";
      case BATCH -> name + " and its standard uncertainty, for many rows.";
      case MODEL -> name + " as an object, for Monte Carlo and reports.";
    };
  }

  private List<String> parameters(Form form) {
    List<String> descriptions = new ArrayList<>();
    for (FormOperand parameter : method.parameters()) {
      if (parameter.needsObject() && (form == Form.MEASURED || form == Form.MODEL)) {
        descriptions.add("what is copied for all but the real fields of " + parameter.name());
      }
      if (!parameter.isUncertain()) {
        descriptions.add("an exact argument");
      } else if (form == Form.MEASURED || form == Form.BATCH) {
        descriptions.add(
            "an uncertain argument" + parameter.inUnit().replaceFirst(", in ", ", converted to "));
      } else if (form != Form.MODEL) {
        descriptions.add("an uncertain argument" + parameter.inUnit());
      }
      if (form == Form.UNCERTAINTY && parameter.isUncertain()) {
        descriptions.add("its standard uncertainty");
      }
    }
    String inputs =
        method.flow().inputs().stream()
            .map(input -> input.name(".") + (input.isArray() ? "[...]" : ""))
            .collect(Collectors.joining(", "));
    String results =
        method.results().stream()
            .map(r -> r.name() + (r.isArray() ? "[...]" : ""))
            .collect(Collectors.joining(", "));
    String matrix = " a row for each of " + results + ", with the partials by " + inputs;
    descriptions.addAll(
        switch (form) {
          case GRADIENT -> List.of("receives the partials by " + inputs);
          case JACOBIAN -> List.of("receives" + matrix);
          case JACOBIAN_LIST -> List.of("is cleared, and receives" + matrix);
          case BATCH ->
              List.of("receives the results" + unit(), "receives their standard uncertainties");
          default -> List.<String>of();
        });
    return descriptions;
  }

  private String result(Form form) {
    return switch (form) {
      case UNCERTAINTY -> "the standard uncertainty" + unit();
      case MODEL -> "the model, with the exact arguments bound";
      default -> "the result" + unit();
    };
  }

  private String unit() {
    return method.results().isEmpty() || !method.results().get(0).leaf().path().isEmpty()
        ? ""
        : method.results().get(0).inUnit();
  }
}
