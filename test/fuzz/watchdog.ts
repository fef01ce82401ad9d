import { Worker } from 'node:worker_threads';

/** No timer fires in a thread that hangs, so this one runs in its own. */
const WATCHER = `
  const { parentPort, workerData } = require('node:worker_threads');
  let timer;
  parentPort.on('message', (line) => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      require('node:fs').writeSync(1, 'A find, in a case that does not end:\\n' + line + '\\n');
      process.kill(process.pid, 'SIGKILL');
    }, workerData);
  });
`;

/** Gives a function to tell each case to. If no next one comes in time, the last is printed and the process ended. */
export function startWatchdog(milliseconds: number): (line: string) => void {
  const worker = new Worker(WATCHER, { eval: true, workerData: milliseconds });
  worker.unref();
  return (line) => worker.postMessage(line);
}
