// Where mappings and abbreviations are kept: one table of each for the editor, and one for each buffer.
import { attached } from '../../editor/attached.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Key } from '../../editor/mode.ts';
import { type Mapping, type MappingAction, mapModes } from './mapping.ts';

const none: readonly Mapping[] = [];

export function startsWithKeys(keys: readonly Key[], start: readonly Key[]): boolean {
  return start.length <= keys.length && start.every((key, index) => key === keys[index]);
}

export function sameKeys(left: readonly Key[], right: readonly Key[]): boolean {
  return left.length === right.length && startsWithKeys(left, right);
}

export class MappingTable {
  /** Newest first. The arrays are replaced, never changed, so a mapping may be removed while they are walked. */
  private readonly byFirstKey = new Map<Key, readonly Mapping[]>();
  private nextSerial = 0;

  constructor(
    private readonly isAbbreviation: boolean,
    private readonly isLocal: boolean,
  ) {}

  get isEmpty(): boolean {
    return this.byFirstKey.size === 0;
  }

  startingWith(key: Key): readonly Mapping[] {
    return this.byFirstKey.get(key) ?? none;
  }

  /** The mappings of exactly these keys, in any of `modes`. */
  find(lhs: readonly Key[], modes: number): Mapping[] {
    return this.startingWith(lhs[0]).filter((mapping) => mapping.modes & modes && sameKeys(mapping.lhs, lhs));
  }

  /** In the order of Neovim's listings: by first byte, with Insert and command-line modes last; then newest first. */
  all(): Mapping[] {
    const rank = ({ lhs, modes }: Mapping): number =>
      this.isAbbreviation ? 0 : lhs[0].charCodeAt(0) ^ (modes & (mapModes | 0x80) ? 0 : 0x80);
    return [...this.byFirstKey.values()]
      .flat()
      .sort((left, right) => rank(left) - rank(right) || right.serial - left.serial);
  }

  /** Takes the place of other mappings of `lhs` in these modes. One that is wholly replaced keeps its rank. */
  set(lhs: readonly Key[], modes: number, action: MappingAction, isShadow: boolean): void {
    const others = this.find(lhs, modes);
    const replaced = others.find((other) => (other.modes & ~modes) === 0);
    for (const other of others) if (other !== replaced) this.remove(other, modes);
    if (replaced) {
      Object.assign(replaced, { modes, action, isShadow });
      return;
    }
    const { isAbbreviation, isLocal } = this;
    const mapping = { lhs, modes, action, isAbbreviation, isLocal, isShadow, serial: this.nextSerial++ };
    this.byFirstKey.set(lhs[0], [mapping, ...this.startingWith(lhs[0])]);
  }

  remove(mapping: Mapping, modes: number): void {
    mapping.modes &= ~modes;
    if (mapping.modes !== 0) return;
    const rest = this.startingWith(mapping.lhs[0]).filter((other) => other !== mapping);
    if (rest.length > 0) this.byFirstKey.set(mapping.lhs[0], rest);
    else this.byFirstKey.delete(mapping.lhs[0]);
  }

  clear(modes = ~0): void {
    for (const mapping of this.all()) this.remove(mapping, modes);
  }
}

export type MappingKind = 'mappings' | 'abbreviations';

function newTables(isLocal: boolean): Record<MappingKind, MappingTable> {
  return { mappings: new MappingTable(false, isLocal), abbreviations: new MappingTable(true, isLocal) };
}

export const globalTablesOf = attached((_editor: Editor) => newTables(false));
export const localTablesOf = attached((_buffer: TextBuffer) => newTables(true));

/** The table of `buffer`, or the global one. */
export function tableOf(ctx: Context, kind: MappingKind, buffer: TextBuffer | undefined): MappingTable {
  return (buffer ? localTablesOf(buffer) : globalTablesOf(ctx.editor))[kind];
}

/** All that apply in the current buffer, its own first. */
export function visibleMappings(ctx: Context, kind: MappingKind): Mapping[] {
  return [...tableOf(ctx, kind, ctx.buffer).all(), ...tableOf(ctx, kind, undefined).all()];
}
