// `nvim_cmd`: runs a command that is given in parts, so that nothing in it needs escaping.
import { Handle } from '../../protocol/values.ts';
import { type ApiDict, type ApiValue, asApiDict } from '../../server/editor/api-values.ts';
import { fireEvent } from '../../server/editor/autocommands/fire.ts';
import type { Context } from '../../server/editor/context.ts';
import { VimError } from '../../server/editor/errors.ts';
import { reportingErrors } from '../../server/editor/messages.ts';
import { isRegisterName } from '../../server/editor/registers/registers.ts';
import { currentOrigin } from '../../server/editor/scripts.ts';
import type { ExSyntax } from '../../server/ex/declaration.ts';
import { readHead, withUserCommand } from '../../server/ex/line/head.ts';
import { modifierFlags, withModifiers, type WrittenModifiers } from '../../server/ex/line/modifiers.ts';
import { parseArgument, type ParsedCommand } from '../../server/ex/line/parse.ts';
import type { RangeSyntax } from '../../server/ex/line/range-syntax.ts';
import { runBareRange, runCommand } from '../../server/ex/line/run.ts';
import { type CommandEntry, findCommand } from '../../server/ex/registry.ts';
import { type ByteString, trimBlanks } from '../../server/text/bytes.ts';
import { nested } from '../../server/vimscript/runtime/statements.ts';
import { withScript } from '../../server/vimscript/script-port.ts';
import { defineApi } from '../declaration.ts';
import { exception, expected, typeName, validationError } from '../errors.ts';
import { readAs, t, type ValueOf } from '../types.ts';
import { outputOf } from './evaluation.ts';
import { argumentCountOf } from './parse-command.ts';

const commandType = t.options({
  cmd: t.string,
  range: t.array,
  count: t.integer,
  reg: t.string,
  bang: t.boolean,
  args: t.array,
  magic: t.dict,
  mods: t.dict,
  nargs: t.object,
  addr: t.string,
  nextcmd: t.string,
});
type CommandParts = ValueOf<typeof commandType>;

const switches = [...modifierFlags, 'silent', 'emsg_silent', 'horizontal', 'vertical'];

/** Reads the entries of a nested dictionary, which may have only the given keys. */
function checkKeys(dict: ApiDict, keys: readonly string[]): ApiDict {
  for (const key of dict.keys()) if (!keys.includes(key)) throw validationError(`Invalid key: '${key}'`);
  return dict;
}

function readSplit(value: ByteString): WrittenModifiers['split'] {
  const name = value === 'leftabove' ? 'aboveleft' : value === 'rightbelow' ? 'belowright' : value;
  const split = (['aboveleft', 'belowright', 'topleft', 'botright'] as const).find((known) => known === name);
  if (!split && value !== '') throw validationError("Invalid 'mods.split'");
  return split;
}

function readModifiers(ctx: Context, given: ApiDict = new Map()): WrittenModifiers {
  const mods = checkKeys(given, [...switches, 'filter', 'split', 'tab', 'verbose']);
  const isOn = (dict: ApiDict, name: string): boolean => readAs(ctx, t.boolean, name, dict.get(name) ?? false);
  const number = (name: string): number | undefined => {
    const value = readAs(ctx, t.integer, name, mods.get(name) ?? -1);
    return value < 0 ? undefined : value;
  };
  const filter = checkKeys(asApiDict(mods.get('filter')) ?? new Map(), ['pattern', 'force']);
  const pattern = readAs(ctx, t.string, 'pattern', filter.get('pattern') ?? '');
  return {
    ...Object.fromEntries(switches.map((name) => [name, isOn(mods, name)])),
    silent: isOn(mods, 'silent') || isOn(mods, 'emsg_silent'),
    silentErrors: isOn(mods, 'emsg_silent'),
    split: readSplit(readAs(ctx, t.string, 'split', mods.get('split') ?? '')),
    tab: number('tab'),
    verbose: number('verbose'),
    filter: pattern !== '' || isOn(filter, 'force') ? { pattern, isInverted: isOn(filter, 'force') } : undefined,
  };
}

function findEntry(ctx: Context, name: ByteString): CommandEntry {
  const lookUp = (): ReturnType<typeof withUserCommand> => withUserCommand(ctx, readHead(ctx, name, 0));
  let head = lookUp();
  if (head !== 'ambiguous' && !head.entry && /^[A-Z]/.test(name)) {
    if (fireEvent(ctx, 'CmdUndefined', { match: name, force: true, buffer: null })) head = lookUp();
  }
  if (head === 'ambiguous') throw validationError(`Command name is ambiguous: ${name}`);
  const entry = head.modifiers ? findCommand(ctx, name) : head.entry;
  if (!entry) throw validationError(`Command not found: ${name}`);
  if (!entry.name.startsWith(name)) throw validationError(`Invalid command: "${name}"`);
  if (!entry.isBuilt) throw validationError(`Command not implemented: ${name}`);
  return entry;
}

function readWord(value: ApiValue): ByteString {
  if (typeof value === 'boolean' || typeof value === 'number') return `${Number(value)}`;
  if (value instanceof Handle) return `${value.id}`;
  if (typeof value !== 'string') throw expected('command arg', 'valid type', typeName(value));
  if (trimBlanks(value) === '') throw expected('command arg', 'non-whitespace');
  return value;
}

function readRange(values: readonly ApiValue[] = []): RangeSyntax {
  if (values.length > 2) throw expected('range', '<=2 elements');
  return values.map((value) => {
    if (typeof value !== 'number' || value < 0) throw expected('range element', 'non-negative Integer');
    return { steps: [{ kind: 'number', value }], movesCursor: false };
  });
}

function checkParts(entry: CommandEntry, { cmd, range, count, reg, bang }: CommandParts, wordCount: number): void {
  const limits = { '0': [0, 0], '1': [1, 1], '?': [0, 1], '+': [1, Infinity] }[argumentCountOf(entry)];
  if (limits && (wordCount < limits[0] || wordCount > limits[1])) throw validationError('Wrong number of arguments');
  const refuse = (part: string): Error => validationError(`Command cannot accept ${part}: ${cmd}`);
  if (range && !entry.declaration.range) throw refuse('range');
  if (count !== undefined && !entry.accepts.has('count')) throw refuse('count');
  if (count !== undefined && count < 0) throw expected('count', 'non-negative Integer');
  if (reg !== undefined && !entry.accepts.has('register')) throw refuse('register');
  if (reg !== undefined && reg.length !== 1) throw expected('reg', 'single character', reg);
  if (reg === '=') throw validationError('Cannot use register "=');
  if (reg !== undefined && !isRegisterName(reg)) throw validationError(`Invalid register: "${reg}`);
  if (bang && !entry.accepts.has('bang')) throw refuse('bang');
}

function assemble(ctx: Context, parts: CommandParts, name: ByteString): ParsedCommand {
  const declared = findEntry(ctx, name);
  let words = (parts.args ?? []).map(readWord);
  let { count } = parts;
  if (
    declared.accepts.has('count') &&
    argumentCountOf(declared) === '0' &&
    words.length === 1 &&
    /^\d+$/.test(words[0])
  ) {
    if (count !== undefined) throw validationError("Cannot specify both 'count' and numeric argument");
    [count, words] = [Number(words[0]), []];
  }
  checkParts(declared, parts, words.length);
  const magic = checkKeys(parts.magic ?? new Map(), ['file', 'bar']);
  const accepts = new Set<ExSyntax>(declared.accepts);
  if (readAs(ctx, t.boolean, 'file', magic.get('file') ?? accepts.has('files'))) accepts.add('files');
  else accepts.delete('files');
  // The register has a field of its own, and so has the count unless it is a word by itself.
  accepts.delete('register');
  if (count !== undefined || name < 'a') accepts.delete('count');
  const entry = { ...declared, accepts };
  const text = words.join(' ');
  const parsed = parseArgument(entry, text);
  if (parsed.error?.startsWith('E474'))
    throw validationError(`Invalid argument : '${/\+\+(ff|fileformat|bad)=[^ ]*/.exec(text)?.[0] ?? text}'`);
  const bang = parts.bang ?? false;
  const source = `${entry.name}${bang ? '!' : ''}${text && ` ${text}`}`;
  const argumentList = parsed.argument === text && words.length > 0 ? words : undefined;
  return {
    ...parsed,
    entry,
    source,
    bang,
    range: readRange(parts.range),
    count: count ?? parsed.count,
    register: parts.reg,
    argumentList,
    end: 0,
  };
}

function run(ctx: Context, parts: CommandParts): void {
  const { cmd, range, mods } = parts;
  if (cmd === undefined) throw validationError("Required: 'cmd'");
  if (cmd === '' && !range?.length && !mods) throw expected('cmd', 'non-empty String');
  const parsed = cmd === '' ? undefined : assemble(ctx, parts, cmd);
  const modifiers = readModifiers(ctx, mods);
  const action = (): void => (parsed ? runCommand(ctx, parsed, true) : runBareRange(ctx, readRange(range), '', false));
  try {
    withScript(ctx, ctx.execution.source ? {} : { origin: currentOrigin(ctx) }, (frame) =>
      nested(frame, () => withModifiers(ctx, modifiers, () => reportingErrors(ctx, action))),
    );
  } catch (error) {
    // No command line was read, so the error names no command.
    const isOwn = error instanceof VimError && error.command !== undefined && error.command === parsed?.entry.name;
    throw isOwn ? exception(`Vim:${error.message}`) : error;
  }
}

export const runCommandMethod = defineApi({
  name: 'nvim_cmd',
  since: 10,
  doc: 'Runs a command that is given in the parts of nvim_parse_cmd, and can give its output.',
  params: { cmd: commandType, opts: t.options({ output: t.boolean }) },
  returns: t.string,
  run: (ctx, { cmd, opts }) => (opts.output ? outputOf(ctx, () => run(ctx, cmd)) : (run(ctx, cmd) ?? '')),
});
