// Vim's `term_*()` functions. They work on every terminal buffer, however it was opened. A job is its channel's number.
import { writeFileSync } from 'node:fs';
import { windowsShowing } from '../../../editor/buffers/list.ts';
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { VimDict, VimList, type VimValue } from '../../../editor/values.ts';
import { resizeWindow } from '../../../editor/windows/layout.ts';
import { exists, succeeds, systemPath } from '../../../host/disk.ts';
import { splitKeys } from '../../../text/keys.ts';
import { optional, toDict, toNumber, toText } from '../../../vimscript/arguments.ts';
import { findBuffer } from '../../../vimscript/builtins/workspace/handles.ts';
import { type BuiltinDeclaration, defineBuiltin } from '../../../vimscript/declaration.ts';
import { findChannel } from '../../channels/channel.ts';
import { findJob, Job } from '../../jobs/job.ts';
import { rgbOf } from '../colors.ts';
import { encodeTerminalKey } from '../keys.ts';
import { type Terminal, terminalsOf } from '../terminal.ts';
import { VimDialect } from './dialect.ts';
import { dumpAttributes, formatDump, hexOf } from './dump-format.ts';
import { screenCells, showDumps, takeDump } from './dumps.ts';
import { signalJob } from './signals.ts';
import { startSettings, startVimTerminal } from './start.ts';
import { readPalette, Settings } from './window.ts';

const noItems = (): VimList => new VimList();
const noText = (): string => '';
const optionsIn = (value: VimValue | undefined): VimDict => optional(value, toDict, new VimDict());

function notATerminal(): never {
  throw new VimError('E955: Not a terminal buffer');
}

/** A function whose first argument is a terminal's buffer. `otherwise` gives the result for any other buffer. */
function onTerminal(
  signature: string,
  doc: string,
  otherwise: () => VimValue,
  run: (terminal: Terminal, values: readonly VimValue[], ctx: Context) => VimValue | void,
): BuiltinDeclaration {
  return defineBuiltin({
    signature,
    doc,
    isUnsafe: !/^term_(get|scrape)/.test(signature),
    run: (ctx, [which, ...values]) => {
      const buffer = findBuffer(ctx, which);
      const terminal = buffer && terminalsOf(ctx.editor).get(buffer);
      return terminal ? run(terminal, values, ctx) : otherwise();
    },
  });
}

function setter(
  signature: string,
  doc: string,
  field: 'killSignal' | 'functionPrefix' | 'restoredProgram',
): BuiltinDeclaration {
  return onTerminal(
    signature,
    doc,
    () => 0,
    ({ dialect }, [value]) => {
      if (dialect instanceof VimDialect) dialect[field] = toText(value);
    },
  );
}

/** From 0; `undefined` if the screen has no such row. */
function rowOf({ emulator }: Terminal, value: VimValue): number | undefined {
  const row = value === '.' ? emulator.cursor.line - emulator.scrollbackLines : toNumber(value);
  return row >= 1 && row <= emulator.height ? row - 1 : undefined;
}

function jobOf(ctx: Context, terminal: Terminal): Job | undefined {
  const channel = findChannel(ctx, terminal.backend.channel);
  return channel instanceof Job ? channel : undefined;
}

function setSize(terminal: Terminal, [rows, columns]: readonly VimValue[], ctx: Context): void {
  const { emulator, buffer } = terminal;
  const side = (value: VimValue, old: number): number => (toNumber(value) > 0 ? Math.min(toNumber(value), 1000) : old);
  const size = { width: side(columns, emulator.width), height: side(rows, emulator.height) };
  for (const window of windowsShowing(ctx.editor, buffer))
    for (const axis of ['width', 'height'] as const)
      resizeWindow(ctx, window, axis, window[axis] + size[axis] - emulator[axis]);
  terminal.resize(size);
  terminal.fitWindows();
}

function writeDump(terminal: Terminal, [name, given]: readonly VimValue[], ctx: Context): void {
  const { process } = ctx.editor;
  const path = toText(name);
  const limits = optionsIn(given);
  const limit = (key: string): number => optional(limits.get(key), toNumber, 0) || Infinity;
  if (!terminal.isRunning) throw new VimError('E958: Job already finished');
  if (exists(process, path)) throw new VimError(`E953: File exists: ${path}`);
  const text = formatDump(takeDump(ctx, terminal, limit('rows'), limit('columns')));
  if (!succeeds(() => writeFileSync(systemPath(process, path), text, { encoding: 'latin1', flag: 'wx' })))
    throw new VimError(`E482: Can't create file ${path || '<empty>'}`);
}

const questions = [
  onTerminal(
    'term_getaltscreen(buf)',
    'Whether a terminal shows its alternate screen.',
    () => 0,
    ({ emulator }) => Number(emulator.isOnAlternateScreen),
  ),
  onTerminal(
    'term_getansicolors(buf)',
    'The 16 named colours of a terminal.',
    noItems,
    (terminal) => new VimList(Array.from({ length: 16 }, (_, index) => hexOf(rgbOf(terminal, index)))),
  ),
  onTerminal('term_getcursor(buf)', "The row, column and looks of a terminal's cursor.", noItems, ({ emulator }) => {
    const { cursor, cursorStyle } = emulator;
    const shape = { block: 1, hor20: 2, ver25: 3 }[cursorStyle.shape ?? 'block'];
    const looks = VimDict.of({
      visible: Number(!cursor.isHidden),
      blink: Number(cursorStyle.blinks ?? false),
      shape,
      color: emulator.cursorColor,
    });
    return new VimList([cursor.line - emulator.scrollbackLines, cursor.cell + 1, looks]);
  }),
  onTerminal(
    'term_getjob(buf)',
    'The job of a terminal, or `v:null`.',
    () => null,
    (terminal, _values, ctx) =>
      terminal.dialect instanceof VimDialect && terminal.dialect.hasNoJob ? null : (jobOf(ctx, terminal)?.id ?? null),
  ),
  onTerminal('term_getline(buf, row)', "The text in a row of a terminal's screen.", noText, (terminal, [value]) => {
    const row = rowOf(terminal, value);
    return row === undefined ? '' : terminal.emulator.text(terminal.emulator.scrollbackLines + row + 1);
  }),
  onTerminal(
    'term_getscrolled(buf)',
    'How many lines a terminal has above its screen.',
    () => 0,
    ({ emulator }) => emulator.scrollbackLines,
  ),
  onTerminal(
    'term_getsize(buf)',
    'The rows and columns of a terminal.',
    noItems,
    ({ emulator }) => new VimList([emulator.height, emulator.width]),
  ),
  onTerminal(
    'term_getstatus(buf)',
    '`running` or `finished`, with `normal` in Terminal-Normal mode.',
    noText,
    ({ isRunning, dialect }) => (isRunning ? `running${dialect?.isFrozen ? ',normal' : ''}` : 'finished'),
  ),
  onTerminal('term_gettitle(buf)', 'The title that the program has set.', noText, ({ title }) => title),
  onTerminal(
    'term_gettty(buf, input?)',
    "The name of a terminal's pty.",
    noText,
    (terminal, _values, ctx) => jobOf(ctx, terminal)?.child.terminalName ?? '',
  ),
  onTerminal(
    'term_scrape(buf, row)',
    "The cells in a row of a terminal's screen.",
    noItems,
    (terminal, [value], ctx) => {
      const row = rowOf(terminal, value);
      const cells = row === undefined ? [] : screenCells(ctx, terminal, row);
      return new VimList(
        cells.map(({ text, width, attributes, foreground, background }) =>
          VimDict.of({ chars: text, fg: hexOf(foreground.rgb), bg: hexOf(background.rgb), attr: attributes, width }),
        ),
      );
    },
  ),
  defineBuiltin({
    signature: 'term_getattr(attr, what)',
    doc: 'Whether the `attr` of a cell from term_scrape() has an attribute.',
    run: (_ctx, [attributes, name]) =>
      Number(Object.entries(dumpAttributes).some(([each, bit]) => each === name && toNumber(attributes) & bit)),
  }),
  defineBuiltin({
    signature: 'term_list()',
    doc: 'The buffers that are terminals, the latest first.',
    run: (ctx) => new VimList([...terminalsOf(ctx.editor).keys()].map(({ id }) => id).reverse()),
  }),
  defineBuiltin({
    signature: 'job_status(job)',
    doc: '`run`, `dead` or `fail`, for the job of a terminal.',
    run: (ctx, [id]) => (typeof id !== 'number' ? 'fail' : findJob(ctx, id) ? 'run' : 'dead'),
  }),
];

const actions = [
  defineBuiltin({
    signature: 'term_start(command, options?)',
    doc: "Run a program in a new terminal of Vim's kind, and give its buffer.",
    isUnsafe: true,
    run: (ctx, [command, options]) => startVimTerminal(ctx, command, new Settings(optionsIn(options), startSettings)),
  }),
  onTerminal(
    'term_sendkeys(buf, keys)',
    'Type keys in a terminal, without mappings.',
    () => 0,
    (terminal, [keys]) =>
      terminal.send(
        splitKeys(toText(keys))
          .map((key) => encodeTerminalKey(key, terminal.emulator))
          .join(''),
      ),
  ),
  onTerminal(
    'term_wait(buf, ms?)',
    'Let a terminal take in output, for 10 ms by default.',
    () => 0,
    (terminal, [ms], ctx) => {
      ctx.editor.loop.waitUntil(() => !terminal.isRunning, optional(ms, toNumber, 10));
      terminal.refresh();
    },
  ),
  onTerminal(
    'term_setansicolors(buf, colors)',
    'Choose the 16 named colours of a terminal.',
    () => 0,
    (terminal, [colors]) => {
      terminal.colors = readPalette(colors);
      terminal.version++;
    },
  ),
  onTerminal('term_setsize(buf, rows, columns)', 'Resize a terminal and its windows.', notATerminal, setSize),
  setter('term_setapi(buf, prefix)', 'Choose which functions the program may call.', 'functionPrefix'),
  setter('term_setkill(buf, how)', 'Choose the signal that ends the job when its terminal is closed.', 'killSignal'),
  setter('term_setrestore(buf, command)', 'Choose what a session runs in this terminal.', 'restoredProgram'),
  {
    ...onTerminal(
      'term_dumpwrite(buf, file, options?)',
      "Write a terminal's screen to a new file.",
      () => 0,
      writeDump,
    ),
    base: 2,
  },
  defineBuiltin({
    signature: 'term_dumpload(file, options?)',
    doc: 'Show a screen dump in a new window.',
    isUnsafe: true,
    run: (ctx, [path, options]) => showDumps(ctx, [toText(path)], optionsIn(options)),
  }),
  defineBuiltin({
    signature: 'term_dumpdiff(first, second, options?)',
    doc: 'Show two screen dumps and their difference in a new window.',
    isUnsafe: true,
    run: (ctx, [first, second, options]) => showDumps(ctx, [toText(first), toText(second)], optionsIn(options)),
  }),
  defineBuiltin({
    signature: 'job_stop(job, how?)',
    doc: 'Send a signal to the job of a terminal: `term`, `hup`, `quit`, `int`, `kill`, `winch` or a number.',
    isUnsafe: true,
    run: (ctx, [id, how]) => {
      const job = findJob(ctx, toNumber(id));
      return Number(job !== undefined && signalJob(ctx, job, optional(how, toText, '') || 'term'));
    },
  }),
];

export const vimTerminalBuiltins: readonly BuiltinDeclaration[] = [...questions, ...actions];
