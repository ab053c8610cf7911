/** From readings to a certificate: CSV files, fits of any model, and conformity decisions. */
module dev.plusminus.lab {
  requires transitive dev.plusminus;
  requires dev.plusminus.unit;
  requires de.siegmar.fastcsv;
  requires static org.jspecify;

  exports dev.plusminus.lab;
}
