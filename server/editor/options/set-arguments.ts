// The arguments of `:set`, which modelines have too.
import { expandVariables } from '../../host/paths.ts';
import { type ByteString, skipBlanks } from '../../text/bytes.ts';
import { printableText } from '../../text/width.ts';
import { withoutAutocommands } from '../autocommands/fire.ts';
import type { Context } from '../context.ts';
import { VimError } from '../errors.ts';
import { widthRulesOf } from '../geometry/width-rules.ts';
import { allOptions, type Assignment, findOption, getOption, type Option, setOption } from './access.ts';
import { type Amendment, amendText, withoutRepeatedFlags } from './amend.ts';
import type { OptionValue } from './declaration.ts';
import { invalid } from './items.ts';
import { parseKeyNumber } from './key-numbers.ts';
import { showOption, showOptions } from './listing.ts';
import { defaultOf, unsetValue } from './storage.ts';

export interface SetRequest extends Pick<Assignment, 'scope' | 'modeline'> {
  /** `:set!` */
  readonly onePerLine?: boolean;
  /** Leaves out the options of other owners. */
  readonly only?: Option['owner'];
}

/** One argument, taken apart: `[no|inv]name[operator[value]]`. */
interface Argument {
  readonly text: ByteString;
  readonly prefix: string;
  readonly name: ByteString;
  /** '' or one of `? ! < & = += -= ^=`. */
  readonly operator: string;
  /** What follows the operator, or the name. It still has its backslashes. */
  readonly value: ByteString;
}

const argumentForm = /(no|inv|)(<[^> \t]*>|t_..|\w*)(?:[ \t]*([-+^]?[=:]|&vim|&vi|[?!<&]))?((?:\\[^]|[^ \t])*)/y;

/** Applies the arguments in turn. The first that is wrong throws, and the rest is not used. */
export function applySetArguments(ctx: Context, text: ByteString, request: SetRequest): void {
  const listing = { onePerLine: request.onePerLine ?? false };
  if (skipBlanks(text) === text.length && !request.modeline)
    return showOptions(ctx, request.scope, { ...listing, all: false });
  for (let index = skipBlanks(text); index < text.length;) {
    argumentForm.lastIndex = index;
    const [whole, prefix, name, operator = '', value] = argumentForm.exec(text) as RegExpExecArray;
    index = skipBlanks(text, index + whole.length);
    if (prefix + name !== 'all' || request.modeline) {
      applyArgument(
        ctx,
        { text: whole, prefix, name, operator: operator.replace(':', '=').replace(/vim?/, ''), value },
        request,
      );
    } else if (operator === '&') resetAllOptions(ctx, request.scope);
    else showOptions(ctx, request.scope, { ...listing, all: true });
  }
}

function applyArgument(ctx: Context, argument: Argument, request: SetRequest): void {
  const { name, operator } = argument;
  const isTerminalCode = /^(t_|<|term$|ttytype$)/.test(name);
  if (isTerminalCode && operator !== '?') return;
  const option = findOption(name);
  if (option && request.only && option.owner !== request.only) return;
  try {
    if (!option) throw new VimError('E518: Unknown option');
    if (request.modeline) checkModelineOption(ctx, option);
    if (option.secure && ctx.execution.sandbox > 0) throw new VimError('E48: Not allowed in sandbox');
    applyToOption(ctx, option, argument, request);
  } catch (error) {
    if (!(error instanceof VimError) || !isAboutValue(error)) throw error;
    throw new VimError(`${error.message}: ${printableText(argument.text, widthRulesOf(ctx))}`);
  }
}

/** Setting an option can also fail in an autocommand or an expression, whose error is about something else. */
export function isAboutValue(error: VimError): boolean {
  return (
    error.constructor === VimError &&
    /^E(21|36|4[89]|35[78]|47[45]|48[78]|5[1-49]\d|5080|589|83[45]|992|151[12]|154[23]|1572): /.test(error.message)
  );
}

function checkModelineOption(ctx: Context, option: Option): void {
  if (option.secure || option.name === 'encoding' || option.name === 'modelineexpr')
    throw new VimError('E520: Not allowed in a modeline');
  const mayHoldCode = option.holds === 'expression' || option.name === 'complete';
  if (mayHoldCode && !ctx.options.modelineexpr)
    throw new VimError("E992: Not allowed in a modeline when 'modelineexpr' is off");
}

function applyToOption(ctx: Context, option: Option, argument: Argument, request: SetRequest): void {
  const { prefix, operator, value } = argument;
  const { scope, modeline } = request;
  const isFlag = typeof option.initial === 'boolean';
  if (!isFlag && prefix !== '') throw invalid();
  if (!operator.endsWith('=') && value !== '') throw new VimError('E488: Trailing characters');
  if (operator === '?' || (!isFlag && operator === '')) return showOption(ctx, option, scope);
  if (operator === '<' && option.globalLocal && !scope)
    return setOption(ctx, option, unsetValue(option), { scope: 'local', modeline });
  if (modeline && ctx.window.options.diff && ['foldmethod', 'wrap'].includes(option.name)) return;
  setOption(ctx, option, newValue(ctx, option, argument, scope), { scope, modeline, isAmended: operator.length > 1 });
}

function newValue(ctx: Context, option: Option, argument: Argument, scope: Assignment['scope']): OptionValue {
  const { prefix, operator, value } = argument;
  if (operator === '&') return defaultOf(ctx.editor, option);
  if (operator === '<') return getOption(ctx, option, { scope: 'global' });
  // `:set` builds on the global value of a global-local option, and `:setlocal` on the one in effect.
  const old = getOption(ctx, option, {
    scope: scope === 'global' || (option.globalLocal && !scope) ? 'global' : undefined,
  });
  if (typeof old === 'boolean') {
    if (operator.endsWith('=')) throw invalid();
    return operator === '!' || prefix === 'inv' ? !old : prefix === '';
  }
  if (operator === '!') throw new VimError('E488: Trailing characters');
  const how = operator.length > 1 ? (operator[0] as Amendment) : undefined;
  if (typeof old === 'number') {
    const given = parseNumber(option, value);
    return how ? { '+': old + given, '-': old - given, '^': old * given }[how] : given;
  }
  const given = parseText(ctx, option, value, how);
  return withoutRepeatedFlags(option, how ? amendText(option, old, how, given) : given);
}

function parseNumber(option: Option, text: ByteString): number {
  const [, sign, digits] = /^(-?)(0x[\da-f]+|0b[01]+|0o[0-7]+|\d+)$/i.exec(text) ?? [];
  if (digits !== undefined)
    return (sign ? -1 : 1) * (/^0[0-7]+$/.test(digits) ? parseInt(digits, 8) : Number(digits)) || 0;
  if (!option.name.startsWith('wildchar') || !/^(<|\^|.$)/.test(text))
    throw new VimError('E521: Number required after =');
  const key = parseKeyNumber(text);
  if (key === undefined) throw invalid();
  return key;
}

function parseText(ctx: Context, option: Option, text: ByteString, how: Amendment | undefined): ByteString {
  if (option.name === 'keywordprg' && text === '' && !how) return ':help';
  const value = text.replace(/\\([^])/g, '$1');
  if (!option.expands || (how && !option.list)) return value;
  const escapesSpaces = option.name === 'tags' || option.name === 'path';
  return expandVariables(ctx.editor.process, value, {
    isList: true,
    escape: (found) => (escapesSpaces ? found.replace(/[ \t]/g, '\\$&') : found),
  });
}

function resetAllOptions(ctx: Context, scope: Assignment['scope']): void {
  const kept = /^(lines|columns|window|channel|buftype|buflisted|modified|fileencoding|scroll)$/;
  const least = allOptions().filter(
    ({ name }) => name.startsWith('winmin') || name === 'patchmode' || name === 'modifiable',
  );
  withoutAutocommands(ctx, () => {
    // Some options limit others, and so go first.
    for (const option of [...least, ...allOptions()]) {
      const value = defaultOf(ctx.editor, option);
      const differs = getOption(ctx, option) !== value || getOption(ctx, option, { scope: 'global' }) !== value;
      if (differs && !kept.test(option.name)) setOption(ctx, option, value, { scope });
    }
  });
}
