const BAR_WIDTH = 24;

/** A bar on the last line of the terminal. It draws nothing when stderr is a file or a pipe. */
export class ProgressLine {
  private readonly label: string;
  private shown = "";

  constructor(label: string) {
    this.label = label;
  }

  show(fraction: number): void {
    const bar = "█".repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, "░");
    this.draw(`${this.label} ${bar} ${Math.floor(100 * fraction)} %`);
  }

  /** Call before printing anything else. */
  clear(): void {
    this.draw("");
  }

  private draw(text: string): void {
    if (process.stderr.isTTY && text !== this.shown) process.stderr.write(`\r${text}\x1b[K`);
    this.shown = text;
  }
}
