// Commands that steer or show messages, and `:sleep`.
import { addOptionEffect } from '../../editor/options/hooks.ts';
import { withRestingCursor } from '../../screen/display-port.ts';
import * as fs from 'node:fs';
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import { VimError } from '../../editor/errors.ts';
import { highlightGroupId } from '../../editor/highlights/groups.ts';
import { redirectMessages, showListing } from '../../editor/messages.ts';
import { contentFromText } from '../../editor/registers/content.ts';
import { getRegisterText, registersOf, setRegisterText } from '../../editor/registers/registers.ts';
import { versionLines } from '../../editor/version.ts';
import { defineEx } from '../../ex/declaration.ts';
import { expandFileName } from '../../ex/line/file-argument.ts';
import { attempt, exists, isDirectory, succeeds, systemPath } from '../../host/disk.ts';
import { absolutePath } from '../../host/paths.ts';
import { type ByteString, toNodeBuffer } from '../../text/bytes.ts';
import { escapeFileName } from '../../text/file-pattern.ts';
import { invalidArgument } from '../arguments.ts';
import { assignTarget } from '../runtime/assign.ts';
import { currentFrame } from '../runtime/frame.ts';
import { scriptStateOf } from '../runtime/state.ts';
import { ExpressionParser } from '../syntax/expression-parser.ts';
import { parseVariableTarget } from '../syntax/targets.ts';
import type { VariableTarget } from '../syntax/tree.ts';

/** Where `:redir` sends messages. */
interface Destination {
  write(text: ByteString): void;
  close?(): void;
}

const redirectionOf = attached((_editor: Editor): { end?: () => void } => ({}));

function fileDestination(ctx: Context, written: ByteString, appends: boolean, overwrites: boolean): Destination {
  const { process } = ctx.editor;
  const name = expandFileName(ctx, written);
  if (isDirectory(process, name)) throw new VimError(`E17: "${name}" is a directory`);
  if (!appends && !overwrites && exists(process, name))
    throw new VimError(`E189: "${name}" exists (add ! to override)`);
  const path = systemPath(process, absolutePath(process, name));
  if (!succeeds(() => fs.writeFileSync(path, '', { flag: appends ? 'a' : 'w' }))) {
    throw new VimError(`E190: Cannot open "${name}" for writing`);
  }
  return { write: (text) => attempt(() => fs.appendFileSync(path, toNodeBuffer(text))) };
}

/** Copies all messages to the file of 'verbosefile', for as long as that is set. */
export function installVerboseFile(editor: Editor): void {
  let stop: (() => void) | undefined;
  addOptionEffect(editor, 'verbosefile', (ctx, { value }) => {
    stop?.();
    stop = undefined;
    if (value !== '') stop = redirectMessages(ctx, fileDestination(ctx, escapeFileName(value), true, true).write);
  });
}

function registerDestination(ctx: Context, name: ByteString, appends: boolean): Destination {
  const clipboard = registersOf(ctx.editor).providers.get(name);
  if (clipboard) {
    let all = appends ? (getRegisterText(ctx, name) ?? '') : '';
    if (!appends) setRegisterText(ctx, name, '');
    return { write: (text) => clipboard.write?.(ctx, contentFromText((all += text)), 'implied') };
  }
  if (!appends && !/[A-Z]/.test(name)) setRegisterText(ctx, name, '');
  return { write: (text) => setRegisterText(ctx, name, text, true) };
}

function parseVariable(text: ByteString): VariableTarget {
  const parser = new ExpressionParser(text);
  const target = parseVariableTarget(parser);
  if (!target) throw invalidArgument();
  if (parser.rest !== '') throw new VimError(`E488: Trailing characters: ${parser.rest}`);
  return target;
}

function variableDestination(ctx: Context, name: ByteString, appends: boolean): Destination {
  const target = parseVariable(name);
  assignTarget(currentFrame(ctx), target, appends ? '.' : undefined, '');
  let captured = '';
  return { write: (text) => (captured += text), close: () => assignTarget(currentFrame(ctx), target, '.', captured) };
}

function openDestination(ctx: Context, argument: ByteString, bang: boolean): Destination {
  const [, arrow, name] = /^(=?>>?)[ \t]*(.*)/s.exec(argument) ?? [];
  if (arrow?.startsWith('=')) return variableDestination(ctx, name, arrow === '=>>');
  if (arrow) return fileDestination(ctx, name, arrow === '>>', bang);
  const register = /^@([a-zA-Z"*+])(>>?)?$/.exec(argument);
  if (!register) throw invalidArgument(argument);
  return registerDestination(ctx, register[1], register[2] === '>>');
}

/** Waits, with timers and events running meanwhile. */
export function sleep(ctx: Context, milliseconds: number): void {
  const { loop, interrupt } = ctx.editor;
  loop.waitUntil(
    () => false,
    milliseconds,
    () => ctx.ports.display.update(ctx),
  );
  interrupt.check();
}

export const messageCommands = [
  defineEx({
    name: 'redi[r]',
    doc: 'Copy messages to a file, register or variable, until `:redir END`.',
    accepts: ['bang', 'argument', 'files', 'bar'],
    allowedIn: ['locked'],
    run: (ctx, { argument, bang }) => {
      const redirection = redirectionOf(ctx.editor);
      const { end } = redirection;
      redirection.end = undefined;
      end?.();
      if (argument.toUpperCase() === 'END') return;
      const destination = openDestination(ctx, argument, bang);
      const stop = redirectMessages(ctx, destination.write);
      redirection.end = () => {
        stop();
        destination.close?.();
      };
    },
  }),
  defineEx({
    name: 'echoh[l]',
    doc: 'Choose the highlight group of the following :echo commands.',
    accepts: ['argument', 'bar'],
    allowedIn: ['sandbox', 'locked'],
    complete: 'highlight',
    run: (ctx, { argument }) => {
      const isGroup =
        /^[\w.@-]+$/.test(argument) && argument.toLowerCase() !== 'none' && highlightGroupId(ctx, argument) > 0;
      scriptStateOf(ctx.editor).echoHighlight = isGroup ? argument : undefined;
    },
  }),
  defineEx({
    name: 'sl[eep]',
    doc: 'Wait for some seconds, or milliseconds with "m".',
    range: 'current',
    addresses: 'other',
    accepts: ['bang', 'argument', 'count', 'bar'],
    allowedIn: ['locked'],
    run: (ctx, { argument, range, bang }) => {
      if (argument !== '' && argument[0] !== 'm') throw invalidArgument(argument);
      withRestingCursor(ctx, bang, () => sleep(ctx, range.last * (argument === '' ? 1000 : 1)));
    },
  }),
  defineEx({
    name: 've[rsion]',
    doc: 'Show the version.',
    accepts: ['argument', 'bar'],
    allowedIn: ['locked'],
    run: (ctx, { argument }) => showListing(ctx, argument === '' ? versionLines : []),
  }),
];
