import { Output } from './output.js';
import { Style } from './style.js';

/** The two streams that the command writes to. */
export class Streams {
  readonly output = new Output(process.stdout);
  /** Whether anything has gone wrong, which makes the exit code 2. */
  hasFailed = false;
  private readonly errors = new Output(process.stderr);
  private readonly errorStyle = new Style(process.stderr.isTTY);

  /** Reports an error, after the results that came before it. */
  async fail(message: string, prefix = 'pcre2js: '): Promise<void> {
    this.hasFailed = true;
    await this.output.flush();
    this.errors.write(`${prefix}${this.errorStyle.plain(message)}\n`);
    await this.errors.flush().catch(() => undefined);
  }
}
