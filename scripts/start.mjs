// Sets up, then runs the command in this process, so that its streams, signals and exit code are our own.
import './setup.mjs';

// npm runs scripts at the project's root, but file names are meant from where the user stands.
process.chdir(process.env.INIT_CWD ?? '.');
await import(new URL('../dist/cli.js', import.meta.url).href);
