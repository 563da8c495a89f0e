import type { ByteString } from '../text/bytes.ts';

/**
 * An error for the user, worded as Neovim words it: `E21: Cannot make changes, 'modifiable' is off`. Throwing one ends
 * the command; whoever started the command reports it. To report an error and go on, use `reportError`.
 */
export class VimError extends Error {
  constructor(message: ByteString) {
    super(message);
  }
}

/** The error for a feature of Neovim that vimd does not have. */
export function notBuilt(feature: string): VimError {
  return new VimError(`E319: Not available in vimd: ${feature}`);
}

/** Unwinds everything when the editor quits. Nothing may swallow it. */
export class EditorExit extends Error {
  constructor(readonly code: number) {
    super('The editor is exiting');
  }
}
