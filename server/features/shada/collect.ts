// The editor's state as ShaDa entries.
import type { WireRecord, WireValue } from '../../../protocol/values.ts';
import { isSearchForward, searchMemoryOf } from '../../editing/search/last-pattern.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import { historyNames, historyOf } from '../../editor/history.ts';
import { marksOf } from '../../editor/marks/buffer-marks.ts';
import { jumpListOf } from '../../editor/marks/jump-list.ts';
import { fileMarksOf } from '../../editor/marks/marks.ts';
import { substituteMemory } from '../../editor/patterns/patterns.ts';
import { registersOf } from '../../editor/registers/registers.ts';
import { Funcref, VimBlob, VimDict, VimList, type VimValue } from '../../editor/values.ts';
import { lastView } from '../../editor/buffers/views.ts';
import { type ByteString, nulsToNewlines } from '../../text/bytes.ts';
import type { Position } from '../../text/position.ts';
import { blobMark, type Entry, EntryType, fileOf, positionOf } from './entry.ts';
import { newEntry } from './format.ts';
import type { Jump } from '../../editor/marks/jump-list.ts';

export const registerKinds = ['character', 'line', 'block'] as const;

export function place(buffer: Pick<TextBuffer, 'name'>, { line, column }: Position, name?: ByteString): WireRecord {
  return {
    f: buffer.name,
    l: line === 1 ? undefined : line,
    c: column || undefined,
    n: name === '"' ? undefined : name?.charCodeAt(0),
  };
}

export const isFile = (buffer: TextBuffer): boolean =>
  buffer.isValid && buffer.name !== '' && !/quickfix|terminal/.test(buffer.options.buftype);

export function patternEntries(ctx: Context): Entry[] {
  const memory = searchMemoryOf(ctx.editor);
  const { replacement } = substituteMemory(ctx.editor);
  const isLit =
    ctx.options.hlsearch && ctx.editor.vimVariables.get('hlsearch') !== 0 && !/(^|,)h/.test(ctx.options.shada);
  const patterns = (['search', 'substitute'] as const).flatMap((slot) => {
    const saved = memory[slot];
    const { from, distance } = memory.offset;
    const flags = { ss: slot === 'substitute', sh: isLit && memory.lastUsed === slot, sc: saved?.usesSmartCase };
    const direction =
      slot === 'search' ? { sl: from === 'line', se: from === 'end', so: distance, sb: !isSearchForward(ctx) } : {};
    const set = Object.fromEntries(Object.entries({ ...flags, ...direction }).filter(([, value]) => value));
    return saved
      ? newEntry(EntryType.pattern, {
          sp: saved.source,
          sm: saved.isMagic && undefined,
          su: memory.lastUsed === slot && undefined,
          ...set,
        })
      : [];
  });
  return replacement === undefined ? patterns : [...patterns, newEntry(EntryType.replacement, [replacement])];
}

export function historyEntries(ctx: Context): Entry[] {
  return historyNames.flatMap((name, kind) =>
    historyOf(ctx, name).entries.map(({ text, separator }) =>
      newEntry(EntryType.history, name === 'search' ? [kind, text, separator.charCodeAt(0) || 0] : [kind, text]),
    ),
  );
}

export function registerEntries(ctx: Context): Entry[] {
  const { stored, unnamed } = registersOf(ctx.editor);
  const names = [...stored.keys()].filter((name) => /^[a-z\d-]$/.test(name)).sort();
  return names.flatMap((name) => {
    const { kind, lines, width = 1 } = stored.get(name) ?? { kind: 'character', lines: [] };
    const fields = {
      rt: registerKinds.indexOf(kind) || undefined,
      rw: kind === 'block' ? width - 1 || undefined : undefined,
      ru: name === unnamed || undefined,
    };
    return lines.length === 0
      ? []
      : newEntry(EntryType.register, { rc: lines.map(nulsToNewlines), n: name.charCodeAt(0), ...fields });
  });
}

/** A function, or a container that holds itself, has no stored form. */
function isStorable(value: VimValue, holders: readonly VimValue[] = []): boolean {
  const items = value instanceof VimList ? value.items : value instanceof VimDict ? [...value.entries.values()] : [];
  return (
    !(value instanceof Funcref) &&
    !holders.includes(value) &&
    items.every((item) => isStorable(item, [...holders, value]))
  );
}

export function variableEntries(ctx: Context, isWanted: (name: ByteString) => boolean): Entry[] {
  const variables = [...ctx.editor.variables.entries].filter(([name, value]) => isWanted(name) && isStorable(value));
  return variables.map(([name, value]) =>
    newEntry(EntryType.variable, [
      name,
      ctx.ports.script.toApi(ctx, value) as WireValue,
      ...(value instanceof VimBlob ? [blobMark] : []),
    ]),
  );
}

/** It makes no buffer for a place that has none yet. */
function placeEntries(type: number, mark: Jump, name?: ByteString): Entry[] {
  const file = mark.file ?? (isFile(mark.buffer) ? mark.buffer.name : undefined);
  return file === undefined ? [] : [newEntry(type, place({ name: file }, mark.position, name))];
}

const cursorPlace = (ctx: Context): Jump => ({ buffer: ctx.buffer, position: ctx.window.cursor });

/** With `withCursor`, its place counts as the last jump. */
export function jumpEntries(ctx: Context, withCursor = true): Entry[] {
  const jumps = [...jumpListOf(ctx.window).jumps, ...(withCursor ? [cursorPlace(ctx)] : [])];
  const entries = jumps.flatMap((jump) => placeEntries(EntryType.jump, jump));
  const lineOf = (entry: Entry): string => `${positionOf(entry).line} ${fileOf(entry)}`;
  const lasts = new Map(entries.map((entry) => [lineOf(entry), entry]));
  return entries.filter((entry) => lasts.get(lineOf(entry)) === entry);
}

function cursorIn(ctx: Context, buffer: TextBuffer): Position {
  const window = [ctx.window, ...ctx.editor.windows.values()].find((each) => each.buffer === buffer);
  return window?.cursor ?? lastView(buffer, ctx.window)?.cursor ?? { line: 1, column: 0 };
}

export function bufferListEntry(ctx: Context, isWanted: (buffer: TextBuffer) => boolean, limit = Infinity): Entry {
  const buffers = [...ctx.editor.buffers.values()].filter(
    (buffer) => isFile(buffer) && buffer.options.buflisted && isWanted(buffer),
  );
  return newEntry(
    EntryType.bufferList,
    buffers.slice(0, limit).map((buffer) => place(buffer, cursorIn(ctx, buffer))),
  );
}

/** With `withCursor`, its place becomes the newest of the numbered marks. */
export function globalMarkEntries(ctx: Context, withCursor = true): Entry[] {
  const marks = [...fileMarksOf(ctx.editor)].sort(([left], [right]) => right.localeCompare(left));
  if (withCursor) marks.push(['0', cursorPlace(ctx)]);
  return marks.flatMap(([name, mark]) => placeEntries(EntryType.globalMark, mark, name));
}

export function localMarkEntries(ctx: Context, buffer: TextBuffer): Entry[] {
  const { named, changes } = marksOf(buffer);
  const isShown = [...ctx.editor.windows.values()].some((window) => window.buffer === buffer);
  const marks = new Map(isShown ? [...named, ['"', cursorIn(ctx, buffer)]] : named);
  return [
    ...[...marks].map(([name, position]) => newEntry(EntryType.localMark, place(buffer, position, name))),
    ...changes.map((position) => newEntry(EntryType.change, place(buffer, position))),
  ];
}
