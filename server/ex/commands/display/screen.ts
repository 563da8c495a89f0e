import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { pushJump } from '../../../editor/marks/marks.ts';
import { showListing } from '../../../editor/messages.ts';
import { resizeScreen } from '../../../editor/windows/layout.ts';
import { clearScreen, redrawUnlessCovered } from '../../../screen/display-port.ts';
import { trimHistory } from '../../../screen/messages/history.ts';
import { showHistory } from '../../../screen/messages/recall.ts';
import { editorRevisionsOf, windowRevisionsOf } from '../../../screen/revisions.ts';
import { resetBinding, scrollToVirtualTop, virtualTop } from '../../../screen/scroll-bind.ts';
import { suspendUis } from '../../../screen/ui/suspension.ts';
import { addMatch, deleteMatch } from '../../../screen/window/matches.ts';
import type { ByteString } from '../../../text/bytes.ts';
import { defineEx, type ExCommand, type ExDeclaration } from '../../declaration.ts';

const matchSyntax = /^(\S+)\s+(\S)((?:\\.|\[\^?\]?(?:\\.|[^\]])*\]|(?!\2).)*)(\2?)\s*(.*)$/s;

function matchEnd(argument: ByteString): number {
  const rest = /^(?:none)?\s*((?:[|"].*)?)$/is.exec(argument)?.[1] ?? matchSyntax.exec(argument)?.[5] ?? '';
  return rest.startsWith('|') ? argument.length - rest.length : argument.length;
}

function match(ctx: Context, { argument, range, addressCount }: ExCommand): void {
  const id = addressCount > 0 ? range.last : 1;
  if (id < 1 || id > 3) throw new VimError('E476: Invalid command');
  deleteMatch(ctx.window, id);
  if (/^(none)?\s*(".*)?$/is.test(argument)) return;
  const [, group, , pattern, closer, rest] = matchSyntax.exec(argument) ?? [];
  if (!closer)
    throw new VimError(`E475: Invalid argument: ${group ? argument.slice(group.length).trimStart() : argument}`);
  if (!/^("|$)/.test(rest))
    throw new VimError(
      `E488: Trailing characters: ${closer}${argument.slice(argument.lastIndexOf(closer, argument.length - rest.length - 1) + 1)}`,
    );
  if (pattern !== '') addMatch(ctx, ctx.window, group, { id, priority: 10, pattern });
}

function synchronizeBoundWindows(ctx: Context): void {
  const windows = ctx.tabPage.windows.filter((window) => window.options.scrollbind);
  const { cursor } = ctx.window;
  const highest = windows.map((window) => window.buffer.text.lineCount - ctx.options.scrolloff);
  const top = ctx.window.options.scrollbind ? Math.max(1, Math.min(virtualTop(ctx, ctx.window), ...highest)) : 1;
  for (const window of windows) scrollToVirtualTop(ctx, window, top);
  resetBinding(ctx, windows);
  const moved = ctx.window.cursor;
  if (moved.line === cursor.line) return;
  ctx.window.cursor = cursor;
  pushJump(ctx);
  ctx.window.cursor = moved;
}

function suspendCommand(name: string): ExDeclaration {
  return defineEx({
    name,
    doc: 'Ask the UIs to suspend themselves.',
    accepts: ['bang', 'bar'],
    allowedIn: ['locked'],
    run: (ctx, { bang }) => {
      if (!bang && (ctx.options.autowrite || ctx.options.autowriteall)) ctx.ports.script.execute(ctx, 'silent! wall');
      suspendUis(ctx);
    },
  });
}

export const screenCommands = [
  defineEx({
    name: 'redr[aw]',
    doc: 'Draw the screen now; with !, clear it first.',
    accepts: ['bang', 'bar'],
    allowedIn: ['locked'],
    run: (ctx, { bang }) => ctx.ports.display.redraw(ctx, bang),
  }),
  defineEx({
    name: 'redraws[tatus]',
    doc: "Draw this window's status line and window bar now; with !, those of all windows.",
    accepts: ['bang', 'bar'],
    allowedIn: ['locked'],
    run: (ctx, { bang }) => {
      (bang ? editorRevisionsOf(ctx.editor) : windowRevisionsOf(ctx.window)).status++;
      redrawUnlessCovered(ctx);
    },
  }),
  defineEx({
    name: 'redrawt[abline]',
    doc: 'Draw the tab line now.',
    accepts: ['bar'],
    allowedIn: ['locked'],
    run: (ctx) => {
      windowRevisionsOf(ctx.window).status++;
      redrawUnlessCovered(ctx);
    },
  }),
  defineEx({
    name: 'mod[e]',
    doc: 'Clear the screen and draw it again.',
    accepts: ['oneWord', 'argument', 'bar'],
    allowedIn: ['locked'],
    run: (ctx, { argument }) => {
      if (argument !== '') throw new VimError('E359: Screen mode setting not supported');
      clearScreen(ctx);
    },
  }),
  defineEx({
    name: 'mes[sages]',
    doc: 'Show the message history, or clear it; a count is how many of the last messages to show or keep.',
    range: 'current',
    addresses: 'other',
    accepts: ['argument', 'bar', 'zero'],
    allowedIn: ['locked'],
    complete: 'messages',
    run: (ctx, { argument, range, addressCount }) => {
      if (argument === 'clear') trimHistory(ctx, addressCount > 0 ? range.last : 0);
      else if (argument !== '') throw new VimError('E474: Invalid argument');
      else showHistory(ctx, addressCount > 0 ? range.last : undefined);
    },
  }),
  defineEx({
    name: 'mat[ch]',
    doc: 'Highlight a pattern in this window. `:2match` and `:3match` add a second and a third.',
    range: 'current',
    addresses: 'other',
    accepts: ['argument'],
    allowedIn: ['locked'],
    complete: 'highlight',
    argumentEnd: matchEnd,
    run: match,
  }),
  defineEx({
    name: 'sync[bind]',
    doc: "Scroll all windows with 'scrollbind' to the same line.",
    accepts: ['bar'],
    run: synchronizeBoundWindows,
  }),
  defineEx({
    name: 'wi[nsize]',
    doc: "Set 'columns' and 'lines'.",
    accepts: ['requiredArgument', 'bar'],
    run: (ctx, { argument }) => {
      if (!/^\d/.test(argument)) throw new VimError(`E475: Invalid argument: ${argument}`);
      const [, columns, lines] = /^(\d+)\s+(\d+)$/.exec(argument) ?? [];
      if (!lines) throw new VimError('E465: :winsize requires two number arguments');
      resizeScreen(ctx, Number(columns), Number(lines));
    },
  }),
  ...['gu[i]', 'gv[im]'].map((name) =>
    defineEx({
      name,
      doc: 'Always fails: a GUI attaches to the server as a client.',
      accepts: ['bang', 'argument', 'bar'],
      run: (_ctx, { source }) => {
        throw new VimError(`E25: Nvim does not have a built-in GUI: ${source}`);
      },
    }),
  ),
  defineEx({
    name: 'int[ro]',
    doc: 'Show what this editor is, and how to get help.',
    accepts: ['bar'],
    allowedIn: ['locked'],
    run: (ctx) =>
      showListing(ctx, [
        'vimd, an editor server that is compatible with NVIM v0.12',
        'Type :help for help, and :q to quit.',
      ]),
  }),
  suspendCommand('st[op]'),
  suspendCommand('sus[pend]'),
];
