package org.gradle.internal.compiler.java;

import java.util.Locale;
import javax.annotation.processing.Processor;
import javax.tools.JavaCompiler.CompilationTask;

/** Stands in for Gradle's plugin for javac, which only gathers facts for incremental builds. */
public class IncrementalCompileTask implements CompilationTask {
  private final CompilationTask task;

  public IncrementalCompileTask(CompilationTask task, Object a, Object b, Object c, Object d, Object e) {
    this.task = task;
  }

  @Override public void addModules(Iterable<String> names) { task.addModules(names); }
  @Override public void setProcessors(Iterable<? extends Processor> all) { task.setProcessors(all); }
  @Override public void setLocale(Locale locale) { task.setLocale(locale); }
  @Override public Boolean call() { return task.call(); }
}
