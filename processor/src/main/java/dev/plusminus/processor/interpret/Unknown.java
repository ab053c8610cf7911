package dev.plusminus.processor.interpret;

/** The value of a parameter for which none could be made up. */
record Unknown(String name) {}
