// What the options of a buffer say about it.
import type { TextBuffer } from '../buffer.ts';
import type { Context } from '../context.ts';

/** Its text is never written to a file of its own. */
export function isNeverWritten({ options }: TextBuffer): boolean {
  const type = options.buftype;
  return type === 'nofile' || type === 'nowrite' || type === 'terminal' || type === 'prompt';
}

/** Its name is a label, and no path. */
export function hasNoFile({ options }: TextBuffer): boolean {
  const type = options.buftype;
  return type === 'nofile' || type === 'acwrite' || type === 'terminal' || type === 'prompt';
}

/** Whether the buffer has changes that would be lost: what `[+]` and `&modified` show. */
export function isChanged(buffer: TextBuffer): boolean {
  if (buffer.program?.isGuarded) return buffer.program.isRunning;
  if (buffer.options.buftype === 'prompt') return buffer.file.wasModifiedSet;
  return !isNeverWritten(buffer) && (buffer.options.modified || hasOtherFormat(buffer));
}

function hasOtherFormat({ file, options, isEmpty, isLoaded }: TextBuffer): boolean {
  const { format } = file;
  if (!format || !isLoaded || (file.isNew && isEmpty)) return false;
  const keepsEnd = options.binary || !options.fixendofline;
  return (
    format.fileformat !== options.fileformat ||
    format.fileencoding !== options.fileencoding ||
    (!options.binary && format.bomb !== options.bomb) ||
    (keepsEnd && (format.endofline !== options.endofline || format.endoffile !== options.endoffile))
  );
}

/** Takes the present options as those of the file. */
export function rememberFileFormat({ file, options }: TextBuffer): void {
  const { fileformat, fileencoding, bomb, endofline, endoffile } = options;
  file.format = { fileformat, fileencoding, bomb, endofline, endoffile };
}

/** Whether it stays loaded when its last window goes. */
export function mayHide(ctx: Context, buffer: TextBuffer): boolean {
  const { bufhidden } = buffer.options;
  return bufhidden === '' ? ctx.options.hidden || ctx.execution.modifiers.hide === true : bufhidden === 'hide';
}

export function hasNoText(buffer: TextBuffer): boolean {
  return buffer.text.byteCount === 1;
}

/** Whether text that stops at `line` is written without a line ending there. */
export function isUnended(buffer: TextBuffer, line: number, isBinary: boolean): boolean {
  const { options, text, file, changedTick } = buffer;
  if (isBinary && file.unendedLine?.line === line && file.unendedLine.tick === changedTick) return true;
  return line === text.lineCount && !options.endofline && (isBinary || !options.fixendofline);
}
