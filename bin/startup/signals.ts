import { fireEvent } from '../../server/editor/autocommands/fire.ts';
import { exitEditor } from '../../server/editor/buffers/exit.ts';
import type { Context } from '../../server/editor/context.ts';
import { autowriteAll } from '../../server/files/buffers/abandon.ts';
import { processResource } from '../../server/host/exchange.ts';
import { preserveAll } from '../../server/features/journal/install.ts';

function saveIfWanted(ctx: Context): void {
  if (ctx.options.autowriteall) autowriteAll(ctx);
}

export function watchSignals(ctx: Context): void {
  const { host, interrupt, process, vimVariables } = ctx.editor;
  host.watch(processResource, (event) => {
    if (event.kind !== 'signal') return;
    if (event.name === 'SIGPWR') return preserveAll(ctx);
    if (event.name === 'SIGUSR1' || event.name === 'SIGWINCH') {
      fireEvent(ctx, 'Signal', { match: event.name, force: true });
      return;
    }
    if (event.name === 'SIGTSTP') return saveIfWanted(ctx);
    interrupt.clear();
    if (event.name === 'SIGHUP' || event.name === 'SIGQUIT') saveIfWanted(ctx);
    vimVariables.set('dying', 1);
    process.write('stderr', `Nvim: Caught deadly signal '${event.name}'\n`);
    exitEditor(ctx, 1, true);
  });
}
