// Running autocommands. They can do anything, so whoever fires an event leaves the editor whole before, and looks
// again afterwards at every window and buffer that it holds.
import { absolutePath } from '../../host/paths.ts';
import type { ByteString } from '../../text/bytes.ts';
import type { ApiValue } from '../api-values.ts';
import { attached } from '../attached.ts';
import type { TextBuffer } from '../buffer.ts';
import type { Context } from '../context.ts';
import type { Editor } from '../editor.ts';
import { VimError } from '../errors.ts';
import { reportCaught, reportError, showMessage } from '../messages.ts';
import { withLabel } from '../sources.ts';
import { withVimVariables } from '../vim-variables.ts';
import { type EventName, findEvent, isIgnoredBy, isWindowEvent, matchesPaths } from './events.ts';
import { type EventSubject, matchesSubject, parsePattern } from './pattern.ts';
import { type Autocommand, autocommandsOf, defaultGroup } from './store.ts';

export interface EventDetails {
  /** `<abuf>`, whose buffer-local autocommands apply. The current buffer by default; `null` for none. */
  readonly buffer?: TextBuffer | null;
  /** What patterns are matched against, and `<amatch>`. A path is made absolute. The buffer's name by default. */
  readonly match?: ByteString;
  /** `<afile>`. By default `match` if that is given, or else the buffer's name. */
  readonly file?: ByteString;
  /** `data` for Lua callbacks. */
  readonly data?: ApiValue;
  /** Fire even inside an autocommand that is not `++nested`. */
  readonly force?: boolean;
  /** Only the autocommands of this group. */
  readonly group?: number;
  /** `v:cmdbang` and `v:cmdarg`. */
  readonly command?: { readonly bang: boolean; readonly argument: ByteString };
}

/** The event whose autocommands are running, for `<afile>`, `<amatch>` and `<abuf>`. */
export interface RunningEvent {
  readonly event: EventName;
  readonly file: ByteString;
  readonly match: ByteString;
  /** 0 for none. */
  readonly bufferId: number;
}

const maxNesting = 10;

class Firing {
  /** Above 0, nothing fires. */
  blocks = 0;
  /** Above 0, the events of entering and leaving windows and buffers do not fire. */
  quietVisits = 0;
  readonly running: RunningEvent[] = [];
  /** The innermost autocommand that is running is `++nested`. */
  allowsNested = false;
  /** The buffers whose 'filetype' was set since the outermost event began: `did_filetype()`. */
  readonly typedBuffers = new Set<TextBuffer>();
  /** Set while an operation must go on to its end. It holds for the events of one depth of nesting. */
  completion: { readonly depth: number; failure?: VimError } | undefined;
}

const firingOf = attached((_editor: Editor) => new Firing());

/** Runs the autocommands for an event and tells whether any matched. They may close any window and wipe any buffer. */
export function fireEvent(ctx: Context, event: EventName, details: EventDetails = {}): boolean {
  if (!hasAutocommands(ctx, event)) return false;
  const firing = firingOf(ctx.editor);
  const { completion } = firing;
  if (completion?.depth !== firing.running.length) return runEvent(ctx, event, details);
  try {
    return !completion.failure && runEvent(ctx, event, details);
  } catch (error) {
    if (!(error instanceof VimError)) throw error;
    completion.failure = error;
    return true;
  }
}

/**
 * Runs an operation that must not stop halfway. If one of its autocommands throws, its other events are left out, and
 * the exception goes on once it has ended.
 */
export function completing<Result>(ctx: Context, operation: () => Result): Result {
  const firing = firingOf(ctx.editor);
  const outer = firing.completion;
  if (outer?.depth === firing.running.length) return operation();
  const own: Firing['completion'] = { depth: firing.running.length };
  firing.completion = own;
  try {
    const result = operation();
    if (own.failure) throw own.failure;
    return result;
  } catch (error) {
    throw error instanceof VimError ? (own.failure ?? error) : error;
  } finally {
    firing.completion = outer;
  }
}

/** Makes the operation that `completing` runs throw `error` once it has ended. Returns false if there is none. */
export function failOnCompletion(ctx: Context, error: VimError): boolean {
  const { completion } = firingOf(ctx.editor);
  if (completion) completion.failure ??= error;
  return completion !== undefined;
}

function runEvent(ctx: Context, event: EventName, details: EventDetails): boolean {
  const store = autocommandsOf(ctx.editor);
  const firing = firingOf(ctx.editor);
  const buffer = details.buffer === undefined ? ctx.buffer : details.buffer;
  if (isHeldBack(firing, event, details) || isIgnored(ctx, event, buffer)) return false;
  if (firing.running.length >= maxNesting) {
    reportError(ctx, 'E218: Autocommand nesting too deep');
    return false;
  }
  const subject = subjectOf(ctx, event, buffer, details.match ?? optionMatched(event, buffer));
  const matching = store
    .of(event)
    .filter(({ group, pattern }) => (details.group ?? group) === group && matchesSubject(ctx, pattern, subject));
  if (matching.length === 0) return false;

  const given = details.file ?? details.match;
  const running = { event, file: given ?? subject.shortName, match: subject.match, bufferId: subject.bufferId };
  const { allowsNested } = firing;
  const { command, data } = details;
  const restorers: (() => void)[] = [];
  if (firing.running.length === 0) ctx.editor.signals.autocommandsStarting.emit(ctx, restorers);
  firing.running.push(running);
  try {
    withVimVariables(ctx, command ? { cmdbang: Number(command.bang), cmdarg: command.argument } : {}, () => {
      for (const autocommand of matching) {
        firing.allowsNested = autocommand.nested;
        if (!autocommand.isRemoved)
          runAutocommand(ctx, autocommand, { ...running, file: given ?? subject.match }, data);
      }
    });
  } finally {
    firing.allowsNested = allowsNested;
    firing.running.pop();
    for (const restore of restorers) restore();
    if (firing.running.length === 0) firing.typedBuffers.clear();
  }
  return true;
}

function isHeldBack(firing: Firing, event: EventName, details: EventDetails): boolean {
  if (firing.blocks > 0 || (firing.running.length > 0 && !firing.allowsNested && !details.force)) return true;
  return firing.quietVisits > 0 && /^(Win|Buf)(Enter|Leave)$/.test(event);
}

function isIgnored(ctx: Context, event: EventName, buffer: TextBuffer | null): boolean {
  if (isIgnoredBy(ctx.options.eventignore, event)) return true;
  const windows =
    buffer === ctx.buffer
      ? [ctx.window]
      : [...ctx.editor.windows.values()].filter((window) => window.buffer === buffer);
  return (
    windows.length > 0 &&
    windows.every((window) => isIgnoredBy(window.options.eventignorewin, event)) &&
    isWindowEvent(event)
  );
}

/** FileType and Syntax are about the value of their option. */
function optionMatched(event: EventName, buffer: TextBuffer | null): ByteString | undefined {
  if (event === 'FileType') return buffer?.options.filetype;
  return event === 'Syntax' ? buffer?.options.syntax : undefined;
}

function subjectOf(
  ctx: Context,
  event: EventName,
  buffer: TextBuffer | null,
  match: ByteString | undefined,
): EventSubject {
  const bufferId = buffer?.id ?? 0;
  if (match && matchesPaths(event))
    return { bufferId, match: absolutePath(ctx.editor.process, match), shortName: match };
  if (match !== undefined && !matchesPaths(event)) return { bufferId, match, shortName: match };
  return { bufferId, match: buffer?.name ?? '', shortName: buffer?.shortName ?? '' };
}

function runAutocommand(
  ctx: Context,
  autocommand: Autocommand,
  running: RunningEvent,
  data: ApiValue | undefined,
): void {
  const { id, event, action, origin, pattern } = autocommand;
  const remove = (): void => void autocommandsOf(ctx.editor).remove((other) => other === autocommand, [event]);
  const label = `${event} Autocommands for "${pattern.text}"`;
  if (ctx.options.verbose >= 8) showMessage(ctx, `Executing ${label}`, { kind: 'verbose', history: true });
  if (ctx.options.verbose >= 9) {
    showMessage(ctx, `autocommand ${typeof action === 'string' ? action : action.describe()}`, {
      kind: 'verbose',
      history: true,
    });
  }
  if (autocommand.once) remove();
  if (typeof action === 'string') return ctx.ports.script.execute(ctx, action, { origin, label });

  const group = autocommand.group === defaultGroup ? undefined : autocommand.group;
  const argument = { id, event, group, match: running.match, buf: running.bufferId, file: running.file, data };
  withLabel(ctx, label, origin, () => {
    try {
      const result = action.call(ctx, autocommand.functionName === undefined ? [argument] : []);
      if (autocommand.functionName === undefined && result !== null && result !== false) remove();
    } catch (error) {
      reportCaught(ctx, error);
    }
  });
}

/** Cheap: ask before preparing `v:event` or watching for a change. */
export function hasAutocommands(ctx: Context, event: EventName): boolean {
  return autocommandsOf(ctx.editor).has(event);
}

/** Whether any autocommand of `event` is for this file or buffer. */
export function hasAutocommandsFor(
  ctx: Context,
  event: EventName,
  path: ByteString,
  buffer: TextBuffer | null,
  ignoredGroups: readonly ByteString[] = [],
): boolean {
  const subject = subjectOf(ctx, event, buffer, path);
  const store = autocommandsOf(ctx.editor);
  const ignored = ignoredGroups.map((name) => store.findGroup(name));
  return store
    .of(event)
    .some(({ pattern, group }) => !ignored.includes(group) && matchesSubject(ctx, pattern, subject));
}

function counting<Result>(firing: Firing, counter: 'blocks' | 'quietVisits', action: () => Result): Result {
  firing[counter]++;
  try {
    return action();
  } finally {
    firing[counter]--;
  }
}

export function withoutAutocommands<Result>(ctx: Context, action: () => Result): Result {
  return counting(firingOf(ctx.editor), 'blocks', action);
}

/** Lifts `withoutAutocommands` for the events that must fire whatever is running. */
export function withAutocommands(ctx: Context, action: () => void): void {
  const firing = firingOf(ctx.editor);
  const { blocks, allowsNested } = firing;
  Object.assign(firing, { blocks: 0, allowsNested: true });
  try {
    action();
  } finally {
    Object.assign(firing, { blocks, allowsNested });
  }
}

/** For windows that are only passed through: WinEnter, WinLeave, BufEnter and BufLeave do not fire. */
export function withQuietVisits<Result>(ctx: Context, action: () => Result): Result {
  return counting(firingOf(ctx.editor), 'quietVisits', action);
}

export function runningEvent(ctx: Context): RunningEvent | undefined {
  return firingOf(ctx.editor).running.at(-1);
}

/** Whether autocommands of `event` are running, at any depth. */
export function isFiring(ctx: Context, event: EventName): boolean {
  return firingOf(ctx.editor).running.some((running) => running.event === event);
}

/** The buffers for which `:setfiletype` does nothing more, until the outermost event has ended. */
export function typedBuffers(ctx: Context): Set<TextBuffer> {
  const firing = firingOf(ctx.editor);
  if (firing.running.length === 0) firing.typedBuffers.clear();
  return firing.typedBuffers;
}

/** `exists('#…')`: `text` is what follows the first `#`. */
export function autocommandExists(ctx: Context, text: ByteString): boolean {
  if (text.startsWith('#')) return findEvent(text.slice(1)) !== undefined;
  const store = autocommandsOf(ctx.editor);
  const parts = text.split('#');
  const group = store.findGroup(parts[0]);
  if (group !== undefined && parts.length === 1) return true;
  const [name, ...rest] = group === undefined ? parts : parts.slice(1);
  const event = findEvent(name);
  const pattern = rest.length > 0 ? parsePattern(ctx, rest.join('#'), 0).text : undefined;
  return (
    event !== undefined &&
    store
      .of(event)
      .some((found) => (group ?? found.group) === found.group && (pattern ?? found.pattern.text) === found.pattern.text)
  );
}
