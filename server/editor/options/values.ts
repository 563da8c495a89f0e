import type { OptionDeclaration } from './declaration.ts';
import { bufferOptions } from './tables/buffer.ts';
import { globalOptions } from './tables/global.ts';
import { windowOptions } from './tables/window.ts';

type Table = Readonly<Record<string, OptionDeclaration>>;
type ValuesOf<Options extends Table> = { -readonly [Name in keyof Options]: Options[Name]['initial'] };

export type BufferOptions = ValuesOf<typeof bufferOptions>;
export type WindowOptions = ValuesOf<typeof windowOptions>;
export type AllOptions = ValuesOf<typeof globalOptions> & BufferOptions & WindowOptions;

export function defaultOptionValues(): AllOptions {
  const declarations = [globalOptions, bufferOptions, windowOptions].flatMap((table: Table) => Object.entries(table));
  return Object.fromEntries(declarations.map(([name, { initial }]) => [name, initial])) as AllOptions;
}

/** Local values inherit from the global ones, so a global-local option is unset when it is not an own property. */
function newLocalValues(table: Table, globals: AllOptions): AllOptions {
  const values: Record<string, unknown> = {};
  for (const name in table) {
    const { globalLocal, notInherited, initial } = table[name];
    if (!globalLocal) values[name] = notInherited ? initial : globals[name as keyof AllOptions];
  }
  // An object that gets so many keys one by one becomes a hash table in V8. A parsed one has fixed fields.
  return Object.setPrototypeOf(JSON.parse(JSON.stringify(values)), globals) as AllOptions;
}

export function newBufferOptions(globals: AllOptions): BufferOptions {
  return newLocalValues(bufferOptions, globals);
}

export function newWindowOptions(globals: AllOptions): WindowOptions {
  return newLocalValues(windowOptions, globals);
}
