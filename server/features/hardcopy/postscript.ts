// Writes pages as PostScript, in the Courier fonts that every printer has.
import { decodeUtf8, encodeUtf8 } from '../../text/bytes.ts';
import type { Cell, Ink, Page } from './pages.ts';
import type { PageSettings } from './settings.ts';

const fonts = ['Courier', 'Courier-Bold', 'Courier-Oblique', 'Courier-BoldOblique'];

/** What is printed for a character that the fonts lack. */
const missing = 0xbf;

/** The glyphs beyond Latin-1 that those fonts have. They take the codes from 128 on, which Latin-1 leaves free. */
const extraCharacters = encodeUtf8('€‚ƒ„…†‡‰Š‹ŒŽ‘’“”•–—™š›œžŸŁłı');
const extraGlyphs =
  'Euro quotesinglbase florin quotedblbase ellipsis dagger daggerdbl perthousand Scaron guilsinglleft OE Zcaron ' +
  'quoteleft quoteright quotedblleft quotedblright bullet endash emdash trademark scaron guilsinglright oe zcaron ' +
  'Ydieresis Lslash lslash dotlessi';

function codeOf(character: string): number {
  const [base] = character.normalize('NFC');
  const code = base.codePointAt(0) ?? missing;
  const extra = decodeUtf8(extraCharacters).indexOf(base);
  if (extra >= 0) return 128 + extra;
  return code <= 0xff ? code : missing;
}

/** Only printable ASCII stands for itself, so no text can end the string or the line. */
function literal(characters: readonly string[]): string {
  const escape = (code: number): string => `\\${code.toString(8).padStart(3, '0')}`;
  return `(${characters.map((each) => (/^[ -'*-[\]-~]$/.test(each) ? each : escape(codeOf(each)))).join('')})`;
}

const decimal = (value: number): string => `${Number(value.toFixed(3))}`;
const colorOf = (color: number): string =>
  `${[16, 8, 0].map((shift) => decimal(((color >> shift) & 255) / 255)).join(' ')} setrgbcolor`;

function* runsOf(row: readonly Cell[]): Generator<{ column: number; ink: Ink; characters: string[] }> {
  for (let column = 0, end = 0; column < row.length; column = end) {
    const { ink } = row[column];
    while (row[end]?.ink === ink) end++;
    yield { column, ink, characters: row.slice(column, end).map(({ text }) => text) };
  }
}

function* drawRow(
  row: readonly Cell[],
  index: number,
  { left, top, fontSize, cellWidth }: PageSettings,
): Generator<string> {
  const bottom = top - (index + 1) * fontSize;
  const baseline = bottom + fontSize / 4;
  for (const { column, ink, characters } of runsOf(row)) {
    const x = left + column * cellWidth;
    const box = (y: number, height: number): string =>
      `${[x, y, characters.length * cellWidth, height].map(decimal).join(' ')} rectfill`;
    if (ink.background !== undefined) yield `${colorOf(ink.background)} ${box(bottom, fontSize)}`;
    yield `${colorOf(ink.color)} F${Number(ink.isBold ?? 0) + 2 * Number(ink.isItalic ?? 0)} setfont`;
    yield `${decimal(x)} ${decimal(baseline)} moveto ${literal(characters)} show`;
    if (ink.isUnderlined) yield box(baseline - fontSize / 8, fontSize / 20);
  }
}

function setup({ paper, duplex, collates, fontSize }: PageSettings): string[] {
  const device = [
    `/PageSize [${paper.width} ${paper.height}]`,
    `/Duplex ${duplex !== 'off'} /Tumble ${duplex === 'short'}`,
    `/Collate ${collates}`,
  ];
  return [
    '%%BeginSetup',
    ...device.map((entries) => `mark { << ${entries} >> setpagedevice } stopped cleartomark`),
    '/Glyphs ISOLatin1Encoding 256 array copy def',
    'Glyphs 39 /quotesingle put Glyphs 45 /hyphen put Glyphs 96 /grave put',
    ...extraGlyphs.split(' ').map((name, index) => `Glyphs ${128 + index} /${name} put`),
    '/recode { findfont dup length dict begin { 1 index /FID ne { def } { pop pop } ifelse } forall',
    '  /Encoding Glyphs def currentdict end definefont } bind def',
    ...fonts.map((name, index) => `/F${index} /Text${index} /${name} recode ${decimal(fontSize)} scalefont def`),
    '%%EndSetup',
  ];
}

/** The result is ASCII. */
export function postScriptOf(title: string, pages: readonly Page[], settings: PageSettings): string {
  const { paper, isPortrait } = settings;
  const lines = [
    '%!PS-Adobe-3.0',
    `%%Title: ${literal([...title].slice(-60))}`,
    '%%Creator: vimd',
    '%%LanguageLevel: 2',
    `%%Orientation: ${isPortrait ? 'Portrait' : 'Landscape'}`,
    `%%Pages: ${pages.length}`,
    `%%BoundingBox: 0 0 ${paper.width} ${paper.height}`,
    `%%DocumentMedia: ${paper.name} ${paper.width} ${paper.height} 0 () ()`,
    `%%DocumentNeededResources: font ${fonts.join(' ')}`,
    '%%EndComments',
    ...setup(settings),
    ...pages.flatMap((page, index) => [
      `%%Page: ${index + 1} ${index + 1}`,
      isPortrait ? 'save' : `save ${paper.width} 0 translate 90 rotate`,
      ...page.flatMap((row, number) => [...drawRow(row, number, settings)]),
      'restore showpage',
    ]),
    '%%EOF',
  ];
  return `${lines.join('\n')}\n`;
}
