import type { ByteString } from '../text/bytes.ts';
import type { SourceLocation } from './sources.ts';

/**
 * An error for the user, worded as Neovim words it: `E21: Cannot make changes, 'modifiable' is off`. Throwing one ends
 * the command; whoever started the command reports it, with `reportCaught`. To report an error and go on, use
 * `reportError`.
 */
export class VimError extends Error {
  /** Errors that are shown after this one, such as the E116 of the call whose argument failed. */
  readonly followUps: ByteString[];
  /** The ex command that failed, once the error has left it. */
  command: string | undefined = undefined;
  /** Set once it has become an exception: it then unwinds scripts up to a `:catch`, or else to the top. */
  thrownAt: SourceLocation | undefined = undefined;
  private graver: ByteString | undefined = undefined;

  constructor(message: ByteString, ...followUps: ByteString[]) {
    // Scripts use errors for control flow, and a JavaScript stack trace would cost more than all the rest.
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    super(message);
    Error.stackTraceLimit = stackTraceLimit;
    this.followUps = followUps;
  }

  /** Adds an error about the form of the command. It is the one that `:catch` then sees. */
  supersedeBy(message: ByteString): void {
    if (this.thrownAt) return;
    this.followUps.push(message);
    this.graver = message;
  }

  /** As `v:exception` and the API give it: `Vim(call):E117: Unknown function: F`. */
  get exceptionValue(): ByteString {
    return `Vim${this.command === undefined ? '' : `(${this.command})`}:${this.graver ?? this.message}`;
  }
}

/** The exception of a `:throw`. */
export class ThrownValue extends VimError {
  constructor(
    private readonly value: ByteString,
    thrownAt: SourceLocation,
  ) {
    super(`E605: Exception not caught: ${value}`);
    this.thrownAt = thrownAt;
  }

  override get exceptionValue(): ByteString {
    return this.value;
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
