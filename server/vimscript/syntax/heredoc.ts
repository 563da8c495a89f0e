// Lines that belong to the command before them: `:let x =<< END`, `:lua << END`, `:append`.
import type { ByteString } from '../../text/bytes.ts';
import { ExpressionParser, invalid } from './expression-parser.ts';
import type { CommandReader } from './line-source.ts';
import { constant, readEmbedded, strayBrace } from './literals.ts';
import type { Expression } from './tree.ts';

export interface HeredocHead {
  readonly marker: ByteString;
  /** With `trim`: the indent of the command, which the end marker may have too. */
  readonly indent: ByteString | undefined;
  readonly evaluates: boolean;
  /** What follows the marker, but for a comment. */
  readonly trailing: ByteString;
}

export function indentOf(line: ByteString): ByteString {
  return line.slice(0, line.search(/[^ \t]|$/));
}

/** `text` is what follows the `<<` in `line`. */
export function readHeredocHead(line: ByteString, text: ByteString): HeredocHead {
  const [, words = '', marker = '', trailing = ''] =
    /^[ \t]*((?:(?:trim|eval)(?:[ \t]+|$))*)((?!")[^ \t]*)?[ \t]*(?:".*|(.*))/s.exec(text) ?? [];
  return {
    marker,
    indent: words.includes('trim') ? indentOf(line) : undefined,
    evaluates: words.includes('eval'),
    trailing,
  };
}

export function endsHeredoc({ marker, indent }: Pick<HeredocHead, 'marker' | 'indent'>, line: ByteString): boolean {
  return line === marker || (indent !== undefined && line === indent + marker);
}

/** Takes the lines up to the end marker, or else all that there are. */
export function readBody(
  reader: CommandReader,
  head: Pick<HeredocHead, 'marker' | 'indent'>,
): { readonly lines: ByteString[]; readonly isClosed: boolean } {
  const lines: ByteString[] = [];
  let line = reader.takeLine(false);
  for (; line !== undefined && !endsHeredoc(head, line); line = reader.takeLine(false)) lines.push(line);
  const indent = head.indent === undefined ? '' : indentOf(lines.find((text) => text !== '') ?? '');
  const trim = (text: ByteString): ByteString => {
    let length = 0;
    while (length < indent.length && text[length] === indent[length]) length++;
    return text.slice(length);
  };
  return { lines: indent === '' ? lines : lines.map(trim), isClosed: line !== undefined };
}

function interpolateLine(line: ByteString): Expression {
  const parser = new ExpressionParser(line);
  return parser.attempt(() => {
    const items: Expression[] = [];
    while (parser.peek() !== '') {
      const text = parser.match(/(?:[^{}]|\{\{|\}\})+/y)?.[0];
      if (text) items.push(constant(text.replace(/([{}])\1/g, '$1')));
      else if (parser.peek() === '}') throw strayBrace(line);
      else items.push(readEmbedded(parser, () => parser.expression()));
    }
    return { kind: 'interpolation', items };
  });
}

/** The List of a `:let` heredoc. */
export function readHeredoc(reader: CommandReader, head: HeredocHead): Expression {
  if (head.marker === '') return invalid('E172: Missing marker');
  if (head.trailing !== '') return invalid(`E488: Trailing characters:  ${head.trailing}`);
  if (!reader.hasMoreLines) return invalid('E991: Cannot use =<< here');
  if (/^[a-z]/.test(head.marker)) return invalid('E221: Marker cannot start with lower case letter');
  const { lines, isClosed } = readBody(reader, head);
  if (!isClosed) return invalid(`E990: Missing end marker '${head.marker}'`);
  return { kind: 'list', items: lines.map(head.evaluates ? interpolateLine : constant) };
}
