export type OptionValue = boolean | number | string;

export interface OptionTraits {
  /** The abbreviation. */
  readonly short?: string;
  /** A local option whose global value applies wherever no local one is set. */
  readonly globalLocal?: boolean;
  /** How `+=`, `-=` and `^=` see the value. */
  readonly list?: 'commas' | 'flags' | 'commaFlags';
  /** `+=` does not add an item that is already there. */
  readonly unique?: boolean;
}

export interface OptionDeclaration<Value extends OptionValue = OptionValue> extends OptionTraits {
  readonly initial: Value;
}

export function flag(initial: boolean, traits: OptionTraits = {}): OptionDeclaration<boolean> {
  return { initial, ...traits };
}

export function number(initial: number, traits: OptionTraits = {}): OptionDeclaration<number> {
  return { initial, ...traits };
}

export function text(initial: string, traits: OptionTraits = {}): OptionDeclaration<string> {
  return { initial, ...traits };
}
