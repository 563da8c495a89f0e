// The two sides of a mapping, from how they are written to keys and back.
import { toText } from '../../editor/coercion.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import type { ByteString } from '../../text/bytes.ts';
import { describeKeys, encodeKey, escapeText, Keys, readKeyNotation } from '../../text/keys.ts';

export interface TranslationOptions {
  /** A CTRL-V at the very end stands for itself, as it does in a left-hand side. */
  readonly keepsLastQuote?: boolean;
  readonly keepControl?: boolean;
  /** Leave `<Name>`s as they are. */
  readonly skipsNames?: boolean;
  /** A backslash quotes, whatever 'cpoptions' says. */
  readonly backslashQuotes?: boolean;
  /** The script that `<SID>` stands for; the running one by default. */
  readonly scriptId?: number;
}

/** The keys for `<SID>`, `<Leader>` or `<LocalLeader>`. */
function keysOfPlaceholder(ctx: Context, name: string, options: TranslationOptions): ByteString {
  if (name !== 'sid') {
    const leader = toText(ctx.editor.variables.get(`map${name}`) ?? '');
    return leader === '' ? '\\' : leader;
  }
  const scriptId = options.scriptId ?? ctx.ports.script.currentOrigin(ctx).scriptId;
  if (scriptId <= 0) throw new VimError('E81: Using <SID> not in a script context');
  return `${Keys.scriptNumber}${scriptId}_`;
}

/** Gives the run of keys for text as `:map` takes it: with `<Name>`s, leaders, and CTRL-V to quote. */
export function translateKeys(ctx: Context, text: ByteString, options: TranslationOptions = {}): ByteString {
  const quotes = !options.backslashQuotes && ctx.options.cpoptions.includes('B') ? '\x16' : '\x16\\';
  let keys = '';
  for (let index = 0; index < text.length;) {
    if (text[index] === '<' && !options.skipsNames) {
      const placeholder = /^<(sid|leader|localleader)>/i.exec(text.slice(index, index + 13));
      const named = placeholder ? undefined : readKeyNotation(text, index, options);
      if (placeholder) keys += keysOfPlaceholder(ctx, placeholder[1].toLowerCase(), options);
      if (named) keys += encodeKey(named.key);
      const end = named?.end ?? index + (placeholder?.[0].length ?? 0);
      if (end > index) {
        index = end;
        continue;
      }
    }
    if (quotes.includes(text[index]) && !(++index < text.length))
      return options.keepsLastQuote ? keys + text[index - 1] : keys;
    keys += escapeText(text[index++]);
  }
  return keys;
}

/** A left-hand side as listings show it. With `isExact`, it would be read back as the same keys. */
export function describeLeftSide(keys: ByteString, isExact = false): ByteString {
  return describeKeys(keys, isExact ? ' <' : ' ');
}

export function describeRightSide(keys: ByteString): ByteString {
  return keys === '' ? '<Nop>' : describeKeys(keys);
}
