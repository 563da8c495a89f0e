// Sourcing files, and text that is run like a file.
import { fireEvent, hasAutocommands } from '../../editor/autocommands/fire.ts';
import type { Context } from '../../editor/context.ts';
import { SpecialScript } from '../../editor/execution.ts';
import { reportCaught, showMessage } from '../../editor/messages.ts';
import { currentOrigin, findScript, scriptFor } from '../../editor/scripts.ts';
import { isDirectory, readSmallFile, realPath } from '../../host/disk.ts';
import { absolutePath, expandVariables } from '../../host/paths.ts';
import { asciiLowerCase, type ByteString, nulsToNewlines } from '../../text/bytes.ts';
import type { LineRange } from '../../text/position.ts';
import { type Frame, inFrame, newFrame } from '../runtime/frame.ts';
import { runLines } from '../runtime/statements.ts';
import { trace } from '../runtime/verbose.ts';
import { ScriptLines } from '../syntax/line-source.ts';

const byteOrderMark = '\xef\xbb\xbf';

function runScript(frame: Frame, lines: readonly ByteString[], firstLine = 1): void {
  const source = new ScriptLines(frame.ctx, lines, firstLine);
  frame.extras = { lines: source };
  const { tracer } = frame.state;
  const run = (): void => runLines(frame, source);
  const numbered = tracer && lines.map((text, index) => ({ text, line: firstLine + index }));
  inFrame(frame, () => (numbered ? tracer.activation(frame, numbered, run) : run()));
}

function splitLines(text: ByteString): ByteString[] {
  const lines = (text.startsWith(byteOrderMark) ? text.slice(byteOrderMark.length) : text).split('\n');
  if (lines.at(-1) === '') lines.pop();
  return text.includes('\0') ? lines.map((line) => line.split('\0', 1)[0]) : lines;
}

function callingLine({ execution: { source } }: Context): string {
  return source?.name === undefined ? '' : `line ${source.line}: `;
}

/** Tells of the start and end of a script, if 'verbose' asks for that. */
function traced(ctx: Context, name: ByteString, run: () => void): void {
  const caller = ctx.execution.source?.name;
  trace(ctx, 2, () => `${callingLine(ctx)}sourcing "${name}"`);
  run();
  trace(ctx, 2, () => `finished sourcing ${name}`);
  if (caller !== undefined) trace(ctx, 2, () => `continuing in ${caller}`);
}

/** Runs lines that are in no file, under a name such as `nvim_exec2()`. They get a script number only if they need one. */
export function sourceLines(ctx: Context, lines: readonly ByteString[], name: ByteString): void {
  const caller = ctx.execution.source;
  const needsNumber = lines.some((line) => /\bs:|<sid>/i.test(line));
  const unnumbered = ctx.execution.caller.kind === 'lua' ? SpecialScript.lua : SpecialScript.anonymous;
  const outer = unnumbered === SpecialScript.lua ? currentOrigin(ctx) : undefined;
  const lua = outer && findScript(ctx.editor, outer.scriptId)?.path?.endsWith('.lua') ? outer : undefined;
  const origin = { scriptId: needsNumber ? scriptFor(ctx.editor, undefined).id : unnumbered, line: 0, lua };
  const place = caller?.name === undefined ? '' : ` called at ${caller.name}:${caller.line}`;
  traced(ctx, name + place, () => runScript(newFrame(ctx, 'script', name + place, origin), lines));
}

function scriptFrame(ctx: Context, path: ByteString): Frame {
  const script = scriptFor(ctx.editor, path);
  return newFrame(ctx, 'script', path, { scriptId: script.id, line: 0, run: ++script.runs });
}

/** Sources lines of the current buffer, as Lua if it holds Lua. */
export function sourceBuffer(ctx: Context, { first, last }: LineRange): void {
  const { buffer } = ctx;
  const lines = buffer.text.lines(first, last).map(nulsToNewlines);
  const name = buffer.name === '' ? `:source buffer=${buffer.id}` : buffer.name;
  fireEvent(ctx, 'SourcePre', { match: name });
  const frame = scriptFrame(ctx, name);
  if (buffer.options.filetype !== 'lua' && !name.endsWith('.lua')) runScript(frame, lines, first);
  else inFrame(frame, () => ctx.ports.lua.execute(ctx, lines.join('\n'), name));
  fireEvent(ctx, 'SourcePost', { match: name });
}

function runFile(ctx: Context, path: ByteString, text: ByteString): void {
  const frame = scriptFrame(ctx, realPath(ctx.editor.process, path) ?? path);
  try {
    if ((ctx.options.fileignorecase ? asciiLowerCase(path) : path).endsWith('.lua'))
      inFrame(frame, () => ctx.ports.lua.sourceFile(ctx, path));
    else runScript(frame, splitLines(text));
  } catch (error) {
    reportCaught(ctx, error);
  }
}

/** Sources a Vimscript or Lua file. Returns false if it cannot be read. */
export function sourceFile(ctx: Context, name: ByteString): boolean {
  const { process } = ctx.editor;
  const path = absolutePath(process, /^[~$]/.test(name) ? expandVariables(process, name) : name);
  if (isDirectory(process, path)) {
    showMessage(ctx, `Cannot source a directory: "${name}"`, { history: true });
    return false;
  }
  const details = { match: path };
  if (hasAutocommands(ctx, 'SourceCmd') && fireEvent(ctx, 'SourceCmd', details)) {
    fireEvent(ctx, 'SourcePost', details);
    return true;
  }
  fireEvent(ctx, 'SourcePre', details);
  const text = readSmallFile(process, path);
  if (text === undefined) {
    trace(ctx, 2, () => `${callingLine(ctx)}could not source "${name}"`);
    return false;
  }
  traced(ctx, name, () => runFile(ctx, path, text));
  fireEvent(ctx, 'SourcePost', details);
  return true;
}
