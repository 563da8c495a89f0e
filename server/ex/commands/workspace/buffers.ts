// Commands that go through the buffer list, add to it, or delete from it.
import type { TextBuffer } from '../../../editor/buffer.ts';
import { isChanged } from '../../../editor/buffers/kinds.ts';
import { allBuffers } from '../../../editor/buffers/list.ts';
import { lastView, rememberLine } from '../../../editor/buffers/views.ts';
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { reportingErrors, showMessage } from '../../../editor/messages.ts';
import type { Window } from '../../../editor/window.ts';
import { closeWindow, isLastWindow } from '../../../editor/windows/close.ts';
import { enterWindow } from '../../../editor/windows/current.ts';
import { splitWindow } from '../../../editor/windows/split.ts';
import { deleteBuffer } from '../../../files/buffers/delete.ts';
import { showBuffer } from '../../../files/buffers/edit.ts';
import { bufferForFile, findBufferByPattern } from '../../../files/buffers/names.ts';
import { counted } from '../../../files/buffers/reports.ts';
import { defineEx, type ExCommand, type ExDeclaration } from '../../declaration.ts';
import { countOf, wordsOf } from './shared.ts';

type Picker = (ctx: Context, command: ExCommand) => TextBuffer;

/** The window in which 'switchbuf' wants `buffer` to be visited, if there is one. */
export function switchWindowFor(ctx: Context, buffer: TextBuffer): Window | undefined {
  const { switchbuf } = ctx.options;
  const tabPages = switchbuf.includes('usetab')
    ? [ctx.tabPage, ...ctx.seat.tabPages]
    : switchbuf.includes('useopen')
      ? [ctx.tabPage]
      : [];
  return tabPages.flatMap(({ windows }) => windows).find((window) => window.buffer === buffer);
}

function visit(ctx: Context, buffer: TextBuffer, { bang, plusCommand }: ExCommand, splits: boolean): void {
  const open = splits ? switchWindowFor(ctx, buffer) : undefined;
  if (open) enterWindow(ctx, open);
  else if (splits) {
    if (buffer.isClosing) throw new VimError('E1546: Cannot switch to a closing buffer');
    const { switchbuf } = ctx.options;
    splitWindow(ctx, { vertical: switchbuf.includes('vsplit') || undefined });
  }
  const isOther = buffer !== ctx.buffer;
  showBuffer(ctx, buffer, { force: bang });
  if (splits && !open && ctx.buffer !== buffer && !isLastWindow(ctx.window)) return void closeWindow(ctx, ctx.window);
  if (splits && isOther) Object.assign(ctx.window.options, { scrollbind: false, cursorbind: false });
  if (plusCommand !== undefined) ctx.ports.script.execute(ctx, plusCommand);
}

/** The buffer `count` places on among those that are wanted, going round. */
function stepThrough(ctx: Context, count: number, isWanted: (buffer: TextBuffer) => boolean): TextBuffer | undefined {
  const all = count < 0 ? allBuffers(ctx.editor).reverse() : allBuffers(ctx.editor);
  const next = all.indexOf(ctx.buffer) + 1;
  const wanted = [...all.slice(next), ...all.slice(0, next)].filter(isWanted);
  return wanted[(Math.abs(count) - 1) % wanted.length];
}

function requireListed(buffer: TextBuffer | undefined): TextBuffer {
  if (!buffer) throw new VimError('E85: There is no listed buffer');
  return buffer;
}

const isListed = ({ options }: TextBuffer): boolean => options.buflisted;

/** From a help buffer it goes only to others. */
const pickStep =
  (direction: 1 | -1): Picker =>
  (ctx, command) =>
    requireListed(
      stepThrough(ctx, direction * (countOf(command) ?? 1), (buffer) =>
        ctx.buffer.isHelp ? buffer.isHelp : isListed(buffer) && !buffer.isHelp,
      ),
    );

const pickEnd =
  (index: 0 | -1): Picker =>
  (ctx) =>
    requireListed(allBuffers(ctx.editor).filter(isListed).at(index));

const pickModified: Picker = (ctx, command) => {
  const buffer = stepThrough(ctx, countOf(command) ?? 1, isChanged);
  if (!buffer) throw new VimError('E84: No modified buffer found');
  return buffer;
};

export const pickNamed: Picker = (ctx, { argument, range, addressCount }) => {
  if (argument !== '') throw new VimError(`E488: Trailing characters: ${argument}`);
  const buffer = addressCount === 0 ? ctx.buffer : ctx.editor.buffers.get(range.last);
  if (!buffer) throw new VimError(`E86: Buffer ${range.last} does not exist`);
  return buffer;
};

/** Declares a command, and its twin with `s` in front, which splits the window first. */
function defineVisit(names: readonly [string, string], what: string, pick: Picker): ExDeclaration[] {
  const isNamed = pick === pickNamed;
  return names.map((name, splits) =>
    defineEx({
      name,
      doc: `${splits ? 'Opens a window on' : 'Shows'} ${what}.`,
      range: 'current',
      addresses: isNamed ? 'buffers' : 'other',
      accepts: [
        'bang',
        'count',
        'plusCommand',
        'bar',
        ...(isNamed ? (['argument', 'unlistedBufferName'] as const) : []),
      ],
      complete: isNamed ? 'buffer' : undefined,
      run: (ctx, command) => visit(ctx, pick(ctx, command), command, splits > 0),
    }),
  );
}

const deletions = {
  unload: { none: 'E515: No buffers were unloaded', done: 'unloaded' },
  delete: { none: 'E516: No buffers were deleted', done: 'deleted' },
  wipe: { none: 'E517: No buffers were wiped out', done: 'wiped out' },
};

function runDelete(ctx: Context, command: ExCommand, fate: keyof typeof deletions): void {
  const { range, addressCount, argument, bang } = command;
  if (addressCount === 0) return void deleteBuffer(ctx, ctx.buffer, fate, bang);
  if (addressCount > 1 && argument !== '') throw new VimError(`E488: Trailing characters: ${argument}`);
  const first = addressCount > 1 ? range.first : range.last;
  const { buffer: current } = ctx;
  let count = 0;
  let includesCurrent = false;
  const remove = (buffer: TextBuffer): void =>
    void reportingErrors(ctx, () => (count += Number(deleteBuffer(ctx, buffer, fate, bang))));
  // The current buffer goes last, so that no other is loaded only to be deleted.
  const take = (buffer: TextBuffer | undefined): void => {
    if (buffer === current) includesCurrent = true;
    else if (buffer?.isValid) remove(buffer);
  };
  allBuffers(ctx.editor)
    .filter(({ id }) => id >= first && id <= range.last)
    .forEach(take);
  try {
    for (const word of wordsOf({ ...command, argumentList: undefined })) {
      take(
        /^\d+$/.test(word)
          ? ctx.editor.buffers.get(Number(word))
          : findBufferByPattern(ctx, word, { unlisted: fate === 'wipe' }),
      );
    }
  } finally {
    if (includesCurrent && current.isValid) remove(current);
  }
  if (count === 0) throw new VimError(`${deletions[fate].none}: ${command.source}`);
  if (count >= ctx.options.report)
    showMessage(ctx, `${counted(count, 'buffer')} ${deletions[fate].done}`, { history: true });
}

function defineDelete(name: string, doc: string, fate: keyof typeof deletions): ExDeclaration {
  return defineEx({
    name,
    doc,
    range: 'current',
    addresses: fate === 'unload' ? 'loadedBuffers' : 'buffers',
    accepts: ['bang', 'argument', 'count', fate === 'wipe' ? 'unlistedBufferName' : 'bufferName', 'bar'],
    complete: 'buffer',
    run: (ctx, command) => runDelete(ctx, command, fate),
  });
}

function defineAdd(name: string, doc: string, isAlternate: boolean): ExDeclaration {
  return defineEx({
    name,
    doc,
    accepts: ['requiredArgument', 'oneWord', 'files', 'plusCommand', 'bar'],
    allowedIn: ['locked'],
    complete: 'file',
    run: (ctx, { argument, plusCommand }) => {
      const buffer = bufferForFile(ctx, argument, { listed: true });
      if (plusCommand !== undefined || !lastView(buffer, ctx.window))
        rememberLine(ctx, buffer, Math.max(1, parseInt(plusCommand ?? '') || 1));
      if (isAlternate && buffer.isValid && !ctx.execution.modifiers.keepalt) ctx.window.alternate = buffer;
    },
  });
}

export const bufferCommands = [
  ...defineVisit(['b[uffer]', 'sb[uffer]'], 'a buffer, by its number or name', pickNamed),
  ...defineVisit(['bn[ext]', 'sbn[ext]'], 'the next buffer', pickStep(1)),
  ...defineVisit(['bN[ext]', 'sbN[ext]'], 'the previous buffer', pickStep(-1)),
  ...defineVisit(['bp[revious]', 'sbp[revious]'], 'the previous buffer', pickStep(-1)),
  ...defineVisit(['br[ewind]', 'sbr[ewind]'], 'the first buffer', pickEnd(0)),
  ...defineVisit(['bf[irst]', 'sbf[irst]'], 'the first buffer', pickEnd(0)),
  ...defineVisit(['bl[ast]', 'sbl[ast]'], 'the last buffer', pickEnd(-1)),
  ...defineVisit(['bm[odified]', 'sbm[odified]'], 'the next changed buffer', pickModified),
  defineDelete('bun[load]', 'Drops the text of buffers.', 'unload'),
  defineDelete('bd[elete]', 'Unloads buffers and takes them off the list.', 'delete'),
  defineDelete('bw[ipeout]', 'Removes buffers altogether.', 'wipe'),
  defineAdd('bad[d]', 'Adds a file to the buffer list without loading it.', false),
  defineAdd('balt', 'Adds a file to the buffer list and makes it the alternate file.', true),
];
