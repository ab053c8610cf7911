package dev.plusminus.processor.emit.form;

/** The public forms of one method. */
enum Form {
  MEASURED(""),
  GRADIENT("Gradient"),
  JACOBIAN("Jacobian"),
  /** The Jacobian form that makes its own rows, for a result whose size is not known before. */
  JACOBIAN_LIST("Jacobian"),
  UNCERTAINTY("Uncertainty"),
  BATCH("Batch"),
  MODEL("Model");

  final String suffix;

  Form(String suffix) {
    this.suffix = suffix;
  }
}
