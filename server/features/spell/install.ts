// Ties spelling to options, keys and drawing.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import { addOptionEffect } from '../../editor/options/hooks.ts';
import { addLuaModules } from '../../lua/vim/modules.ts';
import { addKeyBindings } from '../../modes/normal/declaration.ts';
import { drawingSourcesOf } from '../../screen/window/sources.ts';
import { spellHighlights } from './drawing.ts';
import { spellKeys } from './keys.ts';
import { forgetAllDictionaries, loadSpeller, spellerOf } from './languages.ts';
import { spellModule } from './lua-module.ts';

function reload(ctx: Context, buffer: TextBuffer): void {
  if ([...ctx.editor.windows.values()].some((window) => window.buffer === buffer && window.options.spell))
    loadSpeller(ctx, buffer);
}

/** Call it after `installSyntax`: what is checked depends on the syntax. */
export function installSpelling(first: Context): void {
  const { editor } = first;
  addLuaModules(editor, [spellModule]);
  addKeyBindings(first, spellKeys);
  drawingSourcesOf(editor).highlights.push(spellHighlights);
  addOptionEffect(editor, 'spell', (ctx, { window }) => void (window.options.spell && loadSpeller(ctx, window.buffer)));
  addOptionEffect(editor, 'spellfile', (ctx, { buffer }) => reload(ctx, buffer));
  addOptionEffect(editor, 'spelllang', (ctx, { buffer, value, scope }) => {
    if (scope === 'global') return;
    reload(ctx, buffer);
    const language = /^(?:cjk,)?([a-zA-Z\d-]+)/.exec(value)?.[1];
    if (language) ctx.ports.script.sourceRuntime(ctx, `spell/${language}.{vim,lua}`, true);
  });
  addOptionEffect(editor, 'encoding', () => forgetAllDictionaries(editor));
  editor.signals.bufferShown.listen(
    (ctx, window) => void (window.options.spell && spellerOf(ctx, window.buffer, true)),
  );
}
