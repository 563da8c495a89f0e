// Turns what a terminal sends into keys, mouse events, pastes and answers. Text is byte strings.

export type InputEvent =
  /** In `<>` notation. */
  | { readonly kind: 'keys'; readonly keys: string }
  | { readonly kind: 'paste'; readonly text: string }
  | { readonly kind: 'focus'; readonly isFocused: boolean }
  /** The terminal's answer to a query. */
  | { readonly kind: 'answer'; readonly sequence: string }
  | {
      readonly kind: 'mouse';
      readonly button: string;
      readonly action: string;
      readonly modifiers: string;
      readonly row: number;
      readonly column: number;
    };

const letterKeys: Readonly<Record<string, string>> = {
  A: 'Up',
  B: 'Down',
  C: 'Right',
  D: 'Left',
  H: 'Home',
  F: 'End',
  P: 'F1',
  Q: 'F2',
  R: 'F3',
  S: 'F4',
  M: 'kEnter',
};
const numberedKeys: Readonly<Record<number, string>> = {
  ...{ 1: 'Home', 2: 'Insert', 3: 'Del', 4: 'End', 5: 'PageUp', 6: 'PageDown', 7: 'Home', 8: 'End' },
  ...Object.fromEntries([11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24].map((code, index) => [code, `F${index + 1}`])),
};
const keypadNames =
  'Point Divide Multiply Minus Plus Enter Equal Comma Left Right Up Down PageUp PageDown Home End Insert Del Origin';
/** By code point. The keypad's are those of the kitty keyboard protocol. */
const characterKeys: Readonly<Record<number, string>> = {
  ...{ 9: 'Tab', 13: 'CR', 27: 'Esc', 32: 'Space', 60: 'lt', 127: 'BS' },
  ...Object.fromEntries([...'0123456789', ...keypadNames.split(' ')].map((name, index) => [57399 + index, `k${name}`])),
};

const [pasteStart, pasteEnd] = ['\x1b[200~', '\x1b[201~'];
const character = '[\\xc2-\\xf4][\\x80-\\xbf]*|[^]';
const token = new RegExp(
  `\\x1b\\[([<=>?]?)([\\d;:]*)([ -/]*[@-~])|\\x1b([\\]P_].*?)(?:\\x07|\\x1b\\\\)|\\x1bO([A-Z])|\\x1b([^\\x1b](?:[\\x80-\\xbf])*)|${character}`,
  'sy',
);
/** What may be the start of something longer. */
const unfinished =
  /(?:\x1b(?:\[[0-?]*[ -/]*|O|[\]P_][^\x07\x1b]*\x1b?)?|[\xc2-\xf4]|[\xe0-\xf4][\x80-\xbf]|[\xf0-\xf4][\x80-\xbf]{2})$/;

function modifiersOf(bits: number): string {
  return ['S-', 'M-', 'C-', 'D-'].filter((_name, index) => bits & (1 << index)).join('');
}

function characterName(codePoint: number): string {
  if (codePoint === 0) return 'C-Space';
  if (codePoint < 32 && !characterKeys[codePoint]) return `C-${String.fromCharCode(codePoint + 64)}`;
  return (
    characterKeys[codePoint] ?? Buffer.from(String.fromCodePoint(Math.min(codePoint, 0x10ffff))).toString('latin1')
  );
}

function plainKey(text: string, modifiers = ''): InputEvent {
  const name = text.length > 1 || text >= '\x80' ? text : characterName(text.charCodeAt(0));
  return { kind: 'keys', keys: modifiers === '' && (name === text || text === ' ') ? text : `<${modifiers}${name}>` };
}

function mouseEvent([code, column, row]: readonly number[], isRelease: boolean): InputEvent {
  const place = { kind: 'mouse', modifiers: modifiersOf((code >> 2) & 7), row: row - 1, column: column - 1 } as const;
  if (code & 64) return { ...place, button: 'wheel', action: ['up', 'down', 'left', 'right'][code & 3] };
  const button = (code & 128 ? ['x1', 'x2', 'x1', 'x2'] : ['left', 'middle', 'right', 'move'])[code & 3];
  return { ...place, button, action: isRelease ? 'release' : code & 32 ? 'drag' : 'press' };
}

function controlSequence(whole: string, prefix: string, parameters: string, final: string): InputEvent {
  const numbers = parameters.split(';').map((part) => parseInt(part) || 0);
  if (prefix === '<') return mouseEvent(numbers, final === 'm');
  if (whole === '\x1b[I' || whole === '\x1b[O') return { kind: 'focus', isFocused: final === 'I' };
  if (whole === '\x1b[Z') return { kind: 'keys', keys: '<S-Tab>' };
  // xterm's modifyOtherKeys puts the character last.
  const codePoint = final === 'u' ? numbers[0] : final === '~' && numbers[0] === 27 ? numbers[2] : undefined;
  const name =
    codePoint === undefined ? (final === '~' ? numberedKeys[numbers[0]] : letterKeys[final]) : characterName(codePoint);
  if (prefix !== '' || name === undefined) return { kind: 'answer', sequence: whole };
  const modifiers = modifiersOf((numbers[1] || 1) - 1);
  return { kind: 'keys', keys: modifiers === '' && !/^\w\w/.test(name) ? name : `<${modifiers}${name}>` };
}

export class InputDecoder {
  private pending = '';

  /** Whether it holds the start of a sequence. If nothing follows soon, call `push('', true)`: it was the Escape key. */
  get isWaiting(): boolean {
    return this.pending !== '' && !this.pending.startsWith(pasteStart);
  }

  push(bytes: string, isFinal = false): InputEvent[] {
    const events: InputEvent[] = [];
    const text = this.pending + bytes;
    const limit = isFinal ? text.length : text.length - (unfinished.exec(text.slice(-4096))?.[0].length ?? 0);
    let index = 0;
    while (index < limit) {
      if (text.startsWith(pasteStart, index)) {
        const end = text.indexOf(pasteEnd, Math.max(index, this.pending.length - pasteEnd.length));
        if (end < 0) break;
        events.push({ kind: 'paste', text: text.slice(index + pasteStart.length, end) });
        index = end + pasteEnd.length;
        continue;
      }
      token.lastIndex = index;
      const [whole, prefix, parameters, final, answer, letter, withAlt] = token.exec(text) ?? [text[index]];
      index += whole.length;
      if (final) events.push(controlSequence(whole, prefix, parameters, final));
      else if (answer) events.push({ kind: 'answer', sequence: `\x1b${answer}` });
      else if (letter)
        events.push({ kind: 'keys', keys: letterKeys[letter] ? `<${letterKeys[letter]}>` : `<Esc>O${letter}` });
      else events.push(withAlt ? plainKey(withAlt, 'M-') : plainKey(whole));
    }
    this.pending = text.slice(index);
    return events;
  }
}
