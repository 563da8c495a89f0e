// Options that a file asks for. They are set in the sandbox, and only `:set` is ever run.
import type { ByteString } from '../../text/bytes.ts';
import { attached } from '../attached.ts';
import type { Context } from '../context.ts';
import type { Editor } from '../editor.ts';
import { SpecialScript } from '../execution.ts';
import { reportingErrors } from '../messages.ts';
import { withLabel } from '../sources.ts';
import { applySetArguments } from './set-arguments.ts';

const stateOf = attached((_editor: Editor) => ({ isBusy: false }));

/** Applies the modelines of the current buffer. With `only`, just the options of the window. */
export function applyModelines(ctx: Context, only?: 'window'): void {
  const { buffer } = ctx;
  const state = stateOf(ctx.editor);
  if (state.isBusy) return;
  const { lineCount } = buffer.text;
  const count = Math.min(ctx.options.modelines, lineCount);
  const isWanted = (line: number): boolean =>
    ctx.buffer === buffer && buffer.options.modeline && line <= buffer.text.lineCount;
  state.isBusy = true;
  try {
    for (let line = 1; line <= count && isWanted(line); line++) if (!applyLine(ctx, line, only)) return;
    for (let line = lineCount; line > Math.max(count, lineCount - count) && isWanted(line); line--)
      if (!applyLine(ctx, line, only)) return;
  } finally {
    state.isBusy = false;
  }
}

/** Returns false after an error. */
function applyLine(ctx: Context, line: number, only: 'window' | undefined): boolean {
  const settings = settingsIn(ctx.buffer.text.line(line), Number(ctx.editor.vimVariables.get('version')));
  if (settings.length === 0) return true;
  const modeline = { scriptId: SpecialScript.modeline, line };
  return withLabel(ctx, 'modelines', modeline, () =>
    reportingErrors(ctx, () => {
      for (const text of settings) applySetArguments(ctx, text, { scope: 'local', modeline, only });
    }),
  );
}

/** The arguments for `:set` that a line holds, if it is a modeline for this version. */
export function settingsIn(line: ByteString, version: number): ByteString[] {
  const marker = /(?:(?:^|[\t-\r ])(?:vi|(vim|Vim)(?:([<=>]?)(\d+))?)|[\t-\r ]ex):[ \t]*/g;
  for (const match of line.matchAll(marker)) {
    const [text, name, comparison, digits] = match;
    const rest = line.slice(match.index + text.length);
    if (name === 'Vim' && !rest.startsWith('set')) continue;
    if (digits !== undefined && !fitsVersion(version, comparison, Number(digits))) continue;
    return splitSettings(rest);
  }
  return [];
}

function fitsVersion(version: number, comparison: string, wanted: number): boolean {
  if (wanted > 0x7fffffff) return false;
  if (comparison === '') return version >= wanted;
  return comparison === '<' ? version < wanted : comparison === '>' ? version > wanted : version === wanted;
}

function splitSettings(text: ByteString): ByteString[] {
  const parts = text.split(/(?<!\\):/).map((part) => part.replaceAll('\\:', ':'));
  const set = parts.findIndex((part) => /^[ \t]*set? /.test(part));
  if (set < 0) return parts;
  // The form with `set` counts only if a colon closes it.
  return [...parts.slice(0, set), ...(set < parts.length - 1 ? [parts[set].replace(/^[ \t]*set? /, '')] : [])];
}
