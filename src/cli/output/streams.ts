import { Output, OutputError } from './output.js';
import { Style } from './style.js';

/** The two streams that the command writes to. */
export class Streams {
  readonly output = new Output(1);
  /** Whether anything has gone wrong, which makes the exit code 2. */
  hasFailed = false;
  private readonly errors = new Output(2);
  private readonly errorStyle = new Style(this.errors.isTerminal);

  fail(message: string): void {
    this.hasFailed = true;
    this.tell(message);
  }

  warn(message: string): void {
    this.tell(`warning: ${message}`);
  }

  /** A message follows the results that came before it. */
  tell(message: string): void {
    this.output.flush();
    try {
      this.errors.write(`pcre2js: ${this.errorStyle.plain(message)}\n`);
      this.errors.flush();
    } catch (error) {
      if (!(error instanceof OutputError)) throw error;
    }
  }
}
