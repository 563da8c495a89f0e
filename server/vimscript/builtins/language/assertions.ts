// The `assert_*()` functions. Each adds a line to `v:errors` and gives 1 if it fails.
import { Float } from '../../../../protocol/values.ts';
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { showCaught } from '../../../editor/messages.ts';
import { describeLocation, locate, type SourceLocation } from '../../../editor/sources.ts';
import { VimDict, VimList, type VimValue } from '../../../editor/values.ts';
import { readSmallFile } from '../../../host/disk.ts';
import { Interrupted } from '../../../host/interrupt.ts';
import type { ByteString } from '../../../text/bytes.ts';
import { isNumber, requireNumber, requireText, toText } from '../../arguments.ts';
import { type BuiltinDeclaration, defineBuiltin } from '../../declaration.ts';
import { areEqual, asFloat, matchesPattern } from '../../values/comparison.ts';
import { displayText, stringify } from '../../values/format.ts';
import { stringifyReporting } from '../values/strings.ts';

function fail(ctx: Context, text: ByteString, message?: VimValue): 1 {
  const location = locate(ctx.execution.source);
  const line = location.at(-1)?.line;
  const place = [describeLocation(location), line ? `line ${line}` : ''].filter(Boolean).join(' ');
  const parts = [place, message === undefined ? '' : displayText(message)].filter(Boolean);
  const errors = ctx.editor.vimVariables.get('errors');
  const list = errors instanceof VimList && !errors.lock ? errors : new VimList();
  list.items.push([...parts, text].join(': '));
  ctx.editor.vimVariables.set('errors', list);
  return 1;
}

const controlNames: Readonly<Record<string, string>> = {
  '\b': 'b',
  '\x1b': 'e',
  '\f': 'f',
  '\n': 'n',
  '\t': 't',
  '\r': 'r',
  '\\': '\\',
};

/** A value with its control characters spelled out, and long runs of one character counted. */
function show(value: VimValue): ByteString {
  const spell = (text: ByteString): ByteString =>
    text.replace(
      /[\x00-\x1f\x7f\\]/g,
      (byte) => `\\${controlNames[byte] ?? `x${byte.charCodeAt(0).toString(16).padStart(2, '0')}`}`,
    );
  return stringify(value).replace(
    /([\xc0-\xff][\x80-\xbf]*|[^])\1{20,}|[\x00-\x1f\x7f\\]/g,
    (run, character: string | undefined) =>
      character === undefined ? spell(run) : `\\[${spell(character)} occurs ${run.length / character.length} times]`,
  );
}

/** Of two Dictionaries it shows only the entries that differ. */
function describeDifference(expected: VimValue, actual: VimValue): ByteString {
  if (!(expected instanceof VimDict && actual instanceof VimDict))
    return `Expected ${show(expected)} but got ${show(actual)}`;
  const isShared = ([key, value]: [ByteString, VimValue]): boolean => {
    const other = actual.get(key);
    return other !== undefined && areEqual(value, other);
  };
  const shared = new Set([...expected.entries].filter(isShared).map(([key]) => key));
  const rest = (dict: VimDict): ByteString =>
    show(
      new VimDict(new Map([...dict.entries].filter(([key]) => !shared.has(key)).sort(([a], [b]) => (a < b ? -1 : 1)))),
    );
  const omitted = shared.size === 0 ? '' : ` - ${shared.size} equal item${shared.size === 1 ? '' : 's'} omitted`;
  return `Expected ${rest(expected)} but got ${rest(actual)}${omitted}`;
}

function failUnequal(ctx: Context, expected: VimValue, actual: VimValue, message: VimValue | undefined): 1 {
  fail(ctx, describeDifference(expected, actual), message);
  for (const value of [expected, actual]) stringifyReporting(ctx, value);
  return 1;
}

function truthAssertion(truth: boolean): BuiltinDeclaration {
  return defineBuiltin({
    signature: `assert_${truth}(actual, message?)`,
    doc: `Asserts that a Number or Boolean is ${truth}.`,
    run: (ctx, [actual, message]) =>
      (isNumber(actual) || typeof actual === 'boolean') && Boolean(actual) === truth
        ? 0
        : fail(ctx, `Expected ${truth ? 'True' : 'False'} but got ${show(actual)}`, message),
  });
}

function matchAssertion(name: string, matches: boolean): BuiltinDeclaration {
  return defineBuiltin({
    signature: `${name}(pattern, actual, message?)`,
    doc: `Asserts that a pattern ${matches ? 'matches' : 'does not match'} a String.`,
    base: 2,
    run: (ctx, [pattern, actual, message]) =>
      matchesPattern(ctx, toText(actual), toText(pattern), false) === matches
        ? 0
        : fail(ctx, `Pattern ${show(pattern)} does ${matches ? 'not ' : ''}match ${show(actual)}`, message),
  });
}

function bellAssertion(name: string, beeps: boolean): BuiltinDeclaration {
  return defineBuiltin({
    signature: `${name}(command)`,
    doc: `Asserts that a command ${beeps ? 'rings' : 'does not ring'} the bell.`,
    run: (ctx, [command]) => {
      const { execution } = ctx;
      const { bellCount } = execution;
      runUntrapped(ctx, toText(command));
      return execution.bellCount > bellCount === beeps
        ? 0
        : fail(ctx, `command did ${beeps ? 'not ' : ''}beep: ${toText(command)}`);
    },
  });
}

interface ShownError {
  readonly text: ByteString;
  readonly location: SourceLocation;
}

/** Runs a command as if no `:try` were around it, and gives its errors in place of showing them. */
function runUntrapped(ctx: Context, command: ByteString): ShownError[] {
  const { execution } = ctx;
  const { errorTraps, errorCollector, errorSilence, hasFailed, errorCount } = execution;
  const errors: ShownError[] = [];
  Object.assign(execution, { errorTraps: 0, errorSilence: 0 });
  execution.errorCollector = (text, location) => errors.push({ text, location });
  try {
    ctx.ports.script.execute(ctx, command);
  } catch (error) {
    if (error instanceof Interrupted) ctx.editor.interrupt.clear();
    else if (!(error instanceof VimError)) throw error;
    showCaught(ctx, error instanceof VimError ? error : new VimError('Interrupted'));
  } finally {
    Object.assign(execution, { errorTraps, errorCollector, errorSilence, hasFailed, errorCount });
  }
  return errors;
}

/** What is wrong with the errors of a command, if anything. */
function compareErrors(
  ctx: Context,
  errors: readonly ShownError[],
  [, expected, , line, context]: readonly VimValue[],
): ByteString | undefined {
  const [first] = errors;
  const mismatch = (wanted: VimValue, actual: VimValue): ByteString =>
    `Expected ${show(wanted)} but got ${show(actual)}`;
  if (typeof expected === 'string' && !first.text.includes(expected)) return mismatch(expected, first.text);
  if (expected instanceof VimList) {
    if (expected.items.length < 1 || expected.items.length > 2) {
      throw new VimError('E856: "assert_fails()" second argument must be a string or a list with one or two strings');
    }
    for (const [index, pattern] of expected.items.entries()) {
      const { text } = index === 0 ? first : errors[errors.length - 1];
      if (!matchesPattern(ctx, text, toText(pattern), false)) return mismatch(pattern, text);
    }
  }
  const source = first.location.at(-1);
  if (typeof line === 'number' && line >= 0 && line !== (source?.line ?? 0)) return mismatch(line, source?.line ?? 0);
  const name = source?.name ?? '';
  return typeof context === 'string' && !matchesPattern(ctx, name, context, false)
    ? mismatch(context, name)
    : undefined;
}

function assertFails(ctx: Context, values: readonly VimValue[]): number {
  const [command, expected = '', message = '', line = -1, context = ''] = values;
  if (typeof command !== 'string' && !isNumber(command))
    throw new VimError('E1220: String or Number required for argument 1');
  if (typeof expected !== 'string' && !(expected instanceof VimList))
    throw new VimError('E1222: String or List required for argument 2');
  requireNumber(line, 4);
  requireText(context, 5);
  const errors = runUntrapped(ctx, toText(command));
  ctx.editor.vimVariables.set('errmsg', '');
  const label = values.length > 2 ? displayText(message) : toText(command);
  if (errors.length === 0) return fail(ctx, `command did not fail: ${label}`);
  const problem = compareErrors(ctx, errors, values);
  return problem === undefined ? 0 : fail(ctx, `${problem}: ${label}`, message);
}

function compareFiles(ctx: Context, names: readonly ByteString[]): ByteString | undefined {
  const [first, second] = names.map((name) => readSmallFile(ctx.editor.process, name));
  if (first === undefined || second === undefined) return `E485: Can't read file ${names[first === undefined ? 0 : 1]}`;
  if (first === second) return undefined;
  if (second.startsWith(first)) return 'first file is shorter';
  if (first.startsWith(second)) return 'second file is shorter';
  let index = 0;
  while (first[index] === second[index]) index++;
  const before = first.slice(0, index).split('\n');
  const { length } = before[before.length - 1];
  const start = index - (length < 198 ? length : 98 + ((length - 198) % 100));
  const [left, right] = [first, second].map((text) => text.slice(start, index + 1));
  return `difference at byte ${index}, line ${before.length} after "${left}" vs "${right}"`;
}

function assertInRange(ctx: Context, values: readonly VimValue[]): number {
  const bounds = values.slice(0, 3).map((value, index) => {
    if (!(value instanceof Float) && !isNumber(value))
      throw new VimError(`E1219: Float or Number required for argument ${index + 1}`);
    return asFloat(value);
  });
  if (values[3] !== undefined) requireText(values[3], 4);
  if (bounds[2] >= bounds[0] && bounds[2] <= bounds[1]) return 0;
  const hasFloat = values.some((value) => value instanceof Float);
  const [lowest, highest] = bounds.map((bound, index) => toText(hasFloat ? new Float(bound) : values[index]));
  return fail(ctx, `Expected range ${lowest} - ${highest}, but got ${show(values[2])}`, values[3]);
}

export const assertionBuiltins = [
  truthAssertion(true),
  truthAssertion(false),
  matchAssertion('assert_match', true),
  matchAssertion('assert_notmatch', false),
  bellAssertion('assert_beeps', true),
  bellAssertion('assert_nobeep', false),
  defineBuiltin({
    signature: 'assert_equal(expected, actual, message?)',
    doc: 'Asserts that two values are equal and of one type.',
    base: 2,
    run: (ctx, [expected, actual, message]) =>
      areEqual(expected, actual) ? 0 : failUnequal(ctx, expected, actual, message),
  }),
  defineBuiltin({
    signature: 'assert_notequal(expected, actual, message?)',
    doc: 'Asserts that two values differ.',
    base: 2,
    run: (ctx, [expected, actual, message]) =>
      areEqual(expected, actual) ? fail(ctx, `Expected not equal to ${show(expected)}`, message) : 0,
  }),
  defineBuiltin({
    signature: 'assert_inrange(lowest, highest, actual, message?)',
    doc: 'Asserts that a Number or Float lies between two others.',
    base: 3,
    run: assertInRange,
  }),
  defineBuiltin({
    signature: 'assert_equalfile(first, second, message?)',
    doc: 'Asserts that two files hold the same bytes.',
    run: (ctx, [first, second, message]) => {
      const problem = compareFiles(ctx, [toText(first), toText(second)]);
      return problem === undefined ? 0 : fail(ctx, problem, message);
    },
  }),
  defineBuiltin({
    signature: 'assert_exception(text, message?)',
    doc: 'Asserts that v:exception holds a piece of text.',
    base: 0,
    run: (ctx, [text, message]) => {
      const exception = toText(ctx.editor.vimVariables.get('exception') ?? '');
      if (exception === '') return fail(ctx, 'v:exception is not set');
      return exception.includes(toText(text)) ? 0 : fail(ctx, describeDifference(text, exception), message);
    },
  }),
  defineBuiltin({
    signature: 'assert_fails(command, error?, message?, line?, context?)',
    doc: 'Asserts that a command gives an error, perhaps a certain one.',
    run: assertFails,
  }),
  defineBuiltin({
    signature: 'assert_report(message)',
    doc: 'Records a failure.',
    run: (ctx, [message]) => fail(ctx, toText(message)),
  }),
];
