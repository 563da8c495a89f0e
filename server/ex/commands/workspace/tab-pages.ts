import { isChanged } from '../../../editor/buffers/kinds.ts';
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { widthRulesOf } from '../../../editor/geometry/width-rules.ts';
import { type MessageContent, showListing, showMessage } from '../../../editor/messages.ts';
import type { TabPage } from '../../../editor/tab-page.ts';
import { enterTabPage } from '../../../editor/windows/current.ts';
import { checkLayoutUnlocked, checkTextUnlocked } from '../../../editor/windows/locks.ts';
import { isFocusable } from '../../../editor/windows/rearrange.ts';
import { closeTabPage } from '../../../files/buffers/closing.ts';
import { displayName } from '../../../files/buffers/names.ts';
import { printableText } from '../../../text/width.ts';
import { defineEx, type ExCommand } from '../../declaration.ts';
import { MalformedCommand } from '../../line/ranges.ts';
import { closesCommandWindow } from './quitting.ts';
import { countOf } from './shared.ts';

export function tabNumber(tabPage: TabPage): number {
  return tabPage.seat.tabPages.indexOf(tabPage) + 1;
}

/** Goes `steps` tab pages to the right, or to the left, going round. */
export function stepTabPages(ctx: Context, steps: number): void {
  const { tabPages } = ctx.seat;
  goToTabPage(ctx, tabPages.at((tabNumber(ctx.tabPage) - 1 + steps) % tabPages.length));
}

/** Returns false if there is no such tab page. */
export function goToTabPage(ctx: Context, tabPage: TabPage | undefined): boolean {
  checkTextUnlocked(ctx);
  if (tabPage) enterTabPage(ctx, tabPage);
  return tabPage !== undefined;
}

/** The number that a command names by its count or by `N`, `+N`, `-N`, `$` or `#`. For `:tabmove`, a gap from 0. */
function namedNumber(ctx: Context, command: ExCommand): number | undefined {
  const { argument, name } = command;
  const { tabPages, previousTabPage } = ctx.seat;
  const isGap = name === 'tabmove';
  const current = tabNumber(ctx.tabPage);
  if (argument === '') {
    const count = countOf(command);
    if (count === 0 && !isGap) throw new VimError('E16: Invalid range');
    // Moving left by a count passes the tab page itself.
    const isLeftward = isGap && count !== undefined && /-\d*[ \t]*tabm/.test(command.source);
    if (isLeftward && count === 0) throw new VimError('E16: Invalid range');
    return isLeftward ? count - 1 : count;
  }
  if (argument === '#' && !previousTabPage) throw new VimError('E475: Invalid value for argument #');
  const [, sign, digits] = /^([+-]?)(\d*)$/.exec(argument) ?? [];
  const distance = digits === '' ? 1 : Number(digits) || NaN;
  const relative = sign === '+' ? current + distance : current - distance - Number(isGap);
  const named =
    argument === '$'
      ? tabPages.length
      : argument === '#' && previousTabPage
        ? tabNumber(previousTabPage)
        : sign
          ? relative
          : Number(digits);
  if (!(named >= Number(!isGap) && named <= tabPages.length))
    throw new MalformedCommand(`E475: Invalid argument: ${argument}`);
  return named;
}

function namedTabPage(ctx: Context, command: ExCommand): TabPage {
  return ctx.seat.tabPages[(namedNumber(ctx, command) ?? tabNumber(ctx.tabPage)) - 1];
}

/** Puts the current tab page after the one that now has the number `after`. */
export function moveTabPage(ctx: Context, after: number): void {
  const { tabPages } = ctx.seat;
  const index = tabPages.indexOf(ctx.tabPage);
  tabPages.splice(after > index ? after - 1 : after, 0, ...tabPages.splice(index, 1));
}

function goBack(ctx: Context, command: ExCommand): void {
  const { argument } = command;
  if (argument !== '' && !/^0*[1-9]\d*$/.test(argument))
    throw new MalformedCommand(`E475: Invalid argument: ${argument}`);
  const steps = argument === '' ? (countOf(command) ?? 1) : Number(argument);
  if (steps < 1) throw new VimError('E16: Invalid range');
  stepTabPages(ctx, -steps);
}

function closeOtherTabPages(ctx: Context, command: ExCommand): void {
  if (closesCommandWindow(ctx)) return;
  if (ctx.seat.tabPages.length === 1) return showMessage(ctx, 'Already only one tab page', { history: true });
  checkLayoutUnlocked(ctx);
  const kept = namedTabPage(ctx, command);
  enterTabPage(ctx, kept);
  for (const tabPage of [...ctx.seat.tabPages]) {
    if (tabPage.isValid && tabPage !== ctx.tabPage) closeTabPage(ctx, tabPage, command.bang);
  }
}

function listTabPages(ctx: Context): void {
  const lines = ctx.seat.tabPages.flatMap((tabPage): MessageContent[] => [
    [{ text: `Tab page ${tabNumber(tabPage)}`, highlight: 'Title' }],
    ...tabPage.windows.filter(isFocusable).map((window) => {
      const mark = window === ctx.window ? '>' : window === ctx.seat.previousTabPage?.window ? '#' : ' ';
      return `${mark} ${isChanged(window.buffer) ? '+' : ' '} ${printableText(displayName(ctx, window.buffer), widthRulesOf(ctx))}`;
    }),
  ]);
  showListing(ctx, lines);
}

const onTabPage = {
  range: 'current',
  addresses: 'tabs',
  accepts: ['bang', 'argument', 'oneWord', 'zero', 'bar'],
} as const;

export const tabPageCommands = [
  defineEx({
    ...onTabPage,
    name: 'tabn[ext]',
    doc: 'Goes to the next tab page, or to one by its number.',
    run: (ctx, command) =>
      namedNumber(ctx, command) === undefined
        ? stepTabPages(ctx, 1)
        : void goToTabPage(ctx, namedTabPage(ctx, command)),
  }),
  ...['tabp[revious]', 'tabN[ext]'].map((name) =>
    defineEx({ ...onTabPage, name, doc: 'Goes back some tab pages.', addresses: 'relativeTabs', run: goBack }),
  ),
  ...['tabr[ewind]', 'tabfir[st]'].map((name) =>
    defineEx({
      name,
      doc: 'Goes to the first tab page.',
      accepts: ['bar'],
      run: (ctx) => void goToTabPage(ctx, ctx.seat.tabPages[0]),
    }),
  ),
  defineEx({
    name: 'tabl[ast]',
    doc: 'Goes to the last tab page.',
    accepts: ['bar'],
    run: (ctx) => void goToTabPage(ctx, ctx.seat.tabPages.at(-1)),
  }),
  defineEx({
    ...onTabPage,
    name: 'tabm[ove]',
    doc: 'Moves the current tab page.',
    run: (ctx, command) => moveTabPage(ctx, namedNumber(ctx, command) ?? ctx.seat.tabPages.length),
  }),
  defineEx({
    ...onTabPage,
    name: 'tabc[lose]',
    doc: 'Closes a tab page.',
    allowedIn: ['locked'],
    run: (ctx, command) => {
      if (closesCommandWindow(ctx)) return;
      if (ctx.seat.tabPages.length === 1) throw new VimError('E784: Cannot close last tab page');
      closeTabPage(ctx, namedTabPage(ctx, command), command.bang);
    },
  }),
  defineEx({
    ...onTabPage,
    name: 'tabo[nly]',
    doc: 'Closes all other tab pages.',
    allowedIn: ['locked'],
    run: closeOtherTabPages,
  }),
  defineEx({
    name: 'tabs',
    doc: 'Lists the tab pages and their windows.',
    accepts: ['bar'],
    allowedIn: ['locked'],
    run: listTabPages,
  }),
];
