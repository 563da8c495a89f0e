import { type ApiValue, isApiArray } from '../../server/editor/api-values.ts';
import { attached } from '../../server/editor/attached.ts';
import { fireEvent } from '../../server/editor/autocommands/fire.ts';
import type { Context } from '../../server/editor/context.ts';
import type { Editor } from '../../server/editor/editor.ts';
import { VimError } from '../../server/editor/errors.ts';
import { areErrorsTrapped, type MessageChunk, reportError, showMessage } from '../../server/editor/messages.ts';
import { messageHistoryOf } from '../../server/screen/messages/history.ts';
import type { ByteString } from '../../server/text/bytes.ts';
import { defineApi } from '../declaration.ts';
import { expected, invalidValue, outOfRange, required, typeName, validationError } from '../errors.ts';
import { t, type ValueOf } from '../types.ts';

const echoOptions = t.options({
  err: t.boolean,
  verbose: t.boolean,
  kind: t.string,
  id: t.object,
  title: t.string,
  status: t.string,
  percent: t.integer,
  source: t.string,
  data: t.dict,
  _truncate: t.boolean,
});

const statusGroups: Readonly<Record<string, string>> = {
  success: 'OkMsg',
  failed: 'ErrorMsg',
  running: 'MoreMsg',
  cancel: 'WarningMsg',
};

function readChunk(chunk: ApiValue, fallback: string | undefined): MessageChunk {
  if (!isApiArray(chunk)) throw expected('chunk', 'Array', typeName(chunk));
  const [text, highlight = fallback] = chunk;
  if (typeof text !== 'string' || chunk.length > 2)
    throw validationError('Invalid chunk: expected Array with 1 or 2 Strings');
  if (highlight === undefined || typeof highlight === 'string' || typeof highlight === 'number')
    return { text, highlight };
  throw invalidValue('hl_group', 'text highlight');
}

/** What stands before the text of a progress message. Throws if the options do not fit its kind. */
function progressPrefix(
  kind: string,
  { title, status, percent, source, data }: ValueOf<typeof echoOptions>,
): MessageChunk[] {
  if (kind !== 'progress') {
    if ([title, status, percent, source, data].every((value) => value === undefined)) return [];
    throw validationError(`Conflict: title/source/status/percent/data not allowed with kind='${kind}'`);
  }
  if (!status || !Object.hasOwn(statusGroups, status))
    throw expected('status', 'success|failed|running|cancel', status);
  if (percent !== undefined && (percent < 0 || percent > 100)) throw outOfRange('percent');
  if (!source) throw required('opts.source');
  if (source === 'nvim') throw invalidValue('source', source);
  return [
    ...(title ? [{ text: title, highlight: statusGroups[status] }, { text: ': ' }] : []),
    ...(percent ? [{ text: `${String(percent).padStart(3)}% `, highlight: 'WarningMsg' }] : []),
  ];
}

function chooseId(ctx: Context, id: ApiValue | undefined): number | ByteString {
  const history = messageHistoryOf(ctx.seat);
  if (id === undefined || id === null) return history.nextId++;
  if (typeof id !== 'number' && typeof id !== 'string') throw expected('id', 'Integer or String', typeName(id));
  if (typeof id === 'number' && (id < 1 || id >= history.nextId)) throw invalidValue('id', id);
  return id;
}

/** The text of `nvim_out_write` and `nvim_err_write` that still waits for its newline. */
const unfinishedOf = attached((_editor: Editor) => ({ out: '', err: '' }));

function writeLines(ctx: Context, stream: 'out' | 'err', text: ByteString): void {
  const unfinished = unfinishedOf(ctx.editor);
  const lines = (unfinished[stream] + text).split('\n');
  unfinished[stream] = lines.pop() ?? '';
  for (const line of lines) {
    if (stream === 'err') reportError(ctx, line.replaceAll('\0', '^@'));
    else showMessage(ctx, line, { history: true, isOwnLine: true });
  }
}

export const messageMethods = [
  defineApi({
    name: 'nvim_echo',
    since: 7,
    doc: 'Shows a message made of highlighted chunks, and gives its id.',
    showsErrors: true,
    params: { chunks: t.arrayOf(t.array), history: t.boolean, opts: echoOptions },
    returns: t.object,
    run: (ctx, { chunks, history, opts }) => {
      const content = chunks.map((chunk) => readChunk(chunk, opts.err ? 'ErrorMsg' : undefined));
      const kind = opts.kind ?? (opts.verbose ? 'verbose' : opts.err ? 'echoerr' : history ? 'echomsg' : 'echo');
      const prefix = progressPrefix(kind, opts);
      const id = chooseId(ctx, opts.id);
      if (opts.err && ctx.execution.errorSilence > 0) return -1;
      if (opts.err && ctx.execution.caller.kind === 'vimscript' && areErrorsTrapped(ctx))
        throw new VimError(content.map(({ text }) => text).join(''));
      showMessage(ctx, [...prefix, ...content], { kind, history, id, isWhole: !opts._truncate });
      if (kind !== 'progress') return id;
      const { title = '', status, percent = 0, source, data = {} } = opts;
      const text = content.map((chunk) => chunk.text);
      fireEvent(ctx, 'Progress', { match: source, data: { id, text, title, status, percent, source, data } });
      return id;
    },
  }),
  defineApi({
    name: 'nvim_out_write',
    since: 1,
    deprecatedSince: 13,
    doc: 'Adds text to a message, which is shown at the next newline.',
    params: { str: t.string },
    returns: t.void,
    run: (ctx, { str }) => writeLines(ctx, 'out', str),
  }),
  defineApi({
    name: 'nvim_err_write',
    since: 1,
    deprecatedSince: 13,
    doc: 'Adds text to an error message, which is shown at the next newline.',
    showsErrors: true,
    params: { str: t.string },
    returns: t.void,
    run: (ctx, { str }) => writeLines(ctx, 'err', str),
  }),
  defineApi({
    name: 'nvim_err_writeln',
    since: 1,
    deprecatedSince: 13,
    doc: 'Shows an error message.',
    showsErrors: true,
    params: { str: t.string },
    returns: t.void,
    run: (ctx, { str }) => writeLines(ctx, 'err', `${str}\n`),
  }),
];
