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
import { type Entry, EntryType, fieldsOf, fileOf, itemsOf, keyOf, nameOf } from './entry.ts';
import { decodeEntries, encodeEntries, newEntry, NotShada } from './format.ts';
import { Limits } from './limits.ts';
import { isLocalMarkName, restoreEntry, restoreLocalMark } from './restore.ts';
import { clearJumps, jumpListOf } from '../../editor/marks/jump-list.ts';
import { marksOf } from '../../editor/marks/buffer-marks.ts';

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
const isListed = ({ type }: Entry): boolean => type === EntryType.jump || type === EntryType.change;

/** Going to such a place would start a program. No editor writes one. */
function namesCommand(entry: Entry): boolean {
  const places = entry.type === EntryType.bufferList ? itemsOf(entry).map((data) => ({ data })) : [entry];
  return places.some((place) => /^term:\/\//i.test(fileOf(place)));
}

/** Oldest first. Of numbered marks from the same second, the lower number is the newer. */
function byAge(entries: Iterable<Entry>): Entry[] {
  const rank = (entry: Entry): number => (isNumberedMark(entry) ? Number(nameOf(entry)) : 0);
  return [...entries].sort((left, right) => left.timestamp - right.timestamp || rank(right) - rank(left));
}

/** `undefined` if no file is to be used. */
function shadaPath(ctx: Context, given: ByteString): ByteString | undefined {
  const { process } = ctx.editor;
  const { shadafile } = ctx.options;
  const named = given || shadafile || expandVariables(process, new Limits(ctx).text('n') ?? '');
  return shadafile === 'NONE' && given === '' ? undefined : named || `${userFolder(process, 'state')}/shada/main.shada`;
}

/** With `isLeaving`, the place of the cursor counts as a jump and as a numbered mark. */
function presentEntries(ctx: Context, isLeaving = false): Entry[] {
  const buffers = [...ctx.editor.buffers.values()].filter(
    (buffer) => collect.isFile(buffer) && buffer.file.wasEverLoaded && buffer.options.buflisted,
  );
  return [
    ...collect.patternEntries(ctx),
    ...collect.historyEntries(ctx),
    ...collect.registerEntries(ctx),
    ...collect.variableEntries(ctx, (name) => /^[A-Z][^a-z#]*$/.test(name)),
    ...collect.globalMarkEntries(ctx, isLeaving),
    ...collect.jumpEntries(ctx, isLeaving),
    ...buffers
      .sort((left, right) => left.lastUsed - right.lastUsed)
      .flatMap((buffer) => collect.localMarkEntries(ctx, buffer)),
  ];
}

/** What the editor holds now, with the old entry for whatever has not changed. */
function datedEntries(ctx: Context, isLeaving = false): Map<string, Entry> {
  const { known } = shadaOf(ctx.editor);
  const dated = new Map<string, Entry>();
  for (const entry of presentEntries(ctx, isLeaving)) {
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

export function restoreLocalMarks(ctx: Context, buffer: TextBuffer): void {
  for (const entry of shadaOf(ctx.editor).localMarks.get(buffer.name) ?? []) restoreLocalMark(buffer, entry);
}

/** `taken` are those of `entries` that win over what loaded buffers have. */
function takeLocalMarks(ctx: Context, entries: readonly Entry[], taken: readonly Entry[], overwrites: boolean): void {
  const { localMarks } = shadaOf(ctx.editor);
  localMarks.clear();
  for (const entry of entries.toReversed())
    localMarks.set(fileOf(entry), [entry, ...(localMarks.get(fileOf(entry)) ?? [])]);
  for (const buffer of ctx.editor.buffers.values()) {
    if (!buffer.isLoaded || !localMarks.has(buffer.name)) continue;
    marksOf(buffer).changes = [];
    for (const entry of taken) if (fileOf(entry) === buffer.name) restoreLocalMark(buffer, entry);
  }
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
        (nameOf(entry) === '"' && entry.type === EntryType.localMark) ||
        isNumberedMark(entry)
      );
    };
    const allowed = new Limits(ctx).filterRead(byAge(entries.filter((entry) => !namesCommand(entry))));
    // Jumps and changes are lists, which are put together anew in the order of time.
    const taken = byAge([...[...present.values()].filter(isListed), ...allowed.filter(isWanted)]);
    const unnamedJumps = jumpListOf(ctx.window).jumps.filter(
      (jump) => jump.file === undefined && !collect.isFile(jump.buffer),
    );
    clearJumps(ctx.window);
    for (const entry of taken) restoreEntry(ctx, entry);
    jumpListOf(ctx.window).index = jumpListOf(ctx.window).jumps.push(...unnamedJumps);
    takeLocalMarks(ctx, allowed.filter(isLocal), taken.filter(isLocal), overwrites);
    remember(ctx, taken);
  }
}

function merge(ctx: Context, stored: readonly Entry[]): Entry[] {
  const limits = new Limits(ctx);
  const present = datedEntries(ctx, true);
  const { known, localMarks } = shadaOf(ctx.editor);
  const opened = new Set([...present.values()].filter(isLocal).map(fileOf));
  const merged = new Map<string, Entry>();
  const wasRestored = (entry: Entry): boolean =>
    isLocal(entry)
      ? opened.has(fileOf(entry)) &&
        (isListed(entry) || isLocalMarkName(nameOf(entry))) &&
        (localMarks.get(fileOf(entry)) ?? []).some((old) => old.bytes === entry.bytes)
      : entry.type === EntryType.globalMark &&
        !isNumberedMark(entry) &&
        known.get(keyOf(entry))?.entry.bytes === entry.bytes;
  // A mark that this editor had, and has no more, was deleted.
  const isSuperseded = (entry: Entry): boolean =>
    entry.type === EntryType.header ||
    entry.type === EntryType.bufferList ||
    (!present.has(keyOf(entry)) && wasRestored(entry));
  const own = [...present.values()];
  const others = stored.filter((each) => !isSuperseded(each) && !(isListed(each) && present.has(keyOf(each))));
  for (const entry of byAge([...own.filter(isListed), ...others, ...own.filter((each) => !isListed(each))])) {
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
    ...kept.filter((entry) => !isNumberedMark(entry)),
    ...numbered.map(renumber),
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
