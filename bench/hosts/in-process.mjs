// The other side of process.mjs.
import { text } from 'node:stream/consumers';
import { answer } from './answer.mjs';

process.stdout.write(await answer(await text(process.stdin)));
