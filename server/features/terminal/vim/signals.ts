import type { Context } from '../../../editor/context.ts';
import type { ByteString } from '../../../text/bytes.ts';
import type { Job } from '../../jobs/job.ts';

const signalNames = ['term', 'hup', 'quit', 'int', 'kill', 'winch'];

/** `how` is as for Vim's `job_stop()`: a name or a number. Returns false if it is neither. */
export function signalJob(ctx: Context, job: Job, how: ByteString): boolean {
  const signal = /^\d+$/.test(how) ? Number(how) : signalNames.includes(how) && `SIG${how.toUpperCase()}`;
  if (signal) ctx.editor.host.send({ kind: 'signal', resource: job.child.resource, signal });
  return Boolean(signal);
}
