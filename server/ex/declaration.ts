import type { Context } from '../editor/context.ts';
import type { FileOptions } from '../files/buffers/file-options.ts';
import type { ByteString } from '../text/bytes.ts';
import type { LineRange } from '../text/position.ts';

/** What the numbers in a range stand for (`:help :command-addr`). */
export type AddressKind =
  | 'lines'
  | 'windows'
  | 'arguments'
  | 'buffers'
  | 'loadedBuffers'
  | 'tabs'
  | 'relativeTabs'
  | 'quickfix'
  | 'validQuickfix'
  | 'unsigned'
  | 'other';

export interface AddressSpace {
  /** What `.` and a missing address stand for. */
  current(ctx: Context): number;
  /** What `%` stands for; `$` is its end. `undefined` where neither is allowed. */
  whole(ctx: Context): LineRange | undefined;
  isValid(ctx: Context, range: LineRange): boolean;
  /** Where `+N` or `-N` leads, if that is not a plain sum. */
  move?(ctx: Context, from: number, offset: number): number;
}

/** What may follow or surround a command's name. The parser refuses everything else. */
export type ExSyntax =
  | 'bang'
  | 'argument'
  /** An argument that must be there. */
  | 'requiredArgument'
  /** The argument is one word. */
  | 'oneWord'
  /** In the argument, `%`, `#`, `<cword>` and backticks are expanded; with `oneWord`, wildcards too. */
  | 'files'
  | 'register'
  | 'count'
  /** A range of 0 is allowed. */
  | 'zero'
  /** The range may end one past the last line. */
  | 'pastEnd'
  /** `|` ends the command, and `"` starts a comment. */
  | 'bar'
  /** With `bar`: `"` is part of the argument, and trailing blanks stay. */
  | 'noComment'
  /** With `bar`: CTRL-V stays in the argument. */
  | 'keepCtrlV'
  /** `+cmd` */
  | 'plusCommand'
  /** `++opt` */
  | 'fileOptions'
  /** The argument is a buffer's number or a pattern for its name, and becomes the range. */
  | 'bufferName'
  | 'unlistedBufferName';

export type { FileOptions };

/** A command that is ready to run: its range is resolved and checked, and its argument expanded. */
export interface ExCommand {
  /** The full name. */
  readonly name: string;
  /** The whole text as it was written, for error messages. */
  readonly source: ByteString;
  readonly bang: boolean;
  /** With any count applied. Without addresses it is the declared default. */
  readonly range: LineRange;
  /** How many addresses were given; a count is one. */
  readonly addressCount: number;
  readonly count?: number;
  readonly register?: ByteString;
  readonly argument: ByteString;
  /** The arguments one by one, when they came from `nvim_cmd`. */
  readonly argumentList?: readonly ByteString[];
  readonly plusCommand?: ByteString;
  readonly fileOptions: FileOptions;
  /** The lines that followed the command in a script, if it declares `bodyEnd`. */
  readonly body?: readonly ByteString[];
}

export interface ExDeclaration {
  /** With the optional part in brackets: `d[elete]`. */
  readonly name: string;
  readonly doc: string;
  /** The default range. A command that leaves it out takes no range. */
  readonly range?: 'current' | 'all';
  /** `lines` by default. */
  readonly addresses?: AddressKind;
  /** For a command that counts in a list of its own, as `:ll` does. */
  readonly space?: AddressSpace;
  /** For a command whose argument decides that, as that of `:wincmd` does. */
  readonly addressesFor?: (argument: ByteString) => AddressKind;
  readonly accepts?: readonly ExSyntax[];
  /** It is refused in a buffer that is not 'modifiable'. */
  readonly modifiesText?: boolean;
  /** Restricted places where it may still run. `locked` covers the command-line window and the text lock. */
  readonly allowedIn?: readonly ('sandbox' | 'locked')[];
  /** How its argument is completed: a name from `:help :command-complete`. */
  readonly complete?: string;
  /** For an argument with a grammar of its own, such as that of `:s`: the index of the `|` that ends it, or its length. */
  readonly argumentEnd?: (argument: ByteString) => number;
  /** For a command that takes the following lines, such as `:append`: the line that ends them, if this use has any. */
  readonly bodyEnd?: (argument: ByteString) => ByteString | undefined;
  readonly run: (ctx: Context, command: ExCommand) => void;
}

export function defineEx(declaration: ExDeclaration): ExDeclaration {
  return declaration;
}
