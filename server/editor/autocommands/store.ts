// The autocommands that are defined, and their groups.
import type { ByteString } from '../../text/bytes.ts';
import type { Callback } from '../api-values.ts';
import { attached } from '../attached.ts';
import type { Editor } from '../editor.ts';
import type { ScriptOrigin } from '../execution.ts';
import type { EventName } from './events.ts';
import type { AutocommandPattern } from './pattern.ts';

/** The group of autocommands that were given none. */
export const defaultGroup = 0;

export interface Autocommand {
  /** Shared by all that one API call made; 0 for those of `:autocmd`. */
  readonly id: number;
  readonly event: EventName;
  readonly group: number;
  readonly pattern: AutocommandPattern;
  /** Ex commands, or a function. */
  readonly action: ByteString | Callback;
  /** The action is a Vimscript function, which is called without arguments. */
  readonly functionName?: ByteString;
  readonly once: boolean;
  readonly nested: boolean;
  readonly description?: ByteString;
  readonly origin: ScriptOrigin;
  /** Tells an event that is already running to skip it. */
  isRemoved?: boolean;
}

export class AutocommandStore {
  /** Oldest first, and never empty. Removing makes a new array, so a running event keeps its own. */
  private readonly byEvent = new Map<EventName, Autocommand[]>();
  /** By number. A group that was deleted while it had autocommands keeps a placeholder. */
  private readonly groupNames = new Map<number, ByteString>();
  private readonly groupIds = new Map<ByteString, number>();
  private readonly emptiedGroups = new Set<number>();
  private lastGroup = 0;
  private lastId = 0;
  /** The group of `:augroup`. */
  currentGroup = defaultGroup;

  has(event: EventName): boolean {
    return this.byEvent.has(event);
  }

  of(event: EventName): readonly Autocommand[] {
    return this.byEvent.get(event) ?? [];
  }

  all(): Autocommand[] {
    return [...this.byEvent.values()].flat();
  }

  newId(): number {
    return ++this.lastId;
  }

  add(autocommand: Autocommand): void {
    const list = this.byEvent.get(autocommand.event);
    if (list) list.push(autocommand);
    else this.byEvent.set(autocommand.event, [autocommand]);
  }

  /** Returns those that were removed. */
  remove(
    isRemoved: (autocommand: Autocommand) => boolean,
    events: Iterable<EventName> = this.byEvent.keys(),
  ): Autocommand[] {
    return [...events].flatMap((event) => {
      const removed = this.of(event).filter(isRemoved);
      if (removed.length === 0) return [];
      for (const autocommand of removed) autocommand.isRemoved = true;
      const kept = this.of(event).filter((autocommand) => !autocommand.isRemoved);
      if (kept.length > 0) this.byEvent.set(event, kept);
      else this.byEvent.delete(event);
      return removed;
    });
  }

  /** Whether a group of the editor's own has never been emptied. Its defaults are built in, and go when it is. */
  isUntouched(name: ByteString): boolean {
    const group = this.groupIds.get(name);
    return group !== undefined && !this.emptiedGroups.has(group);
  }

  /** Removes all autocommands of a group. */
  empty(group: number): void {
    this.emptiedGroups.add(group);
    this.remove((autocommand) => autocommand.group === group);
  }

  findGroup(name: ByteString): number | undefined {
    return this.groupIds.get(name);
  }

  groupName(group: number): ByteString | undefined {
    return this.groupNames.get(group);
  }

  /** The names of all groups, oldest first. */
  groups(): ByteString[] {
    return [...this.groupNames.values()];
  }

  /** Finds the group, or makes it. */
  defineGroup(name: ByteString): number {
    const known = this.groupIds.get(name);
    if (known !== undefined) return known;
    this.groupIds.set(name, ++this.lastGroup);
    this.groupNames.set(this.lastGroup, name);
    return this.lastGroup;
  }

  /** Frees the group's name, and leaves its autocommands. Tells whether it has any. */
  deleteGroup(group: number): boolean {
    const isInUse = this.all().some((autocommand) => autocommand.group === group);
    this.groupIds.delete(this.groupNames.get(group) ?? '');
    if (isInUse) this.groupNames.set(group, '--Deleted--');
    else this.groupNames.delete(group);
    return isInUse;
  }
}

export const autocommandsOf = attached((_editor: Editor) => new AutocommandStore());
