// The keys that make Insert mode indent a line again (`:help indentkeys-format`).
import type { Context } from '../../editor/context.ts';
import type { Key } from '../../editor/mode.ts';
import { keywordsOf } from '../../editor/patterns/keywords.ts';
import { type ByteString, skipBlanks } from '../../text/bytes.ts';
import { previousCharacterStart } from '../../text/characters.ts';
import { readKeyNotation } from '../../text/keys.ts';
import { foldCase } from '../../text/letter-case.ts';
import { indentsAsCode, languageRulesOf } from './methods.ts';

/** `instead` is `!`, `before` is `*`. */
export type KeyTiming = 'instead' | 'before' | 'after';

/** A typed key, the opening of a line, or the end of a completion that began at a column. */
export type IndentTrigger = Key | { readonly opens: 'o' | 'O' } | { readonly completedFrom: number };

const itemPattern = /([!*]?)(0?)(\^[?-_]|<[^>]+>+|<>>|=[^,]+|[^][\x80-\xbf]*),? */gy;

function endsWithWord(ctx: Context, typed: ByteString, item: ByteString, needsLineStart: boolean): boolean {
  const ignoresCase = item[1] === '~';
  const word = item.slice(ignoresCase ? 2 : 1);
  const start = typed.length - word.length;
  if (start < 0 || (ignoresCase ? foldCase(typed.slice(start)) !== foldCase(word) : !typed.endsWith(word)))
    return false;
  if (needsLineStart) return skipBlanks(typed) === start;
  return start === 0 || !keywordsOf(ctx.buffer).hasAt(typed, previousCharacterStart(typed, start));
}

function isKeyItem(ctx: Context, item: ByteString, key: Key, typed: ByteString): boolean {
  if (item.length === 1) {
    if (item === 'e') return key === 'e' && typed.slice(skipBlanks(typed)) === 'else';
    if (item === ':') return key === ':' && Boolean(languageRulesOf(ctx.editor).isLabel?.(ctx, ctx.window.cursor.line));
    return item !== 'o' && item !== 'O' && item === key;
  }
  if (item[0] === '^') return key.length === 1 && key.charCodeAt(0) === (item.charCodeAt(1) ^ 0x40);
  if (item[0] !== '<') return item === key;
  return (item.length === 3 ? item[1] : readKeyNotation(item, 0)?.key) === key;
}

/** Whether 'indentkeys' or 'cinkeys' asks for indenting. `wasBlank` if the line held only blanks before the key. */
export function triggersIndent(ctx: Context, trigger: IndentTrigger, timing: KeyTiming, wasBlank: boolean): boolean {
  if (!indentsAsCode(ctx)) return false;
  const { options, text } = ctx.buffer;
  const { line, column } = ctx.window.cursor;
  const typed = text.line(line).slice(0, column);
  const items = (options.indentexpr === '' ? options.cinkeys : options.indentkeys).matchAll(itemPattern);
  return [...items].some(([, mark, zero, item]) => {
    if ((mark === '!' ? 'instead' : mark === '*' ? 'before' : 'after') !== timing) return false;
    if (typeof trigger !== 'string' && 'completedFrom' in trigger) {
      const head = typed.slice(0, trigger.completedFrom + item.replace(/^=~?/, '').length);
      return item[0] === '=' && item.length > 1 && endsWithWord(ctx, head, item, zero !== '');
    }
    if (typeof trigger !== 'string') return item === trigger.opens && (zero === '' || wasBlank);
    if (item[0] !== '=' || item.length === 1) return (zero === '' || wasBlank) && isKeyItem(ctx, item, trigger, typed);
    return typed.endsWith(trigger) && endsWithWord(ctx, typed, item, zero !== '');
  });
}
