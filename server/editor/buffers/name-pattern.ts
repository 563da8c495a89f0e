// Buffers by a pattern for their name.
import { withTilde } from '../../host/paths.ts';
import type { ByteString } from '../../text/bytes.ts';
import { translateFilePattern } from '../../text/file-pattern.ts';
import type { TextBuffer } from '../buffer.ts';
import type { Context } from '../context.ts';
import { VimError } from '../errors.ts';
import { compilePattern, testString } from '../patterns/patterns.ts';

/** Whether a file's name matches a Vim pattern, under 'fileignorecase'. */
export function matchesText(ctx: Context, source: ByteString, name: ByteString): boolean {
  return testString(ctx, compilePattern(ctx, source, { ignoreCase: ctx.options.fileignorecase, magic: true }), name);
}

function matchesBuffer(ctx: Context, source: ByteString, { name, shortName }: TextBuffer): boolean {
  return (
    name !== '' && [shortName, name, withTilde(ctx.editor.process, name)].some((form) => matchesText(ctx, source, form))
  );
}

/**
 * The buffers that a file pattern picks out, as for `:buffer`. A match anywhere in the name counts if only one buffer
 * has one; then a match at the start, at the end, and of the whole name. Listed buffers are tried first.
 */
export function buffersMatching(
  ctx: Context,
  pattern: ByteString,
  withUnlisted: boolean,
  among?: readonly TextBuffer[],
): TextBuffer[] {
  if (pattern === '%') return [ctx.buffer];
  if (pattern === '#') return ctx.window.alternate?.isValid ? [ctx.window.alternate] : [];
  const { source, error } = translateFilePattern(pattern);
  if (error) throw new VimError(error);
  const start = source.startsWith('^') ? '^' : '';
  const end = /[^\\]\$$/.test(source) ? '$' : '';
  const core = source.slice(start.length, source.length - end.length);
  // A faulty pattern is an error even if no buffer has a name.
  matchesText(ctx, core, '');
  for (const isListed of withUnlisted ? [true, false] : [true]) {
    const buffers = (among ?? [...ctx.editor.buffers.values()]).filter(
      (buffer) => buffer.options.buflisted === isListed,
    );
    const anywhere = buffers.filter((buffer) => matchesBuffer(ctx, core, buffer));
    if (anywhere.length === 1) return anywhere;
    if (anywhere.length === 0) continue;
    for (const anchored of [start + core, core + end, source]) {
      const found = anywhere.filter((buffer) => matchesBuffer(ctx, anchored, buffer));
      if (found.length === 1) return found;
    }
    return anywhere;
  }
  return [];
}
