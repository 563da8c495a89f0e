import { typedBuffers } from '../../../editor/autocommands/fire.ts';
import type { TextBuffer } from '../../../editor/buffer.ts';
import { type ArgumentList, argumentName, globalArgumentsOf } from '../../../editor/buffers/argument-list.ts';
import { isChanged } from '../../../editor/buffers/kinds.ts';
import { allBuffers } from '../../../editor/buffers/list.ts';
import { toBoolean, toNumber, toText } from '../../../editor/coercion.ts';
import type { Context } from '../../../editor/context.ts';
import { VimDict, VimList, type VimValue } from '../../../editor/values.ts';
import type { Window } from '../../../editor/window.ts';
import { numberedWindows, windowNumber } from '../../../editor/windows/rearrange.ts';
import { bufferLine } from '../../../ex/commands/workspace/buffer-listing.ts';
import { loadBuffer } from '../../../files/buffers/load.ts';
import { bufferForFile } from '../../../files/buffers/names.ts';
import { optional } from '../../arguments.ts';
import { type BuiltinDeclaration, defineBuiltin } from '../../declaration.ts';
import { findBuffer, findBufferByExactName, findTabWindow, findWindow, requireBuffer } from './handles.ts';

function bufferInfo(ctx: Context, buffer: TextBuffer): VimDict {
  const windows = ctx.seat.tabPages.flatMap((tabPage) => tabPage.windows).filter((window) => window.buffer === buffer);
  const description = VimDict.of({
    bufnr: buffer.id,
    name: buffer.name,
    lnum: bufferLine(ctx, buffer),
    linecount: buffer.isLoaded ? buffer.text.lineCount : 0,
    loaded: Number(buffer.isLoaded),
    listed: Number(buffer.options.buflisted),
    changed: Number(isChanged(buffer)),
    changedtick: buffer.changedTick,
    hidden: Number(buffer.isLoaded && windows.length === 0),
    command: Number(ctx.seat.commandWindow?.buffer === buffer),
    variables: buffer.variables,
    windows: new VimList(windows.map(({ id }) => id)),
    lastused: buffer.lastUsed,
  });
  ctx.editor.signals.bufferDescribed.emit(ctx, buffer, description);
  return description;
}

function pickBuffers(ctx: Context, which: VimValue | undefined): TextBuffer[] {
  if (which !== undefined && !(which instanceof VimDict)) return [findBuffer(ctx, which) ?? []].flat();
  const wants = (key: string): boolean => optional(which?.get(key), toBoolean, false);
  return allBuffers(ctx.editor).filter(
    (buffer) =>
      (!wants('buflisted') || buffer.options.buflisted) &&
      (!wants('bufloaded') || buffer.isLoaded) &&
      (!wants('bufmodified') || isChanged(buffer)),
  );
}

function windowOfBuffer(ctx: Context, which: VimValue, among: readonly Window[]): Window | undefined {
  const buffer = findBuffer(ctx, which);
  return among.find((window) => window.buffer === buffer);
}

function defineTest(name: string, doc: string, holds: (buffer: TextBuffer) => boolean): BuiltinDeclaration {
  return defineBuiltin({
    signature: `${name}(buf)`,
    doc,
    run: (ctx, [which]) => {
      const buffer = findBufferByExactName(ctx, which);
      return Number(buffer !== undefined && holds(buffer));
    },
  });
}

/** The window whose argument list an optional `{winid}` means: -1 stands for the global list. */
function argumentsOf(ctx: Context, which: VimValue | undefined): ArgumentList | undefined {
  if (which === undefined) return ctx.window.argumentList;
  return which === -1 ? globalArgumentsOf(ctx.editor) : findWindow(ctx, which)?.argumentList;
}

export const bufferBuiltins = [
  ...['bufexists', 'buffer_exists'].map((name) => defineTest(name, 'Whether there is such a buffer.', () => true)),
  defineTest('buflisted', 'Whether a buffer is in the buffer list.', ({ options }) => options.buflisted),
  defineTest('bufloaded', 'Whether a buffer holds its text.', ({ isLoaded }) => isLoaded),
  ...['bufname', 'buffer_name'].map((name) =>
    defineBuiltin({
      signature: `${name}(buf?)`,
      doc: 'The name of a buffer.',
      failure: () => '',
      run: (ctx, [which = '']) => findBuffer(ctx, which)?.shortName ?? '',
    }),
  ),
  ...['bufnr', 'buffer_number'].map((name) =>
    defineBuiltin({
      signature: `${name}(buf?, create?)`,
      doc: 'The number of a buffer, which can be made if there is none.',
      failure: () => -1,
      run: (ctx, [which = '', creates = 0]) =>
        (
          findBuffer(ctx, which) ??
          (toBoolean(creates) ? bufferForFile(ctx, toText(which), { listed: false }) : undefined)
        )?.id ?? -1,
    }),
  ),
  defineBuiltin({
    signature: 'last_buffer_nr()',
    doc: 'The highest number of any buffer.',
    run: (ctx) => findBuffer(ctx, '$')?.id,
  }),
  defineBuiltin({
    signature: 'bufadd(name)',
    doc: 'Gives a file a buffer that is neither loaded nor listed, and returns its number.',
    run: (ctx, [name]) => bufferForFile(ctx, toText(name), { listed: false }).id,
  }),
  defineBuiltin({
    signature: 'bufload(buf)',
    doc: 'Loads a buffer.',
    run: (ctx, [which]) => loadBuffer(ctx, requireBuffer(ctx, which)),
  }),
  defineBuiltin({
    signature: 'bufwinid(buf)',
    doc: 'The ID of the first window of this tab page that shows a buffer.',
    failure: () => -1,
    run: (ctx, [which]) => windowOfBuffer(ctx, which, ctx.tabPage.windows)?.id ?? -1,
  }),
  defineBuiltin({
    signature: 'bufwinnr(buf)',
    doc: 'The number of the first window that shows a buffer.',
    failure: () => -1,
    run: (ctx, [which]) => windowNumber(windowOfBuffer(ctx, which, numberedWindows(ctx.tabPage))) || -1,
  }),
  defineBuiltin({
    signature: 'getbufinfo(buf?)',
    doc: 'Describes all buffers, some, or one.',
    failure: () => new VimList(),
    run: (ctx, [which]) => new VimList(pickBuffers(ctx, which).map((buffer) => bufferInfo(ctx, buffer))),
  }),
  defineBuiltin({
    signature: 'did_filetype()',
    doc: "Whether the autocommands that are running have set 'filetype'.",
    run: (ctx) => Number(typedBuffers(ctx).has(ctx.buffer)),
  }),
  defineBuiltin({
    signature: 'argc(winid?)',
    doc: 'The length of the argument list.',
    run: (ctx, [which]) => argumentsOf(ctx, which)?.entries.length ?? -1,
  }),
  defineBuiltin({
    signature: 'argidx()',
    doc: 'The place in the argument list, from 0.',
    run: (ctx) => ctx.window.argumentIndex,
  }),
  defineBuiltin({
    signature: 'arglistid(winnr?, tabnr?)',
    doc: 'A number for the argument list of a window: 0 for the global one.',
    run: (ctx, [window, tab]) => findTabWindow(ctx, window, tab)?.argumentList.id ?? -1,
  }),
  defineBuiltin({
    signature: 'argv(nr?, winid?)',
    doc: 'One file of the argument list, or all.',
    run: (ctx, [index = -1, which]) => {
      const names = argumentsOf(ctx, which)?.entries.map((entry) => argumentName(ctx.editor, entry)) ?? [];
      return toNumber(index) === -1 ? new VimList(names) : (names[toNumber(index)] ?? '');
    },
  }),
];
