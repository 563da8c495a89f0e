// Resolves names and labels while a function is parsed.
import type { ByteString } from '../../text/bytes.ts';
import { type FunctionNode, type GotoNode, type Label, LuaSyntaxError, type Variable } from './tree.ts';

interface PendingGoto {
  readonly node: GotoNode;
  readonly name: ByteString;
  readonly line: number;
  /** How many variables are in scope where it stands. */
  variableCount: number;
}

interface BlockScope {
  /** How many variables were in scope when it began. */
  readonly variableCount: number;
  readonly labels: Label[];
  gotos: PendingGoto[];
}

const maxVariables = 200;

export class FunctionScope {
  loopDepth = 0;
  private readonly variables: Variable[] = [];
  private readonly blocks: BlockScope[] = [];

  constructor(
    readonly node: FunctionNode,
    readonly outer: FunctionScope | undefined,
  ) {}

  private get block(): BlockScope {
    return this.blocks[this.blocks.length - 1];
  }

  declare(variables: readonly Variable[], line: number): void {
    if (this.variables.push(...variables) <= maxVariables) return;
    const place = this.node.line === 0 ? 'main function' : `function at line ${this.node.line}`;
    throw new LuaSyntaxError(`${place} has more than ${maxVariables} local variables`, line);
  }

  findLocal(name: ByteString): Variable | undefined {
    for (let index = this.variables.length - 1; index >= 0; index--) {
      if (this.variables[index].name === name) return this.variables[index];
    }
    return undefined;
  }

  /** Finds a variable of an outer function, and makes it an upvalue of every function in between. */
  capture(name: ByteString): Variable | undefined {
    const variable = this.outer?.findLocal(name) ?? this.outer?.capture(name);
    if (!variable) return undefined;
    variable.isCaptured = true;
    if (!this.node.upvalues.includes(variable)) this.node.upvalues.push(variable);
    return variable;
  }

  enterBlock(): void {
    this.blocks.push({ variableCount: this.variables.length, labels: [], gotos: [] });
  }

  leaveBlock(): void {
    const { variableCount, gotos } = this.block;
    this.blocks.pop();
    this.variables.length = variableCount;
    for (const pending of gotos) {
      if (this.blocks.length === 0) throw new LuaSyntaxError(`undefined label '${pending.name}'`, pending.line);
      this.addGoto(pending.node, pending.name, pending.line);
    }
  }

  addGoto(node: GotoNode, name: ByteString, line: number): void {
    node.label = this.block.labels.find((label) => label.name === name);
    if (!node.label) this.block.gotos.push({ node, name, line, variableCount: this.variables.length });
  }

  /** A label at the end of its block is outside the scope of the block's variables. */
  addLabel(label: Label, isAtBlockEnd: boolean, line: number): void {
    const { block } = this;
    if (block.labels.some(({ name }) => name === label.name)) {
      throw new LuaSyntaxError(`duplicate label '${label.name}'`, line);
    }
    block.labels.push(label);
    for (const pending of block.gotos.filter(({ name }) => name === label.name)) {
      const skipped = isAtBlockEnd ? undefined : this.variables[pending.variableCount];
      if (skipped) {
        throw new LuaSyntaxError(`<goto ${label.name}> jumps into the scope of local '${skipped.name}'`, pending.line);
      }
      pending.node.label = label;
    }
    block.gotos = block.gotos.filter(({ node }) => !node.label);
  }
}
