import { fireEvent } from '../../server/editor/autocommands/fire.ts';
import { exitEditor } from '../../server/editor/buffers/exit.ts';
import type { Context } from '../../server/editor/context.ts';
import { processResource } from '../../server/host/exchange.ts';
import { preserveAll } from '../../server/features/journal/install.ts';

export function watchSignals(ctx: Context): void {
  const { host, interrupt, process, vimVariables } = ctx.editor;
  host.watch(processResource, (event) => {
    if (event.kind !== 'signal') return;
    if (event.name === 'SIGPWR') return preserveAll(ctx);
    if (event.name === 'SIGUSR1' || event.name === 'SIGWINCH') {
      fireEvent(ctx, 'Signal', { match: event.name, force: true });
      return;
    }
    interrupt.clear();
    vimVariables.set('dying', 1);
    process.write('stderr', `Nvim: Caught deadly signal '${event.name}'\n`);
    exitEditor(ctx, 1, true);
  });
}
