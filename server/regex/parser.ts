// The one parser of Vim patterns (`:help pattern`).
import type { ByteString } from '../text/bytes.ts';
import { characterAt, isComposing } from '../text/characters.ts';
import { codePointAt, codePointLength, codePointsOf, encodeCodePoint } from '../text/utf8.ts';
import type { ClassName } from './character-tests.ts';
import { controlEscapes, maxCharacterCode, parseCollection, readCharacterCode } from './collection.ts';
import { findCollectionEnd } from './delimiter.ts';
import { type MagicLevel, Scanner } from './scanner.ts';
import {
  type Anchor,
  firstExternalGroup,
  type ParsedPattern,
  PatternError,
  type PatternNode,
  type PositionAtom,
  type SetNode,
  setOf,
} from './syntax-tree.ts';

const maxVirtualColumn = 102_261_125;

export interface SyntaxOptions {
  /** False by default. `\c` and `\C` overrule it. */
  readonly ignoreCase?: boolean;
  /** True by default. */
  readonly magic?: boolean;
  /** A `[` with no `]` is E769, and not a literal. */
  readonly isStrict?: boolean;
  /** Allows `\z(` or `\z1`, for syntax regions. */
  readonly external?: 'define' | 'use';
  /** What `~` stands for. */
  readonly lastReplacement?: ByteString;
  /** What the `.` in `\%.l`, `\%.c` and `\%.v` stands for. */
  readonly cursor?: Readonly<Record<'line' | 'column' | 'virtualColumn', number>>;
  /** The value of 'regexpengine'. It only chooses the wording of errors, which differs between Neovim's engines. */
  readonly engine?: number;
}

/** The upper-case letter negates a class, except for those that follow an option, where it leaves out the digits. */
const classLetters: Readonly<Record<string, ClassName>> = {
  ...{ s: 'blank', d: 'digit', x: 'xdigit', o: 'octalDigit', w: 'wordCharacter', h: 'wordHead', a: 'alpha' },
  ...{ l: 'asciiLower', u: 'asciiUpper', i: 'ident', k: 'keyword', f: 'fname', p: 'print' },
  ...{ I: 'identHead', K: 'keywordHead', F: 'fnameHead', P: 'printHead' },
};
const positionSubjects = { l: 'line', c: 'column', v: 'virtualColumn' } as const;
const multis = ['*', '+', '=', '?', '{', '@'];
const maxNesting = 1000;

const anchor = (name: Anchor): PatternNode => ({ kind: 'anchor', anchor: name });
const literal = (codePoint: number, bytes = encodeCodePoint(codePoint)): PatternNode => ({
  kind: 'literal',
  codePoint,
  bytes,
});
const sequence = (items: PatternNode[]): PatternNode => (items.length === 1 ? items[0] : { kind: 'sequence', items });
const repeat = (body: PatternNode, min: number, max: number, isGreedy = true): PatternNode => ({
  kind: 'repeat',
  body,
  min,
  max,
  isGreedy,
});

function classSet(letter: string, withLineBreak: boolean): SetNode | undefined {
  if (letter === '.') return setOf({ isNegated: true, withLineBreak });
  const name = classLetters[letter] ?? classLetters[letter.toLowerCase()];
  return name && setOf({ classes: [name], isNegated: !(letter in classLetters), withLineBreak });
}

class Parser {
  private readonly scanner: Scanner;
  private engine: number;
  private caseFlag: 'c' | 'C' | undefined;
  private ignoresMarks = false;
  private groupCount = 0;
  private externalGroupCount = 0;
  private readonly closedGroups = new Set<number>();
  private depth = 0;

  constructor(
    source: ByteString,
    private readonly options: SyntaxOptions,
  ) {
    this.scanner = new Scanner(source, options.magic === false ? 'M' : 'm');
    this.engine = options.engine ?? 0;
  }

  parse(): ParsedPattern {
    const engine = this.scanner.take(/\\%#=(.?)/sy)?.[1];
    if (engine !== undefined && !/[012]/.test(engine)) {
      throw new PatternError('E864: \\%#= can only be followed by 0, 1, or 2. The automatic engine will be used ');
    }
    if (engine !== undefined) this.engine = Number(engine);
    const root = this.choice();
    if (!this.scanner.isAtEnd) throw new PatternError(`E55: Unmatched ${this.scanner.spell(')')}`);
    const ignoresCase = this.caseFlag ? this.caseFlag === 'c' : Boolean(this.options.ignoreCase);
    return { root, ignoresCase, ignoresMarks: this.ignoresMarks };
  }

  private error(usualWording: string, oldEngineWording: string): PatternError {
    return new PatternError(this.engine === 1 ? oldEngineWording : usualWording);
  }

  private choice(): PatternNode {
    const items = [this.branch()];
    while (this.scanner.accept('|')) items.push(this.branch());
    return items.length === 1 ? items[0] : { kind: 'choice', items };
  }

  /** Every part before a `\&` is a look-ahead. */
  private branch(): PatternNode {
    const items: PatternNode[] = [];
    let body = this.concatenation();
    for (; this.scanner.accept('&'); body = this.concatenation()) {
      items.push({ kind: 'look', body, direction: 'ahead', isNegated: false, limit: 0, keepsEnd: true });
    }
    return sequence([...items, body]);
  }

  private concatenation(): PatternNode {
    const { scanner } = this;
    const items: PatternNode[] = [];
    let isStarLiteral = true;
    let isAtLineStart = true;
    while (!scanner.isAtEnd) {
      const special = scanner.peek();
      if (special === '|' || special === '&' || special === ')') break;
      if (this.acceptFlag(special)) continue;
      const isBareStar = (): boolean => scanner.peek() === '*' && !scanner.isEscaped;
      let atom: PatternNode;
      if (isStarLiteral && isBareStar()) atom = this.character();
      else if (special === '^' && isAtLineStart && scanner.accept('^')) atom = anchor('lineStart');
      else atom = this.atom();
      isStarLiteral = special === '^' && items.length === 0 && isBareStar();
      items.push(isStarLiteral ? atom : this.multi(atom));
      const isLineNumber = atom.kind === 'position' && atom.atom.subject === 'line';
      isAtLineStart = isLineNumber ? isAtLineStart : special === 'n' && items.at(-1) === atom;
    }
    return sequence(items);
  }

  private acceptFlag(special: string): boolean {
    if (special === '' || !'cCZvmMV'.includes(special)) return false;
    this.scanner.skip();
    if (special === 'Z') this.ignoresMarks = true;
    else if (special === 'c') this.caseFlag = 'c';
    else if (special === 'C') this.caseFlag ??= 'C';
    else this.scanner.level = special as MagicLevel;
    return true;
  }

  private multi(atom: PatternNode): PatternNode {
    const { scanner } = this;
    const operator = scanner.peek();
    if (!multis.includes(operator)) return atom;
    if (atom.kind === 'boundary' && '*+{'.includes(operator)) {
      throw new PatternError(`E888: (NFA regexp) cannot repeat \\z${atom.side[0]}`);
    }
    scanner.skip();
    let node: PatternNode;
    if (operator === '{') node = this.counted(atom);
    else if (operator === '@') node = this.lookAround(atom);
    else node = repeat(atom, Number(operator === '+'), '*+'.includes(operator) ? Infinity : 1);
    const next = scanner.peek();
    if (!multis.includes(next)) return node;
    throw this.error(
      "E871: (NFA regexp) Can't have a multi follow a multi",
      `${next === '*' ? 'E61' : 'E62'}: Nested ${scanner.spell(next)}`,
    );
  }

  private counted(atom: PatternNode): PatternNode {
    const match = this.scanner.take(/(-?)(\d*)(,?)(\d*)\\?\}/y);
    if (!match) throw new PatternError(`E554: Syntax error in ${this.scanner.spell('{...}')}`);
    const [, lazy, from, comma, to] = match;
    const limits = [Number(from), Number((comma ? to : from) || Infinity)];
    return repeat(atom, Math.min(...limits), Math.max(...limits), lazy === '');
  }

  private lookAround(body: PatternNode): PatternNode {
    const [, limit, behind, operator] = this.scanner.take(/(\d*)(<?)(.?)/sy) ?? [];
    if (operator === '>' && !behind) return { kind: 'atomic', body };
    if (operator !== '=' && operator !== '!') {
      throw this.error(
        `E869: (NFA) Unknown operator '\\@${operator}'`,
        `E59: Invalid character after ${this.scanner.spell('@')}`,
      );
    }
    const direction = behind ? 'behind' : 'ahead';
    return { kind: 'look', body, direction, isNegated: operator === '!', limit: Number(limit) };
  }

  private atom(): PatternNode {
    const { scanner } = this;
    const special = scanner.peek();
    if (special === '') return this.character();
    const isAlwaysAnchor = scanner.level === 'v' || scanner.isEscaped;
    scanner.skip();
    switch (special) {
      case '^':
        return isAlwaysAnchor ? anchor('lineStart') : literal(0x5e);
      case '$':
        return isAlwaysAnchor || scanner.isAtBranchEnd() ? anchor('lineEnd') : literal(0x24);
      case '<':
        return anchor('wordStart');
      case '>':
        return anchor('wordEnd');
      case 'n':
        return setOf({ withLineBreak: true });
      case '[':
        return this.collection(false);
      case '(':
        return this.group();
      case '~':
        return this.lastReplacement();
      case '_':
        return this.withLineBreak();
      case 'z':
        return this.afterZ();
      case '%':
        return this.afterPercent();
    }
    if (special >= '1' && special <= '9') return this.backReference(Number(special));
    if (special === '.' && isComposing(codePointAt(scanner.source, scanner.index))) return this.character();
    const set = classSet(special, false);
    if (set) return set;
    throw this.error(
      `E866: (NFA regexp) Misplaced ${special}`,
      multis.includes(special)
        ? `E64: ${scanner.spell(special)} follows nothing`
        : `E369: Invalid item in ${scanner.spell('%[]')}`,
    );
  }

  private character(): PatternNode {
    const { scanner } = this;
    if (scanner.isEscaped) {
      const escaped = scanner.source[++scanner.index];
      if (escaped in controlEscapes) return literal(controlEscapes[scanner.takeByte()]);
    }
    const bytes = characterAt(scanner.source, scanner.index);
    scanner.index += bytes.length;
    const base = codePointAt(bytes, 0);
    if (isComposing(base)) return { kind: 'composed', marks: codePointsOf(bytes) };
    if (bytes.length === codePointLength(bytes, 0)) return literal(base, bytes);
    return { kind: 'composed', base, marks: codePointsOf(bytes).slice(1) };
  }

  private collection(withLineBreak: boolean): PatternNode {
    const { scanner } = this;
    const end = findCollectionEnd(scanner.source, scanner.index);
    if (end === scanner.source.length) {
      if (this.options.isStrict) throw new PatternError(`E769: Missing ] after ${scanner.spell('[')}`);
      return literal(0x5b);
    }
    const content = scanner.source.slice(scanner.index, end);
    scanner.index = end + 1;
    return parseCollection(content, withLineBreak, this.engine === 1 ? 256 : Infinity);
  }

  /** `unclosed` is the error for a missing `\)`. */
  private parenthesized(unclosed: () => string): PatternNode {
    if (++this.depth > maxNesting) throw new PatternError('E339: Pattern too long');
    const body = this.choice();
    if (!this.scanner.accept(')')) throw new PatternError(unclosed());
    this.depth--;
    return body;
  }

  private group(): PatternNode {
    const index = ++this.groupCount;
    if (index > 9) throw this.error("E872: (NFA regexp) Too many '('", `E51: Too many ${this.scanner.spell('(')}`);
    const body = this.parenthesized(() => `E54: Unmatched ${this.scanner.spell('(')}`);
    this.closedGroups.add(index);
    return { kind: 'group', index, body };
  }

  /** A reference may come before its group only if a look-behind follows. */
  private backReference(index: number): PatternNode {
    if (!this.closedGroups.has(index) && !/@<[=!]/.test(this.scanner.source.slice(this.scanner.index))) {
      throw new PatternError('E65: Illegal back reference');
    }
    return { kind: 'backReference', index };
  }

  private lastReplacement(): PatternNode {
    const text = this.options.lastReplacement;
    if (text === undefined) throw new PatternError('E33: No previous substitute regular expression');
    return { kind: 'sequence', items: codePointsOf(text).map((code) => literal(code)) };
  }

  private withLineBreak(): PatternNode {
    const letter = this.scanner.takeByte();
    if (letter === '^') return anchor('lineStart');
    if (letter === '$') return anchor('lineEnd');
    if (letter === '[') return this.collection(true);
    // Syntax files write `\_\s` too.
    const set = classSet(letter === '\\' ? this.scanner.takeByte() : letter, true);
    if (set) return set;
    throw this.error(
      letter === ''
        ? 'E865: (NFA) Regexp end encountered prematurely'
        : `E877: (NFA regexp) Invalid character class: ${letter.charCodeAt(0)}`,
      'E63: Invalid use of \\_',
    );
  }

  private afterZ(): PatternNode {
    const letter = this.scanner.takeLetter();
    if (letter === 's' || letter === 'e') return { kind: 'boundary', side: letter === 's' ? 'start' : 'end' };
    if (letter === '(') {
      if (this.options.external !== 'define') throw new PatternError('E66: \\z( not allowed here');
      if (this.externalGroupCount === 9) throw this.error('E879: (NFA regexp) Too many \\z(', 'E50: Too many \\z(');
      const index = firstExternalGroup + this.externalGroupCount++;
      return {
        kind: 'group',
        index,
        body: this.parenthesized(() => this.error('E54: Unmatched \\(', 'E52: Unmatched \\z(').message),
      };
    }
    if (letter >= '1' && letter <= '9') {
      if (this.options.external !== 'use') throw new PatternError('E67: \\z1 - \\z9 not allowed here');
      return { kind: 'externalReference', index: Number(letter) };
    }
    throw this.error(`E867: (NFA) Unknown operator '\\z${letter}'`, 'E68: Invalid character after \\z');
  }

  private afterPercent(): PatternNode {
    const { scanner } = this;
    const letter = scanner.takeLetter();
    switch (letter) {
      case '(':
        return { kind: 'sequence', items: [this.parenthesized(() => `E53: Unmatched ${scanner.spell('%(')}`)] };
      case '[':
        return this.optionalSequence();
      case '^':
        return anchor('textStart');
      case '$':
        return anchor('textEnd');
      case 'C':
        return { kind: 'anyMarks' };
      case 'V':
        return { kind: 'position', atom: { subject: 'visualArea' } };
      case '#': {
        const engine = scanner.take(/=[012]/y)?.[0];
        if (engine) throw new PatternError(`E1281: Atom '\\%#${engine}' must be at the start of the pattern`);
        return { kind: 'position', atom: { subject: 'cursor' } };
      }
    }
    scanner.index--;
    if (!/[dxouU]/.test(letter)) return { kind: 'position', atom: this.positionAtom() };
    const number = readCharacterCode(scanner.source, scanner.index);
    if (!number || number.code > maxCharacterCode) {
      throw new PatternError(`E678: Invalid character after ${scanner.spell('%[dxouU]')}`);
    }
    scanner.index = number.end;
    return literal(number.code);
  }

  private positionAtom(): PositionAtom {
    const [, sign, dot, digits, letter] = this.scanner.take(/([<>]?)(\.?)(\d*)(.?)/sy) ?? [];
    const relation = sign === '<' ? -1 : sign === '>' ? 1 : 0;
    if (dot && digits) {
      const wording = (character: string): string => `E1204: No Number allowed after .: '\\%${character}'`;
      throw this.error(wording(digits[0]), wording(letter));
    }
    if (letter === "'" && !digits) return { subject: 'mark', relation, mark: this.scanner.takeByte() };
    const invalid = `E71: Invalid character after ${this.scanner.spell('%')}`;
    if (letter !== 'l' && letter !== 'c' && letter !== 'v') {
      throw this.error(`E867: (NFA) Unknown operator '\\%${letter && `${letter}'`}`, invalid);
    }
    if (!dot && !digits) throw this.error(`E1273: (NFA regexp) missing value in '\\%${letter}'`, invalid);
    const subject = positionSubjects[letter];
    const limit = letter === 'v' ? maxVirtualColumn : maxCharacterCode - 1;
    if (Number(digits) > limit && this.engine !== 1) throw new PatternError('E951: \\% value too large');
    return { subject, relation, value: dot ? (this.options.cursor?.[subject] ?? 1) : Number(digits) };
  }

  /** `\%[abc]` is `\%(a\%(b\%(c\)\=\)\=\)\=`. */
  private optionalSequence(): PatternNode {
    const { scanner } = this;
    const atoms: PatternNode[] = [];
    while (scanner.source[scanner.index] !== ']') {
      if (scanner.isAtEnd) throw new PatternError(`E69: Missing ] after ${scanner.spell('%[')}`);
      if (++this.depth > maxNesting) throw new PatternError('E339: Pattern too long');
      const atom = this.atom();
      if (this.engine === 1 && ('body' in atom || atom.kind === 'sequence')) {
        throw new PatternError(`E369: Invalid item in ${scanner.spell('%[]')}`);
      }
      atoms.push(atom);
    }
    scanner.index++;
    this.depth -= atoms.length;
    if (atoms.length === 0) throw new PatternError(`E70: Empty ${scanner.spell('%[]')}`);
    return sequence(atoms.reduceRight<PatternNode[]>((rest, atom) => [repeat(sequence([atom, ...rest]), 0, 1)], []));
  }
}

/** Throws a `PatternError` for a bad pattern. */
export function parsePattern(source: ByteString, options: SyntaxOptions = {}): ParsedPattern {
  return new Parser(source, options).parse();
}
