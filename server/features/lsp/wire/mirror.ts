// What a server must be told for its copy of a buffer to equal the buffer.
import { attached } from '../../../editor/attached.ts';
import type { TextBuffer } from '../../../editor/buffer.ts';
import type { Editor } from '../../../editor/editor.ts';
import type { ByteString } from '../../../text/bytes.ts';
import type { AppliedChange } from '../../../text/change.ts';
import type { PositionEncoding } from '../../../text/units.ts';
import { type ContentChange, contentChangeOf, type TextForm } from './edits.ts';

/** With more edits than this unsent, the whole text is cheaper. */
const maxEdits = 1000;
const lineBreaks: Readonly<Record<string, ByteString>> = { unix: '\n', dos: '\r\n', mac: '\r' };

export function wholeText({ text, options }: TextBuffer): ByteString {
  const lineBreak = lineBreaks[options.fileformat];
  return text.lines(1, text.lineCount).join(lineBreak) + (options.endofline ? lineBreak : '');
}

const mirrorsOf = attached((_buffer: TextBuffer) => new Set<Mirror>());

const followChanges = attached(({ signals }: Editor) => {
  signals.textChanged.listen((_ctx, buffer, change) => mirrorsOf(buffer).forEach((mirror) => mirror.record(change)));
  return {};
});

export class Mirror {
  /** `undefined` once only the whole text will do. */
  private edits: ContentChange[] | undefined = [];
  private form: TextForm;

  constructor(
    editor: Editor,
    private readonly buffer: TextBuffer,
    private readonly encoding: PositionEncoding,
    private readonly takesEdits: boolean,
  ) {
    this.form = this.presentForm();
    followChanges(editor);
    mirrorsOf(buffer).add(this);
  }

  close(): void {
    mirrorsOf(this.buffer).delete(this);
  }

  record({ line, oldLines, lines, origin }: AppliedChange): void {
    const { text } = this.buffer;
    if (!this.edits || !this.takesEdits || origin === 'load' || this.edits.length >= maxEdits)
      return void (this.edits = undefined);
    const lastLineAbove = line > 1 && line + lines.length > text.lineCount ? text.line(line - 1) : undefined;
    this.edits.push(contentChangeOf({ row: line - 1, old: oldLines, lines, lastLineAbove }, this.form));
  }

  /** The changes since the last call. */
  take(): ContentChange[] {
    const { edits, form } = this;
    this.edits = [];
    this.form = this.presentForm();
    const hasSameForm = form.lineBreak === this.form.lineBreak && form.endsInBreak === this.form.endsInBreak;
    return edits && hasSameForm ? edits : [{ text: wholeText(this.buffer) }];
  }

  private presentForm(): TextForm {
    const { fileformat, endofline } = this.buffer.options;
    return { encoding: this.encoding, lineBreak: lineBreaks[fileformat], endsInBreak: endofline };
  }
}
