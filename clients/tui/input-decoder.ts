// Turns what a terminal sends into keys, mouse events, pastes and answers. Text is byte strings.

export type InputEvent =
  /** In `<>` notation. */
  | { readonly kind: 'keys'; readonly keys: string }
  /** A piece of a paste, with the phase that `nvim_paste` takes. */
  | { readonly kind: 'paste'; readonly text: string; readonly phase: number }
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
  E: 'kOrigin',
};
const numberedKeys: Readonly<Record<number, string>> = {
  ...{ 1: 'Home', 2: 'Insert', 3: 'Del', 4: 'End', 5: 'PageUp', 6: 'PageDown', 7: 'Home', 8: 'End' },
  ...Object.fromEntries(
    [11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24, 25, 26, 28, 29, 31, 32, 33, 34].map((code, index) => [
      code,
      `F${index + 1}`,
    ]),
  ),
};
const keypadNames =
  'Point Divide Multiply Minus Plus Enter Equal Comma Left Right Up Down PageUp PageDown Home End Insert Del Origin';
const functionalNames = 'Esc CR Tab BS Insert Del Left Right Up Down PageUp PageDown Home End';
/** By code point. Those in the private use area are the kitty keyboard protocol's. */
const characterKeys: Readonly<Record<number, string>> = {
  ...{ 9: 'Tab', 13: 'CR', 27: 'Esc', 32: 'Space', 60: 'lt', 127: 'BS' },
  ...Object.fromEntries([...'0123456789', ...keypadNames.split(' ')].map((name, index) => [57399 + index, `k${name}`])),
  ...Object.fromEntries(functionalNames.split(' ').map((name, index) => [57344 + index, name])),
  ...Object.fromEntries(Array.from({ length: 35 }, (_, index) => [57364 + index, `F${index + 1}`])),
};

const [pasteStart, pasteEnd] = ['\x1b[200~', '\x1b[201~'];
/** Bytes. An answer may hold the whole clipboard. */
const answerLimit = 1 << 20;
const character = '[\\xc2-\\xf4][\\x80-\\xbf]*|[^]';
const token = new RegExp(
  `\\x1b\\[([<=>?]?)([\\d;:]*)([ -/]*[@-~])|\\x1b([\\]P_].*?)(?:\\x07|\\x1b\\\\)|\\x1bO([A-Z])|\\x1b([^\\x1b](?:[\\x80-\\xbf])*)|${character}`,
  'sy',
);
/** What may be the start of something longer. */
const unfinished =
  /(?:\x1b(?:\[[0-?]*[ -/]*|O|[\]P_][^\x07\x1b]*\x1b?)?|[\xc2-\xf4]|[\xe0-\xf4][\x80-\xbf]|[\xf0-\xf4][\x80-\xbf]{2})$/;

function modifiersOf(bits: number): string {
  return ['S-', 'M-', 'C-', 'D-', '', 'T-'].filter((_name, index) => bits & (1 << index)).join('');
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
  // A key that is let go, or one that has no name here, such as Caps Lock.
  const isNameless = final === 'u' && numbers[0] >= 57344 && numbers[0] <= 63743 && !characterKeys[numbers[0]];
  if (prefix === '' && (isNameless || /;\d+:3/.test(parameters))) return { kind: 'keys', keys: '' };
  if (prefix !== '' || name === undefined) return { kind: 'answer', sequence: whole };
  const modifiers = modifiersOf((numbers[1] || 1) - 1);
  return { kind: 'keys', keys: modifiers === '' && !/^\w\w/.test(name) ? name : `<${modifiers}${name}>` };
}

/** How much of the end of `text` may belong with what comes next: part of the closing sequence, of a character or of a line break. */
function heldBack(text: string): number {
  return (
    /(?:\x1b(?:\[(?:2(?:01?)?)?)?|\r|[\xc2-\xf4]|[\xe0-\xf4][\x80-\xbf]|[\xf0-\xf4][\x80-\xbf]{2})$/.exec(
      text.slice(-8),
    )?.[0].length ?? 0
  );
}

export class InputDecoder {
  private pending = '';
  /** Inside a paste: whether any of it has been passed on. */
  private paste: { hasBegun: boolean } | undefined;

  /** Whether it holds the start of a sequence. If nothing follows soon, call `push('', true)`: it was the Escape key. */
  get isWaiting(): boolean {
    return this.pending !== '' && !this.paste;
  }

  push(bytes: string, isFinal = false): InputEvent[] {
    const events: InputEvent[] = [];
    const text = this.pending + bytes;
    const limit = isFinal ? text.length : text.length - (unfinished.exec(text.slice(-answerLimit))?.[0].length ?? 0);
    let index = 0;
    while (index < (this.paste ? text.length : limit)) {
      if (this.paste) {
        const end = text.indexOf(pasteEnd, index);
        const piece = text.slice(index, end < 0 ? Math.max(index, text.length - heldBack(text)) : end);
        const { hasBegun } = this.paste;
        if (end >= 0) events.push({ kind: 'paste', text: piece, phase: hasBegun ? 3 : -1 });
        else if (piece !== '') events.push({ kind: 'paste', text: piece, phase: hasBegun ? 2 : 1 });
        this.paste = end < 0 ? { hasBegun: hasBegun || piece !== '' } : undefined;
        index += piece.length;
        if (end < 0) break;
        index += pasteEnd.length;
        continue;
      }
      if (text.startsWith(pasteStart, index)) {
        this.paste = { hasBegun: false };
        index += pasteStart.length;
        continue;
      }
      token.lastIndex = index;
      const [whole, prefix, parameters, final, answer, letter, withAlt] = token.exec(text) ?? [text[index]];
      index += whole.length;
      if (whole === pasteEnd) continue;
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
