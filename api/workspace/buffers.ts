import { allBuffers, createBuffer } from '../../server/editor/buffers/list.ts';
import { withBuffer } from '../../server/editor/windows/current.ts';
import { followFileDirectory } from '../../server/editor/windows/directories.ts';
import { deleteBuffer } from '../../server/files/buffers/delete.ts';
import { goToDirectory } from '../../server/files/buffers/directory.ts';
import { showBuffer } from '../../server/files/buffers/edit.ts';
import { renameBuffer } from '../../server/files/buffers/names.ts';
import { defineApi } from '../declaration.ts';
import { exception } from '../errors.ts';
import { t } from '../types.ts';

export const bufferLifeMethods = [
  defineApi({
    name: 'nvim_list_bufs',
    since: 1,
    doc: 'All buffers, unlisted and unloaded ones too.',
    params: {},
    returns: t.arrayOf(t.buffer),
    run: (ctx) => allBuffers(ctx.editor),
  }),
  defineApi({
    name: 'nvim_get_current_buf',
    since: 1,
    doc: 'The current buffer.',
    params: {},
    returns: t.buffer,
    run: (ctx) => ctx.buffer,
  }),
  defineApi({
    name: 'nvim_set_current_buf',
    since: 1,
    doc: 'Shows a buffer in the current window.',
    changes: 'windows',
    params: { buf: t.buffer },
    returns: t.void,
    run: (ctx, { buf }) => showBuffer(ctx, buf),
  }),
  defineApi({
    name: 'nvim_create_buf',
    since: 6,
    doc: 'Makes an empty buffer without a name.',
    params: { listed: t.boolean, scratch: t.boolean },
    returns: t.buffer,
    run: (ctx, traits) => {
      const buffer = createBuffer(ctx, traits);
      if (!buffer.isValid) throw exception('Failed to create buffer');
      return buffer;
    },
  }),
  defineApi({
    name: 'nvim_buf_get_name',
    since: 1,
    doc: 'The full name of a buffer.',
    params: { buf: t.buffer },
    returns: t.string,
    run: (_ctx, { buf }) => buf.name,
  }),
  defineApi({
    name: 'nvim_buf_set_name',
    since: 1,
    doc: 'Gives a buffer another name, as `:file` does.',
    params: { buf: t.buffer, name: t.string },
    returns: t.void,
    run: (ctx, { buf, name }) => {
      withBuffer(ctx, buf, () => renameBuffer(ctx, name));
      if (buf === ctx.buffer) followFileDirectory(ctx);
    },
  }),
  defineApi({
    name: 'nvim_buf_is_valid',
    since: 1,
    doc: 'Whether there is such a buffer.',
    params: { buf: t.buffer.id },
    returns: t.boolean,
    run: (ctx, { buf }) => buf === 0 || ctx.editor.buffers.has(buf),
  }),
  defineApi({
    name: 'nvim_buf_is_loaded',
    since: 5,
    doc: 'Whether there is such a buffer, and it holds its text.',
    params: { buf: t.buffer.id },
    returns: t.boolean,
    run: (ctx, { buf }) => (buf === 0 ? ctx.buffer : ctx.editor.buffers.get(buf))?.isLoaded ?? false,
  }),
  defineApi({
    name: 'nvim_buf_delete',
    since: 7,
    doc: 'Wipes a buffer out, or only unloads it.',
    changes: 'windows',
    params: { buf: t.buffer, opts: t.options({ force: t.boolean, unload: t.boolean }) },
    returns: t.void,
    run: (ctx, { buf, opts }) => {
      if (!deleteBuffer(ctx, buf, opts.unload ? 'unload' : 'wipe', opts.force ?? false))
        throw exception('Failed to unload buffer.');
    },
  }),
  defineApi({
    name: 'nvim_buf_call',
    since: 7,
    doc: 'Calls a function with a buffer as the current one.',
    callers: ['lua'],
    params: { buf: t.buffer, fun: t.callback },
    returns: t.object,
    run: (ctx, { buf, fun }) => withBuffer(ctx, buf, () => fun.callForCaller(ctx)),
  }),
  defineApi({
    name: 'nvim_set_current_dir',
    since: 1,
    doc: 'Changes the global directory.',
    params: { dir: t.string },
    returns: t.void,
    run: (ctx, { dir }) => goToDirectory(ctx, dir, 'global'),
  }),
];
