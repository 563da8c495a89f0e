// Generates JavaScript for `:let` and for the variable of a `:for`.
import { isPlainLocal } from '../runtime/variables.ts';
import { type BinaryOperator, Name, type Pattern, type VariableTarget } from '../syntax/tree.ts';
import { arithmeticFunctions, usualPlace, value, variable } from './expressions.ts';
import type { Program } from './program.ts';

/** While this holds, no lock applies to a local variable, and no enclosing call has one of its name. */
const areSlotsFree = 'frame.enclosing === undefined && frame.extras?.locals === undefined';

function store(program: Program, name: Name, source: string): string {
  const general = `writeVariable(frame, ${program.constant(name)}, ${source});`;
  if (!program.frame.layout || !isPlainLocal(name)) return general;
  return `if (${areSlotsFree} && !(${source} instanceof Funcref)) ${usualPlace(program, name)} = ${source}; else ${general}`;
}

function update(program: Program, name: Name, operator: BinaryOperator, source: string): string {
  const current = program.temporary();
  const type = operator === '.' ? 'string' : 'number';
  const result =
    operator === '.' ? `${current} + ${source}` : `${arithmeticFunctions[operator]}(${current}, ${source})`;
  return `if (typeof (${current} = ${usualPlace(program, name)}) === '${type}' && typeof ${source} === '${type}') {
      ${current} = ${result};
      ${store(program, name, current)}
    } else updateVariable(frame, ${program.constant(name)}, ${program.constant(operator)}, ${source});`;
}

/** For `name[index]` and `name.key`. `general` serves other containers. */
function storeInside(program: Program, name: Name, target: VariableTarget, rest: string, general: string): string {
  const [step] = target.subscripts;
  if (step.kind === 'slice') return general;
  const container = program.temporary();
  const key = step.kind === 'member' ? program.constant(step.key) : `toText(${value(program, step.index)})`;
  const item =
    step.kind === 'index' && `placeInList(${container}, toIndex(${value(program, step.index)}), undefined, false)`;
  return `${container} = ${variable(program, name)};
    if (${container} instanceof VimDict) assignPlace(frame, { kind: 'entry', dict: ${container}, key: ${key} }, ${rest});
    ${item ? `else if (${container} instanceof VimList) assignPlace(frame, ${item}, ${rest});` : ''}
    else ${general}`;
}

/** `source` is the temporary that holds the value. */
export function assignment(
  program: Program,
  pattern: Pattern,
  operator: BinaryOperator | undefined,
  source: string,
): string {
  const general = `assignPattern(frame, ${program.constant(pattern)}, ${program.constant(operator)}, ${source});`;
  const [target] = pattern.targets;
  if (pattern.isList || target.kind !== 'variable' || !(target.name instanceof Name) || target.subscripts.length > 1)
    return general;
  if (target.subscripts.length === 1) {
    return storeInside(
      program,
      target.name,
      target,
      `${program.constant(operator)}, ${source}, ${program.constant(target)}`,
      general,
    );
  }
  return operator ? update(program, target.name, operator, source) : store(program, target.name, source);
}
