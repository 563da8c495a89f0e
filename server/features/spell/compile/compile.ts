// `:mkspell`
import { writeFileSync } from 'node:fs';
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { exists, isDirectory, succeeds, systemPath } from '../../../host/disk.ts';
import { tailOf } from '../../../host/paths.ts';
import { asciiLowerCase, type ByteString } from '../../../text/bytes.ts';
import { packNumber } from '../format/bytes.ts';
import { packSoundFile, type SoundIndex } from '../format/sound-file.ts';
import { packSpellFile, readSpellFile } from '../format/spell-file.ts';
import { packPrefixEntry, packWordEntry } from '../format/tree-builder.ts';
import { forgetDictionary, soundFilePath } from '../languages.ts';
import { type SoundFolder, soundFolderFor } from '../sounds.ts';
import { readAffixFile } from './affix-file.ts';
import { Draft } from './draft.ts';
import { say, SourceFile } from './source-file.ts';
import { readStems } from './stems.ts';
import { mostRegions, readWordList } from './word-list.ts';

export interface Request {
  /** As they follow `:mkspell`. */
  readonly names: readonly ByteString[];
  readonly overwrites: boolean;
  readonly isAsciiOnly?: boolean;
  /** Progress is reported only with a high 'verbose'. */
  readonly isQuiet?: boolean;
}

type Progress = (text: ByteString) => void;

export function writeBytes(ctx: Context, path: ByteString, bytes: ByteString, flag = 'w'): void {
  if (!succeeds(() => writeFileSync(systemPath(ctx.editor.process, path), bytes, { encoding: 'latin1', flag })))
    throw new VimError(`E484: Can't open file ${path}`);
}

function outputOf({ names: [name, ...inputs], isAsciiOnly }: Request): ByteString {
  if (inputs.length === 0 && name.endsWith('.add')) return `${name}.spl`;
  return inputs.length > 0 && name.endsWith('.spl') ? name : `${name}.${isAsciiOnly ? 'ascii' : 'utf-8'}.spl`;
}

function regionOf(input: ByteString): ByteString {
  const region = /._(..)$/s.exec(tailOf(input))?.[1];
  if (region === undefined) throw new VimError(`E755: Invalid region in ${input}`);
  return asciiLowerCase(region);
}

function readInput(ctx: Context, draft: Draft, input: ByteString, progress: Progress): void {
  if (!exists(ctx.editor.process, `${input}.aff`)) {
    const list = new SourceFile(ctx, input);
    progress(`Reading word file ${input}...`);
    const skipped = readWordList(draft, list);
    if (skipped > 0) progress(`Ignored ${skipped} words with non-ASCII characters`);
    return;
  }
  const affixSource = new SourceFile(ctx, `${input}.aff`);
  progress(`Reading affix file ${affixSource.path}...`);
  const affixes = readAffixFile(draft, affixSource);
  const stems = new SourceFile(ctx, `${input}.dic`);
  stems.converter = affixSource.converter;
  progress(`Reading dictionary file ${stems.path}...`);
  readStems(draft, stems, affixes);
}

function packTrees(draft: Draft, progress: Progress): ByteString[] {
  const packEntry = (entry: number): ByteString => packWordEntry(entry, draft.regions);
  progress('Compressing word tree...');
  const trees = {
    'case-folded': draft.folded.pack(packEntry),
    'keep-case': draft.exact.pack(packEntry),
    prefixes: draft.prefixes.pack(packPrefixEntry),
  };
  return Object.entries(trees).map(([name, { bytes, slots, slotsBefore }]) => {
    const share = Math.floor((100 * slots) / slotsBefore);
    if (slots > 0)
      progress(`Compressed ${name}: ${slotsBefore - slots} of ${slotsBefore} nodes; ${slots} (${share}%) remaining`);
    return bytes;
  });
}

function indexSounds(ctx: Context, spellFile: ByteString, foldSound: SoundFolder, progress: Progress): SoundIndex {
  const index: SoundIndex = new Map();
  let number = 0;
  progress('Performing soundfolding...');
  readSpellFile(spellFile).folded.forEachWord((word) => {
    ctx.editor.interrupt.poll();
    const sound = foldSound(word);
    const numbers = index.get(sound);
    if (numbers) numbers.push(number++);
    else index.set(sound, [number++]);
  });
  progress(`Total number of words: ${number}`);
  progress(`Number of words after soundfolding: ${index.size}`);
  return index;
}

export function compileSpellFile(ctx: Context, request: Request): void {
  const { process } = ctx.editor;
  const progress: Progress = (text) => void ((!request.isQuiet || ctx.options.verbose > 2) && say(ctx, text));
  if (request.names.length === 0) throw new VimError('E474: Invalid argument');
  const output = outputOf(request);
  const inputs = request.names.length > 1 ? request.names.slice(1) : request.names;
  const isAddition = tailOf(output).includes('.add.');
  if (tailOf(output).includes('_') && !isAddition)
    throw new VimError('E751: Output file name must not have region name');
  if (inputs.length > mostRegions) throw new VimError(`E754: Only up to ${mostRegions} regions supported`);
  if (!request.overwrites && exists(process, output)) throw new VimError('E13: File exists (add ! to override)');
  if (isDirectory(process, output)) throw new VimError(`E17: "${output}" is a directory`);

  const draft = new Draft(request.isAsciiOnly || tailOf(output).includes('.ascii.'));
  const { grammar } = draft;
  grammar.hasLetterTable = !draft.isAsciiOnly && !isAddition;
  if (inputs.length > 1) grammar.regions = inputs.map(regionOf).join('');
  inputs.forEach((input, index) => {
    draft.region = 1 << index;
    readInput(ctx, draft, input, progress);
  });
  if (grammar.compoundRules !== '' && grammar.hasNoBreaks) say(ctx, 'Warning: both compounding and NOBREAK specified');

  const foldSound = draft.wantsSoundFile ? soundFolderFor(grammar) : undefined;
  if (foldSound) grammar.soundFileStamp = packNumber(Math.floor(Date.now() / 1000), 8);
  const bytes = packSpellFile(grammar, packTrees(draft, progress));
  progress(`Writing spell file ${output}...`);
  writeBytes(ctx, output, bytes);
  progress('Done!');
  forgetDictionary(ctx, output);
  if (!foldSound) return;
  const sounds = packSoundFile(indexSounds(ctx, bytes, foldSound, progress), grammar.soundFileStamp);
  progress(`Writing suggestion file ${soundFilePath(output)}...`);
  writeBytes(ctx, soundFilePath(output), sounds);
}
