#!/usr/bin/env node
import { run } from './run.js';

// All output has been written by now, but standard input may still be open, as after `-q`.
process.exit(await run(process.argv.slice(2)));
