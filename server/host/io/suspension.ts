// Noticing that a child was stopped or continued. Node tells neither, but SIGCHLD comes, and Linux has the state.
import { readFileSync } from 'node:fs';
import { attempt } from '../disk.ts';

/** Signals belong to the process, so all hosts in it share one listener. */
const checks = new Set<() => void>();

function checkAll(): void {
  for (const check of checks) check();
}

/** Returns the function that ends the watch. */
export function watchSuspension(pid: number, onChange: (isSuspended: boolean) => void): () => void {
  let wasSuspended = false;
  const check = (): void => {
    const isSuspended = /\) T [^)]*$/.test(attempt(() => readFileSync(`/proc/${pid}/stat`, 'latin1')) ?? '');
    if (isSuspended !== wasSuspended) onChange((wasSuspended = isSuspended));
  };
  if (checks.size === 0) process.on('SIGCHLD', checkAll);
  checks.add(check);
  // Its signal may have come before the listener.
  setImmediate(checkAll);
  return () => {
    checks.delete(check);
    if (checks.size === 0) process.off('SIGCHLD', checkAll);
  };
}
