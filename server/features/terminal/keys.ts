// The bytes that a terminal sends for keys and the mouse, as xterm has them.
import type { Key } from '../../editor/mode.ts';
import type { MouseAction } from '../../modes/mouse/events.ts';
import type { ByteString } from '../../text/bytes.ts';
import {
  isSpecialKey,
  keyNotation,
  simplifyKey,
  withModifiers,
  withoutModifiers,
  Modifier,
  modifiersOf,
} from '../../text/keys.ts';
import type { Emulator } from './emulator.ts';
import { decodeUtf8 } from '../../text/bytes.ts';

const letterKeys: Readonly<Record<string, string>> = {
  Up: 'A',
  Down: 'B',
  Right: 'C',
  Left: 'D',
  Home: 'H',
  End: 'F',
  F1: 'P',
  F2: 'Q',
  F3: 'R',
  F4: 'S',
};
const numberedKeys: Readonly<Record<string, number>> = {
  ...{ Insert: 2, Del: 3, PageUp: 5, PageDown: 6 },
  ...{ F5: 15, F6: 17, F7: 18, F8: 19, F9: 20, F10: 21, F11: 23, F12: 24 },
};
const textKeys: Readonly<Record<string, string>> = {
  ...{ BS: '\x7f', Nul: '\0', Tab: '\t', Enter: '\r', Space: ' ' },
  ...{ Plus: '+', Minus: '-', Multiply: '*', Divide: '/', Point: '.', Comma: ',', Equal: '=' },
};

/** The numbers of the kitty keyboard protocol, for keys that have a name. */
const keyNumbers: Readonly<Record<string, number>> = {
  Esc: 27,
  CR: 13,
  Tab: 9,
  BS: 127,
  Space: 32,
  lt: 60,
  Bslash: 92,
  Bar: 124,
};
const keypadNames =
  '0 1 2 3 4 5 6 7 8 9 Point Divide Multiply Minus Plus Enter Equal Comma Left Right Up Down PageUp PageDown Home End Insert Del Origin';
const firstKeypadNumber = 57399;

/** The `CSI u` form, for a key that needs it. */
function encodeUnambiguously(key: Key): ByteString | undefined {
  const notation =
    key === '\n' ? '<C-J>' : key === '\0' || keyNotation(key) === '<Nul>' ? '<C-Space>' : keyNotation(key);
  const [, prefixes, name] = /^<((?:\w-)*)(.+)>$/s.exec(notation) ?? [];
  if (name === undefined) return undefined;
  const keypad = name[0] === 'k' ? keypadNames.split(' ').indexOf(name.slice(1)) : -1;
  const character = /^.$/su.exec(decodeUtf8(name))?.[0];
  const number =
    keypad >= 0 ? firstKeypadNumber + keypad : (character?.toLowerCase().codePointAt(0) ?? keyNumbers[name]);
  const isCapital = !prefixes.includes('C-') && character !== character?.toLowerCase();
  const held = ['S-', 'M-', 'C-', 'D-', '', 'T-'].reduce(
    (bits, prefix, at) => (prefix && prefixes.includes(prefix) ? bits | (1 << at) : bits),
    Number(isCapital),
  );
  if (typeof number !== 'number' || (held === 0 && name !== 'Esc' && keypad < 0)) return undefined;
  return `\x1b[${number}${held > 0 ? `;${held + 1}` : ''}u`;
}

export function encodeTerminalKey(key: Key, { modes, disambiguatesKeys }: Emulator): ByteString {
  const unambiguous = disambiguatesKeys ? encodeUnambiguously(key) : undefined;
  if (unambiguous !== undefined || !isSpecialKey(key)) return unambiguous ?? key;
  const [, prefixes, name] = /^<((?:\w-)*)(?:k(?=\w))?(.*)>$/s.exec(keyNotation(key)) ?? [];
  const [shift, alt, control] = ['S-', 'M-', 'C-'].map((prefix) => prefixes?.includes(prefix) ?? false);
  const modifier = 1 + Number(shift) + 2 * Number(alt) + 4 * Number(control);
  if (Object.hasOwn(numberedKeys, name)) return `\x1b[${numberedKeys[name]}${modifier > 1 ? `;${modifier}` : ''}~`;
  if (Object.hasOwn(letterKeys, name)) {
    const isApplication = name[0] === 'F' || modes.applicationCursorKeysMode;
    return `\x1b${modifier > 1 ? `[1;${modifier}` : isApplication ? 'O' : '['}${letterKeys[name]}`;
  }
  if (name === 'Tab' && shift) return '\x1b[Z';
  if (name === 'Space' && control) return '\0';
  const plain = withoutModifiers(
    simplifyKey(withModifiers(withoutModifiers(key), modifiersOf(key) & Modifier.control)),
  );
  const text = isSpecialKey(plain) ? (textKeys[name] ?? (/^\d$/.test(name) ? name : '')) : plain;
  return alt && text !== '' ? `\x1b${text}` : text;
}

/** `row` and `column` count from 1. Gives '' for an event that the program has not asked for. */
export function encodeMouse(
  key: Key,
  action: MouseAction,
  [row, column]: readonly number[],
  emulator: Emulator,
): ByteString {
  const mode = emulator.modes.mouseTrackingMode;
  if ((action.kind === 'Move' && mode !== 'any') || (action.kind === 'Drag' && mode !== 'any' && mode !== 'drag'))
    return '';
  const button = 'button' in action ? { Left: 0, Middle: 1, Right: 2, X1: 128, X2: 129 }[action.button] : 3;
  const base = action.kind === 'Wheel' ? 64 + ['Up', 'Down', 'Left', 'Right'].indexOf(action.direction) : button;
  const held = [Modifier.shift, Modifier.alt, Modifier.control].reduce(
    (sum, bit, at) => sum + (modifiersOf(key) & bit ? 4 << at : 0),
    0,
  );
  const code = base + held + (action.kind === 'Drag' || action.kind === 'Move' ? 32 : 0);
  if (emulator.usesSgrMouse) return `\x1b[<${code};${column};${row}${action.kind === 'Release' ? 'm' : 'M'}`;
  return `\x1b[M${String.fromCharCode(...[action.kind === 'Release' ? 3 + held : code, column, row].map((value) => Math.min(255, value + 32)))}`;
}
