// Walks through the current buffer and the files that it includes (`:help include-search`).
import { toText } from '../../editor/coercion.ts';
import type { Context } from '../../editor/context.ts';
import { optionNote } from '../../editor/options/access.ts';
import { compilePattern, matchString, type Pattern } from '../../editor/patterns/patterns.ts';
import { withVimVariables } from '../../editor/vim-variables.ts';
import { bufferSearch } from '../../files/buffers/find.ts';
import { searchPath } from '../../files/path-search.ts';
import { readSmallFile, realPath, statusOf } from '../../host/disk.ts';
import { fileNameSet } from '../../regex/character-set.ts';
import type { ByteString } from '../../text/bytes.ts';
import type { LineRange } from '../../text/position.ts';

export interface Inclusion {
  /** The name as it stands in the line, with its quotes or brackets. */
  readonly written: ByteString;
  /** `undefined` if it is not found. */
  readonly path: ByteString | undefined;
  /** It has been walked through before, and will not be again. */
  readonly isRepeated: boolean;
}

export interface WalkedLine {
  /** The included files that lead to the line, the innermost last; none for the current buffer. */
  readonly files: readonly ByteString[];
  readonly line: number;
  readonly text: ByteString;
  /** Set if the line includes a file, whose lines then come next. */
  readonly inclusion?: Inclusion;
}

class IncludeWalk {
  private readonly pattern: Pattern | undefined;
  private readonly seen = new Set<ByteString | undefined>();

  constructor(private readonly ctx: Context) {
    const { include } = ctx.buffer.options;
    this.pattern = include === '' ? undefined : compilePattern(ctx, include);
    this.seen.add(realPath(ctx.editor.process, ctx.buffer.name));
  }

  *walk(
    files: readonly ByteString[],
    { first, last }: LineRange,
    textAt: (line: number) => ByteString | undefined,
  ): Generator<WalkedLine> {
    const { process, interrupt } = this.ctx.editor;
    for (let line = first, text; line <= last && (text = textAt(line)) !== undefined; line++) {
      interrupt.poll();
      const inclusion = this.inclusionIn(text, files.at(-1) ?? this.ctx.buffer.name);
      yield { files, line, text, inclusion };
      if (inclusion?.path === undefined || inclusion.isRepeated) continue;
      const content = statusOf(process, inclusion.path)?.isFile() ? readSmallFile(process, inclusion.path) : undefined;
      const lines = content?.replace(/\r?\n$/, '').split(/\r?\n/) ?? [];
      yield* this.below([...files, inclusion.path], lines);
    }
  }

  private below(files: readonly ByteString[], lines: readonly ByteString[]): Generator<WalkedLine> {
    return this.walk(files, { first: 1, last: lines.length }, (line) => lines[line - 1]);
  }

  private inclusionIn(text: ByteString, origin: ByteString): Inclusion | undefined {
    const { ctx, pattern, seen } = this;
    const match = pattern && matchString(ctx, pattern, text);
    if (!match) return undefined;
    const isExact = ctx.buffer.options.include.includes('\\zs');
    const [start, end] = isExact ? [match.start, match.end] : this.nameAfter(text, match.end);
    const isQuoted = /["<]/.test(text.charAt(start - 1));
    const written = isQuoted ? text.slice(start - 1, end + 1) : text.slice(start, end);
    const path = this.find(text.slice(start, end), origin);
    const isRepeated = path !== undefined && seen.size === seen.add(realPath(ctx.editor.process, path)).size;
    return { written, path, isRepeated };
  }

  private nameAfter(text: ByteString, index: number): [start: number, end: number] {
    const characters = fileNameSet(this.ctx.options.isfname);
    const isName = (at: number): boolean => text.charCodeAt(at) >= 0x80 || characters.has(text.charCodeAt(at));
    let start = index;
    while (start < text.length && !isName(start)) start++;
    let end = start;
    while (end < text.length && isName(end)) end++;
    return [start, end];
  }

  private find(written: ByteString, origin: ByteString): ByteString | undefined {
    const { ctx } = this;
    const { includeexpr } = ctx.buffer.options;
    const note = optionNote(ctx, 'includeexpr');
    const evaluate = (): ByteString => toText(ctx.ports.script.evaluate(ctx, includeexpr, note));
    const name = includeexpr === '' ? written : withVimVariables(ctx, { fname: written }, evaluate);
    const [path] = searchPath(ctx, name, { ...bufferSearch(ctx), kind: 'file', origin });
    return path;
  }
}

/** The lines of `range`, with those of each included file after the line that includes it. No file comes twice. */
export function linesWithIncludes(ctx: Context, range: LineRange): Generator<WalkedLine> {
  const { text } = ctx.buffer;
  return new IncludeWalk(ctx).walk([], range, (line) => (line <= text.lineCount ? text.line(line) : undefined));
}
