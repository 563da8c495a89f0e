import type { ByteString } from '../../text/bytes.ts';
import type { ApiValue } from '../api-values.ts';
import { attached } from '../attached.ts';
import type { TextBuffer } from '../buffer.ts';
import type { Context } from '../context.ts';
import type { Editor } from '../editor.ts';
import type { EventName } from './events.ts';

export interface EventDetails {
  /** `<abuf>`, whose buffer-local autocommands apply. The current buffer by default; `null` for none. */
  readonly buffer?: TextBuffer | null;
  /** What patterns are matched against, and `<amatch>`. The buffer's full name by default. */
  readonly match?: ByteString;
  /** `<afile>`. By default `match` if that is given, or else the buffer's short name. */
  readonly file?: ByteString;
  /** `data` for Lua callbacks. */
  readonly data?: ApiValue;
  /** Fire even inside an autocommand that is not `++nested`. */
  readonly force?: boolean;
  /** Only the autocommands of this group. */
  readonly group?: number;
  /** `v:cmdbang` and `v:cmdarg`. */
  readonly command?: { readonly bang: boolean; readonly argument: ByteString };
}

/** The event whose autocommands are running, for `<afile>`, `<amatch>` and `<abuf>`. */
export interface RunningEvent {
  readonly event: EventName;
  readonly file: ByteString;
  readonly match: ByteString;
  /** 0 for none. */
  readonly bufferId: number;
}

const stateOf = attached((_editor: Editor) => ({ blocks: 0, running: undefined as RunningEvent | undefined }));

/** Runs the autocommands for an event and tells whether any matched. They may close any window and wipe any buffer. */
export function fireEvent(_ctx: Context, _event: EventName, _details: EventDetails = {}): boolean {
  return false;
}

/** Cheap: ask before preparing `v:event` or watching for a change. */
export function hasAutocommands(_ctx: Context, _event: EventName): boolean {
  return false;
}

export function withoutAutocommands<Result>(ctx: Context, action: () => Result): Result {
  const state = stateOf(ctx.editor);
  state.blocks++;
  try {
    return action();
  } finally {
    state.blocks--;
  }
}

export function runningEvent(ctx: Context): RunningEvent | undefined {
  return stateOf(ctx.editor).running;
}

/** `exists('#…')`: `text` is what follows the first `#`. */
export function autocommandExists(_ctx: Context, _text: ByteString): boolean {
  return false;
}
