// Colours by name. An RGB colour is 0xrrggbb, a terminal colour is an index, and -1 is no colour.
import { asciiLowerCase, type ByteString } from '../../text/bytes.ts';
import { namedColors } from './color-names.ts';

export const noColor = -1;

/** A colour as a group was given it. `fg` and `bg` stand for the colours of Normal, whatever those become. */
export interface NamedColor {
  readonly name: ByteString;
  readonly value: number | 'fg' | 'bg';
}

let colorsByName: Map<string, NamedColor & { readonly value: number }> | undefined;

/** Every named colour, under its name in lower case. */
export function allColors(): ReadonlyMap<string, NamedColor & { readonly value: number }> {
  colorsByName ??= new Map(
    namedColors
      .trim()
      .split(/\s/)
      .map((entry) => {
        const name = entry.slice(0, -7);
        return [name.toLowerCase(), { name, value: parseInt(entry.slice(-6), 16) }];
      }),
  );
  return colorsByName;
}

export function hexColor(value: number): NamedColor {
  return { name: `#${value.toString(16).padStart(6, '0')}`, value };
}

/** Reads `#rrggbb` or a name, in any letter case. */
export function parseColor(text: ByteString): NamedColor | undefined {
  if (/^#[\da-f]{6}$/i.test(text)) return hexColor(parseInt(text.slice(1), 16));
  const name = asciiLowerCase(text);
  if (name === 'fg' || name === 'foreground') return { name: 'fg', value: 'fg' };
  if (name === 'bg' || name === 'background') return { name: 'bg', value: 'bg' };
  return allColors().get(name);
}

const terminalColors: Readonly<Record<string, number>> = {
  black: 0,
  darkred: 1,
  darkgreen: 2,
  darkyellow: 3,
  darkblue: 4,
  darkmagenta: 5,
  darkcyan: 6,
  lightgray: 7,
  red: 9,
  green: 10,
  yellow: 11,
  blue: 12,
  magenta: 13,
  cyan: 14,
  white: 15,
  lightblue: 81,
  lightgreen: 121,
  brown: 130,
  lightcyan: 159,
  lightred: 224,
  lightmagenta: 225,
  lightyellow: 229,
  darkgray: 242,
  gray: 248,
  none: noColor,
};

/** The index of a named colour in a terminal of 256 colours. */
export function parseTerminalColor(text: ByteString): number | undefined {
  const name = asciiLowerCase(text).replace('grey', 'gray');
  return Object.hasOwn(terminalColors, name) ? terminalColors[name] : undefined;
}

/** The nearest of the first 16 colours, for the named ones beyond them. */
const basicColors: Readonly<Record<number, number>> = {
  81: 12,
  121: 10,
  130: 3,
  159: 14,
  224: 9,
  225: 13,
  229: 11,
  242: 8,
  248: 7,
};

/** A named colour's index in a terminal that has only `count` colours. */
export function fitTerminalColor(index: number, count: number): number {
  return count > 16 || index < 0 ? index : (basicColors[index] ?? index) % Math.max(8, count);
}

/** `percent` of `first`, and the rest of `second`. */
export function mixColors(percent: number, first: number, second: number): number {
  const channel = (shift: number): number =>
    Math.trunc((percent * ((first >> shift) & 0xff) + (100 - percent) * ((second >> shift) & 0xff)) / 100) << shift;
  return channel(16) | channel(8) | channel(0);
}
