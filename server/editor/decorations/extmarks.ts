import { Mark, MarkTree, type Placed } from '../../text/mark-tree.ts';
import type { Position } from '../../text/position.ts';
import { attached } from '../attached.ts';
import type { TextBuffer } from '../buffer.ts';
import type { Editor } from '../editor.ts';
import type { Decoration } from './decoration.ts';

export interface ExtmarkSettings {
  /** A new one is picked if it is left out. */
  readonly id?: number;
  readonly decoration?: Decoration;
  readonly rightGravity?: boolean;
  readonly endRightGravity?: boolean;
  /** It becomes invalid when all its text is deleted. */
  readonly invalidates?: boolean;
  /** Undo puts it back where it was. True by default. */
  readonly restoresOnUndo?: boolean;
}

export class Extmark extends Mark {
  decoration: Decoration | undefined;
  readonly invalidates: boolean;
  readonly restoresOnUndo: boolean;
  /** Its text is gone: it is not drawn. */
  isInvalid = false;

  constructor(
    readonly namespace: number,
    readonly id: number,
    /** Grows with each mark that is set in the buffer. It breaks ties between equal priorities. */
    readonly serial: number,
    settings: ExtmarkSettings,
  ) {
    super(settings.rightGravity ?? true, settings.endRightGravity ?? false);
    this.decoration = settings.decoration;
    this.invalidates = settings.invalidates ?? false;
    this.restoresOnUndo = settings.restoresOnUndo ?? true;
  }
}

export type PlacedExtmark = Placed<Extmark>;

/** The extmarks of one buffer, signs among them. Read `tree` freely; change it through the methods here. */
export class Extmarks {
  readonly tree = new MarkTree<Extmark>();
  /** Goes up when a mark is set, removed or invalidated, but not when it only follows an edit. */
  version = 0;
  /** As `version`, for the marks that change how many rows a line takes. */
  shapeVersion = 0;
  /** How many marks have the decorations that change a window's geometry, so that most buffers need no look. */
  readonly counts = { inlineText: 0, virtualLines: 0, concealedLines: 0, signs: 0, signText: 0 };
  private readonly namespaces = new Map<number, { lastId: number; readonly marks: Map<number, Extmark> }>();

  get(namespace: number, id: number): Extmark | undefined {
    return this.namespaces.get(namespace)?.marks.get(id);
  }

  /** Takes the place of any mark with the same id. */
  set(namespace: number, start: Position, end: Position | undefined, settings: ExtmarkSettings): Extmark {
    const old = settings.id === undefined ? undefined : this.get(namespace, settings.id);
    if (old) this.remove(old);
    let entry = this.namespaces.get(namespace);
    if (!entry) this.namespaces.set(namespace, (entry = { lastId: 0, marks: new Map() }));
    const mark = new Extmark(namespace, settings.id ?? entry.lastId + 1, ++this.version, settings);
    entry.lastId = Math.max(entry.lastId, mark.id);
    entry.marks.set(mark.id, mark);
    this.tree.insert(mark, start, end);
    this.count(mark, 1);
    return mark;
  }

  remove(mark: Extmark): void {
    this.namespaces.get(mark.namespace)?.marks.delete(mark.id);
    this.tree.remove(mark);
    this.count(mark, -1);
    this.version++;
  }

  /** Removes the marks of a namespace, or of all, that have an edge in the lines from `first` to `last`. */
  clear(namespace: number | undefined, first = 1, last = Infinity): void {
    if (namespace !== undefined && !this.namespaces.has(namespace)) return;
    for (const { mark, start, end } of this.tree.touching(first, last)) {
      const hasEdgeInside = start.line >= first || (end !== undefined && end.line <= last);
      if (hasEdgeInside && mark.namespace === (namespace ?? mark.namespace)) this.remove(mark);
    }
    if (first > 1 || last < Infinity) return;
    // Ids start again from 1.
    if (namespace === undefined) this.namespaces.clear();
    else this.namespaces.delete(namespace);
  }

  setInvalid(mark: Extmark, isInvalid: boolean): void {
    this.count(mark, -1);
    mark.isInvalid = isInvalid;
    this.count(mark, 1);
    this.version++;
  }

  setDecoration(mark: Extmark, decoration: Decoration): void {
    this.count(mark, -1);
    mark.decoration = decoration;
    this.count(mark, 1);
    this.version++;
  }

  private count({ decoration, isInvalid }: Extmark, step: number): void {
    if (!decoration || isInvalid) return;
    const isInline = decoration.virtualText?.position === 'inline';
    if (isInline || decoration.virtualLines || decoration.concealsLines) this.shapeVersion++;
    if (isInline) this.counts.inlineText += step;
    if (decoration.virtualLines) this.counts.virtualLines += step;
    if (decoration.concealsLines) this.counts.concealedLines += step;
    if (decoration.sign) this.counts.signs += step;
    if (decoration.sign?.text) this.counts.signText += step;
  }
}

export const extmarksOf = attached((_buffer: TextBuffer) => new Extmarks());

/** While decoration providers run, the screen sets `collect`, which takes the marks that last for one frame. */
export const ephemeralMarksOf = attached((_editor: Editor) => ({
  collect: undefined as ((buffer: TextBuffer, mark: PlacedExtmark) => void) | undefined,
}));
