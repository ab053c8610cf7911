/** Measured values that carry their unit and covariance, after the GUM (JCGM 100:2008). */
@SuppressWarnings("module") // The processor and the lab are built after this module.
module dev.plusminus {
  requires transitive java.measure;
  requires transitive tech.units.indriya;
  requires dev.plusminus.numerics;
  requires dev.plusminus.unit;
  // Companions follow constructors on blank objects, which only this module can make.
  requires jdk.unsupported;
  requires static com.google.gson;
  requires static org.jspecify;
  requires static org.apiguardian.api;

  exports dev.plusminus;
  exports dev.plusminus.companion;
  exports dev.plusminus.internal to
      dev.plusminus.lab;
  exports dev.plusminus.internal.report to
      dev.plusminus.lab;
  exports dev.plusminus.internal.review to
      dev.plusminus.processor;
  exports dev.plusminus.internal.text to
      dev.plusminus.lab;
}
