// Compiles a pattern into instructions for our own matcher.
import type { ByteString } from '../text/bytes.ts';
import { asSet, widthOf } from './analysis.ts';
import type { BoundPattern } from './bound-pattern.ts';
import { contains, firstExternalGroup, PatternError, type PatternNode, type RepeatNode } from './syntax-tree.ts';

export enum Operation {
  /** Takes exactly `text`. */
  text,
  /** Takes one character that `node` accepts. */
  character,
  /** Takes `min` to `max` such characters, as many as possible first. */
  characters,
  /** Goes on with the next instruction, and with `target` if that fails. */
  preferNext,
  preferTarget,
  jump,
  /** Stores the offset in register `slot`. */
  save,
  /** Goes to `target` if nothing was taken since register `slot` was saved, which ends a loop. */
  leaveIfEmpty,
  /** Runs the instructions that follow as a pattern of their own, then goes on at `target`. */
  subPattern,
  /** Does whatever else `node` asks for. */
  other,
  accept,
}

/** All instructions have all fields, which keeps the matcher's loop monomorphic. */
export class Instruction {
  target = 0;
  slot = 0;
  min = 0;
  max = 0;
  text: ByteString = '';
  /** For each ASCII byte, whether `node` accepts it. */
  table: Uint8Array = noTable;
  /** The same for the other code points met so far. */
  wideAnswers: Map<number, boolean> | undefined = undefined;

  constructor(
    readonly operation: Operation,
    readonly node: PatternNode,
  ) {}
}

export interface Program {
  readonly instructions: readonly Instruction[];
  /** Registers 2n and 2n + 1 hold the ends of group n. Those of group 0 are set only by `\zs` and `\ze`. */
  readonly registerCount: number;
}

const noTable = new Uint8Array();
const maxInstructions = 1_000_000;

class Compiler {
  readonly instructions: Instruction[] = [];
  registerCount = 2 * (firstExternalGroup + 9);

  constructor(private readonly pattern: BoundPattern) {}

  emit(operation: Operation, node: PatternNode, fields?: Partial<Instruction>): Instruction {
    if (this.instructions.length >= maxInstructions) throw new PatternError('E339: Pattern too long');
    const instruction = Object.assign(new Instruction(operation, node), fields);
    this.instructions.push(instruction);
    return instruction;
  }

  compile(node: PatternNode): void {
    switch (node.kind) {
      case 'literal':
      case 'set':
        if (this.isExactText(node)) this.emit(Operation.text, node, { text: node.bytes });
        else this.emit(Operation.character, node, { table: this.pattern.tableOf(node) });
        return;
      case 'sequence':
        return this.sequence(node.items);
      case 'choice':
        return this.choice(node.items);
      case 'repeat':
        return this.repeat(node);
      case 'group':
        this.emit(Operation.save, node, { slot: 2 * node.index });
        this.compile(node.body);
        this.emit(Operation.save, node, { slot: 2 * node.index + 1 });
        return;
      case 'boundary':
        this.emit(Operation.save, node, { slot: Number(node.side === 'end') });
        return;
      case 'look':
      case 'atomic': {
        const [min, max] = widthOf(node.body);
        const slot = Number(contains(node.body, (inner) => inner.kind === 'group'));
        const start = this.emit(Operation.subPattern, node, { min, max, slot });
        this.compile(node.body);
        this.emit(Operation.accept, node);
        return this.arriveFrom([start]);
      }
      default:
        this.emit(Operation.other, node);
    }
  }

  private isExactText(node: PatternNode): node is PatternNode & { kind: 'literal' } {
    const { ignoresCase, ignoresMarks } = this.pattern.parsed;
    return node.kind === 'literal' && node.bytes !== '\n' && !ignoresCase && !ignoresMarks;
  }

  private arriveFrom(sources: readonly Instruction[]): void {
    for (const source of sources) source.target = this.instructions.length;
  }

  private sequence(items: readonly PatternNode[]): void {
    let run: Instruction | undefined;
    for (const item of items) {
      if (this.isExactText(item)) {
        run ??= this.emit(Operation.text, item);
        run.text += item.bytes;
      } else {
        run = undefined;
        this.compile(item);
      }
    }
  }

  private choice(items: readonly PatternNode[]): void {
    const exits = items.slice(0, -1).map((item) => {
      const fork = this.emit(Operation.preferNext, item);
      this.compile(item);
      const exit = this.emit(Operation.jump, item);
      this.arriveFrom([fork]);
      return exit;
    });
    this.compile(items[items.length - 1]);
    this.arriveFrom(exits);
  }

  /** Counted rounds are written out, so that an instruction and an offset are the matcher's whole state. */
  private repeat(node: RepeatNode): void {
    const { body, min, max } = node;
    if (asSet(body) && (node.isGreedy || min === max)) {
      this.emit(Operation.characters, body, { min, max, table: this.pattern.tableOf(body) });
      return;
    }
    const [minWidth, maxWidth] = widthOf(body);
    for (let round = 0; round < (maxWidth === 0 ? Math.min(min, 1) : min); round++) this.compile(body);
    const exits: Instruction[] = [];
    const loopStart = this.instructions.length;
    const slot = minWidth === 0 ? this.registerCount++ : undefined;
    for (let round = 0; round < (max === Infinity ? 1 : max - min); round++) {
      exits.push(this.emit(node.isGreedy ? Operation.preferNext : Operation.preferTarget, node));
      if (slot !== undefined) this.emit(Operation.save, node, { slot });
      this.compile(body);
      if (slot !== undefined) exits.push(this.emit(Operation.leaveIfEmpty, node, { slot }));
    }
    if (max === Infinity) this.emit(Operation.jump, node, { target: loopStart });
    this.arriveFrom(exits);
  }
}

export function compileProgram(pattern: BoundPattern): Program {
  const compiler = new Compiler(pattern);
  compiler.compile(pattern.parsed.root);
  compiler.emit(Operation.accept, pattern.parsed.root);
  return compiler;
}
