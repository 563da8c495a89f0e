// A line that is being edited, and the events that follow its changes.
import { fireEvent, hasAutocommands } from '../../editor/autocommands/fire.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { showMessage, trappingErrors } from '../../editor/messages.ts';
import type { Key } from '../../editor/mode.ts';
import type { LineRequest } from '../../editor/ports/command-line.ts';
import { withEvent } from '../../editor/vim-variables.ts';
import { type CommandLineView, overlaysOf } from '../../screen/overlays.ts';
import type { ByteString } from '../../text/bytes.ts';
import { characterLength, charactersOf } from '../../text/characters.ts';

/** Something that works beside the editing of a line: its history, completion, or a preview. */
export interface LineAssistant {
  /** Sees each key before the line does, and tells whether it has used it. */
  takeKey?(key: Key): boolean;
  /** Called before each wait for a key. */
  update?(): void;
  /** The line is over, or the command-line window takes it on. */
  close?(isCancelled: boolean): void;
}

export class CommandLine implements CommandLineView {
  readonly type: LineRequest['type'];
  readonly firstCharacter: ByteString;
  readonly prompt: ByteString;
  readonly promptHighlight: ByteString | number | undefined;
  readonly indent: number;
  readonly isSecret: boolean | undefined;
  text: ByteString;
  cursor: number;
  highlights: CommandLineView['highlights'];
  specialCharacter: CommandLineView['specialCharacter'];
  isHidden = false;
  isOverstrike = false;

  /** The command-line window is open for it. */
  isSuspended = false;
  usesLanguage = false;
  /** Where `setcmdpos()` wants the cursor once the running expression is done. */
  wantedCursor: number | undefined;
  assistants: readonly LineAssistant[] = [];
  /** As autocommands last saw them. */
  private announced: { text: ByteString; cursor: number };

  constructor(readonly request: LineRequest) {
    this.type = request.type;
    this.firstCharacter = '@-'.includes(request.type) ? '' : request.type;
    this.prompt = request.prompt ?? '';
    this.promptHighlight = request.promptHighlight;
    this.indent = request.indent ?? 0;
    this.isSecret = request.isSecret;
    this.text = request.initialText ?? '';
    this.cursor = this.text.length;
    this.announced = { text: this.text, cursor: this.cursor };
  }

  get isSearch(): boolean {
    return this.type === '/' || this.type === '?';
  }

  /** Leaves the cursor after the new text. */
  replace(start: number, end: number, text: ByteString): void {
    this.text = this.text.slice(0, start) + text + this.text.slice(end);
    this.cursor = start + text.length;
  }

  setText(text: ByteString): void {
    this.replace(0, this.text.length, text);
  }

  /** Adds text at the cursor, as typing does. */
  insert(text: ByteString): void {
    let end = this.cursor;
    if (this.isOverstrike)
      for (let left = charactersOf(text).length; left > 0; left--) end += characterLength(this.text, end);
    this.replace(this.cursor, end, text);
  }

  /** Fires CmdlineChanged and CursorMovedC for what has happened since the last call. */
  announce(ctx: Context): void {
    const { announced } = this;
    if (announced.text !== this.text) {
      announced.text = this.text;
      fireLineEvent(ctx, this, 'CmdlineChanged');
    }
    if (announced.cursor !== this.cursor) {
      announced.cursor = this.cursor;
      fireEvent(ctx, 'CursorMovedC', { match: this.type });
    }
  }
}

/** The line that functions such as `getcmdline()` are about. */
export function activeLine(ctx: Context): CommandLine | undefined {
  const line = overlaysOf(ctx.seat).commandLines.at(-1);
  return line instanceof CommandLine && !line.isSuspended ? line : undefined;
}

/** An error in an autocommand is shown, and editing goes on. Returns `v:event.abort`, if it was given. */
export function fireLineEvent(
  ctx: Context,
  line: CommandLine,
  event: 'CmdlineEnter' | 'CmdlineChanged' | 'CmdlineLeave',
  abort?: boolean,
): boolean {
  if (!hasAutocommands(ctx, event)) return !!abort;
  const fields = { cmdlevel: overlaysOf(ctx.seat).commandLines.length, cmdtype: line.type, abort };
  const fire = (): unknown => trappingErrors(ctx, () => fireEvent(ctx, event, { match: line.type }));
  return withEvent(
    ctx,
    fields,
    (values) => {
      try {
        fire();
      } catch (error) {
        if (!(error instanceof VimError)) throw error;
        showMessage(ctx, [{ text: error.exceptionValue, highlight: 'ErrorMsg' }], { kind: 'emsg', history: true });
      }
      return !!abort || !!values.get('abort');
    },
    ['abort'],
  );
}
