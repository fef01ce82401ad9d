import { Output } from './output.js';
import { Style } from './style.js';

/** The two streams that the command writes to. */
export class Streams {
  readonly output = new Output(process.stdout);
  /** Whether anything has gone wrong, which makes the exit code 2. */
  hasFailed = false;
  private readonly errors = new Output(process.stderr);
  private readonly errorStyle = new Style(process.stderr.isTTY);

  async fail(message: string): Promise<void> {
    this.hasFailed = true;
    await this.tell(message);
  }

  async warn(message: string): Promise<void> {
    await this.tell(`warning: ${message}`);
  }

  /** A message follows the results that came before it. */
  private async tell(message: string): Promise<void> {
    await this.output.flush();
    this.errors.write(`pcre2js: ${this.errorStyle.plain(message)}\n`);
    await this.errors.flush().catch(() => undefined);
  }
}
