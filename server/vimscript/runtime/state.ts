// What the language keeps for each editor.
import { attached } from '../../editor/attached.ts';
import type { Editor } from '../../editor/editor.ts';
import { type Binding, type Callable, Funcref, type VimValue } from '../../editor/values.ts';
import type { ByteString } from '../../text/bytes.ts';
import type { BuiltinDeclaration } from '../declaration.ts';
import type { Block } from '../syntax/tree.ts';
import type { Builtin } from './builtin.ts';
import type { Frame } from './frame.ts';
import type { Compiler } from './hot-code.ts';
import type { Tracer } from './tracer.ts';

/** How many of the latest lambdas can be found by name. Older ones live only through their Funcrefs. */
const namedLambdas = 1024;

/** Keeps the results of parsing for text that is seen twice: one-off text would only burden the garbage collector. */
class ParseCache<Result> {
  private readonly results = new Map<ByteString, Result | undefined>();

  get(text: ByteString): Result | undefined {
    return this.results.get(text);
  }

  keep(text: ByteString, result: Result): Result {
    if (this.results.size >= 2000) this.results.clear();
    if (text.length <= 2000) this.results.set(text, this.results.has(text) ? result : undefined);
    return result;
  }
}

export class ScriptState {
  declarations: readonly BuiltinDeclaration[] = [];
  compiler: Compiler | undefined = undefined;
  tracer: Tracer | undefined = undefined;
  builtins: Map<string, Builtin> | undefined = undefined;
  /** User functions by their full names. Change it with `setFunction`. */
  readonly functions = new Map<ByteString, Callable>();
  /** Goes up whenever a name may come to mean another function. */
  version = 1;
  functionDepth = 0;
  commandDepth = 0;
  /** `v:val` and `v:key`, which change too often to live in a dictionary. */
  itemValue: VimValue | undefined = undefined;
  itemKey: VimValue | undefined = undefined;
  /** Set by `:echohl`. */
  echoHighlight: ByteString | undefined = undefined;
  /** Brings the search patterns and `.` back when the outermost function returns, once something may have changed them. */
  restoreUserState: (() => void) | undefined = undefined;
  /** The autoload files that have been looked for. */
  readonly autoloaded = new Set<ByteString>();
  readonly commands = new ParseCache<Block>();
  readonly expressions = new ParseCache<(frame: Frame) => VimValue>();

  private readonly lambdas: Callable[] = [];
  private lambdaCount = 0;
  private readonly numbered: WeakRef<Callable>[] = [];

  setFunction(name: ByteString, callable: Callable | undefined): void {
    if (callable) this.functions.set(name, callable);
    else this.functions.delete(name);
    this.version++;
  }

  /** Runs `action` with `v:val` set. */
  withItem<Result>(value: VimValue, action: () => Result): Result {
    const { itemValue } = this;
    this.itemValue = value;
    try {
      return action();
    } finally {
      this.itemValue = itemValue;
    }
  }

  addLambda(create: (name: ByteString) => Callable, binding: Binding | undefined): Funcref {
    const lambda = create(`<lambda>${++this.lambdaCount}`);
    this.lambdas[(this.lambdaCount - 1) % namedLambdas] = lambda;
    return new Funcref(lambda.name, lambda, binding);
  }

  /** Adds a function that is defined as an entry of a Dictionary. */
  addNumbered(create: (name: ByteString) => Callable): Funcref {
    const callable = create(`${this.numbered.length + 1}`);
    this.numbered.push(new WeakRef(callable));
    return new Funcref(callable.name, callable);
  }

  findAnonymous(name: ByteString): Callable | undefined {
    if (!name.startsWith('<lambda>')) return this.numbered[Number(name) - 1]?.deref();
    const lambda = this.lambdas[(Number(name.slice('<lambda>'.length)) - 1) % namedLambdas];
    return lambda?.name === name ? lambda : undefined;
  }
}

export const scriptStateOf = attached((_editor: Editor) => new ScriptState());

/** The binding of a partial that passes nothing, as a lambda or the result of `funcref()` is. */
export const emptyBinding: Binding = { values: [] };
