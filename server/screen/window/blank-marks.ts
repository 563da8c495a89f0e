import { type ByteString, skipBlanks } from '../../text/bytes.ts';
import type { Scene } from './scene.ts';

const noBreakSpaces = ['\xc2\xa0', '\xe2\x80\xaf'];

/** What 'listchars' shows for the blanks of one line. */
export class BlankMarks {
  /** Where the leading blanks end, and the trailing ones begin. */
  private readonly leadEnd: number;
  private readonly trailStart: number;
  /** The run of spaces that was asked about last. */
  private runStart = 0;
  private runEnd = 0;

  constructor(
    private readonly list: Scene['list'],
    private readonly text: ByteString,
  ) {
    let end = text.length;
    while (end > 0 && (text[end - 1] === ' ' || text[end - 1] === '\t')) end--;
    this.trailStart = end;
    this.leadEnd = end === 0 ? 0 : skipBlanks(text);
  }

  /** The mark for the character at `index`, if it is a space or a no-break space that gets one. */
  markAt(index: number, length: number): ByteString | undefined {
    const { text, list } = this;
    if (length > 1) return noBreakSpaces.includes(text.slice(index, index + length)) ? list.nbsp?.[0] : undefined;
    if (text[index] !== ' ') return undefined;
    if (index >= this.trailStart && list.trail) return list.trail[0];
    if (index >= this.runEnd) this.findRun(index);
    const cycle = (marks: readonly ByteString[] | undefined): ByteString | undefined =>
      marks && this.runEnd - this.runStart > 1 ? marks[(index - this.runStart) % marks.length] : undefined;
    const leading = index < this.leadEnd ? (cycle(list.leadmultispace) ?? list.lead?.[0]) : undefined;
    return leading ?? cycle(list.multispace) ?? list.space?.[0];
  }

  /** The first, the repeated and perhaps the last character for the tab at `index`. */
  tabMarksAt(index: number): readonly ByteString[] | undefined {
    return (index < this.leadEnd ? this.list.leadtab : undefined) ?? this.list.tab;
  }

  private findRun(index: number): void {
    this.runStart = this.runEnd = index;
    while (this.text[this.runStart - 1] === ' ') this.runStart--;
    while (this.text[this.runEnd] === ' ') this.runEnd++;
  }
}
