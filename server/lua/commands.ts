// `:lua`, `:luado`, `:luafile` and `luaeval()`.
import type { Context } from '../editor/context.ts';
import { clampCursor } from '../editor/cursor.ts';
import { replaceText } from '../editor/edit.ts';
import { VimError } from '../editor/errors.ts';
import { SpecialScript } from '../editor/execution.ts';
import { reportingErrors } from '../editor/messages.ts';
import { withLabel } from '../editor/sources.ts';
import { defineUserCommand } from '../ex/user-commands/define.ts';
import { readHeredocHead } from '../vimscript/syntax/heredoc.ts';
import type { CompletionSource } from '../modes/completion/source.ts';
import type { DefaultMapping } from '../modes/mappings/defaults.ts';
import { defineEx, type ExCommand } from '../ex/declaration.ts';
import { type ByteString, newlinesToNuls } from '../text/bytes.ts';
import { toText } from '../vimscript/arguments.ts';
import { defineBuiltin } from '../vimscript/declaration.ts';
import { printText } from './bridge/events.ts';
import { evaluateChunk, luaAction, runChunk, stringsFromLua } from './port.ts';
import { LuaError } from './runtime/errors.ts';
import { asString } from './runtime/values.ts';
import { inspect } from './vim/inspect.ts';
import { luaOf } from './vim/open.ts';

export function heredocEnd(argument: ByteString): ByteString | undefined {
  return argument.startsWith('<<') ? readHeredocHead('', argument.slice(2)).marker || '.' : undefined;
}

/** The code that follows a command with `<<`. */
export function heredocText(ctx: Context, { argument, body }: ExCommand): ByteString | undefined {
  const interpolate = (line: ByteString): ByteString =>
    toText(ctx.ports.script.evaluate(ctx, `$'${line.replaceAll("'", "''")}'`));
  return body && (readHeredocHead('', argument.slice(2)).evaluates ? body.map(interpolate) : body).join('\n');
}

function runLua(ctx: Context, command: ExCommand): void {
  const { argument, range, addressCount } = command;
  const script = heredocText(ctx, command);
  if (script !== undefined) return void runChunk(ctx, script, ':lua');
  if (argument === '' && addressCount === 0) throw new VimError('E471: Argument required');
  if (argument === '') {
    const name = `:{range}lua buffer=${ctx.buffer.id}`;
    const code = ctx.buffer.text.lines(range.first, range.last).join('\n');
    return void withLabel(ctx, name, { scriptId: SpecialScript.lua, line: 0 }, () =>
      reportingErrors(ctx, () => runChunk(ctx, code, name)),
    );
  }
  if (!argument.startsWith('=')) return void runChunk(ctx, argument, ':lua');
  const lua = luaOf(ctx);
  const values = runChunk(ctx, `return ${argument.slice(1)}`, ':lua');
  lua.run(ctx, () => void printText(lua, values.map((value) => inspect(lua, value)).join('\n')), [], 'E5108: Lua: ');
}

function runOnLines(ctx: Context, { argument, range }: ExCommand): void {
  const lua = luaOf(ctx);
  const { buffer } = ctx;
  const chunk = lua.loading('E5109: Lua: ', () =>
    lua.compile(`return function(line, linenr) ${argument} end`, ':luado'),
  );
  const [visit] = lua.run(ctx, chunk, [], 'E5110: Lua: ');
  for (let line = range.first; line <= Math.min(range.last, buffer.text.lineCount); line++) {
    const outcome = lua.attempt(ctx, visit, [buffer.text.line(line), line]);
    if (outcome instanceof LuaError) throw new VimError(`E5111: Lua: ${lua.describeError(outcome)}`);
    if (ctx.buffer !== buffer || line > buffer.text.lineCount) break;
    const text = asString(outcome[0]);
    const end = { line, column: buffer.text.line(line).length };
    if (text !== undefined) replaceText(ctx, buffer, { line, column: 0 }, end, [newlinesToNuls(text)]);
  }
  clampCursor(ctx);
}

export const luaCommands = [
  defineEx({
    name: 'lua',
    doc: 'Run Lua code, or the addressed lines as Lua code. After `=`, show the value of an expression.',
    range: 'current',
    accepts: ['argument'],
    allowedIn: ['locked'],
    complete: 'lua',
    bodyEnd: heredocEnd,
    run: runLua,
  }),
  defineEx({
    name: 'luad[o]',
    doc: 'Run Lua code for each line, and replace the line by the string that it returns.',
    range: 'all',
    accepts: ['requiredArgument'],
    allowedIn: ['locked'],
    complete: 'lua',
    run: runOnLines,
  }),
  defineEx({
    name: 'luaf[ile]',
    doc: 'Run a file of Lua code.',
    range: 'current',
    accepts: ['requiredArgument', 'files', 'oneWord'],
    allowedIn: ['locked'],
    complete: 'file',
    run: (ctx, { argument }) => ctx.ports.lua.sourceFile(ctx, argument),
  }),
];

export const luaBuiltins = [
  defineBuiltin({
    signature: 'luaeval(expr, arg?)',
    doc: 'The value of a Lua expression, in which `_A` is the second argument.',
    isUnsafe: true,
    failure: () => null,
    run: (ctx, [expression, ...values]) =>
      evaluateChunk(ctx, `local _A=select(1,...) return (${toText(expression)})`, 'luaeval()', values),
  }),
];

/** These are user commands in Neovim too, which `:comclear` removes. */
export function addLuaUserCommands(ctx: Context): void {
  defineUserCommand(ctx, {
    name: 'Open',
    replacement: 'lua vim.ui.open(<q-args>)',
    traits: { argumentCount: '1', complete: 'file' },
    replaces: true,
  });
  defineUserCommand(ctx, {
    name: 'Inspect',
    replacement: "lua if '<bang>' == '' then vim.show_pos() else vim.print(vim.inspect_pos()) end",
    traits: { argumentCount: '0', bang: true },
    replaces: true,
  });
}

export function linkMappings(): DefaultMapping[] {
  const description =
    'Opens filepath or URI under cursor with the system handler (file explorer, web browser, \xe2\x80\xa6)';
  return [
    { modes: 'n', lhs: 'gx', rhs: luaAction("require('vim._links').open_at_cursor()"), description },
    { modes: 'x', lhs: 'gx', rhs: luaAction("require('vim._links').open_selection()"), description },
  ];
}

export const luaCompletion: CompletionSource = {
  candidates: (ctx, { lead }) => stringsFromLua(ctx, 'return vim._expand_pat(...)', lead),
  isSelective: true,
  locate(_ctx, text, start) {
    const code = text.slice(start);
    const candidates = (ctx: Context): ByteString[] => stringsFromLua(ctx, 'return vim._expand_pat(...)', code);
    return { kind: 'lua', start: start + code.search(/(?<!\w)\w*$/), source: { candidates, isSelective: true } };
  },
};
