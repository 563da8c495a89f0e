import type { ByteString } from '../../text/bytes.ts';
import { attached } from '../attached.ts';
import type { Editor } from '../editor.ts';
import type { ScriptOrigin } from '../execution.ts';
import { expressionGroups, interfaceGroups, languageGroups } from './default-groups.ts';
import { type Definition, emptyDefinition, parseSetting, readSettings } from './definition.ts';

/** The parts of a group that the defaults for a new 'background' leave alone once the user has set them. */
export type GroupPart = 'gui' | 'cterm' | 'link';

export interface Group {
  readonly id: number;
  readonly name: ByteString;
  /** For `@a.b`, the id of `@a`, whose look it has while it is cleared; otherwise 0. */
  parent: number;
  definition: Definition;
  /** It was never defined, or has been cleared since. */
  isCleared: boolean;
  /** Nothing has been said about it: it exists only because its name was used. */
  isUntouched: boolean;
  /** The link that clearing restores, or 0. */
  defaultLink: number;
  defaultLinkOrigin?: ScriptOrigin;
  userParts: readonly GroupPart[];
  origin?: ScriptOrigin;
}

interface DefaultEntry {
  readonly name: string;
  readonly link?: string;
  readonly settings: string;
}

export function readEntries(text: string): DefaultEntry[] {
  return [...text.matchAll(/([^\s;>]+)(?:>([^;]+)|([^;]*));/g)].map(([, name, link, settings = '']) => ({
    name,
    link,
    settings,
  }));
}

/** A default for a light background is the dark one with light and dark colours exchanged. */
function forLightBackground({ name, settings }: DefaultEntry): string {
  const swapped = settings.replace(/Nvim(Light|Dark)/g, (_match, shade) =>
    shade === 'Dark' ? 'NvimLight' : 'NvimDark',
  );
  if (/Shadow|Internal/.test(name)) return swapped;
  return swapped.replace(/(?<=cterm[fb]g=)\d+/g, (digits) => {
    const color = Number(digits);
    return String(color === 0 || color === 15 ? 15 - color : color - 8);
  });
}

export function partOfKey(key: string): GroupPart {
  return key.startsWith('cterm') ? 'cterm' : 'gui';
}

/** All highlight groups of an editor, and what each namespace says about them. */
export class GroupTable {
  /** The group with id `n` is entry `n - 1`. */
  readonly groups: Group[] = [];
  /** Definitions by namespace and group id. */
  readonly namespaces = new Map<number, Map<number, Definition>>();
  /** The groups that the editor draws with have the ids from 1 to this. */
  readonly interfaceGroupCount: number;
  /** Goes up whenever the look of any group may have changed. */
  version = 0;
  /** The namespace that applies to windows without one of their own. */
  activeNamespace = 0;
  /** Overrides all others until the frame ends; -1 if there is none. */
  frameNamespace = -1;
  private readonly ids = new Map<string, number>();
  private readonly defaults = readEntries(interfaceGroups);

  constructor(isLight: boolean) {
    this.interfaceGroupCount = this.defaults.length;
    this.defaults.push(...readEntries(languageGroups + expressionGroups));
    for (const { name } of this.defaults) this.add(name);
    for (const group of this.groups) group.parent = this.parentOf(group.name);
    this.applyDefaults(isLight);
  }

  get normal(): Definition {
    return this.get(this.find('Normal')).definition;
  }

  /** `id` must be that of a group. */
  get(id: number): Group {
    return this.groups[id - 1];
  }

  has(id: number): boolean {
    return id >= 1 && id <= this.groups.length;
  }

  find(name: ByteString): number {
    return this.ids.get(name) ?? this.ids.get(name.toLowerCase()) ?? 0;
  }

  /** Finds or makes a group. The name must be valid. */
  ensure(name: ByteString): number {
    const known = this.find(name);
    if (known > 0) return known;
    const parent = this.parentOf(name);
    const group = this.add(name);
    group.parent = parent;
    return group.id;
  }

  define(group: Group, definition: Definition): void {
    group.definition = definition;
    group.isCleared = group.isUntouched = false;
    this.version++;
  }

  clear(group: Group): void {
    group.definition = { ...emptyDefinition, link: group.defaultLink };
    group.isCleared = true;
    this.version++;
    group.userParts = [];
    group.origin = group.defaultLinkOrigin;
  }

  defineIn(namespace: number, id: number, definition: Definition): void {
    const definitions = this.namespaces.get(namespace) ?? new Map<number, Definition>();
    this.namespaces.set(namespace, definitions.set(id, definition));
    this.version++;
  }

  /** Gives each built-in group its default look, but for the parts that the user has set. */
  applyDefaults(isLight: boolean): void {
    for (const [index, entry] of this.defaults.entries()) {
      const group = this.groups[index];
      if (entry.link && group.defaultLink === 0) {
        group.defaultLink = this.ensure(entry.link);
        this.define(group, { ...emptyDefinition, link: group.defaultLink });
      }
      if (entry.settings === '') continue;
      const definition = { ...group.definition };
      for (const setting of readSettings(isLight ? forLightBackground(entry) : entry.settings)) {
        if (group.userParts.includes(partOfKey(setting.key))) continue;
        Object.assign(definition, parseSetting(setting, emptyDefinition));
      }
      if (!group.userParts.includes('link')) definition.link = 0;
      this.define(group, definition);
    }
  }

  private add(name: ByteString): Group {
    const id = this.groups.length + 1;
    const group = {
      id,
      name,
      parent: 0,
      definition: emptyDefinition,
      isCleared: true,
      isUntouched: true,
      defaultLink: 0,
      userParts: [],
    };
    this.groups.push(group);
    this.ids.set(name, id).set(name.toLowerCase(), id);
    return group;
  }

  private parentOf(name: ByteString): number {
    const dot = name.lastIndexOf('.');
    return name.startsWith('@') && dot > 0 ? this.ensure(name.slice(0, dot)) : 0;
  }
}

export const groupTableOf = attached((editor: Editor) => new GroupTable(editor.options.background === 'light'));
