import type { ByteString } from '../text/bytes.ts';

/**
 * One key, in the form that scripts see from `getcharstr()`: the bytes of a code point, or a special key such as
 * `"\<Left>"`, with its modifiers in front.
 */
export type Key = ByteString;

export type MappingMode =
  'normal' | 'visual' | 'select' | 'operatorPending' | 'insert' | 'commandLine' | 'language' | 'terminal';

/** What a mode says about the key it wants. */
export interface KeyRequest {
  /** Whose mappings apply. None do if it is left out. */
  readonly mappings?: MappingMode;
  /** Keys that are not mapped now, although others are. */
  readonly isClaimed?: (key: Key) => boolean;
  /**
   * The mode is between commands: the editor is idle, and `nvim_get_mode` does not report it as blocking. The mode gets
   * `Keys.event` after each request or timer, and should then look at the editor's state afresh.
   */
  readonly isAtRest?: boolean;
  /** `<MouseMove>` is not dropped. */
  readonly wantsMouseMoves?: boolean;
  /** A count is being typed, so `0` is not mapped. */
  readonly isInCount?: boolean;
  /** Keep the key as it was typed, as after `CTRL-V`. */
  readonly isLiteral?: boolean;
  /** Without `mappings`: the key is text or an answer, not the name of a command or register, so 'langmap' is off. */
  readonly isText?: boolean;
  /** On the command line, language mappings are switched on. Elsewhere 'iminsert' decides. */
  readonly usesLanguage?: boolean;
}

/** A mode yields whenever it needs a key, so a half-typed command is a suspended generator. */
export type Mode<Result> = Generator<KeyRequest, Result, Key>;
