// Clicks on the tab line, and on the labels of status lines, window bars and status columns.
import type { Context } from '../../editor/context.ts';
import type { Key } from '../../editor/mode.ts';
import type { ClickAction } from '../../screen/hit-test.ts';
import { Modifier, modifiersOf } from '../../text/keys.ts';
import { clickCountOf, type MouseButton } from './events.ts';

/** The number that stands for the current tab page in a close label. */
const currentTabLabel = 999;
const buttonLetters: Readonly<Record<MouseButton, string>> = { Left: 'l', Right: 'r', Middle: 'm', X1: 'x1', X2: 'x2' };

export function callClickHandler(
  ctx: Context,
  action: ClickAction & { kind: 'call' },
  button: MouseButton,
  key: Key,
): void {
  const { shift, control, alt, meta } = Modifier;
  const modifiers = [shift, control, alt, meta]
    .map((bit, index) => (modifiersOf(key) & bit ? 'scam'[index] : ' '))
    .join('');
  ctx.ports.script.call(ctx, action.functionName, [action.number, clickCountOf(key), buttonLetters[button], modifiers]);
}

/** `action` is left out where the line is blank. */
export function clickTabLine(ctx: Context, action: ClickAction | undefined, button: MouseButton, key: Key): void {
  if (ctx.seat.commandWindow) return;
  if (action?.kind === 'call') return callClickHandler(ctx, action, button, key);
  const execute = (command: string): void => ctx.ports.script.execute(ctx, command);
  const number = action?.number ?? 0;
  if (action?.kind === 'closeTab' || button === 'Middle') {
    if (ctx.seat.tabPages.length > 1 && action) execute(`tabclose ${number === currentTabLabel ? '' : number}`);
  } else if (clickCountOf(key) === 2) {
    execute(number === 0 ? '$tabnew' : `${number - 1}tabnew`);
  } else if (number <= ctx.seat.tabPages.length) {
    execute(`tabnext ${number || ''}`);
  }
}

/** Moves the current tab page to the label that it is dragged over. */
export function dragTab(ctx: Context, action: ClickAction | undefined): void {
  const current = ctx.seat.tabPages.indexOf(ctx.tabPage) + 1;
  if (action?.kind === 'call' || action?.number === current) return;
  const target = action?.kind === 'switchTab' && action.number > 0 ? action.number : undefined;
  ctx.ports.script.execute(ctx, `tabmove ${target === undefined ? '$' : target < current ? target - 1 : target}`);
}
