// The undo file: a line with the format's name and version, a line with the SHA-256 of the rest, and the tree as JSON.
// Each byte of the text is one character of a JSON string, and the file is written as Latin-1.
import { createHash } from 'node:crypto';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { VisualArea } from '../../editor/marks/buffer-marks.ts';
import { type UndoEntry, UndoStep, UndoTree } from '../../editor/undo/tree.ts';
import type { ByteString } from '../../text/bytes.ts';
import type { Position } from '../../text/position.ts';

export const formatName = 'vimd-undo ';
const formatVersion = 1;

interface StoredStep {
  /** The index of an earlier item; -1 for the root. Of several children, the one that redo follows comes first. */
  readonly parent: number;
  readonly sequence: number;
  readonly time: number;
  readonly saveNumber: number;
  readonly cursor?: Position;
  readonly entries: UndoEntry[];
  readonly isModified: boolean;
  readonly isEmpty: boolean;
  readonly marks: [ByteString, Position][];
  readonly visual?: VisualArea;
}

type Counters = Pick<UndoTree, 'lastSequence' | 'sequence' | 'lastSave' | 'currentSave' | 'time' | 'lineBackup'>;

interface StoredTree {
  /** The SHA-256 of the text that the current step leads to. */
  readonly textHash: string;
  readonly steps: readonly StoredStep[];
  readonly current: number;
  readonly counters: Counters;
}

function hashOfText({ text }: TextBuffer): string {
  const hash = createHash('sha256');
  for (let line = 1; line <= text.lineCount; line++) hash.update(`${text.line(line)}\n`, 'latin1');
  return hash.digest('hex');
}

function checksum(body: ByteString): string {
  return createHash('sha256').update(body, 'latin1').digest('hex');
}

export function encodeUndoTree(buffer: TextBuffer, tree: UndoTree): ByteString {
  const all = tree.stepsFrom();
  const indexes = new Map(all.map((step, index) => [step, index]));
  const steps = all.map(({ parent, sequence, time, saveNumber, cursor, entries, state }): StoredStep => {
    const parentIndex = (parent && indexes.get(parent)) ?? -1;
    return {
      ...state,
      parent: parentIndex,
      sequence,
      time,
      saveNumber,
      cursor,
      entries,
      marks: [...(state.marks ?? [])],
    };
  });
  const { lastSequence, sequence, lastSave, currentSave, time, lineBackup } = tree;
  const counters = { lastSequence, sequence, lastSave, currentSave, time, lineBackup };
  const stored: StoredTree = { textHash: hashOfText(buffer), steps, current: indexes.get(tree.current) ?? 0, counters };
  const body = JSON.stringify(stored, (key, value: unknown) => (key === 'undoes' ? undefined : value));
  return `${formatName}${formatVersion}\n${checksum(body)}\n${body}`;
}

/** The file may be anyone's, and a checksum is easy to forge. */
function parseTree(json: ByteString): StoredTree | undefined {
  const isEntry = ({ line, count, lines }: UndoEntry): boolean =>
    line >= 1 && count >= 0 && lines.every((text) => typeof text === 'string');
  const isStep = ({ parent, entries, marks }: StoredStep, index: number): boolean =>
    parent < index && parent >= 0 === index > 0 && entries.every(isEntry) && marks.every(Array.isArray);
  try {
    const tree = JSON.parse(json) as StoredTree;
    return tree.steps.every(isStep) && tree.current in tree.steps ? tree : undefined;
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof TypeError) return undefined;
    throw error;
  }
}

export type UndoFileProblem = 'foreign' | 'newer' | 'damaged' | 'otherText';

export function decodeUndoTree(buffer: TextBuffer, contents: ByteString): UndoTree | UndoFileProblem {
  const [header, sum, body = ''] = contents.split('\n');
  if (!header.startsWith(formatName)) return 'foreign';
  if (header !== formatName + formatVersion) return 'newer';
  if (sum !== checksum(body)) return 'damaged';
  const stored = parseTree(body);
  if (!stored) return 'damaged';
  if (stored.textHash !== hashOfText(buffer)) return 'otherText';
  const steps: UndoStep[] = [];
  for (const {
    parent,
    sequence,
    cursor,
    time,
    saveNumber,
    entries,
    isModified,
    isEmpty,
    marks,
    visual,
  } of stored.steps) {
    const step = new UndoStep(sequence, steps[parent], cursor, { isModified, isEmpty, marks: new Map(marks), visual });
    steps[parent]?.children.push(step);
    steps.push(Object.assign(step, { time, saveNumber, entries }));
  }
  return Object.assign(new UndoTree(), stored.counters, {
    root: steps[0],
    current: steps[stored.current],
    stepCount: steps.length - 1,
  });
}
