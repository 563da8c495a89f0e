// From the options of `nvim_buf_set_extmark` to a decoration.
import { type ApiValue, isApiArray } from '../../server/editor/api-values.ts';
import type { Context } from '../../server/editor/context.ts';
import {
  type Decoration,
  defaultPriority,
  type Sign,
  type VirtualChunk,
  type VirtualLines,
  type VirtualText,
} from '../../server/editor/decorations/decoration.ts';
import { widthRulesOf } from '../../server/editor/geometry/width-rules.ts';
import { highlightGroupId, highlightGroupName } from '../../server/editor/highlights/groups.ts';
import { paddedSignText } from '../../server/features/signs/definitions.ts';
import type { ByteString } from '../../server/text/bytes.ts';
import { characterAt } from '../../server/text/characters.ts';
import { isPrintableAt } from '../../server/text/width.ts';
import { expected, invalidValue, outOfRange, typeName, validationError } from '../errors.ts';
import { t, type ValueOf } from '../types.ts';

export const extmarkOptions = t.options({
  id: t.integer,
  end_row: t.integer,
  end_line: t.integer,
  end_col: t.integer,
  right_gravity: t.boolean,
  end_right_gravity: t.boolean,
  strict: t.boolean,
  ephemeral: t.boolean,
  invalidate: t.boolean,
  undo_restore: t.boolean,
  scoped: t.boolean,
  priority: t.integer,
  _subpriority: t.integer,
  hl_group: t.object,
  hl_eol: t.boolean,
  hl_mode: t.string,
  conceal: t.string,
  conceal_lines: t.string,
  spell: t.boolean,
  url: t.string,
  ui_watched: t.boolean,
  virt_text: t.array,
  virt_text_pos: t.string,
  virt_text_win_col: t.integer,
  virt_text_hide: t.boolean,
  virt_text_repeat_linebreak: t.boolean,
  virt_lines: t.array,
  virt_lines_above: t.boolean,
  virt_lines_leftcol: t.boolean,
  virt_lines_overflow: t.string,
  sign_text: t.string,
  sign_hl_group: t.object,
  number_hl_group: t.object,
  line_hl_group: t.object,
  cursorline_hl_group: t.object,
});

type Options = ValueOf<typeof extmarkOptions>;

function readHighlight(ctx: Context, name: string, value: ApiValue): number {
  if (typeof value === 'string') return highlightGroupId(ctx, value);
  if (typeof value === 'number') return highlightGroupName(ctx, value) === '' ? 0 : value;
  throw invalidValue('hl_group', name);
}

/** One group or a stack of them. */
function readHighlights(ctx: Context, name: string, value: ApiValue | undefined): number[] {
  const groups = value === undefined ? [] : isApiArray(value) ? value : [value];
  return groups.map((group) => readHighlight(ctx, isApiArray(value) ? `${name} item` : name, group));
}

export function readChunks(ctx: Context, chunks: ApiValue): VirtualChunk[] {
  if (!isApiArray(chunks)) throw expected('virt_text_line', 'Array', typeName(chunks));
  return chunks.map((chunk) => {
    if (!isApiArray(chunk)) throw expected('chunk', 'Array', typeName(chunk));
    const [text, highlights] = chunk;
    if (typeof text !== 'string' || chunk.length > 2)
      throw validationError('Invalid chunk: expected Array with 1 or 2 Strings');
    return { text, highlights: readHighlights(ctx, 'virt_text highlight', highlights) };
  });
}

function oneOf<Choice extends string>(
  name: string,
  value: ByteString | undefined,
  choices: readonly Choice[],
): Choice | undefined {
  const choice = choices.find((each) => each === value);
  if (value !== undefined && choice === undefined) throw invalidValue(name, value);
  return choice;
}

function readVirtualText(ctx: Context, options: Options): VirtualText | undefined {
  const position = oneOf('virt_text_pos', options.virt_text_pos, [
    'eol',
    'eol_right_align',
    'overlay',
    'right_align',
    'inline',
  ]);
  const mode = oneOf('hl_mode', options.hl_mode, ['replace', 'combine', 'blend']);
  if (mode === 'blend' && position === 'inline')
    throw validationError("cannot use 'blend' hl_mode with inline virtual text");
  if (!options.virt_text?.length && !options.ui_watched) return undefined;
  return {
    chunks: readChunks(ctx, options.virt_text ?? []),
    position: options.virt_text_win_col === undefined ? (position ?? 'eol') : 'win_col',
    windowColumn: options.virt_text_win_col ?? 0,
    mode,
    hides: options.virt_text_hide ?? false,
    repeatsOnWrap: options.virt_text_repeat_linebreak ?? false,
  };
}

function readVirtualLines(ctx: Context, options: Options): VirtualLines | undefined {
  const overflow = oneOf('virt_lines_overflow', options.virt_lines_overflow, ['trunc', 'scroll']);
  if (!options.virt_lines?.length) return undefined;
  return {
    lines: options.virt_lines.map((line) => readChunks(ctx, line)),
    isAbove: options.virt_lines_above ?? false,
    startsAtEdge: options.virt_lines_leftcol ?? false,
    scrolls: overflow === 'scroll',
  };
}

function readSign(ctx: Context, options: Options): Sign | undefined {
  const highlight = (key: `${'sign' | 'number' | 'line' | 'cursorline'}_hl_group`): number | undefined =>
    options[key] === undefined ? undefined : readHighlight(ctx, key, options[key]) || undefined;
  const text = options.sign_text === undefined ? undefined : paddedSignText(ctx, options.sign_text);
  if (options.sign_text !== undefined && text === undefined) throw validationError("Invalid 'sign_text'");
  const sign = {
    text: text || undefined,
    textHighlight: highlight('sign_hl_group'),
    numberHighlight: highlight('number_hl_group'),
    lineHighlight: highlight('line_hl_group'),
    cursorLineHighlight: highlight('cursorline_hl_group'),
  };
  return text !== undefined || Object.values(sign).some(Boolean) ? sign : undefined;
}

function readConceal(ctx: Context, text: ByteString | undefined): ByteString | undefined {
  if (!text) return text;
  if (!isPrintableAt(text, 0, widthRulesOf(ctx))) throw validationError('conceal char has to be printable');
  return characterAt(text, 0);
}

/** `undefined` if the options ask for nothing that shows. */
export function readDecoration(ctx: Context, options: Options): Decoration | undefined {
  const { priority = defaultPriority, conceal_lines: concealLines } = options;
  if (priority < 0 || priority > 0xffff) throw outOfRange('priority');
  if (concealLines) throw validationError('conceal_lines has to be an empty string');
  const highlights = readHighlights(ctx, 'hl_group', options.hl_group).filter((id) => id > 0);
  const parts = {
    highlights: highlights.length > 0 ? highlights : undefined,
    conceal: readConceal(ctx, options.conceal),
    concealsLines: concealLines === undefined ? undefined : true,
    spell: options.spell,
    url: options.url,
    isWatchedByUi: options.ui_watched || undefined,
    virtualText: readVirtualText(ctx, options),
    virtualLines: readVirtualLines(ctx, options),
    sign: readSign(ctx, options),
  };
  return Object.values(parts).some((part) => part !== undefined)
    ? { priority, fillsRow: options.hl_eol, ...parts }
    : undefined;
}
