import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { type OutputSink, runProcess } from '../../files/processes.ts';
import type { ByteString } from '../../text/bytes.ts';
import { compileChunk, instantiate } from '../compiler/compile.ts';
import { toText } from '../library/base.ts';
import { traceback } from '../runtime/call-stack.ts';
import { metamethodOf } from '../runtime/calls.ts';
import type { Prototype } from '../runtime/closure.ts';
import { asLuaError, libraryError, LuaError } from '../runtime/errors.ts';
import { LuaState } from '../runtime/state.ts';
import { LuaTable } from '../runtime/table.ts';
import { asString, type LuaFunction, type LuaValue, Userdata } from '../runtime/values.ts';

/** Code that the editor is handed again and again, as by a status line, is short. */
const maxCachedLength = 20_000;

/** The Lua of one editor. */
export class Interpreter extends LuaState {
  /** The table `vim`. */
  readonly vim = new LuaTable();
  /** `vim.NIL` */
  readonly nil = new Userdata(LuaTable.of({ __tostring: () => 'vim.NIL' }));
  /** The metatable that marks a table as a dictionary while it is empty. */
  readonly dictionaryMark = LuaTable.of({ __tostring: () => 'vim.empty_dict()' });
  /** Numbers the functions that the editor holds. */
  callbackCount = 0;
  private readonly compiled = new Map<ByteString, Prototype>();

  /** `ctx` is always that of the seat for which Lua is running. */
  constructor(public ctx: Context) {
    super(ctx.editor.process, ctx.editor.interrupt);
  }

  runShell(command: ByteString, input: ByteString, sink: OutputSink): number {
    const { vimVariables } = this.ctx.editor;
    const shellError = vimVariables.get('shell_error') ?? 0;
    try {
      return runProcess(this.ctx, ['/bin/sh', '-c', command], [input], sink);
    } finally {
      vimVariables.set('shell_error', shellError);
    }
  }

  emptyDictionary(): LuaTable {
    return LuaTable.of({}, this.dictionaryMark);
  }

  /** Throws a `LuaError` for bad syntax. */
  compile(source: ByteString, name: ByteString): LuaFunction {
    let prototype = this.compiled.get(source);
    if (prototype?.chunk.name !== name) {
      prototype = compileChunk(source, name);
      if (this.compiled.size >= 256) this.compiled.clear();
      if (source.length <= maxCachedLength) this.compiled.set(source, prototype);
    }
    return instantiate(prototype, this.globals);
  }

  /** Runs `load`, and throws its Lua error as a `VimError` that starts with `errorPrefix`. */
  loading(errorPrefix: string, load: () => LuaFunction): LuaFunction {
    try {
      return load();
    } catch (error) {
      throw new VimError(errorPrefix + this.errorText(asLuaError(error)));
    }
  }

  /** Calls a function on behalf of the seat of `ctx`. Gives the results, or the error. */
  attempt(ctx: Context, callee: LuaValue, values: readonly LuaValue[]): readonly LuaValue[] | LuaError {
    const outer = this.ctx;
    this.ctx = ctx;
    try {
      return this.enter(callee, values);
    } finally {
      this.ctx = outer;
    }
  }

  /** As `attempt`, but an error is thrown as a `VimError` that starts with `errorPrefix` and has a traceback. */
  run(ctx: Context, callee: LuaValue, values: readonly LuaValue[], errorPrefix: string): readonly LuaValue[] {
    const outcome = this.attempt(ctx, callee, values);
    if (outcome instanceof LuaError) throw new VimError(errorPrefix + this.describeError(outcome));
    return outcome;
  }

  describeError(error: LuaError): ByteString {
    const text = this.errorText(error);
    return asString(error.value) === undefined ? text : `${text}\n${traceback(error.frame)}`;
  }

  errorText({ value }: LuaError): ByteString {
    if (typeof value !== 'object' || metamethodOf(value, '__tostring') === undefined)
      return asString(value) ?? '[NULL]';
    const outcome = this.enter(toText, [value]);
    return (outcome instanceof LuaError ? undefined : asString(outcome[0])) ?? '[NULL]';
  }

  /** Throws in a `vim.uv` callback, where `what` may not run. */
  refuseInFastContext(what: string): void {
    if (this.ctx.execution.isFastContext)
      throw libraryError(`E5560: ${what} must not be called in a fast event context`);
  }
}
