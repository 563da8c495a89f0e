// `:echo` and its kin, and the listings of `:let`.
import { VimError } from '../../editor/errors.ts';
import { isFilteredOut, reportError, showListing, showMessage } from '../../editor/messages.ts';
import { Funcref, VimDict, type VimValue } from '../../editor/values.ts';
import type { ByteString } from '../../text/bytes.ts';
import { isNumber } from '../arguments.ts';
import type { Expression, Scope, StatementOf } from '../syntax/tree.ts';
import { displayText, stringify } from '../values/format.ts';
import { evaluate } from './evaluate.ts';
import type { Frame } from './frame.ts';
import { nameInCommand } from './places.ts';
import { readVariable, scopeOf } from './variables.ts';

/** Shows each value as soon as it is known, since the next expression may fail or show something itself. */
function echoValues(frame: Frame, nodes: readonly Expression[], appends: boolean): void {
  const { ctx, state } = frame;
  let pending: ByteString | undefined;
  let append = appends;
  const flush = (): void => {
    if (pending !== undefined)
      showMessage(ctx, [{ text: pending, highlight: state.echoHighlight }], { kind: 'echo', append });
    append ||= pending !== undefined;
    pending = undefined;
  };
  try {
    nodes.forEach((node, index) => {
      const text = displayText(evaluate(frame, node));
      pending = (pending ?? '') + (index > 0 && !appends ? ' ' : '') + text;
    });
  } finally {
    flush();
  }
}

export function echo(frame: Frame, { command, values }: StatementOf<'echo' | 'execute'>): void {
  const { ctx, state } = frame;
  if (command === 'echo' || command === 'echon') return echoValues(frame, values, command === 'echon');
  if (values.length === 0) return;
  const text = values
    .map((node) => evaluate(frame, node))
    .map((value) => (typeof value === 'string' ? value : stringify(value)))
    .join(' ');
  if (command === 'echomsg')
    return showMessage(ctx, [{ text, highlight: state.echoHighlight }], { kind: 'echomsg', history: true });
  // The error of `:echoerr` does not make the script skip anything.
  const { hasFailed } = ctx.execution;
  reportError(ctx, text, 'echoerr');
  ctx.execution.hasFailed = hasFailed;
}

function describeVariable(name: ByteString, value: VimValue): ByteString {
  const text = displayText(value);
  let shown = isNumber(value) ? `#${text}` : /^[[{]/.test(text) && typeof value !== 'string' ? text : ` ${text}`;
  if (value instanceof Funcref) shown = `*${text}()`;
  return `${name} `.padEnd(22) + shown;
}

function describeScope(frame: Frame, scope: Scope): ByteString[] {
  const prefix = scope === 'g' ? '' : `${scope}:`;
  const entries = [...(scopeOf(frame, scope)?.entries ?? [])];
  return entries
    .filter(([key, value]) => !isFilteredOut(frame.ctx, prefix + key) && !(scope === 'v' && value === ''))
    .map(([key, value]) => describeVariable(prefix + key, value));
}

export function listVariables(frame: Frame, { items }: StatementOf<'listVariables'>): void {
  const { ctx } = frame;
  const scopes = ['g', 'b', 'w', 't', 's', 'l', 'v'] as const;
  if (items.length === 0)
    return showListing(
      ctx,
      scopes.flatMap((scope) => describeScope(frame, scope)),
    );
  for (const { source, expression } of items) {
    const name = expression.kind === 'curlyVariable' ? nameInCommand(frame, expression.name, source) : undefined;
    const value = name ? readVariable(frame, name) : listedValue(frame, expression);
    const isScope = expression.kind === 'variable' && expression.name.key === '' && value instanceof VimDict;
    if (isScope && expression.name.scope === 'a') throw new VimError(`E738: Can't list variables for ${source}`);
    const lines = isScope
      ? describeScope(frame, expression.name.scope)
      : [describeVariable(name?.written ?? source, value)];
    showListing(ctx, lines, false);
  }
}

function listedValue(frame: Frame, expression: Expression): VimValue {
  try {
    return evaluate(frame, expression);
  } catch (error) {
    const [trailing] = expression.kind === 'invalid' ? expression.messages : [];
    if (error instanceof VimError && trailing && error.message !== trailing) error.supersedeBy(trailing);
    throw error;
  }
}
