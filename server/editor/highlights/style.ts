// How a cell looks, with every link and colour name resolved.
import type { ByteString } from '../../text/bytes.ts';
import { mixColors, noColor } from './colors.ts';

/** In the order in which `:highlight` lists them. A set of them is a number, with bit `n` for entry `n`. */
export const attributeNames = [
  'bold',
  'standout',
  'underline',
  'undercurl',
  'underdouble',
  'underdotted',
  'underdashed',
  'italic',
  'reverse',
  'strikethrough',
  'altfont',
  'dim',
  'blink',
  'conceal',
  'overline',
  'nocombine',
  'fg_indexed',
  'bg_indexed',
] as const;

export type AttributeName = (typeof attributeNames)[number];

export function attributeBit(name: AttributeName): number {
  return 1 << attributeNames.indexOf(name);
}

/** The five kinds of underline, of which a style has one at most. */
export const underlines = 0b1111100;
const reverse = attributeBit('reverse');
const noCombine = attributeBit('nocombine');
const indexedForeground = attributeBit('fg_indexed');
const indexedBackground = attributeBit('bg_indexed');

export function addAttributes(attributes: number, added: number): number {
  return (added & underlines ? attributes & ~underlines : attributes) | added;
}

export function namesOfAttributes(attributes: number): AttributeName[] {
  return attributeNames.filter((_name, index) => attributes & (1 << index));
}

export interface Style {
  readonly attributes: number;
  readonly foreground: number;
  readonly background: number;
  readonly special: number;
  readonly terminalAttributes: number;
  readonly terminalForeground: number;
  readonly terminalBackground: number;
  /** How much of what lies behind shows through, in percent; -1 if it is not set. */
  readonly blend: number;
  readonly url?: ByteString;
}

export const plainStyle: Style = {
  attributes: 0,
  foreground: noColor,
  background: noColor,
  special: noColor,
  terminalAttributes: 0,
  terminalForeground: noColor,
  terminalBackground: noColor,
  blend: -1,
};

/** `top` laid over `base`: what it leaves unset shows through. */
export function combineStyles(base: Style, top: Style): Style {
  const pick = (under: number, over: number): number => (over < 0 ? under : over);
  const merge = (under: number, over: number): number => (over & noCombine ? over : addAttributes(under, over));
  const replaced = (top.foreground < 0 ? 0 : indexedForeground) | (top.background < 0 ? 0 : indexedBackground);
  return {
    attributes: merge(base.attributes & ~replaced, top.attributes),
    foreground: pick(base.foreground, top.foreground),
    background: pick(base.background, top.background),
    special: pick(base.special, top.special),
    terminalAttributes: merge(base.terminalAttributes, top.terminalAttributes),
    terminalForeground: pick(base.terminalForeground, top.terminalForeground),
    terminalBackground: pick(base.terminalBackground, top.terminalBackground),
    blend: pick(base.blend, top.blend),
    url: base.url ?? top.url,
  };
}

/** The style with its real colours: unset ones are taken from `defaults`, and reverse video is applied. */
function solidStyle(style: Style, defaults: Style): Style {
  const foreground = style.foreground < 0 ? defaults.foreground : style.foreground;
  const background = style.background < 0 ? defaults.background : style.background;
  const isReversed = (style.attributes & reverse) !== 0;
  return {
    ...style,
    attributes: style.attributes & ~(reverse | indexedForeground | indexedBackground),
    foreground: isReversed ? background : foreground,
    background: isReversed ? foreground : background,
    special: style.special < 0 ? defaults.special : style.special,
  };
}

/** `front` seen as glass over `back`. With `showsBack`, the cell shows the character that lies behind. */
export function blendStyles(back: Style, front: Style, showsBack: boolean, defaults: Style): Style {
  const percent = Math.min(front.blend, 100);
  const [behind, glass] = [solidStyle(back, defaults), solidStyle(front, defaults)];
  const shown = showsBack ? behind : glass;
  const ink = (part: 'foreground' | 'special'): number =>
    showsBack ? mixColors(percent, behind[part], glass.background) : mixColors(percent >> 1, behind[part], glass[part]);
  const staysClear = back.background < 0 && (percent === 100 || front.background < 0);
  return {
    ...shown,
    foreground: ink('foreground'),
    background: staysClear ? noColor : mixColors(percent, behind.background, glass.background),
    special: shown.attributes & underlines ? ink('special') : noColor,
    terminalBackground: glass.terminalBackground,
    blend: -1,
  };
}
