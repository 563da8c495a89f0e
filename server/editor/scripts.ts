// The scripts that have run, by number, with their `s:` variables.
import { withTilde } from '../host/paths.ts';
import type { ByteString } from '../text/bytes.ts';
import { attached } from './attached.ts';
import type { Context } from './context.ts';
import type { Editor } from './editor.ts';
import { type ScriptOrigin, SpecialScript } from './execution.ts';
import { VimDict } from './values.ts';

export interface Script {
  /** From 1: the number in `<SNR>1_`. */
  readonly id: number;
  /** Text that was sourced from no file has none. */
  readonly path: ByteString | undefined;
  readonly variables: VimDict;
  /** How many times it has been sourced. */
  runs: number;
}

const scriptsOf = attached((_editor: Editor) => ({ all: [] as Script[], byPath: new Map<ByteString, Script>() }));

export const typedOrigin: ScriptOrigin = { scriptId: 0, line: 0 };

export function allScripts(editor: Editor): readonly Script[] {
  return scriptsOf(editor).all;
}

export function findScript(editor: Editor, id: number): Script | undefined {
  return id > 0 ? scriptsOf(editor).all[id - 1] : undefined;
}

/** The script of a file, which is added if it is new. Without a path, always a new one. */
export function scriptFor(editor: Editor, path: ByteString | undefined): Script {
  const { all, byPath } = scriptsOf(editor);
  const known = path === undefined ? undefined : byPath.get(path);
  if (known) return known;
  const script = { id: all.length + 1, path, variables: new VimDict(), runs: 0 };
  all.push(script);
  if (path !== undefined) byPath.set(path, script);
  return script;
}

/** The place in the script that is running now. */
export function currentOrigin(ctx: Context): ScriptOrigin {
  const { source, caller } = ctx.execution;
  const isDirect = caller.kind === 'lua' && (source === caller.source || source?.origin.scriptId === 0);
  const luaLine = isDirect ? caller.locate?.() : undefined;
  if (luaLine) return luaLine;
  if (source && source.origin.scriptId !== 0) return { ...source.origin, line: source.origin.line + source.line };
  if (caller.kind === 'channel' && !source)
    return { scriptId: SpecialScript.apiClient, line: 0, channel: caller.channel };
  return caller.kind === 'lua' ? { scriptId: SpecialScript.lua, line: 0 } : typedOrigin;
}

/** Whether something defined at `origin` comes from an earlier run of the script that is running now. */
export function isFromEarlierRun(ctx: Context, origin: ScriptOrigin): boolean {
  const current = ctx.execution.source?.origin;
  return origin.scriptId > 0 && origin.scriptId === current?.scriptId && origin.run !== current.run;
}

const specialNames: Readonly<Record<number, string>> = {
  [SpecialScript.modeline]: 'modeline',
  [SpecialScript.earlyArgument]: '--cmd argument',
  [SpecialScript.argument]: '-c argument',
  [SpecialScript.environment]: 'environment variable',
  [SpecialScript.errorHandler]: 'error handler',
  [SpecialScript.windowLayout]: 'changed window size',
  [SpecialScript.lua]: 'Lua',
  [SpecialScript.anonymous]: 'anonymous :source',
};

/** The text that follows "Last set from ", or `undefined` for a typed command. */
export function describeOrigin(ctx: Context, origin: ScriptOrigin): ByteString | undefined {
  const { scriptId, line, channel } = origin.lua ?? origin;
  const isLua = scriptId === SpecialScript.lua || findScript(ctx.editor, scriptId)?.path?.endsWith('.lua');
  if (scriptId === SpecialScript.apiClient) return `API client (channel id ${channel ?? 0})`;
  const script = findScript(ctx.editor, scriptId);
  let name: ByteString | undefined = specialNames[scriptId];
  if (script?.path !== undefined) name = withTilde(ctx.editor.process, script.path);
  else if (script) name = `anonymous :source (script id ${scriptId})`;
  if (isLua && (line === 0 || !script)) return `${name} (run Nvim with -V1 for more details)`;
  return name !== undefined && line > 0 ? `${name} line ${line}` : name;
}

/** The line that `:verbose` adds to the listing of something defined at `origin`, if any. */
export function lastSetLines(ctx: Context, origin: ScriptOrigin): ByteString[] {
  const place = ctx.options.verbose > 0 ? describeOrigin(ctx, origin) : undefined;
  return place === undefined ? [] : [`\tLast set from ${place}`];
}
