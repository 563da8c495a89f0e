// Turns Lua source into functions. Each Lua function is a JavaScript program of its own, compiled on first use.
import type { ByteString } from '../../text/bytes.ts';
import { Cell, type Chunk, Closure, type Factory, type Prototype, type Site } from '../runtime/closure.ts';
import { LuaError } from '../runtime/errors.ts';
import type { LuaTable } from '../runtime/table.ts';
import type { LuaFunction, Resumable } from '../runtime/values.ts';
import { parseChunk } from '../syntax/parser.ts';
import { type FunctionNode, LuaSyntaxError } from '../syntax/tree.ts';
import { BlockTranslator, poll } from './statements.ts';
import { support } from './support.ts';
import { isInCell, Unit } from './unit.ts';

const dumpHeader = '\x1bvimd Lua 1\0';
const maxShortName = 59;
/**
 * Most functions of a module are never called. In a chunk with more than these, a function is compiled at its first
 * call, at the price of one more hop in each call.
 */
const maxEagerFunctions = 12;

const supportNames = Object.keys(support) as (keyof typeof support)[];

function translate(unit: Unit, node: FunctionNode): string {
  const translator = new BlockTranslator(unit);
  const parameters = node.parameters.map((variable) => unit.storage(variable));
  const cells = node.parameters
    .filter(isInCell)
    .map((variable) => translator.declare(variable, { text: unit.storage(variable) }));
  const body = translator.block(node.body);
  for (const parameter of parameters) unit.names.delete(parameter);
  // The parentheses make V8 compile a function at once, instead of skimming it first.
  const constants = unit.constants.map((_, index) => `var c${index}=constants[${index}];`);
  return `"use strict";${constants.join('')}
return (function(closure,upvalues){return (function${unit.canYield ? '*' : ''}(${[...parameters, ...(node.isVariadic ? ['...varargs'] : [])].join(',')}){
var ${['frame=new Frame(stack.top,closure)', ...unit.names].join(',')};${unit.callCount > 0 ? poll : ''}${cells.join('')}
${body}
return none})})`;
}

class LazyPrototype implements Prototype {
  readonly sites: Site[] = [];
  private readonly inner = new Map<FunctionNode, Prototype>();
  private plainFactory: Factory<LuaFunction> | undefined = undefined;
  private resumableFactory: Factory<Resumable> | undefined = undefined;

  constructor(
    readonly chunk: Chunk,
    readonly node: FunctionNode,
  ) {}

  get plain(): Factory<LuaFunction> {
    if (this.plainFactory) return this.plainFactory;
    if (this.chunk.functions.length <= maxEagerFunctions) return this.compiled;
    return (closure, upvalues) => {
      let real: LuaFunction | undefined;
      return (...values) => (real ??= this.compiled(closure, upvalues))(...values);
    };
  }

  private get compiled(): Factory<LuaFunction> {
    return (this.plainFactory ??= this.compile(false));
  }

  get resumable(): Factory<Resumable> {
    return (this.resumableFactory ??= this.compile(true));
  }

  private compile<Form>(canYield: boolean): Factory<Form> {
    const unit = new Unit(this, canYield, (node) => {
      const prototype = this.inner.get(node) ?? new LazyPrototype(this.chunk, node);
      this.inner.set(node, prototype);
      return prototype;
    });
    const code = translate(unit, this.node);
    const names = supportNames.filter((name) => code.includes(name));
    const program = new Function('constants', ...names, code);
    return program(unit.constants, ...names.map((name) => support[name])) as Factory<Form>;
  }
}

function shorten(name: ByteString): ByteString {
  if (name.startsWith('=')) return name.slice(1, maxShortName + 1);
  if (name.startsWith('@'))
    return name.length > maxShortName + 1 ? `...${name.slice(3 - maxShortName)}` : name.slice(1);
  const firstLine = /^[^\0-\x1f]{0,48}/.exec(name)?.[0] ?? '';
  return `[string "${firstLine === name ? name : `${firstLine.slice(0, 45)}...`}"]`;
}

/** The main function of `source`, or the function that `dumpFunction` made it from. Throws a `LuaError`. */
export function compileChunk(source: ByteString, name: ByteString): Prototype {
  const dump = source.startsWith(dumpHeader) ? /^(\d+)\0(\d+)\0/.exec(source.slice(dumpHeader.length)) : undefined;
  if (dump) {
    const nameStart = dumpHeader.length + dump[0].length;
    const nameEnd = nameStart + Number(dump[2]);
    return parse(source.slice(nameEnd), source.slice(nameStart, nameEnd), Number(dump[1]));
  }
  return parse(source, name, 0);
}

function parse(source: ByteString, name: ByteString, index: number): Prototype {
  const shortName = shorten(name);
  try {
    const functions = source.startsWith('\x1b') ? [] : parseChunk(source);
    if (index >= functions.length) throw new LuaError(`${shortName}: cannot load incompatible bytecode`);
    return new LazyPrototype({ name, shortName, source, functions }, functions[index]);
  } catch (error) {
    throw error instanceof LuaSyntaxError ? new LuaError(`${shortName}:${error.line}: ${error.message}`) : error;
  }
}

/** A function with the code of `prototype`, whose upvalues are all nil. */
export function instantiate(prototype: Prototype, environment: LuaTable): LuaFunction {
  const upvalues = prototype.node.upvalues.map((variable) => (isInCell(variable) ? new Cell(undefined) : undefined));
  return new Closure(prototype, environment, upvalues).function;
}

/** What `string.dump` gives: the source of the whole chunk, and which of its functions is meant. */
export function dumpFunction({ chunk, node }: Prototype): ByteString {
  return `${dumpHeader}${chunk.functions.indexOf(node)}\0${chunk.name.length}\0${chunk.name}${chunk.source}`;
}
