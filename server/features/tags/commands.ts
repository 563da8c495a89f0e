// The ex commands and keys that go to tags.
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { inPreviewWindow } from '../../ex/commands/workspace/preview.ts';
import type { WindowKey } from '../../ex/commands/workspace/window-keys.ts';
import { defineEx, type ExCommand, type ExDeclaration } from '../../ex/declaration.ts';
import { defineNormal, type KeyBinding } from '../../modes/normal/declaration.ts';
import { takeKeyword } from '../../modes/normal/keys/other-keys.ts';
import { showTagStack } from './listing.ts';
import { checkStackUnlocked } from './tag-function.ts';
import { atBottom, type Choice, goToNewerTag, goToOtherMatch, goToTag, popTag, type TagRequest } from './travel.ts';
import type { Destination } from './visit.ts';

const windows: Readonly<Record<string, Destination['window']>> = { s: 'split', p: 'preview' };
const windowDocs = { split: ' It opens in a new window.', preview: ' It is shown in the preview window.' };
const counted = { range: 'current', addresses: 'other', accepts: ['bang', 'bar', 'zero'] } as const;
const named = { accepts: ['bang', 'bar', 'argument'], complete: 'tag' } as const;

/** A command and its twins, whose names start with `s` for a new window or `p` for the preview window. */
function tagCommands(
  names: string,
  doc: string,
  syntax: Pick<ExDeclaration, 'range' | 'addresses' | 'accepts' | 'complete'>,
  run: (ctx: Context, request: TagRequest, command: ExCommand) => void,
): ExDeclaration[] {
  return names.split(' ').map((name) => {
    const window = name[1] === 't' ? windows[name[0]] : undefined;
    return {
      ...syntax,
      name,
      doc: doc + (window ? windowDocs[window] : ''),
      run: (ctx, command) => {
        checkStackUnlocked(ctx);
        const count = command.addressCount > 0 ? command.range.last : undefined;
        run(ctx, { window, count, force: command.bang }, command);
      },
    };
  });
}

function choosing(names: string, doc: string, choice: Choice): ExDeclaration[] {
  return tagCommands(names, doc, named, (ctx, request, { argument }) => goToTag(ctx, argument, choice, request));
}

function stepping(
  names: string,
  doc: string,
  step: number,
  pick: (count: number, index: number, last: number) => number,
): ExDeclaration[] {
  return tagCommands(names, doc, counted, (ctx, request) =>
    goToOtherMatch(ctx, (index, last) => pick(request.count ?? 1, index, last), step, request),
  );
}

export const tagJumpCommands: readonly ExDeclaration[] = [
  ...tagCommands(
    'ta[g] sta[g] pt[ag]',
    'Go to the tag with this name, or without a name to a newer one on the tag stack.',
    { ...counted, ...named, accepts: [...named.accepts, 'zero'] },
    (ctx, request, { argument }) =>
      argument === '' ? goToNewerTag(ctx, request) : goToTag(ctx, argument, 'counted', request),
  ),
  ...choosing('ts[elect] sts[elect] pts[elect]', 'List the tags that match, and go to the one picked.', 'asked'),
  ...choosing('tj[ump] stj[ump] ptj[ump]', 'Go to a tag, asking which one only if several match.', 'askedIfMany'),
  ...choosing('lt[ag]', 'Go to a tag, and put all that match in the location list.', 'listed'),
  ...stepping('tn[ext] ptn[ext]', 'Go to the next matching tag.', 1, (count, index) => index + count),
  ...stepping(
    'tp[revious] tN[ext] ptp[revious] ptN[ext]',
    'Go to the previous matching tag.',
    -1,
    (count, index) => index - count,
  ),
  ...stepping('tr[ewind] tf[irst] ptr[ewind] ptf[irst]', 'Go to the first or the given matching tag.', 1, (count) =>
    Math.max(0, count - 1),
  ),
  ...stepping('tl[ast] ptl[ast]', 'Go to the last matching tag.', 0, (_count, _index, last) => last),
  ...tagCommands(
    'po[p]',
    'Go back to where a tag jump came from.',
    { ...counted, accepts: [...counted.accepts, 'count'] },
    popTag,
  ),
  ...tagCommands('pp[op]', 'Do `:pop` in the preview window.', counted, (ctx, request) => {
    if (!ctx.tabPage.windows.some((window) => window.options.previewwindow)) throw new VimError(atBottom);
    inPreviewWindow(ctx, () => popTag(ctx, request));
  }),
  defineEx({ name: 'tags', doc: 'Show the tag stack.', accepts: ['bar'], allowedIn: ['locked'], run: showTagStack }),
];

function followWord(ctx: Context, choice: Choice, request: TagRequest): boolean {
  checkStackUnlocked(ctx);
  const name = takeKeyword(ctx);
  if (name === undefined) return false;
  if (ctx.buffer.isHelp && choice === 'counted' && !request.window) ctx.ports.script.execute(ctx, `help! ${name}`);
  else goToTag(ctx, name, choice, { ...request, isFromCursor: true });
  return true;
}

function wordKey(keys: string, doc: string, choice: Choice): KeyBinding {
  return defineNormal({
    keys,
    doc,
    leavesWindow: true,
    run: (ctx, { count }) => followWord(ctx, choice, { count: choice === 'counted' ? count : undefined }),
  });
}

export const tagKeys: readonly KeyBinding[] = [
  wordKey('<C-]>', 'Go to the tag under the cursor.', 'counted'),
  wordKey('g]', 'Do `:tselect` on the word under the cursor.', 'asked'),
  wordKey('g<C-]>', 'Do `:tjump` on the word under the cursor.', 'askedIfMany'),
  defineNormal({
    keys: '<C-T>',
    doc: 'Go back to where a tag jump came from.',
    modes: ['normal'],
    leavesWindow: true,
    run: (ctx, { count }) => (checkStackUnlocked(ctx), popTag(ctx, { count })),
  }),
];

function windowKey(keys: readonly string[], command: string, choice: Choice): WindowKey {
  const doc = `Does \`:${command}\` on the word under the cursor.`;
  return { keys, doc, run: (ctx, height) => followWord(ctx, choice, { window: windows[command[0]], height }) };
}

export const tagWindowKeys: readonly WindowKey[] = [
  windowKey([']', '<C-]>'], 'stag', 'counted'),
  windowKey(['g]'], 'stselect', 'asked'),
  windowKey(['g<C-]>'], 'stjump', 'askedIfMany'),
  windowKey(['}'], 'ptag', 'counted'),
  windowKey(['g}'], 'ptjump', 'askedIfMany'),
];
