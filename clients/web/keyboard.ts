// Keys, input methods and pasting. Text arrives through a text field, which is what makes dead keys and IMEs work.
import type { Client } from '../node/index.js';

const keyNames: Readonly<Record<string, string>> = {
  ...{ Enter: 'CR', Escape: 'Esc', Backspace: 'BS', Delete: 'Del', ' ': 'Space', '<': 'lt', '\\': 'Bslash' },
  ...{ ArrowUp: 'Up', ArrowDown: 'Down', ArrowLeft: 'Left', ArrowRight: 'Right' },
};
const sameNames = /^(?:Tab|Home|End|PageUp|PageDown|Insert|Help|Undo|F\d+)$/;

export function modifiersOf(event: KeyboardEvent | MouseEvent, withShift = true): string {
  const { shiftKey, ctrlKey, altKey, metaKey } = event;
  return (shiftKey && withShift ? 'S-' : '') + (ctrlKey ? 'C-' : '') + (altKey ? 'M-' : '') + (metaKey ? 'D-' : '');
}

/** Pasting, zooming, reloading and full screen. CTRL-V itself is the editor's. */
function isForBrowser({ key, shiftKey, ctrlKey, metaKey }: KeyboardEvent): boolean {
  if (key === 'Insert') return shiftKey;
  if (metaKey) return /^[vrl+=\-0]$/i.test(key);
  return ctrlKey ? (shiftKey ? /^[vr+]$/i : /^[+=\-0]$/).test(key) : key === 'F11';
}

/** The key in `<>` notation, or nothing if the browser is to deal with it. */
function notationOf(event: KeyboardEvent): string | undefined {
  const { key, ctrlKey, altKey, metaKey } = event;
  if (event.isComposing || event.keyCode === 229 || isForBrowser(event)) return undefined;
  if ([...key].length > 1) {
    const name = sameNames.test(key) ? key : keyNames[key];
    return name && `<${modifiersOf(event)}${name}>`;
  }
  // AltGr, and Option on a Mac, choose another character.
  const isText = event.getModifierState('AltGraph') || (/Mac/.test(navigator.platform) && altKey && !ctrlKey);
  if (isText || !(ctrlKey || altKey || metaKey)) return undefined;
  // Shift is already part of a sign such as `^`.
  return `<${modifiersOf(event, /[\p{L} ]/u.test(key))}${keyNames[key] ?? key}>`;
}

export function listenToKeyboard(field: HTMLTextAreaElement, notify: Client['notify']): void {
  const sendText = (): void => {
    const text = field.value;
    field.value = '';
    if (text !== '') notify('nvim_input', text.replaceAll('<', '<lt>').replaceAll('\n', '<CR>'));
  };
  field.addEventListener('keydown', (event) => {
    const notation = notationOf(event);
    if (!notation) return;
    event.preventDefault();
    notify('nvim_input', notation);
  });
  field.addEventListener('input', (event) => (event as InputEvent).isComposing || sendText());
  field.addEventListener('compositionstart', () => field.classList.add('composing'));
  field.addEventListener('compositionend', () => (field.classList.remove('composing'), sendText()));
  field.addEventListener('paste', (event) => {
    event.preventDefault();
    notify('nvim_paste', event.clipboardData?.getData('text/plain') ?? '', true, -1);
  });
}
