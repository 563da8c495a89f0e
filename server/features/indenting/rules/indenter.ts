// Our own 'indentexpr' for the languages that come with vimd. An indent of -1 leaves the line as it is.
import { indentOfLine, shiftWidth } from '../../../editing/indent/indent.ts';
import { attached } from '../../../editor/attached.ts';
import type { TextBuffer } from '../../../editor/buffer.ts';
import type { Context } from '../../../editor/context.ts';
import type { Interpreter } from '../../../lua/bridge/interpreter.ts';
import { checkInteger, checkOption, libraryOf } from '../../../lua/library/arguments.ts';
import type { LuaTable } from '../../../lua/runtime/table.ts';
import type { ByteString } from '../../../text/bytes.ts';
import { describeLanguages } from './languages.ts';
import { type Nesting, Outline } from './outline.ts';

const outlinesOf = attached((_buffer: TextBuffer) => new Map<string, Outline>());

/** The kind of token that a line starts with. */
function openingOf({ language: { tokens } }: Outline, code: ByteString): Record<string, string | undefined> {
  tokens.lastIndex = 0;
  const found = tokens.exec(code);
  return (found?.index === 0 && found.groups) || {};
}

function insideQuote(buffer: TextBuffer, [token, line]: NonNullable<Nesting['quote']>, code: ByteString): number {
  return token === '/*' && code[0] === '*' ? indentOfLine(buffer, line) + 1 : -1;
}

function byNesting(ctx: Context, outline: Outline, line: number): number {
  const { buffer } = ctx;
  const [state, code, step] = [outline.before(ctx, line), buffer.text.line(line).trim(), shiftWidth(buffer)];
  const { block } = state;
  if (state.quote) return insideQuote(buffer, state.quote, code);
  const outer = block ? indentOfLine(buffer, block.anchor) : 0;
  const opening = openingOf(outline, code);
  if (block && (opening.close || opening.middle || (block.token[0] === '<' && code[0] === '>'))) return outer;
  const labelSteps = outline.language.label?.[1] ?? 0;
  if (outline.isLabel(state, code)) return outer + labelSteps * step;
  if (outline.continues(state, code)) {
    const isBody = code[0] === '{' && !state.code.endsWith('=');
    return indentOfLine(buffer, state.statement) + (isBody ? 0 : step);
  }
  return block ? outer + step * (state.labelled.includes(block) ? labelSteps + 1 : 1) : 0;
}

const pythonClauses: Readonly<Record<string, RegExp>> = {
  elif: /^\s*(?:if|elif)\b/,
  else: /^\s*(?:if|elif|for|while|except|async for)\b/,
  except: /^\s*(?:try|except)\b/,
  finally: /^\s*(?:try|except|else)\b/,
};

/** The indent of the nearest statement above that `clause` can go on from, at most `limit`. */
function clauseIndent(ctx: Context, outline: Outline, line: number, clause: RegExp, limit: number): number {
  for (
    let above = outline.before(ctx, line).statement;
    above > 0 && limit >= 0;
    above = outline.before(ctx, above).statement
  ) {
    const indent = indentOfLine(ctx.buffer, above);
    if (indent <= limit && clause.test(ctx.buffer.text.line(above))) return indent;
    limit = Math.min(limit, indent - 1);
  }
  return -1;
}

/** Indents are meaning here, so a line that stands further left than its predecessor stays there. */
function inPython(ctx: Context, outline: Outline, line: number): number {
  const { buffer } = ctx;
  const [state, code, step] = [outline.before(ctx, line), buffer.text.line(line).trim(), shiftWidth(buffer)];
  const { block, statement } = state;
  if (state.quote) return -1;
  if (block?.alignment !== undefined && !/^[)\]}]/.test(code)) {
    return indentOfLine(buffer, block.line) + buffer.text.line(block.line).slice(0, block.alignment).trimStart().length;
  }
  if (block) return indentOfLine(buffer, block.anchor) + (/^[)\]}]/.test(code) ? 0 : step);
  if (statement === 0) return 0;
  const [before, own] = [indentOfLine(buffer, statement), indentOfLine(buffer, line)];
  if (/[:\\]$/.test(state.code)) return before + step;
  const clause = pythonClauses[/^(?:elif|else|except|finally)\b/.exec(code)?.[0] ?? ''];
  if (clause) return clauseIndent(ctx, outline, line, clause, own);
  const leaves = /^\s*(?:return|pass|break|continue|raise)\b/.test(buffer.text.line(statement));
  const most = Math.max(0, before - (leaves ? step : 0));
  return code === '' ? most : Math.min(own, most);
}

function inYaml({ buffer }: Context, line: number): number {
  let above = line - 1;
  while (above > 0 && /^\s*(?:#|$)/.test(buffer.text.line(above))) above--;
  if (above === 0) return 0;
  const [before, code] = [buffer.text.line(above), buffer.text.line(line).trim()];
  const keyColumn = /^\s*(?:- +)*/.exec(before)?.[0].length ?? 0;
  const opensBlock = /(?::|:\s+[&!]\S+|(?:^|\s)[|>][-+]?|[[{])\s*(?:\s#.*)?$/.test(before);
  const isItem = before.trimStart().startsWith('- ');
  if (code === '-' && isItem && !opensBlock) return indentOfLine(buffer, above);
  if (code !== '') return -1;
  if (opensBlock) return keyColumn + shiftWidth(buffer);
  return isItem && !/:\s/.test(before) ? indentOfLine(buffer, above) : keyColumn;
}

/** `require('vimd.indent').get(language, line)`, where the line is `v:lnum` if it is left out. */
export function indentModule(lua: Interpreter): LuaTable {
  const languages = describeLanguages();
  lua.ctx.editor.signals.textChanged.listen((_ctx, buffer, { line }) => {
    for (const outline of outlinesOf(buffer).values()) outline.forgetFrom(line);
  });
  lua.ctx.editor.signals.bufferRead.listen((_ctx, buffer) => outlinesOf(buffer).clear());
  return libraryOf({
    get(which, number) {
      const { ctx } = lua;
      const name = checkOption(which, 1, [...Object.keys(languages), 'yaml']);
      const line = checkInteger(number, 2, Number(ctx.editor.vimVariables.get('lnum')));
      if (line < 1 || line > ctx.buffer.text.lineCount) return -1;
      if (name === 'yaml') return inYaml(ctx, line);
      const outlines = outlinesOf(ctx.buffer);
      const outline = outlines.get(name) ?? new Outline(ctx.buffer, languages[name]);
      outlines.set(name, outline);
      return (name === 'python' ? inPython : byNesting)(ctx, outline, line);
    },
  });
}
