// Commands on the argument list.
import {
  type ArgumentEntry,
  type ArgumentList,
  argumentName,
  globalArgumentsOf,
} from '../../../editor/buffers/argument-list.ts';
import { matchesText } from '../../../editor/buffers/name-pattern.ts';
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { widthRulesOf } from '../../../editor/geometry/width-rules.ts';
import { reportError, showListing } from '../../../editor/messages.ts';
import { invalid } from '../../../editor/options/items.ts';
import type { Window } from '../../../editor/window.ts';
import { mayLeaveBuffer } from '../../../files/buffers/abandon.ts';
import {
  argumentEntries,
  checkArgumentsUnlocked,
  editArgument,
  newLocalArguments,
  setArguments,
} from '../../../files/buffers/arguments.ts';
import { absolutePath } from '../../../host/paths.ts';
import type { ByteString } from '../../../text/bytes.ts';
import { translateFilePattern } from '../../../text/file-pattern.ts';
import { clamp } from '../../../text/position.ts';
import { printableText, stringWidth } from '../../../text/width.ts';
import { defineEx, type ExCommand, type ExDeclaration } from '../../declaration.ts';
import { countOf, editRequestOf, fileListSyntax, filesOf, wordsOf } from './shared.ts';
import { runWrite, writeSyntax } from './writing.ts';

/** Gives the index of the argument to edit. */
type Step = (ctx: Context, command: ExCommand) => number;

const toFirst: Step = () => 0;
const toLast: Step = (ctx) => ctx.window.argumentList.entries.length - 1;
const toNumbered: Step = (ctx, command) => (countOf(command) ?? ctx.window.argumentIndex + 1) - 1;
const toNext: Step = (ctx, command) => ctx.window.argumentIndex + (countOf(command) ?? 1);
const toPrevious: Step = (ctx, command) =>
  Math.min(ctx.window.argumentIndex - (countOf(command) ?? 1), toLast(ctx, command));

/** With files, `:next` and `:args` make a new list and edit its first. */
function startList(ctx: Context, command: ExCommand, splits: boolean): void {
  if (!splits && !mayLeaveBuffer(ctx, ctx.window, { force: command.bang, autowrites: true })) return;
  setArguments(ctx, filesOf(ctx, command));
  editArgument(ctx, 0, { ...editRequestOf(command), splits });
}

function defineStep(names: readonly [string, string], what: string, step: Step): ExDeclaration[] {
  const takesCount = step === toNumbered || step === toPrevious;
  return names.map((name, splits) =>
    defineEx({
      name,
      doc: `${splits ? 'Opens a window on' : 'Edits'} ${what}.`,
      range: step === toFirst || step === toLast ? undefined : 'current',
      addresses: step === toNumbered ? 'arguments' : 'other',
      accepts:
        step === toNext
          ? fileListSyntax
          : ['bang', 'argument', 'plusCommand', 'fileOptions', 'bar', ...(takesCount ? (['count'] as const) : [])],
      complete: step === toNext ? 'file' : undefined,
      run: (ctx, command) => {
        if (step === toNext && command.argument !== '') startList(ctx, command, splits > 0);
        else editArgument(ctx, step(ctx, command), { ...editRequestOf(command), splits: splits > 0 });
      },
    }),
  );
}

function defineWriteAndStep(name: string, what: string, direction: 1 | -1): ExDeclaration {
  return defineEx({
    name,
    doc: `Writes the buffer and edits ${what}.`,
    range: 'current',
    addresses: 'other',
    accepts: writeSyntax,
    complete: 'file',
    run: (ctx, command) => {
      const index = ctx.window.argumentIndex + direction * (countOf(command) ?? 1);
      const range = { first: 1, last: ctx.buffer.text.lineCount };
      if (runWrite(ctx, { ...command, range })) editArgument(ctx, index, { force: command.bang });
    },
  });
}

function showArguments(ctx: Context): void {
  const { argumentList, argumentIndex } = ctx.window;
  const names = argumentList.entries.map((entry, index) => {
    const name = printableText(argumentName(ctx.editor, entry), widthRulesOf(ctx));
    return index === argumentIndex ? `[${name}]` : name;
  });
  const width = names.reduce((widest, name) => Math.max(widest, stringWidth(name, widthRulesOf(ctx))), 0) + 1;
  const columnCount = Math.max(1, Math.floor((ctx.seat.columns + 1) / width));
  const rowCount = Math.ceil(names.length / columnCount);
  const rows = Array.from({ length: rowCount }, (_, row) => names.filter((_name, index) => index % rowCount === row));
  const padded = (name: ByteString): ByteString => name + ' '.repeat(width - stringWidth(name, widthRulesOf(ctx)));
  showListing(
    ctx,
    rows.map((row) => row.map((name, index) => (index < columnCount - 1 ? padded(name) : name)).join('')),
    false,
  );
}

function addArguments(ctx: Context, command: ExCommand, willEdit: boolean): number {
  const { window } = ctx;
  const { argumentList } = window;
  const files = command.argument === '' ? [ctx.buffer.shortName].filter(Boolean) : filesOf(ctx, command);
  const added = argumentEntries(ctx, files, willEdit);
  const { entries } = argumentList;
  const after = clamp(countOf(command) ?? window.argumentIndex + 1, 0, entries.length);
  argumentList.entries = [...entries.slice(0, after), ...added, ...entries.slice(after)];
  if (entries.length > 0 && window.argumentIndex >= after) window.argumentIndex += added.length;
  return after;
}

/** Drops entries, and keeps the window at the same file or the one after it. */
function removeArguments(window: Window, isRemoved: (entry: ArgumentEntry, index: number) => boolean): number {
  const { argumentList, argumentIndex } = window;
  const { entries } = argumentList;
  window.argumentIndex -= entries.slice(0, argumentIndex).filter(isRemoved).length;
  argumentList.entries = entries.filter((entry, index) => !isRemoved(entry, index));
  return entries.length - argumentList.entries.length;
}

function deleteArguments(ctx: Context, command: ExCommand): void {
  checkArgumentsUnlocked(ctx);
  const { window } = ctx;
  const { addressCount, argument } = command;
  const { length } = window.argumentList.entries;
  if (addressCount > 0 && argument !== '') throw invalid();
  for (const word of wordsOf(command)) {
    const { source, error } = translateFilePattern(word);
    if (error) throw new VimError(error);
    const matches = (entry: ArgumentEntry): boolean => matchesText(ctx, source, argumentName(ctx.editor, entry));
    if (removeArguments(window, matches) === 0) reportError(ctx, `E480: No match: ${word}`);
  }
  if (argument !== '') return;
  if (addressCount === 0 && window.argumentIndex >= length) throw new VimError('E610: No argument to delete');
  const { first, last } =
    addressCount > 0 ? command.range : { first: window.argumentIndex + 1, last: window.argumentIndex + 1 };
  if (first > length && length > 0) throw new VimError('E16: Invalid range');
  removeArguments(window, (_entry, index) => index >= first - 1 && index < last);
  window.argumentIndex = clamp(window.argumentIndex, 0, window.argumentList.entries.length - 1);
}

function dropRepeatedArguments(ctx: Context): void {
  const { window } = ctx;
  const paths = window.argumentList.entries.map((entry) =>
    absolutePath(ctx.editor.process, argumentName(ctx.editor, entry)),
  );
  window.argumentIndex = Math.max(0, paths.indexOf(paths[window.argumentIndex]));
  removeArguments(window, (_entry, index) => paths.indexOf(paths[index]) < index);
}

/** `choose` gives the list that the window is to use. */
function defineList(name: string, doc: string, choose?: (ctx: Context) => ArgumentList): ExDeclaration {
  return defineEx({
    name,
    doc,
    accepts: fileListSyntax,
    complete: 'file',
    run: (ctx, command) => {
      if (choose) {
        checkArgumentsUnlocked(ctx);
        ctx.window.argumentList = choose(ctx);
      }
      if (command.argument !== '') startList(ctx, command, false);
      else if (!choose) showArguments(ctx);
    },
  });
}

const onArguments = { range: 'current', addresses: 'arguments', complete: 'file' } as const;

export const argumentCommands = [
  defineList('ar[gs]', 'Shows the argument list, or makes a new one.'),
  defineList('argg[lobal]', 'Makes the window use the global argument list.', (ctx) => globalArgumentsOf(ctx.editor)),
  defineList('argl[ocal]', 'Gives the window an argument list of its own.', (ctx) =>
    newLocalArguments(ctx, globalArgumentsOf(ctx.editor).entries),
  ),
  ...defineStep(['n[ext]', 'sn[ext]'], 'the next argument, or the first of a new list', toNext),
  ...defineStep(['N[ext]', 'sN[ext]'], 'the previous argument', toPrevious),
  ...defineStep(['prev[ious]', 'spr[evious]'], 'the previous argument', toPrevious),
  ...defineStep(['rew[ind]', 'sre[wind]'], 'the first argument', toFirst),
  ...defineStep(['fir[st]', 'sfir[st]'], 'the first argument', toFirst),
  ...defineStep(['la[st]', 'sla[st]'], 'the last argument', toLast),
  ...defineStep(['argu[ment]', 'sa[rgument]'], 'an argument, by its number', toNumbered),
  defineWriteAndStep('wn[ext]', 'the next argument', 1),
  defineWriteAndStep('wN[ext]', 'the previous argument', -1),
  defineWriteAndStep('wp[revious]', 'the previous argument', -1),
  defineEx({
    ...onArguments,
    name: 'arga[dd]',
    doc: 'Adds files to the argument list.',
    accepts: ['bang', 'argument', 'files', 'zero', 'bar'],
    run: (ctx, command) => void addArguments(ctx, command, false),
  }),
  defineEx({
    ...onArguments,
    name: 'arge[dit]',
    doc: 'Adds files to the argument list and edits the first.',
    accepts: [...fileListSyntax, 'requiredArgument', 'zero'],
    run: (ctx, command) => void editArgument(ctx, addArguments(ctx, command, true), editRequestOf(command)),
  }),
  defineEx({
    ...onArguments,
    name: 'argd[elete]',
    doc: 'Takes files off the argument list.',
    accepts: ['bang', 'argument', 'files', 'bar'],
    complete: 'arglist',
    run: deleteArguments,
  }),
  defineEx({
    name: 'argded[upe]',
    doc: 'Takes repeated files off the argument list.',
    accepts: ['bar'],
    run: dropRepeatedArguments,
  }),
];
