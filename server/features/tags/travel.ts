// Moving along the tag stack, and along the matches of one tag.
import { revealCursor } from '../../editing/reveal.ts';
import type { Context } from '../../editor/context.ts';
import { moveCursor } from '../../editor/cursor.ts';
import { VimError } from '../../editor/errors.ts';
import { withView } from '../../editor/marks/buffer-marks.ts';
import { pushJump } from '../../editor/marks/jump-list.ts';
import { restoreMarkView } from '../../editor/marks/mark-view.ts';
import { reportError, showMessage } from '../../editor/messages.ts';
import { checkBufferNotFixed } from '../../editor/windows/locks.ts';
import { editBuffer } from '../../files/buffers/edit.ts';
import type { ByteString } from '../../text/bytes.ts';
import { fillLocationList, showMatches } from './listing.ts';
import { findTags, Rank, type TagMatch } from './lookup.ts';
import { jumpFromCursor, previewedTagOf, type TagJump, TagStack, tagStackOf } from './stack.ts';
import { pathOfTag } from './tag.ts';
import { canOpen, type Destination, visitTag } from './visit.ts';

export interface TagRequest extends Destination {
  readonly count?: number;
  /** The name is that under the cursor. */
  readonly isFromCursor?: boolean;
}

/** Which match is gone to: the counted one, one that the user picks, the same unless there is only one, or the first. */
export type Choice = 'counted' | 'asked' | 'askedIfMany' | 'listed';

const emptyStack = (): VimError => new VimError('E73: Tag stack empty');
export const atBottom = 'E555: At bottom of tag stack';
const atTop = 'E556: At top of tag stack';

function lookUp(ctx: Context, jump: TagJump, { isFromCursor }: TagRequest): readonly TagMatch[] {
  const isPattern = jump.name.startsWith('/') && !isFromCursor;
  const text = jump.name.slice(Number(isPattern));
  const origin = ctx.editor.buffers.get(jump.originId)?.name;
  const query = { text, isPattern, ignoresCase: isPattern, origin, userData: jump.userData, needsFile: true };
  try {
    jump.matches = findTags(ctx, { ...query, flags: isFromCursor ? 'c' : '' });
  } catch (error) {
    if (error instanceof VimError && !error.thrownAt) error.followUps.push(`E426: Tag not found: ${text}`);
    throw error;
  }
  if (jump.matches.length === 0) throw new VimError(`E426: Tag not found: ${text}`);
  return jump.matches;
}

function announce(ctx: Context, matches: readonly TagMatch[], index: number): void {
  const isOtherCase = (matches[index].priority & Rank.otherCase) !== 0;
  if ((matches.length === 1 && !isOtherCase) || ctx.execution.silence > 0) return;
  const text = `tag ${index + 1} of ${matches.length}${isOtherCase ? '  Using tag with different case!' : ''}`;
  showMessage(ctx, [{ text, highlight: isOtherCase ? 'WarningMsg' : undefined }], { isStatus: true, history: true });
}

/** Goes to the match at `wanted`. While its file is missing, the one `step` further on takes its place. */
function goToMatch(
  ctx: Context,
  jump: TagJump,
  wanted: number,
  request: TagRequest & { readonly step?: number; readonly announces?: boolean },
): void {
  const { matches = [] } = jump;
  const { step = 1 } = request;
  const isHelp = request.isHelp ?? ctx.buffer.isHelp;
  const pathAt = (index: number): ByteString => pathOfTag(ctx, matches[index], isHelp);
  let index = Math.min(wanted, matches.length - 1);
  for (; step !== 0 && matches[index + step] && !canOpen(ctx, pathAt(index)); index += step)
    showMessage(ctx, `File "${pathAt(index)}" does not exist`, { history: true });
  jump.matchIndex = index;
  jump.userData = matches[index].fields.get('user_data') ?? jump.userData;
  ctx.editor.vimVariables.set('swapcommand', `:ta ${jump.name}\r`);
  try {
    if (visitTag(ctx, matches[index], pathAt(index), { ...request, isHelp }) && request.announces)
      announce(ctx, matches, index);
  } finally {
    ctx.editor.vimVariables.set('swapcommand', '');
  }
}

/** The stack that a command works on. The preview window has one of a single jump. */
function stackFor(ctx: Context, { window }: Destination): TagStack {
  if (window !== 'preview') return tagStackOf(ctx.window);
  const { jump } = previewedTagOf(ctx.editor);
  return Object.assign(new TagStack(), { jumps: jump ? [jump] : [] });
}

/** Puts a jump in the place of the newer ones. It stays there even if the tag is not found, so that `:tag` tries again. */
function beginJump(ctx: Context, name: ByteString, request: Destination): [TagStack, TagJump] {
  const previewed = previewedTagOf(ctx.editor);
  const isPreview = request.window === 'preview';
  const stack = isPreview || !ctx.options.tagstack ? new TagStack() : tagStackOf(ctx.window);
  const jump = isPreview && previewed.jump?.name === name ? previewed.jump : jumpFromCursor(ctx, name);
  if (isPreview) previewed.jump = jump;
  stack.jumps.length = stack.index;
  stack.push(jump);
  stack.index = stack.jumps.length - 1;
  return [stack, jump];
}

/** The latest jump that has been made. */
function latestJump(stack: TagStack): TagJump {
  if (stack.jumps.length === 0) throw emptyStack();
  return stack.jumps[Math.max(0, stack.index - 1)];
}

function passJump(stack: TagStack, jump: TagJump): void {
  stack.index = stack.jumps.indexOf(jump) + 1;
}

/** For `:help`, which has ranked the matches itself. */
export function goToRanked(ctx: Context, name: ByteString, matches: readonly TagMatch[], request: TagRequest): void {
  const [stack, jump] = beginJump(ctx, name, request);
  jump.matches = matches;
  passJump(stack, jump);
  goToMatch(ctx, jump, 0, request);
}

/** `:tag name` and its relatives. Without a name they take that of the latest jump. */
export function goToTag(ctx: Context, name: ByteString, choice: Choice, request: TagRequest): void {
  if (!request.window) checkBufferNotFixed(ctx, request.force);
  const known = stackFor(ctx, request);
  const [stack, jump] = name === '' ? [known, latestJump(known)] : beginJump(ctx, name, request);
  const matches = (name === '' && jump.matches) || lookUp(ctx, jump, request);
  let index = request.count ? request.count - 1 : jump.matchIndex;
  if (choice === 'listed') fillLocationList(ctx, jump.name, matches);
  const asks = choice === 'asked' || (choice === 'askedIfMany' && matches.length > 1);
  if (asks) {
    showMatches(ctx, matches, name === '' ? jump.matchIndex : undefined);
    index = ctx.ports.commandLine.askForNumber(ctx) - 1;
    if (!matches[index]) return;
  }
  passJump(stack, jump);
  goToMatch(ctx, jump, index, { ...request, step: asks ? 0 : 1, announces: choice === 'listed' });
}

/** `:tnext` and its relatives. `pick` gives the index of the match from that of the present one. */
export function goToOtherMatch(
  ctx: Context,
  pick: (index: number, last: number) => number,
  step: number,
  request: TagRequest,
): void {
  if (!request.window) checkBufferNotFixed(ctx, request.force);
  const stack = stackFor(ctx, request);
  const jump = latestJump(stack);
  const last = (jump.matches ?? lookUp(ctx, jump, request)).length - 1;
  const index = pick(jump.matchIndex, last);
  if (index < 0) reportError(ctx, 'E425: Cannot go before first matching tag');
  if (index > last)
    reportError(ctx, last === 0 ? 'E427: There is only one matching tag' : 'E428: Cannot go beyond last matching tag');
  passJump(stack, jump);
  goToMatch(ctx, jump, Math.max(0, index), { ...request, step, announces: index >= 0 && index <= last });
}

/** `:tag` without a name. */
export function goToNewerTag(ctx: Context, request: TagRequest): void {
  if (!request.window) checkBufferNotFixed(ctx, request.force);
  const stack = stackFor(ctx, request);
  const wanted = stack.index + (request.count ?? 1) - 1;
  if (stack.jumps.length === 0) throw emptyStack();
  if (wanted < 0) throw new VimError(atBottom);
  if (wanted >= stack.jumps.length) reportError(ctx, atTop);
  const jump = stack.jumps[Math.min(wanted, stack.jumps.length - 1)];
  if (wanted < stack.jumps.length)
    Object.assign(jump, { bufferId: ctx.buffer.id, position: withView(ctx.window, ctx.window.cursor) });
  lookUp(ctx, jump, request);
  passJump(stack, jump);
  goToMatch(ctx, jump, jump.matchIndex, request);
}

export function popTag(ctx: Context, { count = 1, force }: TagRequest): void {
  checkBufferNotFixed(ctx, force);
  const stack = tagStackOf(ctx.window);
  if (stack.jumps.length === 0) throw emptyStack();
  if (stack.index === 0 && count > 0) throw new VimError(atBottom);
  if (stack.index - count >= stack.jumps.length) throw new VimError(atTop);
  if (stack.index < count) reportError(ctx, atBottom);
  const index = Math.max(0, stack.index - count);
  const { bufferId, position } = stack.jumps[index];
  const buffer = ctx.editor.buffers.get(bufferId);
  if (!buffer) throw new VimError(`E92: Buffer ${bufferId} not found`);
  if (buffer === ctx.buffer) pushJump(ctx);
  else if (!editBuffer(ctx, buffer, { force, autowrites: true, isHelp: buffer.isHelp })) return;
  stack.index = Math.min(index, stack.jumps.length);
  moveCursor(ctx, { line: position.line, column: position.column, offset: position.offset });
  restoreMarkView(ctx, position);
  revealCursor(ctx, 'tag');
}
