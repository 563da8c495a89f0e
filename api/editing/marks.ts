import { changeMark } from '../../server/editor/marks/user-marks.ts';
import { displayName } from '../../server/files/buffers/names.ts';
import { getMark, isFileMarkName, isMarkName } from '../../server/editor/marks/marks.ts';
import type { ByteString } from '../../server/text/bytes.ts';
import { maxColumn } from '../../server/text/position.ts';
import { defineApi } from '../declaration.ts';
import { exception, invalidValue, outOfRange } from '../errors.ts';
import { t } from '../types.ts';
import { loadBuffer } from '../../server/files/buffers/load.ts';

function checkName(name: ByteString): void {
  if (name.length !== 1) throw invalidValue('mark name (must be a single char)', name);
}

function checkFileMarkName(name: ByteString): void {
  checkName(name);
  if (!isFileMarkName(name)) throw invalidValue('mark name (must be file/uppercase)', name);
}

export const markMethods = [
  defineApi({
    name: 'nvim_buf_get_mark',
    since: 1,
    doc: 'The line, from 1, and the column, from 0, of a mark; zeros if it is not set in this buffer.',
    params: { buf: t.buffer, name: t.string },
    returns: t.arrayOf(t.integer, 2),
    run(ctx, { buf, name }) {
      checkName(name);
      if (!isMarkName(name)) throw invalidValue('mark name', name);
      const mark = getMark(ctx, name, buf);
      return mark?.buffer === buf ? [mark.position.line, mark.position.column] : [0, 0];
    },
  }),
  defineApi({
    name: 'nvim_buf_set_mark',
    since: 8,
    doc: 'Sets a mark at a line, from 1, and a column, from 0. Line 0 deletes it.',
    params: { buf: t.buffer, name: t.string, line: t.integer, col: t.integer, opts: t.options({}) },
    returns: t.boolean,
    run(ctx, { buf, name, line, col }) {
      checkName(name);
      loadBuffer(ctx, buf);
      if (line !== 0 && (col < 0 || col > maxColumn)) throw outOfRange('column');
      if (line < 0 || line > buf.text.lineCount) throw outOfRange('line');
      if (changeMark(ctx, name, line === 0 ? undefined : { line, column: col }, buf)) return true;
      throw exception(`Failed to ${line === 0 ? 'delete' : 'set'} named mark: ${name}`);
    },
  }),
  defineApi({
    name: 'nvim_buf_del_mark',
    since: 8,
    doc: 'Deletes a mark, and tells whether it was set in this buffer.',
    params: { buf: t.buffer, name: t.string },
    returns: t.boolean,
    run(ctx, { buf, name }) {
      checkName(name);
      if (!isMarkName(name)) throw invalidValue('mark name', name);
      return getMark(ctx, name, buf)?.buffer === buf && changeMark(ctx, name, undefined, buf);
    },
  }),
  defineApi({
    name: 'nvim_get_mark',
    since: 8,
    doc: 'The line, column, buffer and file name of a file mark.',
    params: { name: t.string, opts: t.options({}) },
    returns: t.array,
    run(ctx, { name }) {
      checkFileMarkName(name);
      const { buffer, position } = getMark(ctx, name) ?? {};
      if (!buffer || !position) return [0, 0, 0, ''];
      return [position.line, position.column, buffer.isValid ? buffer.id : 0, buffer.name && displayName(ctx, buffer)];
    },
  }),
  defineApi({
    name: 'nvim_del_mark',
    since: 8,
    doc: 'Deletes a file mark.',
    params: { name: t.string },
    returns: t.boolean,
    run(ctx, { name }) {
      checkFileMarkName(name);
      return changeMark(ctx, name, undefined);
    },
  }),
];
