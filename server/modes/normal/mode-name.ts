// The names that `mode(1)` gives, and the ModeChanged event.
import { attached } from '../../editor/attached.ts';
import { fireEvent, hasAutocommands } from '../../editor/autocommands/fire.ts';
import type { Context } from '../../editor/context.ts';
import { kindLetter } from '../../editor/registers/content.ts';
import type { Seat } from '../../editor/seat.ts';
import { withEvent } from '../../editor/vim-variables.ts';
import { overlaysOf } from '../../screen/overlays.ts';
import type { ByteString } from '../../text/bytes.ts';
import { normalStateOf } from './state.ts';

/** Insert mode completion sets this to `c` or `x` while it runs. */
export const insertSuffixOf = attached((_seat: Seat) => ({ letter: '' }));

const selectLetters = { character: 's', line: 'S', block: '\x13' };
const insertNames = { insert: 'i', replace: 'R', virtualReplace: 'Rv' };
const suspendedNames = { insert: 'niI', replace: 'niR', virtualReplace: 'niV' };

export function modeName(ctx: Context): ByteString {
  const { seat } = ctx;
  const { mode, selection, suspendedInsert } = seat;
  if (seat.prompt) return seat.prompt;
  if (mode === 'commandLine' || seat.isExMode) {
    const isOverstrike = mode === 'commandLine' && overlaysOf(seat).commandLines.at(-1)?.isOverstrike;
    return (seat.isExMode ? 'cv' : 'c') + (isOverstrike ? 'r' : '');
  }
  if (mode === 'terminal') return 't';
  if (mode !== 'normal' && mode !== 'operatorPending') return insertNames[mode] + insertSuffixOf(seat).letter;
  const state = normalStateOf(seat);
  if (selection?.isSelectMode) return selectLetters[selection.kind];
  if (selection) return kindLetter(selection.kind) + (state.commandsUntilSelect > 0 ? 's' : '');
  if (mode === 'operatorPending') return state.forcedKind ? `no${kindLetter(state.forcedKind)}` : 'no';
  if (ctx.buffer.options.buftype === 'terminal') return suspendedInsert ? 'ntT' : 'nt';
  return suspendedInsert ? suspendedNames[suspendedInsert] : 'n';
}

export function noteMode(ctx: Context): void {
  const state = normalStateOf(ctx.seat);
  const [old, name] = [state.notedMode, modeName(ctx)];
  if (name === old) return;
  state.notedMode = name;
  if (!hasAutocommands(ctx, 'ModeChanged')) return;
  withEvent(ctx, { old_mode: old, new_mode: name }, () => fireEvent(ctx, 'ModeChanged', { match: `${old}:${name}` }));
}
