// The colours of a command line (`:help input()-highlight`).
import { asApiDict, isApiArray } from '../../editor/api-values.ts';
import { toNumber, toText } from '../../editor/coercion.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { highlightGroupId } from '../../editor/highlights/groups.ts';
import { showMessage, trappingErrors } from '../../editor/messages.ts';
import { describeLocation } from '../../editor/sources.ts';
import { Funcref, VimList, type VimValue } from '../../editor/values.ts';
import { Interrupted } from '../../host/interrupt.ts';
import type { CommandLineView } from '../../screen/overlays.ts';
import type { ByteString } from '../../text/bytes.ts';
import { settleInterrupt } from '../input/command-loop.ts';
import type { CommandLine, LineAssistant } from './line.ts';

type Highlights = NonNullable<CommandLineView['highlights']>;

function checkedHighlights(ctx: Context, text: ByteString, result: VimValue): Highlights {
  if (!(result instanceof VimList)) throw new VimError('E5400: Callback should return list');
  const isInsideCharacter = (index: number): boolean => (text.charCodeAt(index) & 0xc0) === 0x80;
  let previousEnd = 0;
  return result.items.map((item, index) => {
    if (!(item instanceof VimList)) throw new VimError(`E5401: List item ${index} is not a List`);
    if (item.items.length !== 3)
      throw new VimError(`E5402: List item ${index} has incorrect length: ${item.items.length} /= 3`);
    const [start, end] = item.items.slice(0, 2).map(toNumber);
    if (start < previousEnd || start >= text.length) {
      throw new VimError(`E5403: Chunk ${index} start ${start} not in range [${previousEnd}, ${text.length})`);
    }
    if (isInsideCharacter(start)) throw new VimError(`E5405: Chunk ${index} start ${start} splits multibyte character`);
    if (end <= start || end > text.length)
      throw new VimError(`E5404: Chunk ${index} end ${end} not in range (${start}, ${text.length}]`);
    if (isInsideCharacter(end)) throw new VimError(`E5406: Chunk ${index} end ${end} splits multibyte character`);
    previousEnd = end;
    return { start, end, group: highlightGroupId(ctx, toText(item.items[2])) };
  });
}

function describeException({ thrownAt = [], exceptionValue }: VimError): ByteString {
  const line = thrownAt.at(-1)?.line;
  return line ? `${describeLocation(thrownAt)}, line ${line}: ${exceptionValue}` : exceptionValue;
}

function callQuietly(ctx: Context, callee: VimValue, text: ByteString): VimValue {
  ctx.execution.silence++;
  try {
    return trappingErrors(ctx, () => ctx.ports.script.call(ctx, callee, [text]));
  } catch (error) {
    if (error instanceof Interrupted) settleInterrupt(ctx);
    else if (!(error instanceof VimError)) throw error;
    throw new VimError(
      `E5407: Callback has thrown an exception: ${error instanceof VimError ? describeException(error) : error.message}`,
    );
  } finally {
    ctx.execution.silence--;
  }
}

function expressionHighlights(ctx: Context, text: ByteString): Highlights {
  if (!ctx.ports.api.methods().has('nvim_parse_expression')) return [];
  const parsed = ctx.ports.api.call(ctx, { kind: 'vimscript' }, 'nvim_parse_expression', [text, 'E', true]);
  const chunks = asApiDict(parsed)?.get('highlight');
  return (isApiArray(chunks) ? chunks : []).filter(isApiArray).map(([, start, end, group]) => ({
    start: Number(start),
    end: Number(end),
    group: highlightGroupId(ctx, String(group)),
  }));
}

export class Colouring implements LineAssistant {
  private colouredText = '';
  private hasFailed = false;

  constructor(
    private readonly ctx: Context,
    private readonly line: CommandLine,
  ) {}

  private highlights(): Highlights | undefined {
    const { ctx } = this;
    const { type, text, request } = this.line;
    if (type === '=') return expressionHighlights(ctx, text);
    const callee = type === ':' ? ctx.editor.variables.get('Nvim_color_cmdline') : request.highlighter;
    if (callee === undefined || callee === '' || callee === 0) return undefined;
    if (!(callee instanceof Funcref) && typeof callee !== 'string') {
      throw new VimError(
        'E5408: Unable to get g:Nvim_color_cmdline callback: Vim:E6000: Argument is not a function or function name',
      );
    }
    return checkedHighlights(ctx, text, callQuietly(ctx, callee, text));
  }

  update(): void {
    const { ctx, line } = this;
    if (line.text === this.colouredText) return;
    const { text, cursor } = line;
    const before = this.colouredText;
    this.colouredText = text;
    line.highlights = undefined;
    if (this.hasFailed || line.text === '' || line.isSecret || line.isHidden) return;
    try {
      line.highlights = this.highlights();
    } catch (error) {
      if (!(error instanceof VimError)) throw error;
      this.hasFailed = true;
      // The new text is shown below the error, so the old one stays above it.
      line.setText(before);
      showMessage(ctx, [{ text: error.message, highlight: 'ErrorMsg' }], { kind: 'emsg', history: true });
      Object.assign(line, { text, cursor });
    }
  }
}
