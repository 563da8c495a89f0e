// Our own back end: a backtracking matcher that takes every pattern and every text, and can be interrupted.
import type { ByteString } from '../text/bytes.ts';
import { characterLength, isComposing, previousCharacterStart } from '../text/characters.ts';
import { codePointAt, codePointStart } from '../text/utf8.ts';
import { anyByte, firstBytes, startsAtLineStart } from './analysis.ts';
import { groupText, takeAtom, takeWideCharacter } from './atoms.ts';
import type { BoundPattern } from './bound-pattern.ts';
import { compileProgram, type Instruction, Operation, type Program } from './program.ts';
import type { Match, Subject } from './subject.ts';
import { contains, type LookNode, PatternError } from './syntax-tree.ts';

const stepsPerCheck = 4096;
const maxStackLength = 60_000_000;
/** The most memory for remembering dead ends, in bytes. */
const maxMemoSize = 256_000_000;

class GaveUp extends Error {}

/**
 * The states, each an instruction and an offset, that a search has been in. None can succeed at a second visit, so
 * skipping those makes the search polynomial. It is kept only once a search has proved slow.
 */
class Visits {
  private readonly byInstruction: (Uint8Array | undefined)[] = [];
  private size = 0;

  /** Notes a visit, and tells whether there was one before. */
  isRepeated(counter: number, offset: number): boolean {
    let seen = this.byInstruction[counter];
    if (!seen || offset >= seen.length) {
      if (this.size > maxMemoSize) return false;
      const grown = new Uint8Array(2 * offset + 64);
      if (seen) grown.set(seen);
      this.size += grown.length;
      this.byInstruction[counter] = seen = grown;
    }
    const isRepeated = seen[offset] === 1;
    seen[offset] = 1;
    return isRepeated;
  }
}

/** One search through one subject. */
class Search {
  readonly registers: number[];
  /**
   * What to do on failure, three numbers an entry: `counter, offset, floor` resumes at `offset`, and then at each
   * earlier character down to `floor`; `~slot, value, 0` restores a register.
   */
  private readonly stack: number[] = [];
  private steps = 0;
  private visits: Visits | undefined;

  constructor(
    private readonly matcher: OwnMatcher,
    private readonly subject: Subject,
  ) {
    this.registers = new Array<number>(matcher.program.registerCount).fill(-1);
  }

  /** Runs from instruction `counter` to an `accept`, at `requiredEnd` unless that is -1. Gives the end, or -1. */
  run(counter: number, offset: number, requiredEnd: number): number {
    const { stack, registers, subject } = this;
    const { instructions } = this.matcher.program;
    const base = stack.length;
    for (;;) {
      const step = instructions[counter++];
      switch (step.operation) {
        case Operation.text:
          offset = subject.text.startsWith(step.text, offset) ? offset + step.text.length : -1;
          break;
        case Operation.character:
          offset = this.takeCharacter(step, offset);
          break;
        case Operation.characters:
          offset = this.takeCharacters(step, counter, offset);
          break;
        case Operation.preferNext:
        case Operation.preferTarget:
          if (this.visits?.isRepeated(counter - 1, offset)) {
            offset = -1;
          } else if (step.operation === Operation.preferNext) {
            stack.push(step.target, offset, offset);
          } else {
            stack.push(counter, offset, offset);
            counter = step.target;
          }
          break;
        case Operation.jump:
          this.countStep();
          counter = step.target;
          break;
        case Operation.save:
          stack.push(~step.slot, registers[step.slot], 0);
          registers[step.slot] = offset;
          break;
        case Operation.leaveIfEmpty:
          if (registers[step.slot] === offset) counter = step.target;
          break;
        case Operation.subPattern:
          offset = this.runSubPattern(step, counter, offset);
          counter = step.target;
          break;
        case Operation.other:
          offset = takeAtom(this.matcher.pattern, subject, step.node, offset, registers);
          break;
        case Operation.accept:
          if (counter === instructions.length ? this.mayEndAt(offset) : requiredEnd < 0 || offset === requiredEnd) {
            return offset;
          }
          offset = -1;
      }
      while (offset < 0) {
        if (stack.length === base) return -1;
        const top = stack.length - 3;
        counter = stack[top];
        if (counter < 0) registers[~counter] = stack[top + 1];
        else offset = stack[top + 1];
        if (counter >= 0 && offset > stack[top + 2])
          stack[top + 1] = this.stepBack(instructions[counter - 1], offset, stack[top + 2]);
        else this.dropEntry();
        this.countStep();
      }
    }
  }

  private dropEntry(): void {
    this.stack.pop();
    this.stack.pop();
    this.stack.pop();
  }

  private countStep(): void {
    if (++this.steps % stepsPerCheck !== 0) return;
    if (!this.subject.shouldContinue()) throw new GaveUp();
    if (this.stack.length > maxStackLength)
      throw new PatternError("E363: Pattern uses more memory than 'maxmempattern'");
    if (!this.matcher.hasReferences) this.visits ??= new Visits();
  }

  /** A match does not end between a character and its composing characters. */
  private mayEndAt(offset: number): boolean {
    const { text } = this.subject;
    if (offset === 0 || offset === text.length || text.charCodeAt(offset) < 0xcc || text[offset - 1] === '\n')
      return true;
    return this.matcher.pattern.parsed.ignoresMarks || !isComposing(codePointAt(text, offset));
  }

  private takeCharacter(step: Instruction, offset: number): number {
    const { text } = this.subject;
    if (offset >= text.length) return -1;
    const byte = text.charCodeAt(offset);
    const isLast = offset + 1 === text.length;
    if (byte >= 0x80 || (!isLast && text.charCodeAt(offset + 1) >= 0x80)) {
      return takeWideCharacter(this.matcher.pattern, step, text, offset);
    }
    if (step.table[byte] === 0) return -1;
    if (isLast && byte === 0x0a) this.subject.extend();
    return offset + 1;
  }

  private takeCharacters(step: Instruction, counter: number, offset: number): number {
    let count = 0;
    for (; count < step.min && offset >= 0; count++) offset = this.takeCharacter(step, offset);
    if (offset < 0) return -1;
    // Without an upper limit, all that lies beyond an offset was tried when the offset was first reached.
    const visits = step.max === Infinity ? this.visits : undefined;
    if (visits?.isRepeated(counter - 1, offset)) return -1;
    const floor = offset;
    for (; count < step.max; count++) {
      const next = this.takeCharacter(step, offset);
      if (next < 0 || visits?.isRepeated(counter - 1, next)) break;
      offset = next;
    }
    if (offset > floor) this.stack.push(counter, this.stepBack(step, offset, floor), floor);
    return offset;
  }

  private stepBack(step: Instruction, offset: number, floor: number): number {
    const { text } = this.subject;
    if (text.charCodeAt(offset - 1) < 0x80) return offset - 1;
    const takesMarks = step.node.kind === 'set' || this.matcher.pattern.parsed.ignoresMarks;
    return Math.max(floor, takesMarks ? previousCharacterStart(text, offset) : codePointStart(text, offset - 1));
  }

  /** A look-around or `\@>`. Once it has matched, its alternatives are dropped and its groups kept. */
  private runSubPattern(step: Instruction, counter: number, offset: number): number {
    const { node } = step;
    const { stack, registers, visits } = this;
    const base = stack.length;
    const [matchStart, matchEnd] = registers;
    this.visits = undefined;
    const isBehind = node.kind === 'look' && node.direction === 'behind';
    const end = isBehind ? this.lookBehind(step, node, counter, offset) : this.run(counter, offset, -1);
    this.visits = visits;
    let kept = base;
    for (let entry = base; entry < stack.length; entry += 3) {
      if (stack[entry] >= 0) continue;
      stack.copyWithin(kept, entry, entry + 3);
      kept += 3;
    }
    stack.length = kept;
    if (node.kind !== 'look') return end;
    registers[0] = matchStart;
    if (!node.keepsEnd) registers[1] = matchEnd;
    return end >= 0 === node.isNegated ? -1 : offset;
  }

  /** Tries the starts in this line and the one before. Where groups can tell, the earliest start wins. */
  private lookBehind(step: Instruction, node: LookNode, counter: number, end: number): number {
    const { text } = this.subject;
    const starts: number[] = [];
    let limitFrom = end;
    let hasCrossedLine = false;
    for (let start = end, width = 0; ; width++) {
      if (step.slot === 1) starts.push(start);
      else if (this.run(counter, start, end) >= 0) return end;
      if (start === 0 || width >= step.max) break;
      if (node.limit > 0 && limitFrom - start >= node.limit) break;
      if (this.matcher.pattern.inBuffer && text[start - 1] === '\n') {
        if (hasCrossedLine) break;
        hasCrossedLine = true;
        limitFrom = start - 1;
      }
      start = text[start - 1] === '\n' ? start - 1 : previousCharacterStart(text, start);
      this.countStep();
    }
    return starts.findLast((start) => this.run(counter, start, end) >= 0) === undefined ? -1 : end;
  }
}

class OwnMatch implements Match {
  readonly start: number;
  readonly end: number;

  constructor(
    private readonly text: ByteString,
    private readonly registers: readonly number[],
    readonly origin: number,
    end: number,
  ) {
    this.start = registers[0] < 0 ? origin : registers[0];
    this.end = Math.max(this.start, registers[1] < 0 ? end : registers[1]);
  }

  group(index: number): ByteString | undefined {
    return index === 0 ? this.text.slice(this.start, this.end) : groupText(this.text, this.registers, index);
  }
}

export class OwnMatcher {
  readonly program: Program;
  /** With back references, how a state was reached matters, so dead ends cannot be remembered. */
  readonly hasReferences: boolean;
  /** For each ASCII byte, whether a match can start with it. */
  private readonly starters: readonly boolean[];
  private readonly isAnchored: boolean;

  constructor(readonly pattern: BoundPattern) {
    const { root } = pattern.parsed;
    this.program = compileProgram(pattern);
    this.hasReferences = contains(root, (node) => node.kind === 'backReference');
    this.isAnchored = startsAtLineStart(root);
    const bits = firstBytes(root, anyByte, pattern.maskOf).toString(2).padStart(128, '0');
    this.starters = Array.from(bits, (bit) => bit === '1').reverse();
  }

  /** The first match that begins between `from` and `lastStart`, both included. */
  match(subject: Subject, from: number, lastStart: number): Match | undefined {
    const { text } = subject;
    const [first] = this.program.instructions;
    let search: Search | undefined;
    try {
      for (let start = from; start <= lastStart; start += characterLength(text, start) || 1) {
        if (first.operation === Operation.text) start = text.indexOf(first.text, start);
        if (start < 0 || start > lastStart || (this.isAnchored && start > from)) break;
        const byte = start < text.length ? text.charCodeAt(start) : 0x80;
        if (byte < 0x80 && !this.starters[byte]) continue;
        search ??= new Search(this, subject);
        const end = search.run(0, start, -1);
        if (end >= 0) return new OwnMatch(subject.text, search.registers, start, end);
      }
    } catch (error) {
      if (!(error instanceof GaveUp)) throw error;
    }
    return undefined;
  }
}
