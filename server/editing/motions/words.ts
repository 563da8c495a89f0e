// Moving by words (`:help word-motions`).
import type { Window } from '../../editor/window.ts';
import type { Position } from '../../text/position.ts';
import { CharacterClass, type Classifier, classifierFor } from '../character-class.ts';
import { type Step, Walker } from '../walker.ts';

/** Each move goes over one word, and tells whether it could. A closed fold counts as one word. */
export class WordWalker extends Walker {
  private readonly classify: Classifier;
  /** A move back has run into the start of the text, which makes up for any further count. */
  hasMetStart = false;

  constructor(
    private readonly window: Window,
    isBigWord: boolean,
    position: Position = window.cursor,
  ) {
    super(window.buffer.text, position);
    this.classify = classifierFor(window.buffer, isBigWord);
  }

  get class(): number {
    return this.classify(this.text, this.column);
  }

  get isInWord(): boolean {
    return this.class !== CharacterClass.blank;
  }

  /** `w`. With `staysInLine` it goes no further than the end of the line, as the last word of an operator does. */
  toNextStart(staysInLine = false): boolean {
    this.toEdgeOfFold('last');
    const [from, wasOnLastLine] = [this.class, this.isOnLastLine];
    const hasArrived = (step: Step): boolean => step === 'stuck' || (staysInLine && step !== 'inside');
    const first = this.forward();
    if (wasOnLastLine && first !== 'inside') return false;
    if (hasArrived(first)) return true;
    while (from !== CharacterClass.blank && this.class === from) if (hasArrived(this.forward())) return true;
    while (!this.isInWord && this.text !== '') if (hasArrived(this.forward())) return true;
    return true;
  }

  /** `e`. With `staysInWord`, the end of the word that it is on counts. */
  toNextEnd({ staysInWord = false, stopsAtEmptyLine = false } = {}): boolean {
    this.toEdgeOfFold('last');
    const from = this.class;
    if (this.forward() === 'stuck') return false;
    const isInSameWord = from !== CharacterClass.blank && this.class === from;
    if (!isInSameWord && staysInWord && from !== CharacterClass.blank) return this.backward() !== 'stuck';
    while (!this.isInWord) {
      if (stopsAtEmptyLine && this.text === '') return true;
      if (this.forward() === 'stuck') return false;
    }
    for (const word = this.class; this.class === word;) this.forward();
    this.backward();
    return true;
  }

  /** `b`. With `staysInWord`, the start of the word that it is on counts. */
  toPreviousStart(staysInWord = false): boolean {
    this.toEdgeOfFold('first');
    const from = this.class;
    if (this.backward() === 'stuck') return false;
    if (staysInWord && from !== CharacterClass.blank && this.class !== from) return this.forward() !== 'stuck';
    while (!this.isInWord && this.text !== '' && this.backward() !== 'stuck');
    if (this.isInWord) this.toStartOfRun();
    this.hasMetStart = this.line === 1 && this.column === 0 && this.text !== '';
    return true;
  }

  /** `ge`. With `staysInLine` it goes no further than the end of the line before. */
  toPreviousEnd(staysInLine = false): boolean {
    const from = this.class;
    const hasArrived = (step: Step): boolean =>
      (this.hasMetStart = step === 'stuck') || (staysInLine && step === 'otherLine');
    const first = this.backward();
    if (hasArrived(first)) return first !== 'stuck';
    while (from !== CharacterClass.blank && this.class === from) if (hasArrived(this.backward())) return true;
    while (!this.isInWord && this.text !== '') if (hasArrived(this.backward())) return true;
    return true;
  }

  /** To the first character of the word or the blanks that it is on, within the line. */
  toStartOfRun(): void {
    const run = this.class;
    while (this.left()) {
      if (this.class === run) continue;
      this.forward();
      return;
    }
  }

  private toEdgeOfFold(edge: 'first' | 'last'): void {
    const fold = this.window.folding?.closedAt(this.line);
    if (!fold) return;
    this.moveTo({ line: fold[edge], column: edge === 'first' ? 0 : Infinity });
    if (edge === 'last') this.left();
  }
}
