import type { ByteString } from '../text/bytes.ts';
import type { Source, SourceLocation } from './sources.ts';

/** The command modifiers in force (`:help :command-modifiers`). */
export interface Modifiers {
  readonly split?: 'aboveleft' | 'belowright' | 'topleft' | 'botright';
  readonly vertical?: boolean;
  readonly horizontal?: boolean;
  /** With `:tab`, the number of the tab page after which the new one opens. */
  readonly tab?: number;
  readonly browse?: boolean;
  readonly confirm?: boolean;
  readonly hide?: boolean;
  readonly keepalt?: boolean;
  readonly keepjumps?: boolean;
  readonly keepmarks?: boolean;
  readonly keeppatterns?: boolean;
  readonly lockmarks?: boolean;
  readonly noswapfile?: boolean;
  readonly noautocmd?: boolean;
  readonly sandbox?: boolean;
  readonly silent?: boolean;
  /** `:silent!` */
  readonly silentErrors?: boolean;
  readonly unsilent?: boolean;
  readonly verbose?: number;
  readonly filter?: { readonly pattern: ByteString; readonly isInverted: boolean; matches(text: ByteString): boolean };
}

export const noModifiers: Modifiers = {};

/** Where a mapping, option value, command or autocommand was defined: for `<SID>`, `s:` and `:verbose`. */
export interface ScriptOrigin {
  /** A script number, 0 for typed commands, or one of `SpecialScript`. */
  readonly scriptId: number;
  readonly line: number;
  readonly channel?: number;
  /** Which time the script was being sourced, from 1. */
  readonly run?: number;
  /** For Vimscript that Lua passed as text, the place of that Lua, which is what `:verbose` shows. */
  readonly lua?: ScriptOrigin;
}

/** The script numbers that the API reports for code which is in no file. */
export const SpecialScript = {
  modeline: -1,
  earlyArgument: -2,
  argument: -3,
  environment: -4,
  errorHandler: -5,
  windowLayout: -7,
  lua: -8,
  apiClient: -9,
  anonymous: -10,
} as const;

/** Who called the API method that is running. */
export type Caller =
  { readonly kind: 'channel'; readonly channel: number } | { readonly kind: 'vimscript' } | LuaCaller;

interface LuaCaller {
  readonly kind: 'lua';
  /** The line of Lua that is calling, if it is known, and the source that was running then. */
  readonly locate?: () => ScriptOrigin | undefined;
  readonly source?: Source;
}

/** State that lasts as long as some piece of code runs. Whoever changes a field restores it in a `finally`. */
export class Execution {
  modifiers = noModifiers;
  caller: Caller = { kind: 'vimscript' };
  /** A client is waiting for this code's answer, so the pager must not hold it up. */
  isAwaited = false;
  /** Above 0, messages are not shown. */
  silence = 0;
  /** Above 0, errors are not shown and do not stop anything: `:silent!`. */
  errorSilence = 0;
  /** Above 0, errors become exceptions: inside `:try` or an API call. */
  errorTraps = 0;
  /** How many errors have been shown. Compare before and after to learn whether some code failed. */
  errorCount = 0;
  /** How many more `:silent!` has hidden. */
  silencedErrorCount = 0;
  /** An error was shown, and scripts have not yet decided how much to skip for it (`:help except-compat`). */
  hasFailed = false;
  /** Takes errors in place of the screen, while `assert_fails()` runs. */
  errorCollector: ((text: ByteString, location: SourceLocation) => void) | undefined = undefined;
  /** How often the bell was to ring, whatever 'belloff' made of it. */
  bellCount = 0;
  /** The innermost script, function or autocommand that is running. */
  source: Source | undefined = undefined;
  sandbox = 0;
  /** Above 0, text and windows may not change (`:help textlock`). */
  textLock = 0;
  /** Set in a `vim.uv` callback, where only fast functions may be called. */
  isFastContext = false;
  /** Set while `:global` runs its command. */
  isInGlobal = false;
  /** Set while a command runs only to be previewed ('inccommand'). */
  isPreview = false;
}
