// Reading the ShaDa file, and merging into it (`:help shada-merging`).
import { chmodSync, chownSync, closeSync, fsyncSync, mkdirSync, openSync, renameSync, writeFileSync } from 'node:fs';
import { attached } from '../../editor/attached.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import { VimError } from '../../editor/errors.ts';
import { reportError } from '../../editor/messages.ts';
import { VimList } from '../../editor/values.ts';
import { versionLines } from '../../editor/version.ts';
import { attempt, exists, mayAccess, readSmallFile, statusOf, systemErrorText, systemPath } from '../../host/disk.ts';
import { expandVariables, headOf } from '../../host/paths.ts';
import { userFolder } from '../../host/standard-paths.ts';
import { type ByteString, toNodeBuffer } from '../../text/bytes.ts';
import * as collect from './collect.ts';
import { type Entry, EntryType, fieldsOf, fileOf, keyOf, nameOf } from './entry.ts';
import { decodeEntries, encodeEntries, newEntry, NotShada } from './format.ts';
import { Limits } from './limits.ts';
import { restoreEntry, restoreLocalMark } from './restore.ts';

const shadaOf = attached((_editor: Editor) => ({
  /**
   * The editor keeps no times of its own. For each thing that came from a file or went into one, this has the entry and
   * how the thing looked then: while it still looks so, it keeps that entry's time and extra keys.
   */
  known: new Map<string, { readonly entry: Entry; readonly looks: ByteString }>(),
  /** By file name, the marks that wait for their file to be read. */
  localMarks: new Map<ByteString, Entry[]>(),
}));

const isLocal = ({ type }: Entry): boolean => type === EntryType.localMark || type === EntryType.change;
const isNumberedMark = (entry: Entry): boolean => entry.type === EntryType.globalMark && /\d/.test(nameOf(entry));
const byAge = (entries: Iterable<Entry>): Entry[] =>
  [...entries].sort((left, right) => left.timestamp - right.timestamp);

/** `undefined` if no file is to be used. */
function shadaPath(ctx: Context, given: ByteString): ByteString | undefined {
  const { process } = ctx.editor;
  const { shadafile } = ctx.options;
  const named = given || shadafile || expandVariables(process, new Limits(ctx).text('n') ?? '');
  return shadafile === 'NONE' ? undefined : named || `${userFolder(process, 'state')}/shada/main.shada`;
}

function presentEntries(ctx: Context): Entry[] {
  const buffers = [...ctx.editor.buffers.values()].filter(
    (buffer) => collect.isFile(buffer) && buffer.file.wasEverLoaded && buffer.options.buflisted,
  );
  return [
    ...collect.patternEntries(ctx),
    ...collect.historyEntries(ctx),
    ...collect.registerEntries(ctx),
    ...collect.variableEntries(ctx, (name) => /^[A-Z][^a-z#]*$/.test(name)),
    ...collect.globalMarkEntries(ctx),
    ...collect.jumpEntries(ctx),
    ...buffers
      .sort((left, right) => left.lastUsed - right.lastUsed)
      .flatMap((buffer) => collect.localMarkEntries(ctx, buffer)),
  ];
}

/** What the editor holds now, with the old entry for whatever has not changed. */
function datedEntries(ctx: Context): Map<string, Entry> {
  const { known } = shadaOf(ctx.editor);
  const dated = new Map<string, Entry>();
  for (const entry of presentEntries(ctx)) {
    const old = known.get(keyOf(entry));
    dated.delete(keyOf(entry));
    dated.set(keyOf(entry), old?.looks === entry.bytes ? old.entry : entry);
  }
  return dated;
}

function remember(ctx: Context, entries: readonly Entry[]): void {
  const byKey = new Map(entries.map((entry) => [keyOf(entry), entry]));
  for (const present of presentEntries(ctx)) {
    const entry = byKey.get(keyOf(present));
    if (entry) shadaOf(ctx.editor).known.set(keyOf(present), { entry, looks: present.bytes });
  }
}

export function restoreLocalMarks(ctx: Context, buffer: TextBuffer, overwrites = true): void {
  for (const entry of shadaOf(ctx.editor).localMarks.get(buffer.name) ?? [])
    restoreLocalMark(buffer, entry, overwrites);
}

function takeLocalMarks(ctx: Context, entries: readonly Entry[], overwrites: boolean): void {
  const { localMarks } = shadaOf(ctx.editor);
  localMarks.clear();
  for (const entry of entries.toReversed())
    localMarks.set(fileOf(entry), [entry, ...(localMarks.get(fileOf(entry)) ?? [])]);
  for (const buffer of ctx.editor.buffers.values()) if (buffer.isLoaded) restoreLocalMarks(ctx, buffer, overwrites);
  const { vimVariables, phase } = ctx.editor;
  const oldFiles = vimVariables.get('oldfiles');
  const hasOldFiles = oldFiles instanceof VimList && oldFiles.items.length > 0;
  if (overwrites || phase === 'starting' || !hasOldFiles)
    vimVariables.set('oldfiles', new VimList([...localMarks.keys()]));
}

/** Without `overwrites`, what the editor has stays unless the file has something newer. */
export function readShada(ctx: Context, given: ByteString, overwrites: boolean): void {
  const path = shadaPath(ctx, given);
  const text = path && readSmallFile(ctx.editor.process, path);
  if (path && text === undefined && (given !== '' || exists(ctx.editor.process, path))) {
    throw new VimError(
      `E886: System error while opening ShaDa file ${path} for reading: ${exists(ctx.editor.process, path) ? 'permission denied' : 'no such file or directory'}`,
    );
  }
  const entries: Entry[] = [];
  try {
    for (const entry of decodeEntries(text ?? '', (fault) => reportError(ctx, fault))) entries.push(entry);
  } finally {
    const present = datedEntries(ctx);
    const isWanted = (entry: Entry): boolean => {
      if (entry.type === EntryType.bufferList) return ctx.window.argumentList.entries.length === 0;
      const old = present.get(keyOf(entry));
      return (
        overwrites ||
        !old ||
        old.timestamp < entry.timestamp ||
        entry.type === EntryType.variable ||
        isLocal(entry) ||
        isNumberedMark(entry)
      );
    };
    const taken = new Limits(ctx).apply(byAge(entries)).filter(isWanted);
    for (const entry of taken) restoreEntry(ctx, entry);
    takeLocalMarks(ctx, taken.filter(isLocal), overwrites);
    remember(ctx, taken);
  }
}

function merge(ctx: Context, stored: readonly Entry[]): Entry[] {
  const limits = new Limits(ctx);
  const present = datedEntries(ctx);
  const opened = new Set([...present.values()].filter(isLocal).map(fileOf));
  const merged = new Map<string, Entry>();
  const isSuperseded = (entry: Entry): boolean =>
    entry.type === EntryType.header ||
    entry.type === EntryType.bufferList ||
    (isLocal(entry) &&
      opened.has(fileOf(entry)) &&
      !present.has(keyOf(entry)) &&
      shadaOf(ctx.editor)
        .localMarks.get(fileOf(entry))
        ?.some((old) => old.bytes === entry.bytes) === true);
  for (const entry of byAge([...stored.filter((each) => !isSuperseded(each)), ...present.values()])) {
    merged.delete(keyOf(entry));
    merged.set(keyOf(entry), entry);
  }
  const header = {
    generator: 'vimd',
    version: versionLines[0],
    max_kbyte: limits.number('s', 10),
    pid: process.pid,
    encoding: 'utf-8',
  };
  const buffers = collect.bufferListEntry(
    ctx,
    (buffer) => !limits.isRemovable(buffer.name),
    limits.number('%', Infinity),
  );
  const kept = limits.apply([...merged.values(), buffers]);
  const numbered = kept.filter(isNumberedMark).reverse();
  const renumber = (entry: Entry): Entry => ({
    ...newEntry(entry.type, { ...Object.fromEntries(fieldsOf(entry)), n: 0x30 + numbered.indexOf(entry) }),
    timestamp: entry.timestamp,
  });
  return [
    newEntry(EntryType.header, header),
    ...kept.map((entry) => (isNumberedMark(entry) ? renumber(entry) : entry)),
  ];
}

/** Writes a new file beside `path`, and gives its name. */
function writeBeside(ctx: Context, path: ByteString, content: ByteString): ByteString {
  const { process } = ctx.editor;
  const temporary = [...'abcdefghijklmnopqrstuvwxyz']
    .map((letter) => `${path}.tmp.${letter}`)
    .find((name) => !exists(process, name));
  if (temporary === undefined) throw new VimError(`E138: All ${path}.tmp.X files exist, cannot write ShaDa file!`);
  mkdirSync(systemPath(process, headOf(path)), { recursive: true, mode: 0o700 });
  const descriptor = openSync(systemPath(process, temporary), 'wx', 0o600);
  try {
    writeFileSync(descriptor, toNodeBuffer(content));
    if (ctx.options.fsync) fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
  const old = statusOf(process, path);
  if (old)
    attempt(
      () => (
        chmodSync(systemPath(process, temporary), old.mode & 0o777),
        chownSync(systemPath(process, temporary), old.uid, old.gid)
      ),
    );
  return temporary;
}

/** The file is replaced in one step, and never if it turns out to be something else, unless `overwrites`. */
export function writeShada(ctx: Context, given: ByteString, overwrites: boolean): void {
  const { process } = ctx.editor;
  const path = shadaPath(ctx, given);
  if (path === undefined) return;
  const status = statusOf(process, path);
  if (status && !mayAccess(process, path, 'write')) throw new VimError(`E137: ShaDa file is not writable: ${path}`);
  const stored: Entry[] = [];
  let refusal: NotShada | undefined;
  try {
    for (const entry of decodeEntries((!overwrites && readSmallFile(process, path)) || '', (fault) =>
      reportError(ctx, fault),
    ))
      stored.push(entry);
  } catch (error) {
    if (!(error instanceof NotShada)) throw error;
    refusal = error;
  }
  const entries = merge(ctx, stored);
  try {
    if (status && !status.isFile())
      return writeFileSync(systemPath(process, path), toNodeBuffer(encodeEntries(entries)));
    const temporary = writeBeside(ctx, path, encodeEntries(entries));
    refusal?.followUps.push(`E136: Did not rename ${temporary} because ${path} does not look like a ShaDa file`);
    if (refusal) throw refusal;
    renameSync(systemPath(process, temporary), systemPath(process, path));
  } catch (error) {
    throw error instanceof VimError
      ? error
      : new VimError(`E886: System error while opening ShaDa file ${path} for writing: ${systemErrorText(error)}`);
  }
  for (const entry of entries.filter(isNumberedMark)) restoreEntry(ctx, entry);
  remember(ctx, [...datedEntries(ctx).values()]);
}
