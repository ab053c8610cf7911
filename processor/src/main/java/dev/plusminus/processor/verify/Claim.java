package dev.plusminus.processor.verify;

import javax.lang.model.element.ExecutableElement;

/** That one method is the derivative of another with respect to one of their parameters. */
record Claim(ExecutableElement derivative, ExecutableElement function, int parameter) {
  String derivativeName() {
    return derivative.getSimpleName().toString();
  }

  String functionName() {
    return function.getSimpleName().toString();
  }

  String parameterName() {
    return derivative.getParameters().get(parameter).getSimpleName().toString();
  }
}
