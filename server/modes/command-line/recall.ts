// Going through the history while a line is edited.
import type { Context } from '../../editor/context.ts';
import { findHistory, type HistoryEntry, historyOf } from '../../editor/history.ts';
import type { Key } from '../../editor/mode.ts';
import type { ByteString } from '../../text/bytes.ts';
import { Keys } from '../../text/keys.ts';
import type { CommandLine, LineAssistant } from './line.ts';

const shiftUp = '\x80\xfd\x04';
const shiftDown = '\x80\xfd\x05';
const olderKeys: readonly Key[] = [Keys.up, shiftUp, Keys.pageUp, '\x80K3', '\x10'];
const newerKeys: readonly Key[] = [Keys.down, shiftDown, Keys.pageDown, '\x80K5', '\x0e'];

/** A search that was entered with another separator is rewritten for this one. */
function textFor(line: CommandLine, { text, separator }: HistoryEntry): ByteString {
  if (!line.isSearch || separator === line.type) return text;
  return text.replace(/\\.|[/?]/gs, (item) =>
    item === separator ? line.type : item === line.type ? `\\${item}` : item,
  );
}

export class Recall implements LineAssistant {
  /** How far back the line shown is; 0 for the one that was typed. */
  private age = 0;
  /** What was typed before the first of a run of history keys. */
  private typed: ByteString | undefined;
  /** The last key took a line from the history. */
  isBrowsing = false;

  constructor(
    private readonly ctx: Context,
    private readonly line: CommandLine,
  ) {}

  takeKey(key: Key): boolean {
    const step = olderKeys.includes(key) ? 1 : newerKeys.includes(key) ? -1 : 0;
    this.isBrowsing = step !== 0;
    if (step === 0) {
      if (key !== Keys.left && key !== Keys.right) this.typed = undefined;
      return false;
    }
    const { ctx, line } = this;
    const name = findHistory(line.type);
    if (!name) return true;
    const typed = (this.typed ??= line.text.slice(0, line.cursor));
    const start = key === Keys.up || key === Keys.down ? typed : '';
    const { entries } = historyOf(ctx, name);
    let age = this.age + step;
    while (age > 0 && age <= entries.length && !entries[entries.length - age].text.startsWith(start)) age += step;
    if (age < 0 || age > entries.length) {
      ctx.ports.display.ringBell(ctx, 'error');
      ctx.ports.input.abandonPendingKeys(ctx);
      return true;
    }
    this.age = age;
    line.setText(age === 0 ? typed : textFor(line, entries[entries.length - age]));
    return true;
  }
}
