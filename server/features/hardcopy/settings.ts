// The page as 'printoptions' and 'printfont' describe it. Lengths are in points.
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { itemsOf } from '../../editor/options/items.ts';
import { asciiLowerCase, type ByteString } from '../../text/bytes.ts';

const papers = new Map<string, readonly [width: number, height: number]>([
  ['a4', [595, 842]],
  ['letter', [612, 792]],
  ['10x14', [720, 1008]],
  ['a3', [842, 1191]],
  ['a5', [420, 595]],
  ['b4', [729, 1032]],
  ['b5', [516, 729]],
  ['executive', [522, 756]],
  ['folio', [595, 935]],
  ['ledger', [1224, 792]],
  ['legal', [612, 1008]],
  ['quarto', [610, 780]],
  ['statement', [396, 612]],
  ['tabloid', [792, 1224]],
]);

const numberKeys = ['left', 'right', 'top', 'bottom', 'header'];
const wordKeys = 'syntax number wrap duplex collate jobsplit portrait paper formfeed'.split(' ');

/** Every character of Courier is this part of the font's size wide. */
const courierWidth = 0.6;

export interface PageSettings {
  readonly paper: { readonly name: string; readonly width: number; readonly height: number };
  readonly isPortrait: boolean;
  /** The top left corner of the text, from the bottom left of the page as it is read. */
  readonly left: number;
  readonly top: number;
  readonly fontSize: number;
  readonly cellWidth: number;
  readonly columns: number;
  /** With those of the header. */
  readonly rows: number;
  readonly headerRows: number;
  readonly duplex: string;
  readonly collates: boolean;
  readonly hasSyntax: boolean;
  readonly hasNumbers: boolean;
  readonly wraps: boolean;
  readonly feedsForms: boolean;
}

export function readPrintOptions(value: ByteString): Map<string, ByteString> {
  return new Map(
    itemsOf(value).map((item) => {
      const [, key, setting] = /^([^:]*):(.*)/s.exec(asciiLowerCase(item)) ?? [];
      if (key === undefined) throw new VimError('E550: Missing colon');
      if (![...numberKeys, ...wordKeys].includes(key)) throw new VimError('E551: Illegal component');
      if (numberKeys.includes(key) && !/^\d/.test(setting)) throw new VimError('E552: Digit expected');
      return [key, setting];
    }),
  );
}

export function pageSettings({ options }: Context): PageSettings {
  const given = readPrintOptions(options.printoptions);
  const isOn = (key: string, usual: boolean): boolean => (given.get(key)?.[0] === (usual ? 'n' : 'y')) !== usual;
  const margin = (key: string, whole: number, usualPercent: number): number => {
    const [, amount, unit] = /^(\d+)(in|pt|mm|pc)/.exec(given.get(key) ?? '') ?? ['', usualPercent, 'pc'];
    return Number(amount) * ({ in: 72, pt: 1, mm: 72 / 25.4 }[unit] ?? whole / 100);
  };
  const name = papers.has(given.get('paper') ?? '') ? (given.get('paper') ?? '') : 'a4';
  const [paperWidth, paperHeight] = papers.get(name) ?? [0, 0];
  const isPortrait = isOn('portrait', true);
  const [width, height] = isPortrait ? [paperWidth, paperHeight] : [paperHeight, paperWidth];
  const [left, top] = [margin('left', width, 10), height - margin('top', height, 5)];
  const fontSize = Number(/:h(\d+(?:\.\d+)?)/.exec(options.printfont)?.[1]) || 10;
  const cellWidth = fontSize * courierWidth;
  return {
    paper: { name, width: paperWidth, height: paperHeight },
    isPortrait,
    left,
    top,
    fontSize,
    cellWidth,
    columns: Math.floor((width - left - margin('right', width, 5)) / cellWidth),
    rows: Math.floor((top - margin('bottom', height, 5)) / fontSize),
    headerRows: parseInt(given.get('header') ?? '2'),
    duplex: given.get('duplex') ?? 'long',
    collates: isOn('collate', true),
    hasSyntax: isOn('syntax', true),
    hasNumbers: isOn('number', false),
    wraps: isOn('wrap', true),
    feedsForms: isOn('formfeed', false),
  };
}
