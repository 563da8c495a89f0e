// 'cindent': the indent of a line of C, C++, Java or JavaScript, from the lines before it (`:help C-indenting`).
import { startsWithIndentWord } from '../../editing/indent/smart.ts';
import type { Context } from '../../editor/context.ts';
import { type ByteString, trimBlanks } from '../../text/bytes.ts';
import type { Position } from '../../text/position.ts';
import { indentInComment, indentInParentheses, indentOfLineComment } from './c-brackets.ts';
import { CSource } from './c-source.ts';
import { Statements } from './c-statements.ts';

/** The line that is being indented, in the block or at the top level. */
class Placement {
  private readonly code: ByteString;
  private readonly statements: Statements;
  private readonly outside: Statements;

  constructor(
    ctx: Context,
    private readonly source: CSource,
    private readonly line: number,
    private readonly brace: Position | undefined,
  ) {
    const isHeaderWord = (code: ByteString): boolean => startsWithIndentWord(ctx, code);
    this.code = source.code(line);
    this.statements = new Statements(source, brace?.line ?? 0, isHeaderWord);
    this.outside = new Statements(source, 0, isHeaderWord);
  }

  /** The code that leads up to the block's brace. */
  private heading(brace: Position): ByteString {
    const { source, outside } = this;
    let text = source.at(brace.line).code.slice(0, brace.column);
    for (let line = brace.line - 1; line >= outside.start(brace.line, brace.column); line--)
      text = `${source.code(line)} ${text}`;
    return trimBlanks(text);
  }

  /** The column that the block's closing brace lines up with. */
  private blockColumn(brace: Position): number {
    const { source, outside } = this;
    if (outside.isFirstInLine(brace)) return source.cell(brace);
    const isElse = /^\}[ \t]*else\b/.test(source.code(brace.line));
    const first = isElse ? brace.line : source.firstLineOfGroup(brace.line, brace.column);
    const keepsLabel = source.style.alignsWithCase && source.label(first)?.kind === 'case';
    return keepsLabel ? source.indent(first) : outside.column(first);
  }

  /** The indent of the first statement of the block. */
  private blockIndent(brace: Position): number {
    const { style } = this.source;
    const heading = this.heading(brace);
    let extra = style.braceAtLineEnd;
    if (this.outside.isFirstInLine(brace)) extra = brace.column === 0 ? style.braceInMargin : -style.openingBrace;
    if (/^((inline|export)[ \t]+)*namespace\b[\w \t:]*$/.test(heading)) extra += style.namespace;
    if (/^extern[ \t]+"[ ]+"$/.test(heading)) extra += style.linkage;
    return this.blockColumn(brace) + style.level + extra;
  }

  /** The nearest earlier `case` line of this block. */
  private earlierCase(): number | undefined {
    const { source, statements } = this;
    for (let last = statements.previous(this.line); last;) {
      const first = source.firstLineOfGroup(last);
      if (source.label(first)?.kind === 'case') return first;
      last = statements.previous(first);
    }
    return undefined;
  }

  /** Whether the block holds a list of values rather than statements. */
  private isList(brace: Position): boolean {
    const heading = this.heading(brace);
    return (
      this.source.style.javaScript !== 0 ||
      /(^|[=,{(]|(=|\breturn)[ \t&*]*(\(.*\))?)$|^(\w+[ \t]+)*enum\b/.test(heading)
    );
  }

  /** After a base class list or a constructor's `:` has begun, in the statement that starts in `first`. */
  private baseClassIndent(first: number, previous: number): number | undefined {
    const { source } = this;
    const declares = (code: ByteString): boolean =>
      /^(\w+[ \t]+)*(class|struct)\b|\)$/.test(code) && !code.includes('?');
    if (/^:(?!:)/.test(this.code) && declares(source.code(previous)))
      return source.indent(first) + source.style.baseClass;
    for (let line = first; line <= previous; line++) {
      const { code } = source.at(line);
      const colon = /(?<!:):(?!:)[ \t]*/.exec(code);
      const before = colon && (trimBlanks(code.slice(0, colon.index)) || source.code(source.previous(line) ?? line));
      if (!colon || !before || !declares(before) || source.label(line)) continue;
      const column = colon.index + colon[0].length;
      return column < code.length ? source.cell({ line, column }) : source.indent(first) + source.style.baseClass;
    }
    return undefined;
  }

  private continuationIndent(previous: number): number {
    const { source, statements, brace } = this;
    const { style } = source;
    const [first, group] = [statements.start(previous), statements.groupStart(previous)];
    const opens = this.code[0] === '{';
    if (brace && source.code(previous).endsWith(',') && this.isList(brace))
      return statements.column(this.itemStart(previous));
    if (opens) return statements.column(first) + style.openingBrace;
    const inherited = this.baseClassIndent(first, previous);
    if (inherited !== undefined) return inherited;
    const isListItem = brace !== undefined && this.isList(brace);
    const item = isListItem ? this.itemStart(previous) : first;
    return group > item ? source.indent(group) : statements.column(item) + style.continuation;
  }

  /** In a list, the first line of the item that goes on in `line`. */
  private itemStart(line: number): number {
    const first = this.statements.groupStart(line);
    const previous = this.statements.previous(first);
    return !previous || /[,;{}]$/.test(this.source.code(previous)) ? first : this.itemStart(previous);
  }

  private indentAfterStatement(previous: number): number {
    const { source, statements } = this;
    const { style } = source;
    const first = statements.outermostStart(previous);
    const label = source.label(first)?.kind;
    const extra = this.code[0] === '{' ? style.openingBrace : 0;
    if (label && label !== 'jump' && (statements.head(first) === '' || statements.head(first)[0] === '{')) {
      return source.indent(first) + (label === 'case' ? style.afterCase : style.afterScope) + extra;
    }
    return statements.column(first) + extra - (statements.head(first)[0] === '{' ? style.openingBrace : 0);
  }

  inBlock(brace: Position): number {
    const { source, statements, code, line } = this;
    const { style } = source;
    if (code[0] === '}') return this.blockColumn(brace) + style.closingBrace;
    const label = source.label(line)?.kind;
    if (label === 'scope') return this.blockIndent(brace) - style.level + style.scopeLabel;
    const earlierCase =
      label === 'case' || (style.alignsBreak && /^break\b/.test(code)) ? this.earlierCase() : undefined;
    if (earlierCase) return source.indent(earlierCase);
    if (label === 'case') return this.blockIndent(brace) - style.level + style.caseLabel;
    const word = /^else\b/.test(code) ? 'if' : /^while\b.*;$/.test(code) ? 'do' : undefined;
    const partner = word && statements.partner(line, word);
    if (partner) return statements.column(partner);

    const previous = statements.previous(line);
    if (!previous) return this.blockIndent(brace) + (code[0] === '{' ? style.openingBrace : 0);
    if (statements.isComplete(previous)) return this.indentAfterStatement(previous);
    if (!statements.isHeader(previous)) return this.continuationIndent(previous);
    const header = statements.column(statements.groupStart(previous));
    return header + (code[0] === '{' ? style.openingBrace : style.level + style.withoutBraces);
  }

  /** Whether a function's name and parameters end in `line`, with no `;` after them. */
  private isFunctionHead(line: number): boolean {
    const first = this.source.firstLineOfGroup(line);
    return this.source.code(line).endsWith(')') && /^[^=(]*[\w>][ \t]*\(/.test(this.source.code(first));
  }

  private isReturnType(): boolean {
    const { source, line, code } = this;
    if (code === '' || /[{}(;,:]/.test(code.replaceAll('::', '')) || line === source.lineCount) return false;
    let last = line + 1;
    while (last < source.lineCount && source.code(last).endsWith(',')) last++;
    return this.isFunctionHead(last) && source.firstLineOfGroup(last) === line + 1;
  }

  atTopLevel(): number {
    const { source, statements, code } = this;
    const { style } = source;
    if (code[0] === '{') return style.firstBrace;
    if (this.isReturnType()) return style.returnType;
    const previous = statements.previous(this.line);
    if (!previous) return 0;
    const [last, first] = [source.code(previous), statements.start(previous)];
    if (!statements.isComplete(previous)) {
      const inherited = this.baseClassIndent(first, previous);
      if (inherited !== undefined) return inherited;
      if (this.isFunctionHead(previous)) return style.parameters;
    }
    if (/[,\\]$/.test(last)) return source.indent(statements.groupStart(previous)) || style.continuation;
    if (/\};?$/.test(last) || (this.isFunctionHead(this.line) && !last.endsWith(';'))) return 0;
    const before = source.previous(statements.groupStart(previous));
    if (last.endsWith(';') && before && /[,\\]$/.test(source.code(before))) return 0;
    return source.indent(statements.groupStart(previous));
  }
}

function codeIndent(ctx: Context, source: CSource, line: number): number {
  const opening = source.enclosing({ line, column: 0 });
  if (opening && source.at(opening.line).code[opening.column] !== '{')
    return indentInParentheses(source, line, opening);
  const placement = new Placement(ctx, source, line, opening);
  return opening ? placement.inBlock(opening) : placement.atTopLevel();
}

export function cIndent(ctx: Context, line: number): number {
  const source = new CSource(ctx);
  const { style } = source;
  const text = trimBlanks(source.text(line));
  const unclosed = line > 1 ? source.at(line - 1).unclosed : undefined;
  if (unclosed) return unclosed.closer === '*/' ? indentInComment(source, line, unclosed.start) : -1;
  const keepsHash = source.indent(line) === 0 || /(^|,)0#/.test(ctx.buffer.options.cinkeys);
  if (text[0] === '#' && keepsHash && !(style.pragmas && /^#[ \t]*pragma\b/.test(text))) return style.hashComments;
  if (line > 1 && source.isDirective(line) && text[0] !== '#') {
    return source.indent(line - 1) + (trimBlanks(source.text(line - 1))[0] === '#' ? style.continuation : 0);
  }
  const aligned = text.startsWith('//') ? indentOfLineComment(source, line) : undefined;
  if (aligned !== undefined) return aligned;
  const isJumpLabel = source.label(line)?.kind === 'jump';
  if (isJumpLabel && style.jumpLabel < 0) return 0;
  const extra = /^\/[/*]/.test(text) ? style.comment : isJumpLabel ? -style.jumpLabel : 0;
  return Math.max(codeIndent(ctx, source, line) + extra, 0);
}

export function isCLabel(ctx: Context, line: number): boolean {
  return new CSource(ctx).label(line) !== undefined;
}
