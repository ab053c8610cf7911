package dev.plusminus.processor.emit.form;

import dev.plusminus.processor.diagnostic.DeclarationProblem;
import dev.plusminus.processor.diagnostic.Reporter;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Members;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/**
 * Which forms a companion has, and their names. Forms of overloads that would have one signature
 * are all named after their methods' parameter types, so no name depends on the order of methods.
 */
final class FormNames {

  private final Map<ExecutableElement, Map<Form, String>> names = new HashMap<>();

  private record Use(Method method, Form form) {
    String plainName() {
      return method.name() + form.suffix;
    }
  }

  FormNames(Program program, Reporter reporter, RuntimeTypes library, List<Method> methods) {

    Map<String, List<Use>> bySignature = new LinkedHashMap<>();
    for (Method method : methods) {
      for (Form form : Form.values()) {
        boolean plain = form != Form.MEASURED && form != Form.BATCH && form != Form.MODEL;
        plain &= form != Form.UNCERTAINTY || method.flow().boundary().state() == null;
        if (!method.has(form) || !(plain || library.isPresent())) {
          continue;
        }
        Use use = new Use(method, form);
        List<Var> parameters = method.parametersOf(form, library);
        if (form == Form.UNCERTAINTY && !Method.fits(parameters)) {
          reporter.report(
              DeclarationProblem.FORM_OMITTED, program.position(method.element()), use.plainName());
        } else {
          String signature =
              use.plainName() + parameters.stream().map(p -> erased(p.type())).toList();
          bySignature.computeIfAbsent(signature, s -> new ArrayList<>()).add(use);
        }
      }
    }
    for (List<Use> uses : bySignature.values()) {
      for (Use use : uses) {
        ExecutableElement element = use.method().element();
        String name = use.plainName() + (uses.size() == 1 ? "" : qualifier(element));
        names.computeIfAbsent(element, e -> new TreeMap<>()).put(use.form(), name);
        // Overloads that differ only in uncertain parameters always meet in the model form.
        if (uses.size() > 1 && use.form() != Form.MODEL) {
          reporter.report(
              DeclarationProblem.FORM_RENAMED, program.position(element), use.plainName(), name);
        }
      }
    }
  }

  private String erased(Type type) {
    if (type instanceof Type.Array array) {
      return erased(array.component()) + "[]";
    }

    TypeElement element = type.element();
    boolean hidden = element != null && element.getModifiers().contains(Modifier.PRIVATE);
    return hidden ? "java.lang.Object" : type.erasedName();
  }

  private String qualifier(ExecutableElement method) {
    return Members.erasedNames(method.getParameters()).stream()
        .map(type -> "_" + type.replaceAll(".*[.$]", "").replace("[]", "Array"))
        .collect(Collectors.joining());
  }

  /** The forms of a method, in order, with their names. */
  Map<Form, String> of(Method method) {
    return names.getOrDefault(method.element(), Map.of());
  }

  Set<String> all() {
    return names.values().stream()
        .flatMap(forms -> forms.values().stream())
        .collect(Collectors.toSet());
  }
}
