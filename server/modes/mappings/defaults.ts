// The mappings that every editor starts with (`:help default-mappings`).
import { setSearchForward, setSearchRegister } from '../../editing/search/last-pattern.ts';
import { type ApiValue, Callback } from '../../editor/api-values.ts';
import { toNumber, toText } from '../../editor/coercion.ts';
import type { Context } from '../../editor/context.ts';
import { SpecialScript } from '../../editor/execution.ts';
import { addToHistory } from '../../editor/history.ts';
import { setOption } from '../../editor/options/access.ts';
import type { ByteString } from '../../text/bytes.ts';
import { addMapping, readLeftSide, readRightSide } from './definition.ts';
import { modesForLetter } from './mapping.ts';
import type { TextBuffer } from '../../editor/buffer.ts';

class BuiltInCallback extends Callback {
  constructor(private readonly action: (ctx: Context) => ApiValue | void) {
    super();
  }

  call(ctx: Context): ApiValue {
    return this.action(ctx) ?? null;
  }

  describe(): ByteString {
    return '<built in>';
  }
}

export interface DefaultMapping {
  /** Letters of `:help map-listing`; one mapping is made for each. */
  readonly modes: string;
  readonly lhs: string;
  readonly rhs: string | ((ctx: Context) => ApiValue | void);
  readonly description: string;
  readonly isExpression?: boolean;
  readonly isSilent?: boolean;
}

/** For an area's `install`, or for a kind of buffer. */
export function addDefaultMappings(ctx: Context, mappings: readonly DefaultMapping[], buffer?: TextBuffer): void {
  for (const { modes, lhs, rhs, description, isExpression = false, isSilent = false } of mappings) {
    const source = typeof rhs === 'string' ? rhs : '';
    const action = {
      rhs: readRightSide(ctx, source),
      source,
      callback: typeof rhs === 'string' ? undefined : new BuiltInCallback(rhs),
      remap: 'none',
      isSilent,
      isNoWait: false,
      isExpression,
      replacesKeyCodes: isExpression && source !== '',
      description,
      origin: { scriptId: SpecialScript.lua, line: 0 },
    } as const;
    for (const letter of modes)
      addMapping(ctx, { kind: 'mappings', modes: modesForLetter(letter), buffer }, readLeftSide(ctx, lhs), action);
  }
}

function countOf(ctx: Context): number {
  return toNumber(ctx.editor.vimVariables.get('count') ?? 0);
}

/** The keys that search for the selected text. */
function searchSelection(ctx: Context, delimiter: '/' | '?'): ByteString {
  const selected = `join(getregion(getpos('.'), getpos('v'), #{type: mode()}), "\\n")`;
  const text = toText(ctx.ports.script.evaluate(ctx, selected)).replaceAll('\\', '\\\\').replaceAll('\n', '\\n');
  setSearchRegister(ctx, `\\V${text}`);
  setSearchForward(ctx, delimiter === '/');
  addToHistory(ctx, 'search', `\\V${text}`);
  return `\x1b${delimiter === '?' ? '`<' : ''}${countOf(ctx) || ''}n`;
}

/** After `[` and `]`: the key, and the command for each direction. */
const listSteps: readonly (readonly [key: string, back: string, forth: string])[] = [
  ['q', 'cprevious', 'cnext'],
  ['Q', 'crewind', 'clast'],
  ['<C-Q>', 'cpfile', 'cnfile'],
  ['l', 'lprevious', 'lnext'],
  ['L', 'lrewind', 'llast'],
  ['<C-L>', 'lpfile', 'lnfile'],
  ['a', 'previous', 'next'],
  ['A', 'rewind', 'last'],
  ['t', 'tprevious', 'tnext'],
  ['T', 'trewind', 'tlast'],
  ['<C-T>', 'ptprevious', 'ptnext'],
  ['b', 'bprevious', 'bnext'],
  ['B', 'brewind', 'blast'],
];

/** With a count, the keys for the ends of a list go to that item. */
const itemCommands: Readonly<Record<string, string | undefined>> = { A: 'argument', T: 'trewind', B: 'buffer' };

function listMapping(lhs: string, command: string): DefaultMapping {
  const rhs = (ctx: Context): void => {
    const count = countOf(ctx);
    ctx.ports.script.execute(ctx, count === 0 ? command : `${count}${itemCommands[lhs[1]] ?? command}`);
  };
  return { modes: 'n', lhs, rhs, description: `:${command}` };
}

function blankLines(lhs: string, where: string, line: string): DefaultMapping {
  const rhs = (ctx: Context): ByteString => {
    setOption(ctx, 'operatorfunc', `{_ -> append(${line}, repeat([''], v:count1))}`);
    return 'g@l';
  };
  return { modes: 'n', lhs, rhs, isExpression: true, description: `Add empty line ${where} cursor` };
}

export function editingDefaults(): DefaultMapping[] {
  const onLines = { modes: 'x', isExpression: true, isSilent: true };
  return [
    ...(['*', '#'] as const).map((lhs) => ({
      modes: 'x',
      lhs,
      rhs: (ctx: Context) => searchSelection(ctx, lhs === '*' ? '/' : '?'),
      isExpression: true,
      description: `:help v_${lhs === '*' ? 'star' : lhs}-default`,
    })),
    { modes: 'n', lhs: 'Y', rhs: 'y$', description: ':help Y-default' },
    {
      modes: 'n',
      lhs: '<C-L>',
      rhs: '<Cmd>nohlsearch<Bar>silent! diffupdate<Bar>normal! <C-L><CR>',
      description: ':help CTRL-L-default',
    },
    { modes: 'i', lhs: '<C-U>', rhs: '<C-G>u<C-U>', description: ':help i_CTRL-U-default' },
    { modes: 'i', lhs: '<C-W>', rhs: '<C-G>u<C-W>', description: ':help i_CTRL-W-default' },
    { modes: 'n', lhs: '&', rhs: ':&&<CR>', description: ':help &-default' },
    {
      ...onLines,
      lhs: 'Q',
      rhs: "mode() ==# 'V' ? ':normal! @' .. reg_recorded() .. '<CR>' : 'Q'",
      description: ':help v_Q-default',
    },
    {
      ...onLines,
      lhs: '@',
      rhs: "mode() ==# 'V' ? ':normal! @' .. getcharstr() .. '<CR>' : '@'",
      description: ':help v_@-default',
    },
    ...listSteps.flatMap(([key, back, forth]) => [listMapping(`[${key}`, back), listMapping(`]${key}`, forth)]),
    blankLines('[<Space>', 'above', 'line(".") - 1'),
    blankLines(']<Space>', 'below', 'line(".")'),
  ];
}
