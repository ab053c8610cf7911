/** The grammar and table of units that the runtime and the processor share. It has no API. */
@SuppressWarnings("module") // Those that use it are built after it.
module dev.plusminus.unit {
  requires transitive java.measure;
  requires tech.units.indriya;
  requires static org.jspecify;
  requires static org.apiguardian.api;

  exports dev.plusminus.unit to
      dev.plusminus,
      dev.plusminus.lab,
      dev.plusminus.processor;
}
