// The built-in ex commands of an editor, by name and by abbreviation.
import { attached } from '../editor/attached.ts';
import type { Context } from '../editor/context.ts';
import type { Editor } from '../editor/editor.ts';
import { notBuilt } from '../editor/errors.ts';
import type { ByteString } from '../text/bytes.ts';
import { otherCommands, separableCommands } from './command-names.ts';
import type { ExDeclaration, ExSyntax } from './declaration.ts';

/** A declaration, in the form that the parser consults. */
export interface CommandEntry {
  /** The full name. */
  readonly name: string;
  readonly declaration: ExDeclaration;
  readonly accepts: ReadonlySet<ExSyntax>;
  readonly isBuilt: boolean;
}

interface Name {
  readonly full: string;
  /** The length of the shortest abbreviation. */
  readonly shortest: number;
  declaration: ExDeclaration | undefined;
  readonly isSeparable: boolean;
}

export function entryOf(name: string, declaration: ExDeclaration, isBuilt = true): CommandEntry {
  return { name, declaration, accepts: new Set(declaration.accepts), isBuilt };
}

function readName(written: string, isSeparable: boolean): Name {
  const bracket = written.indexOf('[');
  if (bracket < 0) return { full: written, shortest: written.length, declaration: undefined, isSeparable };
  const full = written.slice(0, bracket) + written.slice(bracket + 1, -1);
  return { full, shortest: bracket, declaration: undefined, isSeparable };
}

function missingCommand({ full, isSeparable }: Name): ExDeclaration {
  return {
    name: full,
    doc: 'Not built.',
    range: 'current',
    addresses: 'other',
    accepts: isSeparable ? ['bang', 'argument', 'bar'] : ['bang', 'argument'],
    allowedIn: ['sandbox', 'locked'],
    run: () => {
      throw notBuilt(`:${full}`);
    },
  };
}

class CommandTable {
  declarations: readonly ExDeclaration[] = [];
  private namesByFullName: Map<string, Name> | undefined;
  private readonly found = new Map<string, CommandEntry>();

  /** Neovim's names come first, so a command of our own never takes an abbreviation from them. */
  get names(): Map<string, Name> {
    if (this.namesByFullName) return this.namesByFullName;
    const names = new Map<string, Name>();
    for (const list of [separableCommands, otherCommands]) {
      for (const written of list.trim().split(/\s+/)) {
        const name = readName(written, list === separableCommands);
        names.set(name.full, name);
      }
    }
    for (const declaration of this.declarations) {
      const declared = readName(declaration.name, false);
      const name = names.get(declared.full) ?? declared;
      name.declaration = declaration;
      names.set(name.full, name);
    }
    return (this.namesByFullName = names);
  }

  find(typed: ByteString): CommandEntry | undefined {
    let entry = this.found.get(typed);
    if (entry) return entry;
    const name = this.names.get(typed) ?? this.abbreviatedAs(typed);
    if (!name) return undefined;
    entry = entryOf(name.full, name.declaration ?? missingCommand(name), name.declaration !== undefined);
    this.found.set(typed, entry);
    return entry;
  }

  private abbreviatedAs(typed: ByteString): Name | undefined {
    if (typed[0] < 'a' && typed[0] !== 'N') return undefined;
    for (const name of this.names.values()) {
      if (typed.length >= name.shortest && name.full.startsWith(typed)) return name;
    }
    return undefined;
  }
}

const tableOf = attached((_editor: Editor) => new CommandTable());

export function installCommands(editor: Editor, declarations: readonly ExDeclaration[]): void {
  tableOf(editor).declarations = declarations;
}

/** The built-in command that `typed` names or abbreviates. One that is not built is found too, and fails when run. */
export function findCommand(ctx: Context, typed: ByteString): CommandEntry | undefined {
  return tableOf(ctx.editor).find(typed);
}

/** The full names of all built-in commands, sorted. */
export function commandNames(ctx: Context): string[] {
  return [...tableOf(ctx.editor).names.keys()].sort();
}
