/** From readings to a certificate: CSV files, fits of any model, and conformity decisions. */
@SuppressWarnings("requires-automatic") // Hipparchus has no module descriptors.
module dev.plusminus.lab {
  requires transitive dev.plusminus;
  requires de.siegmar.fastcsv;
  requires hipparchus.core;
  requires hipparchus.optim;
  requires static org.jspecify;

  exports dev.plusminus.lab;
}
