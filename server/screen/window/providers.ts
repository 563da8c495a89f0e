// Decoration providers: callbacks that add extmarks, often for one frame only, while windows are being drawn.
import type { ApiValue, Callback } from '../../editor/api-values.ts';
import { attached } from '../../editor/attached.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import { ephemeralMarksOf, type PlacedExtmark } from '../../editor/decorations/extmarks.ts';
import { namespacesOf } from '../../editor/decorations/namespaces.ts';
import type { Editor } from '../../editor/editor.ts';
import { VimError } from '../../editor/errors.ts';
import { View } from '../../editor/geometry/view.ts';
import { groupTableOf } from '../../editor/highlights/group-table.ts';
import { showCaught } from '../../editor/messages.ts';
import type { Window } from '../../editor/window.ts';
import { editorRevisionsOf } from '../revisions.ts';

export type ProviderEvent = 'start' | 'buf' | 'win' | 'line' | 'range' | 'end';

interface Provider {
  readonly namespace: number;
  readonly callbacks: Readonly<Partial<Record<ProviderEvent, Callback>>>;
  failures: number;
}

/** A provider that fails this often in a row is switched off. */
const mostFailures = 3;

const stateOf = attached((_editor: Editor) => ({ providers: new Map<number, Provider>(), tick: 1 }));
const announcedOf = attached((_buffer: TextBuffer) => ({ changedTick: -1 }));

export function setDecorationProvider(ctx: Context, namespace: number, callbacks: Provider['callbacks']): void {
  const { providers } = stateOf(ctx.editor);
  if (Object.values(callbacks).some(Boolean)) providers.set(namespace, { namespace, callbacks, failures: 0 });
  else providers.delete(namespace);
  editorRevisionsOf(ctx.editor).text++;
}

/** The providers' part in one frame. They hear nothing of a frame in which no line is drawn. */
export class ProviderRound {
  /** The marks for this frame in the window that is being drawn. */
  marks: PlacedExtmark[] = [];
  private active: Provider[] | undefined;
  private inWindow: Provider[] = [];
  /** For a provider that has asked for it, the line before which it wants no `range` call. */
  private readonly restsUntil = new Map<Provider, number>();

  constructor(private readonly ctx: Context) {}

  get isInUse(): boolean {
    return this.inWindow.length > 0;
  }

  get hasProviders(): boolean {
    return stateOf(this.ctx.editor).providers.size > 0;
  }

  startWindow(window: Window, view: View): void {
    const { ctx } = this;
    const state = stateOf(ctx.editor);
    const { buffer } = window;
    const isEdited = announcedOf(buffer).changedTick !== buffer.changedTick;
    announcedOf(buffer).changedTick = buffer.changedTick;
    if (!this.active) {
      state.tick++;
      this.active = [...state.providers.values()].filter((each) => this.call(each, 'start', [state.tick]) !== false);
    }
    if (this.active.length === 0) return;
    if (isEdited) for (const provider of this.active) this.call(provider, 'buf', [buffer.id, state.tick]);
    this.marks = [];
    this.restsUntil.clear();
    ephemeralMarksOf(ctx.editor).collect = (target, mark) => void (target === buffer && this.marks.push(mark));
    const values = [window.id, buffer.id, window.topLine - 1, Math.min(view.end().line, view.lineCount) - 1];
    this.inWindow = this.active.filter((provider) => this.call(provider, 'win', values) !== false);
  }

  /** `to` is `undefined` if the line is drawn to its end. */
  startLine(window: Window, line: number, from: number, to: number | undefined): void {
    if (this.marks.length > 0) this.marks = this.marks.filter(({ start, end }) => (end ?? start).line >= line);
    if (this.inWindow.length === 0) return;
    const place = [window.id, window.buffer.id, line - 1];
    const end = to === undefined ? [line, 0] : [line - 1, to];
    this.inWindow = this.inWindow.filter((provider) => {
      if (this.call(provider, 'line', place) === false) return false;
      if (line < (this.restsUntil.get(provider) ?? 0)) return true;
      const result = this.call(provider, 'range', [...place, from, ...end]);
      if (typeof result === 'number') this.restsUntil.set(provider, result + 1);
      return result !== false;
    });
  }

  finish(): void {
    const { editor } = this.ctx;
    if (!this.active) return;
    ephemeralMarksOf(editor).collect = undefined;
    for (const provider of this.active) this.call(provider, 'end', [stateOf(editor).tick]);
    groupTableOf(editor).frameNamespace = -1;
  }

  private call(provider: Provider, event: ProviderEvent, values: readonly ApiValue[]): ApiValue {
    const { ctx } = this;
    const callback = provider.callbacks[event];
    if (!callback) return null;
    ctx.execution.textLock++;
    try {
      const result = callback.call(ctx, [event, ...values], 'Lua: ');
      provider.failures = 0;
      return result;
    } catch (error) {
      if (!(error instanceof VimError)) throw error;
      if (++provider.failures >= mostFailures) stateOf(ctx.editor).providers.delete(provider.namespace);
      const name = namespacesOf(ctx.editor).nameOf(provider.namespace) ?? '(UNKNOWN PLUGIN)';
      const text = `Decoration provider "${event}" (ns=${name}):\n${error.message}`;
      ctx.editor.process.log('warn', `Error in d${text.slice(1)}`);
      ctx.editor.loop.schedule(() => showCaught(ctx, new VimError(text)));
      return false;
    } finally {
      ctx.execution.textLock--;
    }
  }
}
