// The state of translating one form of one function.
import type { Prototype, Site } from '../runtime/closure.ts';
import type { FunctionNode, Variable } from '../syntax/tree.ts';

/** The JavaScript for a Lua expression with one value. */
export interface Code {
  readonly text: string;
  /** Set where the type is certain. */
  readonly type?: 'number' | 'string' | 'boolean' | 'nil' | 'object';
  /** It has no effect and costs nothing, and no expression can change its value: it may be repeated or moved. */
  readonly isSimple?: boolean;
}

/** The one way in which text from a script enters generated code. Everything else is passed as a constant. */
export function quote(text: string): string {
  return JSON.stringify(text);
}

export function isInCell(variable: Variable): boolean {
  return variable.isCaptured && variable.isAssigned;
}

export class Unit {
  readonly constants: unknown[] = [];
  /** All JavaScript variables. No JavaScript closure captures one, so they can share one scope. */
  readonly names = new Set<string>();
  /** The types of the variables that are never assigned to. */
  readonly types = new Map<Variable, Code['type']>();
  /** How many calls have been translated so far. */
  callCount = 0;
  private temporaries = 0;

  constructor(
    private readonly prototype: Prototype,
    readonly canYield: boolean,
    private readonly prototypeOf: (node: FunctionNode) => Prototype,
  ) {}

  constant(value: unknown): string {
    return `c${this.constants.push(value) - 1}`;
  }

  innerPrototype(node: FunctionNode): string {
    return this.constant(this.prototypeOf(node));
  }

  site(node: Site['node'], isStore = false): number {
    return this.prototype.sites.push({ node, isStore, canYield: this.canYield }) - 1;
  }

  /** The last arguments of most operations. */
  place(node: Site['node'], isStore = false): string {
    return `frame,${this.site(node, isStore)}`;
  }

  /** Where a variable lives: its value, or its cell. */
  storage(variable: Variable): string {
    const index = this.prototype.node.upvalues.indexOf(variable);
    if (index >= 0) return `upvalues[${index}]`;
    this.names.add(`v${variable.id}`);
    return `v${variable.id}`;
  }

  /** A variable that is free again when the innermost `scoped` ends. */
  temporary(): string {
    const name = `t${this.temporaries++}`;
    this.names.add(name);
    return name;
  }

  scoped<Result>(translate: () => Result): Result {
    const { temporaries } = this;
    const result = translate();
    this.temporaries = temporaries;
    return result;
  }

  /** Makes `code` simple, by adding to `steps` an assignment to a temporary if need be. */
  hold(code: Code, steps: string[]): Code {
    return code.isSimple ? code : this.copy(code, steps);
  }

  copy(code: Code, steps: string[]): Code {
    const text = this.temporary();
    steps.push(`${text}=${code.text}`);
    return { text, type: code.type, isSimple: true };
  }

  /** Wraps a call of an operation that may meet a metamethod. */
  operation(call: string): string {
    if (!this.canYield) return call;
    this.names.add('outcome');
    return `((outcome=${call}) instanceof DeferredCall?yield* outcome.run():outcome)`;
  }
}

/** A comma expression. */
export function after(steps: readonly string[], last: string): string {
  return `(${[...steps, last].join(',')})`;
}
