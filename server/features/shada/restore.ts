// From ShaDa entries back to the editor's state.
import { searchMemoryOf, setHighlighting, setSearchForward } from '../../editing/search/last-pattern.ts';
import { withoutAutocommands } from '../../editor/autocommands/fire.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import { rememberLine } from '../../editor/buffers/views.ts';
import type { Context } from '../../editor/context.ts';
import { addToHistory, historyNames } from '../../editor/history.ts';
import { marksOf } from '../../editor/marks/buffer-marks.ts';
import { jumpListOf } from '../../editor/marks/jump-list.ts';
import { fileMarksOf, isFileMarkName } from '../../editor/marks/marks.ts';
import { substituteMemory } from '../../editor/patterns/patterns.ts';
import { registersOf } from '../../editor/registers/registers.ts';
import { VimBlob } from '../../editor/values.ts';
import { bufferForFile } from '../../files/buffers/names.ts';
import { type ByteString, newlinesToNuls, toNodeBuffer } from '../../text/bytes.ts';
import { comparePositions } from '../../text/position.ts';
import { registerKinds } from './collect.ts';
import { blobMark, type Entry, EntryType, fieldsOf, fileOf, itemsOf, nameOf, positionOf } from './entry.ts';
import type { Jump } from '../../editor/marks/jump-list.ts';
import { shortPath } from '../../host/paths.ts';

function bufferOf(ctx: Context, entry: Pick<Entry, 'data'>, listed = false): TextBuffer {
  return withoutAutocommands(ctx, () => bufferForFile(ctx, shortPath(ctx.editor.process, fileOf(entry)), { listed }));
}

/** Its buffer is made when it is first needed, so that old files take no buffer numbers. */
function lazyPlace(ctx: Context, entry: Entry): Jump {
  let buffer: TextBuffer | undefined;
  return {
    position: positionOf(entry),
    get file() {
      return buffer ? undefined : fileOf(entry);
    },
    get buffer() {
      return (buffer ??= bufferOf(ctx, entry));
    },
  };
}

export const isLocalMarkName = (name: ByteString): boolean => /[a-z"^.]/.test(name);

function restorePattern(ctx: Context, entry: Entry): void {
  const fields = fieldsOf(entry);
  const memory = searchMemoryOf(ctx.editor);
  const slot = fields.get('ss') ? 'substitute' : 'search';
  memory[slot] = {
    source: String(fields.get('sp')),
    isMagic: fields.get('sm') !== false,
    usesSmartCase: fields.get('sc') === true,
  };
  if (slot === 'search') {
    memory.offset = {
      from: fields.get('sl') ? 'line' : fields.get('se') ? 'end' : 'start',
      distance: Number(fields.get('so') ?? 0),
    };
    setSearchForward(ctx, !fields.get('sb'));
  }
  if (fields.get('su') === false) return;
  memory.lastUsed = slot;
  setHighlighting(ctx, fields.get('sh') === true);
}

function restoreRegister(ctx: Context, entry: Entry): void {
  const fields = fieldsOf(entry);
  const kind = registerKinds.at(Number(fields.get('rt') ?? 0));
  if (!kind || !/^[a-z\d-]$/.test(nameOf(entry))) return;
  const registers = registersOf(ctx.editor);
  const lines = (fields.get('rc') as ByteString[]).map(newlinesToNuls);
  registers.stored.set(nameOf(entry), {
    kind,
    lines,
    width: kind === 'block' ? Number(fields.get('rw') ?? 0) + 1 : undefined,
  });
  if (fields.get('ru')) registers.unnamed = nameOf(entry);
}

function restoreJump(ctx: Context, entry: Entry): void {
  const list = jumpListOf(ctx.window);
  const isOther = (jump: Jump): boolean =>
    comparePositions(jump.position, positionOf(entry)) !== 0 || (jump.file ?? jump.buffer.name) !== fileOf(entry);
  list.jumps = [...list.jumps.filter(isOther), lazyPlace(ctx, entry)].slice(-100);
  list.index = list.jumps.length;
}

/** Marks and changes of one file are left to `restoreLocalMark`, for when that file is read. */
export function restoreEntry(ctx: Context, entry: Entry): void {
  const [first, second, third] = itemsOf(entry);
  switch (entry.type) {
    case EntryType.pattern:
      return restorePattern(ctx, entry);
    case EntryType.replacement:
      return void (substituteMemory(ctx.editor).replacement = String(first));
    case EntryType.history: {
      const name = historyNames.at(Number(first));
      return (
        name &&
        addToHistory(ctx, name, String(second), {
          separator: name === 'search' && third ? String.fromCharCode(Number(third)) : '',
        })
      );
    }
    case EntryType.register:
      return restoreRegister(ctx, entry);
    case EntryType.variable:
      return ctx.editor.variables.set(
        String(first),
        third === blobMark ? new VimBlob(toNodeBuffer(String(second))) : ctx.ports.script.fromApi(ctx, second),
      );
    case EntryType.globalMark:
      if (isFileMarkName(nameOf(entry))) fileMarksOf(ctx.editor).set(nameOf(entry), lazyPlace(ctx, entry));
      return;
    case EntryType.jump:
      return restoreJump(ctx, entry);
    case EntryType.bufferList:
      for (const data of itemsOf(entry)) rememberLine(ctx, bufferOf(ctx, { data }, true), positionOf({ data }).line);
  }
}

export function restoreLocalMark(buffer: TextBuffer, entry: Entry): void {
  const marks = marksOf(buffer);
  const [name, position] = [nameOf(entry), positionOf(entry)];
  if (entry.type === EntryType.change) {
    if (!marks.changes.some((change) => comparePositions(change, position) === 0)) marks.changes.push(position);
  } else if (isLocalMarkName(name)) {
    marks.named.set(name, position);
  }
}
