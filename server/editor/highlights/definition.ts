// What a highlight group was told to look like, and the `key=value` form of it that `:highlight` reads and lists.
import { asciiLowerCase, type ByteString, skipBlanks } from '../../text/bytes.ts';
import { VimError } from '../errors.ts';
import { fitTerminalColor, type NamedColor, noColor, parseColor, parseTerminalColor } from './colors.ts';
import { addAttributes, attributeBit, attributeNames, namesOfAttributes, type Style } from './style.ts';

export interface Definition {
  readonly attributes: number;
  readonly foreground?: NamedColor;
  readonly background?: NamedColor;
  readonly special?: NamedColor;
  readonly terminalAttributes: number;
  readonly terminalForeground: number;
  readonly terminalBackground: number;
  readonly blend: number;
  /** The id of the group whose look is used instead, or 0. */
  readonly link: number;
  /** In a namespace: the link leads to the global group, whatever the namespace says about it. */
  readonly isLinkGlobal?: boolean;
  /** Its bold in terminals belongs to its colour, and goes at the next `ctermfg`. */
  readonly isBoldWithColor?: boolean;
  /** It was given with `default` through the API. */
  readonly isDefault?: boolean;
}

export const emptyDefinition: Definition = {
  attributes: 0,
  terminalAttributes: 0,
  terminalForeground: noColor,
  terminalBackground: noColor,
  blend: -1,
  link: 0,
};

/** Whether it sets any colour or attribute. A link does not count. */
export function hasSettings(definition: Definition): boolean {
  return settingsOf(definition).length > 0;
}

/** `normal` is the global Normal group, which the colours `fg` and `bg` refer to. */
export function styleOf(definition: Definition, normal: Definition): Style {
  const resolve = (color: NamedColor | undefined): number => {
    const value = color?.value ?? noColor;
    if (typeof value === 'number') return value;
    const target = (value === 'fg' ? normal.foreground : normal.background)?.value;
    return typeof target === 'number' ? target : noColor;
  };
  const { attributes, terminalAttributes, terminalForeground, terminalBackground, blend } = definition;
  return {
    attributes,
    foreground: resolve(definition.foreground),
    background: resolve(definition.background),
    special: resolve(definition.special),
    terminalAttributes,
    terminalForeground,
    terminalBackground,
    blend,
  };
}

/** The keys that are set, with their values, in the order of a listing. */
export function settingsOf(definition: Definition): [key: string, value: ByteString][] {
  const list = (attributes: number): string =>
    namesOfAttributes(attributes)
      .filter((name) => !name.endsWith('indexed'))
      .join();
  const number = (value: number): string => (value < 0 ? '' : String(value));
  const settings: [string, ByteString][] = [
    ['cterm', list(definition.terminalAttributes)],
    ['ctermfg', number(definition.terminalForeground)],
    ['ctermbg', number(definition.terminalBackground)],
    ['gui', list(definition.attributes)],
    ['guifg', definition.foreground?.name ?? ''],
    ['guibg', definition.background?.name ?? ''],
    ['guisp', definition.special?.name ?? ''],
    ['blend', number(definition.blend)],
  ];
  return settings.filter(([, value]) => value !== '');
}

export interface Setting {
  /** In lower case. The word `NONE` is a key without a value. */
  readonly key: string;
  readonly value: ByteString;
  /** The text from this setting on, for errors. */
  readonly source: ByteString;
}

/** Reads settings one at a time, so that those before a fault still apply. */
export function* readSettings(text: ByteString): Generator<Setting> {
  for (let index = skipBlanks(text); index < text.length; index = skipBlanks(text, index)) {
    const source = text.slice(index);
    const [head, name, equals] = /^([^ \t=]*)[ \t]*(=?)[ \t]*/.exec(source) as RegExpExecArray;
    const key = asciiLowerCase(name);
    if (name === '') throw new VimError(`E415: Unexpected equal sign: ${source}`);
    if (key === 'none') {
      index += name.length;
      yield { key, value: '', source };
      continue;
    }
    if (!equals) throw new VimError(`E416: Missing equal sign: ${source}`);
    const match = /^'([^']*)'|^(?!')([^ \t]*)/.exec(source.slice(head.length));
    if (!match) throw new VimError(`E475: Invalid argument: ${source}`);
    const value = match[1] ?? match[2];
    if (value === '') throw new VimError(`E417: Missing argument: ${source}`);
    index += head.length + match[0].length;
    yield { key, value, source };
  }
}

function parseAttributes(value: ByteString): number {
  let attributes = 0;
  for (const word of asciiLowerCase(value).split(',')) {
    if (word === 'none' || word === '') continue;
    const index = (attributeNames as readonly string[]).indexOf(word === 'inverse' ? 'reverse' : word);
    if (index < 0) throw new VimError(`E418: Illegal value: ${value}`);
    attributes = addAttributes(attributes, 1 << index);
  }
  return attributes;
}

function parseTerminalSetting({ value, source }: Setting, normal: Definition, colorCount: number): number {
  if (/^\d/.test(value)) return parseInt(value);
  const name = asciiLowerCase(value);
  if (name === 'fg' && normal.terminalForeground < 0) throw new VimError('E419: FG color unknown');
  if (name === 'bg' && normal.terminalBackground < 0) throw new VimError('E420: BG color unknown');
  if (name === 'fg' || name === 'bg') return name === 'fg' ? normal.terminalForeground : normal.terminalBackground;
  const color = parseTerminalColor(name);
  if (color === undefined) throw new VimError(`E421: Color name or number not recognized: ${source}`);
  return fitTerminalColor(color, colorCount);
}

/** A terminal of 8 colours shows the bright ones as bold. */
export function brightening({ key, value }: Setting, old: Definition, colorCount: number): Partial<Definition> {
  const color = key === 'ctermfg' && colorCount === 8 ? parseTerminalColor(value) : undefined;
  const bold = attributeBit('bold');
  if (color !== undefined && fitTerminalColor(color, 16) >= 8)
    return { terminalAttributes: old.terminalAttributes | bold, isBoldWithColor: true };
  if (key === 'cterm') return { isBoldWithColor: false };
  return key === 'ctermfg' && old.isBoldWithColor ? { terminalAttributes: old.terminalAttributes & ~bold } : {};
}

/** The fields that a setting changes. Those for other terminals and for fonts are accepted, and change nothing. */
export function parseSetting(setting: Setting, normal: Definition, colorCount = 256): Partial<Definition> {
  const { key, value, source } = setting;
  switch (key) {
    case 'gui':
      return { attributes: parseAttributes(value) };
    case 'guifg':
      return { foreground: parseColor(value) };
    case 'guibg':
      return { background: parseColor(value) };
    case 'guisp':
      return { special: parseColor(value) };
    case 'cterm':
      return { terminalAttributes: parseAttributes(value) };
    case 'ctermfg':
      return { terminalForeground: parseTerminalSetting(setting, normal, colorCount) };
    case 'ctermbg':
      return { terminalBackground: parseTerminalSetting(setting, normal, colorCount) };
    case 'blend':
      return { blend: value === 'NONE' ? -1 : parseInt(value) || 0 };
    case 'term':
      parseAttributes(value);
      return {};
    case 'font':
    case 'start':
    case 'stop':
      return {};
    default:
      throw new VimError(`E423: Illegal argument: ${source}`);
  }
}
