// What 'verbose' makes scripts tell of themselves.
import type { Context } from '../../editor/context.ts';
import { showMessage } from '../../editor/messages.ts';
import type { VimValue } from '../../editor/values.ts';
import type { ByteString } from '../../text/bytes.ts';
import { isNumber } from '../arguments.ts';
import type { Placement } from '../syntax/tree.ts';
import { stringify } from '../values/format.ts';
import type { Frame } from './frame.ts';

/** The least value of 'verbose' for each kind of message. */
export const Verbosity = { calls: 12, exceptions: 13, lines: 15 } as const;

/** Shows a message if 'verbose' is at least `level`. */
export function trace(ctx: Context, level: number, text: () => ByteString): void {
  if (ctx.options.verbose >= level) showMessage(ctx, text(), { kind: 'verbose', history: true });
}

function briefly(value: VimValue): ByteString {
  const text = stringify(value);
  return text.length < 80 ? text : `${text.slice(0, 38)}...${text.slice(-38)}`;
}

export function traceCall(frame: Frame, values: readonly VimValue[], run: (frame: Frame) => VimValue): VimValue {
  const { ctx, name, parent } = frame;
  let outcome = 'aborted';
  trace(ctx, Verbosity.calls, () => `calling ${name}(${values.map(briefly).join(', ')})`);
  try {
    const result = run(frame);
    outcome = `returning ${isNumber(result) ? '#' : ''}${briefly(result)}`;
    return result;
  } finally {
    trace(ctx, Verbosity.calls, () => `${name} ${outcome}`);
    if (parent?.name !== undefined) trace(ctx, Verbosity.calls, () => `continuing in ${parent.name}`);
  }
}

export function traceLine({ ctx }: Frame, { head, line, startsLine }: Placement): void {
  if (!head || !startsLine) return;
  if (line > 0) trace(ctx, Verbosity.lines, () => `line ${line}: ${head.text.slice(0, 200)}`);
  else trace(ctx, Verbosity.lines + 1, () => `Executing: ${head.text}`);
}
