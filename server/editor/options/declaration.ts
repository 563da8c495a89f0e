export type OptionValue = boolean | number | string;

export interface OptionTraits {
  /** The abbreviation. */
  readonly short?: string;
  /** A local option whose global value applies wherever no local one is set. */
  readonly globalLocal?: boolean;
  /** A local option that a new buffer or window does not take over. */
  readonly notInherited?: boolean;
  /** How `+=`, `-=` and `^=` see the value. */
  readonly list?: 'commas' | 'flags' | 'commaFlags';
  /** `+=` does not add an item that is already there. */
  readonly unique?: boolean;
  /** Items are `key:value`, and `+=` replaces the one with the same key. */
  readonly keyed?: boolean;
  /** The values allowed, or the items allowed in a list. */
  readonly choices?: readonly string[];
  /** The flags allowed. */
  readonly letters?: string;
  readonly min?: number;
  readonly max?: number;
  /** A `name` becomes the name of a runtime file, and a `namePart` part of any file's name. */
  readonly holds?: 'expression' | 'function' | 'name' | 'namePart';
  /** `:set` expands `~` and environment variables. */
  readonly expands?: boolean;
  /** It cannot be set from a modeline or in the sandbox. */
  readonly secure?: boolean;
  /** It can be read, but only ever has its default. */
  readonly unsupported?: boolean;
  /** It is checked and stored, but changes nothing, for this reason. */
  readonly inert?: string;
}

export interface OptionDeclaration<Value extends OptionValue = OptionValue> extends OptionTraits {
  readonly initial: Value;
  readonly doc: string;
}

export function flag(initial: boolean, doc: string, traits: OptionTraits = {}): OptionDeclaration<boolean> {
  return { initial, doc, ...traits };
}

export function number(initial: number, doc: string, traits: OptionTraits = {}): OptionDeclaration<number> {
  return { initial, doc, ...traits };
}

export function text(initial: string, doc: string, traits: OptionTraits = {}): OptionDeclaration<string> {
  return { initial, doc, ...traits };
}
