import { type AutocommandTraits, defineAutocommands, parsePatterns } from '../../../editor/autocommands/define.ts';
import { allEvents, type EventName, findEvent } from '../../../editor/autocommands/events.ts';
import { fireEvent } from '../../../editor/autocommands/fire.ts';
import { type Autocommand, autocommandsOf, defaultGroup } from '../../../editor/autocommands/store.ts';
import { allBuffers } from '../../../editor/buffers/list.ts';
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { widthRulesOf } from '../../../editor/geometry/width-rules.ts';
import { type MessageContent, showListing, showMessage, showWarning } from '../../../editor/messages.ts';
import { itemsOf } from '../../../editor/options/items.ts';
import { applyModelines } from '../../../editor/options/modelines.ts';
import { lastSetLines } from '../../../editor/scripts.ts';
import { withBuffer } from '../../../editor/windows/current.ts';
import { expandVariables } from '../../../host/paths.ts';
import { type ByteString, skipBlanks } from '../../../text/bytes.ts';
import { printableText } from '../../../text/width.ts';
import { defineEx, type ExCommand } from '../../declaration.ts';

/** `:autocmd [group] [events] [patterns] [++once] [++nested] [command]`, taken apart. */
interface Selection {
  readonly group: number | undefined;
  /** `undefined` for all. */
  readonly events: readonly EventName[] | undefined;
  readonly patterns: ByteString;
  readonly command: ByteString;
}

const patternColumn = 14;

/** Splits off the first word, in which a blank may be escaped. */
function firstWord(text: ByteString): [word: ByteString, rest: ByteString] {
  const [word] = /^(?:\\[ \t]|[^ \t])*/.exec(text) as RegExpExecArray;
  return [word, text.slice(skipBlanks(text, word.length))];
}

function parseSelection(ctx: Context, argument: ByteString): Selection {
  const [first, afterFirst] = firstWord(argument);
  const group = autocommandsOf(ctx.editor).findGroup(first);
  const text = group === undefined ? argument : afterFirst;
  const [names, afterEvents] = firstWord(text);
  const [patterns, command] = firstWord(afterEvents);
  if (names.startsWith('*') && names !== '*') throw new VimError(`E215: Illegal character after *: ${text}`);
  const events =
    names === '*' || names === ''
      ? undefined
      : itemsOf(names).map((name) => {
          const event = findEvent(name);
          if (event) return event;
          throw new VimError(
            `E216: No such ${group === undefined ? 'group or ' : ''}event: ${text.slice(text.indexOf(name))}`,
          );
        });
  return { group, events, patterns, command };
}

/** A `|` ends the command only in the place of the events or of the patterns. */
function autocommandEnd(argument: ByteString): number {
  const match = /^([^ \t|]*)[ \t]*(?:\||([^ \t|]+)[ \t]*\|)/.exec(argument);
  if (!match) return argument.length;
  const [text, first, second] = match;
  const isEventList = first === '*' || first.split(',').every(findEvent);
  return second !== undefined && isEventList ? argument.length : text.length - 1;
}

function parseAction(ctx: Context, text: ByteString): AutocommandTraits {
  const flags = new Set<string>();
  let action = text;
  for (let flag; (flag = /^(\+\+once|\+\+nested|nested)[ \t]+/.exec(action)); action = action.slice(flag[0].length)) {
    const name = flag[1].replace('++', '');
    if (flags.has(name)) throw new VimError(`E983: Duplicate argument: ${flag[1]}`);
    flags.add(name);
  }
  // Only `<sfile>` is expanded now: the script is not running any more when the event fires.
  action = action.replace(/<sfile>(:[phtre~.])*/g, (name) => String(ctx.ports.script.call(ctx, 'expand', [name])));
  return { id: 0, group: defaultGroup, action, once: flags.has('once'), nested: flags.has('nested') };
}

function runAutocmd(ctx: Context, { argument, bang }: ExCommand): void {
  const store = autocommandsOf(ctx.editor);
  const selection = parseSelection(ctx, argument);
  const { events, command } = selection;
  const patterns = parsePatterns(ctx, expandVariables(ctx.editor.process, selection.patterns, { isList: true }));
  const isPicked = ({ pattern }: Autocommand): boolean =>
    selection.patterns === '' || patterns.some(({ text }) => text === pattern.text);
  if (!bang && command === '') {
    const matching = (event: EventName): readonly Autocommand[] =>
      selection.patterns === ''
        ? store.of(event)
        : patterns.flatMap(({ text }) => store.of(event).filter(({ pattern }) => pattern.text === text));
    const listed = (events ?? allEvents()).flatMap(matching);
    return listAutocommands(
      ctx,
      listed.filter(({ group }) => group === (selection.group ?? group)),
    );
  }
  if (!events && command !== '') throw new VimError('E1155: Cannot define autocommands for ALL events');
  const group = selection.group ?? store.currentGroup;
  const traits = command === '' ? undefined : parseAction(ctx, command);
  if (bang && !events && selection.patterns === '') store.empty(group);
  else if (bang) store.remove((autocommand) => autocommand.group === group && isPicked(autocommand), events);
  if (events && traits) defineAutocommands(ctx, events, patterns, { ...traits, group });
}

function listAutocommands(ctx: Context, autocommands: readonly Autocommand[]): void {
  const lines: MessageContent[] = [[{ text: '--- Autocommands ---', highlight: 'Title' }]];
  const shown = (text: ByteString): ByteString => printableText(text, widthRulesOf(ctx));
  autocommands.forEach(({ event, group, pattern, action, description, origin }, index) => {
    const previous = autocommands[index - 1] as Autocommand | undefined;
    const isNewHeading = previous?.event !== event || previous.group !== group;
    const groupName = autocommandsOf(ctx.editor).groupName(group);
    if (isNewHeading)
      lines.push([
        ...(groupName ? [{ text: groupName, highlight: 'Title' }, { text: '  ' }] : []),
        { text: event, highlight: 'Title' },
      ]);
    const siblings = autocommandsOf(ctx.editor).of(event);
    const sharesPattern =
      !isNewHeading &&
      previous.pattern.text === pattern.text &&
      siblings[siblings.indexOf(previous) + 1] === autocommands[index];
    let head = sharesPattern ? '' : `    ${shown(pattern.text)}`;
    if (head.length >= patternColumn) {
      lines.push(head);
      head = '';
    }
    const body =
      typeof action === 'string' ? { text: shown(action) } : { text: action.describe(), highlight: 'SpecialKey' };
    lines.push([
      { text: action === '' ? head : head.padEnd(patternColumn) },
      body,
      ...(description ? [{ text: ` [${description}]` }] : []),
    ]);
    lines.push(...lastSetLines(ctx, origin));
  });
  showListing(ctx, lines);
}

function runAugroup(ctx: Context, { argument, bang }: ExCommand): void {
  const store = autocommandsOf(ctx.editor);
  if (bang) {
    const group = store.findGroup(argument);
    if (argument === '') throw new VimError('E471: Argument required');
    if (group === undefined) throw new VimError(`E367: No such group: "${argument}"`);
    if (group === store.currentGroup) throw new VimError('E936: Cannot delete the current group');
    if (store.deleteGroup(group)) showWarning(ctx, 'W19: Deleting augroup that is still in use');
  } else if (argument === '')
    showListing(ctx, [
      store
        .groups()
        .map((name) => `${name}  `)
        .join(''),
    ]);
  else store.currentGroup = argument.toLowerCase() === 'end' ? defaultGroup : store.defineGroup(argument);
}

/** Fires the events that a `:doautocmd` names, for the current buffer. Tells whether any autocommand matched. */
function fireNamed(ctx: Context, argument: ByteString): boolean {
  const text = argument.replace(/^<nomodeline>[ \t]*/, '');
  if (text === '' || text.startsWith('|')) return false;
  const { group, events, patterns, command } = parseSelection(ctx, text);

  if (!events) throw new VimError("E217: Can't execute autocommands for ALL events");
  const name =
    patterns === ''
      ? undefined
      : text.slice(text.lastIndexOf(patterns, text.length - command.length - patterns.length));
  const matched = events.filter((event) => fireEvent(ctx, event, { group, force: true, match: name }));
  if (matched.length > 0 && text === argument) applyModelines(ctx);
  return matched.length > 0;
}

export const autocommandCommands = [
  defineEx({
    name: 'au[tocmd]',
    doc: 'Defines, removes or lists autocommands.',
    accepts: ['bang', 'argument', 'noComment', 'keepCtrlV'],
    allowedIn: ['locked'],
    complete: 'event',
    argumentEnd: autocommandEnd,
    run: runAutocmd,
  }),
  defineEx({
    name: 'aug[roup]',
    doc: 'Chooses, deletes or lists the groups of autocommands.',
    accepts: ['bang', 'argument', 'oneWord', 'bar'],
    allowedIn: ['locked'],
    complete: 'augroup',
    run: runAugroup,
  }),
  defineEx({
    name: 'do[autocmd]',
    doc: 'Fires events for the current buffer.',
    accepts: ['argument', 'bar'],
    allowedIn: ['locked'],
    complete: 'event',
    run: (ctx, { argument }) => {
      const text = argument.replace(/^<nomodeline>[ \t]*/, '');
      const isQuiet = /^($|User|SessionLoad)/i.test(text) || (text !== argument && ctx.options.verbose === 0);
      if (!fireNamed(ctx, argument) && !isQuiet)
        showMessage(ctx, `No matching autocommands: ${text}`, { history: true });
    },
  }),
  defineEx({
    name: 'doautoa[ll]',
    doc: 'Fires events for each loaded buffer, the current one last.',
    accepts: ['argument', 'bar'],
    allowedIn: ['locked'],
    complete: 'event',
    run: (ctx, { argument }) => {
      for (const buffer of allBuffers(ctx.editor)) {
        if (buffer.isLoaded && buffer !== ctx.buffer) withBuffer(ctx, buffer, () => fireNamed(ctx, argument));
      }
      fireNamed(ctx, argument);
    },
  }),
];
