import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

interface Options {
  cwd: string;
  input?: string;
  env?: Record<string, string>;
  timeout?: number;
}

/** Runs a program as a user's shell would, without the settings that npm hands to scripts. Gives its stdout. */
export async function run(program: string, args: string[], { input, env, ...options }: Options) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package_|lifecycle_|config_local_prefix)|NODE_PATH$|INIT_CWD$)/.test(name),
  );
  const running = promisify(execFile)(program, args, {
    ...options,
    env: { ...Object.fromEntries(inherited), ...env },
  });
  running.child.stdin?.end(input);
  try {
    return (await running).stdout;
  } catch (error) {
    // Some tools print their complaints on stdout.
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}
