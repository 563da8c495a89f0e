import type { ByteString } from '../../text/bytes.ts';
import { codePointAt, codePointLength, isInvalidByte } from '../../text/utf8.ts';
import { countStep } from '../runtime/call-stack.ts';
import { call } from '../runtime/calls.ts';
import { libraryError } from '../runtime/errors.ts';
import { all, isTruthy, type LuaValue, type Results } from '../runtime/values.ts';
import { Capture, Evaluator } from './captures.ts';
import { type CapturePeg, empty, type Peg, type Rules } from './pattern.ts';

class Matcher {
  readonly evaluator: Evaluator;

  constructor(
    private readonly subject: ByteString,
    extraArguments: readonly LuaValue[],
  ) {
    this.evaluator = new Evaluator(subject, extraArguments);
  }

  /** Gives the offset after the match, or -1. Captures are added to `owner`, and may remain after a failure. */
  match(peg: Peg, offset: number, owner: Capture, rules: Rules | undefined): number {
    const { subject } = this;
    // The last part of a pattern is matched by going round, so that a rule can call itself there any number of times.
    for (; offset >= 0; countStep()) {
      switch (peg.kind) {
        case 'text':
          return subject.startsWith(peg.text, offset) ? offset + peg.text.length : -1;
        case 'any':
          return offset + peg.count <= subject.length ? offset + peg.count : -1;
        case 'set':
          return offset < subject.length && peg.members[subject.charCodeAt(offset)] === 1 ? offset + 1 : -1;
        case 'codePoints': {
          const code = offset < subject.length && !isInvalidByte(subject, offset) ? codePointAt(subject, offset) : -1;
          return code >= peg.first && code <= peg.last ? offset + codePointLength(subject, offset) : -1;
        }
        case 'sequence':
          offset = this.match(peg.left, offset, owner, rules);
          peg = peg.right;
          break;
        case 'choice': {
          const end = this.attempt(peg.left, offset, owner, rules);
          if (end >= 0) return end;
          peg = peg.right;
          break;
        }
        case 'repeat':
          for (let count = 0, end; count < peg.max; count++, offset = end) {
            if ((end = this.attempt(peg.body, offset, owner, rules)) < 0) return count < peg.min ? -1 : offset;
          }
          return offset;
        case 'and':
          return this.match(peg.body, offset, owner, rules) < 0 ? -1 : offset;
        case 'not':
          return this.attempt(peg.body, offset, owner, rules) < 0 ? offset : -1;
        case 'behind':
          return this.match(peg.body, offset - peg.length, owner, rules);
        case 'rule':
          peg = rules?.get(peg.name) ?? empty;
          break;
        case 'grammar':
          ({ rules, start: peg } = peg);
          break;
        case 'capture':
          return this.capture(peg, offset, owner, rules);
      }
    }
    return -1;
  }

  /** As `match`, but a failure leaves no captures. */
  private attempt(peg: Peg, offset: number, owner: Capture, rules: Rules | undefined): number {
    const { length } = owner.children;
    const end = this.match(peg, offset, owner, rules);
    if (end < 0 && owner.children.length > length) owner.children.length = length;
    return end;
  }

  private capture(peg: CapturePeg, offset: number, owner: Capture, rules: Rules | undefined): number {
    const capture = new Capture(peg, owner, offset);
    capture.end = this.match(peg.body, offset, capture, rules);
    if (capture.end < 0) return -1;
    if (peg.capture === 'matchTime') {
      const [verdict, ...values] = all(
        call(peg.value, this.subject, capture.end + 1, ...this.evaluator.nestedOrText(capture)),
      );
      if (!isTruthy(verdict)) return -1;
      const end = verdict === true ? capture.end : Number(verdict) - 1;
      if (!(end >= capture.end && end <= this.subject.length))
        throw libraryError('invalid position returned by match-time capture');
      if (values.length === 0) return end;
      capture.end = end;
      capture.values = values;
    }
    owner.children.push(capture);
    return capture.end;
  }
}

/** The captured values, or else the position after the match; nil if there is none. */
export function matchPeg(peg: Peg, subject: ByteString, offset: number, extraArguments: readonly LuaValue[]): Results {
  const matcher = new Matcher(subject, extraArguments);
  const root = new Capture(undefined, undefined, offset);
  const end = matcher.match(peg, offset, root, undefined);
  if (end < 0) return undefined;
  const values = matcher.evaluator.nested(root);
  return values.length > 0 ? values : end + 1;
}
