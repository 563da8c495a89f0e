// Options as `&name` reads and writes them.
import { colorCountOf, uisOf } from '../../screen/ui/ui.ts';
import { toNumber, toText } from '../../editor/coercion.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { findOption, getOption, type Option, setOption } from '../../editor/options/access.ts';
import type { OptionValue } from '../../editor/options/declaration.ts';
import { Funcref, type VimValue } from '../../editor/values.ts';
import type { BinaryOperator, OptionName } from '../syntax/tree.ts';
import { binaryOperations, wrongOperandType } from '../values/arithmetic.ts';
import { stringify } from '../values/format.ts';
import { scriptStateOf } from './state.ts';

export function readOption(ctx: Context, { name, scope }: OptionName): VimValue {
  const terminal = uisOf(ctx.seat).at(-1)?.terminal;
  if (name === 'term' || name === 'ttytype') return terminal?.name || 'nvim';
  if (name.startsWith('t_')) return name === 't_Co' ? String(colorCountOf(ctx.seat)) : '';
  const option = findOption(name);
  if (!option) throw new VimError(`E113: Unknown option: ${name}`);
  const value = getOption(ctx, option, { scope });
  return typeof value === 'boolean' ? Number(value) : value;
}

/** Converts a value to the type of an option. A function is stored as the text that makes it again. */
export function toOptionValue(
  ctx: Context,
  option: Option,
  value: VimValue,
  written: string = option.name,
): OptionValue {
  if (typeof option.initial === 'string') {
    if (value === null || typeof value === 'boolean') throw new VimError('E928: String required');
    if (!(value instanceof Funcref && option.name.endsWith('func'))) return toText(value);
    if (value.target && /^[<\d]/.test(value.name)) scriptStateOf(ctx.editor).setFunction(value.name, value.target);
    return stringify(value);
  }
  const number = toNumber(value);
  if (typeof value === 'string' && number === 0 && !/^0+$/.test(value)) {
    throw new VimError(`E521: Number required: &${written} = '${value}'`);
  }
  return typeof option.initial === 'boolean' ? number !== 0 : number;
}

export function writeOption(
  ctx: Context,
  target: OptionName,
  operator: BinaryOperator | undefined,
  value: VimValue,
): void {
  const { name, scope } = target;
  if (name.startsWith('t_')) return void toText(value);
  const option = findOption(name);
  if (!option) throw new VimError(`E355: Unknown option: ${name}`);
  if (operator && (operator === '.') !== (typeof option.initial === 'string')) throw wrongOperandType(operator);
  let converted = toOptionValue(ctx, option, value, name);
  if (operator) {
    const operand = typeof converted === 'boolean' ? toNumber(value) : converted;
    converted = toOptionValue(ctx, option, binaryOperations[operator](readOption(ctx, target), operand));
  }
  setOption(ctx, option, converted, { scope });
}
