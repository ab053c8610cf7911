/** The javac annotation processor that checks units and generates derivatives. */
@SuppressWarnings("requires-automatic") // JavaPoet has a module name but no descriptor.
module dev.plusminus.processor {
  requires transitive java.compiler;
  requires jdk.compiler;
  requires com.palantir.javapoet;
  requires org.objectweb.asm.commons;
  requires org.objectweb.asm.tree.analysis;
  requires dev.plusminus;
  requires dev.plusminus.annotation;
  requires dev.plusminus.unit;
  requires static com.google.auto.service;
  requires static org.jspecify;

  exports dev.plusminus.processor;

  uses javax.annotation.processing.Processor;

  provides javax.annotation.processing.Processor with
      dev.plusminus.processor.PlusminusProcessor,
      dev.plusminus.processor.PlusminusProcessorClaim;
}
