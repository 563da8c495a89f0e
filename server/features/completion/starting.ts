// Starting a completion: by CTRL-N or CTRL-P, by the key after CTRL-X, or by 'autocomplete'.
import type { Direction } from '../../editing/target.ts';
import { cursorLineText } from '../../editor/cursor.ts';
import { keywordsOf } from '../../editor/patterns/keywords.ts';
import type { Insertion } from '../../modes/insert/insertion.ts';
import { typeLineBreak } from '../../modes/insert/typing.ts';
import { skipBlanks } from '../../text/bytes.ts';
import { previousCharacterStart } from '../../text/characters.ts';
import type { CompletionManner } from './candidates.ts';
import { Completion, completionStateOf } from './completion.ts';
import { type CompletionKind, keywordKind, localKeywordKind } from './kinds.ts';
import { listedSources } from './settings.ts';
import type { Source } from './source.ts';
import { lineSource, textBeforeCursor } from './sources.ts';

export function startCompletion(
  insertion: Insertion,
  kind: CompletionKind,
  manner: CompletionManner,
  sources: readonly Source[] = kind.sources(insertion.ctx),
): void {
  const { ctx } = insertion;
  const completion = new Completion(insertion, kind, sources, manner);
  const delay = manner.isAutomatic ? ctx.options.autocompletedelay : 0;
  completion.isDelayed = delay > 0;
  try {
    completion.open();
  } catch (error) {
    completion.finish('discard');
    throw error;
  }
  const isActive = (): boolean => completionStateOf(ctx.seat).active === completion;
  if (!isActive() || completion.isWaiting) return;
  if (completion.list.items.length === 0) {
    if (manner.isAutomatic) completion.finish('discard');
    else if (kind.name !== 'eval') ctx.ports.display.ringBell(ctx, 'complete');
  } else if (delay > 0) {
    ctx.editor.loop.setTimer(delay, () => {
      if (!isActive() || !completion.isDelayed || completion.isLeft) return;
      completion.isDelayed = false;
      completion.select(completion.selected, false);
    });
  }
}

/** Lengthens what `earlier` has completed. If the line was broken since, only the cursor's part of it counts. */
function startAdding(insertion: Insertion, earlier: Completion, direction: Direction): void {
  const { ctx } = insertion;
  const { kind, selected } = earlier;
  const typed = textBeforeCursor(ctx);
  if (kind.name === 'whole_line') {
    const { options } = ctx.buffer;
    const { comments } = options;
    options.comments = '';
    try {
      typeLineBreak(insertion);
    } finally {
      options.comments = comments;
    }
    const source = lineSource(ctx, typed.slice(skipBlanks(typed)));
    return startCompletion(insertion, kind, { direction, adding: 'word', column: ctx.window.cursor.column }, [source]);
  }
  const isInLine = earlier.text.line === ctx.window.cursor.line;
  const fromNextLine = selected?.nextLineAt === undefined ? undefined : selected.word.length - selected.nextLineAt;
  const column = fromNextLine ? typed.length - fromNextLine : isInLine ? earlier.column : skipBlanks(typed);
  if (column < 0 || column >= typed.length) return startCompletion(insertion, kind, { direction });
  const keepsLineStart = isInLine && earlier.manner.adding === 'lineStart';
  startCompletion(insertion, kind, {
    direction,
    column,
    adding: fromNextLine || keepsLineStart ? 'lineStart' : 'word',
  });
}

/**
 * The key of `kind` has followed CTRL-X. Straight after a completion of the same kind it lengthens that one. CTRL-N and
 * CTRL-P keep to the current buffer, unless the CTRL-X served to end another completion.
 */
export function startAfterPrefix(insertion: Insertion, kind: CompletionKind, direction: Direction): void {
  const { previous: earlier, prefixCount } = completionStateOf(insertion.ctx.seat);
  const isSameKind = earlier?.kind.name === kind.name;
  // A word of one letter is never found, but can be lengthened.
  const isShortWord = ({ kind, leader, manner }: Completion): boolean =>
    /^(keyword|path)/.test(kind.name) && leader.length <= 1 && !manner.adding;
  const mayGoOn =
    earlier !== undefined && !earlier.manner.isAutomatic && (earlier.list.items.length > 0 || isShortWord(earlier));
  if (isSameKind && mayGoOn && kind.mayAdd && prefixCount === 1) return startAdding(insertion, earlier, direction);
  const isGeneral = kind === localKeywordKind && mayGoOn && prefixCount === (isSameKind ? 2 : 1);
  startCompletion(insertion, isGeneral ? keywordKind : kind, { direction });
}

/** 'autocomplete': after a keyword, or with a function among the sources after any text, unless more keys are waiting. */
export function offerAutomatically(insertion: Insertion): void {
  const { ctx } = insertion;
  const { active, prefix } = completionStateOf(ctx.seat);
  if (!ctx.buffer.options.autocomplete || insertion.ending || active || prefix) return;
  const [text, { column }] = [cursorLineText(ctx.window), ctx.window.cursor];
  const last = previousCharacterStart(text, column);
  if (column === 0 || text[last] < ' ' || ctx.ports.input.hasPendingKeys(ctx)) return;
  const hasFunction = listedSources(ctx).some(({ source }) => /^[oF]/.test(source));
  if (hasFunction || keywordsOf(ctx.buffer).hasAt(text, last))
    startCompletion(insertion, keywordKind, { direction: 1, isAutomatic: true });
}
