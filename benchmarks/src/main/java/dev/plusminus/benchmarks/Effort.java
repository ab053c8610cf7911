package dev.plusminus.benchmarks;

/** How long each benchmark runs. */
enum Effort {
  /** Only shows that everything runs: its figures mean nothing. */
  SMOKE(1, 0, 1, 20),
  NORMAL(1, 4, 5, 400),
  CAREFUL(3, 5, 5, 1000);

  final int forks;
  final int warmups;
  final int iterations;
  final int milliseconds;

  Effort(int forks, int warmups, int iterations, int milliseconds) {
    this.forks = forks;
    this.warmups = warmups;
    this.iterations = iterations;
    this.milliseconds = milliseconds;
  }
}
