import type { Context } from '../../editor/context.ts';
import { type CompletionSource, lastWordStart } from '../../modes/completion/source.ts';
import { menuRoot } from './definition.ts';
import { findChild, type Menu, splitMenuPath } from './tree.ts';

function namesBelow(ctx: Context, path: string, onlySubmenus: boolean): string[] {
  const names = path === '' ? [] : splitMenuPath(path.slice(0, -1));
  const parent = names.reduce<Menu | undefined>((menu, name) => menu && findChild(menu, name), menuRoot(ctx));
  return (parent?.children ?? [])
    .filter((child) => !child.isSeparator && !child.display.startsWith(']'))
    .filter((child) => !onlySubmenus || child.children.length > 0)
    .map(
      (child) => child.display.replace(/[ \t\\.]/g, '\\$&') + (child.children.length > 0 && !onlySubmenus ? '.' : ''),
    );
}

/** Completes the last part of a menu path. A menu that has items gets a dot, except for `:popup`, which takes no item. */
export const menuSource: CompletionSource = {
  candidates: (ctx) => namesBelow(ctx, '', false),
  keepsOrder: true,
  locate(ctx, text, start) {
    const wordStart = lastWordStart(text, start);
    const path = /^(?:(?:\\.|[^.\\])*\.)*/s.exec(text.slice(wordStart))?.[0] ?? '';
    const candidates = (): string[] => namesBelow(ctx, path, /popup?!?\s+$/.test(text.slice(0, start)));
    return { kind: 'menu', start: wordStart + path.length, source: { candidates, keepsOrder: true } };
  },
};
