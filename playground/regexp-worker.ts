// RegExp has a worker to itself: nothing but ending the worker can interrupt it.
import { measure } from './search.js';
import { answerQueries } from './timed-worker.js';

answerQueries(({ pattern, flags, text }) => measure(new RegExp(pattern, flags), text));
