// The default handler of MenuPopup, which offers only the items of the PopUp menu that can do something here.
import { type ApiValue, Callback } from '../../editor/api-values.ts';
import { defineAutocommands, parsePatterns } from '../../editor/autocommands/define.ts';
import { autocommandsOf } from '../../editor/autocommands/store.ts';
import { toNumber } from '../../editor/coercion.ts';
import { Context } from '../../editor/context.ts';
import type { ByteString } from '../../text/bytes.ts';
import { menuRoot } from './definition.ts';
import { findChild } from './tree.ts';

/** For each item that depends on the place, an expression that tells whether it applies. */
const hasDiagnostics = (filter: string): string => `luaeval('#vim.diagnostic.get(0${filter}) > 0')`;
const conditions = {
  'Open in web browser': String.raw`expand('<cWORD>') =~# '\w://'`,
  'Go to definition': "luaeval('#vim.lsp.get_clients({ bufnr = 0 }) > 0')",
  'Show Diagnostics': hasDiagnostics(', { lnum = vim.fn.line(".") - 1 }'),
  'Show All Diagnostics': hasDiagnostics(''),
  'Configure Diagnostics': hasDiagnostics(''),
};

class ItemChooser extends Callback {
  call(ctx: Context): ApiValue {
    const menu = findChild(menuRoot(ctx), 'PopUp');
    for (const [name, condition] of Object.entries(conditions)) {
      if (!menu || !findChild(menu, name)) continue;
      const applies = toNumber(ctx.ports.script.evaluate(ctx, condition)) !== 0;
      ctx.ports.script.execute(ctx, `amenu ${applies ? 'enable' : 'disable'} PopUp.${name.replaceAll(' ', '\\ ')}`);
    }
    return null;
  }

  describe(): ByteString {
    return '<built in>';
  }
}

export function installMenuDefaults(ctx: Context): void {
  const store = autocommandsOf(ctx.editor);
  defineAutocommands(ctx, ['MenuPopup'], parsePatterns(ctx, '*'), {
    id: store.newId(),
    group: store.defineGroup('nvim.popupmenu'),
    action: new ItemChooser(),
    once: false,
    nested: false,
    description: 'Mouse popup menu',
  });
}
