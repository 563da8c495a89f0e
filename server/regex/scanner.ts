// Splits a pattern into items, and decides which have a special meaning (`:help /magic`).
import type { ByteString } from '../text/bytes.ts';

export type MagicLevel = 'v' | 'm' | 'M' | 'V';

/** At each level, the characters that are special without a backslash. A backslash then makes them literal. */
const specialWhenBare: Readonly<Record<MagicLevel, string>> = {
  v: '.[~*^$()|&+=?@{<>%',
  m: '.[~*^$',
  M: '^$',
  V: '',
};
const specialWhenEscaped = '.[~*^$()|&+=?@{<>%_123456789ACDFHIKLMOPSUVWXZacdfhiklmnopsuvwxz';

export class Scanner {
  index = 0;

  constructor(
    readonly source: ByteString,
    public level: MagicLevel,
  ) {}

  get isAtEnd(): boolean {
    return this.index >= this.source.length;
  }

  /** Whether the next item starts with a backslash. One at the very end is an ordinary character. */
  get isEscaped(): boolean {
    return this.source[this.index] === '\\' && this.index + 1 < this.source.length;
  }

  /** The next item without its backslash, if it is special; otherwise ''. */
  peek(): string {
    if (this.isAtEnd) return '';
    const { isEscaped } = this;
    const character = this.source[isEscaped ? this.index + 1 : this.index];
    const isBareSpecial = specialWhenBare[this.level].includes(character);
    return (isEscaped ? !isBareSpecial && specialWhenEscaped.includes(character) : isBareSpecial) ? character : '';
  }

  skip(): void {
    this.index += this.isEscaped ? 2 : 1;
  }

  /** Steps over the next item if it is the special character `special`. */
  accept(special: string): boolean {
    if (this.peek() !== special) return false;
    this.skip();
    return true;
  }

  /** The next byte, whatever it means; '' at the end. */
  takeByte(): string {
    return this.source[this.index++] ?? '';
  }

  /** What completes `\z` or `\%`. A special character may have its backslash. */
  takeLetter(): string {
    if (this.isEscaped && this.peek() !== '') this.index++;
    return this.takeByte();
  }

  /** Steps over a match of the sticky `form`. */
  take(form: RegExp): RegExpExecArray | undefined {
    form.lastIndex = this.index;
    const match = form.exec(this.source) ?? undefined;
    if (match) this.index = form.lastIndex;
    return match;
  }

  /** An operator as the user must have written it, for error messages. */
  spell(operator: string): string {
    return specialWhenBare[this.level].includes(operator[0]) ? operator : `\\${operator}`;
  }

  /** Whether only flags stand between here and the end of a branch or a `\n`. A `$` before that is an anchor. */
  isAtBranchEnd(): boolean {
    let { index, level } = this;
    for (; this.source[index] === '\\' && 'cCZvmMV'.includes(this.source[index + 1]); index += 2) {
      if ('vmMV'.includes(this.source[index + 1])) level = this.source[index + 1] as MagicLevel;
    }
    const rest = this.source.slice(index, index + 2);
    return rest === '' || /^\\[|&)n]/.test(rest) || (level === 'v' && '|&)'.includes(rest[0]));
  }
}
