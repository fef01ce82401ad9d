#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import { commandLine } from './command-line.js';
import { run } from './run.js';

// By default V8 starts to optimise PCRE2's interpreter after a few searches, and Node then waits for that at
// exit, which doubles the time of a small run. With ten times the default, a large run loses milliseconds.
setFlagsFromString('--wasm-tiering-budget=20000000');

// All output has been written by now, but standard input may still be open, as after `-q`.
process.exit(await run(commandLine()));
