import type { CompletionSource } from '../../modes/completion/source.ts';
import { lastWordStart } from '../../modes/completion/source.ts';
import { menuRoot } from './definition.ts';
import { findChild, type Menu, splitMenuPath } from './tree.ts';

/** Completes the last part of a menu path. A menu that has items gets a dot. */
export const menuSource: CompletionSource = {
  candidates: () => [],
  locate(ctx, text, start) {
    const wordStart = lastWordStart(text, start);
    const path = /^(?:(?:\\.|[^.\\])*\.)*/s.exec(text.slice(wordStart))?.[0] ?? '';
    const names = path === '' ? [] : splitMenuPath(path.slice(0, -1));
    const parent = names.reduce<Menu | undefined>((menu, name) => menu && findChild(menu, name), menuRoot(ctx));
    const candidates = (): string[] =>
      (parent?.children ?? [])
        .filter((child) => !child.isSeparator)
        .map((child) => child.display.replace(/[ \t\\.]/g, '\\$&') + (child.children.length > 0 ? '.' : ''));
    return { kind: 'menu', start: wordStart + path.length, source: { candidates, keepsOrder: true } };
  },
};
