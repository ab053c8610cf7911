/** The part of Hipparchus that the runtime uses, under a name of its own. It is no API. */
@SuppressWarnings("module") // The runtime is built after this module.
module dev.plusminus.numerics {
  exports dev.plusminus.numerics to
      dev.plusminus;
}
