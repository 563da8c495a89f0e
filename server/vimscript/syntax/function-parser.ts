// `:function`: the head of a definition, and the search for its end. The body is parsed when it is first called.
import { endOfLine } from '../../ex/line/parse.ts';
import { readDelimitedPattern } from '../../regex/delimiter.ts';
import type { ByteString } from '../../text/bytes.ts';
import type { ExpressionParser } from './expression-parser.ts';
import { endsHeredoc, type HeredocHead, readHeredocHead } from './heredoc.ts';
import type { CommandReader } from './line-source.ts';
import { SyntaxFailure } from './scanner.ts';
import { readVariableTarget } from './targets.ts';
import { type Action, type BodyLine, type FunctionSyntax, Name, type VariableTarget } from './tree.ts';

const deepestNesting = 50;

const functionStart = /^[ \t:]*fu(?:n(?:c(?:t(?:i(?:on?)?)?)?)?)?(?:![ \t]*|[ \t]+)(?:[^ \t(/|"{]|\{[^}]*\})+[ \t]*\(/;
const functionEnd = /^[ \t:]*endf(?:u(?:n(?:c(?:t(?:i(?:on?)?)?)?)?)?)?(?![A-Za-z])!?[ \t]*/;
const letHeredoc = /^[ \t:]*(?:let|const?)\b[ \t]*(?:\[.*\]|[^=]+?)[ \t]*=<</;
const scriptHeredoc = /^[ \t:]*[\d,.$%]*(?:lua|py[a-z\d]*|pe(?:rl?)?|ruby?|tcl?|mz[a-z]*)[ \t]*<</;
const textInsertion =
  /^[ \t:]*[\d,.$%+-]*(?:a(?:p(?:p(?:e(?:nd?)?)?)?)?|i(?:n(?:s(?:e(?:rt?)?)?)?)?|c(?:h(?:a(?:n(?:ge?)?)?)?)?)!?[ \t]*(?:\||$)/;

/** The end of the lines that `line` takes for itself, if it does. */
function heredocAfter(line: ByteString): Pick<HeredocHead, 'marker' | 'indent'> | undefined {
  if (textInsertion.test(line)) return { marker: '.', indent: undefined };
  const start = (letHeredoc.exec(line) ?? scriptHeredoc.exec(line))?.[0];
  const head = start === undefined ? undefined : readHeredocHead(line, line.slice(start.length));
  return head && { marker: head.marker || '.', indent: head.indent };
}

function readFunctionBody(reader: CommandReader): { lines: BodyLine[]; error?: ByteString; trailing?: ByteString } {
  const headLine = reader.source.line;
  const lines: BodyLine[] = [];
  let heredoc: ReturnType<typeof heredocAfter>;
  for (let nesting = 0; ;) {
    const text = reader.takeLine(!heredoc, 1 + nesting);
    if (text === undefined) {
      const isInHeredoc = heredoc !== undefined;
      return {
        lines,
        error: isInHeredoc ? `E1145: Missing heredoc end marker: ${heredoc?.marker}` : 'E126: Missing :endfunction',
      };
    }
    const end = heredoc ? undefined : functionEnd.exec(text)?.[0];
    if (end !== undefined && nesting-- === 0) {
      if (text[end.length] === '|') reader.resume(`${text}\n${reader.text.slice(reader.index)}`, end.length + 1);
      return { lines, trailing: /^[^|"]/.test(text.slice(end.length)) ? text.slice(end.length) : undefined };
    }
    if (heredoc) heredoc = endsHeredoc(heredoc, text) ? undefined : heredoc;
    else if (!functionStart.test(text)) heredoc = heredocAfter(text);
    else if (++nesting >= deepestNesting) return { lines, error: 'E1058: Function nesting too deep' };
    lines.push({ text, line: Math.max(reader.source.line - headLine, (lines.at(-1)?.line ?? 0) + 1) });
  }
}

/** Reads from after the `(` to after the `)`. */
function readParameters(parser: ExpressionParser): Pick<FunctionSyntax, 'parameters' | 'defaults' | 'takesMore'> {
  const { rest: all } = parser;
  const parameters: ByteString[] = [];
  const defaults: FunctionSyntax['defaults'][number][] = [];
  let takesMore = false;
  while (!takesMore && parser.skipBlanks().peek() !== ')') {
    if ((takesMore = parser.accept('...'))) break;
    const { rest } = parser;
    const name = parser.match(/[A-Za-z_]\w*/y)?.[0];
    if (!name || name === 'firstline' || name === 'lastline')
      throw new SyntaxFailure(`E125: Illegal argument: ${rest}`);
    if (parameters.includes(name)) throw new SyntaxFailure(`E853: Duplicate argument name: ${name}`);
    parameters.push(name);
    if (parser.match(/[ \t]*=[ \t]*/y)) {
      const start = parser.index;
      const expression = parser.attempt();
      if (expression.kind === 'invalid') throw new SyntaxFailure(`E475: Invalid argument: ${all}`);
      while (' \t'.includes(parser.peek(-1))) parser.index--;
      defaults.push({ expression, source: parser.text.slice(start, parser.index) });
    } else if (defaults.length > 0) throw new SyntaxFailure('E989: Non-default argument follows default argument');
    if (parser.sees(/[ \t]+,/y)) throw new SyntaxFailure(`E1068: No white space allowed before ',': ${parser.rest}`);
    if (!parser.accept(',')) break;
  }
  if (!parser.skipBlanks().accept(')')) throw new SyntaxFailure(`E475: Invalid argument: ${all}`);
  return { parameters, defaults, takesMore };
}

export function readFunctionName(parser: ExpressionParser): VariableTarget {
  const { text, index: start } = parser;
  const anonymous = parser.match(/<lambda>\d+/y)?.[0];
  if (anonymous) return { kind: 'variable', name: new Name(anonymous), subscripts: [], text, start, end: parser.index };
  const target = readVariableTarget(parser);
  if (!target) throw new SyntaxFailure('E129: Function name required');
  return target;
}

/** The error for a name that no user function can have. `rest` is the line from the name on. */
export function functionNameError(name: ByteString, rest: ByteString): ByteString | undefined {
  const bare = name.replace(/^g:/, '');
  if (/[^\w#:<>\x80\xfd]/.test(name)) return `E475: Invalid argument: ${name}`;
  if (/^(s:|<sid>|<snr>)./i.test(bare)) return undefined;
  if (bare === '' || bare === 's:' || /^\d\w*$/.test(bare)) return 'E129: Function name required';
  if (/^[a-z][^#:]*$/.test(bare)) return `E128: Function name must start with a capital or "s:": ${rest}`;
  return bare.includes(':') ? `E884: Function name cannot contain a colon: ${rest}` : undefined;
}

function readDefinition(
  parser: ExpressionParser,
  reader: CommandReader,
  target: VariableTarget,
  bang: boolean,
): Action {
  const rest = parser.text.slice(target.start);
  const isPlain = target.name instanceof Name && target.subscripts.length === 0;
  const nameError = isPlain ? functionNameError(target.name.written, rest) : undefined;
  if (nameError && reader.source.isTyped) throw new SyntaxFailure(nameError);
  let signature;
  try {
    signature = readParameters(parser);
  } catch (failure) {
    throw nameError ? new SyntaxFailure(nameError) : failure;
  }
  const attributes = new Set(
    parser.match(/(?:[ \t]*(?:range|abort|dict|closure))*/y)?.[0].match(/range|abort|dict|closure/g),
  );
  const trailing = parser.skipBlanks().sees(/$|["\n]/y) ? undefined : `E488: Trailing characters: ${parser.rest}`;
  reader.index = endOfLine(parser.text, parser.index) + 1;
  const { lines, error, trailing: afterEnd } = readFunctionBody(reader);
  return {
    kind: 'function',
    target,
    bang,
    syntax: { ...signature, attributes, lines },
    error: trailing ?? error,
    afterEnd,
  };
}

/** Reads any form of `:function`. A definition moves `reader` past its end; the others leave `parser` at theirs. */
export function readFunctionCommand(parser: ExpressionParser, reader: CommandReader, bang: boolean): Action {
  if (parser.sees(/$|["|\n]/y)) return { kind: 'listFunctions', pattern: undefined };
  if (parser.accept('/')) {
    const { pattern, end } = readDelimitedPattern(parser.text, parser.index, '/');
    parser.index = Math.min(end + 1, parser.text.length);
    return { kind: 'listFunctions', pattern };
  }
  const target = readFunctionName(parser);
  if (parser.skipBlanks().accept('(')) return readDefinition(parser, reader, target, bang);
  if (parser.peek() === ':')
    throw new SyntaxFailure(`E884: Function name cannot contain a colon: ${parser.text.slice(target.start)}`);
  if (parser.rest.includes('(') && !parser.sees(/["|\n]/y))
    throw new SyntaxFailure(`E124: Missing '(': ${parser.text.slice(target.start)}`);
  return { kind: 'showFunction', target, bang };
}
