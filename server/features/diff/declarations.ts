// The commands, keys and functions of diff mode.
import { replaceLines } from '../../editor/edit.ts';
import type { Context } from '../../editor/context.ts';
import { clampCursor } from '../../editor/cursor.ts';
import { highlightGroupId } from '../../editor/highlights/groups.ts';
import type { Window } from '../../editor/window.ts';
import { splitWindow } from '../../editor/windows/split.ts';
import { editInNewWindow } from '../../ex/commands/workspace/editing-files.ts';
import { defineEx, type ExDeclaration } from '../../ex/declaration.ts';
import { renameBuffer } from '../../files/buffers/names.ts';
import { checkFile } from '../../files/buffers/outside-changes.ts';
import { detectFileType } from '../../files/buffers/write.ts';
import { defineMotion, defineNormal, type KeyBinding } from '../../modes/normal/declaration.ts';
import type { ByteString } from '../../text/bytes.ts';
import { toNumber } from '../../vimscript/arguments.ts';
import { toLineNumber } from '../../vimscript/builtins/text/positions.ts';
import { defineBuiltin } from '../../vimscript/declaration.ts';
import { fillerAbove, matchingLine, nextChange } from './alignment.ts';
import { comparisonOf, linesOfBuffer } from './comparison.ts';
import { differenceAt } from './highlights.ts';
import { applyPatch } from './programs.ts';
import { parseDiffSettings } from './settings.ts';
import { type Direction, transfer } from './transfer.ts';
import { startDiff, stopAllDiffs, stopDiff } from './windows.ts';

/** Edits `path` in a new window, and compares it with the buffer of the current one. */
function splitAndCompare(ctx: Context, path: ByteString | undefined, prepare?: () => void): void {
  const { window: origin } = ctx;
  const vertical = parseDiffSettings(ctx.options.diffopt).flags.has('vertical') || undefined;
  let opened: Window | undefined;
  editInNewWindow(ctx, path, {}, () => (opened = splitWindow(ctx, { vertical })));
  if (ctx.window !== opened) return;
  prepare?.();
  startDiff(ctx, opened);
  if (origin.isValid) startDiff(ctx, origin);
  comparisonOf(ctx.tabPage).update();
  if (!origin.isValid) return;
  ctx.window.cursor = { ...ctx.window.cursor, line: matchingLine(ctx, origin, origin.cursor.line, ctx.window) };
  clampCursor(ctx);
}

function transferCommand(name: string, direction: Direction, doc: string): ExDeclaration {
  return defineEx({
    name,
    doc,
    range: 'current',
    accepts: ['argument', 'zero', 'pastEnd', 'bar'],
    modifiesText: direction === 'get',
    complete: 'diff_buffer',
    run: (ctx, { argument, range, addressCount }) =>
      transfer(ctx, direction, argument, addressCount > 0 ? range : undefined),
  });
}

export const diffCommands = [
  defineEx({
    name: 'difft[his]',
    doc: 'Puts the current window into diff mode.',
    accepts: ['bar'],
    run: (ctx) => {
      startDiff(ctx, ctx.window);
      comparisonOf(ctx.tabPage).update();
    },
  }),
  defineEx({
    name: 'diffs[plit]',
    doc: 'Opens a file in a new window, and compares it with the current buffer.',
    accepts: ['argument', 'oneWord', 'files', 'bar'],
    complete: 'file',
    run: (ctx, { argument }) => splitAndCompare(ctx, argument || undefined),
  }),
  defineEx({
    name: 'diffp[atch]',
    doc: 'Opens a patched copy of the current buffer in a new window, and compares the two.',
    accepts: ['argument', 'oneWord', 'files', 'bar'],
    modifiesText: true,
    complete: 'file',
    run: (ctx, { argument }) => {
      const { shortName } = ctx.buffer;
      const lines = applyPatch(ctx, linesOfBuffer(ctx.buffer), argument);
      splitAndCompare(ctx, '', () => {
        replaceLines(ctx, ctx.buffer, 1, 1, lines);
        if (shortName === '') return;
        renameBuffer(ctx, `${shortName}.new`);
        detectFileType(ctx);
      });
    },
  }),
  defineEx({
    name: 'diffo[ff]',
    doc: 'Ends diff mode in the current window, or with `!` in the whole tab page.',
    accepts: ['bang', 'bar'],
    run: (ctx, { bang }) => (bang ? stopAllDiffs(ctx) : stopDiff(ctx, [ctx.window])),
  }),
  defineEx({
    name: 'dif[fupdate]',
    doc: 'Compares the buffers again. With `!`, files that have changed are read again first.',
    accepts: ['bang', 'bar'],
    run: (ctx, { bang }) => {
      const comparison = comparisonOf(ctx.tabPage);
      for (const buffer of bang ? comparison.buffers : []) checkFile(ctx, buffer);
      comparison.update();
    },
  }),
  transferCommand('diffg[et]', 'get', 'Makes lines of the current buffer the same as in another one of the diff.'),
  transferCommand('diffpu[t]', 'put', 'Makes lines of another buffer of the diff the same as in the current one.'),
];

function transferKeys(keys: string, direction: Direction): KeyBinding {
  return defineNormal({
    keys,
    doc: `As \`:diff${direction}\`, with the count as the buffer's number.`,
    modes: ['normal'],
    isRepeatable: true,
    run: (ctx, { count }) => ctx.buffer.options.buftype !== 'prompt' && transfer(ctx, direction, String(count ?? '')),
  });
}

function changeMotion(keys: string, isForward: boolean): KeyBinding {
  return defineMotion({
    keys,
    doc: `To the start of the ${isForward ? 'next' : 'previous'} change of a diff.`,
    find: ({ window }, { times }) => {
      let { line } = window.cursor;
      for (let count = 0; count < times; count++) {
        const next = nextChange(window, line, isForward);
        if (next === undefined) break;
        line = next;
      }
      return line === window.cursor.line
        ? undefined
        : { position: { line, column: 0 }, kind: 'exclusive', isJump: true };
    },
  });
}

export const diffKeys = [
  transferKeys('do', 'get'),
  transferKeys('dp', 'put'),
  changeMotion(']c', true),
  changeMotion('[c', false),
];

export const diffBuiltins = [
  defineBuiltin({
    signature: 'diff_filler(lnum)',
    doc: 'How many filler lines diff mode shows above a line.',
    run: (ctx, [line]) => fillerAbove(ctx, ctx.window, toLineNumber(ctx, line)),
  }),
  defineBuiltin({
    signature: 'diff_hlID(lnum, col)',
    doc: 'The highlight group that diff mode gives a byte, or 0.',
    run: (ctx, [line, column]) => {
      const difference = differenceAt(ctx.window, toLineNumber(ctx, line));
      const index = toNumber(column) - 1;
      const part = difference?.texts.find(({ start, end }) => start <= index && index < end) ?? difference;
      return part ? highlightGroupId(ctx, part.group) : 0;
    },
  }),
];
