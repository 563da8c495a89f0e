// What 'shada' says is kept, and how much of it.
import type { Context } from '../../editor/context.ts';
import { expandVariables } from '../../host/paths.ts';
import { asciiLowerCase, type ByteString } from '../../text/bytes.ts';
import { type Entry, EntryType, fieldsOf, fileOf, itemsOf, nameOf } from './entry.ts';

const maxJumps = 100;

export class Limits {
  private readonly items: readonly ByteString[];

  constructor(private readonly ctx: Context) {
    this.items = ctx.options.shada.match(/n.*|[^,]+/gs) ?? [];
  }

  /** What follows `letter`, if the option has it. */
  text(letter: string): ByteString | undefined {
    return this.items.find((item) => item[0] === letter)?.slice(1);
  }

  number(letter: string, fallback: number): number {
    return /^\d/.test(this.text(letter) ?? '') ? parseInt(this.text(letter) ?? '') : fallback;
  }

  isRemovable(path: ByteString): boolean {
    const prefixes = this.items
      .filter((item) => item[0] === 'r')
      .map((item) => expandVariables(this.ctx.editor.process, item.slice(1)));
    return prefixes.some((prefix) => asciiLowerCase(path).startsWith(asciiLowerCase(prefix)));
  }

  /** The entries that are read. Most limits are only for writing. */
  filterRead(entries: readonly Entry[]): Entry[] {
    const limited = new Set(this.apply(entries, false));
    const unlimited: readonly number[] = [EntryType.register, EntryType.globalMark, EntryType.jump];
    return entries.filter((entry) => limited.has(entry) || (unlimited.includes(entry.type) && !this.isTooLarge(entry)));
  }

  private isTooLarge({ type, bytes }: Entry): boolean {
    return type !== EntryType.bufferList && type !== EntryType.header && bytes.length > this.number('s', 10) * 1024;
  }

  /** The entries that may stay, of those given oldest first. */
  apply(entries: readonly Entry[], dropsRemovable = true): Entry[] {
    const counts = new Map<string, number>();
    const files = new Set<ByteString>();
    const fits = (group: string, limit: number): boolean => {
      counts.set(group, (counts.get(group) ?? 0) + 1);
      return (counts.get(group) ?? 0) <= limit;
    };
    const hasRoomFor = (file: ByteString): boolean =>
      files.has(file) || (files.size < this.number("'", 100) && files.add(file).has(file));
    const isKept = (entry: Entry): boolean => {
      const { type } = entry;
      if (this.isTooLarge(entry)) return false;
      if (dropsRemovable && fileOf(entry) !== '' && this.isRemovable(fileOf(entry))) return false;
      if (type === EntryType.history)
        return fits(`history ${Number(itemsOf(entry)[0])}`, this.historyLength(Number(itemsOf(entry)[0])));
      if (type === EntryType.pattern || type === EntryType.replacement) return this.historyLength(1) > 0;
      if (type === EntryType.variable) return this.text('!') !== undefined;
      if (type === EntryType.bufferList) return this.text('%') !== undefined;
      if (type === EntryType.register)
        return (fieldsOf(entry).get('rc') as unknown[]).length <= this.number('<', this.number('"', Infinity));
      if (type === EntryType.globalMark)
        return this.number('f', 1) > 0 && (!/\d/.test(nameOf(entry)) || fits('numbered', 10));
      if (type === EntryType.jump) return this.number("'", 100) > 0 && fits('jumps', maxJumps);
      if (type === EntryType.change) return hasRoomFor(fileOf(entry)) && fits(`changes ${fileOf(entry)}`, maxJumps);
      return type !== EntryType.localMark || hasRoomFor(fileOf(entry));
    };
    return entries.toReversed().filter(isKept).reverse();
  }

  private historyLength(kind: number): number {
    return kind > 4 ? Infinity : this.number(':/=@'.charAt(kind), this.ctx.options.history);
  }
}
