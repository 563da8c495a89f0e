import type { ApiMethod } from '../api/declaration.ts';
import type { Context } from '../server/editor/context.ts';
import type { Ports } from '../server/editor/ports/ports.ts';
import type { ExDeclaration } from '../server/ex/declaration.ts';
import type { BuiltinDeclaration } from '../server/vimscript/declaration.ts';

/** The declarations of all areas together. */
export interface Tables {
  readonly commands: readonly ExDeclaration[];
  readonly builtins: readonly BuiltinDeclaration[];
  readonly methods: readonly ApiMethod[];
}

/** What one part of the editor brings. */
export interface Area extends Partial<Tables> {
  readonly ports?: Partial<Ports>;
  /** Adds listeners and first state to a new editor. It runs at every start, so it must be cheap. */
  readonly install?: (ctx: Context, tables: Tables) => void;
  /** Adds default mappings, user commands and namespaces. An embedded editor has none while it waits for its UI. */
  readonly addDefaults?: (ctx: Context) => void;
}
