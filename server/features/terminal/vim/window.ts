// The buffer and window of a new terminal, by the options of `term_start()`.
import type { TextBuffer } from '../../../editor/buffer.ts';
import { allBuffers, createBuffer } from '../../../editor/buffers/list.ts';
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { parseColor } from '../../../editor/highlights/colors.ts';
import { type VimDict, VimList, type VimValue } from '../../../editor/values.ts';
import { resizeWindow } from '../../../editor/windows/layout.ts';
import { checkMayLeave } from '../../../editor/windows/locks.ts';
import { splitWindow } from '../../../editor/windows/split.ts';
import { editFile } from '../../../files/buffers/edit.ts';
import type { ByteString } from '../../../text/bytes.ts';
import { invalidArgument, optional, toBoolean, toNumber, toText } from '../../../vimscript/arguments.ts';
import type { Size } from '../terminal.ts';
import { readSizeOption } from './dialect.ts';

const largestSize = 1000;

export function invalidValue(name: ByteString, value: VimValue | undefined): VimError {
  return new VimError(`E475: Invalid value for argument ${name}${typeof value === 'string' ? `: ${value}` : ''}`);
}

/** Reads a dictionary of options, all of which must be known. */
export class Settings {
  constructor(
    readonly dict: VimDict,
    known: readonly string[],
  ) {
    for (const name of dict.entries.keys()) if (!known.includes(name)) throw invalidArgument(name);
  }

  flag(name: string): boolean {
    return optional(this.dict.get(name), toBoolean, false);
  }

  number(name: string, fallback = 0): number {
    return optional(this.dict.get(name), toNumber, fallback);
  }

  text(name: string, fallback = ''): ByteString {
    return optional(this.dict.get(name), toText, fallback);
  }

  /** The first choice is the default. */
  choice(name: string, ...choices: string[]): string {
    const value = this.text(name, choices[0]);
    if (!choices.includes(value)) throw invalidValue(name, value);
    return value;
  }

  /** With 0 for a side that is not given. */
  size(ctx: Context): Size {
    const option = readSizeOption(ctx.window.options.termwinsize);
    const [width, height] = ['term_cols', 'term_rows'].map((name) => {
      const value = this.number(name);
      if (value < 0 || value > largestSize) throw invalidValue(name, undefined);
      return value;
    });
    return {
      width: width || (option.isFixed ? option.width : 0),
      height: height || (option.isFixed ? option.height : 0),
    };
  }
}

export const windowSettings = ['term_name', 'term_rows', 'term_cols', 'vertical', 'curwin', 'norestore'];

export function readPalette(colors: VimValue): number[] {
  const values = colors instanceof VimList ? colors.items.map((name) => parseColor(toText(name))?.value) : [];
  if (values.length !== 16 || values.some((value) => typeof value !== 'number')) throw invalidArgument();
  return values as number[];
}

/** The name is a label, and no path. A number keeps it apart from others. */
export function labelBuffer(ctx: Context, buffer: TextBuffer, name: ByteString): void {
  const taken = new Set(allBuffers(ctx.editor).flatMap((other) => (other === buffer ? [] : other.shortName)));
  let label = name;
  for (let number = 1; taken.has(label); number++) label = `${name} (${number})`;
  buffer.name = buffer.shortName = label;
}

/** An empty buffer, which unless it is `hidden` is the current one. `undefined` if the user declined. */
export function openTerminalBuffer(ctx: Context, settings: Settings): TextBuffer | undefined {
  const size = settings.size(ctx);
  if (settings.flag('hidden')) return createBuffer(ctx, { listed: true });
  checkMayLeave(ctx);
  const vertical = settings.flag('vertical') || ctx.execution.modifiers.vertical;
  if (!settings.flag('curwin'))
    splitWindow(ctx, { vertical, size: (vertical ? size.width : size.height) || undefined });
  if (!editFile(ctx, '', { force: settings.flag('force') })) return undefined;
  for (const axis of ['width', 'height'] as const) if (size[axis] > 0) resizeWindow(ctx, ctx.window, axis, size[axis]);
  return ctx.buffer;
}
