// Builtins that match a pattern against Strings.
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { reportCaught } from '../../../editor/messages.ts';
import { compilePattern, matchString, type Pattern, type StringMatch } from '../../../editor/patterns/patterns.ts';
import { currentSubmatches, withSubmatches } from '../../../editor/submatch.ts';
import { Funcref, VimDict, VimList, type VimValue } from '../../../editor/values.ts';
import { compileReplacement, type Groups, type Replacement } from '../../../regex/replacement.ts';
import { type ByteString, nulsToNewlines } from '../../../text/bytes.ts';
import { characterLength } from '../../../text/characters.ts';
import { optional, toBoolean, toDict, toList, toNumber, toText } from '../../arguments.ts';
import { defineBuiltin } from '../../declaration.ts';
import { callFuncref, targetOf } from '../../runtime/functions.ts';
import { UserFunction } from '../../runtime/user-function.ts';
import { displayText } from '../../values/format.ts';
import { toLineNumber } from '../text/positions.ts';
import { requireBuffer } from '../workspace/handles.ts';
import { emptyList, emptyText, minusOne } from './results.ts';

const groupNumbers = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];

function patternOf(ctx: Context, source: VimValue): Pattern {
  return compilePattern(ctx, toText(source), { ignoreCase: ctx.options.ignorecase });
}

function groupTexts(groups: Groups): ByteString[] {
  return groupNumbers.map((number) => groups.group(number) ?? '');
}

interface Found {
  readonly match: StringMatch;
  /** Bytes of the String that were cut off before matching. */
  readonly skipped: number;
  /** For a List: the item that matched. */
  readonly item?: { readonly index: number; readonly value: VimValue };
}

function findInList(
  ctx: Context,
  { items }: VimList,
  pattern: Pattern,
  start: number,
  count: number,
): Found | undefined {
  let remaining = count;
  for (let index = start < 0 ? start + items.length : start; index >= 0 && index < items.length; index++) {
    const match = matchString(ctx, pattern, displayText(items[index]));
    if (match && --remaining <= 0) return { match, skipped: 0, item: { index, value: items[index] } };
  }
  return undefined;
}

/** The search that `match()` and its kin share. */
function find(ctx: Context, [subject, source, startValue, countValue]: readonly VimValue[]): Found | undefined {
  const whole = subject instanceof VimList ? '' : toText(subject);
  const start = optional(startValue, toNumber, 0);
  const count = optional(countValue, toNumber, 1);
  const pattern = patternOf(ctx, source);
  if (subject instanceof VimList) return findInList(ctx, subject, pattern, start, count);
  if (start > whole.length) return undefined;
  const skipped = countValue === undefined ? Math.max(start, 0) : 0;
  const text = whole.slice(skipped);
  let match = matchString(ctx, pattern, text, Math.max(start, 0) - skipped);
  for (let remaining = count; match && remaining > 1; remaining--) {
    match =
      match.start < text.length
        ? matchString(ctx, pattern, text, match.start + characterLength(text, match.start))
        : undefined;
  }
  return match && { match, skipped };
}

function matchedText({ match, item }: Found): VimValue {
  return item ? item.value : (match.group(0) ?? '');
}

function split(ctx: Context, [value, source = '', keepsEmptyValue = 0]: readonly VimValue[]): VimList {
  let rest = toText(value);
  const pattern = compilePattern(ctx, toText(source) || '[\\x01- ]\\+');
  const keepsEmpty = toBoolean(keepsEmptyValue);
  const items: ByteString[] = [];
  for (let from = 0; rest !== '' || keepsEmpty;) {
    const match = rest === '' ? undefined : matchString(ctx, pattern, rest, from);
    const end = match?.start ?? rest.length;
    if (keepsEmpty || end > 0 || (items.length > 0 && match && match.end > end)) items.push(rest.slice(0, end));
    if (!match) break;
    from = match.end > 0 ? 0 : characterLength(rest, 0);
    rest = rest.slice(match.end);
  }
  return new VimList(items);
}

/** A replacement that is a function or starts with `\=`. One that fails is reported, and gives ''. */
function computedReplacement(ctx: Context, compute: (match: Groups) => VimValue): Replacement {
  return (match) => {
    try {
      return withSubmatches(ctx, match, false, () => {
        const value = compute(match);
        if (value instanceof VimList) return value.items.map((item) => `${displayText(item)}\n`).join('');
        return value instanceof VimDict ? displayText(value) : toText(value);
      });
    } catch (error) {
      reportCaught(ctx, error);
      return '';
    }
  };
}

function replacementOf(ctx: Context, value: VimValue): Replacement {
  if (value instanceof Funcref) {
    const target = targetOf(ctx, value);
    const code = target instanceof UserFunction ? target.code : undefined;
    const takesGroups = !code || code.syntax.takesMore || code.parameterCount > (value.binding?.values.length ?? 0);
    return computedReplacement(ctx, (match) => {
      const groups = new VimList(groupTexts(match));
      groups.lock = 'fixed';
      return toText(callFuncref(ctx, value, takesGroups ? [groups] : []));
    });
  }
  const text = toText(value);
  return text.startsWith('\\=')
    ? computedReplacement(ctx, () => ctx.ports.script.evaluate(ctx, text.slice(2)))
    : compileReplacement(text);
}

function substitute(ctx: Context, [value, source, replacementValue, flags]: readonly VimValue[]): ByteString {
  const text = toText(value);
  const replacement = replacementOf(ctx, replacementValue);
  const isGlobal = toText(flags).startsWith('g');
  let pattern: Pattern;
  try {
    pattern = patternOf(ctx, source);
  } catch (error) {
    reportCaught(ctx, error);
    return text;
  }
  let result = '';
  let copied = 0;
  for (let from = 0, emptyAt = -1; from <= text.length;) {
    const match = matchString(ctx, pattern, text, from);
    if (!match) break;
    const isEmpty = match.start === match.end;
    if (isEmpty && match.start === emptyAt) {
      from += characterLength(text, from) || 1;
      continue;
    }
    if (isEmpty) emptyAt = match.start;
    result += text.slice(copied, match.start) + replacement(match);
    from = copied = match.end;
    if (!isGlobal || from === text.length) break;
  }
  return result + text.slice(copied);
}

function wantsSubmatches(options: VimValue | undefined, position: number): boolean {
  const wanted = options === undefined ? undefined : toDict(options, position).get('submatches');
  if (wanted !== undefined && typeof wanted !== 'boolean')
    throw new VimError('E475: Invalid value for argument submatches');
  return wanted ?? false;
}

/** Adds a Dictionary for each match in `text` to `results`. `place` says where the text is. */
function collectMatches(
  ctx: Context,
  pattern: Pattern,
  text: ByteString,
  place: Record<string, number>,
  withGroups: boolean,
  results: VimValue[],
): void {
  for (let from = 0; ;) {
    const match = matchString(ctx, pattern, text, from);
    if (!match) return;
    const submatches = withGroups ? new VimList(groupTexts(match).slice(1)) : undefined;
    results.push(VimDict.of({ ...place, byteidx: match.start, text: match.group(0) ?? '', submatches }));
    if (match.end >= text.length || match.end <= match.start) return;
    from = match.end;
  }
}

function requirePatternText(value: VimValue): VimValue {
  if (typeof value !== 'string') throw new VimError('E1174: String required for argument 2');
  return value;
}

function matchBufferLines(
  ctx: Context,
  [bufferValue, source, firstValue, lastValue, options]: readonly VimValue[],
): VimList {
  const isHandle = (value: VimValue): boolean => typeof value === 'string' || typeof value === 'number';
  const checkHandle = (value: VimValue, position: number): void => {
    if (!isHandle(value)) throw new VimError(`E1220: String or Number required for argument ${position}`);
  };
  checkHandle(bufferValue, 1);
  requirePatternText(source);
  checkHandle(firstValue, 3);
  checkHandle(lastValue, 4);
  const withGroups = wantsSubmatches(options, 5);
  const buffer = requireBuffer(ctx, bufferValue);
  if (!buffer.isLoaded) throw new VimError('E681: Buffer is not loaded');
  const first = toLineNumber(ctx, firstValue, buffer);
  const last = toLineNumber(ctx, lastValue, buffer);
  if (first < 1 || last < first)
    throw new VimError(`E475: Invalid value for argument ${first < 1 ? 'lnum' : 'end_lnum'}`);
  const pattern = patternOf(ctx, source);
  const results: VimValue[] = [];
  for (let lnum = first; lnum <= Math.min(last, buffer.text.lineCount); lnum++) {
    collectMatches(ctx, pattern, nulsToNewlines(buffer.text.line(lnum)), { lnum }, withGroups, results);
  }
  return new VimList(results);
}

function submatch(ctx: Context, [numberValue, asListValue = 0]: readonly VimValue[]): VimValue {
  const number = toNumber(numberValue);
  if (number < 0 || number > 9) throw new VimError(`E935: Invalid submatch number: ${number}`);
  const current = currentSubmatches(ctx);
  const text = current?.groups.group(number);
  if (!toBoolean(asListValue)) return nulsToNewlines(text ?? '');
  if (text === undefined) return new VimList();
  return new VimList(current?.isInBuffer ? text.split('\n').map(nulsToNewlines) : [text]);
}

export const matchingBuiltins = [
  defineBuiltin({
    signature: 'match(subject, pattern, start?, count?)',
    doc: 'The byte index of a match in a String, or the index of the matching item of a List; -1 for none.',
    failure: minusOne,
    run: (ctx, values) => {
      const found = find(ctx, values);
      return found ? (found.item?.index ?? found.skipped + found.match.start) : -1;
    },
  }),
  defineBuiltin({
    signature: 'matchend(subject, pattern, start?, count?)',
    doc: 'As match(), but the index after the match.',
    failure: minusOne,
    run: (ctx, values) => {
      const found = find(ctx, values);
      return found ? (found.item?.index ?? found.skipped + found.match.end) : -1;
    },
  }),
  defineBuiltin({
    signature: 'matchstr(subject, pattern, start?, count?)',
    doc: 'As match(), but the text that matched.',
    failure: emptyText,
    run: (ctx, values) => {
      const found = find(ctx, values);
      return found ? matchedText(found) : '';
    },
  }),
  defineBuiltin({
    signature: 'matchlist(subject, pattern, start?, count?)',
    doc: 'As match(), but the text that matched and that of its nine groups.',
    failure: emptyList,
    run: (ctx, values) => {
      const found = find(ctx, values);
      return new VimList(found ? groupTexts(found.match) : []);
    },
  }),
  defineBuiltin({
    signature: 'matchstrpos(subject, pattern, start?, count?)',
    doc: 'As match(), but the text that matched with its start and end.',
    failure: () => new VimList(['', -1, -1]),
    run: (ctx, values) => {
      const found = find(ctx, values);
      const index = values[0] instanceof VimList ? [found?.item?.index ?? -1] : [];
      if (!found) return new VimList(['', ...index, -1, -1]);
      const { match, skipped } = found;
      return new VimList([match.group(0) ?? '', ...index, skipped + match.start, skipped + match.end]);
    },
  }),
  defineBuiltin({
    signature: 'matchstrlist(list, pattern, options?)',
    doc: 'Every match in a List of Strings.',
    failure: emptyList,
    run: (ctx, [list, source, options]) => {
      const { items } = toList(list, 1);
      requirePatternText(source);
      const withGroups = wantsSubmatches(options, 3);
      const pattern = patternOf(ctx, source);
      const results: VimValue[] = [];
      items.forEach(
        (item, idx) => typeof item === 'string' && collectMatches(ctx, pattern, item, { idx }, withGroups, results),
      );
      return new VimList(results);
    },
  }),
  defineBuiltin({
    signature: 'matchbufline(buffer, pattern, first, last, options?)',
    doc: 'Every match in some lines of a buffer.',
    failure: emptyList,
    run: matchBufferLines,
  }),
  defineBuiltin({
    signature: 'split(text, pattern?, keepsEmpty?)',
    doc: 'The parts of a String between matches, or between white space.',
    failure: emptyList,
    run: split,
  }),
  defineBuiltin({
    signature: 'substitute(text, pattern, replacement, flags)',
    doc: 'A String with the first match replaced, or with "g" all.',
    failure: emptyText,
    run: substitute,
  }),
  defineBuiltin({
    signature: 'submatch(number, asList?)',
    doc: 'In the expression of a replacement: the text of the match or of one of its groups.',
    run: submatch,
  }),
];
