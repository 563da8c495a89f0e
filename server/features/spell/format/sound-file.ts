// The `.sug` format, version 1: a tree of sounds, and for each the numbers of the words that have it.
import { VimError } from '../../../editor/errors.ts';
import type { ByteString } from '../../../text/bytes.ts';
import { ByteReader, malformed, packNumber } from './bytes.ts';
import { TreeBuilder } from './tree-builder.ts';
import { readTree } from './word-tree.ts';

/** By sound, the ascending numbers of its words. A word's number is its place in the folded tree. */
export type SoundIndex = Map<ByteString, number[]>;

const magic = 'VIMsug';
const version = 1;
/** By its length in bytes less one, what is added to the first byte of a difference. */
const lengthMarks = [0, 0x80, 0xc0, 0xe0];

/** Digits of base 255, each stored plus one, so that none is a NUL. */
function packDifference(difference: number): ByteString {
  const digits: number[] = [];
  for (let rest = difference; ; rest = Math.floor(rest / 255)) {
    digits.unshift((rest % 255) + 1);
    if (rest < 255 && digits[0] < 0x100 >> digits.length) break;
  }
  digits[0] += lengthMarks[digits.length - 1];
  return String.fromCharCode(...digits);
}

function unpackNumbers(line: ByteString): number[] {
  const numbers: number[] = [];
  for (let index = 0; index < line.length;) {
    const first = line.charCodeAt(index++);
    const more = lengthMarks.findLastIndex((mark) => first >= mark);
    let difference = first - lengthMarks[more] - 1;
    for (let digit = 0; digit < more; digit++) difference = difference * 255 + line.charCodeAt(index++) - 1;
    numbers.push((numbers.at(-1) ?? 0) + difference);
  }
  return numbers;
}

export function packSoundFile(index: SoundIndex, stamp: ByteString): ByteString {
  const builder = new TreeBuilder();
  const lines = [...index.keys()].sort().map((sound) => {
    builder.add(sound, 0);
    const numbers = index.get(sound) ?? [];
    return `${numbers.map((number, at) => packDifference(number - (numbers[at - 1] ?? 0))).join('')}\0`;
  });
  const tree = builder.pack(() => '\0').bytes;
  return [magic, packNumber(version, 1), stamp, tree, packNumber(lines.length, 4), lines.join('')].join('');
}

/** `path` is for the messages of errors. */
export function readSoundFile(data: ByteString, stamp: ByteString, path: ByteString): SoundIndex {
  const failure = (text: string): VimError => new VimError(`${text}: ${path}`);
  if (!data.startsWith(magic)) throw failure('E778: This does not look like a .sug file');
  const found = data.charCodeAt(magic.length) || 0;
  if (found < version) throw failure('E779: Old .sug file, needs to be updated');
  if (found > version) throw failure('E780: .sug file is for newer version of Vim');
  if (!data.startsWith(stamp, magic.length + 1)) throw failure("E781: .sug file doesn't match .spl file");
  const reader = new ByteReader(data.slice(magic.length + 1 + stamp.length));
  try {
    const tree = readTree(reader);
    const index: SoundIndex = new Map();
    const lineCount = reader.number(4);
    tree.forEachWord((sound) => index.set(sound, unpackNumbers(reader.terminated())));
    if (index.size > lineCount) throw malformed();
    for (let line = index.size; line < lineCount; line++) reader.terminated();
    return index;
  } catch (error) {
    throw error instanceof VimError ? failure('E782: Error while reading .sug file') : error;
  }
}
