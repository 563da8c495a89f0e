// Turns lines into statements, and nests `:if`, `:while`, `:for` and `:try`.
import type { Context } from '../../editor/context.ts';
import { type CommandHead, readHead, withUserCommand } from '../../ex/line/head.ts';
import { isCommandEnd } from '../../ex/line/modifiers.ts';
import { endOfLine, headError, parseCommand, readBang } from '../../ex/line/parse.ts';
import type { CommandEntry } from '../../ex/registry.ts';
import { readDelimitedPattern } from '../../regex/delimiter.ts';
import type { ByteString } from '../../text/bytes.ts';
import { ExpressionParser, invalid } from './expression-parser.ts';
import { readBody, readHeredocHead } from './heredoc.ts';
import { CommandReader, type LineSource } from './line-source.ts';
import { SyntaxFailure } from './scanner.ts';
import { isAtEnd, type Opening, readFinalExpression, simpleStatements } from './simple-statements.ts';
import { readPattern } from './targets.ts';
import type { Action, Block, Catch, Expression, Pattern, Placement, Statement } from './tree.ts';

type Construct = 'if' | 'while' | 'for' | 'try';

/** A command that opens, divides or closes a construct. */
interface Keyword extends Placement {
  readonly kind: 'keyword';
  readonly command: string;
  readonly source: ByteString;
  readonly head: CommandHead;
  readonly value: Expression;
  readonly pattern?: Pattern;
  readonly caught?: Pick<Catch, 'pattern' | 'error'>;
}

interface OpenConstruct {
  readonly kind: Construct;
  fault?: Statement;
  isClosed: boolean;
  /** For a `:try`: its `:finally` has been passed. */
  isCleaningUp?: boolean;
}

const deepestNesting = 50;

/** For each keyword that goes on with a construct: the constructs it fits, and the error if none is open. */
const continuations: Readonly<Record<string, readonly [readonly Construct[], ByteString] | undefined>> = {
  elseif: [['if'], 'E582: :elseif without :if'],
  else: [['if'], 'E581: :else without :if'],
  endif: [['if'], 'E580: :endif without :if'],
  endwhile: [['while', 'for'], 'E588: :endwhile without :while'],
  endfor: [['while', 'for'], 'E588: :endfor without :for'],
  catch: [['try'], 'E603: :catch without :try'],
  finally: [['try'], 'E606: :finally without :try'],
  endtry: [['try'], 'E602: :endtry without :try'],
};

const constructErrors: Readonly<Record<Construct, { unclosed: ByteString; tooDeep: ByteString }>> = {
  if: { unclosed: 'E171: Missing :endif', tooDeep: 'E579: :if nesting too deep' },
  while: { unclosed: 'E170: Missing :endwhile', tooDeep: 'E585: :while/:for nesting too deep' },
  for: { unclosed: 'E170: Missing :endfor', tooDeep: 'E585: :while/:for nesting too deep' },
  try: { unclosed: 'E600: Missing :endtry', tooDeep: 'E601: :try nesting too deep' },
};

const keywords = new Set([...Object.keys(continuations), ...Object.keys(constructErrors), 'break', 'continue']);

/** In the line of a command that is not defined yet, a bar that must end it for the script to make sense. */
const barBeforeKeyword = /\|[ \t:]*(?:en(?:d(?:if?|w\w*|fo\w*|t\w*)?)?|el(?:se?|seif)?|cat(?:ch)?|fina\w*)\b/;

function readCatchPattern(parser: ExpressionParser): Keyword['caught'] {
  if (isAtEnd(parser)) return { pattern: undefined };
  const delimiter = parser.peek();
  const { pattern, end } = readDelimitedPattern(parser.text, parser.index + 1, delimiter);
  parser.index = Math.min(end + 1, parser.text.length);
  if (end === parser.text.length) return { pattern, error: `E654: Missing delimiter after search pattern: ${pattern}` };
  return { pattern, error: isAtEnd(parser) ? undefined : `E488: Trailing characters: ${parser.text.slice(end)}` };
}

function readLoopHead(parser: ExpressionParser): Pick<Keyword, 'pattern' | 'value'> {
  let pattern: Pattern | undefined;
  const value = readFinalExpression(parser, () => {
    pattern = readPattern(parser);
    if (!parser.match(/[ \t]*in(?![^ \t])/y)) throw new SyntaxFailure('E690: Missing "in" after :for');
    return parser.expression();
  });
  return { pattern, value };
}

function place(action: Action, { line, command, startsLine, head }: Placement): Statement {
  return Object.assign(action, { line, command, startsLine, head });
}

function failureAt({ line, command, startsLine }: Placement, message: ByteString): Statement {
  return { kind: 'invalid', messages: [message], line, command, startsLine };
}

export class StatementParser {
  private readonly reader: CommandReader;
  private readonly open: OpenConstruct[] = [];
  /** A keyword that ended an inner construct and belongs to an outer one. */
  private pending: Keyword | undefined;
  /** The error about that inner construct. */
  private unclosed: ByteString | undefined;

  constructor(
    private readonly ctx: Context,
    source: LineSource,
    /** The command that is blamed for a construct that is still open at the end. */
    private readonly lastCommand?: string,
  ) {
    this.reader = new CommandReader(source);
  }

  /** The next whole statement, with all that is nested in it. */
  next(): Statement | undefined {
    const item = this.item();
    return item?.kind === 'keyword' ? undefined : item;
  }

  all(): Block {
    return this.block().statements;
  }

  /** Reads statements up to a keyword of some open construct. */
  private block(): { statements: Statement[]; closer: Keyword | undefined } {
    const statements: Statement[] = [];
    for (let item = this.item(); item; item = this.item()) {
      if (item.kind === 'keyword') return { statements, closer: item };
      statements.push(item);
    }
    return { statements, closer: undefined };
  }

  private item(): Statement | Keyword | undefined {
    for (let item = this.pending; item || this.reader.advance(); item = undefined) {
      this.pending = undefined;
      const read = item ?? this.command();
      const result = read?.kind === 'keyword' ? this.interpret(read) : read;
      if (result) return result;
    }
    return undefined;
  }

  /** Turns a keyword into the statement it starts, or hands it on to the construct it belongs to. */
  private interpret(keyword: Keyword): Statement | Keyword | undefined {
    const { command, line, startsLine, source, head } = keyword;
    const isOpen = (kinds: readonly Construct[]): boolean => this.open.some(({ kind }) => kinds.includes(kind));
    if (command === 'break' || command === 'continue') {
      if (isOpen(['while', 'for'])) return { kind: command, line, command, startsLine, head };
      const number = command === 'break' ? 'E587' : 'E586';
      return failureAt(keyword, `${number}: :${command} without :while or :for: ${source}`);
    }
    const continuation = continuations[command];
    if (!continuation) return this.construct(command as Construct, keyword);
    const [kinds, message] = continuation;
    if (keyword.caught?.error && !isOpen(kinds)) return failureAt(keyword, keyword.caught.error);
    const innermost = this.open.at(-1);
    // A keyword reaches past open constructs that are not its own, but not out of a `:try` that can still catch.
    const reached = this.open.findLast(
      ({ kind, isCleaningUp }) => kinds.includes(kind) || kinds[0] === 'if' || (kind === 'try' && !isCleaningUp),
    );
    if (reached && kinds.includes(reached.kind)) return keyword;
    return innermost?.kind === 'if' && !reached
      ? this.fault(keyword, message)
      : failureAt(keyword, `${message}: ${source}`);
  }

  private fault(keyword: Keyword, message: ByteString): undefined {
    this.open[this.open.length - 1].fault ??= failureAt(keyword, `${message}: ${keyword.source}`);
  }

  private construct(kind: Construct, keyword: Keyword): Statement {
    if (this.open.length >= deepestNesting)
      return failureAt(keyword, `${constructErrors[kind].tooDeep}: ${keyword.source}`);
    const open: OpenConstruct = { kind, isClosed: true };
    this.reader.depth = this.open.push(open);
    const action = kind === 'if' ? this.branches(keyword) : kind === 'try' ? this.attempt() : this.loop(keyword);
    this.open.pop();
    this.reader.depth = this.open.length;
    const { line, command, startsLine, head } = keyword;
    const statement = { ...action, fault: open.fault, isClosed: open.isClosed, line, command, startsLine, head };
    // The modifiers of a loop or `:if` reach no further than its condition, where only the sandbox matters.
    return head.modifiers?.sandbox ? this.withModifiers(head, statement) : statement;
  }

  /** Reads one part of the innermost construct. Its closer is left out if it belongs to an outer construct. */
  private part(): { statements: Statement[]; closer: Keyword | undefined } {
    const { statements, closer } = this.block();
    const open = this.open[this.open.length - 1];
    if (closer && continuations[closer.command]?.[0].includes(open.kind)) {
      if (this.unclosed) this.fault(closer, this.unclosed);
      this.unclosed = undefined;
      return { statements, closer };
    }
    const { unclosed } = constructErrors[open.kind];
    open.isClosed = false;
    this.pending = closer;
    if (closer) this.unclosed ??= unclosed;
    else
      open.fault ??= failureAt(
        { line: this.reader.source.line, command: this.lastCommand, startsLine: false },
        unclosed,
      );
    return { statements, closer: undefined };
  }

  private branches(keyword: Keyword): Action & { kind: 'if' } {
    const { statements: yes, closer } = this.part();
    let no: Statement[] = [];
    let end: Placement | undefined = closer;
    if (closer?.command === 'elseif') {
      const next = this.branches(closer);
      ({ end } = next);
      no = [place({ ...next, end: undefined }, closer)];
    } else if (closer?.command === 'else') {
      let rest = this.part();
      for (no = rest.statements; rest.closer && rest.closer.command !== 'endif'; rest = this.part()) {
        this.fault(rest.closer, rest.closer.command === 'else' ? 'E583: Multiple :else' : 'E584: :elseif after :else');
      }
      end = rest.closer;
    }
    return { kind: 'if', test: keyword.value, yes, no, divider: closer === end ? undefined : closer, end };
  }

  private loop({ command, value, pattern }: Keyword): Action & { kind: 'while' | 'for' } {
    const { statements: body, closer } = this.part();
    if (closer && closer.command !== `end${command}`) {
      this.fault(closer, command === 'for' ? 'E733: Using :endwhile with :for' : 'E732: Using :endfor with :while');
    }
    return pattern
      ? { kind: 'for', pattern, value, body, end: closer }
      : { kind: 'while', test: value, body, end: closer };
  }

  private attempt(): Action & { kind: 'try' } {
    const first = this.part();
    const catches: Catch[] = [];
    let cleanUp: Block | undefined;
    let divider: Placement | undefined;
    let { closer } = first;
    while (closer && closer.command !== 'endtry') {
      const isCatch = closer.command === 'catch';
      if (cleanUp) this.fault(closer, isCatch ? 'E604: :catch after :finally' : 'E607: Multiple :finally');
      this.open[this.open.length - 1].isCleaningUp ||= !isCatch;
      const next = this.part();
      const { line, command, startsLine, head } = closer;
      if (!isCatch) [cleanUp, divider] = [cleanUp ?? next.statements, closer];
      else if (!cleanUp)
        catches.push({ pattern: undefined, ...closer.caught, line, command, startsLine, head, body: next.statements });
      closer = next.closer;
    }
    return { kind: 'try', body: first.statements, catches, cleanUp, divider, end: closer };
  }

  private withModifiers({ modifiers }: CommandHead, statement: Statement): Statement {
    const { line, command, startsLine } = statement;
    return modifiers ? { kind: 'modified', modifiers, statement, line, command, startsLine } : statement;
  }

  /** Reads one command. An empty one or a comment gives nothing. */
  private command(): Statement | Keyword | undefined {
    const { ctx, reader } = this;
    const { text, index } = reader;
    if (index === 0 && text.startsWith('#!')) return void (reader.index = endOfLine(text, 0) + 1);
    const head = readHead(ctx, text, index);
    const { entry } = head;
    const placement = { line: reader.source.line, command: entry?.name, startsLine: index === 0, head };
    if (entry && keywords.has(entry.name)) return this.keyword(head, entry, placement);
    let action: Action | undefined;
    if (entry) action = this.simpleStatement(head, entry) ?? this.builtInCommand(head, entry);
    else action = isCommandEnd(text, head.nameStart) ? this.bareRange(head) : this.lateCommand(head);
    return action && this.withModifiers(head, place(action, placement));
  }

  private opening(head: CommandHead, entry: CommandEntry): Opening & { error: ByteString | undefined } {
    const { bang, argumentStart } = readBang(head, entry.name);
    const parser = new ExpressionParser(head.text, argumentStart);
    return { parser, reader: this.reader, head, bang, error: headError(head, entry, bang) };
  }

  /** Moves on to the command after the one that `parser` has read. After a syntax error, that is the next line. */
  private finish(parser: ExpressionParser): void {
    const { text, index } = parser.skipBlanks();
    this.reader.index = (text[index] === '|' && text[index + 1] !== '|' ? index : endOfLine(text, index)) + 1;
  }

  private keyword(head: CommandHead, entry: CommandEntry, placement: Placement): Keyword | Statement {
    const { name } = entry;
    const { parser, error } = this.opening(head, entry);
    const takesCondition = name === 'if' || name === 'elseif' || name === 'while';
    const parts =
      name === 'for' ? readLoopHead(parser) : { value: takesCondition ? readFinalExpression(parser) : invalid() };
    const caught = name === 'catch' ? readCatchPattern(parser) : undefined;
    const trailing =
      entry.accepts.has('bar') && !isAtEnd(parser) ? `E488: Trailing characters: ${parser.rest}` : undefined;
    const source = head.text.slice(head.start, entry.accepts.has('bar') && !trailing ? parser.index : undefined);
    this.finish(parser);
    if (error ?? trailing) return failureAt(placement, `${error ?? trailing}: ${source}`);
    return { ...placement, kind: 'keyword', command: name, source, head, ...parts, caught };
  }

  private simpleStatement(head: CommandHead, entry: CommandEntry): Action | undefined {
    const read = simpleStatements[entry.name];
    if (!read) return undefined;
    const { reader } = this;
    const opening = this.opening(head, entry);
    const { parser } = opening;
    let action: Action;
    try {
      action = read(opening);
      const isLeftOver = reader.text === head.text && reader.index === head.start && !isAtEnd(parser);
      const needsEnd = ['finish', 'showFunction', 'deleteFunction'].includes(action.kind);
      if (needsEnd && isLeftOver) action = invalid(`E488: Trailing characters: ${parser.rest}`);
    } catch (failure) {
      if (!(failure instanceof SyntaxFailure)) throw failure;
      action = invalid(
        ...(failure.messages.length > 0 ? failure.messages : [`E475: Invalid argument: ${parser.rest}`]),
      );
    }
    if (reader.text === head.text && reader.index === head.start) this.finish(parser);
    return opening.error ? invalid(`${opening.error}: ${head.text.slice(head.start)}`) : action;
  }

  private builtInCommand(head: CommandHead, entry: CommandEntry): Action {
    const { reader } = this;
    let parsed = parseCommand(this.ctx, head, entry);
    reader.index = parsed.end + 1;
    const { argument } = parsed;
    const marker = entry.declaration.bodyEnd?.(argument);
    if (marker !== undefined) {
      const indent = argument.startsWith('<<') ? readHeredocHead(parsed.source, argument.slice(2)).indent : undefined;
      parsed = { ...parsed, body: readBody(reader, { marker, indent }).lines };
    }
    return { kind: 'command', parsed, isTyped: reader.source.isTyped ?? false };
  }

  private bareRange({ text, start, range, nameStart }: CommandHead): Action | undefined {
    const isBeforeBar = text[nameStart] === '|';
    this.reader.index = (isBeforeBar ? nameStart : endOfLine(text, nameStart)) + 1;
    return range.length > 0 || isBeforeBar
      ? { kind: 'range', range, source: text.slice(start), isBeforeBar }
      : undefined;
  }

  private lateCommand(head: CommandHead): Action {
    const { text } = head;
    const known = withUserCommand(this.ctx, head);
    let end = text.length;
    if (known !== 'ambiguous' && known.entry) end = parseCommand(this.ctx, known, known.entry).end;
    else if (this.open.length > 0) {
      end = endOfLine(text, head.nameEnd);
      if (barBeforeKeyword.test(text.slice(head.nameEnd, end))) end = text.indexOf('|', head.nameEnd);
    }
    this.reader.index = end + 1;
    return {
      kind: 'lateCommand',
      ownHead: { ...head, text: text.slice(0, end) },
      isTyped: this.reader.source.isTyped ?? false,
    };
  }
}
