// What the environment says about the terminal.

/** These have 256 colours, whatever their name says. */
const richFamilies = /^(?:xterm|ghostty|tmux|rxvt|linux|st|stterm|gnome|vte|iterm2?)(?:[-.]|$)/i;

export interface TerminalType {
  readonly name: string;
  readonly colorCount: number;
  readonly hasTrueColor: boolean;
}

export function terminalType({ TERM = '', COLORTERM }: NodeJS.ProcessEnv): TerminalType {
  const isRich = richFamilies.test(TERM) || `${TERM}${COLORTERM}`.includes('256');
  return {
    name: TERM || 'ansi',
    colorCount: isRich ? 256 : COLORTERM === undefined ? 8 : 16,
    hasTrueColor: COLORTERM === 'truecolor' || COLORTERM === '24bit',
  };
}
