// Functions that ask the user, and that read or change the command line and its history.
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { widthRulesOf } from '../../../editor/geometry/width-rules.ts';
import {
  addToHistory,
  findHistory,
  historyEntry,
  type HistoryName,
  historyOf,
  removeFromHistory,
} from '../../../editor/history.ts';
import { showListing } from '../../../editor/messages.ts';
import { compilePattern, testString } from '../../../editor/patterns/patterns.ts';
import { VimDict, VimList, type VimValue } from '../../../editor/values.ts';
import { readCompletion } from '../../../ex/user-commands/define.ts';
import { activeLine, type CommandLine } from '../../../modes/command-line/line.ts';
import { askForNumber, confirm } from '../../../modes/command-line/prompts.ts';
import { readLine } from '../../../modes/command-line/read-line.ts';
import { inputOf } from '../../../modes/input/queue.ts';
import { printedWidth } from '../../../text/width.ts';
import { isNumber, optional, requireNumber, requireText, toNumber, toText } from '../../arguments.ts';
import { type BuiltinDeclaration, defineBuiltin } from '../../declaration.ts';
import { scriptStateOf } from '../../runtime/state.ts';

/** `names` are the keys of the dictionary form, in the order of the positional form. */
function ask(ctx: Context, values: readonly VimValue[], names: readonly string[], isSecret = false): VimValue {
  const [first] = values;
  if (first instanceof VimDict && values.length > 1) throw new VimError('E5050: {opts} must be the only argument');
  const settings =
    first instanceof VimDict
      ? first
      : VimDict.of(Object.fromEntries(values.map((value, index) => [names[index], value])));
  const request = {
    type: '@',
    prompt: optional(settings.get('prompt'), toText, ''),
    initialText: optional(settings.get('default'), toText, ''),
    completion: optional(settings.get('completion'), toText, undefined),
    highlighter: settings.get('highlight'),
    promptHighlight: scriptStateOf(ctx.editor).echoHighlight,
    isSecret,
  } as const;
  if (!(first instanceof VimDict)) values.forEach(toText);
  if (request.completion !== undefined) readCompletion(request.completion);
  const input = inputOf(ctx.seat);
  const text = ctx.ports.input.drive(ctx, readLine(ctx, request));
  if (input.lastTraits.isInterrupt) ctx.editor.interrupt.raise();
  const onCancel = settings.get('cancelreturn');
  return text ?? (onCancel === undefined ? '' : onCancel);
}

function aboutLine(
  signature: string,
  doc: string,
  otherwise: VimValue,
  read: (line: CommandLine, ctx: Context) => VimValue,
): BuiltinDeclaration {
  return defineBuiltin({
    signature,
    doc,
    run(ctx) {
      const line = activeLine(ctx);
      return line ? read(line, ctx) : otherwise;
    },
  });
}

function toHistory(ctx: Context, value: VimValue): HistoryName | undefined {
  return findHistory(toText(value) || (activeLine(ctx)?.type ?? ':'));
}

function toColumn(value: VimValue): number {
  if (toNumber(value) < 1) throw new VimError('E487: Argument must be positive');
  return toNumber(value) - 1;
}

function deleteHistory(ctx: Context, name: HistoryName, item: VimValue | undefined): boolean {
  if (item === undefined) {
    Object.assign(historyOf(ctx, name), { entries: [], lastNumber: 0 });
    return ctx.options.history > 0;
  }
  if (isNumber(item)) {
    const doomed = historyEntry(ctx, name, toNumber(item));
    return removeFromHistory(ctx, name, (entry) => entry === doomed);
  }
  if (toText(item) === '') return false;
  const pattern = compilePattern(ctx, toText(item));
  return removeFromHistory(ctx, name, (entry) => testString(ctx, pattern, entry.text));
}

export const commandLineBuiltins = [
  defineBuiltin({
    signature: 'input(prompt, text?, completion?)',
    doc: 'Ask the user for a line of text.',
    failure: () => '',
    run: (ctx, values) => ask(ctx, values, ['prompt', 'default', 'completion']),
  }),
  defineBuiltin({
    signature: 'inputdialog(prompt, text?, cancelreturn?)',
    doc: 'As `input()`, with a result for when it is cancelled.',
    failure: () => '',
    run: (ctx, values) => ask(ctx, values, ['prompt', 'default', 'cancelreturn']),
  }),
  defineBuiltin({
    signature: 'inputsecret(prompt, text?)',
    doc: 'As `input()`, showing stars and keeping no history.',
    failure: () => '',
    run: (ctx, values) => ask(ctx, values, ['prompt', 'default'], true),
  }),
  defineBuiltin({
    signature: 'inputlist(textlist)',
    doc: 'Show lines and ask for the number of one.',
    run(ctx, [list]) {
      if (!(list instanceof VimList)) throw new VimError('E686: Argument of inputlist() must be a List');
      showListing(ctx, list.items.map(toText), false);
      return askForNumber(ctx, list.items.length);
    },
  }),
  defineBuiltin({
    signature: 'confirm(msg, choices?, default?, type?)',
    doc: 'Ask a question that is answered with one key. Gives the number of the choice, or 0.',
    run(ctx, [question, choices, choice, type]) {
      optional(type, toText, '');
      return confirm(ctx, toText(question), optional(choices, toText, '') || '&Ok', optional(choice, toNumber, 1));
    },
  }),
  aboutLine('getcmdline()', 'The text of the command line.', '', (line) => (line.isSecret ? '' : line.text)),
  aboutLine('getcmdpos()', "The cursor's byte in the command line, from 1.", 0, (line) => line.cursor + 1),
  aboutLine('getcmdprompt()', 'The prompt of the command line.', '', (line) => line.prompt.replace(/.*\n/s, '')),
  aboutLine('getcmdtype()', 'The kind of the command line.', '', (line) => line.type),
  aboutLine('getcmdscreenpos()', "The cursor's cell in the command line, from 1.", 0, (line, ctx) => {
    const before = line.firstCharacter + line.prompt.replace(/.*\n/s, '') + line.text.slice(0, line.cursor);
    return printedWidth(before, widthRulesOf(ctx)) + line.indent + 1;
  }),
  defineBuiltin({
    signature: 'getcmdwintype()',
    doc: 'The kind of line that the command-line window edits.',
    run: (ctx) => ctx.seat.commandWindowType,
  }),
  defineBuiltin({
    signature: 'setcmdline(str, pos?)',
    doc: 'Replace the text of the command line. Gives 1 if there is none.',
    run(ctx, [value, position]) {
      const text = requireText(value, 1);
      const cursor = position === undefined ? Infinity : toColumn(requireNumber(position, 2));
      const line = activeLine(ctx);
      if (!line) return 1;
      line.text = text;
      line.wantedCursor = line.cursor = Math.min(cursor, text.length);
      line.announce(ctx);
      return 0;
    },
  }),
  defineBuiltin({
    signature: 'setcmdpos(pos)',
    doc: "Place the command line's cursor, once the running expression is done. Gives 1 if there is no command line.",
    run(ctx, [position]) {
      const line = activeLine(ctx);
      if (toNumber(position) < 1) return 0;
      if (line) line.wantedCursor = toColumn(position);
      return Number(!line);
    },
  }),
  defineBuiltin({
    signature: 'histadd(history, item)',
    doc: 'Add a line to a history.',
    base: 2,
    isUnsafe: true,
    run(ctx, [history, item]) {
      const name = toHistory(ctx, history);
      if (!name || toText(item) === '') return 0;
      addToHistory(ctx, name, toText(item));
      return 1;
    },
  }),
  defineBuiltin({
    signature: 'histdel(history, item?)',
    doc: 'Remove the lines of a history that match a pattern, one by its number, or all.',
    run(ctx, [history, item]) {
      const name = toHistory(ctx, history);
      return Number(name !== undefined && deleteHistory(ctx, name, item));
    },
  }),
  defineBuiltin({
    signature: 'histget(history, index?)',
    doc: 'A line of a history; the newest by default.',
    failure: () => '',
    run(ctx, [history, index]) {
      const name = toHistory(ctx, history);
      return (name && historyEntry(ctx, name, optional(index, toNumber, -1))?.text) ?? '';
    },
  }),
  defineBuiltin({
    signature: 'histnr(history)',
    doc: 'The number of the newest line of a history, or -1.',
    failure: () => -1,
    run(ctx, [history]) {
      const name = toHistory(ctx, history);
      return (name && historyEntry(ctx, name, -1)?.number) ?? -1;
    },
  }),
];
