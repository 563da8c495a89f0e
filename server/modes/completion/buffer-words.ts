// Completing a search pattern with the text that follows its matches.
import { compileSaved, findMatch } from '../../editing/search/find.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { type BufferMatch, hasUpperCase } from '../../editor/patterns/patterns.ts';
import type { ByteString } from '../../text/bytes.ts';
import { characterLength } from '../../text/characters.ts';
import { lowerCase } from '../../text/letter-case.ts';
import { comparePositions, type Position } from '../../text/position.ts';
import { isKeywordAt } from '../mappings/abbreviations.ts';
import type { CompletionSource } from './source.ts';

const mostMatches = 300;
const patienceMs = 500;

function completionOf(ctx: Context, lead: ByteString, match: BufferMatch): ByteString {
  const { text } = ctx.buffer;
  const line = text.line(match.end.line);
  let end = match.end.column;
  while (end < line.length && !isKeywordAt(ctx, line, end)) end += characterLength(line, end);
  while (end < line.length && isKeywordAt(ctx, line, end)) end += characterLength(line, end);
  const rest = line.slice(match.end.column, end);
  const { wildoptions, ignorecase, smartcase } = ctx.options;
  if (wildoptions.includes('exacttext')) return (match.group(0) ?? '').replaceAll('\n', '\\n') + rest;
  // A capital would make the whole pattern match case, and so perhaps miss.
  const spoilsMatch =
    ignorecase && smartcase && !hasUpperCase(lead) && match.group(0) !== lowerCase(match.group(0) ?? '');
  return lead + (spoilsMatch ? lowerCase(rest) : rest);
}

function completions(ctx: Context, lead: ByteString, origin: Position, isForward: boolean): ByteString[] {
  const pattern = compileSaved(ctx, { source: lead, isMagic: ctx.options.magic, usesSmartCase: true });
  const request = { isForward, wraps: true, deadline: performance.now() + patienceMs };
  const words = new Set<ByteString>();
  const first = findMatch(ctx, pattern, origin, { ...request, acceptsStart: isForward });
  for (let found = first; found && first && words.size < mostMatches && performance.now() < request.deadline;) {
    if (found.match.end.line <= ctx.buffer.text.lineCount) words.add(completionOf(ctx, lead, found.match));
    found = findMatch(ctx, pattern, found.position, request);
    if (found && comparePositions(found.position, first.position) === 0) break;
  }
  return [...words];
}

/** The words are in the order in which a search from `origin` meets them. */
export function bufferWordSource(origin: Position, isForward: boolean): CompletionSource {
  return {
    isSelective: true,
    candidates(ctx, { lead }) {
      try {
        return lead === '' ? [] : completions(ctx, lead, origin, isForward);
      } catch (error) {
        if (error instanceof VimError) return [];
        throw error;
      }
    },
  };
}
