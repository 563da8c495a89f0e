// Our clipboard provider: it chooses a tool (`:help clipboard-tool`) and talks to it.
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import { showWarning } from '../../editor/messages.ts';
import { Funcref, VimDict, VimList, type VimValue } from '../../editor/values.ts';
import { findProgram } from '../../host/disk.ts';
import type { ByteString } from '../../text/bytes.ts';
import { toBoolean, toList, toText } from '../../vimscript/arguments.ts';
import type { AutoloadLibrary } from '../../vimscript/runtime/autoload.ts';
import { toBytes } from '../channels/builtins.ts';
import { bytesToLines } from '../channels/output-reader.ts';
import { type Helper, runHelper, startHelper } from './helper-process.ts';
import { setProviderStatus, statusVariable } from './provider.ts';

type Action = Funcref | readonly ByteString[] | undefined;

interface Tool {
  readonly name: ByteString;
  readonly action: (direction: 'copy' | 'paste', register: ByteString) => Action;
  /** The copy command runs for as long as the selection is ours, so the text need not be asked for meanwhile. */
  readonly holdsSelection: boolean;
}

interface KnownTool {
  /** In a command, `{a|b}` is `a` for `+` and `b` for `*`. */
  readonly copy: string;
  readonly paste: string;
  /** The environment variable without which it is not chosen unasked. */
  readonly needs?: string;
  readonly holdsSelection?: boolean;
}

/** In order of priority. */
const knownTools: Readonly<Record<string, KnownTool>> = {
  pbcopy: { copy: 'pbcopy', paste: 'pbpaste' },
  'wl-copy': {
    copy: 'wl-copy {|--primary} --type text/plain',
    paste: 'wl-paste {|--primary} --no-newline',
    needs: 'WAYLAND_DISPLAY',
  },
  wayclip: { copy: 'waycopy {|-p} -t text/plain', paste: 'waypaste {|-p} -t text/plain', needs: 'WAYLAND_DISPLAY' },
  xsel: { copy: 'xsel --nodetach -i {-b|-p}', paste: 'xsel -o {-b|-p}', needs: 'DISPLAY', holdsSelection: true },
  xclip: {
    copy: 'xclip -quiet -i -selection {clipboard|primary}',
    paste: 'xclip -o -selection {clipboard|primary}',
    needs: 'DISPLAY',
    holdsSelection: true,
  },
  lemonade: { copy: 'lemonade copy', paste: 'lemonade paste' },
  doitclient: { copy: 'doitclient wclip', paste: 'doitclient wclip -r' },
  win32yank: { copy: 'win32yank.exe -i --crlf', paste: 'win32yank.exe -o --lf' },
  putclip: { copy: 'putclip', paste: 'getclip' },
  clip: { copy: 'clip', paste: 'powershell -NoProfile -NoLogo -Command Get-Clipboard' },
  termux: { copy: 'termux-clipboard-set', paste: 'termux-clipboard-get' },
  tmux: { copy: 'tmux load-buffer -w -', paste: 'tmux save-buffer -', needs: 'TMUX' },
};

const wordsOf = (command: ByteString): ByteString[] => command.split(' ').filter((word) => word !== '');

function knownTool(name: string): Tool {
  const tool = knownTools[name];
  return {
    name,
    action: (direction, register) =>
      wordsOf(tool[direction].replace(/\{(.*?)\|(.*?)\}/, register === '+' ? '$1' : '$2')),
    holdsSelection: tool.holdsSelection ?? false,
  };
}

function terminalTool(ctx: Context): Tool {
  return {
    name: 'OSC 52',
    action: (direction, register) =>
      ctx.ports.lua.callFunction(ctx, `require'vim.ui.clipboard.osc52'.${direction}`, [register]) as Funcref,
    holdsSelection: false,
  };
}

/** Gives the reason if there is none. */
function customTool(setting: VimDict): Tool | ByteString {
  const unfit = ['copy', 'paste'].find((direction) => !(setting.get(direction) instanceof VimDict));
  if (unfit) return `clipboard: invalid g:clipboard['${unfit}']`;
  return {
    name: toText(setting.get('name') ?? 'g:clipboard'),
    action(direction, register) {
      const given = (setting.get(direction) as VimDict).get(register);
      if (given instanceof VimList) return given.items.map((word) => toText(word));
      return given === undefined || given instanceof Funcref ? given : wordsOf(toText(given));
    },
    holdsSelection: toBoolean(setting.get('cache_enabled') ?? 0),
  };
}

function isInstalled({ editor: { process } }: Context, { copy, paste, needs }: KnownTool): boolean {
  if (needs !== undefined && !process.environment.get(needs)) return false;
  return [copy, paste].every((command) => findProgram(process, wordsOf(command)[0]) !== undefined);
}

function terminalHasClipboard({ editor }: Context): boolean {
  const features = editor.variables.get('termfeatures');
  return features instanceof VimDict && toBoolean(features.get('osc52') ?? false);
}

/** Gives the reason if there is none. */
function chooseTool(ctx: Context, setting: VimValue): Tool | ByteString {
  if (setting instanceof VimDict) return customTool(setting);
  if (setting === 'osc52') return terminalTool(ctx);
  if (typeof setting === 'string' && Object.hasOwn(knownTools, setting)) return knownTool(setting);
  if (setting !== false) return 'clipboard: invalid g:clipboard';
  const found = Object.keys(knownTools).find((name) => !ctx.editor.isRestricted && isInstalled(ctx, knownTools[name]));
  if (found !== undefined) return knownTool(found);
  // With 'clipboard' set each put would ask the terminal, which may ask the user.
  if (terminalHasClipboard(ctx) && ctx.options.clipboard === '') return terminalTool(ctx);
  return 'clipboard: No clipboard tool. :help clipboard';
}

interface Copy {
  readonly text: ByteString;
  readonly type: VimValue;
  readonly holder?: Helper;
}

class ToolClipboard {
  tool: Tool | undefined;
  failure: ByteString = '';
  /** What the choice rested on. Unset if the provider is another one, or turned off. */
  grounds: readonly unknown[] | undefined;
  private readonly copies = new Map<ByteString, Copy>();

  choose(ctx: Context): ByteString {
    const choice = chooseTool(ctx, ctx.editor.variables.get('clipboard') ?? false);
    [this.tool, this.failure] = typeof choice === 'string' ? [undefined, choice] : [choice, ''];
    return this.tool?.name ?? '';
  }

  set(ctx: Context, lines: VimValue, type: VimValue, register: ByteString): void {
    if (register === '"') return [...'+*'].forEach((each) => this.set(ctx, lines, type, each));
    const action = this.tool?.action('copy', register);
    if (action instanceof Funcref) return void ctx.ports.script.call(ctx, action, [lines, type]);
    if (!action) return;
    const text = toBytes(lines);
    const former = this.copies.get(register)?.holder;
    const holder = startHelper(ctx, action, text, { isDetached: true, directory: '/', pipes: [true, false, true] });
    this.copies.set(register, { text, type, holder: this.tool?.holdsSelection ? holder : undefined });
    holder.onExit = () => warnOfFailure(ctx, holder);
    former?.stop();
    if (!this.tool?.holdsSelection) holder.wait();
  }

  get(ctx: Context, register: ByteString): VimValue {
    const action = this.tool?.action('paste', register);
    if (action instanceof Funcref) return ctx.ports.script.call(ctx, action, []);
    if (!action) return 0;
    const copy = this.copies.get(register);
    const helper = copy?.holder?.isRunning ? undefined : runHelper(ctx, action);
    if (helper && helper.status !== 0) return (warnOfFailure(ctx, helper), 0);
    const text = helper?.output ?? copy?.text ?? '';
    // The tools keep text alone, so a block stays one only if it is what we copied.
    return text === copy?.text ? new VimList([bytesToLines(text), copy.type]) : bytesToLines(text);
  }
}

function warnOfFailure(ctx: Context, { status, errors, isStopped }: Helper): void {
  if (status !== 0 && !isStopped) showWarning(ctx, `clipboard: error: ${errors.trim() || `exit code ${status}`}`);
}

const clipboardOf = attached((_editor: Editor) => new ToolClipboard());

/** Chooses again if `g:clipboard` has changed: a UI may set it long after start-up. */
export function refreshClipboardTool(ctx: Context): void {
  const clipboard = clipboardOf(ctx.editor);
  if (!clipboard.grounds) return;
  const grounds = [ctx.editor.variables.get('clipboard'), terminalHasClipboard(ctx)];
  const isReset = ctx.editor.variables.get(statusVariable('clipboard')) === undefined;
  if (!isReset && grounds.every((ground, index) => ground === clipboard.grounds?.[index])) return;
  clipboard.grounds = grounds;
  setProviderStatus(ctx, 'clipboard', clipboard.choose(ctx) !== '');
}

export const clipboardLibrary: AutoloadLibrary = (loader) => {
  const clipboard = clipboardOf(loader.editor);
  if (loader.editor.variables.get(statusVariable('clipboard')) === undefined) clipboard.grounds = [];
  refreshClipboardTool(loader);
  return {
    Executable: (ctx) => clipboard.choose(ctx),
    Error: (ctx) => (refreshClipboardTool(ctx), clipboard.failure),
    Call(ctx, method, list) {
      const [first, type, register] = toList(list).items;
      if (method === 'get') return clipboard.get(ctx, toText(first));
      clipboard.set(ctx, first, type, toText(register));
      return 0;
    },
  };
};
