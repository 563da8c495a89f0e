import {
  type Block,
  type Expression,
  type GenericForNode,
  isMultiple,
  type Label,
  type NumericForNode,
  type Statement,
  type Target,
  type Variable,
} from '../syntax/tree.ts';
import {
  call,
  closure,
  condition,
  fieldCache,
  fieldName,
  invocation,
  nil,
  results,
  spreadList,
  value,
} from './expressions.ts';
import { type Code, isInCell, quote, type Unit } from './unit.ts';

export const poll = 'if(--stack.budget<0)pollInterrupt();';
const loopRoles = ['initial value', 'limit', 'step'];

const statementsOf = (steps: readonly string[]): string => steps.map((step) => `${step};`).join('');

export class BlockTranslator {
  /** The JavaScript labels of the loops around the current statement. */
  private readonly loops: string[] = [];
  /** For each label, the name of the `switch` loop that its block became, and of that loop's state. */
  private readonly labelOwners = new Map<Label, string>();

  constructor(private readonly unit: Unit) {}

  /** A block with labels becomes a loop around a `switch`, with one case for each. */
  block(statements: Block): string {
    const labels = statements.filter((statement) => statement.kind === 'label');
    const owner = `jump${labels[0]?.id}`;
    for (const label of labels) this.labelOwners.set(label, owner);
    const body = statements.map((statement) => this.unit.scoped(() => this.statement(statement))).join('\n');
    if (labels.length === 0) return body;
    this.unit.names.add(owner);
    return `${owner}=-1;${owner}:for(;;){${poll}switch(${owner}){case -1:${body}}break}`;
  }

  declare(variable: Variable, code: Code): string {
    if (!variable.isAssigned) this.unit.types.set(variable, code.type);
    return `${this.unit.storage(variable)}=${isInCell(variable) ? `new Cell(${code.text})` : code.text};`;
  }

  private statement(node: Statement): string {
    const { unit } = this;
    switch (node.kind) {
      case 'call':
        return `${call(unit, node)};`;
      case 'declare':
        return this.declareAll(node.variables, node.values);
      case 'declareFunction':
        return this.declareFunction(node);
      case 'assign':
        return this.assign(node.targets, node.values);
      case 'do':
        return this.block(node.body);
      case 'if':
        return node.branches
          .map(
            (branch) =>
              `${branch.condition ? `if(${condition(unit, branch.condition)})` : ''}{${this.block(branch.body)}}`,
          )
          .join('else ');
      case 'while':
        return this.loop(`while(${condition(unit, node.condition)})`, () => this.block(node.body));
      case 'repeat':
        return this.loop('for(;;)', () => `${this.block(node.body)}if(${condition(unit, node.condition)})break;`);
      case 'numericFor':
        return this.numericFor(node);
      case 'genericFor':
        return this.genericFor(node);
      case 'return':
        return `return ${this.returned(node.values)};`;
      case 'break':
        return `break ${this.loops.at(-1)};`;
      case 'label':
        return `case ${node.id}:`;
      case 'goto': {
        const owner = node.label && this.labelOwners.get(node.label);
        return `${owner}=${node.label?.id};continue ${owner};`;
      }
    }
  }

  private returned(values: readonly Expression[]): string {
    const [only] = values;
    if (values.length === 1) return only.kind === 'call' ? call(this.unit, only, true) : results(this.unit, only);
    return values.length === 0 ? 'none' : `[${spreadList(this.unit, values)}]`;
  }

  /** Adds to `steps` the work of `nodes`, and gives `count` values that later assignments cannot change. */
  private adjust(nodes: readonly Expression[], count: number, steps: string[]): Code[] {
    const { unit } = this;
    const codes = nodes.flatMap((node, index): Code[] => {
      if (index < nodes.length - 1 || !isMultiple(node)) return [unit.copy(value(unit, node), steps)];
      const { text } = unit.copy({ text: results(unit, node) }, steps);
      return Array.from({ length: count - index }, (_, at) => ({
        text: at === 0 ? `first(${text})` : `nth(${text},${at})`,
      }));
    });
    return Array.from({ length: count }, (_, index) => codes[index] ?? nil);
  }

  private declareAll(variables: readonly Variable[], values: readonly Expression[]): string {
    if (variables.length === 1 && values.length === 1) return this.declare(variables[0], value(this.unit, values[0]));
    const steps: string[] = [];
    const codes = this.adjust(values, variables.length, steps);
    return statementsOf(steps) + variables.map((variable, index) => this.declare(variable, codes[index])).join('');
  }

  private declareFunction({ variable, value: node }: Statement & { kind: 'declareFunction' }): string {
    const storage = this.unit.storage(variable);
    if (isInCell(variable)) return `${storage}=new Cell(undefined);${storage}.value=${closure(this.unit, node)};`;
    const ownSlot = node.upvalues.indexOf(variable);
    const selfReference = ownSlot < 0 ? '' : `${storage}.closure.upvalues[${ownSlot}]=${storage};`;
    return `${storage}=${closure(this.unit, node)};${selfReference}`;
  }

  /** Gives the function that stores into `target`. With `steps`, the object and key are worked out there beforehand. */
  private storer(target: Target, steps?: string[]): (text: string) => string {
    const { unit } = this;
    if (target.kind !== 'index' && target.kind !== 'global') {
      return (text) => `${unit.storage(target.variable)}${isInCell(target.variable) ? '.value' : ''}=${text};`;
    }
    const operand = (node: Expression): string =>
      (steps ? unit.copy(value(unit, node), steps) : value(unit, node)).text;
    const object = target.kind === 'global' ? 'closure.environment' : operand(target.object);
    const name = target.kind === 'global' ? target.name : fieldName(target.key);
    const site = unit.site(target, true);
    const key = target.kind === 'index' && name === undefined ? operand(target.key) : undefined;
    return (text) => {
      const store =
        name === undefined
          ? `setIndex(${object},${key},${text},frame,${site})`
          : `setField(${object},${text},${fieldCache(unit, name, site)})`;
      return `${unit.operation(store)};`;
    };
  }

  private assign(targets: readonly Target[], values: readonly Expression[]): string {
    if (targets.length === 1 && values.length === 1) return this.storer(targets[0])(value(this.unit, values[0]).text);
    const steps: string[] = [];
    const storers = targets.map((target) => this.storer(target, steps));
    const codes = this.adjust(values, targets.length, steps);
    return (
      statementsOf(steps) +
      storers
        .map((store, index) => store(codes[index].text))
        .reverse()
        .join('')
    );
  }

  private loop(head: string, body: () => string): string {
    const label = `loop${this.loops.length}`;
    this.loops.push(label);
    const text = `${label}:${head}{${poll}${body()}}`;
    this.loops.pop();
    return text;
  }

  private numericFor(node: NumericForNode): string {
    const { unit } = this;
    const steps: string[] = [];
    const codes = node.values.map((item) => unit.copy(value(unit, item), steps));
    for (const [index, { text, type }] of codes.entries()) {
      if (type !== 'number') steps.push(`${text}=loopNumber(${text},${quote(loopRoles[index])},${unit.place(node)})`);
    }
    const [counter, limit, step = '1'] = codes.map(({ text }) => text);
    const stepNode = node.values[2] ?? { kind: 'constant', value: 1 };
    const [upwards, downwards] = [`${counter}<=${limit}`, `${counter}>=${limit}`];
    let test = `${step}>=0?${upwards}:${downwards}`;
    if (stepNode.kind === 'constant') test = Number(stepNode.value) >= 0 ? upwards : downwards;
    const body = (): string => this.declare(node.variable, { text: counter, type: 'number' }) + this.block(node.body);
    return statementsOf(steps) + this.loop(`for(;${test};${counter}+=${step})`, body);
  }

  private genericFor(node: GenericForNode): string {
    const { unit } = this;
    const steps: string[] = [];
    const [step, state, control] = this.adjust(node.values, 3, steps).map((code) => unit.copy(code, steps).text);
    const cursor = unit.copy({ text: `cursorFor(${step},${state},${control})` }, steps).text;
    const given = unit.temporary();
    const declareAll = (textAt: (index: number) => string): string =>
      node.variables.map((variable, index) => this.declare(variable, { text: textAt(index) })).join('');
    unit.callCount++;
    const byCursor = `if(!${cursor}.advance())break;${declareAll((index) => [`${cursor}.key`, `${cursor}.value`][index] ?? nil.text)}`;
    const byCall =
      `${given}=${invocation(unit, `prepareCall(${step},${unit.place(node)})`, `${state},${control}`)};` +
      `if((${control}=first(${given}))===undefined)break;` +
      declareAll((index) => (index === 0 ? control : `nth(${given},${index})`));
    const body = (): string => `if(${cursor}!==undefined){${byCursor}}else{${byCall}}${this.block(node.body)}`;
    return statementsOf(steps) + this.loop('for(;;)', body);
  }
}
