// The keys that have names, and the bytes that scripts see for each. Scripts compare and store these bytes, so they are
// Neovim's.
import type { ByteString } from './bytes.ts';

/** Starts every three-byte code. In a run of keys, a real byte of this value is written as `escapedLead`. */
export const specialLead = '\x80';
export const escapedLead = '\x80\xfeX';
/** Followed by one byte of `Modifier` bits, then by the key that they apply to. */
export const modifierLead = '\x80\xfc';

export const Modifier = {
  shift: 0x02,
  control: 0x04,
  alt: 0x08,
  meta: 0x10,
  /** A number of two bits: the clicks after the first. */
  clicks: 0x60,
  command: 0x80,
} as const;

/** The keys that code asks for by name. `keyNamed` gives any other. */
export const Keys = {
  nul: '\x80\xffX',
  interrupt: '\x03',
  tab: '\t',
  newline: '\n',
  enter: '\r',
  escape: '\x1b',
  backspace: '\x80kb',
  delete: '\x80kD',
  insert: '\x80kI',
  up: '\x80ku',
  down: '\x80kd',
  left: '\x80kl',
  right: '\x80kr',
  home: '\x80kh',
  end: '\x80@7',
  pageUp: '\x80kP',
  pageDown: '\x80kN',
  shiftTab: '\x80kB',
  keypadEnter: '\x80KA',
  ignore: '\x80\xfd5',
  /** Does nothing, like `ignore`, but does not end a wait for a character. */
  nop: '\x80\xfda',
  /** Given to a mode at rest after a request or timer, which may have changed what the mode should do next. */
  event: '\x80\xfdf',
  /** Follows a Visual mode mapping that was used in Select mode, to go back to that mode. */
  reselect: '\x80\xf5X',
  /** Starts completion on the command line, for `wildtrigger()`. */
  complete: '\x80\xfdl',
  mouseMove: '\x80\xfdd',
  scriptNumber: '\x80\xfdR',
  plug: '\x80\xfdS',
  /** `<Cmd>`: an ex command follows, up to a carriage return. */
  command: '\x80\xfdh',
  /** The number of a mapping's function follows, up to a carriage return. */
  callback: '\x80\xfdg',
} as const;

/** Characters that have a name. Of several names for one key, the first is the one shown. */
const characterNames = { Space: ' ', Tab: '\t', 'NL NewLine LineFeed LF': '\n', 'CR Return Enter': '\r' };
const moreCharacterNames = { 'Esc Escape': '\x1b', Bar: '|', Bslash: '\\', lt: '<', CSI: '\xc2\x9b' };

/** `names=code`, where the code is the two bytes after `specialLead`. */
const twoByteCodes =
  'BS,BackSpace=kb Del,Delete=kD Insert,Ins=kI Up,xUp=ku Down,xDown=kd Left,xLeft=kl Right,xRight=kr ' +
  'Home,xHome,zHome=kh End,xEnd,zEnd=@7 PageUp=kP PageDown=kN Help=%1 Undo=&8 Find=@0 Select=*6 ' +
  'kHome,KP7=K1 kOrigin,KP5=K2 kPageUp,KP9=K3 kEnd,KP1=K4 kPageDown,KP3=K5 kPlus,KPPlus=K6 kMinus,KPMinus=K7 ' +
  'kDivide,KPDiv=K8 kMultiply,KPMult=K9 kEnter,KPEnter=KA kPoint=KB kComma,KPComma=KM kEqual,KPEquals=KN ' +
  'kUp,KP8=Ku kDown,KP2=Kd kLeft,KP4=Kl kRight,KP6=Kr Nul=\xffX Mouse=\xfbX ' +
  'LeftMouse=\xfd, LeftDrag=\xfd- LeftRelease=\xfd. MiddleMouse=\xfd/ MiddleDrag=\xfd0 MiddleRelease=\xfd1 ' +
  'RightMouse=\xfd2 RightDrag=\xfd3 RightRelease=\xfd4 LeftMouseNM=\xfdE LeftReleaseNM=\xfdF ' +
  'ScrollWheelUp,MouseDown=\xfdK ScrollWheelDown,MouseUp=\xfdL ScrollWheelRight=\xfdM ScrollWheelLeft=\xfdN ' +
  'X1Mouse=\xfdY X1Drag=\xfdZ X1Release=\xfd[ X2Mouse=\xfd\\ X2Drag=\xfd] X2Release=\xfd^ MouseMove=\xfdd ' +
  'Ignore=\xfd5 kInsert,KP0=\xfdO kDel,KPPeriod=\xfdP SNR=\xfdR Plug=\xfdS Drop=\xfd_ Cmd=\xfdh';

/** Keys that have a code of their own with a modifier. */
const shiftedCodes =
  'Tab=kB Undo=!3 Help=#1 Home=#2 Insert=#3 Left=#4 Right=%i Find=*0 Del=*4 End=*7 Up=\xfd\x04 Down=\xfd\x05';
const controlCodes = 'Left=\xfdU Right=\xfdV Home=\xfdW End=\xfdX';

export interface KeyTables {
  /** By lower-case name. */
  readonly byName: ReadonlyMap<string, ByteString>;
  readonly names: ReadonlyMap<ByteString, string>;
  /** From a modifier's byte and a key to the code for both, and back. */
  readonly combined: ReadonlyMap<ByteString, ByteString>;
  readonly parts: ReadonlyMap<ByteString, readonly [modifier: number, key: ByteString]>;
}

function functionKeyCode(number: number): string {
  if (number <= 10) return `k${'123456789;'[number - 1]}`;
  return `F${'123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqr'[number - 11]}`;
}

function entriesOf(table: string): [names: string[], key: ByteString][] {
  return table.split(' ').map((entry) => [entry.slice(0, -3).split(','), specialLead + entry.slice(-2)]);
}

function buildTables(): KeyTables {
  const byName = new Map<string, ByteString>();
  const names = new Map<ByteString, string>();
  const combined = new Map<ByteString, ByteString>();
  const parts = new Map<ByteString, [number, ByteString]>();
  const add = (aliases: string[], key: ByteString): void => {
    names.set(key, aliases[0]);
    for (const alias of aliases) byName.set(alias.toLowerCase(), key);
  };
  const combine = (modifier: number, name: string, code: ByteString): void => {
    const key = byName.get(name.toLowerCase()) ?? '';
    combined.set(String.fromCharCode(modifier) + key, code);
    parts.set(code, [modifier, key]);
  };
  for (const [aliases, key] of Object.entries({ ...characterNames, ...moreCharacterNames }))
    add(aliases.split(' '), key);
  for (const [aliases, key] of entriesOf(twoByteCodes)) add(aliases, key);
  for (let digit = 0; digit <= 9; digit++) add([`k${digit}`], `\x80K${'CDEFGHIJKL'[digit]}`);
  for (let number = 1; number <= 63; number++) {
    add(number <= 4 ? [`F${number}`, `xF${number}`] : [`F${number}`], specialLead + functionKeyCode(number));
    if (number <= 37) combine(Modifier.shift, `F${number}`, `\x80\xfd${String.fromCharCode(5 + number)}`);
  }
  for (const [[name], code] of entriesOf(shiftedCodes)) combine(Modifier.shift, name, code);
  for (const [[name], code] of entriesOf(controlCodes)) combine(Modifier.control, name, code);
  return { byName, names, combined, parts };
}

let tables: KeyTables | undefined;

export function keyTables(): KeyTables {
  return (tables ??= buildTables());
}
