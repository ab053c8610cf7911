/** The annotations that mark formulas, uncertain inputs and units. */
module dev.plusminus.annotation {
  exports dev.plusminus.annotation;
  exports dev.plusminus.annotation.generated;
}
