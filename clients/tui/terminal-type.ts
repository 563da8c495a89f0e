// What the environment says about the terminal.
import { existsSync } from 'node:fs';

/** These have 256 colours, whatever their name says. */
const richFamilies = /^(?:xterm|ghostty|tmux|rxvt|linux|st|stterm|gnome|vte|iterm2?)(?:[-.]|$)/i;

export interface TerminalType {
  readonly name: string;
  readonly colorCount: number;
  /** `undefined` if only the terminal itself can tell. */
  readonly hasTrueColor: boolean | undefined;
}

export function terminalType({ TERM = '', COLORTERM = '', TERMINFO = '', HOME = '' }: NodeJS.ProcessEnv): TerminalType {
  const isRich = richFamilies.test(TERM) || `${TERM}${COLORTERM}`.includes('256');
  const folders = [TERMINFO, `${HOME}/.terminfo`, '/etc/terminfo', '/lib/terminfo', '/usr/share/terminfo'];
  const isKnown = isRich || folders.some((folder) => existsSync(`${folder}/${TERM[0]}/${TERM}`));
  return {
    name: isKnown ? TERM : 'ansi',
    colorCount: isRich ? 256 : COLORTERM === '' ? 8 : 16,
    hasTrueColor: COLORTERM === '' ? undefined : COLORTERM === 'truecolor' || COLORTERM === '24bit',
  };
}
