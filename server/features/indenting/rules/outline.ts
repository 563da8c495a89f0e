// The nesting of a buffer's code, worked out line by line from the top and kept until the text changes.
import type { TextBuffer } from '../../../editor/buffer.ts';
import type { Context } from '../../../editor/context.ts';
import type { ByteString } from '../../../text/bytes.ts';
import type { Language } from './languages.ts';

/** An open bracket or block. */
export interface Block {
  readonly token: string;
  readonly line: number;
  /** The byte just after the token, if code follows it on its line. */
  alignment?: number;
  /** The line whose indent it takes: its own, or the start of the brackets that closed before it on its line. */
  readonly anchor: number;
  /** The first line of the statement that holds it. */
  readonly statement: number;
  readonly outer: Block | undefined;
}

/** What holds at the start of a line. */
export interface Nesting {
  readonly block: Block | undefined;
  /** The token of an open string or comment, and its line. */
  readonly quote?: readonly [token: string, line: number];
  /** The last line of code before, without comments, blanks at its ends and the insides of strings. */
  readonly code: ByteString;
  /** Where the statement that `code` is part of starts, within `block`. 0 at the start of a block. */
  readonly statement: number;
  /** `code` ends the head of an `if` or loop that has no braces. */
  readonly awaitsBody: boolean;
  /** The open blocks in which there has been a label. */
  readonly labelled: readonly Block[];
}

const atTop: Nesting = { block: undefined, code: '', statement: 0, awaitsBody: false, labelled: [] };
/** Beyond this many bytes, a line is generated text, and its tokens are not looked at. */
const longestLine = 3000;

export class Outline {
  private readonly states: Nesting[] = [atTop, atTop];

  constructor(
    private readonly buffer: TextBuffer,
    readonly language: Language,
  ) {}

  forgetFrom(line: number): void {
    this.states.length = Math.max(2, Math.min(this.states.length, line + 1));
  }

  before(ctx: Context, line: number): Nesting {
    const { states } = this;
    for (let next = states.length; next <= line; next++) {
      ctx.editor.interrupt.poll();
      states.push(this.scan(next - 1, states[next - 1]));
    }
    return states[line];
  }

  isLabel({ block }: Nesting, code: ByteString): boolean {
    return (block?.token === '{' || block?.token === 'case') && this.language.label?.[0].test(code) === true;
  }

  /** Whether `code` goes on with the statement before it. */
  continues(state: Nesting, code: ByteString): boolean {
    const { unfinished, continuing } = this.language;
    if (state.statement === 0 || state.block?.token[0] === '<') return false;
    return state.awaitsBody || Boolean(unfinished?.test(state.code) || continuing?.test(code));
  }

  private scan(line: number, state: Nesting): Nesting {
    const { tokens, endOf, spansLines } = this.language;
    const whole = this.buffer.text.line(line);
    const text = whole.length > longestLine ? '' : whole;
    const isLabel = !state.quote && this.isLabel(state, text.trim());
    let { block, quote } = state;
    let statement = state.quote || (!state.awaitsBody && this.continues(state, text.trim())) ? state.statement : line;
    let [anchor, code, index] = [state.quote?.[1] ?? line, '', 0];
    for (;;) {
      if (quote) {
        const end = Object.assign(endOf(quote[0]), { lastIndex: index });
        if (!end.test(text)) break;
        [index, quote] = [end.lastIndex, undefined];
      }
      tokens.lastIndex = index;
      const found = tokens.exec(text);
      code += text.slice(index, found?.index);
      if (!found?.groups || found.groups.comment) break;
      const [token, groups] = [found[0], found.groups];
      index = tokens.lastIndex;
      code += groups.quote
        ? /^(?:\/\*|--|<!)/.test(token)
          ? ''
          : '""'
        : groups.skip
          ? token.replace(/^\/.*/, '""')
          : token;
      if (groups.quote) quote = [token, line];
      else if (groups.open) {
        block = { token, line, anchor, statement, outer: block };
        if (/^\s*[^\s#]/.test(text.slice(index))) block.alignment = index;
        statement = line;
      } else if (groups.close && block && !(token === ')' && block.token === 'case')) {
        if (block.line < line) anchor = block.anchor;
        [statement, block] = [block.statement, block.outer];
      }
    }
    if (quote && !spansLines.test(quote[0])) quote = undefined;
    code = code.trim();
    if (code === '') return quote === state.quote ? state : { ...state, quote };
    const head = block === state.block || anchor < line ? this.buffer.text.line(anchor) : '';
    return {
      block,
      quote,
      code,
      statement: block?.line === line || (isLabel && code.endsWith(':')) ? 0 : statement,
      awaitsBody:
        code.endsWith(')') && /^\s*(?:\} )?(?:else )?(?:if|for|while) \(/.test(head) && this.language.label?.[1] === 1,
      labelled:
        isLabel && state.block
          ? [...state.labelled.filter((each) => encloses(each, state.block)), state.block]
          : state.labelled,
    };
  }
}

function encloses(outer: Block, inner: Block | undefined): boolean {
  return inner?.outer !== undefined && (inner.outer === outer || encloses(outer, inner.outer));
}
