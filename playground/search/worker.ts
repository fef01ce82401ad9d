// Visitors' patterns run only here, where the page can stop them.
import type { Work } from '../work/work.js';
import { attempt } from './errors.js';
import { find } from './find.js';
import type { Outcome } from './problem.js';
import { applyRules } from './rules.js';
import { timePcre, timeRegExp } from './timing.js';

const TASKS = { find, applyRules, timePcre, timeRegExp };

export type Task = keyof typeof TASKS;
export type OutcomeOf<Name extends Task> = Outcome<ReturnType<(typeof TASKS)[Name]>>;

addEventListener('message', ({ data }: MessageEvent<{ task: Task; work: Work }>) => {
  postMessage('started');
  postMessage(attempt(() => TASKS[data.task](data.work)));
});
