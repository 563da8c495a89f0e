// `vim.text.diff`.
import type { ByteString } from '../../text/bytes.ts';
import { diffLines, type DiffOptions, type Hunk, whiteSpaceRules } from '../../text/diff/lines.ts';
import type { Interpreter } from '../bridge/interpreter.ts';
import { argumentError, libraryError, LuaError } from '../runtime/errors.ts';
import { LuaTable } from '../runtime/table.ts';
import { asNumber, type LuaValue } from '../runtime/values.ts';
import { requireString } from './text.ts';

const algorithms = ['myers', 'minimal', 'patience', 'histogram'] as const;
/** The first one that is asked for applies. */
const essences: Readonly<Record<string, DiffOptions['essence']>> = {
  ignore_whitespace: whiteSpaceRules.all,
  ignore_whitespace_change: whiteSpaceRules.amount,
  ignore_whitespace_change_at_eol: whiteSpaceRules.atEnd,
  ignore_cr_at_eol: (line) => line.replace(/\r?\n$/, ''),
};
const otherKeys =
  /^(?:algorithm|ctxlen|ignore_blank_lines|indent_heuristic|interhunkctxlen|linematch|on_hunk|result_type)$/;

function readOptions(lua: Interpreter, given: LuaTable): DiffOptions {
  for (const [key] of given.entries()) {
    if (typeof key === 'string' && !otherKeys.test(key) && !Object.hasOwn(essences, key))
      throw libraryError(`invalid key: ${key}`);
  }
  const algorithm = algorithms.find((name) => name === (given.get('algorithm') ?? 'myers'));
  if (!algorithm) throw libraryError('not a valid algorithm');
  const linematch = given.get('linematch');
  return {
    algorithm,
    essence: Object.entries(essences).find(([key]) => given.get(key))?.[1],
    ignoresBlankLines: Boolean(given.get('ignore_blank_lines')),
    usesIndent: Boolean(given.get('indent_heuristic')),
    alignUpTo: linematch === true ? Infinity : asNumber(linematch),
    poll: () => lua.ctx.editor.interrupt.poll(),
  };
}

/** Lines count from 1, and a side without any names the line before. */
function indexesOf({ startA, countA, startB, countB }: Hunk): number[] {
  return [startA + Math.sign(countA), countA, startB + Math.sign(countB), countB];
}

function marked(sign: string, lines: readonly ByteString[], start: number, end: number): ByteString {
  const endOf = (line: ByteString): string => (line.endsWith('\n') ? '' : '\n\\ No newline at end of file\n');
  return lines.slice(start, end).reduce((text, line) => text + sign + line + endOf(line), '');
}

/** Hunks under one header, with `context` lines around them. */
function unifiedSection(
  hunks: readonly Hunk[],
  a: readonly ByteString[],
  b: readonly ByteString[],
  context: number,
): ByteString {
  const above = Math.min(context, hunks[0].startA, hunks[0].startB);
  const [startA, startB] = [hunks[0].startA - above, hunks[0].startB - above];
  let [body, endA, endB] = ['', startA, startB];
  for (const hunk of hunks) {
    body += marked(' ', b, endB, hunk.startB);
    [endA, endB] = [hunk.startA + hunk.countA, hunk.startB + hunk.countB];
    body += marked('-', a, hunk.startA, endA) + marked('+', b, hunk.startB, endB);
  }
  const below = Math.min(context, a.length - endA, b.length - endB);
  const span = (start: number, count: number): string => `${start + Math.sign(count)}${count === 1 ? '' : `,${count}`}`;
  const header = `@@ -${span(startA, endA + below - startA)} +${span(startB, endB + below - startB)} @@\n`;
  return header + body + marked(' ', b, endB, endB + below);
}

function unified(
  hunks: readonly Hunk[],
  a: readonly ByteString[],
  b: readonly ByteString[],
  given: LuaTable,
): ByteString {
  const context = asNumber(given.get('ctxlen')) ?? 0;
  const reach = 2 * context + (asNumber(given.get('interhunkctxlen')) ?? 0);
  const sections: Hunk[][] = [];
  hunks.forEach((hunk, index) => {
    if (index === 0 || hunk.startA - hunks[index - 1].startA - hunks[index - 1].countA > reach) sections.push([]);
    sections[sections.length - 1].push(hunk);
  });
  return sections.map((section) => unifiedSection(section, a, b, context)).join('');
}

function visitHunks(lua: Interpreter, hunks: readonly Hunk[], visit: LuaValue): undefined {
  if (typeof visit !== 'function') throw libraryError('on_hunk is not a function');
  for (const hunk of hunks) {
    const outcome = lua.attempt(lua.ctx, visit, indexesOf(hunk));
    if (outcome instanceof LuaError) throw libraryError(`on_hunk: ${lua.errorText(outcome)}`);
    if ((asNumber(outcome[0]) ?? 0) < 0) return;
  }
}

export function diff(lua: Interpreter, values: readonly LuaValue[]): LuaValue {
  if (values.length < 2) throw libraryError('Expected at least 2 arguments');
  const [a, b] = [1, 2].map(
    (position): ByteString[] => requireString(values[position - 1], position).match(/[^\n]*\n|[^\n]+/g) ?? [],
  );
  const given = values[2] ?? new LuaTable();
  if (!(given instanceof LuaTable)) throw argumentError(3, 'expected table');
  const options = readOptions(lua, given);
  const [visit, form = 'unified'] = [given.get('on_hunk'), given.get('result_type')];
  if (form !== 'unified' && form !== 'indices') throw libraryError('not a valid result_type');
  if (visit !== undefined) return visitHunks(lua, diffLines(a, b, options), visit);
  if (form === 'indices') return new LuaTable(diffLines(a, b, options).map((hunk) => new LuaTable(indexesOf(hunk))));
  return unified(diffLines(a, b, { ...options, alignUpTo: 0 }), a, b, given);
}
