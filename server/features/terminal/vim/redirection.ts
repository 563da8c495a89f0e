// A job's standard streams that do not go to its terminal. A shell connects them to files before it becomes the job.
import { rmSync, writeFileSync } from 'node:fs';
import type { TextBuffer } from '../../../editor/buffer.ts';
import type { Context } from '../../../editor/context.ts';
import { applyChange } from '../../../editor/edit.ts';
import { VimError } from '../../../editor/errors.ts';
import { loadBuffer } from '../../../files/buffers/load.ts';
import { bufferForFile } from '../../../files/buffers/names.ts';
import { exists, readSmallFile, succeeds, systemPath } from '../../../host/disk.ts';
import { absolutePath } from '../../../host/paths.ts';
import { temporaryName } from '../../../host/standard-paths.ts';
import type { ByteString } from '../../../text/bytes.ts';
import { requireBuffer } from '../../../vimscript/builtins/workspace/handles.ts';
import type { Settings } from './window.ts';

export const redirectionSettings = [
  ...['in_io', 'in_top', 'in_bot', 'in_name', 'in_buf', 'eof_chars'],
  ...['out', 'err'].flatMap((stream) => ['io', 'name', 'buf', 'modifiable', 'msg'].map((part) => `${stream}_${part}`)),
];

const quoted = (word: ByteString): ByteString => `'${word.replaceAll("'", "'\\''")}'`;

export class Redirections {
  private readonly clauses: ByteString[] = [];
  private readonly temporaryFiles: ByteString[] = [];
  private readonly captures: { readonly file: ByteString; readonly buffer: TextBuffer }[] = [];

  constructor(
    private readonly ctx: Context,
    private readonly settings: Settings,
  ) {
    this.redirectInput();
    this.redirectOutput('out', '>');
    this.redirectOutput('err', '2>');
  }

  /** The command that runs `words` with these streams. */
  around(words: readonly ByteString[]): readonly ByteString[] {
    return this.clauses.length === 0 ? words : ['/bin/sh', '-c', `exec "$@" ${this.clauses.join(' ')}`, 'sh', ...words];
  }

  /** After the job: gives buffers their output, and removes the files in between. */
  finish(): void {
    const { ctx } = this;
    for (const { file, buffer } of this.captures) {
      const lines = (readSmallFile(ctx.editor.process, file) ?? '')
        .match(/[^\n]*\n|[^\n]+/g)
        ?.map((line) => line.replace('\n', ''));
      const removed = Number(buffer.isEmpty);
      if (lines && buffer.isLoaded)
        applyChange(ctx, buffer, { line: buffer.text.lineCount + 1 - removed, removed, lines, origin: 'load' });
    }
    for (const file of this.temporaryFiles) rmSync(systemPath(ctx.editor.process, file), { force: true });
  }

  private redirectInput(): void {
    const { settings, ctx } = this;
    const kind = settings.choice('in_io', 'pipe', 'null', 'file', 'buffer');
    if (kind === 'pipe') return;
    const file = kind === 'buffer' ? this.temporaryFile(this.inputText()) : this.namedFile('in', kind);
    if (!exists(ctx.editor.process, file)) throw new VimError(`E484: Can't open file ${file}`);
    this.clauses.push(`<${quoted(file)}`);
  }

  private inputText(): ByteString {
    const { settings } = this;
    const { text } = this.bufferOf('in');
    const last = Math.min(settings.number('in_bot', Infinity), text.lineCount);
    const lines = [
      ...text.lines(Math.max(1, settings.number('in_top')), last),
      settings.text('eof_chars') || [],
    ].flat();
    return lines.map((line) => `${line}\n`).join('');
  }

  private redirectOutput(stream: string, operator: string): void {
    const kind = this.settings.choice(
      `${stream}_io`,
      'pipe',
      'null',
      'file',
      'buffer',
      ...(stream === 'err' ? ['out'] : []),
    );
    if (kind === 'pipe') return;
    if (kind === 'out') return void this.clauses.push('2>&1');
    const file = kind === 'buffer' ? this.temporaryFile('') : this.namedFile(stream, kind);
    this.clauses.push(operator + quoted(file));
    if (kind !== 'buffer') return;
    const buffer = this.bufferOf(stream);
    buffer.options.modifiable = this.settings.number(`${stream}_modifiable`, 1) !== 0;
    this.captures.push({ file, buffer });
  }

  private namedFile(stream: string, kind: string): ByteString {
    const name = kind === 'null' ? '/dev/null' : this.settings.text(`${stream}_name`);
    if (name === '') throw new VimError('E920: _io file requires _name to be set');
    return absolutePath(this.ctx.editor.process, name);
  }

  private bufferOf(stream: string): TextBuffer {
    const { ctx, settings } = this;
    const given = settings.dict.get(`${stream}_buf`) ?? (stream === 'in' ? settings.dict.get('in_name') : undefined);
    if (given === undefined && stream === 'in')
      throw new VimError('E915: in_io buffer requires in_buf or in_name to be set');
    const buffer =
      given === undefined
        ? bufferForFile(ctx, settings.text(`${stream}_name`), { listed: true })
        : requireBuffer(ctx, given);
    if (given === undefined && !buffer.isLoaded)
      Object.assign(buffer.options, { buftype: 'nofile', bufhidden: 'hide' });
    loadBuffer(ctx, buffer);
    return buffer;
  }

  private temporaryFile(text: ByteString): ByteString {
    const { process } = this.ctx.editor;
    const file = temporaryName(process);
    if (!file || !succeeds(() => writeFileSync(systemPath(process, file), text, 'latin1')))
      throw new VimError("E483: Can't get temp file name");
    this.temporaryFiles.push(file);
    return file;
  }
}
