import { completionStateOf } from '../../server/features/completion/completion.ts';
import { hasCompleteOption } from '../../server/features/completion/settings.ts';
import { showMenuInfo } from '../../server/screen/menus/info-window.ts';
import { defineApi } from '../declaration.ts';
import { exception } from '../errors.ts';
import { t } from '../types.ts';

export const completionMethods = [
  defineApi({
    name: 'nvim__complete_set',
    doc: 'Gives the selected completion candidate its `info` text, and tells the window and buffer that show it.',
    params: { index: t.integer, opts: t.options({ info: t.string }) },
    returns: t.dict,
    run: (ctx, { index, opts: { info } }) => {
      if (!hasCompleteOption(ctx, 'popup')) throw exception('completeopt option does not include popup');
      const { shown = [], selected } = completionStateOf(ctx.seat).active ?? {};
      const window = info !== undefined && selected && shown[index] === selected ? showMenuInfo(ctx, info) : undefined;
      return { winid: window?.id, bufnr: window?.buffer.id };
    },
  }),
];
