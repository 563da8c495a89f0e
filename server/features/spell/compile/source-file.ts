// A text file that `:mkspell` reads.
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { showMessage } from '../../../editor/messages.ts';
import { type Converter, converterFor, isUtf8Name } from '../../../files/buffers/encodings.ts';
import { readSmallFile } from '../../../host/disk.ts';
import { type ByteString, encodeUtf8, isAscii, toNodeBuffer } from '../../../text/bytes.ts';

export function say(ctx: Context, text: ByteString): void {
  showMessage(ctx, text, { history: true });
}

export class SourceFile {
  lineNumber = 0;
  converter: Converter | undefined;
  private readonly text: ByteString;

  constructor(
    readonly ctx: Context,
    readonly path: ByteString,
  ) {
    const text = readSmallFile(ctx.editor.process, path);
    if (text === undefined) throw new VimError(`E484: Can't open file ${path}`);
    this.text = text.replace(/^\xef\xbb\xbf/, '');
  }

  /** In UTF-8, and without white space at their ends. Empty lines and comments are left out. */
  *lines(): Generator<ByteString> {
    for (const raw of this.text.split('\n')) {
      this.ctx.editor.interrupt.poll();
      this.lineNumber++;
      let end = raw.length;
      while (end > 0 && raw[end - 1] <= ' ') end--;
      const line = raw.slice(0, end);
      if (line === '' || line[0] === '#') continue;
      yield this.converter && !isAscii(line) ? encodeUtf8(this.converter.decode(toNodeBuffer(line))) : line;
    }
  }

  /** `name` is canonical, and `written` is how a complaint gives it. */
  useEncoding(name: ByteString, written: ByteString): void {
    this.converter = isUtf8Name(name) ? undefined : converterFor(name);
    if (!this.converter && !isUtf8Name(name))
      say(this.ctx, `Conversion in ${this.path} not supported: from ${written} to utf-8`);
  }

  /** Tells of a fault in the current line. Reading goes on. */
  complain(problem: string, detail?: ByteString): void {
    say(this.ctx, `${problem} in ${this.path} line ${this.lineNumber}${detail === undefined ? '' : `: ${detail}`}`);
  }
}
