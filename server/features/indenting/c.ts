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
    this.code = trimBlanks(source.at(line).code);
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
    const keepsLabel = (source.style.alignsWithCase || source.style.javaScript) && source.label(first)?.kind === 'case';
    return keepsLabel ? source.indent(first) : outside.column(first);
  }

  /** The indent of the first statement of the block. */
  private blockIndent(brace: Position): number {
    const { style } = this.source;
    const heading = this.heading(brace);
    let extra = style.braceAtLineEnd;
    if (this.outside.isFirstInLine(brace)) extra = brace.column === 0 ? style.braceInMargin : -style.openingBrace;
    if (/^((inline|export)[ \t]+)*namespace\b[\w \t:]*$/.test(heading)) extra += style.namespace;
    if (/^extern[ \t]*"[ ]+"$/.test(heading)) extra += style.linkage;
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
    if (this.source.style.javaScript !== 0) return true;
    const outer = heading === '' ? this.source.enclosing(brace, '{') : undefined;
    return outer ? this.isList(outer) : /([=,{(]|(=|\breturn)[ \t&*]*(\(.*\))?)$|^(\w+[ \t]+)*enum\b/.test(heading);
  }

  /** The line that declares a class or constructor whose list of bases has begun, in the statement from `first` on. */
  private heirLine(first: number, previous: number): number | undefined {
    const { source } = this;
    let [before, beforeLine] = ['', first];
    for (let line = first; line <= this.line; line++) {
      const code = source.code(line);
      const colon =
        source.label(line) || (line > previous && (code[0] !== ':' || this.brace)) ? -1 : code.search(/(?<!:):(?!:)/);
      const head = trimBlanks(colon < 0 ? code : code.slice(0, colon));
      if (head.includes('?')) return undefined;
      if (head !== '') [before, beforeLine] = [head, line];
      if (colon >= 0 && /^(\w+[ \t]+)*(class|struct)\b|\)$/.test(before)) return this.statements.groupStart(beforeLine);
    }
    return undefined;
  }

  private baseClassIndent(previous: number): number {
    const { source } = this;
    const { baseClass } = source.style;
    const indent = source.indent(this.statements.groupStart(previous));
    return Math.max(baseClass, source.code(previous).endsWith(',') ? indent : indent + baseClass);
  }

  private continuationIndent(previous: number): number {
    const { source, statements, brace } = this;
    const { style } = source;
    const [first, group] = [statements.start(previous), statements.groupStart(previous)];
    const isInList = brace !== undefined && this.isList(brace);
    const followsComma = source.code(previous).endsWith(',');
    if (followsComma && isInList) return statements.column(this.itemStart(previous));
    const heir = this.heirLine(first, previous);
    if (this.code[0] === '{') {
      const isAlone = heir === first && brace && /(?<!:):(?!:)/.test(source.codeOfGroup(heir));
      return isAlone ? this.blockIndent(brace) : statements.column(heir ?? group) + (heir ? 0 : style.openingBrace);
    }
    if (heir) return this.baseClassIndent(previous);
    const item = isInList || !followsComma ? Math.max(first, this.itemStart(previous)) : first;
    if (group > item) return source.indent(group);
    const aligned = followsComma ? source.firstNameCell(group) : source.valueCell(previous);
    return aligned ?? statements.column(item) + style.continuation;
  }

  /** In a list, the first line of the item that goes on in `line`. */
  private itemStart(line: number): number {
    const first = this.statements.groupStart(line);
    const previous = this.statements.previous(first);
    return !previous || /[,;{}]$/.test(this.source.code(previous)) ? first : this.itemStart(previous);
  }

  /** The last line of the statement before a `case` or scope label, with which the one after the label lines up. */
  private statementBefore(label: number): number | undefined {
    const { source, statements } = this;
    let line = statements.previous(label);
    while (line && source.label(line) && statements.head(line) === '' && !source.code(line).endsWith('}'))
      line = statements.previous(line);
    const isOutdented = line && source.style.alignsBreak && /^break\b/.test(source.code(line));
    return line && !isOutdented && statements.isComplete(line) ? line : undefined;
  }

  private indentAfterStatement(previous: number): number {
    const { source, statements } = this;
    const { style } = source;
    const first = statements.outermostStart(previous);
    const label = source.label(first)?.kind;
    const extra = this.code[0] === '{' ? style.openingBrace : 0;
    const isBare = statements.head(first) === '';
    const model = label && label !== 'jump' && isBare ? this.statementBefore(first) : undefined;
    if (model) return this.indentAfterStatement(model);
    if (
      label &&
      label !== 'jump' &&
      (isBare || (statements.head(first)[0] === '{' && (style.alignsWithCase || style.javaScript)))
    ) {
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
    const word = /^else\b/.test(code) ? 'if' : statements.endsLoop(line) ? 'do' : undefined;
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

  /** Whether a function's name and parameters start in `line`. Its lines must be cut at commas. */
  private startsFunctionHead(line: number): boolean {
    const code = this.source.codeOfGroup(line);
    return /^(?:[^;'":(]|::)*\([^;'"]*\)$/.test(code) && !/[^,(]\n[^,)]/.test(code.replace(/\n+/g, '\n'));
  }

  private isReturnType(): boolean {
    const { source, line, code } = this;
    return code !== '' && !/[{}]|[;,:]$/.test(code) && line < source.lineCount && this.startsFunctionHead(line + 1);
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
      if (this.heirLine(first, previous)) return this.baseClassIndent(previous);
      if (this.isFunctionHead(previous)) return style.parameters;
    }
    const group = statements.groupStart(previous);
    if (last.endsWith(',')) return source.indent(group) || (source.firstNameCell(group) ?? style.continuation);
    if (source.text(previous).endsWith('\\'))
      return source.valueCell(previous) ?? (source.indent(previous) || style.continuation);
    if (/^\}|\};$/.test(last) || this.startsFunctionHead(this.line)) return 0;
    const before = source.previous(statements.groupStart(previous));
    if (last.endsWith(';') && before && /[,\\]$/.test(source.code(before))) return 0;
    return source.indent(last.endsWith('}') ? previous : group);
  }
}

function codeIndent(ctx: Context, source: CSource, line: number): number {
  const opening = source.around(line);
  if (opening && source.at(opening.line).code[opening.column] !== '{')
    return indentInParentheses(source, line, opening);
  const placement = new Placement(ctx, source, line, opening);
  return opening ? placement.inBlock(opening) : placement.atTopLevel();
}

/** In the later lines of a macro only its brackets count, not its statements. */
function indentInDirective(ctx: Context, source: CSource, line: number): number {
  const opening = source.around(line);
  if (opening || trimBlanks(source.text(line))[0] === '{') return codeIndent(ctx, source, line);
  return source.valueCell(line - 1) ?? (source.indent(line - 1) || source.style.continuation);
}

export function cIndent(ctx: Context, line: number): number {
  const source = new CSource(ctx);
  const { style } = source;
  const text = trimBlanks(source.text(line));
  const unclosed = line > 1 ? source.at(line - 1).unclosed : undefined;
  if (unclosed?.closer.startsWith(')')) return -1;
  if (unclosed?.closer === '*/' && !/^\/[/*]/.test(text))
    return indentInComment(source, line, unclosed.start, ctx.buffer.options.comments);
  const keepsHash = source.indent(line) === 0 || /(^|,)0#/.test(ctx.buffer.options.cinkeys);
  if (text[0] === '#' && keepsHash && !(style.pragmas && /^#[ \t]*pragma\b/.test(text))) return style.hashComments;
  if (line > 1 && source.isDirective(line) && text[0] !== '#') return indentInDirective(ctx, source, line);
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
