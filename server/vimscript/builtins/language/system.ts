// Builtins on the time, the environment and the machine.
import { hostname } from 'node:os';
import { Float } from '../../../../protocol/values.ts';
import { VimDict, VimList, type VimValue } from '../../../editor/values.ts';
import { succeeds } from '../../../host/disk.ts';
import { encodeUtf8 } from '../../../text/bytes.ts';
import { formatTime } from '../../../text/time-format.ts';
import { invalidArgument, optional, toNumber, toText } from '../../arguments.ts';
import { defineBuiltin } from '../../declaration.ts';
import { emptyText, zeroFloat } from '../values/results.ts';
import { parseTime } from './time-parser.ts';

/** A time of `reltime()` is a count of nanoseconds in two signed halves of 32 bits. */
function toNanoseconds(value: VimValue): bigint {
  if (!(value instanceof VimList) || value.items.length !== 2) throw invalidArgument();
  const [high, low] = value.items.map((item) => BigInt(toNumber(item)));
  return (high << 32n) | BigInt.asUintN(32, low);
}

function secondsOf(value: VimValue): number {
  return Number(toNanoseconds(value)) / 1e9;
}

export const systemBuiltins = [
  defineBuiltin({
    signature: 'localtime()',
    doc: 'The seconds since 1970.',
    base: 0,
    run: () => Math.floor(Date.now() / 1000),
  }),
  defineBuiltin({
    signature: 'strftime(format, time?)',
    doc: 'A time, or the present, as text.',
    failure: emptyText,
    run: (ctx, [format, time]) =>
      formatTime(
        toText(format),
        optional(time, toNumber, Math.floor(Date.now() / 1000)),
        ctx.editor.process.environment.get('TZ'),
      ),
  }),
  defineBuiltin({
    signature: 'strptime(format, text)',
    doc: 'The seconds since 1970 of a time that is given as text, or 0.',
    run: (ctx, [format, text]) =>
      parseTime(toText(format), toText(text), ctx.editor.process.environment.get('TZ')) ?? 0,
  }),
  defineBuiltin({
    signature: 'reltime(start?, end?)',
    doc: 'A point in time, or the span from one to now or to another.',
    isFast: true,
    run: (_ctx, [start, end]) => {
      if ([start, end].some((time) => time !== undefined && !(time instanceof VimList))) return 0;
      const span = optional(end, toNanoseconds, process.hrtime.bigint()) - optional(start, toNanoseconds, 0n);
      return new VimList([Number(span >> 32n), Number(BigInt.asIntN(32, span))]);
    },
  }),
  defineBuiltin({
    signature: 'reltimefloat(time)',
    doc: 'A result of reltime() in seconds.',
    isFast: true,
    failure: zeroFloat,
    run: (_ctx, [time]) => new Float(secondsOf(time)),
  }),
  defineBuiltin({
    signature: 'reltimestr(time)',
    doc: 'A result of reltime() in seconds, as text with six decimals.',
    isFast: true,
    failure: emptyText,
    run: (_ctx, [time]) => secondsOf(time).toFixed(6).padStart(10),
  }),
  defineBuiltin({
    signature: 'environ()',
    doc: 'All environment variables.',
    base: 0,
    isFast: true,
    run: (ctx) => new VimDict(new Map(ctx.editor.process.environment)),
  }),
  defineBuiltin({
    signature: 'getenv(name)',
    doc: 'The value of an environment variable, or v:null.',
    run: (ctx, [name]) => ctx.editor.process.environment.get(toText(name)) ?? null,
  }),
  defineBuiltin({
    signature: 'setenv(name, value)',
    doc: 'Sets an environment variable, or with v:null removes it.',
    base: 2,
    isUnsafe: true,
    run: (ctx, [name, value]) => {
      const { environment } = ctx.editor.process;
      if (value === null) environment.delete(toText(name));
      else environment.set(toText(name), toText(value));
    },
  }),
  defineBuiltin({ signature: 'getpid()', doc: 'The id of the process.', base: 0, run: () => process.pid }),
  defineBuiltin({
    signature: 'debugbreak(pid)',
    doc: 'Interrupts a program that is being debugged, with SIGINT.',
    isUnsafe: true,
    run: (ctx, [value]) => {
      const pid = toNumber(value);
      // Zero and below would name whole groups of processes.
      if (pid <= 0) throw invalidArgument();
      return Number(!ctx.editor.isRestricted && succeeds(() => process.kill(pid, 'SIGINT')));
    },
  }),
  defineBuiltin({
    signature: 'hostname()',
    doc: 'The name of the machine.',
    base: 0,
    isFast: true,
    run: () => encodeUtf8(hostname()),
  }),
  defineBuiltin({
    signature: 'windowsversion()',
    doc: 'The version of MS-Windows; empty on other systems.',
    base: 0,
    isFast: true,
    run: () => '',
  }),
];
